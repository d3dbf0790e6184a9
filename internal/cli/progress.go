package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/vbauerster/cupwriter"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

const (
	quietPeriod    = time.Second
	barUpdate      = 100 * time.Millisecond
	longestSilence = time.Minute
)

// progress shows how far a job has got: as a bar on a terminal, and elsewhere as lines that come
// less and less often. A job that ends within the quiet period shows nothing.
type progress struct {
	stderr       io.Writer
	unit         string
	hedge        string // for the time left; a hunt can end before its last cycle, so it is "up to" by default
	first, total int
	terminal     bool

	began time.Time
	next  time.Duration // When to report again, counted from began.

	bars *mpb.Progress // Made on first use, so that a short job starts no goroutines.
	bar  *mpb.Bar
}

func newProgress(stderr io.Writer, unit string, first, total int) *progress {
	return &progress{
		stderr: stderr, unit: unit, hedge: "up to", first: first, total: total,
		terminal: cupwriter.New(stderr, false).IsTerminal() && os.Getenv("TERM") != "dumb",
		began:    time.Now(), next: quietPeriod,
	}
}

func (p *progress) reach(done int) {
	elapsed := time.Since(p.began)
	if elapsed < p.next || done <= p.first {
		return
	}
	if !p.terminal {
		notify(p.stderr, "%s", p.describe(done))
		p.next = elapsed + min(2*elapsed, longestSilence)
		return
	}
	if p.bar == nil {
		p.bars = mpb.New(mpb.WithOutput(p.stderr), mpb.WithAutoRefresh())
		p.bar = p.bars.AddBar(int64(p.total), mpb.BarWidth(30), mpb.BarRemoveOnComplete(), mpb.AppendDecorators(
			decor.Any(func(s decor.Statistics) string { return p.describe(int(s.Current)) })))
	}
	p.bar.SetCurrent(int64(done))
	p.next = elapsed + barUpdate
}

// describe is called by the bar from another goroutine, so it reads only fields that never change.
func (p *progress) describe(done int) string {
	if done <= p.first {
		return ""
	}
	share := float64(p.total-done) / float64(done-p.first)
	left := time.Duration(share * float64(time.Since(p.began)))
	return fmt.Sprintf("%s %d of %d, %s %v left", p.unit, done, p.total, p.hedge, max(left.Round(time.Second), time.Second))
}

// close takes the bar off the screen.
func (p *progress) close() {
	if p.bar != nil {
		p.bar.Abort(true)
		p.bars.Wait()
	}
}
