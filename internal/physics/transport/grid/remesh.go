package grid

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/physics/world"
)

// remesh moves the folate to a new mesh, around the cells as they are at a stage.
func (s *Solver) remesh(stage world.Stage, wanted []seed) error {
	l, err := s.mesher.layOut(stage, &s.plumes, newDemand(wanted, wantedGrade))
	if err != nil {
		return err
	}
	if most := mostElements * s.spec.Refinement / 2; len(wanted) > 0 && len(l.elements) > most {
		return fmt.Errorf("a chemical's plumes would take over %d elements to resolve; have fewer sources or a higher diffusion, %s", most, orPreview)
	}
	s.stale = false
	if s.mesh != nil && slices.Equal(l.born, s.mesh.born) && slices.Equal(l.born, s.points) {
		return nil
	}
	fresh := newMesh(l, s.mesher.region)
	var folate []float64
	if s.mesh == nil {
		folate = make([]float64, len(l.born))
		for node, x := range l.born {
			folate[node] = s.spec.Background.At(x)
		}
		s.supplied = fresh.total(folate)
	} else {
		// In open fluid only the excess over the background is moved, since the horizon does not stay put.
		s.supplied += s.addBackground(s.mesh, s.points, s.folate, -1)
		folate = transfer(s.pose(), s.folate, fresh)
		s.restored += fresh.restore(folate, s.mesh.totals(s.folate))
		s.supplied += s.addBackground(fresh, l.born, folate, 1)
	}
	s.adopt(fresh)
	s.points, s.folate, s.errors = slices.Clone(l.born), folate, zeroed(s.errors, len(l.elements))
	return nil
}

func (s *Solver) adopt(m *mesh) {
	s.mesh, s.posed = m, nil
	s.factors.Analyse(m.born, m.elements)
}

// addBackground adds a multiple of the background to the open part of the fluid, and returns the amount.
func (s *Solver) addBackground(m *mesh, points []complex128, f []float64, times float64) (amount float64) {
	for node, part := range m.parts {
		if part == 0 {
			added := times * s.spec.Background.At(points[node])
			f[node] += added
			amount += added * m.weights[node]
		}
	}
	return amount
}

// transfer gives a field on a new mesh, with nearly the same total in each element.
func transfer(old *pose, f []float64, fresh *mesh) []float64 {
	moved := make([]float64, len(fresh.born))
	if !slices.ContainsFunc(f, func(value float64) bool { return value != 0 }) {
		return moved
	}
	var near spot // the last found, which often holds the next too
	read := func(x complex128, part int32, roomy bool) float64 {
		if fresh.horizon > old.horizon && distance(x, 0) > old.horizon {
			return 0
		}
		if roomy && near.element != nil {
			c := chartOf(near.element, old.points)
			if at, inside := c.invert(x); inside {
				return spot{near.element, at}.read(f)
			}
		}
		near = old.locate(x, part)
		return near.read(f)
	}
	done, lost := make([]bool, len(moved)), make([]float64, len(moved))
	for k := range fresh.elements {
		e := &fresh.elements[k]
		part, roomy := fresh.parts[e[0]], fresh.roomy(e)
		near = spot{}
		for _, node := range e {
			if !done[node] {
				moved[node], done[node] = read(fresh.born[node], part, roomy), true
			}
		}
		c, loss := chartOf(e, fresh.born), 0.0
		areas := c.areas()
		for q, g := range fineRule() {
			loss += areas[q] * (read(c.point(g.at), part, roomy) - spot{e, g.at}.read(moved))
		}
		for _, middle := range e[3:] { // The vertices' shape functions hold next to nothing.
			lost[middle] += loss / 3
		}
	}
	for node, amount := range lost {
		if amount != 0 {
			moved[node] += amount / fresh.weights[node]
		}
	}
	return moved
}

// roomy reports whether no wall comes near an element.
func (m *mesh) roomy(e *element) bool {
	x := m.born[e[0]]
	return m.room[e[0]] > 1.2*max(distance(x, m.born[e[1]]), distance(x, m.born[e[2]]))
}

// restore gives each part its total, by changes in proportion to |f|. It returns the net amount added.
func (m *mesh) restore(f, totals []float64) (added float64) {
	shares := make([]float64, len(f))
	for node, value := range f {
		shares[node] = math.Abs(value)
	}
	sums := m.totals(shares)
	for node, part := range m.parts {
		if sums[part] < 1e-290 {
			shares[node] = 1
		}
	}
	sums = m.totals(shares)
	held := m.totals(f)
	for node, part := range m.parts {
		f[node] += shares[node] / sums[part] * (totals[part] - held[part])
	}
	for part, total := range totals {
		added += total - held[part]
	}
	return added
}
