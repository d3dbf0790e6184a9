package amoeba

import (
	"math"

	"github.com/amoeba/amoeba/internal/bacteria"
	"github.com/amoeba/amoeba/internal/persist"
	"github.com/amoeba/amoeba/internal/random"
	"github.com/amoeba/amoeba/internal/receptor"
	"github.com/amoeba/amoeba/internal/scenario"
	"github.com/amoeba/amoeba/internal/stokes"
	"github.com/amoeba/amoeba/internal/stroke"
	"github.com/amoeba/amoeba/internal/transport"
)

// flow is the cell and the fluid that it stirs. [stokes.Swimmer] documents the methods.
type flow interface {
	Velocity(stokes.Tracer) complex128
	Ticks() []stroke.Interval
	Turn(heading float64, tracers []stokes.Tracer)
	Advance(tick int, span stroke.Interval, tracers []stokes.Tracer)
	Centre() complex128
	At(zeta complex128) stokes.Tracer
	Locate(x complex128) stokes.Tracer
	Persist(*persist.Codec)
}

// Simulation is a hunt in progress. Make one with [New].
type Simulation struct {
	scenario Scenario
	flow     flow
	folate   transport.Solver
	scent    *scent // nil if the cell gives off none
	world    bacteria.World
	motility bacteria.Motility
	membrane *receptor.Membrane
	steering receptor.Steering
	chance   random.Stream // for steering
	prey     bacteria.Population

	cycle, tick        int // of the next step
	arrived            int // of the scenario's arrivals
	pci, pciSum        float64
	secreted, absorbed float64
	events             []Event
	aim                aim
}

// Done reports whether the hunt has ended: its last bacterium is gone, or its cycles are used up.
func (s *Simulation) Done() bool {
	return s.cycle >= s.scenario.Cycles ||
		len(s.prey.Places) == 0 && len(s.events) > 0 && s.arrived == len(s.scenario.Bacteria.Arrivals)
}

// Step advances the hunt by at most a twentieth of a cycle, unless it is [Simulation.Done]. Steps
// end on each whole time and each change of phase, and are the same for every solver and quality.
func (s *Simulation) Step() {
	if s.Done() {
		return
	}
	if s.tick == 0 {
		s.steer()
	}
	ticks := s.flow.Ticks()
	tick := ticks[s.tick]
	if s.scent != nil {
		s.scent.release(s.flow, tick.Duration())
	}
	s.feedSources(tick)
	s.swim(tick)
	s.feedSources(tick)
	s.absorbed += s.folate.Advance(s.tick, s.membrane)
	if s.scent != nil {
		s.scent.Advance(s.tick, transport.Inert{})
	}
	s.membrane.Fluctuate(tick.Duration())
	if s.tick++; s.tick == len(ticks) {
		s.cycle, s.tick = s.cycle+1, 0
	}
	s.admitArrivals()
}

// steer picks the heading of the next stroke.
func (s *Simulation) steer() {
	site := s.steering(s.membrane, &s.chance)
	if s.cycle > 0 {
		turn := 2 * math.Pi * float64(site-s.membrane.Front()) / float64(s.membrane.Sites())
		s.pci = (1 - math.Cos(turn)) / 2
		s.pciSum += s.pci
	}
	heading, shift := scenario.Radians(s.SiteAngle(site)), s.membrane.Turn(site)
	s.noteAim(heading)
	s.flow.Turn(heading, s.prey.Places)
	s.folate.Turn(shift)
	if s.scent != nil {
		s.scent.Turn(shift)
	}
}

// swim moves the cell and the bacteria through a tick, pausing whenever the bacteria are due to
// move by themselves.
func (s *Simulation) swim(tick stroke.Interval) {
	// A move due this close to the end of the tick is at its end, but for rounding.
	slack := 1e-14 * float64(s.cycle+1)
	for span := tick; span.Start < tick.End; span.Start = span.End {
		due := s.motility.Next(s.cycle)
		span.End = tick.End
		if due < tick.End-slack {
			span.End = max(due, span.Start)
		}
		s.secrete(span.Duration() / 2)
		s.flow.Advance(s.tick, span, s.prey.Places)
		s.secrete(span.Duration() / 2)
		s.motility.Drift(&s.prey, s.world, span.Duration())

		now := float64(s.cycle) + span.End
		s.removeCaughtAndEscaped(now)
		if due <= tick.End+slack {
			s.motility.Move(&s.prey, s.world)
			s.removeCaughtAndEscaped(now)
		}
	}
}

func (s *Simulation) secrete(duration float64) {
	amount := s.scenario.Signal.Secretion * duration
	for _, place := range s.prey.Places {
		s.folate.Secrete(place, amount)
	}
	s.secreted += amount * float64(len(s.prey.Places))
}

func (s *Simulation) removeCaughtAndEscaped(now float64) {
	if s.scenario.Arena.Edge == scenario.EdgeReflects {
		s.reflect(&s.prey)
	}
	s.prey.Remove(func(id int, place stokes.Tracer) bool {
		outcome := Caught
		if !s.world.Catches(place) {
			if inArena(place, s.scenario.Arena.HalfWidth) {
				return false
			}
			outcome = Escaped
		}
		s.events = append(s.events, Event{Time: now, Bacterium: id, Outcome: outcome, Position: toPoint(place.X)})
		return true
	})
}
