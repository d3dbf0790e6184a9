package figure

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
)

const (
	cellColour      = chart.Blue
	bacteriumColour = chart.Vermilion
	occupancyLabel  = "Fraction of receptors bound R"
)

func tracksOf(h *record.History) (tracks [][]record.Waypoint) {
	for _, id := range slices.Sorted(maps.Keys(h.Tracks)) {
		tracks = append(tracks, h.Tracks[id])
	}
	return tracks
}

// bacteriaLabel says if only some are shown.
func bacteriaLabel(h *record.History) string {
	switch all := h.Bacteria(); {
	case all > record.MaxTracks:
		return fmt.Sprintf("%d of %d bacteria", len(h.Tracks), all)
	case all > 1:
		return "Bacteria"
	}
	return "Bacterium"
}

// outcomeMarkers has one shape and colour for each way to end.
func outcomeMarkers(outcome engine.Outcome, points []plane.Point) chart.Markers {
	m := chart.Markers{Points: points, Shape: chart.Square, Colour: chart.Black, Label: "Caught"}
	switch outcome {
	case engine.Escaped:
		m.Shape, m.Colour, m.Label = chart.Triangle, chart.Green, "Escaped"
	case engine.Timeout:
		m.Shape, m.Colour, m.Label = chart.Diamond, chart.Orange, "Timed out"
	case engine.Stuck:
		m.Shape, m.Colour, m.Label = chart.Circle, chart.Purple, "Stuck"
	}
	return m
}

// markEvents marks every catch and escape, also of bacteria whose tracks are left out.
func markEvents(p *chart.Panel, h *record.History, place func(record.Waypoint) plane.Point) {
	ends := map[engine.Outcome][]plane.Point{}
	for _, e := range h.Events {
		ends[e.Outcome] = append(ends[e.Outcome], place(h.WaypointOf(e)))
	}
	radius := max(0.6, min(2.4, 12/math.Sqrt(float64(len(h.Events)))))
	addEnds(p, ends, radius)
	for cell := 0; cell <= len(h.Others) && len(h.Others) > 0; cell++ { // The middle of a mark tells the catcher.
		catches := chart.Markers{Shape: chart.Square, Colour: colourOfCell(cell), Radius: 0.75 * radius, Name: "Caught by " + strings.ToLower(cellName(cell))}
		for _, e := range catchesOf(h, cell) {
			catches.Points = append(catches.Points, place(h.WaypointOf(e)))
		}
		p.Add(catches)
	}
}

// Undersampled reports whether the bacteria swim so far between samples that joining those would
// show paths that they never took.
func Undersampled(h *record.History) bool {
	b := h.Scenario.Bacteria
	return b.Motility == scenario.MotilityRunAndTumble && len(h.Samples) > 1 && b.Speed*h.Samples[1].Time > 10
}

func trackLines(h *record.History, place func(record.Waypoint) plane.Point) chart.Layer {
	lines := chart.Lines{Colour: bacteriumColour, Width: 0.8, Label: bacteriaLabel(h)}
	if len(h.Tracks) > 20 {
		lines.Width = 0.35
	}
	for _, track := range tracksOf(h) {
		path := make([]plane.Point, len(track))
		for k, w := range track {
			path[k] = place(w)
		}
		lines.Paths = append(lines.Paths, path)
	}
	if Undersampled(h) {
		points := slices.Concat(lines.Paths...)
		return chart.Markers{Points: points, Colour: bacteriumColour, Radius: max(0.7, min(1.5, 20/math.Sqrt(float64(len(points))))), Label: lines.Label + ", at each sample"}
	}
	return lines
}

func cellPath(samples []record.Sample, until float64) (path []plane.Point) {
	for _, s := range samples {
		if s.Time <= until {
			path = append(path, s.Position)
		}
	}
	return path
}

// Trajectories has the walls, the paths, and each cell's shape at the end and at the catches.
func (u Units) Trajectories(h *record.History) chart.Panel {
	p := u.space("")
	position := func(w record.Waypoint) plane.Point { return w.Position }
	var starts []plane.Point
	var paths []chart.Layer
	for k, samples := range h.Cells() {
		path, colour := cellPath(samples, h.End()), colourOfCell(k)
		line := chart.Line(path, colour, cellLabel(h, k))
		line.Width, line.Name = min(1.3, max(0.4, 400/float64(len(path)))), cellName(k)+": path"
		starts, paths = append(starts, path[0]), append(paths, line)
	}
	if len(h.Tracks) > 20 { // too many to go over the cells
		p.Add(trackLines(h, position))
	}
	p.Add(u.shapeLayers(h, catchShapes(h))...)
	p.Add(solid(h.Walls))
	if len(h.Tracks) > 0 && len(h.Tracks) <= 20 {
		p.Add(trackLines(h, position))
	}
	p.Add(paths...)
	view := ViewOf(h, 0, h.End())
	escapes := slices.ContainsFunc(h.Events, func(e engine.Event) bool { return e.Outcome == engine.Escaped })
	if (escapes || h.Scenario.Arena.Edge == scenario.EdgeReflects) && !h.Walls.Enclose() {
		p.Add(arenaEdge(h.Scenario))
		view.include(plane.Point{}, 1.06*h.Scenario.Arena.HalfWidth)
	}
	if h.Walls != nil {
		view.applyTo(&p)
	}
	if sources := sourceMarkers(h.Scenario, math.NaN()); sources.Points != nil {
		sources.Label = "Source"
		p.Add(sources)
	}
	if len(h.Tracks) <= 20 && !Undersampled(h) {
		for _, track := range tracksOf(h) {
			starts = append(starts, track[0].Position)
		}
	}
	p.Add(chart.Markers{Points: starts, Colour: chart.White, Edged: true, Label: "Start"})
	markEvents(&p, h, position)
	return p
}

func arenaEdge(sc scenario.Scenario) chart.Lines {
	l := sc.Arena.HalfWidth
	return chart.Lines{Paths: [][]plane.Point{{{-l, -l}, {l, -l}, {l, l}, {-l, l}, {-l, -l}}}, Colour: chart.Black, Width: 0.5, Dashed: true, Label: "Edge of the arena"}
}

// sourceMarkers has the sources that are on at a time, or all for NaN.
func sourceMarkers(sc scenario.Scenario, time float64) chart.Markers {
	m := chart.Markers{Shape: chart.Diamond, Colour: chart.Yellow, Edged: true, Name: "Source"}
	for _, source := range sc.Signal.Sources {
		if !(time < source.On || time > scenario.EndOf(source)) {
			m.Points = append(m.Points, source.Position)
		}
	}
	return m
}

func (u Units) distancePanel(end float64) chart.Panel {
	p := chart.Panel{X: u.timeline(1.02 * end), Y: axisIn(u.Length, "Distance")}
	p.Y.FromZero = true
	return p
}

// cellDistances has each cell's distance from the nearest source, or from its start if there is none.
func (u Units) cellDistances(h *record.History) chart.Panel {
	p, sources := u.distancePanel(h.End()), sourceMarkers(h.Scenario, math.NaN()).Points
	from := [...]string{"the start", "the source", "the nearest source"}[min(2, len(sources))]
	p.Y.Label = axisIn(u.Length, "Distance from "+from).Label
	for k, samples := range h.Cells() {
		marks, path := sources, make([]plane.Point, len(samples))
		if marks == nil {
			marks = []plane.Point{samples[0].Position}
		}
		for i, s := range samples {
			_, distance := record.Nearest(marks, s.Position)
			path[i] = plane.Point{s.Time, distance}
		}
		p.Add(chart.Lines{Paths: [][]plane.Point{path}, Colour: colourOfCell(k), Label: cellLabel(h, k), Name: cellName(k)})
	}
	return p
}

// Distance has each bacterium's distance from the nearest cell's centre, or without bacteria the cells' own progress.
func (u Units) Distance(h *record.History) chart.Panel {
	if h.Bacteria() == 0 {
		return u.cellDistances(h)
	}
	p := u.distancePanel(h.End())
	p.Y.Label = axisIn(u.Length, "Distance from the cell's centre").Label
	if len(h.Others) > 0 {
		p.Y.Label = axisIn(u.Length, "Distance from the nearest cell's centre").Label
	}
	if len(h.Tracks) == 0 {
		p.Note = "No bacteria"
		return p
	}
	place := func(w record.Waypoint) plane.Point { return plane.Point{w.Time, w.Distance} }
	p.Add(trackLines(h, place))
	markEvents(&p, h, place)
	return p
}
