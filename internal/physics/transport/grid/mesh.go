package grid

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// layout is a mesh as it was made. Its nodes are those of each membrane from site 0, those of the walls,
// those of the horizon, and the rest. Along a boundary, vertices and middles alternate.
type layout struct {
	born     []complex128
	elements []element
	parts    []int32 // the connected part of the fluid that holds each node: 0 if open, else 1 + its first wall
	cells    []int32 // where each membrane's nodes start, and then the walls'
	free     int     // where the horizon's nodes start
	inner    int     // where they end
	horizon  float64 // its radius, or 0 in an enclosure
}

// mesh is a layout and what follows from it.
type mesh struct {
	layout
	walls *curve.Region

	mass     dense.Matrix
	measures [][3]measure
	weights  []float64 // ∫ φ of each node
	room     []float64 // from where each node was born to the walls

	tree tree // of the elements
}

// measure is an element's geometry at birth, at a point of the coarse rule.
type measure struct {
	weight      float64 // of the rule, over J₀
	determinant float64
	stretch     float64
}

// stretchOf is the sum of the squares of the sides of the triangle that two tangents span, halved.
func stretchOf(a, b complex128) float64 { return plane.Dot(a, a-b) + plane.Abs2(b) }

// leastPinch keeps J₀ positive where a curved side folds a sliver.
const leastPinch = 0.05

func newMesh(l layout, walls *curve.Region) *mesh {
	n := len(l.elements)
	m := &mesh{
		layout: l, walls: walls, mass: dense.New(n, entries), measures: make([][3]measure, n),
		weights: make([]float64, len(l.born)), room: make([]float64, len(l.born)),
	}
	centres, areas := make([]complex128, n), dense.New(n, 6)
	for k := range l.elements {
		e := &l.elements[k]
		m.weigh(k, (*[6]float64)(areas.Row(k)))
		centres[k] = plane.Scale(1.0/3, l.born[e[0]]+l.born[e[1]]+l.born[e[2]])
	}
	dense.AddMul(m.mass, areas, massTable(), 1)
	ones := slices.Repeat([]float64{1}, len(l.born))
	for k := range l.elements {
		addProduct(m.weights, 1, matrixOf(m.mass, k), &l.elements[k], ones)
	}
	m.tree = newTree(centres)
	for node, x := range l.born {
		_, _, m.room[node] = walls.Nearest(x)
	}
	return m
}

// wetted is the number of nodes on membranes.
func (l *layout) wetted() int { return int(l.cells[len(l.cells)-1]) }

func (l *layout) onWall(node int32) bool { return int(node) >= l.wetted() && int(node) < l.free }

// cellOf is the cell whose membrane has a middle node.
func (l *layout) cellOf(middle int32) int {
	after, _ := slices.BinarySearch(l.cells, middle)
	return after - 1
}

// areas are the shares of an element's area that the points of the fine rule stand for.
func (c *chart) areas() (areas [6]float64) {
	least := leastPinch * math.Abs(c.straight())
	for q, g := range fineRule() {
		areas[q] = g.weight / 2 * max(least, c.determinant(g.at))
	}
	return areas
}

func (m *mesh) weigh(k int, areas *[6]float64) {
	c := chartOf(&m.elements[k], m.born)
	*areas = c.areas()
	least := leastPinch * math.Abs(c.straight())
	at := func(a, b complex128) measure {
		return measure{1 / (6 * max(least, plane.Cross(a, b))), plane.Cross(a, b), stretchOf(a, b)}
	}
	a0, b0, a1, b1, a2, b2 := coarseTangents(&m.elements[k], m.born)
	m.measures[k] = [3]measure{at(a0, b0), at(a1, b1), at(a2, b2)}
}

// swelling is how far the determinant is off, over J₀.
func (born *measure) swelling(a, b complex128) float64 {
	return (plane.Cross(a, b) - born.determinant) * 6 * born.weight
}

// swelling is how much that differs within an element.
func (m *mesh) swelling(k int, points []complex128) float64 {
	a0, b0, a1, b1, a2, b2 := coarseTangents(&m.elements[k], points)
	born := &m.measures[k]
	p, q, r := born[0].swelling(a0, b0), born[1].swelling(a1, b1), born[2].swelling(a2, b2)
	return (max(p, q, r) - min(p, q, r)) / 2
}

// distorted reports whether an element's sides' squares have grown too much, or its curved sides follow the
// flow so badly that its determinant is far off. A draft's limits let the default stroke finish on one mesh,
// at the price of a roughness of about 1% along the membrane.
func (m *mesh) distorted(points []complex128, refinement int) bool {
	const mostSwelling = 0.6
	mostStretch := max(3, 1+4/float64(refinement*refinement))
	off := func(a, b complex128, born *measure) bool {
		return stretchOf(a, b) > mostStretch*born.stretch || math.Abs(born.swelling(a, b)) > mostSwelling
	}
	for k := range m.elements {
		a0, b0, a1, b1, a2, b2 := coarseTangents(&m.elements[k], points)
		if born := &m.measures[k]; off(a0, b0, &born[0]) || off(a1, b1, &born[1]) || off(a2, b2, &born[2]) {
			return true
		}
	}
	return false
}

// totals is ∫ f over each part of the fluid.
func (m *mesh) totals(f []float64) []float64 {
	totals := make([]float64, len(m.walls.Loops)+1)
	for node, part := range m.parts {
		totals[part] += m.weights[node] * f[node]
	}
	return totals
}

func (m *mesh) total(f []float64) (total float64) {
	for node, value := range f {
		total += m.weights[node] * value
	}
	return total
}
