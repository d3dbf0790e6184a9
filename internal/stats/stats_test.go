package stats

import (
	"math"
	"testing"
)

// From Newcombe (1998), Statistics in Medicine 17:857, table II.
func TestWilson(t *testing.T) {
	for _, c := range []struct {
		count, total int
		low, high    float64
	}{{81, 263, 0.2553, 0.3662}, {15, 148, 0.0624, 0.1605}, {0, 20, 0, 0.1611}, {1, 29, 0.0061, 0.1718}} {
		if f := Wilson(c.count, c.total); math.Abs(f.Low-c.low) > 5e-5 || math.Abs(f.High-c.high) > 5e-5 {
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
	want := []CurvePoint{{1, 6, 4. / 24, 0}, {2, 5, 4. / 24, 0}, {3, 4, 9. / 24, 5. / 24}, {5, 1, 19. / 24, 5. / 24}}
	if len(curve) != len(want) {
		t.Fatalf("%+v", curve)
	}
	for k, p := range curve {
		if w := want[k]; p.Time != w.Time || p.AtRisk != w.AtRisk || math.Abs(p.Caught-w.Caught)+math.Abs(p.Escaped-w.Escaped) > 1e-15 {
			t.Errorf("%+v, want %+v", p, w)
		}
	}
}
