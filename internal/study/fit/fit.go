// Package fit estimates keys from catch times or tracks.
//
// Hunts are simulated at a design of points, first over the whole box and then in rounds around the
// posterior. Each summary of the data is smoothed over the keys by a Gaussian process, whose own error
// widens the likelihood. Fresh hunts at the best setting then test whether it fits at all.
package fit

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/observed"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

const (
	rounds = 4
	// block is how many points share their seeds. Common random numbers steady the differences between
	// points, and fresh ones for each block let the error that they share average out.
	block = 4
	// checkShare of the hunts test the best setting.
	checkShare          = 0.15
	mostKeys, mostHunts = 12, 10_000_000
	posteriorDraws      = 4000
)

// BadRequest is a mistake in what was asked for.
type BadRequest string

func (e BadRequest) Error() string { return string(e) }

func badRequest(format string, args ...any) error { return BadRequest(fmt.Sprintf(format, args...)) }

// Request is a fit to make. Its result does not depend on Workers.
type Request struct {
	Scenario scenario.Scenario
	Free     []Range
	Groups   []observed.Group
	Hunts    int // the most to simulate; 0 chooses
	Workers  int
	Hunter   Hunter
	Progress func(done int) // may be nil
}

// evidence is what one group's data say about the free keys.
type evidence interface {
	horizon() (end, interval float64)
	// learn smooths the runs at each point.
	learn(points []point, runs [][]Run)
	logLikelihood(point) float64
	// surprises and compare set the data beside runs at one setting.
	surprises([]Run) []surprise
	compare([]Run) Comparison
}

// Fit is a request that has been checked. It runs once.
type Fit struct {
	Request
	box                       box
	evidence                  []evidence
	points, repeats, checking int // in a round; at a point in a group; in a group
	seeds, done               int // so far
}

// New checks a request and shares out its hunts.
func New(r Request) (*Fit, error) {
	f := &Fit{Request: r, box: r.Free}
	if len(r.Free) == 0 || len(r.Free) > mostKeys {
		return nil, badRequest("give from 1 to %d keys to estimate, as in --free signal.diffusion=0.2:2", mostKeys)
	}
	for k, free := range r.Free {
		if slices.ContainsFunc(r.Free[:k], func(other Range) bool { return other.Key == free.Key }) {
			return nil, badRequest("--free names %s twice; give it one range", free.Key)
		}
	}
	f.points = min(16*len(r.Free), 96)
	least := int(math.Ceil(float64(2*rounds*f.points*len(r.Groups)) / (1 - checkShare)))
	if f.Hunts == 0 {
		f.Hunts = max(4000*(1+len(r.Free)), least)
	}
	if f.Hunts < least || f.Hunts > mostHunts {
		return nil, badRequest("--hunts is %d; for these keys and conditions it must be from %d to %d", f.Hunts, least, mostHunts)
	}
	each := f.Hunts / len(r.Groups)
	f.repeats = max(2, int(float64(each)*(1-checkShare))/(rounds*f.points))
	f.checking = min(each-rounds*f.points*f.repeats, int(float64(each)*checkShare))
	f.Hunts = len(r.Groups) * (rounds*f.points*f.repeats + f.checking)
	for g := range r.Groups {
		if err := f.addEvidence(g); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func (f *Fit) addEvidence(g int) error {
	group := f.Groups[g]
	sc, err := f.checkRanges(g, 0)
	if err != nil {
		return err
	}
	var e evidence
	if group.Tracks != nil {
		e, err = newTracks(group.Tracks)
	} else {
		e, err = newCatches(group.Hunts, sc.Cycles)
	}
	if err != nil {
		return err
	}
	f.evidence = append(f.evidence, e)
	end, _ := e.horizon()
	_, err = f.checkRanges(g, end)
	return err
}

// checkRanges returns the scenario at their middle. It tries their ends first, as those are what was typed.
func (f *Fit) checkRanges(group int, end float64) (sc scenario.Scenario, err error) {
	for _, share := range []float64{0, 1, 0.5} {
		if sc, err = f.scenarioAt(group, f.box.values(slices.Repeat(point{share}, len(f.box))), end); err == nil {
			err = engine.Check(sc)
		}
		if err != nil {
			break
		}
	}
	return sc, err
}

// scenarioAt is a group's, with some values of the free keys. It lasts at least until end.
func (f *Fit) scenarioAt(group int, values []float64, end float64) (scenario.Scenario, error) {
	sets := slices.Concat(f.Groups[group].Settings, f.box.settings(values))
	sc, err := scenario.With(f.Scenario, sets...)
	if err == nil && float64(sc.Cycles) < end {
		sets = append(sets, fmt.Sprintf("cycles=%.0f", math.Ceil(end)))
		sc, err = scenario.With(f.Scenario, sets...)
	}
	if err != nil {
		return sc, badRequest("the data and the ranges ask for %s, which cannot be run; correct them:\n  %s",
			strings.Join(sets, ", "), strings.ReplaceAll(err.Error(), "--set ", ""))
	}
	return sc, nil
}

// Run simulates and estimates.
func (f *Fit) Run(ctx context.Context) (Result, error) {
	stream := random.New(f.Scenario.Seed, random.Resampling, -1)
	chance := stream.Rand()
	posterior := sampler{f.logLikelihood, len(f.box), f.Workers, chance}
	var points []point
	runs := make([][][]Run, len(f.Groups))
	for round := range rounds {
		design := latinHypercube(f.points, len(f.box), chance)
		if round > 0 {
			// A power below 1 spreads the design beyond the posterior, and less far where there are many keys.
			draws := posterior.sample(min(0.15*float64(len(f.box)), 0.6), f.points)
			for k, pick := range chance.Perm(len(draws))[:f.points] {
				design[k] = draws[pick].point
			}
		}
		for k := range design {
			design[k] = f.box.snap(design[k])
		}
		fresh, err := f.simulate(ctx, design, f.repeats)
		if err != nil {
			return Result{}, err
		}
		points = append(points, design...)
		if err := parallel.Each(ctx, f.Workers, parallel.Range(len(f.Groups)), func(_ context.Context, g int) error {
			runs[g] = append(runs[g], fresh[g]...)
			f.evidence[g].learn(points, runs[g])
			return nil
		}); err != nil {
			return Result{}, err
		}
	}
	return f.conclude(ctx, posterior.sample(1, posteriorDraws), chance)
}

func (f *Fit) logLikelihood(p point) (sum float64) {
	p = f.box.snap(p)
	for _, e := range f.evidence {
		sum += e.logLikelihood(p)
	}
	return sum
}

// simulate returns runs by group, point and repeat.
func (f *Fit) simulate(ctx context.Context, points []point, repeats int) ([][][]Run, error) {
	runs, orders := make([][][]Run, len(f.Groups)), make([][]Order, len(f.Groups))
	for g, e := range f.evidence {
		for k, p := range points {
			var order Order
			var err error
			order.End, order.Interval = e.horizon()
			if order.Scenario, err = f.scenarioAt(g, f.box.values(p), order.End); err != nil {
				return nil, err
			}
			if k%block == 0 {
				f.seeds += repeats
			}
			row := make([]Run, repeats)
			for r := range row { // A sweep's seeds have indices from 0 up, so data from one share none with the fit.
				row[r].seed = scenario.Plan{Scenario: f.Scenario}.Seed(r - f.seeds)
			}
			runs[g], orders[g] = append(runs[g], row), append(orders[g], order)
		}
	}
	var counting sync.Mutex
	return runs, parallel.Each(ctx, f.Workers, parallel.Range(len(points)*len(runs)*repeats), func(ctx context.Context, job int) error {
		k, g, r := job/repeats/len(runs), job/repeats%len(runs), job%repeats
		order := orders[g][k]
		order.Scenario.Seed = runs[g][k][r].seed
		run, err := f.Hunter(ctx, order)
		if err != nil {
			return fmt.Errorf("the hunt with %v and seed %d failed: %w", slices.Concat(f.Groups[g].Settings, f.box.settings(f.box.values(points[k]))), order.Scenario.Seed, err)
		}
		run.seed = order.Scenario.Seed
		runs[g][k][r] = run
		counting.Lock()
		defer counting.Unlock()
		if f.done++; f.Progress != nil {
			f.Progress(f.done)
		}
		return nil
	})
}

// sharedErrors measures how much common seeds add to a surface's variance: Σ(Σr)²/Σr², where the inner
// sum is over the residuals r of one seed.
type sharedErrors struct{ together, apart float64 }

func (s *sharedErrors) add(points []point, residuals func(point int) []float64) {
	for first := 0; first < len(points); first += block {
		var sums []float64
		for k := first; k < first+block; k++ {
			for repeat, r := range residuals(k) {
				if k == first {
					sums = append(sums, 0)
				}
				sums[repeat], s.apart = sums[repeat]+r, s.apart+r*r
			}
		}
		for _, sum := range sums {
			s.together += sum * sum
		}
	}
}

func (s *sharedErrors) inflation() float64 { return max(1, s.together/(s.apart+1e-300)) }

// A surprise is minus the log of a summary's chance, in the data and in a draw from the model.
type surprise struct {
	seen float64
	draw func(*rand.Rand) float64
}

// pValue is the chance that data from the model are at least as surprising, all told. It stops early once
// that is clearly common (Besag and Clifford's rule).
func pValue(surprises []surprise, chance *rand.Rand) float64 {
	const mostTrials, enough = 10_000, 500
	worse, trials := 1.0, 1.0
	for ; trials < mostTrials && worse < enough; trials++ {
		var excess float64
		for _, s := range surprises {
			excess += s.draw(chance) - s.seen
		}
		worse += indicator(excess > -1e-9)
	}
	return worse / trials
}

// IdleKeys warns of the keys that are set or free, but can act in no group.
func (f *Fit) IdleKeys() (warnings []string) {
	for g := range f.Groups {
		sc, _ := f.scenarioAt(g, f.box.values(slices.Repeat(point{0.5}, len(f.box))), 0) // New has checked it.
		idle := scenario.IdleKeys(sc, scenario.OwnRules{})
		if g == 0 {
			warnings = slices.Clone(idle)
		}
		warnings = slices.DeleteFunc(warnings, func(warning string) bool { return !slices.Contains(idle, warning) })
	}
	return warnings
}
