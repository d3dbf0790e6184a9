package export

import (
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
)

// layer is one of the time series that ParaView lays over each other.
type layer struct {
	name string
	grid func(record.Snapshot, region) grid
}

const fieldsLayer = "fields"

func layers() []layer {
	return []layer{{fieldsLayer, fieldsGrid}, {"outline", outlineGrid}, {"bacteria", bacteriaGrid}}
}

func fieldsGrid(s record.Snapshot, view region) grid {
	kept, corners := view.crop(s.Points, s.Triangles)
	g := grid{
		time: s.Time, points: pick(s.Points, kept), shape: triangleShape(), corners: corners,
		pointData: []dataArray{
			scalars("folate", pick(s.Folate, kept)),
			vectors("velocity", pick(s.Velocity, kept)),
			scalars("area", pick(s.Areas, kept)),
		},
	}
	if s.Scent != nil {
		g.pointData = append(g.pointData, scalars("scent", pick(s.Scent, kept)))
	}
	return g
}

// outlineGrid has a loop of segments for each cell, because ParaView fills a concave polygon wrongly.
func outlineGrid(s record.Snapshot, _ region) grid {
	var outlines [][]plane.Point
	var bound, activator, curvature []float64
	for _, cell := range s.Cells {
		outlines = append(outlines, cell.Outline)
		activator, curvature = append(activator, cell.Activator...), append(curvature, cell.Curvature...)
		n, sites := len(cell.Outline), len(cell.Bound)
		for k := range n {
			// Points and sites both run from the cell's front, evenly spaced on the resting cell.
			site, share := k*sites/n, float64(k*sites%n)/float64(n)
			bound = append(bound, (1-share)*cell.Bound[site]+share*cell.Bound[(site+1)%sites])
		}
	}
	g, ids := loops(outlines)
	g.time, g.pointData = s.Time, []dataArray{scalars("bound", bound)}
	if activator != nil {
		g.pointData = append([]dataArray{scalars("activator", activator), scalars("curvature", curvature)}, g.pointData...)
	}
	if len(s.Cells) > 1 {
		g.pointData = append(g.pointData, integers("cell", ids))
	}
	return g
}

func wallsGrid(walls record.Walls) grid {
	g, ids := loops(walls)
	g.pointData = []dataArray{integers("wall", ids)}
	return g
}

// loops joins each outline's points by segments, and tells which outline each point is of.
func loops(outlines [][]plane.Point) (g grid, ids []int32) {
	g.shape = lineShape()
	for id, outline := range outlines {
		first := len(g.points)
		for k := range outline {
			g.corners, ids = append(g.corners, int32(first+k), int32(first+(k+1)%len(outline))), append(ids, int32(id))
		}
		g.points = append(g.points, outline...)
	}
	return g, ids
}

func bacteriaGrid(s record.Snapshot, _ region) grid {
	n := len(s.Bacteria)
	points, corners, ids := make([]plane.Point, n), make([]int32, n), make([]int32, n)
	for k, b := range s.Bacteria {
		points[k], corners[k], ids[k] = b.Position, int32(k), int32(b.ID)
	}
	g := grid{time: s.Time, points: points, shape: vertexShape(), corners: corners, pointData: []dataArray{integers("id", ids)}}
	if s.Stirred {
		g.pointData = append(g.pointData, vectors("axis", s.Axes()))
	}
	return g
}

func pick[T float64 | plane.Point](values []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for k, index := range indices {
		picked[k] = values[index]
	}
	return picked
}
