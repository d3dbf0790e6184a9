package engine

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/physics/bacteria"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// habitat implements [bacteria.Habitat]: the flow, the cells' grasp, and the arena.
type habitat struct {
	world.Flow
	cells []*cell
	arena arena
}

func (h *habitat) Catches(p world.Place) bool { return h.catcher(p) >= 0 }

// catcher is the first cell that catches a bacterium at a place, or −1.
func (h *habitat) catcher(p world.Place) int {
	for k, c := range h.cells {
		if c.grasp.catches(p) {
			return k
		}
	}
	return -1
}

// within reports whether a place is within some distance of a cell.
func (h *habitat) within(p world.Place, distance float64) bool {
	return slices.ContainsFunc(h.cells, func(c *cell) bool { return c.body.Touches(p, distance) })
}

func (h *habitat) Clearance(p world.Place) float64 {
	least := math.Inf(1)
	for _, c := range h.cells {
		least = min(least, c.body.Clearance(p)-c.grasp.reach)
	}
	return least
}

// arena is the square that bacteria escape from or reflect in.
type arena struct {
	halfWidth float64
	reflects  bool
}

// holds has a margin, which keeps rounding from expelling a bacterium that rests on the edge.
func (a arena) holds(p world.Place) bool {
	limit := a.halfWidth * (1 + 1e-12)
	return math.Abs(real(p.X)) <= limit && math.Abs(imag(p.X)) <= limit
}

// fold mirrors a coordinate into the arena, and that component of a heading.
func (a arena) fold(x, heading float64) (float64, float64) {
	if x = math.Remainder(x, 4*a.halfWidth); math.Abs(x) > a.halfWidth {
		return math.Copysign(2*a.halfWidth, x) - x, -heading
	}
	return x, heading
}

// Room counts a reflecting edge as a wall.
func (h *habitat) Room(p world.Place) float64 {
	if !h.arena.reflects {
		return h.Flow.Room(p)
	}
	return min(h.Flow.Room(p), h.arena.halfWidth-max(math.Abs(real(p.X)), math.Abs(imag(p.X))))
}

// Displace reflects from such an edge too.
func (h *habitat) Displace(p world.Place, by complex128) (world.Place, complex128) {
	return h.turnBack(h.Flow.Displace(p, by))
}

// turnBack mirrors a place that has crossed a reflecting edge, and the step that took it there.
func (h *habitat) turnBack(place world.Place, step complex128) (world.Place, complex128) {
	if !h.arena.reflects || h.arena.holds(place) || h.Catches(place) {
		return place, step
	}
	x, alongX := h.arena.fold(real(place.X), real(step))
	y, alongY := h.arena.fold(imag(place.X), imag(step))
	mirrored := h.Locate(complex(x, y))
	if by := mirrored.X - place.X; h.Flow.Room(place) < cmplx.Abs(by) { // An obstacle may stand at the edge.
		mirrored, _ = h.Flow.Displace(place, by)
	}
	return mirrored, complex(alongX, alongY)
}

// reflect turns back the bacteria that the flow has carried across a reflecting edge.
func (h *habitat) reflect(prey *bacteria.Population) {
	for k := 0; k < len(prey.Places) && h.arena.reflects; k++ {
		prey.Places[k], _ = h.turnBack(prey.Places[k], 0)
	}
}
