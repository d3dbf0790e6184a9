package cli

import (
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// screen takes writes from the bar's goroutines.
type screen struct {
	mutex sync.Mutex
	text  strings.Builder
}

func (s *screen) Write(data []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.text.Write(data)
}

// showProgress returns what a job prints if it takes a tenth of a second, on a fake clock, for
// each of its first cycles.
func showProgress(t *testing.T, terminal bool, cycles int) string {
	var stderr screen
	synctest.Test(t, func(*testing.T) {
		meter := newProgress(&stderr, "cycle", 0, 100)
		meter.terminal = terminal
		for done := 1; done <= cycles; done++ {
			time.Sleep(100 * time.Millisecond)
			meter.reach(done)
		}
		meter.close()
	})
	return stderr.text.String()
}

func TestShortJobsShowNothing(t *testing.T) {
	if got := showProgress(t, false, 9) + showProgress(t, true, 9); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestPlainLinesThinOut(t *testing.T) {
	want := `amoeba: cycle 10 of 100, up to 9s left
amoeba: cycle 30 of 100, up to 7s left
amoeba: cycle 90 of 100, up to 1s left
`
	if got := showProgress(t, false, 100); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestBarIsDrawnAndClosesHoweverTheJobEnds(t *testing.T) {
	for _, cycles := range []int{50, 100} {
		if got := showProgress(t, true, cycles); !strings.Contains(got, "=>") || !strings.Contains(got, " of 100, up to ") {
			t.Errorf("after %d cycles the screen has %q", cycles, got)
		}
	}
}
