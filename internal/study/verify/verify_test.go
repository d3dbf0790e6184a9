package verify

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func with(sets ...string) scenario.Scenario { return must(scenario.With(scenario.Default(), sets...)) }

func TestEstimateIsNearTheTrueError(t *testing.T) {
	for k, c := range reference.Distant() {
		c.Bound = reference.ExactBound(c.Scenario) // The table's five digits would limit the truth.
		t.Run(c.Name, func(t *testing.T) {
			if k > 0 {
				testenv.RequireTime(t)
			}
			truth := c.Error(must(engine.Run(t.Context(), c.Scenario)).Bound)
			report := must(Estimate(t.Context(), c.Scenario, nil))
			t.Logf("estimated %.3g, true %.3g, from %d levels", *report.Error, truth, len(report.Levels))
			if ratio := *report.Error / truth; !(ratio > 1.0/3 && ratio < 3) {
				t.Errorf("the estimate is %.3g times the true error", ratio)
			}
		})
	}
}

func TestEveryQualityRepeatsTheHunt(t *testing.T) {
	s := with("bacteria.distance=4", "cycles=200")
	want := must(engine.New(s))
	must(want.Run(t.Context()))
	if len(want.Events()) == 0 {
		t.Fatal("the hunt has no catch to repeat")
	}
	hunt := must(freeze(t.Context(), s, nil))
	for _, r := range must(ladderOf(s)).rungs[:2] {
		if got := must(hunt.replay(t.Context(), r, 0)).events; !math.IsInf(firstDifference(got, want.Events()), 1) {
			t.Errorf("at %s: %v, want %v", r.name, got, want.Events())
		}
	}
}

// madeUp is traces whose R is bound(cycle) with a relative error of flaw(cycle)/4^level.
func madeUp(bound, flaw []float64) []trace {
	traces := make([]trace, 3)
	for level := range traces {
		for cycle, r := range bound {
			r *= 1 + flaw[cycle]/math.Pow(4, float64(level))
			traces[level].samples = append(traces[level].samples, sample{time: float64(cycle), atRest: true, bound: [4]float64{r}})
		}
	}
	return traces
}

func TestHuntIsJudgedWhereTheCellSteers(t *testing.T) {
	s := with()
	r := assess(s, must(ladderOf(s)), madeUp([]float64{0, 1e-5, 0.002, 0.5}, []float64{0, 8, 0.08, 0.004}))
	if !(math.Abs(*r.Error-0.02) <= 1e-3) || !(math.Abs(*r.Order-2) <= 0.1) || r.Judged.Worst != 2 || *r.Cheapest != "fine" {
		t.Errorf("error %g at %g, order %g, cheapest %s", *r.Error, r.Judged.Worst, *r.Order, *r.Cheapest)
	}
}

func TestDifferentCatchIsNotAnError(t *testing.T) {
	s, traces := with(), madeUp([]float64{0, 0.1, 0.2, 0.3}, []float64{0, 0.004, 0.004, 4})
	traces[1].events = []engine.Event{{Time: 2.5, Outcome: engine.Caught}}
	if r := assess(s, must(ladderOf(s)), traces); !(math.Abs(*r.Error-0.001) <= 1e-4) || r.Judged.To != 2 || len(r.Notes) != 1 {
		t.Errorf("error %g up to time %g, notes %q", *r.Error, r.Judged.To, r.Notes)
	}
}

func TestSpacingIsRefined(t *testing.T) {
	var spacings []float64
	for _, r := range must(ladderOf(with("numerics.solver=voronoi", "numerics.spacing=1.5"))).rungs {
		spacings = append(spacings, r.numerics.Spacing)
	}
	if want := []float64{1.5, 0.75, 0.375}; !slices.Equal(spacings, want) { // 3 is not allowed.
		t.Errorf("got %v, want %v", spacings, want)
	}
}

func TestInterruption(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, estimating := Estimate(ctx, with(), nil)
	_, comparing := Compare(ctx, with(), 2, 1, func(int, int) {})
	if !errors.Is(estimating, context.Canceled) || !errors.Is(comparing, context.Canceled) {
		t.Errorf("got %v and %v", estimating, comparing)
	}
}

func TestPairingFindsASmallShift(t *testing.T) {
	results := make([][]engine.Result, 3)
	for k := range 20 {
		jitter := 0.2 * float64(k%2*2-1)
		for level, shift := range []float64{1 + jitter, jitter, 0} {
			results[level] = append(results[level], engine.Result{Outcome: engine.Caught, Time: 10*float64(k) + shift})
		}
	}
	for k := range 15 {
		results[0][k].Outcome = engine.Timeout
	}
	r := compareResults(make([]rung, 3), results, 200)
	coarse, middle := r.Levels[0], r.Levels[1]
	if !r.Differ || !coarse.Caught.Differs || !coarse.CatchTime.Differs || middle.Caught.Differs || middle.CatchTime.Differs {
		t.Errorf("coarse %+v %+v, middle %+v %+v", coarse.Caught, coarse.CatchTime, middle.Caught, middle.CatchTime)
	}
	if d := middle.Caught.Difference; !(d.Low <= -0.1) || !(d.High >= 0.1) {
		t.Errorf("20 hunts that agree cannot give an interval as narrow as %+v", d)
	}
}

func TestStudentInterval(t *testing.T) {
	// Tables give t = 2.776 for 4 degrees of freedom, and the standard error is √0.5.
	got := studentInterval([]float64{1, 2, math.NaN(), 3, 4, 5}, 0.05)
	if got.Value != 3 || !(math.Abs(got.High-3-2.776*math.Sqrt(0.5)) <= 1e-3) {
		t.Errorf("got %+v", got)
	}
}

func TestMissesLengthenTheCatchTimeAndCellsArePooled(t *testing.T) {
	quick := engine.Result{Outcome: engine.Caught, Time: 10, ChemotacticIndex: new(1.0), PooledIndex: new(0.5)}
	slow, missed := quick, quick
	slow.Time, missed.Outcome, missed.Time = 30, engine.Escaped, 5
	r := compareResults(make([]rung, 2), [][]engine.Result{{quick, quick, missed}, {quick, quick, slow}}, 40)
	if got := r.Levels[0]; got.CatchTime.Value != (10+10+40)/3 || !(got.CatchTime.Difference.Value > 0) || got.ChemotacticIndex.Value != 0.5 {
		t.Errorf("got a time of %+v and an index of %+v", got.CatchTime, got.ChemotacticIndex)
	}
	if r := compareResults(make([]rung, 2), [][]engine.Result{{missed, missed}, {missed, missed}}, 40); r.Levels[0].CatchTime != nil {
		t.Errorf("with no catch, got %+v", r.Levels[0].CatchTime)
	}
}
