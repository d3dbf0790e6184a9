package engine

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/bacteria"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// secreting has the bacteria and the pipettes release folate while a move takes them through a span:
// the first half from where they are before it, and the second from where they are after.
func (s *Simulation) secreting(span moment, move func(world.Span)) {
	middle := (span.Start + span.End) / 2
	s.secrete(moment{span.cycle, world.Span{Start: span.Start, End: middle}})
	move(span.Span)
	s.secrete(moment{span.cycle, world.Span{Start: middle, End: span.End}})
}

// secrete leaves out a pipette that a cell covers, which is blocked.
func (s *Simulation) secrete(during moment) {
	release := func(amount float64, places ...world.Place) {
		for _, folate := range [...]*solution{s.folate, s.detail.solution} {
			if folate != nil && amount > 0 {
				for _, place := range places {
					folate.Secrete(place, amount, during.Span)
				}
				folate.secreted += amount * float64(len(places))
			}
		}
	}
	release(s.scenario.Signal.Secretion*during.Duration(), s.prey.Places...)
	start, end := during.times()
	for _, source := range s.scenario.Signal.Sources {
		if shut := max(0, source.On-start) + max(0, end-scenario.EndOf(source)); shut < during.Duration()-1e-12 {
			if place := s.flow.Locate(plane.Complex(source.Position)); !s.covered(place) {
				release(source.Secretion*(during.Duration()-shut), place)
			}
		}
	}
}

// schedule cuts a step into moves short enough for the folate that swimming bacteria leave.
func (s *Simulation) schedule(swimming *bacteria.RunAndTumble, step moment) {
	sc := &s.scenario
	if sc.Numerics.Quality == scenario.QualityDraft || sc.Signal.Secretion == 0 {
		swimming.Schedule(step.Span, max(1, fineness(*sc)), false)
		return
	}
	// Short moves cost a slow one little. One that keeps up with its folate leaves a trail that is thin where it is new.
	finer, outruns := max(1, min(25*swimming.Speed, 160)/swimming.MovesPerCycle()), 2*swimming.Speed > sc.Signal.Diffusion
	if outruns {
		finer = min(24, max(finer, 3, 7/math.Sqrt(sc.Signal.Diffusion)))
	}
	if slices.ContainsFunc(s.prey.Places, func(p world.Place) bool { return s.habitat.Clearance(p) < 0.25+swimming.Speed*step.Duration() }) {
		if finer = max(finer, 1000/swimming.MovesPerCycle()); outruns { // A catch ends its folate, so must be timed.
			finer = max(finer, 10)
		}
	}
	if s.newBacterium(step) {
		finer = max(4, 3*finer)
	}
	swimming.Schedule(step.Span, finer*fineness(*sc), outruns)
}

// newBacterium reports whether one has just come. Its first folate makes the edge of a plume, so matters most.
func (s *Simulation) newBacterium(now moment) bool {
	var newest float64
	if s.arrived > 0 {
		newest = s.scenario.Bacteria.Arrivals[s.arrived-1].Time
	}
	start, _ := now.times()
	return len(s.prey.Places) > 0 && start < newest+0.1-1e-9
}

// carry takes the cells and the bacteria through a span, pausing as the pipettes need.
func (s *Simulation) carry(span moment) {
	for part := span; part.Start < span.End; part.Start = part.End {
		part.End = s.nextPause(moment{span.cycle, world.Span{Start: part.Start, End: span.End}})
		s.secreting(part, func(part world.Span) { s.flow.Carry(part, s.prey.Places) })
	}
}

// nextPause is when in a span the pipettes must next be located. That is when one switches, and often for
// a new one, or for one beside a cell, whose stroke sweeps the fluid past it by a quarter of a radius in a step.
func (s *Simulation) nextPause(span moment) float64 {
	const slack = 1e-9
	pause, nearness := span.End, 0.0
	for _, source := range s.scenario.Signal.Sources {
		on, off := source.On-float64(span.cycle), scenario.EndOf(source)-float64(span.cycle)
		for _, time := range [...]float64{on, off} {
			if span.Start+slack < time && time < pause-slack {
				pause = time
			}
		}
		for k := 0; k < len(s.cells) && source.Secretion > 0 && on < span.End && off > span.Start; k++ {
			at := plane.Complex(source.Position)
			radius := 1 + max(0, s.cells[k].body.Clearance(world.Place{X: at}))
			if radius < 1.1 && s.scenario.Numerics.Quality != scenario.QualityDraft && s.onAnEdge(at, 0.05) {
				if nearness = max(nearness, 8); s.onAnEdge(at, 0.006) {
					nearness = 64
				}
			}
			if nearness = max(nearness, 1/(radius*radius)); span.Start < on+0.1 {
				nearness = max(nearness, 2/radius)
			}
		}
	}
	perStep := 4 * float64(scenario.Refinement(s.scenario.Numerics.Quality)) / float64(s.parts) * nearness
	if pieces := math.Ceil(perStep*(pause-span.Start)/s.steps[s.step].Duration() - slack); pieces > 1 {
		return span.Start + (pause-span.Start)/pieces
	}
	return pause
}

// onAnEdge reports whether a membrane is within some distance of a point, and so may soon cover or uncover it.
func (s *Simulation) onAnEdge(x, by complex128) bool {
	covered := s.covered(s.flow.Locate(x))
	return slices.ContainsFunc([]complex128{by, -by, by * 1i, -by * 1i}, func(d complex128) bool { return s.covered(s.flow.Locate(x+d)) != covered })
}

// covered is sharper than the flow's InFluid, which may give a membrane a skin.
func (s *Simulation) covered(p world.Place) bool {
	return slices.ContainsFunc(s.cells, func(c *cell) bool { return c.body.Touches(p, 0) })
}
