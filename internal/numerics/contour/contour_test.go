package contour

import (
	"math"
	"math/cmplx"
	"testing"
)

func TestAnnulusHasAnOuterCurveAndAHole(t *testing.T) {
	const centre = 20.3 + 19.6i
	rings := Trace(41, 41, func(x, y int) float64 {
		return -math.Abs(cmplx.Abs(complex(float64(x), float64(y))-centre) - 12)
	}, -4)
	if len(rings) != 2 {
		t.Fatalf("%d curves", len(rings))
	}
	for i, radius := range []float64{16, -8} {
		if area, want := Area(rings[i]), math.Pi*radius*math.Abs(radius); !(math.Abs(area/want-1) <= 0.005) {
			t.Errorf("area %g, want %g", area, want)
		}
		for _, z := range rings[i] {
			// Linear interpolation errs by at most curvature/8.
			if miss := math.Abs(cmplx.Abs(z-centre) - math.Abs(radius)); !(miss <= 1.0/(8*7)) {
				t.Fatalf("%v is off by %g", z, miss)
			}
		}
	}
}

func TestSaddlesAndEdges(t *testing.T) {
	diagonal := func(x, y int) float64 { return float64((x + y + 1) % 2) }
	for level, want := range map[float64]int{0.5: 1, 0.6: 2, 1: 0} {
		if got := len(Trace(2, 2, diagonal, level)); got != want {
			t.Errorf("level %g: %d curves, want %d", level, got, want)
		}
	}
	// Each corner of a full grid loses an eighth of a square.
	if full := Trace(3, 2, func(int, int) float64 { return 1 }, 0); len(full) != 1 || Area(full[0]) != 5.5 {
		t.Errorf("got %v", full)
	}
}
