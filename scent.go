package amoeba

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/persist"
	"github.com/amoeba/amoeba/internal/stokes"
	"github.com/amoeba/amoeba/internal/transport"
)

// scent is the chemical that the cell gives off, evenly from every piece of its membrane.
type scent struct {
	transport.Solver
	rate, decay float64
	outlets     []complex128             // preimages of points of the membrane
	inFluid     func(stokes.Tracer) bool // false beyond the walls of a tank

	secreted, decayed float64
}

func newScent(solver transport.Solver, rate, decay float64, inFluid func(stokes.Tracer) bool) *scent {
	s := &scent{Solver: solver, rate: rate, decay: decay, inFluid: inFluid, outlets: make([]complex128, solver.MembraneNodes())}
	for k := range s.outlets {
		s.outlets[k] = cmplx.Rect(1, 2*math.Pi*float64(k)/float64(len(s.outlets)))
	}
	return s
}

// release begins a tick. Decay commutes with transport, so the tick's decay is taken first and exactly.
func (s *scent) release(cell flow, duration float64) {
	surviving := 1.0 // of what is released during the tick
	if x := s.decay * duration; x > 0 {
		s.decayed -= math.Expm1(-x) * s.Dissolved()
		s.Scale(math.Exp(-x))
		surviving = -math.Expm1(-x) / x
	}
	amount := s.rate * duration / float64(len(s.outlets))
	for _, outlet := range s.outlets {
		if place := cell.At(outlet); s.inFluid(place) {
			s.Secrete(place, surviving*amount)
			s.secreted, s.decayed = s.secreted+amount, s.decayed+(1-surviving)*amount
		}
	}
}

func (s *scent) persist(c *persist.Codec) {
	c.Float(&s.secreted)
	c.Float(&s.decayed)
	s.Persist(c)
}

// ScentBudget is the budget of the cell's scent, with what has decayed as Absorbed. It is false if
// the cell gives off none.
func (s *Simulation) ScentBudget() (Budget, bool) {
	if s.scent == nil {
		return Budget{}, false
	}
	return Budget{s.scent.secreted, s.scent.Dissolved(), s.scent.decayed}, true
}
