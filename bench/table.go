package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// row is one line of a Markdown table.
type row []string

func printTable(out io.Writer, header row, rows ...row) {
	fmt.Fprintf(out, "\n| %s |\n|%s\n", strings.Join(header, " | "), strings.Repeat("---|", len(header)))
	for _, r := range rows {
		fmt.Fprintf(out, "| %s |\n", strings.Join(r, " | "))
	}
}

// printTargets prints rows made by [speedTarget], [memoryTarget] and [limitTarget].
func printTargets(out io.Writer, targets ...row) {
	printTable(out, row{"Measure", "Result", "Target", "Verdict"}, targets...)
}

func speedTarget(name string, slow, fast time.Duration, atLeast float64) row {
	ratio := float64(slow) / float64(fast)
	return row{
		name,
		fmt.Sprintf("%.1f× (%s against %s)", ratio, duration(fast), duration(slow)),
		fmt.Sprintf("at least %g×", atLeast),
		verdict(ratio >= atLeast),
	}
}

func memoryTarget(name string, peakBytes int64, underMB float64) row {
	target := fmt.Sprintf("under %g MB", underMB)
	if peakBytes == 0 {
		return row{name, "not reported by this system", target, "unknown"}
	}
	peakMB := float64(peakBytes) / 1e6
	return row{name, megabytes(peakBytes), target, verdict(peakMB < underMB)}
}

func limitTarget(name string, value, under float64) row {
	return row{name, fmt.Sprintf("%.3g", value), fmt.Sprintf("under %g", under), verdict(value < under)}
}

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}

func duration(d time.Duration) string {
	if d >= time.Second {
		return fmt.Sprintf("%.3g s", d.Seconds())
	}
	return fmt.Sprintf("%.3g ms", 1e3*d.Seconds())
}

func megabytes(bytes int64) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }

func percent(fraction float64) string {
	return fmt.Sprintf("%.2f%%", 100*fraction)
}
