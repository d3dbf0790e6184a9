package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/kernel"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/transport"
)

// The solver works only on the rings that the folate can have reached. Their edge is open to the background.
const (
	leastRadius = 4
	mostBlocks  = 60 // past 10¹² radii, farther than any scenario spreads
)

// horizon bounds the fluid that has been disturbed: by the sources, and by the cell if there is a background.
type horizon struct {
	centre  complex128 // of a disc that holds every place of those so far
	radius  float64    // negative while there is none
	elapsed float64
}

// include takes the smallest disc that holds the old one and a point.
func (h *horizon) include(x complex128) {
	if d2 := plane.Abs2(x - h.centre); h.radius < 0 {
		h.centre, h.radius = x, 0
	} else if d2 > h.radius*h.radius {
		d := math.Sqrt(d2)
		growth := (d - h.radius) / 2
		h.centre, h.radius = h.centre+plane.Scale(growth/d, x-h.centre), h.radius+growth
	}
}

func (h *horizon) persist(c *persist.Codec) {
	c.Complex(&h.centre)
	c.Float(&h.radius)
	c.Float(&h.elapsed)
}

// reach is the radius that the grid needs, with room for the stencils of its sources. At 4√(D·t) beyond
// them a plume has fallen a thousandfold, and an edge there changes the folate at the cell by about e⁻¹⁶.
// An observer also looks near the edge.
func (s *Solver) reach() float64 {
	h := &s.horizon
	if h.radius < 0 {
		return 1
	}
	span, spread := h.radius+math.Sqrt(plane.Abs2(s.swimmer.Centre()-h.centre))+1, math.Sqrt(s.atlas.spec.Diffusion*h.elapsed)
	if s.Reader == transport.Observer {
		return max(2.2*span, 1.3*(span+6*spread))
	}
	return max(1.5*span, span+4*spread)
}

// ringsTo is the rings that pass a radius, in fours.
func (s *Solver) ringsTo(radius float64) int { return 4 * int(math.Log(radius)/s.level.spacing()/4+1) }

// makeRoom widens the tables and arrays, if they do not hold some rings and those beyond the edge.
func (s *Solver) makeRoom(rings int) {
	block := s.level.block()
	if rings+block <= s.Rings {
		return
	}
	s.tables = s.atlas.upTo(s.level, (rings+block-1)/block*block)
	grid := kernel.NewGrid(s.Layout, kernel.Best())
	copy(grid.Folate, s.grid.Folate)
	copy(grid.Area, s.grid.Area)
	s.grid = grid
	s.grid.Use(s.used)
}

// use takes more rings into use, at the start of a tick.
func (s *Solver) use(rings int) {
	s.makeRoom(rings)
	s.fill(s.used, rings)
	for j := s.used; j < rings; j++ {
		area := s.Row(s.grid.Area, j)
		copy(area, s.Row(s.areasAt[s.tick](), j))
		for k, f := range s.Row(s.grid.Folate, j) {
			s.supplied += area[k] * f
		}
	}
	s.used = rings
	s.grid.Use(rings)
}

func (s *Solver) holdEdge() {
	if s.Background != (transport.Background{}) {
		s.fill(s.used, s.used+kernel.Reach)
	}
}

// fill gives some rings the background. Far out, the fluid is where it would be if the cell were round.
func (s *Solver) fill(from, to int) {
	slope, turn := cmplx.Conj(s.Background.Gradient)*s.swimmer.Axis(), cmplx.Rect(1, 2*math.Pi/float64(s.Rays))
	middle := s.Background.At(s.swimmer.Centre())
	for j := from; j < to; j++ {
		row, along := s.Row(s.grid.Folate, j), plane.Scale(s.nodes[j], slope)
		for k := range row {
			row[k], along = middle+real(along), along*turn
		}
	}
}
