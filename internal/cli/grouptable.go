package cli

import (
	"fmt"
	"strconv"

	"github.com/amoeba/amoeba/internal/stats"
	"github.com/amoeba/amoeba/internal/study"
)

// groupTable is the readable form of groups.csv.
func groupTable(f study.Folder, groups []stats.Summary) string {
	rows := [][]string{append(f.Keys(), "hunts", "caught", "escaped", "timed out", "catch time", "mean PCI")}
	for group, s := range groups {
		row := append(f.Labels(group), strconv.Itoa(s.Runs))
		if s.Runs == 0 {
			rows = append(rows, append(row, "-", "-", "-", "-", "-"))
			continue
		}
		times, pci := "-", "-"
		if s.Turned > 0 {
			pci = fmt.Sprintf("%.3f", s.MeanPCI)
		}
		if q := s.Quartiles; q != nil {
			times = fmt.Sprintf("%.1f (%.1f–%.1f)", q[1], q[0], q[2])
		}
		rows = append(rows, append(row, percent(s.Caught), percent(s.Escaped), percent(s.TimedOut), times, pci))
	}
	return columns("", rows) + fmt.Sprintf(
		"\nFractions have 95%% Wilson intervals. Catch times are medians and quartiles, in cycles.\nThe tables are in %s.\n", f.Dir)
}

func percent(f stats.Fraction) string {
	return fmt.Sprintf("%.1f%% (%.1f–%.1f)", 100*f.Value, 100*f.Low, 100*f.High)
}
