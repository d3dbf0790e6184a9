package exact

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// swimTo advances a resting swimmer to a time of its cycle.
func swimTo(w *Swimmer, time float64, tracers []world.Place) {
	for k, span := range w.Ticks() {
		if span.End = min(span.End, time); span.End > span.Start {
			w.Advance(k, span, tracers)
		}
	}
}

// The references in the next two tests were computed in 30-digit arithmetic, apart from this code.

func TestDisplacementPerCycle(t *testing.T) {
	for eta, want := range map[float64]float64{0.2: 0.121487700912, 0.3: 0.262841819355, 0.5: 0.655550630587} {
		for _, p := range []float64{0.1, 0.0123, 0.47} {
			w := NewSwimmer(stroke.Stroke{Amplitude: eta, PolarizationTime: p}, 0)
			swimTo(w, 1, nil)
			if !(cmplx.Abs(w.Centre()-complex(want, 0)) <= 1e-10) {
				t.Errorf("η = %v, P = %v: moved %v, want %v", eta, p, w.Centre(), want)
			}
		}
	}
}

func TestVelocityReferences(t *testing.T) {
	for _, c := range []struct {
		time float64
		x, u complex128
	}{
		{0.05, 2 + 1i, 1.341387168 + 0.470384409i},
		{0.2, 1.5, -3.155339750},
		{0.2, -0.5 + 1.25i, 0.436743464 + 0.073115408i},
		{0.65, -1.5i, -0.202398873 + 2.459949995i},
		{0.65, 10 + 5i, 0.227364126 + 0.121600657i},
	} {
		w := NewSwimmer(stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 0)
		swimTo(w, c.time, nil)
		if got := w.Velocity(w.Locate(w.Centre() + c.x)); !(cmplx.Abs(got-c.u) < 1e-8) {
			t.Errorf("u(%v, %v) = %v, want %v", c.x, c.time, got, c.u)
		}
	}
}

// randomSwimmer returns a maker of one random swimmer, far from the origin, at times near a
// random one.
func randomSwimmer(rng *rand.Rand) func(delay float64) *Swimmer {
	s := stroke.Stroke{Amplitude: 0.55 * rng.Float64(), PolarizationTime: 0.05 + 0.35*rng.Float64()}
	heading, start := 7*rng.Float64(), cmplx.Rect(1000, 7*rng.Float64())
	ticks := s.Ticks()
	time := ticks[rng.IntN(len(ticks))].At(0.1 + 0.8*rng.Float64())
	return func(delay float64) *Swimmer {
		w := NewSwimmer(s, heading)
		w.centre = start
		swimTo(w, time+delay, nil)
		return w
	}
}

func TestNoSlip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		const dt = 2e-6
		at, sigma := randomSwimmer(rng), cmplx.Rect(1, 7*rng.Float64())
		membrane := (at(dt).At(sigma).X - at(-dt).At(sigma).X) / (2 * dt)
		w := at(0)
		if fluid := w.Velocity(w.Locate(w.At(sigma).X)); !(cmplx.Abs(fluid-membrane) < 1e-6) {
			t.Fatalf("%+v: fluid %v, membrane %v", w.stroke, fluid, membrane)
		}
	}
}

func TestNoDivergenceAndHarmonicVorticity(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		w := randomSwimmer(rng)(0)
		// Around a small circle ∮ conj(u) dz is circulation + i·flux.
		loop := func(centre complex128) (sum complex128) {
			const n, radius = 32, 0.01
			for k := range n {
				out := cmplx.Rect(radius, 2*math.Pi*float64(k)/n)
				sum += cmplx.Conj(w.Velocity(w.Locate(centre+out))) * 1i * out * 2 / (n * radius * radius)
			}
			return sum
		}
		x := w.At(cmplx.Rect(1.5+5*rng.Float64(), 7*rng.Float64())).X
		if divergence := imag(loop(x)); !(math.Abs(divergence) < 1e-8) {
			t.Fatalf("%+v: divergence %v", w.stroke, divergence)
		}
		// Stokes' equation makes the vorticity equal its mean over any circle.
		var mean float64
		for k := range 16 {
			mean += real(loop(x+cmplx.Rect(0.03, 2*math.Pi*float64(k)/16))) / 16
		}
		if vorticity := real(loop(x)); !(math.Abs(mean-vorticity) < 1e-7) {
			t.Fatalf("%+v: vorticity %v, mean around it %v", w.stroke, vorticity, mean)
		}
	}
}

// Tracers move in the ζ plane. Small steps of the lab velocity must find the same path.
func TestTracersFollowTheVelocity(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 40 {
		s := stroke.Stroke{Amplitude: 0.55589 * math.Sqrt(rng.Float64()), PolarizationTime: 0.01 + 0.48*rng.Float64()}
		heading, x := 7*rng.Float64(), cmplx.Rect(2+4*rng.Float64(), 7*rng.Float64())
		w := NewSwimmer(s, heading)
		tracers := []world.Place{w.Locate(x)}
		swimTo(w, 1, tracers)

		w = NewSwimmer(s, heading)
		for k, tick := range w.Ticks() {
			const parts = 200
			for j := range parts {
				span := tick.Part(j, parts)
				w.pose = At(s, span.Phase, span.Start)
				half := w.Velocity(w.Locate(x)) * complex(span.Duration()/2, 0)
				w.Advance(k, span.Part(0, 2), nil)
				x += w.Velocity(w.Locate(x+half)) * complex(span.Duration(), 0)
				w.Advance(k, span.Part(1, 2), nil)
			}
		}
		if miss := cmplx.Abs(tracers[0].X - x); !(miss < 1e-4) {
			t.Errorf("%+v: off by %v after a cycle", s, miss)
		}
	}
}

func TestGradientMatchesDifferencesInTheLab(t *testing.T) {
	w := NewSwimmer(stroke.Stroke{Amplitude: 0.4, PolarizationTime: 0.1}, 0.8)
	for k, tick := range w.Ticks()[:7] {
		w.Advance(k, tick, nil)
	}
	for _, x := range []complex128{2 + 1i, -1.8i, -6 + 3i} {
		spin, strain := w.Gradient(w.Locate(x))
		for _, dx := range []complex128{1e-5, 1e-5i} {
			want := (w.Velocity(w.Locate(x+dx)) - w.Velocity(w.Locate(x-dx))) / 2
			if got := complex(0, spin)*dx + strain*cmplx.Conj(dx); !(cmplx.Abs(got-want) <= 1e-5*cmplx.Abs(want)) {
				t.Errorf("at %v along %v: %v, want %v", x, dx, got, want)
			}
		}
	}
}
