package verify

import (
	"math"
	"slices"
	"time"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/engine/converge"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

const (
	noSignal = 1e-30 // an R that counts as 0
	faded    = 1e-6  // the share of its highest value under which R is not judged
	roundOff = 1e-10 // a relative change that says nothing about the grid
)

// trace is the course of a frozen hunt at one resolution.
type trace struct {
	samples []sample // of each cell in turn, at each time
	stuck   *float64 // when the hunt ended so, if it did
	events  []engine.Event
	took    time.Duration
}

// sample is one cell's R at the four lab angles.
type sample struct {
	time   float64
	atRest bool
	bound  [4]float64
	centre engine.Point
}

// cellsIn is how many cells some samples follow.
func cellsIn(samples []sample) (cells int) {
	for cells < len(samples) && samples[cells].time == samples[0].time {
		cells++
	}
	return cells
}

// pathError is the farthest that a cell is from where the reference has it.
func pathError(samples, reference []sample) (worst float64) {
	for k, s := range samples {
		worst = max(worst, math.Hypot(s.centre[0]-reference[k].centre[0], s.centre[1]-reference[k].centre[1]))
	}
	return worst
}

func (s sample) peak() float64 { return slices.Max(s.bound[:]) }

func (s sample) errorAgainst(reference sample) (worst float64) {
	for k, r := range reference.bound {
		worst = max(worst, math.Abs(s.bound[k]-r))
	}
	return worst / max(reference.peak(), noSignal)
}

// worstError is the largest error at some moments, and the moment at which it falls.
func worstError(samples, reference []sample, moments []int) (worst float64, at int) {
	for _, k := range moments {
		if e := samples[k].errorAgainst(reference[k]); e >= worst {
			worst, at = e, k
		}
	}
	return worst, at
}

// keepCommonPart cuts the traces to the same moments. If a catch or an escape is not the same in
// all, they are different hunts from then on, and it returns that time; otherwise infinity.
func keepCommonPart(traces []trace) (parted float64) {
	parted = math.Inf(1)
	for _, t := range traces[1:] {
		parted = min(parted, firstDifference(traces[0].events, t.events))
	}
	common := len(traces[0].samples)
	for _, t := range traces {
		shared := 0
		for shared < min(common, len(t.samples)) && t.samples[shared].time < parted &&
			math.Abs(t.samples[shared].time-traces[0].samples[shared].time) < 1e-9 {
			shared++
		}
		common = max(cellsIn(t.samples), shared) // Time 0 is the same in all.
	}
	for k := range traces {
		traces[k].samples = traces[k].samples[:common]
	}
	return parted
}

func firstDifference(a, b []engine.Event) float64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	for k, event := range a {
		if k == len(b) {
			return event.Time
		}
		if other := b[k]; other.Bacterium != event.Bacterium || other.Outcome != event.Outcome || other.Cell != event.Cell || math.Abs(other.Time-event.Time) > 1e-9 {
			return min(event.Time, other.Time)
		}
	}
	return math.Inf(1)
}

// momentsThatMatter picks the samples to judge: those between strokes at which R is at least half of
// its highest, or is uneven enough for the cell to steer by. The first trace of a signal is left out,
// since its relative error is large on any grid and decides nothing. A hunt that ends within its
// first stroke is judged at its end.
func momentsThatMatter(s scenario.Scenario, samples []sample) (moments []int, highest float64) {
	cells := cellsIn(samples)
	counts := func(m sample) bool { return m.atRest || len(samples) == 2*cells }
	for _, m := range samples {
		if counts(m) {
			highest = max(highest, m.peak())
		}
	}
	// Far below the floor of what is promised, a relative error means nothing.
	if _, _, floor := converge.Floors(s); highest < max(noSignal, floor/1000) {
		return nil, 0
	}
	for k, m := range samples {
		steers := s.Cell.Steering == scenario.SteerByReceptors && m.peak()-slices.Min(m.bound[:]) >= s.Receptors.Threshold
		if counts(m) && (m.peak() >= highest/2 || (steers || k >= len(samples)-cells) && m.peak() > faded*highest) {
			moments = append(moments, k)
		}
	}
	return moments, highest
}

// extrapolate is Richardson's limit of two resolutions. The order is held from 1 to 2: a higher one
// belongs to a part of the error that soon stops being the largest, and a lower one has no useful limit.
func extrapolate(coarse, fine []sample, order *float64) []sample {
	p := 1.0
	if order != nil {
		p = min(max(*order, 1), 2)
	}
	limit := slices.Clone(fine)
	for k := range limit {
		for angle, r := range fine[k].bound {
			// Far from convergence the correction could cancel R, and leave nothing to divide by.
			limit[k].bound[angle] = max(r/2, r+(r-coarse[k].bound[angle])/(math.Exp2(p)-1))
		}
	}
	return limit
}
