package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/stats"
)

// Group is the hunts of one combination of values.
type Group struct {
	Values  []string // one for each axis, and then for each range of a design
	Seeds   []int64  // one for each replicate, the same in every group unless there is a design
	Results []Result // likewise; that of a hunt that failed has no Outcome
}

// Check refuses what [New] would, for less work. A solver may refuse a scenario that is valid.
func Check(sc scenario.Scenario) error { return new(Cache).check(sc, Rules{}) }

// CheckPlan is [Check] for each group, so that a refusal comes once and not with each hunt.
func CheckPlan(plan scenario.Plan, rules Rules) error {
	var cache Cache
	for group := range plan.Groups() {
		sc, err := plan.Group(group)
		if err == nil {
			err = cache.check(sc, rules)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Cache) check(sc scenario.Scenario, rules Rules) error {
	if err := cmp.Or(sc.Validate(), rules.check(sc)); err != nil || scenario.SolverOf(sc) != scenario.SolverConformal {
		return err
	}
	s, fluid := &Simulation{scenario: sc}, c.openFluid(sc)
	if err := s.addFolateAndCells(fluid, rules); err != nil {
		return err
	}
	return s.addScent(fluid)
}

// RunStudy runs a study in memory on some goroutines; 0 workers means one for each core. The
// results do not depend on that number, and are those of the sweep command. If a hunt fails or the
// context ends, the error comes with the results of the hunts that did finish.
func RunStudy(ctx context.Context, study scenario.Study, rules Rules, workers int) ([]Group, error) {
	if err := study.Validate(); err != nil {
		return nil, err
	}
	plan := scenario.Plan(study)
	groups := make([]Group, plan.Groups())
	for k := range groups {
		groups[k] = Group{plan.Values(k), make([]int64, plan.Replicates), make([]Result, plan.Replicates)}
		for replicate := range plan.Replicates {
			groups[k].Seeds[replicate] = plan.SeedIn(k, replicate)
		}
	}
	if err := CheckPlan(plan, rules); err != nil {
		return nil, err
	}
	var cache Cache
	failures := make([]error, plan.Runs())
	err := parallel.Each(ctx, workers, parallel.Range(plan.Runs()), func(ctx context.Context, run int) error {
		group, replicate := run/plan.Replicates, run%plan.Replicates
		sc, err := plan.Group(group)
		var sim *Simulation
		if sc.Seed = groups[group].Seeds[replicate]; err == nil {
			sim, err = cache.New(sc, rules)
		}
		if err == nil {
			groups[group].Results[replicate], err = sim.Run(ctx)
		}
		if err != nil && ctx.Err() == nil {
			failures[run] = fmt.Errorf("the hunt with %v and seed %d: %w", plan.Settings(group), sc.Seed, err)
		}
		return nil
	})
	return groups, errors.Join(errors.Join(failures...), err)
}

// Summarize works out the statistics of the results that have an outcome. Of several cells it takes
// the pooled PCI and chemotactic index.
func Summarize(results []Result) stats.Summary {
	var tally stats.Tally
	for _, r := range results {
		if r.Outcome != "" {
			tally.Add(stats.Hunt{
				Ending: stats.Ending{Time: r.Time, Caught: r.Outcome == Caught, Escaped: r.Outcome == Escaped, Stuck: r.Outcome == Stuck},
				Prey:   r.Caught, MeanPCI: *cmp.Or(r.PooledPCI, &r.MeanPCI), ChemotacticIndex: *cmp.Or(r.PooledIndex, r.ChemotacticIndex, new(math.NaN())),
			})
		}
	}
	return tally.Summary()
}

// TimeToCatch is when a catch curve first reaches a fraction of the hunts, and false if it never does.
// Unlike a quantile of the catches alone, it does not depend on how long the hunts were watched.
func TimeToCatch(curve []stats.CurvePoint, fraction float64) (time float64, reached bool) {
	for _, point := range curve {
		if point.Caught >= fraction-1e-12 {
			return point.Time, true
		}
	}
	return 0, false
}
