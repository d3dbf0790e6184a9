package laurent

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

func randomSeries(rng *rand.Rand, n int, size float64) []complex128 {
	c := make([]complex128, n)
	for k := range c {
		c[k] = cmplx.Rect(size*rng.Float64()/float64(k+1), 2*math.Pi*rng.Float64())
	}
	return c
}

func randomFlow(t *testing.T, rng *rand.Rand) (*Flow, Motion) {
	modes := rng.IntN(9)
	motion := Motion{randomSeries(rng, rng.IntN(6), 1), randomSeries(rng, rng.IntN(12), 1)}
	f, err := Solve(Map{1.1, randomSeries(rng, modes, 1/float64(modes))}, motion)
	if err != nil {
		t.Fatal(err)
	}
	return f, motion
}

func TestTheFluidSticksToTheMembrane(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		f, motion := randomFlow(t, rng)
		sigma := cmplx.Rect(1, 7*rng.Float64())
		w, _ := f.At(sigma)
		want := f.Translation + complex(0, f.Rotation)*w
		for k, v := range motion.Outer {
			want += v * cmplx.Pow(sigma, complex(float64(k), 0))
		}
		for k, v := range motion.Inner {
			want += v * cmplx.Pow(sigma, complex(-float64(k+1), 0))
		}
		if got := f.Velocity(sigma); !(cmplx.Abs(got-want) < 1e-12) || !(cmplx.Abs(f.Velocity(1e9*sigma)) < 1e-8) {
			t.Fatalf("%+v: %v, want %v", f, got, want)
		}
	}
}

// gradient is ∂u/∂z and ∂u/∂z̄, by differences.
func (f *Flow) gradient(zeta complex128) (turning, strain complex128) {
	d := 1e-5 * zeta
	_, slope := f.At(zeta)
	out, around := f.Velocity(zeta+d)-f.Velocity(zeta-d), 1i*(f.Velocity(zeta+1i*d)-f.Velocity(zeta-1i*d))
	return (out - around) / (4 * d * slope), (out + around) / cmplx.Conj(4*d*slope)
}

// The power must equal the dissipation, 4∫|∂u/∂z̄|² dA, and a body under no torque leaves no mean swirl.
func TestPowerIsTheDissipationAndThereIsNoTorque(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 5 {
		f, _ := randomFlow(t, rng)
		const rays, rings = 128, 400
		var dissipation, swirl float64
		for k := range rays {
			sigma := cmplx.Rect(1, 2*math.Pi*float64(k)/rays)
			for j := range rings {
				x := (float64(j) + 0.5) / rings
				q := 1 - x*x // 1/|ζ|, crowded toward the membrane
				zeta := sigma / complex(q, 0)
				_, slope := f.At(zeta)
				turning, strain := f.gradient(zeta)
				if !(math.Abs(real(turning)) <= 1e-6) {
					t.Fatalf("a divergence of %v", 2*real(turning))
				}
				dissipation += 4 * math.Pow(cmplx.Abs(strain*slope), 2) / (q * q * q) * 2 * x / rings * 2 * math.Pi / rays
			}
			swirl += 1e5 * imag(f.Velocity(1e5*sigma)/sigma) / rays
		}
		if !(math.Abs(dissipation-f.Power()) <= 1e-4*f.Power()+1e-9) || !(math.Abs(swirl) <= 1e-6) {
			t.Errorf("power %v, dissipation %v, swirl %v", f.Power(), dissipation, swirl)
		}
	}
}

// A membrane that moves rigidly only moves the frame back, and stirs nothing.
func TestRigidMotionIsUndone(t *testing.T) {
	m := Map{1.2, randomSeries(rand.New(rand.NewPCG(3, 3)), 7, 0.15)}
	motion := Motion{Outer: []complex128{2 - 1i, 0.7i * 1.2}}
	for _, c := range m.C {
		motion.Inner = append(motion.Inner, 0.7i*c)
	}
	f, err := Solve(m, motion)
	if err != nil || !(cmplx.Abs(f.Translation+2-1i)+math.Abs(f.Rotation+0.7)+cmplx.Abs(f.Velocity(1.5i))+math.Abs(f.Power()) <= 1e-13) {
		t.Errorf("%+v, %v", f, err)
	}
}

func TestInvert(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		m := Map{1, randomSeries(rng, 6, 0.16)}
		zeta := cmplx.Rect(1+3*math.Pow(rng.Float64(), 4), 7*rng.Float64())
		if x, _ := m.At(zeta); !(cmplx.Abs(m.Invert(x)-zeta) <= 1e-10) || !(cmplx.Abs(m.Invert(0)) < 1) {
			t.Fatalf("%+v: %v, want %v", m, m.Invert(x), zeta)
		}
	}
}

func TestCrosses(t *testing.T) {
	for _, c := range []struct {
		m    Map
		want bool
	}{
		{Map{1, []complex128{0.99}}, false}, {Map{1, []complex128{1.01}}, true}, // an ellipse, and one inside out
		{Map{1, []complex128{0, 0.499i}}, false}, {Map{1, []complex128{0, 0.502i}}, true}, // a deltoid's cusps become loops
		{Map{1, []complex128{0.6, 0, 0.15}}, true}, {Map{1, []complex128{0.7, 0, -0.2}}, false},
	} {
		if c.m.Crosses() != c.want {
			t.Errorf("%+v", c)
		}
	}
}

func TestPolygonCrossesAgreesWithEveryPairOfSides(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	outcomes := map[bool]int{}
	for range 400 {
		points := Map{1, randomSeries(rng, 7, 0.45)}.Outline(5 + rng.IntN(150))
		want, n := false, len(points)
		for i := range n {
			for j := i + 2; j < n && (j+1)%n != i; j++ {
				a, along, p, across := points[i], points[i+1]-points[i], points[j], points[(j+1)%n]-points[j]
				s, u := plane.Cross(p-a, across)/plane.Cross(along, across), plane.Cross(p-a, along)/plane.Cross(along, across)
				want = want || s > 0 && s < 1 && u > 0 && u < 1
			}
		}
		if outcomes[want]++; PolygonCrosses(points) != want {
			t.Fatalf("%v: want %v", points, want)
		}
	}
	if min(outcomes[true], outcomes[false]) < 40 {
		t.Errorf("too few of one kind: %v", outcomes)
	}
}

func TestAPentagramCrossesItself(t *testing.T) {
	var points []complex128
	for k := range 5 {
		points = append(points, cmplx.Rect(1, 4*math.Pi*float64(k)/5))
	}
	if !PolygonCrosses(points) {
		t.Error("it was taken to go round once")
	}
}
