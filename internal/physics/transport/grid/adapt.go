package grid

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

const (
	standardTolerance = 0.01 // of an element's estimate, over its concentration and the floor
	aim               = 0.25 // the share of that for which sizes are chosen; the lattices may then give √8 times more
	wantedGrade       = 0.7  // the growth of size with the distance from where it is wanted
)

// Below leastSize the flow itself is too rough to tell what a mesh gets wrong. A plume is that wide after a step
// at about the least diffusion.
const (
	leastSize      = 0.003
	leastDiffusion = 1e-4
)

// What one step may cost at the standard quality, before it is refused.
const (
	mostElements = 300_000
	mostSubsteps = 2000
	mostTries    = 12
)

// scoutPace serves to find roughly the right mesh, where the substeps are many times more.
const scoutPace = 8

const orPreview = `or set numerics.quality = "draft" for a preview`

// floor is the concentration under which errors count in full, and not relative to it.
func (s *Solver) floor() float64 {
	return transport.Floor(max(s.plumes.strongest, s.spec.Emission), s.spec.Diffusion) + 0.01*math.Abs(s.spec.Background.Level)
}

// faintBound is the most that the floor may bind in a cycle.
const faintBound = 0.005

// sensed is the concentration that would bind that much. Diffusion limits how fast a membrane can bind.
func (s *Solver) sensed(membranes []transport.Membrane) float64 {
	var binding float64
	for _, membrane := range membranes {
		if m, binds := membrane.(*receptor.Membrane); binds {
			binding = max(binding, m.Binding)
		}
	}
	return faintBound / min(binding, s.spec.Diffusion+15*math.Sqrt(s.spec.Diffusion))
}

// resolve tries a step on finer meshes and with more substeps, until its estimated errors are allowed.
func (s *Solver) resolve(step world.Span, membranes []transport.Membrane) (pace float64, err error) {
	if !s.spec.draft() && s.spec.Diffusion < leastDiffusion && s.floor() > 0 {
		return 0, &transport.Unresolved{Diffusion: leastDiffusion}
	}
	// A substep takes a source's rate at each node as linear in time, which no estimate checks.
	_, travel := s.sources.moves()
	pace = math.Ceil(max(s.pace, min(s.spec.mostPace(), travel/coreRadius*float64(2*s.spec.Refinement))))
	scouting := pace > 8*scoutPace
	var seeds []seed
	for try := 0; ; try++ {
		parts := s.cut(pace, true)
		if scouting {
			parts = s.cut(scoutPace, true)
		}
		if _, err := s.integrate(step.Duration(), parts, membranes, false); err != nil || s.spec.draft() {
			return pace, err
		}
		space, time := s.estimate(step, s.sensed(membranes)), s.estimates.time
		if try >= mostTries/2 { // Where refining no longer helps, it is enough to keep the standard's promise.
			space *= s.spec.tolerance() / (1.3 * standardTolerance)
		}
		needed := math.Sqrt(time/0.7) / s.work.judged
		if scouting && (space <= 2 || try == 3) {
			scouting = false
			continue
		}
		for k, e := range s.estimates.space {
			s.errors[k] = max(e, 0.9*s.errors[k])
		}
		switch {
		case try == mostTries || !(space < math.Inf(1)):
			return 0, s.tooFine()
		case scouting:
		case space <= 1 && time <= 1:
			s.pace = max(1, min(needed, s.spec.mostPace()), 0.7*s.pace)
			return pace, nil
		case time > 1 && (space < 8 || try > 2): // On a mesh that is much too coarse, the error in time means little.
			if pace = math.Ceil(max(1.2*pace, min(needed, 8*pace))); pace > s.spec.mostPace() {
				return 0, fmt.Errorf("a chemical changes too fast to be followed in %g parts of a step; raise its diffusion or slow its sources, %s", s.spec.mostPace(), orPreview)
			}
		}
		if space <= 1 {
			continue
		}
		if try < 2 { // After that nothing is coarsened, lest the tries go round in a circle.
			seeds = seeds[:0]
		}
		seeds = slices.Concat(seeds, s.wanted(), s.estimates.pins)
		if err := s.remesh(world.Start, seeds); err != nil {
			return 0, err
		}
		if err := s.sweep(); err != nil {
			return 0, err
		}
		s.land()
	}
}

// tooFine refuses the place with the worst error.
func (s *Solver) tooFine() error {
	x := centreOf(&s.mesh.elements[slices.Index(s.errors, slices.Max(s.errors))], s.points)
	remedy := "raise its diffusion"
	if s.spec.Decay > 0 {
		remedy += " or lower its decay"
	} else if slices.ContainsFunc(s.exchange.gain, func(gain float64) bool { return gain > 100*s.spec.Diffusion }) {
		remedy += " or lower receptors.binding"
	}
	return fmt.Errorf("a chemical's layer near (%.2f, %.2f) is too thin for the mesh to resolve; %s, %s", real(x), imag(x), remedy, orPreview)
}

// wanted are the sizes at which the elements' errors would be as aimed for. A large error says little, so sizes
// fall by a third at most.
func (s *Solver) wanted() (seeds []seed) {
	for k, e := range s.errors {
		if size, share := s.mesh.size(k), max(1.0/3, math.Cbrt(aim/e)); share < 4 {
			if e > 1 {
				share = min(share, 0.5)
			}
			seeds = append(seeds, seed{centreOf(&s.mesh.elements[k], s.points), size / 2, max(leastSize, size*share)})
		}
	}
	return seeds
}

// receptorParts is into how many parts the step that was just tried must be cut for the receptors, which take the
// folate as constant in each, while the fluid takes their occupancy as constant.
func (s *Solver) receptorParts(dt float64, membranes []transport.Membrane) int {
	x, floor, tolerance := &s.exchange, s.floor(), s.spec.tolerance()/2
	parts := 1.0
	for cell, membrane := range membranes {
		m, binds := membrane.(*receptor.Membrane)
		if !binds || s.spec.draft() {
			continue
		}
		first, n := int(s.mesh.cells[cell]), int(s.mesh.cells[cell+1]-s.mesh.cells[cell])
		// R; its error from the change in f, at first order if it relaxes within a part and else at second; and the rule's own.
		var largest, lag, curve, own float64
		for k := range n {
			node, r := first+k, m.At(float64(k)/float64(n))
			start, end := max(0, s.folate[node]), max(0, s.work.folate[node])
			binding := m.Binding * max(start, end)
			rate := binding + m.Unbinding + m.Degradation
			z, uptake := rate*dt, x.uptake[node]
			rise := (uptake - m.Degradation*r*dt) / (1 + m.Degradation*dt)
			after := min(1, max(0, r+rise))
			largest = max(largest, r, after)
			drift := m.Binding * (1 - after) * math.Abs(end-start) * min(s.plumes.now+dt, 1/rate)
			if lag, curve = max(lag, drift/2), max(curve, drift*(binding*dt/2+z/12)); z < 6 {
				own = max(own, math.Abs(rise)*z*z/12)
			}
			conductance := m.Binding*(1-after) + math.Sqrt(s.spec.Diffusion/dt) + s.spec.Diffusion
			parts = max(parts, (binding+m.Unbinding)*math.Abs(after-r)/2/conductance/(tolerance*(end+floor)+1e-150))
			if r+rise > 1 {
				parts = max(parts, (1-r)/tolerance/4)
			}
		}
		allowed := tolerance*(largest+min(faintBound, m.Binding*floor/max(1, m.Unbinding+m.Degradation))) + 1e-150
		parts = max(parts, min(lag/allowed, math.Sqrt(curve/allowed)), math.Sqrt(own/allowed))
	}
	return int(math.Ceil(min(parts, s.spec.mostPace()/16)))
}
