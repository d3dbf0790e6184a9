package record

import (
	"cmp"
	"maps"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

// ShapeAt is a cell's outline at a time within the step between two samples, or nil if a living cell's is
// missing. A stroking cell's follows from its stroke, its place and its heading.
func ShapeAt(sc scenario.Scenario, before, after Sample, time float64) (shape []plane.Point) {
	between := func(from, to plane.Point) complex128 {
		if time >= after.Time {
			return plane.Complex(to)
		}
		return plane.Complex(from) + plane.Scale((time-before.Time)/(after.Time-before.Time), plane.Complex(to)-plane.Complex(from))
	}
	if sc.Cell.Model == scenario.ModelLiving {
		for k := 0; before.Membrane != nil && after.Membrane != nil && k < len(after.Membrane.Points); k++ {
			shape = append(shape, plane.PointOf(between(before.Membrane.Points[k], after.Membrane.Points[k])))
		}
		return shape
	}
	s, phase, t := scenario.StrokeOf(sc), stroke.Swim, time-math.Floor(time)
	if t < s.PolarizationTime {
		phase = stroke.Polarize
	} else if t > 1-s.PolarizationTime {
		phase = stroke.Relax
	}
	pose, centre, axis := s.At(phase, t), between(before.Position, after.Position), cmplx.Rect(1, after.Heading*math.Pi/180)
	for k := range outlinePoints {
		shape = append(shape, plane.PointOf(centre+axis*pose.Map(cmplx.Rect(1, 2*math.Pi*float64(k)/outlinePoints))))
	}
	return shape
}

// Sketch is what the tables give of a sample: the bodies, and no field. It has the bacteria that have Tracks.
func (h *History) Sketch(sample int) Snapshot {
	s := Snapshot{Time: h.Samples[sample].Time, Walls: h.Walls}
	for _, samples := range h.Cells() {
		s.Cells = append(s.Cells, h.sketchOf(samples[sample]))
	}
	for _, id := range slices.Sorted(maps.Keys(h.Tracks)) {
		gone := slices.ContainsFunc(h.Events, func(e engine.Event) bool { return e.Bacterium == id && e.Time <= s.Time })
		if at, found := h.bacteriumAt(id, s.Time); found && !gone {
			s.Bacteria = append(s.Bacteria, engine.Bacterium{ID: id, Position: at})
		}
	}
	return s
}

func (h *History) bacteriumAt(id int, time float64) (at plane.Point, found bool) {
	k, found := slices.BinarySearchFunc(h.Tracks[id], time, func(w Waypoint, time float64) int { return cmp.Compare(w.Time, time) })
	if found {
		at = h.Tracks[id][k].Position
	}
	return at, found
}

func (h *History) sketchOf(s Sample) Body {
	sites := len(s.Bound)
	offHeading := func(site int) float64 {
		angle := s.Bearing + 360*float64(site)/float64(sites)
		if s.Angles != nil {
			angle = s.Angles[site]
		}
		return math.Abs(math.Remainder(angle-s.Heading, 360))
	}
	var front int
	for site := range sites {
		if offHeading(site) < offHeading(front) {
			front = site
		}
	}
	body := Body{Centre: s.Position, Outline: ShapeAt(h.Scenario, s, s, s.Time), Bound: startingAt(front, s.Bound)}
	if m := s.Membrane; m != nil {
		first := front * MembranePoints / sites
		body.Outline, body.Activator, body.Curvature = startingAt(first, m.Points), startingAt(first, m.Activator), startingAt(first, m.Curvature)
	}
	return body
}

// Sketchable are the first sample to reach each of some ascending times, once each. They leave out any
// that an interrupted run had not written whole.
func (h *History) Sketchable(times []float64) (samples []int) {
	for _, time := range times {
		k := min(h.sampleFrom(time-timeSlack), len(h.Samples)-1)
		if !slices.ContainsFunc(h.Cells(), func(c []Sample) bool { return c[k].Bound == nil || h.Living() && c[k].Membrane == nil }) {
			samples = append(samples, k)
		}
	}
	return slices.Compact(samples)
}
