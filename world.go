package amoeba

import (
	"math"

	"github.com/amoeba/amoeba/internal/bacteria"
	"github.com/amoeba/amoeba/internal/stokes"
	"github.com/amoeba/amoeba/internal/stroke"
)

// world implements [bacteria.World]: the flow, and the cell's grasp.
type world struct {
	*stokes.Swimmer
	reach   float64 // catches is false farther than this from the membrane
	catches func(stokes.Tracer) bool
}

func (w *world) Catches(t stokes.Tracer) bool { return w.catches(t) }

func (w *world) Clearance(t stokes.Tracer) float64 {
	return math.Sqrt(stroke.Abs2(t.X-w.Centre())) - w.Pose().Extent() - w.reach
}

// inArena has a margin, which keeps rounding from expelling a bacterium that rests on the edge.
func inArena(t stokes.Tracer, halfWidth float64) bool {
	limit := halfWidth * (1 + 1e-12)
	return math.Abs(real(t.X)) <= limit && math.Abs(imag(t.X)) <= limit
}

// reflect mirrors the bacteria that have crossed the arena's edge, and their headings.
func (s *Simulation) reflect(prey *bacteria.Population) {
	edge := s.scenario.Arena.HalfWidth
	fold := func(x, heading float64) (float64, float64) {
		if x = math.Remainder(x, 4*edge); math.Abs(x) > edge {
			return math.Copysign(2*edge, x) - x, -heading
		}
		return x, heading
	}
	for k, place := range prey.Places {
		if !inArena(place, edge) && !s.world.Catches(place) {
			heading := &prey.Members[k].Heading
			x, alongX := fold(real(place.X), real(*heading))
			y, alongY := fold(imag(place.X), imag(*heading))
			prey.Places[k], *heading = s.flow.Locate(complex(x, y)), complex(alongX, alongY)
		}
	}
}
