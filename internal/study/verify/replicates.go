package verify

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/stats"
)

// Replicates compares hunts with all their randomness between resolutions, on the same seeds.
type Replicates struct {
	Hunts  int        `json:"hunts"`  // at each resolution
	Levels []Outcomes `json:"levels"` // the last is the one that the others are compared with
	Differ bool       `json:"differ"` // whether any measure does
}

// Outcomes is what the hunts gave at one resolution. A measure that too few of them have is nil.
type Outcomes struct {
	Quality          string   `json:"quality"`
	Caught           *Measure `json:"caught"`     // the fraction of hunts
	CatchTime        *Measure `json:"catch_time"` // their mean, in which a miss counts as the time limit
	ChemotacticIndex *Measure `json:"chemotactic_index"`
	Stuck            *Measure `json:"stuck,omitempty"` // the fraction of hunts, if any at any resolution was
}

// Measure is a value with its 95% interval.
type Measure struct {
	Interval
	// Difference is from the finest level, over the seeds that have the measure in both. The intervals
	// of all the differences hold together with 95% confidence.
	Difference *Interval `json:"difference"`
	Differs    bool      `json:"differs"` // that interval leaves out 0
}

// Interval is an estimate and its bounds.
type Interval struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// Compare runs hunts at each resolution up to one finer than the scenario's, with a sweep's seeds.
// It tells progress how many are done, from one goroutine at a time.
func Compare(ctx context.Context, s scenario.Scenario, hunts, workers int, progress func(done, total int)) (*Replicates, error) {
	steps, err := ladderOf(s)
	if err != nil {
		return nil, err
	}
	rungs, plan := steps.rungs[:steps.needed()], scenario.Plan{Scenario: s, Replicates: hunts}
	results := make([][]engine.Result, len(rungs))
	for k := range results {
		results[k] = make([]engine.Result, hunts)
	}
	caches := make([]engine.Cache, len(rungs))
	var mutex sync.Mutex
	done, total := 0, hunts*len(rungs)
	// The resolutions take turns, so that the pace is even and the time left can be told.
	err = parallel.Each(ctx, workers, parallel.Range(total), func(ctx context.Context, run int) error {
		k, replicate := run%len(rungs), run/len(rungs)
		hunt := rungs[k].apply(s)
		hunt.Seed = plan.Seed(replicate)
		result, err := caches[k].Run(ctx, hunt)
		if err != nil {
			return fmt.Errorf("the hunt with %s = %s and seed %d: %w", steps.key, rungs[k].name, hunt.Seed, err)
		}
		result.Bacteria = nil
		results[k][replicate] = result
		mutex.Lock()
		defer mutex.Unlock()
		done++
		progress(done, total)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return compareResults(rungs, results, float64(s.Cycles)), nil
}

func compareResults(rungs []rung, results [][]engine.Result, limit float64) *Replicates {
	occurs := func(outcome engine.Outcome) bool {
		return slices.ContainsFunc(slices.Concat(results...), func(r engine.Result) bool { return r.Outcome == outcome })
	}
	catchTime := func(r engine.Result) float64 {
		if r.Outcome != engine.Caught {
			return limit
		}
		return r.Time
	}
	measures := 3
	sticks := occurs(engine.Stuck)
	if sticks {
		measures++
	}
	top := len(rungs) - 1
	risk := 0.05 / float64(measures*top) // Bonferroni's share for each difference
	r := &Replicates{Hunts: len(results[top])}
	for k, own := range results {
		finest := results[top]
		if k == top {
			finest = nil
		}
		level := Outcomes{rungs[k].name, rateOf(engine.Caught, own, finest, risk), nil, meanOf(index, own, finest, risk), nil}
		if occurs(engine.Caught) {
			level.CatchTime = meanOf(catchTime, own, finest, risk)
		}
		if sticks {
			level.Stuck = rateOf(engine.Stuck, own, finest, risk)
		}
		for _, m := range []*Measure{level.Caught, level.CatchTime, level.ChemotacticIndex, level.Stuck} {
			if m != nil && m.Difference != nil {
				m.Differs = m.Difference.Low > roundOff || m.Difference.High < -roundOff
				r.Differ = r.Differ || m.Differs
			}
		}
		r.Levels = append(r.Levels, level)
	}
	return r
}

// rateOf an outcome has Wilson's interval, and its difference has Bonett and Price's for paired proportions.
func rateOf(outcome engine.Outcome, own, finest []engine.Result, risk float64) *Measure {
	var count int
	var gained, lost float64
	for k, r := range own {
		here, there := r.Outcome == outcome, finest != nil && finest[k].Outcome == outcome
		switch {
		case here && !there:
			gained++
		case there && !here:
			lost++
		}
		if here {
			count++
		}
	}
	rate, n := stats.Wilson(count, len(own)), float64(len(own))
	m := &Measure{Interval: Interval{rate.Value, rate.Low, rate.High}}
	if finest != nil {
		up, down := (gained+1)/(n+2), (lost+1)/(n+2)
		margin := distuv.UnitNormal.Quantile(1-risk/2) * math.Sqrt((up+down-(up-down)*(up-down))/(n+2))
		m.Difference = &Interval{(gained - lost) / n, max(-1, up-down-margin), min(1, up-down+margin)}
	}
	return m
}

// index pools several cells.
func index(r engine.Result) float64 {
	return *cmp.Or(r.PooledIndex, r.ChemotacticIndex, new(math.NaN()))
}

// meanOf averages a value, which is NaN for a hunt that has none.
func meanOf(value func(engine.Result) float64, own, finest []engine.Result, risk float64) *Measure {
	var values, differences []float64
	for k, r := range own {
		values = append(values, value(r))
		if finest != nil {
			differences = append(differences, value(r)-value(finest[k]))
		}
	}
	mean := studentInterval(values, 0.05)
	if mean == nil {
		return nil
	}
	return &Measure{Interval: *mean, Difference: studentInterval(differences, risk)}
}

// studentInterval is for the mean of the values that are numbers, and nil if there are fewer than two.
func studentInterval(values []float64, risk float64) *Interval {
	if values = slices.DeleteFunc(values, math.IsNaN); len(values) < 2 {
		return nil
	}
	var spread stats.Mean
	var sum float64
	for _, x := range values {
		spread.Add(x)
		sum += x
	}
	n := float64(len(values))
	margin := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(1-risk/2) * spread.StandardError()
	return &Interval{sum / n, sum/n - margin, sum/n + margin}
}
