package stats

import (
	"math"
	"testing"
)

// With one degree of freedom Student's law is Cauchy's, whose quantile is tan π(p − ½).
func TestIntervalOfAMean(t *testing.T) {
	margin := 0.1 * math.Tan(0.475*math.Pi)
	if e, ok := MeanInterval(Average{Count: 2, Value: 3, Error: 0.1}); !ok || !(math.Abs(e.Low-3+margin)+math.Abs(e.High-3-margin) <= 1e-9) {
		t.Errorf("got %+v, want 3 ± %g", e, margin)
	}
	if e, ok := MeanInterval(Average{Count: 1, Value: 3}); ok {
		t.Errorf("one hunt has the interval %+v", e)
	}
}
