package grid

import (
	"math"
	"sync"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// element lists a triangle's vertices anticlockwise, and then the middles of the sides that leave each.
// A point within it is named by ξ + iη, which is 0, 1 and i at the vertices.
type element = [6]int32

// matrix is the lower triangle of a symmetric one over an element's nodes, by rows.
type matrix = [entries]float64

const entries = 21

// matrixOf is an element's row of all the matrices.
func matrixOf(all dense.Matrix, element int) *matrix { return (*matrix)(all.Data[element*entries:]) }

// basis is the shape functions at a point.
func basis(at complex128) [6]float64 {
	a, b, c := 1-real(at)-imag(at), real(at), imag(at)
	return [6]float64{a * (2*a - 1), b * (2*b - 1), c * (2*c - 1), 4 * a * b, 4 * b * c, 4 * c * a}
}

// gaussPoint belongs to a rule whose weights sum to 1.
type gaussPoint struct {
	at     complex128
	weight float64
}

// fineRule is exact to degree 4.
func fineRule() [6]gaussPoint {
	const a, b, w = 0.445948490915965, 0.091576213509771, 0.223381589678011
	return [6]gaussPoint{
		{complex(a, a), w}, {complex(1-2*a, a), w}, {complex(a, 1-2*a), w},
		{complex(b, b), 1.0/3 - w}, {complex(1-2*b, b), 1.0/3 - w}, {complex(b, 1-2*b), 1.0/3 - w},
	}
}

// chart is an element's map, origin + ξ·x + η·y + ξ²·xx + ξη·xy + η²·yy.
type chart struct{ origin, x, y, xx, xy, yy complex128 }

func chartOf(e *element, points []complex128) chart {
	o := points[e[0]]
	b, c, ab, bc, ca := points[e[1]]-o, points[e[2]]-o, points[e[3]]-o, points[e[4]]-o, points[e[5]]-o
	return chart{
		o, plane.Scale(4, ab) - b, plane.Scale(4, ca) - c,
		plane.Scale(2, b-ab-ab), plane.Scale(4, bc-ab-ca), plane.Scale(2, c-ca-ca),
	}
}

func (c *chart) point(at complex128) complex128 {
	u, v := real(at), imag(at)
	return c.origin + plane.Scale(u, c.x+plane.Scale(u, c.xx)+plane.Scale(v, c.xy)) + plane.Scale(v, c.y+plane.Scale(v, c.yy))
}

// tangents are the Jacobian's columns.
func (c *chart) tangents(at complex128) (alongXi, alongEta complex128) {
	u, v := real(at), imag(at)
	return c.x + plane.Scale(2*u, c.xx) + plane.Scale(v, c.xy), c.y + plane.Scale(2*v, c.yy) + plane.Scale(u, c.xy)
}

// coarseTangents are the Jacobian's columns at (1 + i)/6, (4 + i)/6 and (1 + 4i)/6. That rule has equal weights,
// and is exact to degree 2. They are not an array, and need no chart, so that they stay in registers.
func coarseTangents(e *element, points []complex128) (a0, b0, a1, b1, a2, b2 complex128) {
	o := points[e[0]]
	b, c, ab, bc, ca := points[e[1]]-o, points[e[2]]-o, points[e[3]]-o, points[e[4]]-o, points[e[5]]-o
	xy := plane.Scale(2, bc-ab-ca)
	a0, b0 = plane.Scale(1.0/3, plane.Scale(8, ab)-b+xy), plane.Scale(1.0/3, plane.Scale(8, ca)-c+xy)
	return a0, b0, a0 + plane.Scale(2, b-ab-ab), b0 + xy, a0 + xy, b0 + plane.Scale(2, c-ca-ca)
}

func (c *chart) determinant(at complex128) float64 { return plane.Cross(c.tangents(at)) }

// straight is the determinant that the element would have with straight sides.
func (c *chart) straight() float64 { return plane.Cross(c.x+c.xx, c.y+c.yy) }

// pinch is the least determinant at a point of the fine rule, over the straight one.
func (c *chart) pinch() float64 {
	least := math.Inf(1)
	for _, g := range fineRule() {
		least = min(least, c.determinant(g.at))
	}
	return least / c.straight()
}

// invert finds x in the element by Newton's method.
func (c *chart) invert(x complex128) (at complex128, inside bool) {
	solve := func(a, b, r complex128) complex128 {
		return plane.Scale(1/plane.Cross(a, b), complex(plane.Cross(r, b), plane.Cross(a, r)))
	}
	within := func(margin float64) bool {
		return real(at) >= -margin && imag(at) >= -margin && real(at)+imag(at) <= 1+margin
	}
	const centre = (1 + 1i) / 3
	at = centre
	for k := range 12 {
		a, b := c.tangents(at)
		step := solve(a, b, x-c.point(at))
		at += step
		size := plane.Abs2(step)
		if size < 1e-14 {
			return at, within(1e-9)
		}
		if !within(1) || k > 0 && size < 1e-2 && !within(math.Sqrt(size)+1e-9) {
			break
		}
	}
	return at, false
}

// side is a parabola through its start, its middle and its end.
type side [3]complex128

func sideOf(e *element, k int, points []complex128) side {
	return side{points[e[k]], points[e[k+3]], points[e[(k+1)%3]]}
}

// onSide names the point a share of the way along an element's side.
func onSide(k int, share float64) complex128 {
	return [3]complex128{complex(share, 0), complex(1-share, share), complex(0, 1-share)}[k]
}

// bulge leads from the middle of the chord to that of the side.
func (s side) bulge() complex128 { return s[1] - plane.Scale(0.5, s[0]+s[2]) }

func (s side) at(share float64) (point, slope complex128) {
	chord, bulge := s[2]-s[0], s.bulge()
	return s[0] + plane.Scale(share, chord) + plane.Scale(4*share*(1-share), bulge), chord + plane.Scale(4-8*share, bulge)
}

// bezier is where the tangents at a side's ends meet.
func bezier(start, middle, end complex128) complex128 {
	return middle + middle - plane.Scale(0.5, start+end)
}

func (s side) nearest(x complex128) (share, gap float64) {
	share = 0.5
	for range 4 {
		point, slope := s.at(share)
		if speed2 := plane.Abs2(slope); speed2 > 0 {
			share = min(1, max(0, share+plane.Dot(x-point, slope)/speed2))
		}
	}
	point, _ := s.at(share)
	return share, distance(point, x)
}

// addProduct adds k·m·x to sum, over an element's nodes.
func addProduct(sum []float64, k float64, m *matrix, e *element, x []float64) {
	a, b, c, d, f, g := x[e[0]], x[e[1]], x[e[2]], x[e[3]], x[e[4]], x[e[5]]
	sum[e[0]] += k * (m[0]*a + m[1]*b + m[3]*c + m[6]*d + m[10]*f + m[15]*g)
	sum[e[1]] += k * (m[1]*a + m[2]*b + m[4]*c + m[7]*d + m[11]*f + m[16]*g)
	sum[e[2]] += k * (m[3]*a + m[4]*b + m[5]*c + m[8]*d + m[12]*f + m[17]*g)
	sum[e[3]] += k * (m[6]*a + m[7]*b + m[8]*c + m[9]*d + m[13]*f + m[18]*g)
	sum[e[4]] += k * (m[10]*a + m[11]*b + m[12]*c + m[13]*d + m[14]*f + m[19]*g)
	sum[e[5]] += k * (m[15]*a + m[16]*b + m[17]*c + m[18]*d + m[19]*f + m[20]*g)
}

// addDiffusion adds k·m·x to sum, for a matrix whose rows sum to zero. It works on differences, so as to
// conserve even where m is huge.
func addDiffusion(sum []float64, k float64, m *matrix, e *element, x []float64) {
	base := x[e[0]]
	b, c, d, f, g := x[e[1]]-base, x[e[2]]-base, x[e[3]]-base, x[e[4]]-base, x[e[5]]-base
	r1 := k * (m[2]*b + m[4]*c + m[7]*d + m[11]*f + m[16]*g)
	r2 := k * (m[4]*b + m[5]*c + m[8]*d + m[12]*f + m[17]*g)
	r3 := k * (m[7]*b + m[8]*c + m[9]*d + m[13]*f + m[18]*g)
	r4 := k * (m[11]*b + m[12]*c + m[13]*d + m[14]*f + m[19]*g)
	r5 := k * (m[16]*b + m[17]*c + m[18]*d + m[19]*f + m[20]*g)
	sum[e[0]] -= r1 + r2 + r3 + r4 + r5
	sum[e[1]] += r1
	sum[e[2]] += r2
	sum[e[3]] += r3
	sum[e[4]] += r4
	sum[e[5]] += r5
}

// metric is the three products of the tangents at a point of the coarse rule, given its weight over J₀.
func metric(a, b complex128, weight float64) (xi, mixed, eta float64) {
	weight *= 1.0 / 9
	return weight * plane.Abs2(b), weight * plane.Dot(a, b), weight * plane.Abs2(a)
}

// stiffnessTable turns an element's metric into ∫ ∇φ·∇φ. Its entries are whole numbers, so each row of
// every matrix in it sums to exactly zero.
var stiffnessTable = sync.OnceValue(func() dense.Matrix {
	table := dense.New(9, entries)
	for q := range 3 {
		l := [3]float64{2, 2, 2} // 12 times the barycentric coordinates
		l[q] = 8
		xi := [6]float64{3 - l[0], l[1] - 3, 0, l[0] - l[1], l[2], -l[2]} // 3 times ∂φ/∂ξ
		eta := [6]float64{3 - l[0], 0, l[2] - 3, -l[1], l[1], l[0] - l[2]}
		for i := range 6 {
			for j := range i + 1 {
				entry := i*(i+1)/2 + j
				table.Row(3 * q)[entry], table.Row(3*q + 1)[entry], table.Row(3*q + 2)[entry] = xi[i]*xi[j], -xi[i]*eta[j]-eta[i]*xi[j], eta[i]*eta[j]
			}
		}
	}
	return table
})

// massTable turns an element's areas into ∫ φφ.
var massTable = sync.OnceValue(func() dense.Matrix {
	table := dense.New(6, entries)
	for q, g := range fineRule() {
		shape := basis(g.at)
		for i := range 6 {
			for j := range i + 1 {
				table.Row(q)[i*(i+1)/2+j] = shape[i] * shape[j]
			}
		}
	}
	return table
})
