package figure

import (
	"math"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/store/record"
)

// finestFlow is about how many points of a stirred flow lie across a view.
const finestFlow = 300

// resolveDipoles has only the flow in a view, on a mesh fine enough for the bacteria's dipoles, which slip
// between the solver's nodes. Their flow among the walls is known, so only the smooth rest is interpolated.
func resolveDipoles(sc scenario.Scenario, s record.Snapshot, v View) record.Snapshot {
	var places, strengths []complex128
	for _, b := range s.Bacteria {
		axis := plane.Complex(b.Axis)
		places, strengths = append(places, plane.Complex(b.Position)), append(strengths, plane.Scale(sc.Bacteria.Dipole, axis*axis))
	}
	dipoles := layer.NewStirring(layer.NewWalls(scenario.WallsOf(sc), layer.Accuracy{Stretch: 1, Tolerance: 1e-4}), sc.Bacteria.Size)
	if dipoles.Place(places, strengths) != nil {
		return s
	}
	nodes, stirred := make([]complex128, len(s.Points)), make([]complex128, len(s.Points))
	for k, p := range s.Points {
		nodes[k] = plane.Complex(p)
	}
	dipoles.Add(nodes, stirred)

	var points, flow []complex128
	var triangles [][3]int32
	spacing := max(v.high[0]-v.low[0], v.high[1]-v.low[1]) / finestFlow
	for _, t := range s.Triangles {
		box := Around(s.Points[t[0]], 0)
		var rest [3]complex128
		for k, corner := range t {
			box.include(s.Points[corner], 0)
			rest[k] = plane.Complex(s.Velocity[corner]) - stirred[corner]
		}
		if !v.meets(box) {
			continue
		}
		n := int32(min(finestFlow, math.Ceil(max(spacing, box.high[0]-box.low[0], box.high[1]-box.low[1])/spacing)))
		triangles = append(triangles, subdivide(int32(len(points)), n, func(a, b, c complex128) {
			points = append(points, a*nodes[t[0]]+b*nodes[t[1]]+c*nodes[t[2]])
			flow = append(flow, a*rest[0]+b*rest[1]+c*rest[2])
		})...)
	}
	dipoles.Add(points, flow)
	fine := record.Snapshot{Time: s.Time, Velocity: planePoints(flow), Cells: s.Cells, Bacteria: s.Bacteria, Stirred: true, Walls: s.Walls}
	fine.Points, fine.Triangles = planePoints(points), triangles
	return fine
}

// subdivide cuts a triangle into n² by adding points, which it numbers from first and gives as weights of the corners.
func subdivide(first, n int32, add func(a, b, c complex128)) (triangles [][3]int32) {
	weight := func(k int32) complex128 { return complex(float64(k)/float64(n), 0) }
	for row := range n + 1 {
		for k := range row + 1 {
			add(weight(n-row), weight(row-k), weight(k))
			here := first + row*(row+1)/2 + k
			below := here + row + 1
			if row < n {
				triangles = append(triangles, [3]int32{here, below, below + 1})
			}
			if row < n && k < row {
				triangles = append(triangles, [3]int32{here, below + 1, here + 1})
			}
		}
	}
	return triangles
}
