package grid

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// spot is a point of an element.
type spot struct {
	element *element
	at      complex128
}

func (s spot) read(f []float64) (value float64) {
	for i, weight := range basis(s.at) {
		value += weight * f[s.element[i]]
	}
	return value
}

// add shares an amount among the element's nodes.
func (s spot) add(load []float64, amount float64) {
	for i, weight := range basis(s.at) {
		load[s.element[i]] += weight * amount
	}
}

// pose is a mesh with its nodes at some positions. A mesh has one pose at a time.
type pose struct {
	*mesh
	points []complex128
}

func (m *mesh) pose(points []complex128) *pose {
	m.tree.fit(func(k int32) box {
		e := &m.elements[k]
		a, b, c := points[e[0]], points[e[1]], points[e[2]]
		// The element lies in the hull of its vertices and its sides' Bézier points.
		ab, bc, ca := bezier(a, points[e[3]], b), bezier(b, points[e[4]], c), bezier(c, points[e[5]], a)
		return box{
			min(real(a), real(b), real(c), real(ab), real(bc), real(ca)), max(real(a), real(b), real(c), real(ab), real(bc), real(ca)),
			min(imag(a), imag(b), imag(c), imag(ab), imag(bc), imag(ca)), max(imag(a), imag(b), imag(c), imag(ab), imag(bc), imag(ca)),
		}
	})
	return &pose{m, points}
}

const anyPart = -1

// locate finds x in a part of the fluid, or else the nearest point of it that no wall hides.
func (p *pose) locate(x complex128, part int32) (found spot) {
	const skin = 1e-7
	seen := x // from just within the fluid
	wall, normal, room := p.walls.Nearest(x)
	if room < skin {
		seen = wall + plane.Scale(skin, normal)
	}
	inPart := func(e *element) bool { return part == anyPart || p.parts[e[0]] == part }
	open := func(e *element) bool { return inPart(e) && p.visible(e, seen, room) }
	if p.tree.find(x, func(k int32) bool {
		e := &p.elements[k]
		c := chartOf(e, p.points)
		at, inside := c.invert(x)
		found = spot{e, at}
		return inside && open(e)
	}) {
		return found
	}
	for _, allowed := range []func(*element) bool{open, inPart} {
		if found = p.nearest(x, allowed); found.element != nil {
			return found
		}
	}
	return spot{element: &p.elements[0]}
}

// visible reports whether x, which has some room to the walls, sees a node of an element that is in the fluid.
func (p *pose) visible(e *element, x complex128, room float64) bool {
	for _, node := range e {
		if !p.onWall(node) && (plane.Abs2(p.points[node]-x) < room*math.Abs(room) || !p.walls.Blocks(x, p.points[node])) {
			return true
		}
	}
	return false
}

func (p *pose) nearest(x complex128, allowed func(*element) bool) (found spot) {
	floor := func(k int32) float64 { return p.tree[k].distance(x) }
	p.tree.least(0, math.Inf(1), floor, func(k int32, least float64) float64 {
		e := &p.elements[k]
		for i := range 3 {
			if share, gap := sideOf(e, i, p.points).nearest(x); gap < least && allowed(e) {
				least, found = gap, spot{e, onSide(i, share)}
			}
		}
		return least
	})
	return found
}
