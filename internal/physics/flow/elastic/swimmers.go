// Package elastic moves living membranes with the flow that their forces make. The fluid inside a cell
// is like that outside, so only the walls' forces are unknown.
//
// A membrane starts with 48, 64 or 96 points at draft, standard and fine quality, and more where waves have
// sharper fronts. Above draft it takes up to eight times as many while the tails of its series, or a dipole
// beside it, need them. Its own flow is by Kress's quadrature. Time steps are by a third-order Rosenbrock rule
// with tension, stretching, bending and the activator's spread implicit. They shrink to meet a tolerance
// on shape, activator and work, and the area is restored after each. The noise is drawn at the sites on
// its own clock, so every quality sees the same. A soft pressure keeps the gap from walls and cells.
package elastic

import (
	"errors"
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/periodic"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/living"
	"github.com/amoeba/amoeba/internal/physics/flow/boundary"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// stepsPerCycle is the hunt's. The noise is drawn for one at a time.
const stepsPerCycle = 20

// Spec is everything about the cells that does not change.
type Spec struct {
	Model  living.Model
	Points int // on a membrane, at first: a multiple of 16
	// Fineness, unless it is 0, has points added and steps cut as the membranes need. It is 1 at the standard quality.
	Fineness  float64
	Tolerance float64 // of a step's error, in radii
	Gap       float64
	Sites     int
	Seed      int64
	Parts     int // into which each step is cut; 0 means 1
}

// Resolved sets the points and the tolerance for a refinement of 1, 2, 4 or 8. A wave's front is about
// √(spread/firing) wide, and at refinement 2 a spacing is about as much.
func (s Spec) Resolved(refinement int) Spec {
	points := 32 + 16*float64(refinement)
	if front := math.Sqrt(s.Model.Spread / s.Model.Firing); front < 0.088 && s.Model.Spread > 0 {
		points *= min(4, 0.088/front)
	}
	s.Points, s.Tolerance = 16*int(math.Ceil(points/16)), 2e-3
	if refinement > 1 {
		s.Fineness = float64(refinement*refinement) / 4
		s.Tolerance = 1e-4 / s.Fineness
	}
	return s
}

// Swimmers implements [boundary.Swimmers].
type Swimmers struct {
	Spec
	walls *layer.Walls
	cells []*Cell

	fewest, level int     // of the points
	drawn         bool    // whether the noise is, for a step that was too long
	longest       float64 // of the stepper's steps, whose error estimate is blind to the draws of noise that they skip
	dipoles       []complex128

	states   [3][]complex128 // of all cells in a row, at each stage
	moments  [3]*moment
	fluid    fluid
	stepper  stepper
	nodes    nodes
	samplers map[int]*periodic.Series // for outlines, by their length
}

// moment is the flow at a stage.
type moment struct {
	solved bool
	panels layer.Panels
	field  layer.Field
	powers []float64
	// The step that follows starts from these.
	wall       *layer.Wall
	velocities []complex128
	err        error
}

// New places resting cells. They must be clear of each other and of the walls.
func New(spec Spec, walls *layer.Walls, starts []boundary.Placement) *Swimmers {
	spec.Parts = max(1, spec.Parts)
	s := &Swimmers{Spec: spec, walls: walls, fewest: spec.Points, samplers: map[int]*periodic.Series{}}
	s.stepper.size, s.stepper.survey.Kept, s.moments = 1e-3, spec.Gap, [3]*moment{{}, {}, {}}
	for k, start := range starts {
		s.cells = append(s.cells, &Cell{all: s, index: k, bearing: start.Heading, noise: living.NewNoise(spec.Model, 1.0/stepsPerCycle, spec.Sites, spec.Seed, k)})
	}
	if s.longest = math.Inf(1); spec.Fineness > 0 && spec.Model.Noise > 0 {
		s.longest = (1 + 1e-9) / stepsPerCycle / float64(s.cells[0].noise.Ticks())
	}
	s.lay(0)
	for k, start := range starts {
		spec.Model.Rest(s.cells[k].in(s.states[world.End]), start.Centre, start.Heading)
	}
	s.describe()
	return s
}

// Steps implements [boundary.Swimmers].
func (s *Swimmers) Steps() (steps []world.Span) {
	for k, n := 0.0, float64(stepsPerCycle*s.Parts); k < n; k++ {
		steps = append(steps, world.Span{Start: k / n, End: (k + 1) / n})
	}
	return steps
}

// Stir implements [boundary.Swimmers].
func (s *Swimmers) Stir(stirring *layer.Stirring) {
	s.fluid.stirring, s.moments[world.End].solved = stirring, false
}

// Cells implements [boundary.Swimmers].
func (s *Swimmers) Cells() (cells []boundary.Cell) {
	for _, c := range s.cells {
		cells = append(cells, c)
	}
	return cells
}

// Living are the same cells.
func (s *Swimmers) Living() (cells []world.Living) {
	for _, c := range s.cells {
		cells = append(cells, c)
	}
	return cells
}

// Take implements [boundary.Swimmers].
func (s *Swimmers) Take(step world.Span) error {
	const rounding = 1e-12
	passed := step.Start*stepsPerCycle - math.Floor(step.Start*stepsPerCycle+rounding)
	if passed < rounding && !s.drawn {
		for _, c := range s.cells {
			c.noise.Draw()
		}
		if s.drawn = true; s.level > 0 && s.roughness(s.states[world.End], s.pointsAt(s.level-1)) < 0.25/s.Fineness {
			s.lay(s.level - 1)
		}
	}
	err := s.takeHalves(passed, step.Duration()/2)
	for ; errors.Is(err, errFolded) && s.Fineness > 0 && s.level < mostLevels; err = s.takeHalves(passed, step.Duration()/2) {
		s.lay(s.level + 1)
	}
	if err == nil && s.Fineness > 0 && step.Duration() > 1e-4 && s.unseen(step.Duration()) > mostUnseen/s.Fineness {
		err = boundary.ErrTooLong
	}
	if err != nil {
		return err
	}
	s.states[world.Start], s.states[world.End] = s.states[world.End], s.states[world.Start]
	s.moments[world.Start], s.moments[world.End] = s.moments[world.End], s.moments[world.Start]
	s.drawn = false
	s.describe()
	return nil
}

// takeHalves leaves the new End in place of the old Start. It starts a share of the way through the noise's stretch.
func (s *Swimmers) takeHalves(passed, duration float64) error {
	for k, half := range [2][2]world.Stage{{world.End, world.Middle}, {world.Middle, world.Start}} {
		from, state := s.at(half[0]), s.states[half[1]]
		copy(state, s.states[half[0]])
		if err := s.advance(state, from, passed+float64(k)*duration*stepsPerCycle, duration); err != nil {
			return err
		}
		s.solve(s.moments[half[1]], state)
	}
	return nil
}

// unseen is the most by which the flow at the stages of those halves, which is all that carries bacteria and
// chemicals, misses the motion of a membrane.
func (s *Swimmers) unseen(duration float64) (miss float64) {
	first, middle, last := s.moments[world.End].velocities, s.moments[world.Middle].velocities, s.moments[world.Start].velocities
	for _, c := range s.cells {
		from, to := c.in(s.states[world.End]).Points(), c.in(s.states[world.Start]).Points()
		for i := range from {
			k := c.index*s.Points + i
			miss = max(miss, plane.Abs2(to[i]-from[i]-plane.Scale(duration/6, first[k]+4*middle[k]+last[k])))
		}
	}
	return math.Sqrt(miss)
}

// describe fits each cell's shape at the three stages.
func (s *Swimmers) describe() {
	for _, c := range s.cells {
		for stage, state := range s.states {
			c.membrane.Measure(c.in(state))
			copy(c.shapes[stage].Terms, c.membrane.Shape.Terms)
			c.centres[stage] = c.membrane.Centroid
		}
		c.sites = c.sites[:0]
	}
}

// Field implements [boundary.Swimmers].
func (s *Swimmers) Field(stage world.Stage) *layer.Field { return &s.at(stage).field }

// Ahead implements [boundary.Swimmers].
func (s *Swimmers) Ahead(world.Span) *layer.Field { return s.Field(world.End) }

func (s *Swimmers) at(stage world.Stage) *moment {
	m, state := s.moments[stage], s.states[stage]
	if !m.solved {
		m.err = s.survey(state)
		s.solve(m, state)
	}
	return m
}

// solve finds the flow of the state that was last surveyed.
func (s *Swimmers) solve(m *moment, state []complex128) {
	s.exert(state)
	s.fluid.solve(s.cells, &m.field)
	m.solved, m.powers = true, m.powers[:0]
	m.wall, m.velocities = s.fluid.wall, append(m.velocities[:0], s.fluid.velocities...)
	m.panels.Reset()
	s.nodes.forces = s.nodes.forces[:0]
	for k, c := range s.cells {
		forces := dense.Reals(c.membrane.Forces)
		power := dense.Dot(forces, dense.Reals(s.fluid.velocities[k*s.Points:])) * c.membrane.Step()
		m.powers = append(m.powers, power)
		s.nodes.add(&m.panels, c.membrane)
	}
	m.field.Cells.Place(&m.panels, s.walls.Tolerance/10)
	m.field.Cells.Load(s.nodes.forces)
}

// Persist implements [boundary.Swimmers].
func (s *Swimmers) Persist(c *persist.Codec) {
	level := s.level
	if c.Index(&level, mostLevels+1); level != s.level {
		s.lay(level)
	}
	for k := range s.states[world.End] {
		c.Complex(&s.states[world.End][k])
	}
	c.Float(&s.stepper.size)
	for _, cell := range s.cells {
		cell.noise.Persist(c)
		c.Complex(&cell.trend)
	}
	if c.Reading() {
		s.moments[world.End].solved = false
		s.describe()
	}
}
