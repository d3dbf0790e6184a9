package amoeba_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine/reference"
)

// tolerances are the promised errors at standard and at fine.
var tolerances = map[string][2]float64{
	"fly-by": {0.01, 0.005}, "head-on": {0.02, 0.005}, "real folate": {0.01, 0.005}, "faint": {0.02, 0.01},
}

func atEachQuality(t *testing.T, sc amoeba.Scenario) (results [3]amoeba.Result) {
	t.Helper()
	for k, quality := range qualities {
		sc.Numerics.Quality = quality
		results[k] = run(t, sc)
	}
	return results
}

func checkErrors(t *testing.T, c reference.Case, results [3]amoeba.Result) {
	t.Helper()
	t.Logf("errors %.3f%%, %.3f%%, %.3f%%", 100*c.Error(results[0].Bound), 100*c.Error(results[1].Bound), 100*c.Error(results[2].Bound))
	for k, r := range results[1:] {
		if err := c.Error(r.Bound); !(err < tolerances[c.Name][k]) {
			t.Errorf("%s errs by %.2f%%: %v, want %v", qualities[k+1], 100*err, r.Bound, c.Bound)
		}
		if !(r.BudgetError < 1e-9) {
			t.Errorf("%s: budget error %v", qualities[k+1], r.BudgetError)
		}
	}
}

func TestCoupledCasesMatchTheReferences(t *testing.T) {
	skipIfShort(t)
	for _, c := range reference.Cases() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			results := atEachQuality(t, c.Scenario)
			checkErrors(t, c, results)
			for _, r := range results {
				if miss := distance(r.Bacteria[0], c.End); !(miss < 1e-3) {
					t.Errorf("the bacterium ends %v off", miss)
				}
			}
		})
	}
}

// Other strokes have no outside reference, so they are judged by the extrapolated limit.
func TestOtherStrokesAreAsAccurate(t *testing.T) {
	skipIfShort(t)
	for _, stroke := range [][2]float64{{0.05, 0.33}, {0.45, 0.0137}, {0.55589, 0.47}} {
		for _, c := range reference.Cases() {
			t.Run(fmt.Sprint(c.Name, stroke), func(t *testing.T) {
				t.Parallel()
				c.Scenario.Cell.Amplitude, c.Scenario.Cell.PolarizationTime = stroke[0], stroke[1]
				results := atEachQuality(t, c.Scenario)
				for k, fine := range results[2].Bound {
					c.Bound[k] = fine + (fine-results[1].Bound[k])/3
				}
				checkErrors(t, c, results)
			})
		}
	}
}

func TestOtherSiteCountsAreAsAccurate(t *testing.T) {
	skipIfShort(t)
	for _, sites := range []int{3, 7, 50, 101} {
		c := reference.FlyBy()
		c.Scenario.Receptors.Sites = sites
		checkErrors(t, c, atEachQuality(t, c.Scenario))
	}
}

func TestTurningAScenarioTurnsItsResult(t *testing.T) {
	for _, rheotaxis := range []string{"none", "against"} {
		sc := parse(t, "cycles=30", "numerics.quality=draft", "bacteria.count=3", "bacteria.distance=4", "bacteria.rheotaxis="+rheotaxis)
		straight := finish(t, sc)
		for _, degrees := range []float64{90, 37.3, -200} {
			sc.Cell.Heading, sc.Bacteria.Angle = degrees, degrees
			turned := finish(t, sc)
			turn := func(p amoeba.Point) amoeba.Point {
				z := complex(p[0], p[1]) * cmplx.Rect(1, degrees*math.Pi/180)
				return amoeba.Point{real(z), imag(z)}
			}
			want, got := straight.Result(), turned.Result()
			if got.Caught != want.Caught || !(distance(got.Cell, turn(want.Cell)) <= 1e-9) {
				t.Fatalf("%s, %v°: %+v, from %+v", rheotaxis, degrees, got, want)
			}
			for k, p := range want.Bacteria {
				if !(distance(got.Bacteria[k], turn(p)) < 1e-8) {
					t.Errorf("%s, %v°: bacterium at %v, from %v", rheotaxis, degrees, got.Bacteria[k], p)
				}
			}
			for site, r := range straight.Occupancy(nil) {
				if !(math.Abs(turned.Occupancy(nil)[site]-r) < 1e-8) {
					t.Errorf("%s, %v°: site %d differs", rheotaxis, degrees, site)
				}
			}
			if degrees == 90 && !(math.Abs(got.Bound[1]-want.Bound[0]) < 1e-8) {
				t.Errorf("bound %v, from %v", got.Bound, want.Bound)
			}
		}
	}
}

// With 32 sites a heading of 5° puts the lab axes between nodes; with 72 it puts them on sites.
func TestBoundIsReadAtLabAnglesForAnyHeading(t *testing.T) {
	c := reference.FlyBy()
	c.Scenario.Cell.Heading, c.Scenario.Receptors.Sites = 5, 72
	occupancy := finish(t, c.Scenario).Occupancy(nil)
	c.Bound = [4]float64{occupancy[71], occupancy[17], occupancy[35], occupancy[53]}
	c.Scenario.Receptors.Sites = 32
	if err := c.Error(run(t, c.Scenario).Bound); !(err < 0.001) {
		t.Errorf("error %v", err)
	}
}
