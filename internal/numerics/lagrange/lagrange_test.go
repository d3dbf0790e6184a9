package lagrange

import (
	"math"
	"testing"
)

func TestATurnShiftsAWaveAndKeepsItsSum(t *testing.T) {
	wave := func(turns float64) float64 { return 2 + math.Sin(2*math.Pi*turns+1) }
	src, dst := make([]float64, 32), make([]float64, 32)
	for k := range src {
		src[k] = wave(float64(k) / 32)
	}
	for turns, wantBetween := range map[float64]bool{0: false, -0.25: false, 1 - 1e-13: false, 5. / 360: true, -1.37: true, 0.99: true} {
		between, sum := Turn(dst, src, turns), 0.0
		for k, got := range dst {
			if sum += got; !(math.Abs(got-wave(float64(k)/32+turns)) < 1e-6) {
				t.Fatalf("%v turns: node %d has %v", turns, k, got)
			}
		}
		if between != wantBetween || !(math.Abs(sum-64) < 1e-12) {
			t.Errorf("%v turns: between is %v, and the sum %v", turns, between, sum)
		}
	}
}
