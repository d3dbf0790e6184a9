package engine

import (
	"errors"
	"fmt"
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// solute is what a solver is told of its chemical.
type solute struct {
	table             string // of the scenario
	diffusion         float64
	decay, emission   float64 // the rates at which it breaks down, and at which each cell gives it off
	binding, recovery float64 // k₊ and k₋ + γ of the receptors
	background        transport.Background
	probes            []Point
	reader            transport.Reader
	ambient           func(world.Place) float64 // a rough value, from another solver of the same chemical; may be nil
}

// solution is a chemical's solver and its accounts. It catches up once the cells and the bacteria have made a step.
type solution struct {
	transport.Solver
	solute
	membranes          []transport.Membrane // one a cell
	secreted, absorbed float64
}

func (f *fluid) dissolve(given solute) (*solution, error) {
	solver, err := f.solver(given)
	return &solution{Solver: solver, solute: given}, given.explain(err)
}

// explain puts a solver's refusal in the scenario's words.
func (s *solute) explain(err error) error {
	unresolved, refused := errors.AsType[*transport.Unresolved](err)
	if !refused {
		return err
	}
	key, digit := s.table+".diffusion", math.Pow(10, math.Floor(math.Log10(unresolved.Diffusion))-1)
	return scenario.Faults{{Key: key, Message: fmt.Sprintf(`%s = %g makes layers too thin to resolve to 2%% at a sane cost. Allowed: %.2g or more, or numerics.quality = "draft" for a preview`,
		key, s.diffusion, math.Ceil(unresolved.Diffusion/digit)*digit)}}
}

func (s *solution) catchUp(step world.Span) error {
	absorbed, err := s.Advance(step, s.membranes)
	s.absorbed += absorbed
	s.secreted += s.emission * step.Duration() * float64(len(s.membranes))
	return s.explain(err)
}

// budget counts what has decayed as absorbed.
func (s *solution) budget() Budget {
	return Budget{Secreted: s.secreted + s.Supplied(), Dissolved: s.Dissolved(), Absorbed: s.absorbed + s.Decayed(), Restored: s.Restored()}
}

func (s *solution) persist(c *persist.Codec) {
	c.Float(&s.secreted)
	c.Float(&s.absorbed)
	s.Persist(c)
}
