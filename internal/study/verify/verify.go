// Package verify estimates the numerical error of a scenario, by repeating one hunt on finer grids
// and by comparing many hunts between grids.
package verify

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// Tolerance is the error within which a resolution is good enough.
const Tolerance = 0.01

// Report is the answer to "can I trust this scenario?". Errors are fractions: the largest difference
// in R at the four lab angles over the largest R there, for the worst cell and time of those that are judged.
type Report struct {
	Key     string `json:"key"`     // that was refined
	Quality string `json:"quality"` // the scenario's value of it
	// Error is that of the scenario's resolution, and nil if there is no signal.
	Error *float64 `json:"error"`
	// PathError is [Level.PathError] at that resolution, for living cells that travel, with or without a signal.
	PathError *float64 `json:"path_error,omitempty"`
	// Order is log₂ of the ratio of the last two changes in R, and nil if there are not two.
	Order *float64 `json:"order"`
	// Cheapest is within [Tolerance], as is every finer level. It is nil if none is.
	Cheapest *string `json:"cheapest"`
	Levels   []Level `json:"levels"`
	// Judged is nil if there is no signal.
	Judged     *Judged     `json:"judged"`
	Frozen     []string    `json:"frozen"`
	Notes      []string    `json:"notes"`
	Replicates *Replicates `json:"replicates,omitempty"`
}

// Level is the error at one resolution.
type Level struct {
	Quality string  `json:"quality"`
	Error   float64 `json:"error"`
	// ErrorAtEnd is for the last moment of the hunt, and nil if the signal has gone by then.
	ErrorAtEnd *float64 `json:"error_at_end"`
	// Extrapolated marks the finest level, which has none to be compared with.
	Extrapolated bool `json:"extrapolated"`
	// PathError is the farthest that a cell is from its place at the finest level, in radii. Only walls,
	// other cells, stirring and living membranes make paths depend on the resolution, so it is nil without them, and for that level.
	PathError *float64 `json:"path_error,omitempty"`
}

// Judged says when R was compared.
type Judged struct {
	Times   int     `json:"times"`
	From    float64 `json:"from"`
	To      float64 `json:"to"`
	Worst   float64 `json:"worst"` // the time of [Report.Error]
	Highest float64 `json:"highest_bound"`
}

// Watcher is told before each hunt of its name, its most cycles, and its likely cost (0 if that is
// not known). It returns an observer for the hunt, and a function to call after it.
type Watcher func(name string, cycles int, forecast time.Duration) (engine.Observer, func())

// Estimate repeats a scenario's hunt at coarser and finer resolutions. The watcher may be nil.
func Estimate(ctx context.Context, s scenario.Scenario, watch Watcher) (Report, error) {
	steps, err := ladderOf(s)
	if err != nil {
		return Report{}, err
	}
	hunt, err := freeze(ctx, s, watch)
	if err != nil {
		return Report{}, err
	}
	var report Report
	var traces []trace
	for k, rung := range steps.rungs {
		if k >= steps.needed() && (settled(report) || stirs(s) || scenario.CostWarning(rung.apply(s)) != "") {
			break
		}
		var forecast time.Duration
		if k > 0 {
			forecast = time.Duration(steps.growth(s, k) * float64(traces[k-1].took))
		}
		t, err := hunt.replay(ctx, rung, forecast)
		if err != nil {
			return Report{}, fmt.Errorf("at %s = %s: %w", steps.key, rung.name, err)
		}
		if traces = append(traces, t); len(traces) >= steps.needed() {
			report = assess(s, steps, traces)
		}
	}
	report.Frozen = hunt.frozen
	return report, nil
}

func stirs(s scenario.Scenario) bool { return s.Bacteria.Dipole != 0 }

// settled reports whether one more level would add nothing: the changes in R are negligible, or they
// shrink and leave no doubt that the finest level is good enough.
func settled(r Report) bool {
	if r.Error == nil {
		return true
	}
	finest := r.Levels[len(r.Levels)-1].Error
	return finest < Tolerance/1000 || r.Order != nil && *r.Order >= 1 && finest < Tolerance/2
}

// assess compares the traces of the ladder's first rungs.
func assess(s scenario.Scenario, steps ladder, traces []trace) Report {
	r := Report{Key: steps.key, Quality: steps.rungs[steps.own].name, Levels: []Level{}, Notes: []string{}}
	parted := keepCommonPart(traces)
	if !math.IsInf(parted, 1) {
		r.Notes = append(r.Notes, fmt.Sprintf("From time %.4g the bacteria meet different fates at different resolutions, so R is compared only before then.", parted))
	}
	r.Notes = append(r.Notes, stuckNotes(steps, traces)...)
	if isLiving(s) {
		r.addLivingPath(steps, traces)
	}
	if stirs(s) {
		r.Notes = append(r.Notes, "Bacteria that stir amplify small errors in each other's paths, and R's error includes those. "+
			"For a long or crowded hunt, compare statistics with --replicates.")
	}
	top := len(traces) - 1
	finest := traces[top].samples
	moments, highest := momentsThatMatter(s, finest)
	if moments == nil {
		why := "No folate reaches the cell, or too little for R to have an error worth estimating."
		if len(finest) == cellsIn(finest) && (!math.IsInf(parted, 1) || slices.ContainsFunc(traces, func(t trace) bool { return t.stuck != nil })) {
			why = "The runs share no time after the start, so R has no error to estimate."
		}
		r.Notes = append(r.Notes, why)
		return r
	}
	if top >= 2 {
		before, _ := worstError(traces[top-2].samples, traces[top-1].samples, moments)
		after, _ := worstError(traces[top-1].samples, finest, moments)
		if min(before, after) > roundOff {
			r.Order = new(math.Log2(before / after))
		}
	}
	limit := extrapolate(traces[top-1].samples, finest, r.Order)
	cells, times := cellsIn(finest), map[float64]bool{}
	for _, k := range moments {
		times[finest[k].time] = true
	}
	var ends []int
	for k := len(limit) - cells; k < len(limit); k++ {
		if limit[k].peak() > faded*highest {
			ends = append(ends, k)
		}
	}
	for k, t := range traces {
		worst, at := worstError(t.samples, limit, moments)
		level := Level{Quality: steps.rungs[k].name, Error: worst, Extrapolated: k == top}
		if ends != nil {
			atEnd, _ := worstError(t.samples, limit, ends)
			level.ErrorAtEnd = &atEnd
		}
		if k < top && (cells > 1 || isLiving(s) || stirs(s) || len(scenario.WallsOf(s).Loops) > 0) {
			level.PathError = new(pathError(t.samples, finest))
		}
		r.Levels = append(r.Levels, level)
		if k == steps.own {
			r.Error = &worst
			r.Judged = &Judged{len(times), finest[moments[0]].time, finest[moments[len(moments)-1]].time, finest[at].time, highest}
		}
	}
	for k := top; k >= 0 && r.Levels[k].Error <= Tolerance; k-- {
		r.Cheapest = new(r.Levels[k].Quality)
	}
	r.Notes = append(r.Notes, caveats(s, r)...)
	return r
}

// stuckNotes say when the hunt got stuck, and whether that depends on the resolution.
func stuckNotes(steps ladder, traces []trace) []string {
	var times []string
	first, same := traces[0].stuck, true
	for k, t := range traces {
		if t.stuck != nil {
			times = append(times, fmt.Sprintf("%.4g at %s", *t.stuck, steps.rungs[k].name))
		}
		same = same && first != nil && t.stuck != nil && math.Abs(*t.stuck-*first) < 1e-9
	}
	switch {
	case times == nil:
		return nil
	case same:
		return []string{fmt.Sprintf("A cell is stuck at time %.4g at every resolution, which ends the hunt.", *first)}
	case len(times) < len(traces):
		times = append(times, "and not at the others")
	}
	return []string{"A cell is stuck at time " + strings.Join(times, ", ") + ", so R is compared only at the times that all the runs share."}
}

func caveats(s scenario.Scenario, r Report) (notes []string) {
	finest := r.Levels[len(r.Levels)-1]
	if finest.Quality == r.Quality {
		notes = append(notes, "Nothing finer can be run, so the error is extrapolated from coarser runs and is only a rough guide.")
	}
	if r.Order != nil && *r.Order < 1 && finest.Error > Tolerance/10 {
		notes = append(notes, "The changes in R shrink slowly or not at all, so the true errors may be larger.")
	}
	if s.Cell.Steering == scenario.SteerByReceptors && !isLiving(s) && r.Judged.Highest < s.Receptors.Threshold {
		notes = append(notes, fmt.Sprintf("R reaches only %.2g, under receptors.threshold, so its error does not affect the cell's steering.", r.Judged.Highest))
	}
	if scenario.SolverOf(s) == scenario.SolverVoronoi {
		notes = append(notes, "The voronoi solver keeps folate in a closed tank. The effect of its edge is not part of this error.")
	}
	return notes
}
