package cli

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/amoeba/amoeba/internal/study"
)

// showPlan also gives each distinct warning about the groups' scenarios.
func showPlan(stderr io.Writer, f study.Folder) {
	const shown = 12 // values of a key
	var rows [][]string
	for _, axis := range f.Plan.Vary {
		values := labelsOf(axis)
		if len(values) > shown {
			values = slices.Concat(values[:shown-1], []string{"…", values[len(values)-1]})
		}
		separator := ", "
		if strings.Contains(strings.Join(values, ""), ",") {
			separator = "; "
		}
		rows = append(rows, []string{axis.Key, strings.Join(values, separator)})
	}
	for _, sample := range f.Plan.Samples() {
		key, span, _ := strings.Cut(sample, "=")
		rows = append(rows, []string{key, "sampled from " + span})
	}
	notify(stderr, "%s", strings.TrimSpace(fmt.Sprintf("plan: %s × %s = %s\n%s",
		count(f.Plan.Groups(), "group"), count(f.Plan.Replicates, "replicate"), count(f.Plan.Runs(), "hunt"), columns("  ", rows))))
	warn(stderr, study.Warnings(f.Plan))
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// sweepReporter implements [study.Reporter] on standard error.
type sweepReporter struct {
	stderr io.Writer
	meter  *progress
}

func (r *sweepReporter) Note(message string) { notify(r.stderr, "%s", message) }

func (r *sweepReporter) Begin(done, total int) {
	r.meter = newProgress(r.stderr, "hunt", done, total)
	r.meter.hedge = "about"
}

func (r *sweepReporter) Reach(done int) {
	if r.meter != nil {
		r.meter.reach(done)
	}
}

func (r *sweepReporter) End() { r.meter.close() }
