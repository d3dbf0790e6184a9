package figure

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/chart"
	"github.com/amoeba/amoeba/internal/raster"
	"github.com/amoeba/amoeba/internal/record"
)

const (
	cellColour      = chart.Blue
	bacteriumColour = chart.Vermilion
	occupancyLabel  = "Bound receptors R"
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
func outcomeMarkers(outcome amoeba.Outcome, points []amoeba.Point) chart.Markers {
	m := chart.Markers{Points: points, Shape: chart.Square, Colour: chart.Black, Label: "Caught"}
	switch outcome {
	case amoeba.Escaped:
		m.Shape, m.Colour, m.Label = chart.Triangle, chart.Green, "Escaped"
	case amoeba.Timeout:
		m.Shape, m.Colour, m.Label = chart.Diamond, chart.Orange, "Timed out"
	}
	return m
}

// markEvents marks the ends of the tracks that have an event.
func markEvents(p *chart.Panel, h *record.History, place func(record.Waypoint) amoeba.Point) {
	for _, outcome := range []amoeba.Outcome{amoeba.Caught, amoeba.Escaped} {
		var points []amoeba.Point
		for _, e := range h.Events {
			if track := h.Tracks[e.Bacterium]; e.Outcome == outcome && track != nil {
				points = append(points, place(track[len(track)-1]))
			}
		}
		if points != nil {
			p.Add(outcomeMarkers(outcome, points))
		}
	}
}

func trackLines(h *record.History, place func(record.Waypoint) amoeba.Point) chart.Lines {
	lines := chart.Lines{Colour: bacteriumColour, Width: 0.8, Label: bacteriaLabel(h)}
	if len(h.Tracks) > 20 {
		lines.Width = 0.35
	}
	for _, track := range tracksOf(h) {
		path := make([]amoeba.Point, len(track))
		for k, w := range track {
			path[k] = place(w)
		}
		lines.Paths = append(lines.Paths, path)
	}
	return lines
}

func cellPath(h *record.History, until float64) (path []amoeba.Point) {
	for _, s := range h.Samples {
		if s.Time <= until {
			path = append(path, s.Position)
		}
	}
	return path
}

func circle(centre amoeba.Point, radius float64) []amoeba.Point {
	points := make([]amoeba.Point, 96)
	for k := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(len(points)))
		points[k] = amoeba.Point{centre[0] + radius*cos, centre[1] + radius*sin}
	}
	return points
}

// Trajectories has the paths, and the resting cell's size at the end of its own.
func (u Units) Trajectories(h *record.History) chart.Panel {
	p, path := u.space(""), cellPath(h, h.End())
	position := func(w record.Waypoint) amoeba.Point { return w.Position }
	starts := []amoeba.Point{path[0]}
	cell := chart.Line(path, cellColour, "Cell")
	cell.Width = 1.3
	p.Add(chart.Polygon{Points: circle(path[len(path)-1], 1), Fill: cellColour.Toward(chart.White, 0.88), Edge: cellColour.Toward(chart.White, 0.5)}, cell)
	if len(h.Tracks) > 0 {
		p.Add(trackLines(h, position))
	}
	if len(h.Tracks) <= 20 {
		for _, track := range tracksOf(h) {
			starts = append(starts, track[0].Position)
		}
	}
	p.Add(chart.Markers{Points: starts, Colour: chart.White, Edged: true, Label: "Start"})
	markEvents(&p, h, position)
	return p
}

func (u Units) distancePanel(end float64) chart.Panel {
	p := chart.Panel{X: u.timeline(1.02 * end), Y: u.Length.axis("Distance")}
	p.Y.FromZero = true
	return p
}

// Distance has each bacterium's distance from the cell's centre.
func (u Units) Distance(h *record.History) chart.Panel {
	p := u.distancePanel(h.End())
	p.Y.Label = u.Length.axis("Distance from the cell's centre").Label
	if len(h.Tracks) == 0 {
		p.Note = "No bacteria"
		return p
	}
	place := func(w record.Waypoint) amoeba.Point { return amoeba.Point{w.Time, w.Distance} }
	p.Add(trackLines(h, place))
	markEvents(&p, h, place)
	return p
}

// PCI has the index of each sampled stroke, at the time of the turn that began it.
func (u Units) PCI(h *record.History) chart.Panel {
	p := chart.Panel{X: u.timeline(h.End()), Y: fraction("PCI")}
	var points []amoeba.Point
	for _, s := range h.Samples {
		if turn := math.Ceil(s.Time) - 1; s.HasPCI && (points == nil || points[len(points)-1][0] < turn) {
			points = append(points, amoeba.Point{turn, s.PCI})
		}
	}
	if points == nil {
		p.Note = "No turn yet: PCI starts with the second stroke"
	}
	line := chart.Line(points, cellColour.Toward(chart.White, 0.5), "")
	line.Width = 0.6
	p.Add(line, chart.Markers{Points: points, Colour: cellColour, Radius: 1.2})
	return p
}

// boundAt interpolates R between sites, at a lab angle.
func boundAt(h *record.History, bound []float64, degrees float64) float64 {
	turns := (degrees - h.Scenario.Cell.Heading) / 360
	position := (turns - math.Floor(turns)) * float64(len(bound))
	k := int(position)
	return bound[k%len(bound)] + (position-float64(k))*(bound[(k+1)%len(bound)]-bound[k%len(bound)])
}

// FourSites has R in the directions of the lab's axes.
func (u Units) FourSites(h *record.History) chart.Panel {
	p := chart.Panel{X: u.timeline(h.End()), Y: chart.Axis{Label: occupancyLabel, FromZero: true}}
	for k := range 4 {
		var points []amoeba.Point
		for _, s := range h.Samples {
			if s.Bound != nil {
				points = append(points, amoeba.Point{s.Time, boundAt(h, s.Bound, 90*float64(k))})
			}
		}
		line := chart.Line(points, chart.Series(k, 4), fmt.Sprintf("%d°", 90*k))
		line.Width = 0.8
		p.Add(line)
	}
	if highestBound(h) == 0 {
		p.Note = "No receptor is bound"
	}
	return p
}

func highestBound(h *record.History) (highest float64) {
	for _, s := range h.Samples {
		for _, r := range s.Bound {
			highest = max(highest, r)
		}
	}
	return highest
}

// Kymograph has R all round the cell through time, and the heading that it chose.
func (u Units) Kymograph(h *record.History) chart.Figure {
	scale := &chart.Scale{Axis: chart.Axis{Label: occupancyLabel, Max: usableTop(highestBound(h))}}
	p := chart.Panel{X: u.timeline(h.End()), Y: chart.Axis{Label: "Direction on the cell (°)", Min: -180, Max: 180, Step: 90}}
	p.Add(chart.Image{Scale: scale, Sample: func(g raster.Grid) []float64 {
		values, k := make([]float64, g.Width*g.Height), 0
		for column := range g.Width {
			time := g.Max[0] * (float64(column) + 0.5) / float64(g.Width)
			for k+1 < len(h.Samples) && h.Samples[k].Time+h.Samples[k+1].Time < 2*time {
				k++
			}
			for row := range g.Height {
				value := math.NaN()
				if bound := h.Samples[k].Bound; bound != nil {
					value = boundAt(h, bound, 180-360*(float64(row)+0.5)/float64(g.Height))
				}
				values[row*g.Width+column] = value
			}
		}
		return values
	}})
	headings := chart.Markers{Colour: chart.Vermilion, Radius: 1.1, Label: "Heading of the next stroke"}
	for _, s := range h.Samples[1:] {
		if at := (amoeba.Point{math.Ceil(s.Time) - 1, math.Remainder(s.Heading, 360)}); !slices.Contains(headings.Points[max(0, len(headings.Points)-1):], at) {
			headings.Points = append(headings.Points, at)
		}
	}
	p.Add(headings)
	return chart.Figure{Name: "kymograph", Width: chart.Wide, Aspect: 0.42, Panels: []chart.Panel{p}, Bar: scale}
}

// usableTop is the top of a scale for values up to highest, which may all be zero.
func usableTop(highest float64) float64 {
	if highest < 1e-100 {
		return 1
	}
	return highest
}
