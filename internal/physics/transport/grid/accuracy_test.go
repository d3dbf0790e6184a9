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
			if c.Scenario.Cycles > 5 || c.Scenario.Signal.Diffusion == 120 {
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

// e1 is the exponential integral, ∫ exp(−x − eᵘ)·eᵘ/(x + eᵘ) du.
func e1(x float64) (sum float64) {
	const step = 0.5
	for u := 3.5; u > -20; u -= step {
		v := math.Exp(u)
		sum += step * math.Exp(-x-v) * v / (x + v)
	}
	return sum
}

// worstError is that of the field's points and of its triangles' centres, over the truth plus the floor.
// The truth is negative where there is none.
func (b *bench) worstError(truth func(x complex128) float64) (worst float64) {
	field := b.Field()
	for k := 0; k < len(field.Triangles); k += 3 {
		for _, corners := range [][]int32{field.Triangles[k][:1], field.Triangles[k][:]} {
			var x complex128
			var f float64
			for _, n := range corners {
				x, f = x+field.Points[n]/complex(float64(len(corners)), 0), f+field.Folate[n]/float64(len(corners))
			}
			if want := truth(x); !(want < 0) {
				worst = max(worst, math.Abs(f-want)/(want+transport.Floor(1, b.spec.Diffusion)))
			}
		}
	}
	return worst
}

// Far from the cell a source's plume is s·E₁(r²/4Dt)/4πD, from its first step on.
func TestAPlumeIsRightAtEveryAge(t *testing.T) {
	const source = 20.03 + 0.4i
	for _, diffusion := range []float64{0.03, 1, 8} {
		b := newBench(t, Spec{Diffusion: diffusion, Refinement: 2}, resting{0}, receptor.Kinetics{}, source)
		for _, steps := range []int{1, 1, 3, 25} {
			b.run(steps)
			e := b.worstError(func(x complex128) float64 {
				if r2 := plane.Abs2(x - source); r2 >= coreRadius*coreRadius {
					return e1(r2/(4*diffusion*b.plumes.now)) / (4 * math.Pi * diffusion)
				}
				return -1
			})
			if t.Logf("D = %g, t = %.2f: %.2f%%", diffusion, b.plumes.now, 100*e); !(e < 0.02) {
				t.Fail()
			}
		}
		b.audit()
	}
}

// besselK is Kₙ(x) = ∫ exp(−x·cosh u)·cosh nu du.
func besselK(n, x float64) (sum float64) {
	const step = 0.1
	for u := step / 2; u < 6; u += step {
		sum += step * math.Exp(-x*math.Cosh(u)) * math.Cosh(n*u)
	}
	return sum
}

// What a round cell emits settles to s·K₀(qr)/(2πD·q·K₁(q)), with q² = decay/D.
func TestADecayingEmissionSettlesToTheBesselFunction(t *testing.T) {
	for _, decay := range []float64{10, 50, 1000} {
		b, q := newBench(t, Spec{Diffusion: 1, Emission: 1, Decay: decay, Refinement: 2}, resting{0}, receptor.Kinetics{}), math.Sqrt(decay)
		b.cycles(1)
		b.audit()
		e := b.worstError(func(x complex128) float64 { return besselK(0, q*cmplx.Abs(x)) / (2 * math.Pi * q * besselK(1, q)) })
		if t.Logf("decay %g: %.2f%%", decay, 100*e); !(e < 0.02 && math.Abs(b.Dissolved()*decay/-math.Expm1(-decay)-1) < 1e-3) {
			t.Errorf("with a decay of %g, %g is left", decay, b.Dissolved())
		}
	}
}

// The receptors must keep pace with a young plume, however fast they turn over, and however near its source is.
func TestReceptorsFollowAYoungPlume(t *testing.T) {
	for _, exact := range []reference.PointSource{
		{Distance: 1.03, Diffusion: 1, Binding: 1, Degradation: 0.2},
		{Distance: 1.5, Diffusion: 1, Binding: 100, Degradation: 300},
		{Distance: 4, Diffusion: 100, Binding: 1, Degradation: 30},
	} {
		kinetics := receptor.Kinetics{Binding: exact.Binding, Degradation: exact.Degradation}
		b := newBench(t, Spec{Diffusion: exact.Diffusion, Refinement: 2}, resting{0}, kinetics, cmplx.Rect(exact.Distance, 0.1))
		b.rate = reference.WeakSource
		for range 3 {
			b.run(1)
			var c reference.Case
			for k := range c.Bound {
				c.Bound[k] = b.rate * exact.Bound(b.plumes.now, float64(k)*math.Pi/2-0.1)
			}
			if e := c.Error(b.bound()); !(e < 0.02) {
				t.Errorf("%+v: at %g, R = %v, want %v", exact, b.plumes.now, b.bound(), c.Bound)
			}
		}
	}
}

func TestOnlyADraftTakesALayerTooThinToResolve(t *testing.T) {
	for _, diffusion := range []float64{1e-6, 2e-4} {
		for refinement, refused := range map[int]bool{1: false, 2: true} {
			b := newBench(t, Spec{Diffusion: diffusion, Refinement: refinement, Background: transport.Background{Level: 1}}, resting{0}, receptor.Kinetics{Binding: 1})
			if _, err := b.Advance(b.mover.steps()[0], b.membranes); (err != nil) != refused {
				t.Errorf("D = %g at refinement %d: %v", diffusion, refinement, err)
			}
		}
	}
}
