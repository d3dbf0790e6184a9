package engine

import (
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// chemical is something dissolved in the fluid. It is told when a step begins, and catches up once
// the cells and the bacteria have made it.
type chemical interface {
	begin(moment)
	catchUp(moment) error
}

// solution is a chemical's solver and its accounts.
type solution struct {
	transport.Solver
	membranes          []transport.Membrane // one a cell
	secreted, absorbed float64
}

func (s *solution) budget() Budget {
	b := Budget{Secreted: s.secreted + s.Supplied(), Dissolved: s.Dissolved(), Absorbed: s.absorbed}
	if remeshed, restores := s.Solver.(interface{ Restored() float64 }); restores {
		b.Restored = remeshed.Restored()
	}
	return b
}

// folate comes from the bacteria and from fixed sources, and the receptors take it up.
type folate struct {
	solution
	flow    world.Flow
	rate    float64 // of each bacterium
	sources []scenario.Source
	probe   prober
}

func (f *folate) begin(step moment) { f.feedSources(step) }

func (f *folate) catchUp(step moment) error {
	f.feedSources(step)
	absorbed, err := f.Advance(step.Span, f.membranes)
	f.absorbed += absorbed
	return err
}

// feedSources releases half of what the sources give in a step. It is called at both its ends.
func (f *folate) feedSources(step moment) {
	start, end := step.times()
	for _, source := range f.sources {
		if open := min(end, scenario.EndOf(source)) - max(start, source.On); open > 0 {
			amount := source.Secretion * open / 2
			f.Secrete(f.flow.Locate(plane.Complex(source.Position)), amount)
			f.secreted += amount
		}
	}
}

func (f *folate) secreteFrom(bacteria []world.Place, duration float64) {
	amount := f.rate * duration
	for _, place := range bacteria {
		f.Secrete(place, amount)
	}
	f.secreted += amount * float64(len(bacteria))
}

// scent is what each cell gives off, evenly from every piece of its membrane. What decays counts as absorbed.
type scent struct {
	solution
	cells       []*cell
	rate, decay float64
	outlets     []world.Place
	inTank      func(world.Place) bool
}

// begin takes the step's decay first and exactly, since it commutes with transport.
func (s *scent) begin(step moment) {
	surviving := 1.0 // of what is released during the step
	if x := s.decay * step.Duration(); x > 0 {
		s.absorbed -= math.Expm1(-x) * s.Dissolved()
		s.Scale(math.Exp(-x))
		surviving = -math.Expm1(-x) / x
	}
	amount := s.rate * step.Duration() / float64(len(s.outlets))
	for _, c := range s.cells {
		c.body.Outline(s.outlets)
		for _, place := range s.outlets {
			if s.inTank(place) {
				s.Secrete(place, surviving*amount)
				s.secreted, s.absorbed = s.secreted+amount, s.absorbed+(1-surviving)*amount
			}
		}
	}
}

func (s *scent) catchUp(step moment) error {
	_, err := s.Advance(step.Span, s.membranes)
	return err
}

func (s *scent) persist(c *persist.Codec) {
	c.Float(&s.secreted)
	c.Float(&s.absorbed)
	s.Persist(c)
}
