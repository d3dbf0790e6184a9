package grid

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/transport"
)

// Alongside makes the triangles of Field fine enough for another chemical too.
func (s *Solver) Alongside(other *Solver) { s.others = append(s.others, other) }

// Field implements [transport.Solver]. It cuts each element in four, and but for a draft halves the sides of
// the pieces until the field is nearly linear along each.
func (s *Solver) Field() transport.Field {
	t := tiling{Solver: s, Field: transport.Field{
		Points: slices.Clone(s.points), Folate: slices.Clone(s.folate), Areas: make([]float64, len(s.points)),
		Triangles: make([][3]int32, 0, 4*len(s.mesh.elements)),
	}}
	for _, other := range s.others {
		var values []float64
		for k := 0; k < len(s.points) && !s.spec.draft(); k++ {
			values = append(values, other.valueAt(s.points[k]))
		}
		t.values = append(t.values, values)
	}
	for k := range s.mesh.elements {
		t.element = &s.mesh.elements[k]
		c, area := chartOf(t.element, s.mesh.born), 0.0
		for _, share := range c.areas() {
			area += share
		}
		node := func(i int) corner { return corner{t.element[i], onSide(i%3, float64(i/3)/2)} }
		for _, piece := range [4][3]int{{0, 3, 5}, {1, 4, 3}, {2, 5, 4}, {3, 4, 5}} {
			t.cut(node(piece[0]), node(piece[1]), node(piece[2]), area/4, 0)
		}
	}
	for k, f := range t.Folate {
		t.Folate[k] = max(0, f)
	}
	return t.Field
}

// tiling is a field in the making.
type tiling struct {
	*Solver
	transport.Field
	values  [][]float64 // of the other chemicals at each point
	middles middles     // of each side that has been judged, or whole
	element *element
}

const (
	whole    = -1
	mostCuts = 8
)

// corner is a point of the field, and where it is in the element being cut.
type corner struct {
	point int32
	at    complex128
}

// cut halves a triangle's longest side that needs it. A side is judged once, so both its triangles agree.
func (t *tiling) cut(a, b, c corner, area float64, cuts int) {
	corners, longest, first, middle := [3]corner{a, b, c}, 0.0, 0, corner{point: whole}
	for i := 0; i < 3 && !t.spec.draft(); i++ {
		from, to := corners[i], corners[(i+1)%3]
		point, known := t.middles.find(from.point, to.point)
		if !known {
			if point = whole; cuts < mostCuts {
				point = t.halve(from, to)
			}
			t.middles.add(from.point, to.point, point)
		}
		if length := plane.Abs2(t.Points[to.point] - t.Points[from.point]); point != whole && length >= longest {
			longest, first, middle = length, i, corner{point, (from.at + to.at) / 2}
		}
	}
	if middle.point != whole {
		t.cut(corners[first], middle, corners[(first+2)%3], area/2, cuts+1)
		t.cut(middle, corners[(first+1)%3], corners[(first+2)%3], area/2, cuts+1)
		return
	}
	t.Triangles = append(t.Triangles, [3]int32{a.point, b.point, c.point})
	for _, corner := range corners {
		t.Areas[corner.point] += area / 3
	}
}

// halve adds the middle of a side, unless every chemical is linear enough along it.
func (t *tiling) halve(from, to corner) int32 {
	middle, c := spot{t.element, (from.at + to.at) / 2}, chartOf(t.element, t.points)
	x := c.point(middle.at)
	bulge := side{t.Points[from.point], x, t.Points[to.point]}.bulge()
	bent := func(s *Solver, at spot, values []float64, share float64) bool {
		f := at.read(s.folate)
		off := f - plane.Dot(at.gradient(s.folate, s.points), bulge) - (values[from.point]+values[to.point])/2
		return math.Abs(off) > share*s.spec.tolerance()*(math.Abs(f)+s.floor())
	}
	needed := bent(t.Solver, middle, t.Folate, 0.5)
	for k, other := range t.others {
		needed = needed || !other.beyond(x) && bent(other, other.pose().locate(x, anyPart), t.values[k], 0.4)
	}
	if !needed {
		return whole
	}
	t.Points, t.Folate, t.Areas = append(t.Points, x), append(t.Folate, middle.read(t.folate)), append(t.Areas, 0)
	for k, other := range t.others {
		t.values[k] = append(t.values[k], other.valueAt(x))
	}
	return int32(len(t.Points) - 1)
}
