package exact

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

func displacement(s stroke.Stroke) float64 {
	w := NewSwimmer(s, 0)
	for k, tick := range w.Ticks() {
		w.Advance(k, tick, nil)
	}
	return real(w.Centre())
}

// A third mode of zero sends the paper's stroke through the general solver.
func TestTheGeneralSolverMatchesTheClosedForm(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 200 {
		eta := 0.55 * rng.Float64()
		closed := stroke.Stroke{Amplitude: eta, PolarizationTime: 0.13}
		general := stroke.Stroke{PolarizationTime: 0.13, Modes: []stroke.Mode{{Cos: []float64{eta}}, {Sin: []float64{-eta}}, {}}}
		tick := closed.Ticks()[rng.IntN(20)]
		time, zeta := tick.At(rng.Float64()), cmplx.Rect(math.Exp(8*math.Pow(rng.Float64(), 3)), 7*rng.Float64())
		a, b := At(closed, tick.Phase, time), At(general, tick.Phase, time)
		miss := cmplx.Abs(Velocity(&a, zeta)-Velocity(&b, zeta)) + math.Abs(Speed(&a)-Speed(&b)) + math.Abs(Power(&a)-Power(&b)) +
			cmplx.Abs(Drift(&a, zeta)-Drift(&b, zeta))
		if b.solved == nil || !(miss < 1e-10) {
			t.Fatalf("η = %v, t = %v, ζ = %v: off by %v", eta, time, zeta, miss)
		}
	}
}

// The references were worked out apart from this program.
func TestThreeModeAndPowerReferences(t *testing.T) {
	modes := []stroke.Mode{{Cos: []float64{0.15}}, {Sin: []float64{-0.15}}, {Cos: []float64{-0.1}}}
	for _, p := range []float64{0.1, 0.01, 0.37} { // Timing does not matter.
		if got := displacement(stroke.Stroke{PolarizationTime: p, Modes: modes}); !(math.Abs(got-0.1611997651) <= 1e-10) {
			t.Errorf("P = %v: %.11f", p, got)
		}
	}
	const samples = 64
	var power float64
	for k := range samples {
		instant := At(stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, stroke.Swim, 0.1+0.8*float64(k)/samples)
		power += Power(&instant) / samples
	}
	if got := power * 0.8 * 0.8; !(math.Abs(got-67.416) <= 5e-4) {
		t.Errorf("energy × duration = %v", got)
	}
}

func TestAReciprocalStrokeGoesNowhereAndTheFluidSticks(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 20 {
		s := stroke.Stroke{PolarizationTime: 0.05 + 0.3*rng.Float64(), Modes: make([]stroke.Mode, 3+rng.IntN(4))}
		for n := range s.Modes {
			draw := func() float64 { return 0.04 * rng.NormFloat64() / float64(n+1) }
			s.Modes[n] = stroke.Mode{Mean: draw(), Cos: []float64{draw(), draw()}} // even in time, so it retraces itself
		}
		if got := displacement(s); !(math.Abs(got) <= 1e-13) {
			t.Errorf("%+v moves %v", s, got)
		}
		const dt = 1e-6
		at, before, after, sigma := At(s, stroke.Swim, 0.4), s.At(stroke.Swim, 0.4-dt), s.At(stroke.Swim, 0.4+dt), cmplx.Rect(1, 7*rng.Float64())
		if want := complex(Speed(&at), 0) + (after.Map(sigma)-before.Map(sigma))/(2*dt); !(cmplx.Abs(Velocity(&at, sigma)-want) <= 1e-8) {
			t.Errorf("the fluid moves at %v, and the membrane at %v", Velocity(&at, sigma), want)
		}
	}
}
