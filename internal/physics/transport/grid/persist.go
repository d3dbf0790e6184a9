package grid

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/base/persist"
)

// Persist implements [transport.Solver].
func (s *Solver) Persist(c *persist.Codec) {
	l, points, folate := s.mesh.layout, s.points, s.folate
	errors := s.errors
	if c.Reading() {
		l = layout{}
	}
	l.persist(c, &s.spec)
	if c.Require(len(l.cells) == s.motion.Cells()+1); c.Failed() {
		return
	}
	if c.Reading() {
		points, folate, errors = make([]complex128, len(l.born)), make([]float64, len(l.born)), make([]float64, len(l.elements))
	}
	for node := range points {
		c.Complex(&points[node])
		c.Float(&folate[node])
		c.Require(finite(points[node]) && finite(complex(folate[node], 0)))
	}
	c.Float(&s.supplied)
	c.Float(&s.restored)
	c.Float(&s.decayed)
	c.Float(&s.pace)
	c.Floats(errors)
	c.Require(s.pace >= 1 && s.pace <= s.spec.mostPace())
	c.Bool(&s.stale)
	s.plumes.persist(c)
	if c.Reading() && !c.Failed() {
		s.adopt(newMesh(l, s.mesher.region))
		s.points, s.folate, s.errors, s.failure = points, folate, errors, nil
		s.forgetStep()
	}
}

func (l *layout) persist(c *persist.Codec, spec *Spec) {
	below := func(limit int) func(*int32, *persist.Codec) {
		return func(v *int32, c *persist.Codec) {
			index := int(*v)
			c.Index(&index, limit)
			*v = int32(index)
		}
	}
	persist.Slice(c, &l.born, func(x *complex128, c *persist.Codec) { c.Complex(x) })
	node := below(len(l.born))
	persist.Slice(c, &l.elements, func(e *element, c *persist.Codec) {
		for i := range e {
			node(&e[i], c)
		}
	})
	persist.Slice(c, &l.parts, below(len(spec.Walls)+1))
	persist.Slice(c, &l.cells, node)
	c.Index(&l.inner, len(l.born)+1)
	c.Index(&l.free, l.inner+1)
	c.Float(&l.horizon)
	if c.Reading() && !c.Failed() {
		c.Require(l.sound(spec))
	}
}

// sound reports whether a layout that has been read is safe to use.
func (l *layout) sound(spec *Spec) bool {
	if len(l.cells) == 0 || l.cells[0] != 0 || l.wetted() > l.free || (l.inner-l.free)%2 != 0 || len(l.parts) != len(l.born) ||
		!allFinite(l.born) || (l.horizon == 0) != spec.Enclosed || !(math.Abs(l.horizon) <= mostExtent) || !l.whole() {
		return false
	}
	for cell, end := range l.cells[1:] {
		if nodes := int(end - l.cells[cell]); nodes <= 0 || nodes%spec.membraneNodes() != 0 {
			return false
		}
	}
	return !slices.ContainsFunc(l.elements, func(e element) bool {
		slices.Sort(e[:])
		return len(slices.Compact(e[:])) < len(e)
	})
}
