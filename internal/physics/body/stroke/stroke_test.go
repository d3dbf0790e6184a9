package stroke

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func randomShape(rng *rand.Rand) Shape {
	s := Stroke{Amplitude: 0.55589 * math.Sqrt(rng.Float64()), PolarizationTime: 0.1}
	ticks := s.Ticks()
	tick := ticks[rng.IntN(len(ticks))]
	return s.At(tick.Phase, tick.At(rng.Float64())).Shape
}

func outline(s Shape, n int) []complex128 {
	points := make([]complex128, n)
	for k := range points {
		points[k] = s.Map(cmplx.Rect(1, 2*math.Pi*float64(k)/float64(n)))
	}
	return points
}

func TestAreaIsConserved(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		points, area := outline(randomShape(rng), 4000), 0.0
		for k, p := range points {
			area += imag(cmplx.Conj(p)*points[(k+1)%len(points)]) / 2
		}
		if !(math.Abs(area-math.Pi) <= 2e-5) {
			t.Fatalf("area %v", area)
		}
	}
}

func TestInvertUndoesMapFromAnyGuess(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 20000 {
		s := randomShape(rng)
		zeta := cmplx.Rect(1+math.Pow(10, 10*rng.Float64()-6), 7*rng.Float64())
		guess := cmplx.Rect(3*rng.Float64(), 7*rng.Float64())
		for _, got := range []complex128{s.Invert(s.Map(zeta)), s.InvertNear(s.Map(zeta), guess)} {
			if !(cmplx.Abs(got-zeta) < 1e-10*cmplx.Abs(zeta)) {
				t.Fatalf("%+v: got %v for %v", s, got, zeta)
			}
		}
	}
}

func TestInvertTellsInsideFromOutside(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 1000 {
		s, x := randomShape(rng), complex(4*rng.Float64()-2, 4*rng.Float64()-2)
		if trial < 10 {
			x = 0
		}
		points, winding, nearest := outline(s, 500), 0.0, math.Inf(1)
		for k, p := range points {
			winding += cmplx.Phase((points[(k+1)%len(points)] - x) / (p - x))
			nearest = min(nearest, cmplx.Abs(p-x))
		}
		if inside := cmplx.Abs(s.Invert(x)) < 1; !(nearest <= 0.02) && inside != (winding > 1) {
			t.Fatalf("%+v: inside(%v) = %v", s, x, inside)
		}
	}
}

func TestWithinAgreesWithDenseSampling(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		s := randomShape(rng)
		x, gap := s.Map(cmplx.Rect(1.1+rng.Float64(), 7*rng.Float64())), math.Inf(1)
		for _, p := range outline(s, 20000) {
			gap = min(gap, cmplx.Abs(p-x))
		}
		if !s.Within(x, gap+1e-9) || s.Within(x, gap-1e-5) {
			t.Fatalf("%+v: %v is %v away", s, x, gap)
		}
	}
}

func TestTicksTileTheCycleAndEndOnEachPhase(t *testing.T) {
	for _, p := range []float64{1e-6, 0.0137, 0.1, 1.0 / 3, 0.499999} {
		ends := map[Phase]float64{}
		reached := 0.0
		for _, tick := range (Stroke{Amplitude: 0.4, PolarizationTime: p}).Ticks() {
			if tick.Start != reached || !(tick.Duration() > 0) || !(tick.Duration() <= 0.05+1e-9) {
				t.Fatalf("P = %v: %+v follows %v", p, tick, reached)
			}
			reached, ends[tick.Phase] = tick.End, tick.End
		}
		if ends[Polarize] != p || ends[Swim] != 1-p || ends[Relax] != 1 {
			t.Errorf("P = %v: phases end at %v", p, ends)
		}
	}
}
