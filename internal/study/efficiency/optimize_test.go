package efficiency

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/laurent"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

func TestTheOptimum(t *testing.T) {
	ceiling := 229.0 * 1.01 // The two-mode reference was found apart from this program.
	for modes := 2; modes <= 3; modes++ {
		found, err := Optimize(t.Context(), modes, func(int) {})
		if err != nil || len(found) != modes {
			t.Fatalf("%v, %v", found, err)
		}
		s := stroke.Stroke{PolarizationTime: 0.1, Modes: found}
		m := Measure(s)
		if !(m.Displacement > 0 && *m.Cost <= ceiling) {
			t.Errorf("%d modes move %v at a cost of %v, want under %v", modes, m.Displacement, *m.Cost, ceiling)
		}
		if time, crosses := polygonsCross(s, 401, 1009); crosses {
			t.Errorf("%d modes cross at time %v", modes, time)
		}
		ceiling = 0.99 * *m.Cost
	}
}

// polygonsCross shares neither its method nor its samples with the search.
func polygonsCross(s stroke.Stroke, times, corners int) (time float64, crosses bool) {
	for _, phase := range []stroke.Interval{{Phase: stroke.Polarize, End: s.PolarizationTime}, swimPhase(s)} {
		for k := range times {
			if time = phase.Part(k, times).End; laurent.PolygonCrosses(s.At(phase.Phase, time).Laurent().Outline(corners)) {
				return time, true
			}
		}
	}
	return 0, false
}

func TestOptimizeRefusesAndStops(t *testing.T) {
	for _, modes := range []int{FewestModes - 1, MostModes + 1} {
		if _, err := Optimize(t.Context(), modes, func(int) {}); err == nil {
			t.Errorf("%d modes were accepted", modes)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Optimize(ctx, MostModes, func(int) {}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestTheObjectiveMatchesTheGeneralSolverAndItsOwnDifferences(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for modes := FewestModes; modes <= MostModes; modes++ {
		s, o := newSeries(modes, 2), newObjective(modes, 2, 64, 5)
		for i := range s.x {
			s.x[i] = math.Round(2e4*rng.NormFloat64()/float64(modes*modes)) * 1e-5 // whole in six decimals when halved
		}
		gradient, unused := make([]float64, len(s.x)), make([]float64, len(s.x))
		for math.IsInf(o.evaluate(s.x, unused), 1) {
			for i, x := range s.x {
				s.x[i] = math.Round(5e4*x) * 1e-5
			}
		}
		want := *Measure(stroke.Stroke{PolarizationTime: 0.1, Modes: s.startingAt(0, 1)}).Cost
		if got := math.Exp(o.evaluate(s.x, unused)); !(math.Abs(got/want-1) < 1e-9) {
			t.Errorf("%d modes: cost %v, want %v", modes, got, want)
		}
		o.weight = 3
		o.evaluate(s.x, gradient)
		for i, x := range s.x {
			const step = 1e-8
			s.x[i] = x + step
			above := o.evaluate(s.x, unused)
			s.x[i] = x - step
			below := o.evaluate(s.x, unused)
			s.x[i] = x
			if want := (above - below) / (2 * step); !(math.Abs(gradient[i]-want) < 1e-5*(1+math.Abs(want))) {
				t.Fatalf("%d modes, entry %d: slope %v, want %v", modes, i, gradient[i], want)
			}
		}
	}
}

func TestTheBarrierStandsWhereTheOutlineCrosses(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 40 {
		modes := FewestModes + rng.IntN(MostModes-1)
		ray, exact := make([]float64, modes), newChords(modes, 256, 1)
		for n := range ray {
			ray[n] = rng.NormFloat64() / float64(n+1)
		}
		shape := func(size float64) (c vector, m laurent.Map) {
			for n, x := range ray {
				c[n+1], m.C = size*x, append(m.C, complex(size*x, 0))
			}
			m.R = radius(modes, &c)
			return c, m
		}
		size := 0.01
		for ; size < 100; size *= 1.01 {
			c, _ := shape(size)
			if _, _, isClear := exact.barrier(&c); !isClear {
				break
			}
		}
		_, inside := shape(size / 1.01)
		_, outside := shape(size * 1.01)
		if laurent.PolygonCrosses(inside.Outline(4001)) || !(size >= 100) && !laurent.PolygonCrosses(outside.Outline(4001)) {
			t.Errorf("%v × %v", size, ray)
		}
	}
}
