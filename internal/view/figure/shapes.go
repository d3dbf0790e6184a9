package figure

import (
	"fmt"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
)

// longestStep is that of any hunt, and so the longest gap across which a shape is interpolated.
const longestStep = 0.05 + 1e-9

// A catchShape is the outline of the cell that made a catch, or nil if it is unknown.
type catchShape struct {
	engine.Event
	outline []plane.Point
}

// catchShapes has the first few catches, with the outlines that the run kept or its samples are close enough to give.
func catchShapes(h *record.History) (shapes []catchShape) {
	for _, e := range h.Events {
		if e.Outcome != engine.Caught || len(shapes) == record.MostShapes {
			continue
		}
		shape, samples := catchShape{Event: e}, h.Cells()[e.Cell]
		switch k := slices.IndexFunc(samples, func(s record.Sample) bool { return s.Time >= e.Time-1e-9 }); {
		case h.Shapes[e.Bacterium] != nil:
			shape.outline = h.Shapes[e.Bacterium]
		case k >= 0 && samples[k].Time <= e.Time+1e-9:
			shape.outline = record.ShapeAt(h.Scenario, samples[k], samples[k], samples[k].Time)
		case k > 0 && samples[k].Time-samples[k-1].Time <= longestStep:
			shape.outline = record.ShapeAt(h.Scenario, samples[k-1], samples[k], e.Time)
		}
		shapes = append(shapes, shape)
	}
	return shapes
}

func cellPolygon(k int, outline []plane.Point) chart.Polygon {
	return chart.Polygon{Points: outline, Fill: cellFill(k), Edge: colourOfCell(k), Name: cellName(k) + ": outline"}
}

// shapeLayers fill each cell's last shape, which is that at its catch if one ended the hunt, and outline
// its shapes at earlier catches.
func (u Units) shapeLayers(h *record.History, catches []catchShape) (layers []chart.Layer) {
	var earlier []chart.Layer
	label, caught := "Shape at a catch", 0
	for cell := range h.Cells() {
		caught += len(catchesOf(h, cell))
	}
	if caught > len(catches) {
		label = fmt.Sprintf("Shapes at the first %d catches", len(catches))
	}
	for cell, samples := range h.Cells() {
		end := samples[len(samples)-1]
		last := cellPolygon(cell, record.ShapeAt(h.Scenario, end, end, end.Time))
		last.Label, last.Name = "Shape at the end", cellName(cell)+": shape at "+u.when(end.Time)
		for k, c := range catches {
			name := cellName(cell) + ": shape at a catch, " + u.when(c.Time)
			switch {
			case c.Cell != cell || c.outline == nil:
			case k == caught-1 && c.Time > end.Time-longestStep:
				last.Points, last.Label, last.Name = c.outline, "Shape at the catch", name
			default:
				closed := append(slices.Clip(c.outline), c.outline[0])
				earlier = append(earlier, chart.Lines{Paths: [][]plane.Point{closed}, Colour: colourOfCell(cell), Width: 0.5, Dashed: true, Label: label, Name: name})
			}
		}
		if last.Points != nil {
			layers = append(layers, last)
		}
	}
	return append(layers, earlier...)
}
