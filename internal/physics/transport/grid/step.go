package grid

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// work is the arrays of a step, kept to save allocations.
type work struct {
	metrics, stiffness            dense.Matrix // a row for each element
	system                        []float64
	diagonal, first, second, mean []float64
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// sweep finds where the nodes are halfway through the step, and at its end.
func (s *Solver) sweep() error {
	m := s.mesh
	s.halfway, s.end = append(s.halfway[:0], s.points...), append(s.end[:0], s.points...)
	for cell, first := range m.cells[:len(m.cells)-1] {
		s.motion.Membrane(cell, world.Middle, s.halfway[first:m.cells[cell+1]])
		s.motion.Membrane(cell, world.End, s.end[first:m.cells[cell+1]])
	}
	s.motion.Sweep(s.end[m.free:], s.halfway[m.free:])
	for _, moved := range [2][]complex128{s.halfway, s.end} {
		if !allFinite(moved) {
			return errNotFinite
		}
		for node := m.free; node < len(moved); node++ { // No error of the flow may take a node through a wall.
			from, room := s.points[node], m.room[node]
			if plane.Abs2(moved[node]-m.born[node]) > room*room && m.walls.Blocks(from, moved[node]) {
				moved[node] = from
			}
		}
	}
	return nil
}

// substeps is more than one at the finer qualities, and twice as many while a plume is young.
func (s *Solver) substeps() int {
	const young = 0.5
	if s.plumes.rate > 0 && s.plumes.now-s.plumes.risen < young {
		return s.spec.Refinement
	}
	return max(1, s.spec.Refinement/2)
}

// diffuse integrates M·df/dt = load + release − (D·K + gain)·f over a step, and leaves the mean of f in the work.
func (s *Solver) diffuse(dt float64) error {
	const gamma = 1 - 1/math.Sqrt2
	m, w, x, f := s.mesh, &s.work, &s.exchange, s.folate
	share := 1 / float64(s.substeps())
	implicit := gamma * share // of the step, in each stage
	if err := s.factor(implicit, dt); err != nil {
		return err
	}
	s.feedHorizon(dt)
	w.mean, w.first, w.second = zeroed(w.mean, m.wetted()), zeroed(w.first, len(f)), zeroed(w.second, len(f))
	for range s.substeps() {
		// Both stages solve for the change since the substep began.
		for node, amount := range s.load {
			w.first[node] = implicit * amount
		}
		for node, gain := range x.gain {
			w.first[node] += implicit * (x.release[node] - gain*f[node])
		}
		for k := range m.elements {
			addDiffusion(w.first, -implicit*dt*s.spec.Diffusion, matrixOf(w.stiffness, k), &m.elements[k], f)
		}
		copy(w.second, w.first)
		s.factors.Solve(w.first)
		for k := range m.elements {
			addProduct(w.second, (1-gamma)/gamma, matrixOf(m.mass, k), &m.elements[k], w.first)
		}
		s.factors.Solve(w.second)

		change := func(node int) float64 { return (1-gamma)*w.first[node] + gamma*w.second[node] }
		for node := range w.mean {
			w.mean[node] += share * (f[node] + change(node))
		}
		for node, change := range w.second {
			if f[node] += change; math.Abs(f[node]) < 1e-200 { // Subnormal numbers are very slow.
				f[node] = 0
			}
		}
	}
	return nil
}

// factor prepares the matrix of a stage.
func (s *Solver) factor(implicit, dt float64) error {
	m, w := s.mesh, &s.work
	n := len(m.elements)
	w.metrics.Resize(n, 9)
	for k := range m.elements {
		p, born := (*[9]float64)(w.metrics.Data[9*k:]), &m.measures[k]
		a0, b0, a1, b1, a2, b2 := coarseTangents(&m.elements[k], s.halfway)
		p[0], p[1], p[2] = metric(a0, b0, born[0].weight)
		p[3], p[4], p[5] = metric(a1, b1, born[1].weight)
		p[6], p[7], p[8] = metric(a2, b2, born[2].weight)
	}
	w.stiffness.Resize(n, entries)
	dense.AddMul(w.stiffness, w.metrics, stiffnessTable(), 1)
	w.system = append(w.system[:0], m.mass.Data...)
	dense.Axpy(w.system, implicit*dt*s.spec.Diffusion, w.stiffness.Data)
	w.diagonal = zeroed(w.diagonal, len(s.folate))
	for node, gain := range s.exchange.gain {
		w.diagonal[node] = implicit * gain
	}
	if err := s.factors.Factor(w.system, w.diagonal); err != nil {
		return fmt.Errorf("the chemical's diffusion cannot be solved: %w", err)
	}
	return nil
}

// feedHorizon loads the flux D·g·n of the background's gradient, which sums to zero.
func (s *Solver) feedHorizon(dt float64) {
	ring, load := s.halfway[s.mesh.free:s.mesh.inner], s.load[s.mesh.free:]
	for k := 0; k < len(ring); k += 2 {
		next := (k + 2) % len(ring)
		for i, node := range [3]int{k, k + 1, next} {
			_, slope := side{ring[k], ring[k+1], ring[next]}.at(float64(i) / 2)
			load[node] += dt * s.spec.Diffusion * plane.Cross(s.spec.Background.Gradient, slope) * float64(1+3*(i%2)) / 6
		}
	}
}
