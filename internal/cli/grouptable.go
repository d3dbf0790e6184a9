package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/study"
	"github.com/amoeba/amoeba/internal/view/display"
)

// mostCellRows is the most cells that get rows of their own under each group.
const mostCellRows = 8

// groupTable is the readable form of groups.csv. It has the columns that say something.
func groupTable(f study.Folder, report study.Report, time display.Unit) string {
	groups, prey, confined := report.Groups, f.HasPrey(), f.Confined()
	crowded := slices.ContainsFunc(groups, study.Group.HasCrowds)
	failed := slices.ContainsFunc(groups, func(g study.Group) bool { return g.Runs < f.Plan.Replicates })
	aimed := slices.ContainsFunc(groups, func(g study.Group) bool {
		return g.ChemotacticIndex.Count > 0 || g.Averages != nil && g.Averages[1].Count > 0
	})
	shown := []bool{true, failed, prey, prey, prey, confined, prey, true, crowded, aimed}
	var rows [][]string
	add := func(row []string, cells ...string) {
		for k, cell := range cells {
			if shown[k] {
				row = append(row, cell)
			}
		}
		rows = append(rows, row)
	}
	add(f.Keys(), "hunts", "failed", map[bool]string{false: "caught", true: "all caught"}[crowded], "escaped", "timed out", "stuck", "catch time",
		"mean PCI"+report.Whose, "bacteria caught", "chemotactic index"+report.Whose)
	labelled := f.Plan
	labelled.Vary = nil
	for _, axis := range f.Plan.Vary {
		labelled.Vary = append(labelled.Vary, scenario.Axis{Key: axis.Key, Values: labelsOf(axis)})
	}
	for group, g := range groups {
		pci, index := g.MeanPCI, g.ChemotacticIndex
		if g.Averages != nil {
			pci, index = g.Averages[0], g.Averages[1]
		}
		add(labelled.Values(group), strconv.Itoa(g.Runs), strconv.Itoa(f.Plan.Replicates-g.Runs),
			percent(g.Caught, g.Runs), percent(g.Escaped, g.Runs), percent(g.TimedOut, g.Runs), percent(g.Stuck, g.Runs),
			catchTimes(g, time), average(pci, 3), average(g.BacteriaCaught, 1), average(index, 3))
		for cell, cells := 0, len(g.Averages)/2-1; cell < cells && cells <= mostCellRows; cell++ {
			if pci, index := g.Averages[2+2*cell], g.Averages[3+2*cell]; pci.Count+index.Count > 0 {
				add(make([]string, len(f.Keys())), fmt.Sprint(" cell ", cell), "", "", "", "", "", "", average(pci, 3), "", average(index, 3))
			}
		}
	}
	legend := "Means have their standard errors.\n"
	if prey || confined {
		legend = "Fractions have 95% Wilson intervals, and means their standard errors.\n"
	}
	legend += "PCI, the polarized orientation change index, is 0 for a straight path and 1 for constant reversals.\n"
	if prey {
		legend += escapeNote(f.Plan, groups) + "The catch time is when half (a quarter–three quarters) of all the hunts had ended in a catch, in " + time.Name + ".\n"
	}
	return columns("", rows) + "\n" + legend + "The tables are in " + f.Dir + ".\n"
}

// catchTimes has the median and the quartiles of the catch curve.
func catchTimes(g study.Group, time display.Unit) string {
	text := func(quartile int) string {
		if math.IsNaN(g.Times[quartile]) {
			return "not reached"
		}
		return fmt.Sprintf("%.1f", g.Times[quartile]*time.Size)
	}
	switch {
	case g.Runs == 0:
		return "-"
	case math.IsNaN(g.Times[0]):
		return text(0)
	}
	return fmt.Sprintf("%s (%s–%s)", text(1), text(0), text(2))
}

// labelsOf names an axis's values for the terminal. The CSV tables spell lists out.
func labelsOf(axis scenario.Axis) []string {
	labels := scenario.ListLabels(axis)
	for _, value := range axis.Values[len(labels):] {
		labels = append(labels, study.Label(axis, value))
	}
	return labels
}

// escapeNote is a line on what an escape is, if there was one.
func escapeNote(plan scenario.Plan, groups []study.Group) string {
	const key = "arena.half_width"
	if !slices.ContainsFunc(groups, func(s study.Group) bool { return s.Escaped.Count > 0 }) {
		return ""
	}
	size := fmt.Sprintf(" = %g radii", plan.Scenario.Arena.HalfWidth)
	if slices.ContainsFunc(plan.Vary, func(a scenario.Axis) bool { return a.Key == key || a.Key == "scales.radius" }) {
		size = ""
	}
	return `"Escaped" means leaving the arena, so it depends on ` + key + size + ".\n"
}

func percent(f stats.Fraction, runs int) string {
	if runs == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f%% (%.1f–%.1f)", 100*f.Value, 100*f.Low, 100*f.High)
}

func average(a stats.Average, decimals int) string {
	switch a.Count {
	case 0:
		return "-"
	case 1:
		return fmt.Sprintf("%.*f", decimals, a.Value)
	}
	return fmt.Sprintf("%.*f ± %.*f", decimals, a.Value, decimals, a.Error)
}
