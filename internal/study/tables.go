package study

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

const (
	runColumns = "replicate,seed,outcome,time,caught,escaped,left,cell_x,cell_y," +
		"bound_0,bound_90,bound_180,bound_270,mean_pci,budget_error,scent_budget_error,chemotactic_index"
	groupColumns = "runs,failed,caught,caught_fraction,caught_low,caught_high,escaped,escaped_fraction,escaped_low,escaped_high," +
		"timeout,timeout_fraction,timeout_low,timeout_high,catch_time_q1,catch_time_median,catch_time_q3,mean_pci,mean_pci_error," +
		"bacteria_caught,bacteria_caught_error,chemotactic_index,chemotactic_index_error," +
		"curve_10,curve_20,curve_30,curve_40,curve_50,curve_60,curve_70,curve_80,curve_90,curve_100"
	timeColumns  = ",time_to_25,time_to_50,time_to_75"
	curveColumns = "time,at_risk,caught,escaped"
	// Only a confined study has these.
	stuckGroupColumns = ",stuck,stuck_fraction,stuck_low,stuck_high"
	stuckCurveColumns = ",stuck"
)

// Labels are a group's values as the tables show them.
func (f Folder) Labels(group int) []string {
	labels := f.Plan.Values(group)
	for k, value := range labels {
		if labels[k] = strings.Trim(value, `"`); k < len(f.Plan.Vary) {
			labels[k] = Label(f.Plan.Vary[k], value)
		}
	}
	return labels
}

// Label is a value as the tables show it. A long list is named by its place among the key's values.
func Label(axis scenario.Axis, value string) string {
	if len(value) > 200 {
		return fmt.Sprint("list ", 1+slices.Index(axis.Values, value))
	}
	return strings.Trim(value, `"`)
}

// Keys are the varied and the sampled keys.
func (f Folder) Keys() []string { return f.Plan.Keys() }

// writeTable has each group add its rows, and puts the group's values before each and its number after.
func (f Folder) writeTable(name, columns string, rows func(group int, add func(cells ...string)) error) error {
	return safefile.Stream(f.path(name), func(w io.Writer) error {
		table := csv.NewWriter(w)
		_ = table.Write(append(f.Keys(), strings.Split(columns+",group", ",")...)) // Error reports it
		for group := range f.Plan.Groups() {
			labels, number := f.Labels(group), []string{strconv.Itoa(group)}
			if err := rows(group, func(cells ...string) { _ = table.Write(slices.Concat(labels, cells, number)) }); err != nil {
				return err
			}
		}
		table.Flush()
		return table.Error()
	})
}

// Group is the statistics of a group. Its Summary has the first cell's PCI and chemotactic index, and may lack the curve.
type Group struct {
	stats.Summary
	// Times are when the catch curve reaches a quarter, a half and three quarters, or NaN if it does not.
	Times [3]float64
	// Averages are the PCI and the chemotactic index of several cells pooled, and then those of each cell.
	Averages []stats.Average
}

// HasCrowds is [stats.HasCrowds].
func (g Group) HasCrowds() bool { return stats.HasCrowds(g.Summary) }

func newGroup(s stats.Summary) Group {
	g := Group{Summary: s}
	for k := range g.Times {
		time, reached := engine.TimeToCatch(s.Curve, float64(k+1)/4)
		if g.Times[k] = time; !reached {
			g.Times[k] = math.NaN()
		}
	}
	return g
}

// tabulate writes the tables of a finished study, and returns each group's statistics.
func (f Folder) tabulate(results *store) ([]Group, error) {
	summaries := make([]Group, f.Plan.Groups())
	tenths := make([][10]float64, len(summaries))
	columns := runColumns
	for _, x := range f.extras {
		columns += "," + x.column
	}
	ofGroups, ofCurves, confined := groupColumns, curveColumns, f.scope.confined()
	if confined {
		ofGroups, ofCurves = ofGroups+stuckGroupColumns, ofCurves+stuckCurveColumns
	}
	ofGroups += timeColumns
	for _, x := range f.extras[len(f.extras)-f.scope.averaged():] {
		ofGroups += "," + x.column + "," + x.column + "_error"
	}
	err := f.writeTable(runsFile, columns+",failure", func(group int, add func(...string)) error {
		return f.eachEntry(results, group, func(replicate int, e entry) { add(f.runCells(group, replicate, e)...) })
	})
	if err == nil {
		err = f.writeTable(curvesFile, ofCurves, func(group int, add func(...string)) error {
			summary, err := f.summarize(results, group)
			if err != nil {
				return err
			}
			for _, p := range summary.Curve {
				values := []float64{p.Time, float64(p.AtRisk), p.Caught, p.Escaped}
				if confined {
					values = append(values, p.Stuck)
				}
				add(tidy.Numbers(values...)...)
			}
			sc, err := f.Plan.Group(group)
			for k := range tenths[group] {
				tenths[group][k] = stats.CaughtBy(summary.Curve, float64(sc.Cycles*(k+1))/10)
			}
			summary.Curve = nil
			summaries[group] = summary
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	return summaries, f.writeTable(groupsFile, ofGroups, func(group int, add func(...string)) error {
		add(tidy.Numbers(f.groupValues(summaries[group], tenths[group][:], confined)...)...)
		return nil
	})
}

func (f Folder) eachEntry(results *store, group int, visit func(replicate int, e entry)) error {
	for replicate := range f.Plan.Replicates {
		e, state, err := results.get(f.slot(group, replicate))
		if err != nil {
			return err
		}
		if state != present {
			return fmt.Errorf("%s has lost a record", f.path(resultsFile))
		}
		visit(replicate, e)
	}
	return nil
}

func (f Folder) summarize(results *store, group int) (Group, error) {
	var tally stats.Tally
	means := make([]stats.Mean, f.scope.averaged())
	err := f.eachEntry(results, group, func(_ int, e entry) {
		if outcome := e.outcome(); outcome != Failed {
			tally.Add(stats.Hunt{
				Ending: stats.Ending{Time: e.Time, Caught: outcome == engine.Caught, Escaped: outcome == engine.Escaped, Stuck: outcome == engine.Stuck},
				Prey:   int(e.Caught), MeanPCI: e.MeanPCI, ChemotacticIndex: e.ChemotacticIndex,
			})
			for k, x := range e.extras[len(e.extras)-len(means):] {
				if !math.IsNaN(x) {
					means[k].Add(x)
				}
			}
		}
	})
	g := newGroup(tally.Summary())
	for _, m := range means {
		g.Averages = append(g.Averages, stats.Average{Count: m.Count, Value: m.Value, Error: m.StandardError()})
	}
	return g, err
}

func (f Folder) runCells(group, replicate int, e entry) []string {
	if !stats.HasTurned(e.Time) {
		e.MeanPCI = math.NaN()
	}
	values := tidy.Numbers(e.Time, float64(e.Caught), float64(e.Escaped), float64(e.Left), e.Cell[0], e.Cell[1],
		e.Bound[0], e.Bound[1], e.Bound[2], e.Bound[3], e.MeanPCI, e.BudgetError, e.ScentBudgetError, e.ChemotacticIndex)
	values = append(values, tidy.Numbers(e.extras...)...)
	if values = append(values, ""); e.outcome() == Failed {
		clear(values)
		values[len(values)-1] = f.reasonFor(e.Slot)
	}
	return append([]string{strconv.Itoa(replicate), strconv.FormatInt(f.Plan.SeedIn(group, replicate), 10), string(e.outcome())}, values...)
}

// groupValues has NaN for what cannot be estimated.
func (f Folder) groupValues(s Group, curve []float64, confined bool) []float64 {
	missing := math.NaN()
	values := []float64{float64(s.Runs), float64(f.Plan.Replicates - s.Runs)}
	for _, share := range []stats.Fraction{s.Caught, s.Escaped, s.TimedOut} {
		values = append(values, float64(share.Count), share.Value, share.Low, share.High)
	}
	if s.Quartiles == nil {
		s.Quartiles = []float64{missing, missing, missing}
	}
	values = append(values, s.Quartiles...)
	add := func(averages ...stats.Average) {
		for _, a := range averages {
			known := []float64{a.Value, a.Error}[:min(2, a.Count)]
			values = append(values, append(known, missing, missing)[:2]...)
		}
	}
	add(s.MeanPCI, s.BacteriaCaught, s.ChemotacticIndex)
	values = append(values, curve...)
	if confined {
		values = append(values, float64(s.Stuck.Count), s.Stuck.Value, s.Stuck.Low, s.Stuck.High)
	}
	values = append(values, s.Times[:]...)
	add(s.Averages...)
	for k := 2; k < len(values) && s.Runs == 0; k++ {
		values[k] = missing
	}
	return values
}
