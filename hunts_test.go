package amoeba_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine/reference"
)

// catchTimes runs seeds 1 … n and returns the times of the hunts that ended in a catch.
func catchTimes(t *testing.T, sc amoeba.Scenario, n int) (times []float64) {
	t.Helper()
	var cache amoeba.Cache
	for seed := range n {
		sc.Seed = int64(seed + 1)
		sim, err := cache.New(sc)
		if err != nil {
			t.Fatal(err)
		}
		if r, err := sim.Run(t.Context()); err != nil {
			t.Fatal(err)
		} else if r.Outcome == amoeba.Caught {
			times = append(times, r.Time)
		}
	}
	return times
}

// checkSameFraction requires two binomial samples to lie within three standard errors.
func checkSameFraction(t *testing.T, what string, k1, n1, k2, n2 float64) {
	t.Helper()
	p := (k1 + k2) / (n1 + n2)
	if !(math.Abs(k1/n1-k2/n2) <= 3*math.Sqrt(p*(1-p)*(1/n1+1/n2))) {
		t.Errorf("%s: %v of %v, against %v of %v", what, k1, n1, k2, n2)
	}
}

// Draft keeps this quick; the `hunts` benchmark repeats it at standard and fine.
func TestHuntStatisticsMatchTheReferenceSamples(t *testing.T) {
	skipIfShort(t)
	for _, sample := range reference.HuntSamples() {
		t.Run(sample.Name, func(t *testing.T) {
			t.Parallel()
			const runs = 60
			sample.Scenario.Numerics.Quality = "draft"
			times := catchTimes(t, sample.Scenario, runs)
			caught, theirs := float64(len(times)), float64(sample.Caught)
			checkSameFraction(t, "caught", caught, runs, theirs, float64(sample.Runs))
			slices.Sort(times)
			for k, quartile := range sample.Quartiles {
				below, _ := slices.BinarySearch(times, quartile)
				checkSameFraction(t, fmt.Sprint("caught before ", quartile), float64(below), caught, theirs*float64(k+1)/4, theirs)
			}
		})
	}
}

// Qualities share every random draw, so a shift shows in the differences seed by seed.
func TestCatchTimesDoNotShiftFromStandardToFine(t *testing.T) {
	testenv.RequireTime(t)
	skipIfShort(t)
	t.Parallel()
	const runs = 10
	sc := parse(t, "bacteria.distance=6")
	standard := catchTimes(t, sc, runs)
	sc.Numerics.Quality = "fine"
	fine := catchTimes(t, sc, runs)
	if len(standard) != runs || len(fine) != runs {
		t.Fatalf("catch times %v and %v", standard, fine)
	}
	var shift float64
	for k := range fine {
		shift += (fine[k] - standard[k]) / runs
	}
	// The catch times scatter by about 10 cycles, so this is the sampling error of 100 hunts.
	if !(math.Abs(shift) <= 1) {
		t.Errorf("catch times %v and %v", standard, fine)
	}
}

// The references are means over cycles 20 to 100 of 20 runs each, given to two decimals.
func TestMeanPCIMatchesTheReferenceSamples(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for count, want := range map[int]float64{1: 0.03, 6: 0.12, 8: 0.14, 12: 0.26} {
		const runs = 20
		var mean, square float64
		for seed := range runs {
			var sum, turns float64
			sc := parse(t, "cycles=100", "bacteria.jump=0.1", "numerics.quality=draft", fmt.Sprint("bacteria.count=", count), fmt.Sprint("seed=", seed+1))
			finish(t, sc, amoeba.ObserverFunc(func(s *amoeba.Simulation) error {
				if s.AtRest() && s.Cycle() > 20 {
					sum, turns = sum+s.Cell().PCI, turns+1
				}
				return nil
			}))
			mean += sum / turns / runs
			square += sum * sum / (turns * turns * runs)
		}
		t.Logf("%d bacteria: %.3f", count, mean)
		if scatter := math.Sqrt(2 * (square - mean*mean) / (runs - 1)); !(math.Abs(mean-want) < 3*scatter+0.005) {
			t.Errorf("%d bacteria: mean PCI %.3f ± %.3f, want %v", count, mean, scatter, want)
		}
	}
}
