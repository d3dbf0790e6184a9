package layer

import (
	"math/bits"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/stokeslet"
)

// Tracer gives the flow at many points at once. It halves the same panels as [Field.Velocities], but sums
// in single precision, which adds less error than the panels have. Its zero value is ready.
type Tracer struct {
	crowds []*crowd // all the points, and then those too near a part at each depth
}

type crowd struct {
	points  []stokeslet.Eight
	from    []uint32 // the places of the next crowd's points in this one
	skipped []uint8
}

// Velocities gives a field's flow at some points.
func (t *Tracer) Velocities(f *Field, at, u []complex128) {
	if f.Cells.Panels == nil || f.Cells.Len() == 0 {
		f.Velocities(at, u)
		return
	}
	all, origin := t.crowd(0, len(at)).points, f.Cells.Points[0]
	for k, x := range at {
		e, lane := &all[uint(k)/Order], uint(k)%Order
		e.X[lane], e.Y[lane], u[k] = float32(real(x-origin)), float32(imag(x-origin)), f.Uniform
	}
	for _, s := range [...]*Sheet{&f.Cells, &f.Walls} {
		switch {
		case s.Panels == nil:
		case s.suitsTracer(len(at), origin):
			t.add(s, len(at), origin)
		default:
			s.AddVelocities(at, u)
		}
	}
	for k := range u {
		e, lane := &all[uint(k)/Order], uint(k)%Order
		u[k] += complex(float64(e.U[lane]), float64(e.V[lane]))
	}
}

// suitsTracer is false where multipoles are faster, or where rounding would move a node by over 4·10⁻⁶.
func (s *Sheet) suitsTracer(targets int, origin complex128) bool {
	const speed, widest = 3, 64
	return s.sum.Direct(targets, speed) &&
		!slices.ContainsFunc(s.Points, func(x complex128) bool { return plane.Abs2(x-origin) > widest*widest })
}

func (t *Tracer) add(s *Sheet, count int, origin complex128) {
	var whole stokeslet.Eight
	for panel, length := range s.lengths {
		forces := (*[Order]complex128)(s.Forces[panel*Order:])
		for j, x := range s.nodes(panel) {
			whole.X[j], whole.Y[j] = float32(real(x-origin)), float32(imag(x-origin))
			whole.U[j], whole.V[j] = float32(real(forces[j])), float32(imag(forces[j]))
		}
		t.addPart(0, count, &whole, length)
	}
}

// crowd makes room for some points at a depth, with no velocities.
func (t *Tracer) crowd(depth, count int) *crowd {
	if depth == len(t.crowds) {
		t.crowds = append(t.crowds, new(crowd))
	}
	c, n := t.crowds[depth], (count+Order-1)/Order
	c.points, c.skipped = slices.Grow(c.points[:0], n)[:n], slices.Grow(c.skipped[:0], n)[:n]
	clear(c.points)
	return c
}

// addPart adds the flow of a part to the points of a crowd, and leaves those near it to its halves.
func (t *Tracer) addPart(depth, count int, part *stokeslet.Eight, length float64) {
	const shortest = 1e-3 // for single precision
	c, near := t.crowds[depth], closeForTracing*length
	if depth > 0 && length <= shortest {
		near = 0
	}
	stokeslet.AddRough(c.points, part, float32(near*near), c.skipped)
	c.from = c.from[:0]
	for i, lanes := range c.skipped {
		for ; lanes != 0; lanes &= lanes - 1 {
			if k := i*Order + bits.TrailingZeros8(lanes); k < count {
				c.from = append(c.from, uint32(k))
			}
		}
	}
	if len(c.from) == 0 {
		return
	}
	nearer := t.crowd(depth+1, len(c.from)).points
	for i, k := range c.from {
		to, from := &nearer[uint(i)/Order], &c.points[k/Order]
		to.X[uint(i)%Order], to.Y[uint(i)%Order] = from.X[k%Order], from.Y[k%Order]
	}
	var half stokeslet.Eight
	for h := range 2 {
		gauss().blends[h].Apply(&half, part)
		t.addPart(depth+1, len(c.from), &half, length/2)
	}
	for i, k := range c.from {
		from, to := &nearer[uint(i)/Order], &c.points[k/Order]
		to.U[k%Order] += from.U[uint(i)%Order]
		to.V[k%Order] += from.V[uint(i)%Order]
	}
}
