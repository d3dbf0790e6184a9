package elastic

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/physics/body/living"
	"github.com/amoeba/amoeba/internal/physics/flow/boundary"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

func usual() living.Model {
	return living.Model{
		Tension: 3, Stiffness: 40, Bending: 0.03, Push: 24, Pull: 14, Firing: 32, Recovery: 4, Spread: 0.25, Threshold: 1,
		NoiseTime: 0.1, Bias: 0.2, Alignment: 6, Memory: 2, Polarity: 1,
	}
}

func swimmers(m living.Model, refinement int, start complex128, loops ...curve.Loop) *Swimmers {
	accuracy := layer.Accuracy{Stretch: 2, Tolerance: 1e-4}
	if refinement > 1 {
		accuracy = layer.Accuracy{Stretch: 1, Tolerance: 1e-7}
	}
	spec := Spec{Model: m, Gap: 0.05, Sites: 32, Seed: 1}
	return New(spec.Resolved(refinement), layer.NewWalls(curve.NewRegion(loops), accuracy), []boundary.Placement{{Centre: start}})
}

func take(s *Swimmers, step world.Span) error {
	err, middle := s.Take(step), (step.Start+step.End)/2
	if errors.Is(err, boundary.ErrTooLong) {
		return errors.Join(take(s, world.Span{Start: step.Start, End: middle}), take(s, world.Span{Start: middle, End: step.End}))
	}
	return err
}

func swim(t testing.TB, s *Swimmers, steps int) {
	t.Helper()
	for step := range steps {
		if err := take(s, world.Span{End: 1.0 / stepsPerCycle}); err != nil {
			t.Fatalf("step %d: %v", step, err)
		}
	}
}

// The references are the model's, from a separate code with 128 points.
func TestPathsMatchTheReferences(t *testing.T) {
	cued := usual()
	cued.Cue = 1i
	for name, c := range map[string]struct {
		model      living.Model
		cycles     int
		start, end complex128
		loops      []curve.Loop
	}{
		"defaults": {usual(), 6, 0, 2.118795, nil},
		"cue":      {cued, 8, 0, 2.444693 + 1.520893i, nil},
		"dish":     {usual(), 5, -1 + 0.5i, 0.628105 + 0.411787i, []curve.Loop{curve.Circle(0, 4, true)}},
	} {
		for refinement, allowed := range map[int]float64{1: 0.01, 2: 0.005} {
			s := swimmers(c.model, refinement, c.start, c.loops...)
			swim(t, s, stepsPerCycle*c.cycles)
			miss := cmplx.Abs(s.cells[0].Centre(world.End)-c.end) / cmplx.Abs(c.end-c.start)
			if t.Logf("%s at refinement %d: %.3f%%, tail %.1e, step %.4f", name, refinement, 100*miss, s.cells[0].membrane.Shape.Tail(s.Points), s.stepper.size); !(miss < allowed) {
				t.Errorf("%s ends at %v", name, s.cells[0].Centre(world.End))
			}
		}
	}
}

// With no firing and no recovery the network stays as it is set, so it can play a given pressure.
func TestAGivenPressureMatchesTheReference(t *testing.T) {
	const steps = 200 // a cycle
	s := swimmers(living.Model{Tension: 2, Stiffness: 10, Bending: 0.02, Push: 1, NoiseTime: 1, Memory: 1}, 2, 0)
	state := s.states[world.End]
	for step := range 5 * steps {
		sin, cos := math.Sincos(2 * math.Pi * (float64(step) + 0.5) / steps)
		for k := range s.Points {
			alpha := 2 * math.Pi * float64(k) / float64(s.Points)
			living.State(state).Network()[k] = complex(10*cos*math.Cos(2*alpha)-10*sin*math.Cos(3*alpha), 0)
		}
		if err := s.advance(state, s.afresh(), 0, 1.0/steps); err != nil {
			t.Fatal(err)
		}
	}
	if got := s.cells[0].membrane.Centroid; !(cmplx.Abs(got/0.509548-1) < 0.005) {
		t.Errorf("ends at %v", got)
	}
}

// Under tension alone a ripple cos nα decays at nT/4, and all the energy that it loses is work on the fluid.
func TestARippleDecaysAtItsExactRate(t *testing.T) {
	const size, tension, steps = 1e-6, 3, 10
	for _, n := range []int{2, 3, 5, 8} {
		s := swimmers(living.Model{Tension: tension, Firing: 32, Spread: 0.25, NoiseTime: 1, Memory: 1}, 2, 0)
		points := living.State(s.states[world.End]).Points()
		for k := range points {
			points[k] *= complex(1+size*math.Cos(float64(n)*cmplx.Phase(points[k])), 0)
		}
		swim(t, s, steps)
		var left float64
		for _, x := range s.cells[0].Describe(256).Points {
			left += (cmplx.Abs(x) - 1) * math.Cos(float64(n)*cmplx.Phase(x)) / 128 / size
		}
		rate := -math.Log(left) * stepsPerCycle / steps
		if t.Logf("n = %d: %.1e", n, rate/(float64(n)*tension/4)-1); !(math.Abs(rate/(float64(n)*tension/4)-1) < 1e-4) {
			t.Errorf("n = %d: rate %v", n, rate)
		}
	}
}

func TestTheWorkIsTheEnergyThatAnEllipseLoses(t *testing.T) {
	s := swimmers(living.Model{Tension: 3, Firing: 32, Spread: 0.25, NoiseTime: 1, Memory: 1}, 2, 0)
	points := living.State(s.states[world.End]).Points()
	for k, x := range points {
		points[k] = complex(1.3*real(x), imag(x)/1.3)
	}
	length := func() (sum float64) {
		s.describe()
		outline := s.cells[0].Describe(4000).Points
		for k, x := range outline {
			sum += cmplx.Abs(outline[(k+1)%len(outline)] - x)
		}
		return sum
	}
	before := length()
	swim(t, s, 20)
	if lost := 3 * (before - length()); !(math.Abs(s.cells[0].Work()/lost-1) < 1e-3) {
		t.Errorf("work %v for an energy of %v", s.cells[0].Work(), lost)
	}
}

// Noise near the threshold of firing is amplified, so a few seeds are compared, each with its own.
func TestAFinerMeshFollowsTheSameNoisyPath(t *testing.T) {
	noisy := usual()
	noisy.Noise = 0.15
	var ends [5][2]complex128
	var byMesh, bySeed float64
	for seed := range ends {
		for k := range 2 {
			s := New(Spec{Model: noisy, Sites: 32, Seed: int64(seed)}.Resolved(2<<k), layer.NewWalls(curve.NewRegion(nil), layer.Accuracy{}), []boundary.Placement{{}})
			swim(t, s, 2*stepsPerCycle)
			ends[seed][k] = s.cells[0].Centre(world.End)
		}
		if seed > 0 {
			byMesh, bySeed = byMesh+cmplx.Abs(ends[seed][0]-ends[seed][1]), bySeed+cmplx.Abs(ends[seed][0]-ends[seed-1][0])
		}
	}
	if t.Log(byMesh, bySeed); !(byMesh < 0.05*bySeed) {
		t.Errorf("they end at %v", ends)
	}
}

func BenchmarkEightCycles(b *testing.B) {
	for _, noise := range []float64{0, 0.15} {
		for _, refinement := range []int{1, 2} {
			b.Run(fmt.Sprintf("noise=%v/refinement=%d", noise, refinement), func(b *testing.B) {
				m := usual()
				m.Noise = noise
				for b.Loop() {
					swim(b, swimmers(m, refinement, 0, curve.Circle(0, 6, true)), 8*stepsPerCycle)
				}
			})
		}
	}
}

// The model's statistics are over cycles 6 to 35 of 24 runs. The bands are its ranges to their last
// digit and a little more, or two and a half standard errors of the difference of two such samples.
func TestStatisticsMatchTheReferences(t *testing.T) {
	testenv.RequireTime(t)
	for cue, want := range map[float64][2]float64{0: {-0.03, 0.14}, 0.15: {0.32, 0.14}, 0.5: {0.84, 0.04}} {
		t.Run(fmt.Sprint(cue), func(t *testing.T) {
			t.Parallel()
			const runs, cycles = 24, 30
			m := usual()
			m.Noise, m.Polarity, m.Cue = 0.15, 0, complex(cue, 0)
			var speed, turn, index float64
			for seed := range int64(runs) {
				s := New(Spec{Model: m, Sites: 32, Seed: seed}.Resolved(2), layer.NewWalls(curve.NewRegion(nil), layer.Accuracy{}), []boundary.Placement{{}})
				var last complex128
				for cycle := range 5 + cycles {
					before := s.cells[0].Centre(world.End)
					swim(t, s, stepsPerCycle)
					step := s.cells[0].Centre(world.End) - before
					if cycle >= 5 {
						speed, index, turn = speed+cmplx.Abs(step), index+math.Cos(cmplx.Phase(step)), turn+math.Cos(cmplx.Phase(step/last))
					}
					last = step
				}
			}
			speed, turn, index = speed/(runs*cycles), turn/(runs*cycles), index/(runs*cycles)
			if t.Logf("speed %.3f, turn %.3f, index %.3f", speed, turn, index); !(math.Abs(speed-0.31) < 0.015 && math.Abs(turn-0.925) < 0.02 && math.Abs(index-want[0]) < 2.5*math.Sqrt2*want[1]) {
				t.Fail()
			}
		})
	}
}

func TestTheAreaDoesNotDrift(t *testing.T) {
	noisy := usual()
	noisy.Noise = 0.15
	s := swimmers(noisy, 1, 0)
	swim(t, s, 30*stepsPerCycle)
	var area float64
	outline := s.cells[0].Describe(5000).Points
	for k, x := range outline {
		area += imag(cmplx.Conj(x)*outline[(k+1)%len(outline)]) / 2
	}
	if !(math.Abs(area/math.Pi-1) < 1e-5) {
		t.Errorf("area %v", area)
	}
}

// afresh is the flow of a state that a test has changed.
func (s *Swimmers) afresh() *moment {
	s.moments[world.End].solved = false
	return s.at(world.End)
}
