package amoeba

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/parallel"
	"github.com/amoeba/amoeba/internal/scenario"
	"github.com/amoeba/amoeba/internal/stats"
)

// Study is a Scenario run Replicates times for each combination of the values in Vary. Its
// Validate method checks it, and its TOML method writes it as a file.
type Study = scenario.Study

// Axis is a Key to vary and its Values, each written as in a setting: "0.5", "against".
type Axis = scenario.Axis

// ParseStudy reads the contents of a study file, and then settings of the form "KEY=VALUE".
func ParseStudy(name string, data []byte, settings ...string) (Study, error) {
	return scenario.ParseStudy(name, data, scenario.StudyChanges{Set: settings})
}

// Group is the hunts of one combination of values.
type Group struct {
	Values  []string // one for each axis
	Seeds   []int64  // one for each replicate, the same in every group
	Results []Result // likewise; that of a hunt that failed has no Outcome
}

// RunStudy runs a study in memory on some goroutines; 0 workers means one for each core. The
// results do not depend on that number, and are those of the sweep command. If a hunt fails or the
// context ends, the error comes with the results of the hunts that did finish.
func RunStudy(ctx context.Context, study Study, workers int) ([]Group, error) {
	if err := study.Validate(); err != nil {
		return nil, err
	}
	plan := scenario.Plan(study)
	seeds := make([]int64, plan.Replicates)
	for replicate := range seeds {
		seeds[replicate] = plan.Seed(replicate)
	}
	groups := make([]Group, plan.Groups())
	for k := range groups {
		groups[k] = Group{plan.Values(k), slices.Clone(seeds), make([]Result, plan.Replicates)}
	}
	var cache Cache
	failures := make([]error, plan.Runs())
	err := parallel.Each(ctx, workers, parallel.Range(plan.Runs()), func(ctx context.Context, run int) error {
		group, replicate := run/plan.Replicates, run%plan.Replicates
		sc, err := plan.Group(group)
		if sc.Seed = seeds[replicate]; err == nil {
			groups[group].Results[replicate], err = cache.Run(ctx, sc)
		}
		if err != nil && ctx.Err() == nil {
			failures[run] = fmt.Errorf("the hunt with %v and seed %d: %w", plan.Settings(group), sc.Seed, err)
		}
		return nil
	})
	return groups, errors.Join(errors.Join(failures...), err)
}

// Fraction is a Count of hunts, its Value as a fraction, and its 95% Wilson interval, Low to High.
type Fraction = stats.Fraction

// CurvePoint is the probability that a hunt has ended by a Time with all bacteria Caught, or with
// some Escaped. AtRisk hunts lasted at least that long.
type CurvePoint = stats.CurvePoint

// Average is a mean Value over Count hunts, and its standard Error. Each is 0 if there are too few.
type Average = stats.Average

// Summary is the statistics of a group of hunts.
type Summary struct {
	Runs                      int
	Caught, Escaped, TimedOut Fraction
	// Quartiles are those of the times of the hunts that ended in a catch, or nil if none did.
	Quartiles []float64
	// Curve is the Aalen–Johansen estimate: a time-out is censored, and an escape is a competing outcome.
	Curve []CurvePoint
	// MeanPCI is over the hunts that lasted into a second stroke, and ChemotacticIndex over those
	// that have one.
	MeanPCI, BacteriaCaught, ChemotacticIndex Average
}

// Summarize works out the statistics of the results that have an outcome.
func Summarize(results []Result) Summary {
	var tally stats.Tally
	for _, r := range results {
		if r.Outcome != "" {
			tally.Add(stats.Hunt{
				Ending: stats.Ending{Time: r.Time, Caught: r.Outcome == Caught, Escaped: r.Outcome == Escaped},
				Prey:   r.Caught, MeanPCI: r.MeanPCI, ChemotacticIndex: *cmp.Or(r.ChemotacticIndex, new(math.NaN())),
			})
		}
	}
	return Summary(tally.Summary())
}
