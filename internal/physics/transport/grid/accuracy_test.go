package grid

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
)

func paperStroke() stroke.Stroke { return stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1} }

func TestReferenceCases(t *testing.T) {
	for _, c := range append(reference.Cases(), reference.Distant()...) {
		t.Run(c.Name, func(t *testing.T) {
			if c.Scenario.Cycles > 10 || c.Scenario.Signal.Diffusion == 120 {
				testenv.RequireTime(t)
			}
			b := benchOf(t, c, 2)
			b.cycles(c.Scenario.Cycles)
			b.audit()
			if e := c.Error(b.bound()); !(e < 0.02) {
				t.Errorf("R = %v is off by %.2f%%", b.bound(), 100*e)
			}
		})
	}
}

// linear takes up k·f.
type linear float64

func (k linear) Linearize(dt float64, _, gain, release []float64) {
	for i := range gain {
		gain[i], release[i] = float64(k)*dt, 0
	}
}

func (linear) Absorb(float64, []float64) {}

func TestSteadyGradientAroundACell(t *testing.T) {
	const diffusion, slope = 50, 0.01
	for _, k := range []float64{0, 25} {
		b := newBench(t, Spec{Diffusion: diffusion, Refinement: 2, Background: transport.Background{Level: 1, Gradient: slope * 1i}}, resting{0}, receptor.Kinetics{})
		b.membranes[0] = linear(k)
		b.cycles(4)
		b.audit()
		want := 2 * diffusion / (diffusion + k) * slope
		if got := (b.at(1i) - b.at(-1i)) / 2; !(math.Abs(got/want-1) <= 0.005) {
			t.Errorf("with uptake %g the membrane's amplitude is %g, want %g", k, got, want)
		}
	}
}

// In a dish of radius a, f = x decays as Σ 2a·J₁(αr/a)/((α² − 1)·J₁(α))·exp(−α²Dt/a²)·cos φ, where J₁′(α) = 0.
func TestConvergenceInADish(t *testing.T) {
	const radius, level = 2, 2
	exact := func(x complex128) float64 {
		r, phi := cmplx.Polar(x)
		f := float64(level)
		for _, alpha := range []float64{1.8411837813406593, 5.3314427735250325, 8.536316366346286} {
			f += 2 * radius * math.J1(alpha*r/radius) / ((alpha*alpha - 1) * math.J1(alpha)) * math.Exp(-alpha*alpha/(radius*radius)) * math.Cos(phi)
		}
		return f
	}
	var errs []float64
	for _, refinement := range []int{2, 4, 8} {
		b := newBench(t, Spec{
			Diffusion: 1, Refinement: refinement, Walls: []curve.Loop{curve.Circle(0, radius, true)}, Enclosed: true,
			Background: transport.Background{Level: level, Gradient: 1},
		}, resting{}, receptor.Kinetics{})
		b.cycles(1)
		sum := 0.0
		for k := range 400 {
			x := cmplx.Rect(radius*math.Sqrt(float64(k)/400), 2.4*float64(k))
			sum += math.Pow(b.at(x)-exact(x), 2)
		}
		errs = append(errs, math.Sqrt(sum/400))
	}
	t.Log(errs)
	for k, e := range errs[1:] {
		if order := math.Log2(errs[k] / e); !(order > 2) {
			t.Errorf("the errors %v fall at order %.2f, want at least 2", errs, order)
		}
	}
}

// The flow's steps are the same at each refinement, so this leaves out their error.
func TestConvergenceAroundAStrokingCell(t *testing.T) {
	testenv.RequireTime(t)
	var bounds [][]float64
	for _, refinement := range []int{1, 2, 4, 8} {
		b := benchOf(t, reference.FlyBy(), refinement)
		b.cycles(3)
		bounds = append(bounds, b.receptors[0].Occupancy(nil))
	}
	var errs [3]float64
	for k := range errs {
		for site, r := range bounds[3] {
			errs[k] = max(errs[k], math.Abs(bounds[k][site]-r))
		}
	}
	t.Log(errs)
	if order := math.Log2(errs[0]/errs[2]) / 2; !(order > 2) {
		t.Errorf("the errors %v fall at order %.2f, want at least 2", errs, order)
	}
}

// A short pulse spreads as a Gaussian, and the mesh must keep resolving it after its source has gone.
func TestAPulseReachesAProbe(t *testing.T) {
	const source, probe, time = 20 + 5i, 20 - 3i, 4 - 0.025
	b := newBench(t, Spec{Diffusion: 1, Refinement: 2, Probes: []complex128{probe}}, resting{-20}, receptor.Kinetics{}, source)
	b.run(1)
	b.sources = nil
	b.run(79)
	for _, x := range []complex128{source, probe} {
		want := b.secreted * math.Exp(-plane.Abs2(x-source)/(4*time)) / (4 * math.Pi * time)
		if got := b.at(x); !(math.Abs(got/want-1) <= 0.02) {
			t.Errorf("f(%v) = %g, want %g", x, got, want)
		}
	}
}
