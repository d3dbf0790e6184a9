package figure

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
	"github.com/amoeba/amoeba/internal/view/display"
)

// Folate has the concentration, with the cells, their paths so far, the bacteria and any sources that are on.
// Where the bacteria stir, it has the flow's direction too.
func (u Units) Folate(h *record.History, s record.Snapshot, v View, scale *chart.Scale) chart.Panel {
	return u.chemical(h, s, s.Folate, v, scale)
}

// Scent is the same for the cell's scent.
func (u Units) Scent(h *record.History, s record.Snapshot, v View) chart.Figure {
	scale := u.twoDecades("Scent", slices.Max(s.Scent))
	return chart.Figure{Name: "scent", Aspect: v.Aspect(), Panels: []chart.Panel{u.chemical(h, s, s.Scent, v, scale)}, Bar: scale}
}

func (u Units) chemical(h *record.History, s record.Snapshot, values []float64, v View, scale *chart.Scale) chart.Panel {
	p := u.viewed(v, u.when(s.Time))
	if slices.Max(values) < 1e-100 {
		p.Title += ", none present"
	}
	p.Add(chart.Image{Scale: scale, Sample: func(g display.Raster) []float64 { return g.Sample(s.Field, values) }}, trails(h, s, chart.White))
	if s.Stirred {
		p.Add(flowArrows(s, 0xaaaaaa))
	}
	addBodies(&p, s)
	p.Add(sourceMarkers(h.Scenario, s.Time))
	return p
}

// trails are the cells' paths up to a snapshot.
func trails(h *record.History, s record.Snapshot, colour chart.Colour) chart.Lines {
	lines, cells := chart.Lines{Colour: colour, Width: 0.6, Name: "Path of a cell"}, h.Cells()
	for k, cell := range s.Cells[:min(len(s.Cells), len(cells))] {
		path := cellPath(cells[k], s.Time)
		lines.Paths = append(lines.Paths, append(path[max(0, len(path)-mostDots):], cell.Centre))
	}
	return lines
}

// addBodies draws the walls, each cell with a dot at its front, and the bacteria.
func addBodies(p *chart.Panel, s record.Snapshot) {
	p.Add(solid(s.Walls))
	for k, cell := range s.Cells {
		p.Add(cellPolygon(k, cell.Outline))
		if cell.Activator != nil {
			p.Add(activatorLines(cell)...)
		}
		p.Add(chart.Markers{Points: cell.Outline[:1], Colour: colourOfCell(k), Radius: 1.3, Name: cellName(k) + ": front"})
	}
	if s.Stirred {
		rods := chart.Rods{Axes: s.Axes(), Colour: bacteriumColour, Name: "Bacteria"}
		for _, b := range s.Bacteria {
			rods.Points = append(rods.Points, b.Position)
		}
		p.Add(rods)
		return
	}
	const most = 5000
	bacteria := chart.Markers{Colour: bacteriumColour, Radius: 1.8, Edged: true, Halo: true, Name: "Bacteria"}
	if len(s.Bacteria) > 100 {
		bacteria.Radius, bacteria.Edged = 0.85, false
	}
	for k := 0; k < len(s.Bacteria); k += 1 + len(s.Bacteria)/most {
		bacteria.Points = append(bacteria.Points, s.Bacteria[k].Position)
	}
	p.Add(bacteria)
}

// withKey names in a figure's legend the bodies that its panels show.
func withKey(f chart.Figure, h *record.History) chart.Figure {
	p := &f.Panels[0]
	for k := range h.Cells() {
		swatch := cellPolygon(k, nil)
		swatch.Label = cellLabel(h, k)
		p.Add(swatch)
	}
	p.Add(chart.Markers{Colour: cellColour, Radius: 1.3, Label: "Front"})
	if h.Bacteria() > 0 {
		p.Add(chart.Markers{Colour: bacteriumColour, Edged: true, Label: [...]string{"Bacterium", "Bacteria"}[min(2, h.Bacteria())-1]})
	}
	for _, layer := range slices.Concat(p.Layers, f.Panels[len(f.Panels)-1].Layers) {
		if m, ok := layer.(chart.Markers); ok && m.Name == "Source" && m.Points != nil {
			m.Points, m.Label = nil, m.Name
			p.Add(m)
		}
	}
	return f
}

// SpeedScale spans the flow in some snapshots.
func (u Units) SpeedScale(snapshots ...record.Snapshot) *chart.Scale {
	var highest float64
	for _, s := range snapshots {
		highest = max(highest, slices.Max(speeds(s)))
	}
	scale := &chart.Scale{Axis: axisIn(u.Speed, "Flow speed")}
	scale.Max = usableTop(highest)
	return scale
}

func speeds(s record.Snapshot) []float64 {
	values := make([]float64, len(s.Velocity))
	for k, v := range s.Velocity {
		values[k] = math.Hypot(v[0], v[1])
	}
	return values
}

// Flow has the fluid's speed in colour and its direction in arrows.
func (u Units) Flow(s record.Snapshot, v View, scale *chart.Scale) chart.Panel {
	p := u.viewed(v, u.when(s.Time))
	p.Add(chart.Image{Scale: scale, Sample: func(g display.Raster) []float64 { return g.Sample(s.Field, speeds(s)) }}, flowArrows(s, chart.White))
	addBodies(&p, s)
	return p
}

func flowArrows(s record.Snapshot, colour chart.Colour) chart.Arrows {
	component := func(g display.Raster, k int) []float64 {
		values := make([]float64, len(s.Velocity))
		for i, velocity := range s.Velocity {
			values[i] = velocity[k]
		}
		return g.Sample(s.Field, values)
	}
	return chart.Arrows{Colour: colour, Name: "Direction of the flow", Sample: func(g display.Raster) (x, y []float64) { return component(g, 0), component(g, 1) }}
}

// TimeLapse is a sheet of the folate on one scale.
func (u Units) TimeLapse(h *record.History, snapshots []record.Snapshot) chart.Figure {
	view := ViewOf(h, 0, h.End())
	scale := u.FolateScale(h, view, snapshots...)
	f := chart.Figure{Name: "timelapse", Width: chart.Wide, Columns: 3, Aspect: view.Aspect(), ShareX: true, ShareY: true, Bar: scale}
	for _, s := range snapshots {
		f.Panels = append(f.Panels, u.Folate(h, s, view, scale))
	}
	return f
}
