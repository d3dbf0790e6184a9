package figure

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/view/chart"
	"github.com/amoeba/amoeba/internal/view/display"
)

// An estimator reads a value and its interval from a group, if it has one.
type estimator func(group) (stats.Estimate, bool)

// A measure is something that each group gives an estimate of.
type measure struct {
	name     string // in that of a file
	axis     chart.Axis
	estimate estimator
}

func shareOf(of func(group) stats.Fraction) estimator {
	return func(g group) (stats.Estimate, bool) {
		share := of(g)
		return stats.Estimate{Value: share.Value, Low: share.Low, High: share.High}, g.Runs > 0
	}
}

func catchRate() measure {
	return measure{"rate", fraction("Catch rate (fraction of hunts)"), shareOf(func(g group) stats.Fraction { return g.Caught })}
}

// catchTime is the restricted mean. With few catches its times hardly scatter, so the interval reaches
// down to where it would be if the most catches that the count allows came at once.
func (u Units) catchTime() measure {
	m := mean{name: "time", axis: axisIn(u.Time, "Mean time to a catch"), most: math.Inf(1), of: func(g group) stats.Average { return averageOf(g.wait) }}.withInterval()
	const fewCatches = 5
	student := m.estimate
	m.estimate = func(g group) (stats.Estimate, bool) {
		e, ok := student(g)
		if e.High = min(e.High, g.horizon); g.early < min(fewCatches, g.Runs) && g.Runs > 1 {
			e.Low = min(e.Low, g.horizon*(1-stats.Wilson(g.early, g.Runs).High))
		}
		return e, ok && hasPrey(g)
	}
	return m
}

// A mean is an average over a group's hunts, of something that lies from least to most.
type mean struct {
	name        string
	axis        chart.Axis
	least, most float64
	of          func(group) stats.Average
}

func averageOf(m stats.Mean) stats.Average {
	return stats.Average{Count: m.Count, Value: m.Value, Error: m.StandardError()}
}

func (s *Sweep) meanPCI() mean {
	return mean{"pci", chart.Axis{Label: "Mean size of a turn (PCI)" + s.Whose()}, 0, 1, func(g group) stats.Average { return g.MeanPCI }}
}

func bacteriaCaught() mean {
	return mean{"caught", chart.Axis{Label: "Bacteria caught in a hunt"}, 0, math.Inf(1), func(g group) stats.Average { return g.BacteriaCaught }}
}

func (s *Sweep) chemotacticIndex() mean {
	return mean{"index", chart.Axis{Label: "Chemotactic index" + s.Whose()}, -1, 1, func(g group) stats.Average { return g.ChemotacticIndex }}
}

func (s *Sweep) ofFirst() string {
	if s.Cells() > 1 {
		return ", cell 0"
	}
	return ""
}

// motion is the net speed and, if a cell is living, its power.
func (s *Sweep) motion() []mean {
	means := []mean{{"speed", axisIn(s.Speed, "Net speed"+s.ofFirst()), 0, math.Inf(1), func(g group) stats.Average { return averageOf(g.speed) }}}
	if s.has(isLiving) {
		power := axisIn(display.Units(s.Units).Power(), "Power over viscosity"+s.ofFirst())
		means = append(means, mean{"power", power, 0, math.Inf(1), func(g group) stats.Average { return averageOf(g.power) }})
	}
	return means
}

// withInterval has Student's 95% interval, cut to what is possible. A lone hunt has none.
func (m mean) withInterval() measure {
	return measure{m.name, m.axis, func(g group) (stats.Estimate, bool) {
		a := m.of(g)
		if e, ok := stats.MeanInterval(a); ok {
			return stats.Estimate{Value: e.Value, Low: max(e.Low, min(m.least, e.Value)), High: min(e.High, max(m.most, e.Value))}, true
		}
		return stats.Estimate{Value: a.Value, Low: math.NaN(), High: math.NaN()}, a.Count > 0
	}}
}

// withError has one standard error to each side.
func (m mean) withError() measure {
	return measure{m.name, m.axis, func(g group) (stats.Estimate, bool) {
		a := m.of(g)
		if a.Count < 2 {
			a.Error = math.NaN()
		}
		return stats.Estimate{Value: a.Value, Low: a.Value - a.Error, High: a.Value + a.Error}, a.Count > 0
	}}
}

// answers are the measures that the sweep is about, the chief one first.
func (s *Sweep) answers() (answers []measure) {
	if s.has(isCrowd) {
		answers = append(answers, bacteriaCaught().withInterval())
	} else if s.has(hasPrey) {
		answers = append(answers, catchRate(), s.catchTime())
	}
	if s.has(hasAim) {
		answers = append(answers, s.chemotacticIndex().withInterval())
	}
	if answers == nil {
		for _, m := range s.motion() {
			answers = append(answers, m.withInterval())
		}
	}
	return answers
}

// span is a measure's axis, over zero and every group's interval, so that its panels share a scale.
func (s *Sweep) span(m measure, others ...float64) chart.Axis {
	axis := m.axis
	if axis.Min != axis.Max {
		return axis
	}
	for _, g := range s.groups {
		if e, ok := m.estimate(g); ok {
			others = append(others, e.Value, e.Low, e.High)
		}
	}
	for _, y := range slices.DeleteFunc(others, math.IsNaN) {
		axis.Min, axis.Max = min(axis.Min, y), max(axis.Max, y)
	}
	if axis.Max-axis.Min < 1e-12 {
		axis.Max = 1
	}
	spare := 0.04 * (axis.Max - axis.Min)
	axis.Min, axis.Max = axis.Min-spare, axis.Max+spare
	return axis
}
