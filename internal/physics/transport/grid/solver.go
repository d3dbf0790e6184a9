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
	spec   Spec
	motion world.Motion
	mesher *mesher

	mesh     *mesh
	points   []complex128 // where its nodes are between steps
	folate   []float64
	supplied float64
	restored float64
	plumes   plumes
	stale    bool // whether the next step needs a new mesh

	// Within a step:
	waiting, afloat []source
	landings        []landing
	secreted        float64
	swept           bool
	halfway, end    []complex128
	load            []float64
	exchange        exchange
	work            work
	factors         sparse.Cholesky

	posed   *pose // at the points, or nil
	failure error
}

// NewSolver starts with the background, around the cells as they are now.
func NewSolver(spec Spec, motion world.Motion) (*Solver, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	s := &Solver{spec: spec, motion: motion}
	s.mesher = newMesher(&s.spec, motion)
	b := s.mesher.bounds
	s.plumes.farthest = distance(complex(max(-b.left, b.right), max(-b.bottom, b.top)), 0)
	for _, probe := range spec.Probes {
		s.plumes.farthest = max(s.plumes.farthest, distance(probe, 0))
	}
	for cell := range motion.Cells() {
		s.plumes.farthest = max(s.plumes.farthest, distance(s.mesher.membrane(cell, world.End, s.MembraneNodes())[0], 0)+2)
	}
	if err := s.remesh(world.End); err != nil {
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
	if err := s.loadWaiting(dt); err != nil {
		return 0, err
	}
	s.plumes.rate, s.secreted, s.swept = s.secreted/dt, 0, false
	s.linearize(dt, membranes)
	if err := s.diffuse(dt); err != nil {
		return 0, err
	}
	if !finite(complex(s.Dissolved(), s.supplied)) {
		clear(s.folate)
		s.supplied = 0
		return 0, errNotFinite
	}
	absorbed := s.absorb(dt, membranes, s.work.mean)
	s.points, s.end, s.posed = s.end, s.points, nil
	s.plumes.now += dt
	s.stale = step.End == 1 || s.mesh.distorted(s.points, s.spec.Refinement)
	return absorbed, nil
}

func (s *Solver) pose() *pose {
	if s.posed == nil {
		s.posed = s.mesh.pose(s.points)
	}
	return s.posed
}

// Sample implements [transport.Solver]. Inside a cell it is the value at the nearest point of the membrane.
func (s *Solver) Sample(at world.Place) float64 {
	switch {
	case !finite(at.X):
		return 0
	case s.mesh.horizon > 0 && distance(at.X, 0) > s.mesh.horizon:
		return max(0, s.spec.Background.At(at.X))
	}
	return max(0, s.pose().locate(at.X, anyPart).read(s.folate))
}

// Scale implements [transport.Solver], for a solver with no background.
func (s *Solver) Scale(factor float64) {
	for node := range s.folate {
		s.folate[node] *= factor
	}
}

// Dissolved implements [transport.Solver].
func (s *Solver) Dissolved() float64 { return s.mesh.total(s.folate) }

// Supplied implements [transport.Solver].
func (s *Solver) Supplied() float64 { return s.supplied }

// Restored is the net amount that remeshing has lost so far, and that was put back to keep the total.
func (s *Solver) Restored() float64 { return s.restored }
