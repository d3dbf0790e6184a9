package grid

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// gradient is that of f at a point of an element.
func (s spot) gradient(f []float64, points []complex128) complex128 {
	e := s.element
	field := chartOf(&element{0, 1, 2, 3, 4, 5}, []complex128{
		complex(f[e[0]], 0), complex(f[e[1]], 0), complex(f[e[2]], 0), complex(f[e[3]], 0), complex(f[e[4]], 0), complex(f[e[5]], 0),
	})
	c := chartOf(e, points)
	a, b := c.tangents(s.at)
	alongA, alongB := field.tangents(s.at)
	return gradientFrom(a, b, real(alongA), real(alongB))
}

// gradientFrom is the vector whose products with a and b are given.
func gradientFrom(a, b complex128, alongA, alongB float64) complex128 {
	g := plane.Scale(1/plane.Cross(a, b), plane.Scale(alongB, a)-plane.Scale(alongA, b))
	return complex(-imag(g), real(g))
}

// hessian is a field's second derivatives.
type hessian struct{ xx, xy, yy float64 }

func (h hessian) along(c complex128) float64 {
	return h.xx*real(c)*real(c) + 2*h.xy*real(c)*imag(c) + h.yy*imag(c)*imag(c)
}

// hessianOf follows from the second differences along an element's sides, less what their bulges explain.
func hessianOf(e *element, f []float64, points []complex128) hessian {
	a, b := points[e[1]]-points[e[0]], points[e[2]]-points[e[0]]
	g := gradientFrom(a, b, f[e[1]]-f[e[0]], f[e[2]]-f[e[0]])
	var second [3]float64
	for i := range second {
		second[i] = 4*(f[e[i]]+f[e[(i+1)%3]]) - 8*(f[e[i+3]]-plane.Dot(g, sideOf(e, i, points).bulge()))
	}
	aa, ab, bb := second[0], (second[0]+second[2]-second[1])/2, second[2]
	p, q := gradientFrom(a, b, aa, ab), gradientFrom(a, b, ab, bb) // H·a and H·b
	x, y := gradientFrom(a, b, real(p), real(q)), gradientFrom(a, b, imag(p), imag(q))
	return hessian{real(x), imag(x), imag(y)}
}

// estimates are the errors of the latest try at a step, over what is allowed.
type estimates struct {
	space []float64 // of each element
	time  float64

	pins []seed // around sources that need elements of the least size

	own, shared []hessian // of each element, and summed by area at each vertex
	areas       []float64
}

// size is the side of an equilateral triangle of an element's area.
func (m *mesh) size(k int) float64 {
	return math.Sqrt(2 / math.Sqrt(3) * math.Abs(m.measures[k][0].determinant+m.measures[k][1].determinant+m.measures[k][2].determinant) / 3)
}

func cube(x float64) float64 { return x * x * x }

func centreOf(e *element, points []complex128) complex128 {
	return plane.Scale(1.0/3, points[e[3]]+points[e[4]]+points[e[5]])
}

// estimate judges the field at the end of the step, and returns the worst element's error. Around the cells the
// floor is no higher than what they sense.
func (s *Solver) estimate(step world.Span, sensed float64) (worst float64) {
	m, est, f, dt := s.mesh, &s.estimates, s.work.folate, step.Duration()
	est.space, est.own, est.time = zeroed(est.space, len(m.elements)), zeroed(est.own, len(m.elements)), 0
	est.shared, est.areas = zeroed(est.shared, len(f)), zeroed(est.areas, len(f))
	for k := range m.elements {
		e, area := &m.elements[k], 1/m.measures[k][0].weight
		h := hessianOf(e, f, s.end)
		est.own[k] = h
		for _, vertex := range e[:3] {
			sum := est.shared[vertex]
			est.shared[vertex], est.areas[vertex] = hessian{sum.xx + area*h.xx, sum.xy + area*h.xy, sum.yy + area*h.yy}, est.areas[vertex]+area
		}
	}
	cores, floor, tolerance := s.cores(dt), s.floor(), s.spec.tolerance()
	blur, shores, surroundings := s.spec.blur(step.End), s.shores(0.5), s.shores(1+2*math.Sqrt(s.spec.Diffusion*(s.plumes.now+dt)))
	est.pins = est.pins[:0]
	for k := range m.elements {
		e, level, lapse, change := &m.elements[k], floor, 0.0, 0.0
		centre, least := centreOf(e, s.end), 0.0
		if sensed < floor && surroundings.holds(centre) {
			level = sensed
		}
		for _, node := range e {
			level, lapse, change = level+math.Abs(f[node])/6, max(lapse, s.work.lapse[node]), max(change, s.work.growth[node])
		}
		// Where f grows by z in a substep, that errs by z³/25, and the errors of about 0.7/z substeps add up for each
		// factor of e by which the place is fainter than the plume's core.
		lapse = max(lapse, math.Sqrt(lapse*change)/7*(1+math.Log(1+100*floor/(level+1e-150))))
		allowed := tolerance*level + 1e-150
		space, time := s.elementError(k, dt)/allowed, lapse/allowed
		// What passes a membrane or a wall's tip is not wiped out.
		if size := m.size(k); size < 4*blur && m.room[e[0]] > 2*size && !shores.holds(centre) {
			space, least = min(space, aim*cube(size/blur)), blur
		}
		if c, inCore := cores.around(e, centre); inCore {
			c.size = max(c.size, least)
			// The field has no bound here. An element flattens it, and its neighbours do not show by how much.
			size := max(distance(s.end[e[0]], s.end[e[1]]), distance(s.end[e[1]], s.end[e[2]]), distance(s.end[e[2]], s.end[e[0]]))
			flattened := c.peak / 2 * math.Log1p(size*size/(2*c.radius*c.radius)) / allowed
			if space, time = min(max(space, min(flattened, 2)), aim*cube(size/c.size)), 0; flattened > 1 {
				host := chartOf(c.element, s.points)
				est.pins = append(est.pins, seed{host.point(c.at), c.radius, c.size})
			}
		}
		est.space[k], est.time, worst = space, max(est.time, time), max(worst, space)
	}
	return worst
}

// shores holds a box around each cell.
func (s *Solver) shores(margin float64) tree {
	cells := s.mesh.cells
	centres := make([]complex128, len(cells)-1)
	for cell := range centres {
		centres[cell] = s.end[cells[cell]]
	}
	t := newTree(centres)
	t.fit(func(cell int32) box {
		b := boxAround(centres[cell], 0)
		for _, x := range s.end[cells[cell]:cells[cell+1]] {
			b = b.with(x)
		}
		return box{b.left - margin, b.right + margin, b.bottom - margin, b.top + margin}
	})
	return t
}

// The weights of a swelling and of a mismatched flux, from comparisons with finer meshes.
const (
	swellShare = 0.25
	fluxShare  = 2.5
)

// elementError is the most of three errors: the cubic part of the field, which makes the second derivatives
// differ between neighbours; the cubic part of the flow, which swells an element; and a flux through a membrane
// or a wall that the slope there does not match.
func (s *Solver) elementError(k int, dt float64) float64 {
	m, est, f, x := s.mesh, &s.estimates, s.work.folate, &s.exchange
	e, own := &m.elements[k], est.own[k]
	a, b, c := s.end[e[0]], s.end[e[1]], s.end[e[2]]
	var bend float64
	for _, vertex := range e[:3] {
		sum, share := est.shared[vertex], 1/est.areas[vertex]
		off := hessian{share*sum.xx - own.xx, share*sum.xy - own.xy, share*sum.yy - own.yy}
		bend = max(bend, math.Abs(off.along(b-a)), math.Abs(off.along(c-b)), math.Abs(off.along(a-c)))
	}
	// Along a side of length h a cubic errs by f‴h³/125, and its slope at the ends by f‴h²/12.
	worst := bend * 2 / 125
	worst = max(worst, swellShare*m.swelling(k, s.end)*(max(f[e[0]], f[e[1]], f[e[2]])-min(f[e[0]], f[e[1]], f[e[2]])))
	tiny := m.size(k) < 2*leastSize // Then only the flux tells.
	if tiny {
		worst = 0
	}
	for i, node := range e[3:] {
		chord := s.end[e[(i+1)%3]] - s.end[e[i]]
		if int(node) >= m.free || distance(chord, 0)*float64(s.spec.Refinement) < 2*leastSize {
			continue
		}
		length, flux := distance(chord, 0), 0.0
		depth := min(length*12/125, math.Sqrt(s.spec.Diffusion*(s.plumes.now+dt)))
		slope := plane.Cross(chord, spot{e, onSide(i, 0.5)}.gradient(f, s.end)) / length
		if !m.onWall(node) {
			cell := m.cellOf(node)
			if !tiny { // Fast uptake pins f, whatever the slope.
				depth /= 1 + depth*x.gain[node]/s.spec.Diffusion
			}
			flux = x.gain[node]*f[node] - x.release[node] - s.spec.Emission*2/float64(m.cells[cell+1]-m.cells[cell])/length
		}
		worst = max(worst, fluxShare*depth*math.Abs(slope-flux/s.spec.Diffusion))
	}
	return worst
}
