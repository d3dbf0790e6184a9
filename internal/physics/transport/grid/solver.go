package grid

import (
	"errors"
	"fmt"

	"github.com/amoeba/amoeba/internal/numerics/sparse"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

var errNotFinite = errors.New("a chemical, or the flow that carries it, is no longer finite")

// Solver is one chemical in a moving fluid. It implements [transport.Solver].
type Solver struct {
	spec     Spec
	motion   world.Motion
	mesher   *mesher
	pipettes map[complex128]bool

	mesh     *mesh
	points   []complex128 // where its nodes are between steps
	folate   []float64
	supplied float64
	restored float64
	decayed  float64
	plumes   plumes
	stale    bool      // whether the next step needs a new mesh
	errors   []float64 // the largest recent estimate for each element
	pace     float64   // the substeps to try first

	// Within a step:
	sources      sources
	swept        bool
	frozen       bool // whether the nodes are taken to stay where they are halfway
	halfway, end []complex128
	slipped      [2][]complex128 // where the flow's rule takes the membranes' nodes by then
	exchange     exchange
	work         work
	estimates    estimates
	factors      sparse.Cholesky

	others  []*Solver // that Field must suit
	posed   *pose     // at the points, or nil
	failure error
}

// NewSolver starts with the background, around the cells as they are now.
func NewSolver(spec Spec, motion world.Motion) (*Solver, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	s := &Solver{spec: spec, motion: motion, pace: 1, pipettes: map[complex128]bool{}}
	for _, x := range spec.Pipettes {
		s.pipettes[x] = true
	}
	s.mesher = newMesher(&s.spec, motion)
	b := s.mesher.bounds
	s.plumes.farthest = distance(complex(max(-b.left, b.right), max(-b.bottom, b.top)), 0)
	for _, probe := range spec.Probes {
		s.plumes.farthest = max(s.plumes.farthest, distance(probe, 0))
	}
	for cell := range motion.Cells() {
		s.plumes.farthest = max(s.plumes.farthest, distance(s.mesher.membrane(cell, world.End, s.MembraneNodes())[0], 0)+2)
	}
	if err := s.remesh(world.End, nil); err != nil {
		return nil, err
	}
	return s, nil
}

// MembraneNodes implements [transport.Solver].
func (s *Solver) MembraneNodes() int { return s.spec.membraneNodes() }

// Advance implements [transport.Solver]. After an error it goes no further.
func (s *Solver) Advance(step world.Span, membranes []transport.Membrane) (absorbed float64, err error) {
	if s.failure == nil {
		absorbed, s.failure = s.advance(step, membranes)
	}
	return absorbed, s.failure
}

func (s *Solver) advance(step world.Span, membranes []transport.Membrane) (float64, error) {
	dt := step.Duration()
	if len(membranes) != s.motion.Cells() || !(dt > 0) {
		return 0, fmt.Errorf("%d cells cannot take a step of %g with %d membranes", s.motion.Cells(), dt, len(membranes))
	}
	if err := s.prepare(step); err != nil {
		return 0, err
	}
	pace, err := s.resolve(step, membranes)
	if err != nil {
		return 0, err
	}
	var absorbed float64
	if parts := s.receptorParts(dt, membranes); parts == 1 {
		absorbed = s.absorb(dt, membranes)
	} else if absorbed, err = s.integrate(dt, s.cut(max(pace, float64(parts)), parts <= 8), membranes, true); err != nil {
		return 0, err
	}
	s.folate, s.work.folate, s.decayed = s.work.folate, s.folate, s.decayed+s.work.decayed
	s.plumes.rate = s.sources.secreted / dt
	s.forgetStep()
	s.points, s.end, s.posed = s.end, s.points, nil
	s.plumes.now += dt
	s.stale = step.End == 1 || s.mesh.distorted(s.points, s.spec.Refinement)
	return absorbed, nil
}

func (s *Solver) forgetStep() {
	q := &s.sources
	q.waiting, q.crowd, q.secreted, q.carried, s.swept = q.waiting[:0], q.crowd[:0], 0, source{}, false
}

func (s *Solver) pose() *pose {
	if s.posed == nil {
		s.posed = s.mesh.pose(s.points)
	}
	return s.posed
}

// Sample implements [transport.Solver]. Inside a cell it is the value at the nearest point of the membrane.
func (s *Solver) Sample(at world.Place) float64 {
	if !finite(at.X) {
		return 0
	}
	return max(0, s.valueAt(at.X))
}

func (s *Solver) valueAt(x complex128) float64 {
	if s.beyond(x) {
		return s.spec.Background.At(x)
	}
	return s.pose().locate(x, anyPart).read(s.folate)
}

func (s *Solver) beyond(x complex128) bool {
	return s.mesh.horizon > 0 && distance(x, 0) > s.mesh.horizon
}

// Decayed implements [transport.Solver].
func (s *Solver) Decayed() float64 { return s.decayed }

// Dissolved implements [transport.Solver].
func (s *Solver) Dissolved() float64 { return s.mesh.total(s.folate) }

// Supplied implements [transport.Solver].
func (s *Solver) Supplied() float64 { return s.supplied }

// Restored implements [transport.Solver].
func (s *Solver) Restored() float64 { return s.restored }
