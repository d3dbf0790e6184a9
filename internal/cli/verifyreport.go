package cli

import (
	"fmt"
	"strings"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/study/verify"
)

func describeVerification(r verify.Report) string {
	if r.Error == nil {
		return strings.Join(r.Notes, "\n") + "\n"
	}
	text := fmt.Sprintf("At %s = %s, the estimated error of R is %s.\n", r.Key, r.Quality, errorText(*r.Error))
	if r.Cheapest != nil {
		text += fmt.Sprintf("The cheapest within %s is %s = %s.\n", errorText(verify.Tolerance), r.Key, *r.Cheapest)
	} else {
		text += fmt.Sprintf("None of those tried is within %s.\n", errorText(verify.Tolerance))
	}
	if r.Order != nil {
		text += fmt.Sprintf("The observed order is %.1f.\n\n", *r.Order)
	} else {
		text += "No order can be observed, for want of two measurable changes in R.\n\n"
	}
	rows := [][]string{{strings.TrimPrefix(r.Key, "numerics."), "error", "at the end"}}
	if r.Levels[0].PathError != nil {
		rows[0] = append(rows[0], "path (radii)")
	}
	for _, level := range r.Levels {
		row := []string{level.Quality, errorText(level.Error), "-"}
		if level.ErrorAtEnd != nil {
			row[2] = errorText(*level.ErrorAtEnd)
		}
		if level.PathError != nil {
			row = append(row, fmt.Sprintf("%.1g", *level.PathError))
		} else if r.Levels[0].PathError != nil {
			row = append(row, "-")
		}
		if level.Extrapolated {
			row = append(row, "(extrapolated)")
		}
		rows = append(rows, row)
	}
	text += columns("  ", rows) + "\n"
	if j := r.Judged; j.Times == 1 {
		text += fmt.Sprintf("R was judged at time %s.\n", timeText(j.To))
	} else {
		text += fmt.Sprintf("R was judged at %d times from %s to %s, and was worst at %s.\n", j.Times, timeText(j.From), timeText(j.To), timeText(j.Worst))
	}
	for _, note := range r.Notes {
		text += note + "\n"
	}
	if len(r.Frozen) == 0 {
		return text + "Nothing in this scenario is random, so nothing was frozen.\n"
	}
	return text + "So that every run is the same hunt:\n  " + strings.Join(r.Frozen, "\n  ") + "\n"
}

func errorText(fraction float64) string {
	switch {
	case fraction < 1e-6:
		return "under 0.0001%"
	case fraction >= 0.1:
		return fmt.Sprintf("%.0f%%", 100*fraction)
	case fraction > verify.Tolerance && fraction < 1.05*verify.Tolerance:
		return "just over " + errorText(verify.Tolerance)
	}
	return fmt.Sprintf("%.2g%%", 100*fraction)
}

func describeReplicates(s scenario.Scenario, key string, r *verify.Replicates) string {
	finest := r.Levels[len(r.Levels)-1].Quality
	rows := [][]string{{"measure", strings.TrimPrefix(key, "numerics."), "value (95% interval)", "difference from " + finest}}
	var differing []string
	add := func(name, format string, scale float64, pick func(verify.Outcomes) *verify.Measure) {
		interval := func(i verify.Interval) string {
			return fmt.Sprintf(format+" ("+format+" to "+format+")", scale*i.Value, scale*i.Low, scale*i.High)
		}
		for _, level := range r.Levels {
			m := pick(level)
			if m == nil {
				continue
			}
			row := []string{name, level.Quality, interval(m.Interval), "-"}
			if m.Difference != nil {
				row[3] = interval(*m.Difference)
			}
			if rows = append(rows, row); m.Differs {
				differing = append(differing, name+" at "+level.Quality)
			}
		}
	}
	if len(s.Starts())+len(s.Bacteria.Arrivals) > 0 {
		add("catch rate", "%.0f%%", 100, func(o verify.Outcomes) *verify.Measure { return o.Caught })
	}
	add("stuck", "%.0f%%", 100, func(o verify.Outcomes) *verify.Measure { return o.Stuck })
	add("mean catch time", "%.2f", 1, func(o verify.Outcomes) *verify.Measure { return o.CatchTime })
	add("chemotactic index"+map[bool]string{true: ", all cells"}[len(s.Cell.Others) > 0], "%.3f", 1, func(o verify.Outcomes) *verify.Measure { return o.ChemotacticIndex })
	verdict := "No difference is detected. One within the intervals is not ruled out; more replicates narrow them."
	if r.Differ {
		verdict = fmt.Sprintf("These differ from %s: %s.", finest, strings.Join(differing, ", "))
	}
	if r.Levels[0].CatchTime != nil {
		verdict = fmt.Sprintf("In the mean catch time, a hunt with no catch counts as its time limit, %d cycles.\n%s", s.Cycles, verdict)
	}
	return fmt.Sprintf("\n%d hunts at each resolution, on the same seeds, with nothing frozen:\n\n%s\n%s\n", r.Hunts, columns("  ", rows), verdict)
}
