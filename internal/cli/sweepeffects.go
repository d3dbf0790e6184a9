package cli

import (
	"fmt"
	"slices"

	"github.com/amoeba/amoeba/internal/study"
)

// effectTable is the readable form of sensitivity.csv.
func effectTable(f study.Folder, report study.Report) string {
	effects := report.Effects
	rows := [][]string{{"output", "key", "prcc"}}
	legend := "A prcc is a partial rank correlation, from -1 to 1; it misses an effect that rises and then falls."
	if f.Plan.Design.Sobol {
		rows[0] = []string{"output", "key", "first", "total"}
		legend = "Shares of one hunt's variance: first is a key's alone, total also with other keys, and noise is left when all are fixed."
	}
	if report.Whose != "" {
		legend += "\nOf several cells, mean_pci and chemotactic_index are the first one's, and a pooled output is the mean over all."
	}
	for k, e := range effects {
		if e.Index == study.Total {
			continue
		}
		row := []string{"", e.Key, withInterval(e)}
		if k == 0 || effects[k-1].Output != e.Output {
			row[0] = e.Output
		}
		if total := slices.IndexFunc(effects, func(o study.Effect) bool { return o.Index == study.Total && o.Key == e.Key && o.Output == e.Output }); total >= 0 {
			row = append(row, withInterval(effects[total]))
		}
		if e.Index == study.Noise {
			row = []string{"", "(noise)", withInterval(e), ""}
		}
		rows = append(rows, row)
	}
	if effects == nil {
		return fmt.Sprintf("No output has indices. The tables are in %s.\n", f.Dir)
	}
	if legend += "\nThe intervals are 95%."; f.HasPrey() {
		legend += " A hunt with no catch counts as the longest catch_time."
	}
	return columns("", rows) + fmt.Sprintf("\n%s The tables are in %s.\n", legend, f.Dir)
}

func withInterval(e study.Effect) string {
	return fmt.Sprintf("%5.2f (%.2f to %.2f)", e.Value, e.Low, e.High)
}
