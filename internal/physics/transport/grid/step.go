package grid

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// work is the arrays of a step, kept to save allocations.
type work struct {
	folate []float64 // as far as the step has come
	// The most that the last substeps have erred by and changed each node, and the share of the step in their longest.
	lapse, growth []float64
	judged        float64
	decayed       float64

	poses                      float64      // if not 0, so many geometries serve for all the stages
	at                         []complex128 // where the nodes are at a stage
	assembled, factored        float64      // the shares of the step that the matrices are for, or NaN
	metrics, stiffness         dense.Matrix // a row for each element
	system, diagonal           []float64
	first, slope, change, held []float64
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// integrate takes the work's folate through the step. If the membranes keep pace they absorb after each
// substep, which cannot be undone. Otherwise they are left for [Solver.absorb].
func (s *Solver) integrate(dt float64, parts []world.Span, membranes []transport.Membrane, keepPace bool) (absorbed float64, err error) {
	w := &s.work
	if w.poses = 0; len(parts) >= 8*s.spec.Refinement {
		w.poses = float64(4 * s.spec.Refinement)
	}
	w.folate, w.decayed, w.assembled = append(w.folate[:0], s.folate...), 0, math.NaN()
	w.slope, w.change, w.held = zeroed(w.slope, len(s.folate)), zeroed(w.change, len(s.folate)), zeroed(w.held, len(s.folate))
	w.lapse, w.growth, w.judged = zeroed(w.lapse, len(s.folate)), zeroed(w.growth, len(s.folate)), 0
	if !keepPace {
		s.linearize(dt, membranes)
	}
	var h float64
	for _, part := range parts {
		if math.Abs(part.Duration()*dt-h) > 1e-10*h {
			h, w.factored = part.Duration()*dt, math.NaN()
		}
		if keepPace {
			s.linearize(h, membranes)
		}
		if err := s.substep(part, h, 1-part.End < 0.7*part.Duration() && !keepPace && !s.spec.draft()); err != nil {
			return 0, err
		}
		if keepPace {
			absorbed += s.absorb(h, membranes)
		}
	}
	if !finite(complex(s.mesh.total(w.folate), 0)) {
		return 0, errNotFinite
	}
	return absorbed, nil
}

// TR-BDF2 has stages at 0, 2γ and 1, with weights ω, ω and γ.
const (
	gamma = 1 - 1/math.Sqrt2
	omega = (1 - gamma) / 2
)

// substep integrates M·df/dt = load + release − (D·K + gain + decay·M)·f over a part of the step that lasts h.
// Both implicit stages solve for the change since it began.
func (s *Solver) substep(part world.Span, h float64, estimate bool) error {
	w, x, f := &s.work, &s.exchange, s.work.folate
	x.taken, x.exposure = zeroed(x.taken, len(x.gain)), zeroed(x.exposure, len(x.gain))
	s.gather(part)
	s.findSlope(part.Start, 0, h)
	s.account(omega*h, nil)
	w.first = append(w.first[:0], w.slope...)

	if err := s.implicitStage(part.Start+2*gamma*part.Duration(), 2*gamma, h); err != nil {
		return err
	}
	for node, first := range w.first {
		w.change[node] = gamma * (first + w.slope[node])
	}
	s.factors.Solve(w.change)
	s.account(omega*h, w.change)
	s.weigh(w.held, w.change)

	if err := s.implicitStage(part.End, 1, h); err != nil {
		return err
	}
	for node, held := range w.held {
		w.change[node] = omega/gamma*held + gamma*w.slope[node]
	}
	s.factors.Solve(w.change)
	s.account(gamma*h, w.change)
	for node, amount := range x.taken {
		x.total, x.uptake[node] = x.total+amount, x.uptake[node]+amount*h/x.exposure[node]
	}
	for node, change := range w.change {
		if f[node] += change; math.Abs(f[node]) < 1e-200 { // Subnormal numbers are very slow.
			f[node] = 0
		}
	}
	if estimate {
		// The difference from the embedded third-order rule, damped twice as the stiff modes' errors are (Hosea and Shampine).
		s.weigh(w.slope, w.change)
		for node, first := range w.first {
			w.slope[node] = (4*omega*first + 2*w.slope[node] - (1+2*omega)/gamma*w.held[node]) / 3
		}
		s.factors.Solve(w.slope)
		s.weigh(w.first, w.slope)
		s.factors.Solve(w.first)
		for node, lapse := range w.first {
			w.lapse[node], w.growth[node] = max(w.lapse[node], math.Abs(lapse)), max(w.growth[node], math.Abs(w.change[node]))
		}
		w.judged = max(w.judged, part.Duration())
	}
	return nil
}

// weigh sets dst to M·x.
func (s *Solver) weigh(dst, x []float64) {
	clear(dst)
	for k := range s.mesh.elements {
		addProduct(dst, 1, matrixOf(s.mesh.mass, k), &s.mesh.elements[k], x)
	}
}

// account notes what the membranes take and what decays over some time, at a stage's folate. Its change may be nil.
func (s *Solver) account(time float64, change []float64) {
	w, x := &s.work, &s.exchange
	for node, length := range x.lengths {
		f := w.folate[node]
		if change != nil {
			f += change[node]
		}
		x.taken[node] += time * length * (x.gain[node]*f - x.release[node])
		x.exposure[node] += time * length
	}
	if s.spec.Decay > 0 {
		w.decayed += time * s.spec.Decay * (s.mesh.total(w.folate) + s.mesh.total(change))
	}
}

// findSlope sets the slope to h·M·df/dt, for the folate as the substep began, at a share of the step and of the substep.
func (s *Solver) findSlope(share, within, h float64) {
	m, w, x, f := s.mesh, &s.work, &s.exchange, s.work.folate
	s.load(w.slope, share, within)
	if w.poses > 0 {
		share = math.Round(share*w.poses) / w.poses
	}
	s.assemble(s.staged(share))
	s.feedHorizon(w.slope, h)
	for cell, first := range m.cells[:len(m.cells)-1] {
		end := m.cells[cell+1]
		for node := first; node < end; node++ { // The emission is even in the label, so it takes Simpson's weights.
			emitted := s.spec.Emission * float64(2+2*(node%2)) / float64(3*(end-first))
			w.slope[node] += h * (emitted + x.lengths[node]*(x.release[node]-x.gain[node]*f[node]))
		}
	}
	for k := range m.elements {
		addDiffusion(w.slope, -h*s.spec.Diffusion, matrixOf(w.stiffness, k), &m.elements[k], f)
		if s.spec.Decay > 0 {
			addProduct(w.slope, -h*s.spec.Decay, matrixOf(m.mass, k), &m.elements[k], f)
		}
	}
}

// assemble finds the stiffness and the membranes' lengths at a share of the step.
func (s *Solver) assemble(share float64) {
	m, w := s.mesh, &s.work
	if w.assembled == share {
		return
	}
	n, points := len(m.elements), s.nodesAt(share)
	w.assembled, w.factored = share, math.NaN()
	w.metrics.Resize(n, 9)
	for k := range m.elements {
		p, born := (*[9]float64)(w.metrics.Data[9*k:]), &m.measures[k]
		a0, b0, a1, b1, a2, b2 := coarseTangents(&m.elements[k], points)
		p[0], p[1], p[2] = metric(a0, b0, born[0].weight)
		p[3], p[4], p[5] = metric(a1, b1, born[1].weight)
		p[6], p[7], p[8] = metric(a2, b2, born[2].weight)
	}
	w.stiffness.Resize(n, entries)
	dense.AddMul(w.stiffness, w.metrics, stiffnessTable(), 1)
	s.exchange.lengths = m.lengths(s.exchange.lengths, points)
}

// implicitStage finds a stage's slope, which in a draft is the first stage's, and factors its matrix.
func (s *Solver) implicitStage(share, within, h float64) error {
	w, x := &s.work, &s.exchange
	if !s.spec.draft() {
		s.findSlope(share, within, h)
	}
	if w.factored == w.assembled {
		return nil
	}
	w.factored, w.diagonal = w.assembled, zeroed(w.diagonal, len(w.folate))
	for node, gain := range x.gain {
		w.diagonal[node] = gamma * h * gain * x.lengths[node]
	}
	return s.factor(1+gamma*h*s.spec.Decay, gamma*h*s.spec.Diffusion)
}

// factor prepares to solve with mass·M + stiffness·K + the work's diagonal.
func (s *Solver) factor(mass, stiffness float64) error {
	w := &s.work
	if w.system = append(w.system[:0], s.mesh.mass.Data...); mass != 1 {
		dense.Axpy(w.system, mass-1, s.mesh.mass.Data)
	}
	dense.Axpy(w.system, stiffness, w.stiffness.Data)
	if err := s.factors.Factor(w.system, w.diagonal); err != nil {
		return fmt.Errorf("the chemical's diffusion cannot be solved: %w", err)
	}
	return nil
}

// feedHorizon loads the flux D·g·n of the background's gradient over some time, which sums to zero.
func (s *Solver) feedHorizon(load []float64, time float64) {
	ring, load := s.halfway[s.mesh.free:s.mesh.inner], load[s.mesh.free:]
	for k := 0; k < len(ring); k += 2 {
		next := (k + 2) % len(ring)
		for i, node := range [3]int{k, k + 1, next} {
			_, slope := side{ring[k], ring[k+1], ring[next]}.at(float64(i) / 2)
			load[node] += time * s.spec.Diffusion * plane.Cross(s.spec.Background.Gradient, slope) * float64(1+3*(i%2)) / 6
		}
	}
}
