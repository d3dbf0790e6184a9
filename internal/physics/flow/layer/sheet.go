package layer

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/stokeslet"
)

// Sheet is panels with forces on them.
type Sheet struct {
	*Panels
	Forces []complex128
	sum    stokeslet.Sum

	// A panel's parts are made when a point first comes near it, and kept for the next.
	parts []part
	roots []int32 // by panel; 0 if it has none yet
}

// part is a panel or a half of a part.
type part struct {
	nodes, forces [Order]complex128
	length        float64
	halves        int32 // the first of two in a row, or 0
}

// Place sets the panels. Sums over them will err by a tolerance times the total of the forces.
func (s *Sheet) Place(p *Panels, tolerance float64) {
	s.Panels, s.sum.Tolerance = p, tolerance
	s.sum.Place(p.Points)
}

// Load sets the forces.
func (s *Sheet) Load(forces []complex128) {
	s.Forces = append(s.Forces[:0], forces...)
	s.sum.Load(s.Forces)
	s.parts, s.roots = append(s.parts[:0], part{}), append(s.roots[:0], make([]int32, s.Len())...)
}

// AddPlain adds the plain sum at some points, which a [Closeness] can correct.
func (s *Sheet) AddPlain(at, u []complex128) { s.sum.AddVelocities(at, u) }

// AddVelocities adds the flow at any points.
func (s *Sheet) AddVelocities(at, u []complex128) {
	s.AddPlain(at, u)
	var w weights
	for k, x := range at {
		s.refine(x, closeForTracing, func(p *part, sign float64) {
			w.plain(&p.nodes, x)
			u[k] += plane.Scale(sign, w.apply(&p.forces))
		})
	}
}

// Gradient is as in [world.Flow].
func (s *Sheet) Gradient(x complex128) (spin float64, strain complex128) {
	spin, strain = s.sum.Gradient(x)
	s.refine(x, s.closeness(), func(p *part, sign float64) {
		for j, f := range &p.forces {
			if r := x - p.nodes[j]; r != 0 {
				q := plane.Inv(r)
				spin -= sign * imag(f*q) / (4 * math.Pi)
				strain -= plane.Scale(sign/(8*math.Pi), cmplx.Conj(q)*(f+cmplx.Conj(f*q)*r))
			}
		}
	})
	return spin, strain
}

// refine visits each panel that is near a point with the sign −1, and then parts of it that are not.
func (s *Sheet) refine(x complex128, near float64, visit func(p *part, sign float64)) {
	for _, panel := range s.candidates(x) {
		if !s.isNear(panel, x, near) {
			continue
		}
		if s.roots[panel] == 0 {
			s.roots[panel] = int32(len(s.parts))
			s.parts = append(s.parts, part{*s.nodes(int(panel)), [Order]complex128(s.Forces[panel*Order:]), s.lengths[panel], 0})
		}
		visit(&s.parts[s.roots[panel]], -1)
		s.descend(s.roots[panel], x, near, visit)
	}
}

// shortest is the length of a part that is not halved again. Its plain sum errs by about as much.
const shortest = 1e-6

func (s *Sheet) descend(whole int32, x complex128, near float64, visit func(p *part, sign float64)) {
	if s.parts[whole].halves == 0 {
		s.split(whole)
	}
	for half := range int32(2) {
		k := s.parts[whole].halves + half
		if p := &s.parts[k]; p.length > shortest && within(&p.nodes, x, near*p.length) {
			s.descend(k, x, near, visit)
		} else {
			visit(p, 1)
		}
	}
}

func (s *Sheet) split(whole int32) {
	r, p := gauss(), s.parts[whole]
	s.parts[whole].halves = int32(len(s.parts))
	var nodes, forces [2 * Order]complex128
	halve(&nodes, r.points, &p.nodes)
	halve(&forces, r.forces, &p.forces)
	for first := 0; first < 2*Order; first += Order {
		s.parts = append(s.parts, part{[Order]complex128(nodes[first:]), [Order]complex128(forces[first:]), p.length / 2, 0})
	}
}

// Field is the flow at one instant: that of the cells' forces, the walls' answer, and a uniform flow.
type Field struct {
	Cells, Walls Sheet
	Uniform      complex128
}

// Velocities gives the flow at any points.
func (f *Field) Velocities(at, u []complex128) {
	clear(u)
	f.Add(at, u)
}

// Add adds the flow at any points.
func (f *Field) Add(at, u []complex128) {
	for k := range u {
		u[k] += f.Uniform
	}
	for _, s := range [...]*Sheet{&f.Cells, &f.Walls} {
		if s.Panels != nil {
			s.AddVelocities(at, u)
		}
	}
}

// Gradient is as in [world.Flow].
func (f *Field) Gradient(x complex128) (spin float64, strain complex128) {
	for _, s := range [...]*Sheet{&f.Cells, &f.Walls} {
		if s.Panels != nil {
			turning, stretching := s.Gradient(x)
			spin, strain = spin+turning, strain+stretching
		}
	}
	return spin, strain
}
