package stats

import (
	"fmt"
	"math"
	"testing"

	"github.com/amoeba/amoeba/internal/base/testenv"
)

// From Newcombe (1998), Statistics in Medicine 17:857, table II.
func TestWilson(t *testing.T) {
	for _, c := range []struct {
		count, total int
		low, high    float64
	}{{81, 263, 0.2553, 0.3662}, {15, 148, 0.0624, 0.1605}, {0, 20, 0, 0.1611}, {1, 29, 0.0061, 0.1718}} {
		if f := Wilson(c.count, c.total); !(math.Abs(f.Low-c.low) <= 5e-5) || !(math.Abs(f.High-c.high) <= 5e-5) {
			t.Errorf("%+v: %+v", c, f)
		}
	}
}

// Six hunts: S is 5/6 after time 1. Four are at risk at time 3, where a catch and an escape each take
// a quarter of it. The one left at time 5 takes all the remaining 5/12.
func TestIncidenceWithCensoringAndCompetition(t *testing.T) {
	curve := Incidence([]Ending{
		{Time: 5, Caught: true}, {Time: 3, Escaped: true}, {Time: 2}, {Time: 3}, {Time: 1, Caught: true}, {Time: 3, Caught: true},
	})
	want := []CurvePoint{{1, 6, 4. / 24, 0, 0}, {2, 5, 4. / 24, 0, 0}, {3, 4, 9. / 24, 5. / 24, 0}, {5, 1, 19. / 24, 5. / 24, 0}}
	if len(curve) != len(want) {
		t.Fatalf("%+v", curve)
	}
	for k, p := range curve {
		if w := want[k]; p.Time != w.Time || p.AtRisk != w.AtRisk || !(math.Abs(p.Caught-w.Caught)+math.Abs(p.Escaped-w.Escaped) <= 1e-15) {
			t.Errorf("%+v, want %+v", p, w)
		}
	}
}

// From Newcombe (1998), Statistics in Medicine 17:873, table II, method 10.
func TestDifference(t *testing.T) {
	if d := Difference(Wilson(56, 70), Wilson(48, 80)); !(math.Abs(d.Low-0.0524) <= 5e-5) || !(math.Abs(d.High-0.3339) <= 5e-5) {
		t.Errorf("%+v", d)
	}
}

func TestFisherExactAgreesWithSciPy(t *testing.T) {
	var cases []string
	for _, c := range [][4]int{{2, 10, 100, 100}, {0, 10, 26, 100}, {8, 10, 31, 100}, {10, 10, 20, 20}, {3, 4, 1, 4}} {
		cases = append(cases, fmt.Sprint(c[0], c[1], c[2], c[3], FisherExact(c[0], c[1], c[2], c[3])))
	}
	testenv.Python(t, []string{"scipy"}, `
import sys, scipy.stats
for case in sys.argv[1:]:
    a, n, b, m, p = map(float, case.split())
    assert abs(scipy.stats.fisher_exact([[a, n - a], [b, m - b]])[1] / p - 1) < 1e-9, case
`, cases...)
}

// For the mean of many values, the interval is close to the normal one.
func TestBootstrapOfAMean(t *testing.T) {
	const n = 400
	e, ok := Bootstrap(n, func(items []int) (mean float64) {
		for _, k := range items {
			mean += float64(k%2) / n
		}
		return mean
	})
	if half := z95 * 0.5 / math.Sqrt(n); !ok || !(math.Abs(e.Low-0.5+half) <= 0.1*half) || !(math.Abs(e.High-0.5-half) <= 0.1*half) {
		t.Errorf("%+v", e)
	}
}

// Of four hunts one sticks at time 1 and one times out at 2, which leaves 3/4 to the two catches.
// Were the stuck one censored, they would share all of it.
func TestStuckIsACompetingOutcome(t *testing.T) {
	var tally Tally
	for _, e := range []Ending{{Time: 1, Stuck: true}, {Time: 2}, {Time: 3, Caught: true}, {Time: 4, Caught: true}} {
		tally.Add(Hunt{Ending: e})
	}
	s := tally.Summary()
	if last := s.Curve[3]; last.Caught != 0.75 || last.Stuck != 0.25 || s.Stuck.Count != 1 || s.TimedOut.Count != 1 {
		t.Errorf("%+v", s)
	}
}
