package figure

import (
	"math"
	"sort"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
	"github.com/amoeba/amoeba/internal/view/display"
)

// activatorShades run from rest to firing, and stand out from the folate's colours.
func activatorShades() (shades [8]chart.Colour) {
	for k := range shades {
		shades[k] = chart.Colour(0x555555).Toward(0x2cff6a, float64(k)/float64(len(shades)-1))
	}
	return shades
}

// activatorLines colour a living membrane, from an activator of −1 or less to one of 1.5 or more.
func activatorLines(cell record.Body) (layers []chart.Layer) {
	const resting, firing = -1, 1.5
	shades := activatorShades()
	var paths [len(shades)][][]plane.Point
	n := len(cell.Outline)
	for k, a := range cell.Activator {
		shade := int(math.Round(float64(len(shades)-1) * min(1, max(0, (a-resting)/(firing-resting)))))
		paths[shade] = append(paths[shade], []plane.Point{cell.Outline[(k+n-1)%n], cell.Outline[k], cell.Outline[(k+1)%n]})
	}
	labels := [len(shades)]string{0: "Membrane at rest", len(shades) - 1: "Activator firing"}
	for k, colour := range shades {
		layers = append(layers, chart.Lines{Paths: paths[k], Colour: colour, Width: 1.8, Label: labels[k], Guide: true})
	}
	return layers
}

// living has the figures of a living cell, without the kymographs if there are no waves.
func (u Units) living(h *record.History, waves []record.Sample) (figures []chart.Figure) {
	if waves != nil {
		figures = []chart.Figure{
			u.waves(h, waves, "curvature", chart.Axis{Label: "Curvature (1 at rest)"}, func(m *engine.Membrane) []float64 { return m.Curvature }),
			u.waves(h, waves, "activator", chart.Axis{Label: "Activator"}, func(m *engine.Membrane) []float64 { return m.Activator }),
		}
	}
	return append(figures, Single("msd", u.SquaredDisplacement(h)), u.power(h, waves))
}

// waves is a kymograph of a quantity along the membrane, with the front in the middle.
func (u Units) waves(h *record.History, samples []record.Sample, name string, axis chart.Axis, of func(*engine.Membrane) []float64) chart.Figure {
	p := chart.Panel{Title: ofFirstCell(h), X: u.timeline(h.End()), Y: chart.Axis{Label: "Way round from the front (% of perimeter)", Min: -50, Max: 50, Step: 25}}
	f := chart.Figure{Name: name, Width: chart.Wide, Aspect: 0.42}
	if len(samples) < 2 {
		p.Note = "The run is too short"
		f.Panels = []chart.Panel{p}
		return f
	}
	p.X.Min, p.X.Max = samples[0].Time, samples[len(samples)-1].Time
	var all []float64
	for _, s := range samples {
		all = append(all, of(s.Membrane)...)
	}
	// A few sharp tips would leave the waves in one colour.
	sort.Float64s(all)
	axis.Min, axis.Max = all[len(all)/200]-0.05, all[len(all)-1-len(all)/200]+0.05
	f.Bar = &chart.Scale{Axis: axis}
	p.Add(chart.Image{Scale: f.Bar, Sample: func(g display.Raster) []float64 {
		columns := make([][]float64, len(samples))
		for k, s := range samples {
			columns[k] = fromFront(s.Membrane, of(s.Membrane), g.Height)
		}
		values, k := make([]float64, g.Width*g.Height), 0
		for column := range g.Width {
			time := g.Min[0] + (g.Max[0]-g.Min[0])*(float64(column)+0.5)/float64(g.Width)
			for k+2 < len(samples) && samples[k+1].Time < time {
				k++
			}
			share := (time - samples[k].Time) / (samples[k+1].Time - samples[k].Time)
			for row := range g.Height {
				values[row*g.Width+column] = (1-share)*columns[k][row] + share*columns[k+1][row]
			}
		}
		return values
	}})
	f.Panels = []chart.Panel{p}
	return f
}

// fromFront resamples values evenly in arc length, from the rear by the cell's left, front and right to
// the rear again. The front is where the polarity points, seen from the middle of the membrane.
func fromFront(m *engine.Membrane, values []float64, rows int) []float64 {
	n := len(m.Points)
	arcs := make([]float64, n+1)
	var middle complex128
	for k, p := range m.Points {
		a, b := plane.Complex(p), plane.Complex(m.Points[(k+1)%n])
		length := math.Hypot(real(b-a), imag(b-a))
		arcs[k+1], middle = arcs[k]+length, middle+complex(length/2, 0)*(a+b)
	}
	perimeter, bearings := arcs[n], make([]float64, n)
	for k, p := range m.Points {
		bearings[k] = math.Atan2(p[1]-imag(middle)/perimeter, p[0]-real(middle)/perimeter) * 180 / math.Pi
	}
	k, share := bracket(bearings, math.Atan2(m.Polarity[1], m.Polarity[0])*180/math.Pi)
	front := arcs[k] + share*(arcs[k+1]-arcs[k])
	column := make([]float64, rows)
	for row := range column {
		arc := math.Mod(front+perimeter*(1.5-(float64(row)+0.5)/float64(rows)), perimeter)
		k := max(0, sort.SearchFloat64s(arcs, arc)-1)
		column[row] = values[k] + (values[(k+1)%n]-values[k])*(arc-arcs[k])/(arcs[k+1]-arcs[k])
	}
	return column
}

// bracket finds a direction among those of points that go round anticlockwise, in degrees: it lies a
// share of the way from point k to the next.
func bracket(bearings []float64, direction float64) (k int, share float64) {
	nearest, least := 0, math.Inf(1)
	for k, bearing := range bearings {
		past, gap := math.Remainder(direction-bearing, 360), math.Remainder(bearings[(k+1)%len(bearings)]-bearing, 360)
		if past >= 0 && past < gap {
			return k, past / gap
		}
		if math.Abs(past) < least {
			nearest, least = k, math.Abs(past)
		}
	}
	return nearest, 0
}

// power has the first cell's at each moment of the waves, and each cell's mean over each cycle or sample.
func (u Units) power(h *record.History, waves []record.Sample) chart.Figure {
	p := chart.Panel{X: u.timeline(h.End()), Y: axisIn(display.Units(u).Power(), "Power over viscosity")}
	p.Y.FromZero = true
	moments := make([]plane.Point, len(waves))
	for k, s := range waves {
		moments[k] = plane.Point{s.Time, s.Membrane.Power}
	}
	label := "At each step, over the kymographs' time"
	if len(h.Others) > 0 {
		label = "Cell 0 at each step, over the kymographs' time"
	}
	if waves != nil {
		p.Add(chart.Lines{Paths: [][]plane.Point{moments}, Colour: chart.Grey, Width: 0.5, Label: label})
	}
	for k, samples := range h.Cells() {
		var steps []plane.Point
		var began, work float64
		for _, s := range samples {
			if s.Membrane != nil && s.Time > began && (s.Time >= began+1-1e-9 || s.Time == h.End()) {
				mean := (s.Membrane.Work - work) / (s.Time - began)
				steps = append(steps, plane.Point{began, mean}, plane.Point{s.Time, mean})
				began, work = s.Time, s.Membrane.Work
			}
		}
		label := cellLabel(h, k)
		if label != "" {
			label += ", mean over each interval"
		}
		p.Add(chart.Lines{Paths: [][]plane.Point{steps}, Colour: colourOfCell(k), Label: label, Name: cellName(k) + ": mean"})
	}
	return chart.Figure{Name: "power", Width: chart.Wide, Aspect: 0.42, Panels: []chart.Panel{p}}
}
