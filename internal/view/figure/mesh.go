package figure

import (
	"math"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
)

// Mesh has a snapshot's mesh over the arena or the enclosure, and close to the first cell. Only the
// Voronoi tiles are always the solver's own.
func (u Units) Mesh(sc scenario.Scenario, s record.Snapshot) chart.Figure {
	lines, name := triangleEdges, "Mesh of the saved field"
	if scenario.SolverOf(sc) == scenario.SolverVoronoi {
		lines, name = tileFaces, "Voronoi tiles"
	}
	all, arena := Around(plane.Point{}, 1.06*sc.Arena.HalfWidth), arenaEdge(sc)
	for _, cell := range s.Cells {
		all.include(cell.Centre, 3)
	}
	if all = all.among(s.Walls); s.Walls.Enclose() {
		all, arena = viewOfWalls(s.Walls), chart.Lines{}
	}
	edges := lines(s.Field)
	whole, near := u.viewed(all, name+", "+u.when(s.Time)), u.viewed(Around(s.Cells[0].Centre, 3), "Near the cell")
	whole.Add(chart.Lines{Paths: edges, Colour: chart.Grey, Width: 0.15, Guide: true}, arena)
	near.Add(chart.Lines{Paths: edges, Colour: chart.Grey, Width: 0.35, Guide: true}, arena)
	if scenario.SolverOf(sc) == scenario.SolverVoronoi {
		near.Add(chart.Markers{Points: s.Points, Radius: 0.6, Guide: true})
	}
	addBodies(&whole, s)
	addBodies(&near, s)
	return chart.Figure{Name: "mesh", Width: chart.Wide, Columns: 2, Aspect: 1, Panels: []chart.Panel{whole, near}}
}

// triangleEdges has each edge once.
func triangleEdges(f engine.Field) (lines [][]plane.Point) {
	drawn := map[[2]int32]bool{}
	for _, t := range f.Triangles {
		for k, from := range t {
			to := t[(k+1)%3]
			if edge := [2]int32{min(from, to), max(from, to)}; !drawn[edge] {
				drawn[edge], lines = true, append(lines, []plane.Point{f.Points[from], f.Points[to]})
			}
		}
	}
	return lines
}

// tileFaces joins the circumcentres of neighbouring triangles, and ends at the middle of an outer edge.
func tileFaces(f engine.Field) (faces [][]plane.Point) {
	centres := map[[2]int32]plane.Point{} // by the directed edges of their triangles
	for _, t := range f.Triangles {
		centre := circumcentre(f.Points[t[0]], f.Points[t[1]], f.Points[t[2]])
		for k := range t {
			centres[[2]int32{t[k], t[(k+1)%3]}] = centre
		}
	}
	for _, t := range f.Triangles {
		for k := range t {
			from, to := t[k], t[(k+1)%3]
			a, b, centre := f.Points[from], f.Points[to], centres[[2]int32{from, to}]
			other, shared := centres[[2]int32{to, from}]
			if !shared {
				other = plane.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}
			}
			if (from < to || !shared) && math.Hypot(other[0]-centre[0], other[1]-centre[1]) > 0.005 {
				faces = append(faces, []plane.Point{centre, other})
			}
		}
	}
	return faces
}

func circumcentre(a, b, c plane.Point) plane.Point {
	bx, by, cx, cy := b[0]-a[0], b[1]-a[1], c[0]-a[0], c[1]-a[1]
	b2, c2, size := bx*bx+by*by, cx*cx+cy*cy, 2*(bx*cy-by*cx)
	if size <= 0 {
		return a
	}
	return plane.Point{a[0] + (cy*b2-by*c2)/size, a[1] + (bx*c2-cx*b2)/size}
}
