package elastic

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/laurent"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/contact"
)

// stepper is the third-order, L-stable W-method ROS34PW2 of Rang and Angermann (2005). It keeps its order
// with any matrix for the Jacobian, so only the stiff terms need be in that. Its second-order twin sets the step.
type stepper struct {
	size         float64 // of the next step
	slopes       [4][]complex128
	trial, carry []complex128
	noise        []float64
	outlines     []contact.Outline
	survey       contact.Survey
}

const gamma = 0.435866521508459

type tableau struct {
	alpha, gamma  [4][3]float64
	weights, twin [4]float64
}

func ros34pw2() tableau {
	return tableau{
		alpha:   [4][3]float64{{}, {0.87173304301691801}, {0.84457060015369423, -0.11299064236484185}, {0, 0, 1}},
		gamma:   [4][3]float64{{}, {-0.87173304301691801}, {-0.90338057013044082, 0.054180672388095326}, {0.24212380706095346, -1.2232505839045147, 0.54526025533510214}},
		weights: [4]float64{0.24212380706095346, -1.2232505839045147, 1.5452602553351020, gamma},
		twin:    [4]float64{0.37810903145369372, -0.096042292212423178, 0.5, 0.2179332607542295},
	}
}

func (s *Swimmers) calmer() string {
	const membrane = "lower membrane.push, membrane.pull, membrane.bias or membrane.firing, or raise membrane.tension, membrane.stiffness or membrane.bending"
	if s.fluid.stirring != nil {
		return "weaken bacteria.dipole, or " + membrane
	}
	return membrane
}

// advance takes a state through some time, from a share of the way through the noise's stretch.
func (s *Swimmers) advance(state []complex128, start *moment, from, duration float64) error {
	const mostSteps = 2000
	if start.err != nil {
		return start.err
	}
	known := start.velocities
	s.fluid.wall = start.wall
	t := &s.stepper
	for done, tries := 0.0, 0; done < 1; tries++ {
		if tries == mostSteps {
			return errors.New("the membrane changes too fast to follow; " + s.calmer())
		}
		left := math.Ceil((1 - done) * duration / min(t.size, s.longest))
		share := (1 - done) / left
		miss := s.try(state, known, from+done*duration*stepsPerCycle, share*duration)
		if !(miss < 100) { // also for NaN
			miss = 100
		}
		if t.size = share * duration * min(2.5, 0.9/math.Cbrt(miss)); miss > 1 {
			continue
		}
		copy(state, t.trial)
		known = nil
		if done += share; left == 1 {
			done = 1
		}
	}
	for _, c := range s.cells {
		c.membrane.KeepArea(c.in(state))
	}
	return s.inspect(state)
}

// try leaves in trial the state after a time h, and returns its error over the tolerance.
// Known are the state's velocities, or nil.
func (s *Swimmers) try(state, known []complex128, from, h float64) (miss float64) {
	t, rule := &s.stepper, ros34pw2()
	combine := func(dst, base []complex128, weights []float64, factor float64) []complex128 {
		dst = append(dst[:0], base...)
		dst = append(dst, make([]complex128, len(state)-len(dst))...)
		for j, weight := range weights {
			addScaled(dst, factor*weight, t.slopes[j])
		}
		return dst
	}
	t.noise = slices.Grow(t.noise[:0], s.Points)[:s.Points]
	for i := range t.slopes {
		t.trial, t.carry = combine(t.trial, state, rule.alpha[i][:i], h), combine(t.carry, nil, rule.gamma[i][:i], 1/gamma)
		t.slopes[i] = append(t.slopes[i][:0], state...)
		s.exert(t.trial)
		if i > 0 || known == nil {
			s.fluid.solve(s.cells, nil)
			known = s.fluid.velocities
		}
		for _, c := range s.cells {
			slope, carry := c.in(t.slopes[i]), c.in(t.carry)
			if i == 0 {
				c.membrane.Freeze(gamma * h)
			}
			copy(slope, known[c.index*s.Points:][:s.Points])
			c.noise.At(from+h*stepsPerCycle*(rule.alpha[i][0]+rule.alpha[i][1]+rule.alpha[i][2]), t.noise)
			c.membrane.Rates(slope, t.noise, c.slope)
			addScaled(slope, 1, carry)
			c.membrane.Relax(slope)
			addScaled(slope, -1, carry)
		}
	}
	for i, weight := range rule.weights {
		rule.twin[i] -= weight
	}
	t.trial, t.carry = combine(t.trial, state, rule.weights[:], h), combine(t.carry, nil, rule.twin[:], h)
	for _, c := range s.cells {
		const levelsPerRadius = 10 // the activator jumps by 3 where a bulge is 0.3 high
		errs := c.in(t.carry)
		for k, x := range errs.Points() {
			miss = max(miss, plane.Abs2(x), plane.Abs2(errs.Network()[k])/(levelsPerRadius*levelsPerRadius))
		}
		// A stiff membrane's path is right long before its power is, which goes as the square of its forces.
		work := math.Abs(c.in(t.trial).Work() - c.in(state).Work())
		miss = max(miss, plane.Abs2(complex(errs.Work()/(12*(work+h)), 0)))
		miss = max(miss, plane.Abs2(errs.Polarity())/(1+plane.Abs2(c.in(state).Polarity()))/(levelsPerRadius*levelsPerRadius))
	}
	return math.Sqrt(miss) / s.Tolerance
}

func addScaled(dst []complex128, k float64, x []complex128) {
	dense.Axpy(dense.Reals(dst), k, dense.Reals(x))
}

// survey finds a state's gaps, and picks the walls' panels for it.
func (s *Swimmers) survey(state []complex128) (err error) {
	t := &s.stepper
	t.outlines = t.outlines[:0]
	for _, c := range s.cells {
		c.measure(state)
		t.outlines = append(t.outlines, *c.finely())
	}
	t.survey.Take(t.outlines, s.walls.Region)
	s.fluid.tolerance = s.walls.Tolerance / 10
	s.fluid.wall, err = s.walls.For(t.survey.WallGap)
	return err
}

var errFolded = errors.New("the membrane has folds finer than its points resolve")

// inspect refuses a state that cannot be trusted.
func (s *Swimmers) inspect(state []complex128) error {
	if err := s.survey(state); err != nil {
		return err
	}
	rough := s.Fineness > 0 && s.roughness(state, s.Points) > s.roughest()
	for _, c := range s.cells {
		if slices.Max(c.membrane.Stretch) > 5 {
			return errors.New("the membrane would stretch more than fivefold; " + s.calmer())
		}
		if rough || c.membrane.Shape.Tail(s.Points) > 0.004 {
			return fmt.Errorf("%w; raise numerics.quality, or %s", errFolded, s.calmer())
		}
		if laurent.PolygonCrosses(c.membrane.Points()) {
			return errors.New("the membrane would cross itself; " + s.calmer())
		}
	}
	if slices.ContainsFunc(s.stepper.survey.Contacts, func(c contact.Contact) bool { return c.Distance < s.Gap/2 }) {
		return errors.New("the membrane presses through half of walls.gap; raise that or numerics.quality, or " + s.calmer())
	}
	return nil
}
