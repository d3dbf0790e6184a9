package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/view/chart"
)

const missNote = "A hunt with no catch counts as its time limit"

// Summary answers the sweep's question against its keys, with 95% intervals. Speed and power need [Sweep.All].
func (s *Sweep) Summary() []chart.Figure {
	answers, title := s.answers(), fmt.Sprintf("%d hunts a group, with 95%% intervals", s.Plan.Replicates)
	if s.Plan.Replicates == 1 {
		title = "One hunt a group, with 95% intervals"
	}
	if slices.ContainsFunc(answers, func(m measure) bool { return m.name == "time" }) {
		note := missNote
		if s.has(func(g group) bool { return g.limit > g.horizon }) {
			note = fmt.Sprintf("Times are cut off at the shortest limit, %s %s", chart.Number(s.groups[0].horizon*s.Time.Size), s.Time.Name)
		}
		title += ". " + note
	}
	return s.sideBySide("summary", title, answers)
}

// means has the mean PCI, and where they apply the bacteria caught, the chemotactic index, the speed and the power.
func (s *Sweep) means() []chart.Figure {
	means := []mean{s.meanPCI()}
	if s.has(isCrowd) {
		means = append(means, bacteriaCaught())
	}
	if s.has(hasAim) {
		means = append(means, s.chemotacticIndex())
	}
	if s.aboutMotion() {
		means = append(means, s.motion()...)
	}
	var measures []measure
	for _, m := range means {
		measures = append(measures, m.withError())
	}
	return s.sideBySide("means", "Means ± standard error. PCI: polarized orientation change index", measures)
}

// sideBySide has a panel for each measure, for each combination of the keys beyond the second.
func (s *Sweep) sideBySide(name, title string, measures []measure) []chart.Figure {
	f := chart.Figure{Name: name, Title: title, Columns: len(measures), Aspect: 0.75}
	if len(measures) == 1 {
		f.Columns, f.ShareY = columnsFor(s.factors[2:]), true
	} else if len(measures) > 3 {
		f.Columns = (len(measures) + 1) / 2
	}
	if f.Columns == 3 && len(measures) > 1 {
		f.Aspect = 1
	}
	var axes []chart.Axis
	for _, m := range measures {
		axes = append(axes, s.span(m))
	}
	for _, facet := range facetsOf(s.factors[2:]) {
		for k, m := range measures {
			p := s.estimates(facet, m.estimate, chart.Markers{Name: "Estimate"})
			p.Title, p.Y = facet.title, axes[k]
			f.Panels = append(f.Panels, p)
		}
	}
	return paged(f, panelsPerPage)
}

// Fractions has the share of each outcome that can happen, with its 95% interval.
func (s *Sweep) Fractions() []chart.Figure {
	outcomes := []engine.Outcome{engine.Timeout}
	if s.has(hasPrey) {
		outcomes = []engine.Outcome{engine.Caught, engine.Escaped, engine.Timeout}
	}
	if s.Confined() {
		outcomes = append(outcomes, engine.Stuck)
	}
	f := chart.Figure{Name: "fractions", Title: "How the hunts ended, with 95% intervals", Columns: len(outcomes), Aspect: 0.85, ShareY: true}
	for _, facet := range facetsOf(s.factors[2:]) {
		for _, outcome := range outcomes {
			style := outcomeMarkers(outcome, nil)
			p := s.estimates(facet, shareOf(func(g group) stats.Fraction {
				return map[engine.Outcome]stats.Fraction{engine.Caught: g.Caught, engine.Escaped: g.Escaped, engine.Timeout: g.TimedOut, engine.Stuck: g.Stuck}[outcome]
			}), chart.Markers{Colour: style.Colour, Shape: style.Shape, Name: style.Label})
			p.Title, p.Y = strings.TrimSuffix(style.Label+": "+facet.title, ": "), fraction("Fraction of hunts")
			f.Panels = append(f.Panels, p)
		}
	}
	return paged(f, panelsPerPage)
}

// estimates has the first factor along the panel, and the second as series, set a little apart.
func (s *Sweep) estimates(facet facet, estimate estimator, lone chart.Markers) chart.Panel {
	axis, at := s.factors[0].positions()
	return s.estimatesAt(axis, at, facet, estimate, lone)
}

// estimatesAt takes the places of the first factor's values, and the style of a lone series.
func (s *Sweep) estimatesAt(axis chart.Axis, at []float64, facet facet, estimate estimator, lone chart.Markers) chart.Panel {
	along, series := s.factors[0], s.factors[1]
	p := chart.Panel{X: axis, Note: "No estimate"}
	series.headLegend(&p)
	for j := range series.Values {
		dots := lone
		if series.Key != "" {
			dots = chart.Markers{Colour: chart.Series(j, len(series.Values)), Shape: chart.Shape(j % 4), Label: series.name(j), Name: series.setting(j)}
		}
		dots.Radius, dots.Aside = 2, min(4, 10/float64(len(series.Values)))*(float64(j)-float64(len(series.Values)-1)/2)
		for i, x := range at {
			if e, ok := estimate(s.groups[facet.group+i*along.stride+j*series.stride]); ok {
				dots.Points, dots.Intervals, p.Note = append(dots.Points, plane.Point{x, e.Value}), append(dots.Intervals, [2]float64{e.Low, e.High}), ""
			}
		}
		if axis.Names == nil {
			ordered := slices.SortedFunc(slices.Values(dots.Points), func(a, b plane.Point) int { return cmp.Compare(a[0], b[0]) })
			p.Add(chart.Lines{Paths: [][]plane.Point{ordered}, Colour: dots.Colour, Width: 0.4, Guide: true})
		}
		p.Add(dots)
	}
	return p
}
