package grid

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// sweep finds where the nodes are halfway through the step, and at its end.
func (s *Solver) sweep() error {
	m := s.mesh
	s.halfway, s.end = append(s.halfway[:0], s.points...), append(s.end[:0], s.points...)
	for cell, first := range m.cells[:len(m.cells)-1] {
		s.motion.Membrane(cell, world.Middle, s.halfway[first:m.cells[cell+1]])
		s.motion.Membrane(cell, world.End, s.end[first:m.cells[cell+1]])
	}
	s.motion.Sweep(s.end[m.free:], s.halfway[m.free:])
	if !allFinite(s.halfway) || !allFinite(s.end) {
		return errNotFinite
	}
	if s.frozen = s.spec.draft() || alike(s.points, s.halfway) && alike(s.points, s.end); !s.frozen {
		if err := s.adhere(); err != nil {
			return err
		}
	}
	for _, moved := range [2][]complex128{s.halfway, s.end} {
		for node := m.free; node < len(moved); node++ { // No error of the flow may take a node through a wall.
			from, room := s.points[node], m.room[node]
			if plane.Abs2(moved[node]-m.born[node]) > room*room && m.walls.Blocks(from, moved[node]) {
				moved[node] = from
			}
		}
	}
	return nil
}

// alike reports whether no node has moved but for rounding.
func alike(a, b []complex128) bool {
	return slices.EqualFunc(a, b, func(x, y complex128) bool { return plane.Abs2(x-y) < 1e-20 })
}

// staged is the share of the step whose geometry serves for another.
func (s *Solver) staged(share float64) float64 {
	if s.frozen {
		return 0.5
	}
	return share
}

// nodesAt puts the nodes on the parabola through their three known places. It overwrites its last result.
func (s *Solver) nodesAt(share float64) []complex128 {
	switch share {
	case 0:
		return s.points
	case 0.5:
		return s.halfway
	case 1:
		return s.end
	}
	w, middle, last := &s.work, 4*share*(1-share), share*(2*share-1)
	w.at = append(w.at[:0], s.points...)
	for node, x := range s.points {
		w.at[node] += plane.Scale(middle, s.halfway[node]-x) + plane.Scale(last, s.end[node]-x)
	}
	return w.at
}

// adhere corrects the nodes near the membranes. The flow's rule in time would miss a membrane's own points by
// thousandths of a radius, which crushes fine elements. So that error is taken off, fading into the fluid as
// the solution of (1 − reach²·Δ)·error = 0 that vanishes on the walls.
func (s *Solver) adhere() error {
	const (
		reach    = 0.1
		harmless = 0.1 // of the distance between nodes
		pinned   = 1e9
	)
	m, w := s.mesh, &s.work
	s.slipped[1] = append(s.slipped[1][:0], s.points[:m.wetted()]...)
	s.slipped[0] = zeroed(s.slipped[0], m.wetted())
	s.motion.Sweep(s.slipped[1], s.slipped[0])
	var worst float64
	for node := 1; node < m.wetted(); node += 2 {
		worst = max(worst, distance(s.slipped[1][node], s.end[node])/distance(s.end[node-1], s.end[node]))
	}
	if worst < harmless {
		return nil
	}
	w.assembled, w.diagonal = math.NaN(), zeroed(w.diagonal, len(s.points))
	s.assemble(0)
	for node := range m.free {
		w.diagonal[node] = pinned
	}
	if err := s.factor(1, reach*reach); err != nil {
		return err
	}
	for stage, moved := range [2][]complex128{s.halfway, s.end} {
		for _, axis := range [2]complex128{1, 1i} {
			w.change = zeroed(w.change, len(moved))
			for node, x := range s.slipped[stage] {
				w.change[node] = pinned * plane.Dot(axis, moved[node]-x)
			}
			s.factors.Solve(w.change)
			for node := m.inner; node < len(moved); node++ {
				moved[node] += plane.Scale(w.change[node], axis)
			}
		}
	}
	return nil
}
