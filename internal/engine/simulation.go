package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/bacteria"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Simulation is a hunt in progress. Make one with [New].
type Simulation struct {
	scenario  scenario.Scenario
	flow      world.Flow
	cells     []*cell
	chemicals []*solution
	habitat   *habitat
	walls     [][]Point // for reports
	motility  bacteria.Motility
	prey      bacteria.Population
	stirring  *stirring // nil unless they stir

	// The chemicals again, for reports. The scent is nil if the cells give off none.
	folate, scent *solution
	detail        detail
	cache         *Cache

	steps       []world.Span // of every cycle
	parts       int          // of those in one [Simulation.Step]
	cycle, step int          // the next to be taken
	arrived     int          // of the scenario's arrivals
	events      []Event
	ruled       ruled
	warnings    []string // nil until they are asked for
	stuck       bool
	failure     error
}

// Done reports whether the hunt has ended: its last bacterium is gone, its cycles are used up, a cell is
// stuck, or it has failed.
func (s *Simulation) Done() bool {
	return s.cycle >= s.scenario.Cycles || s.failure != nil || s.stuck ||
		len(s.prey.Places) == 0 && len(s.events) > 0 && s.arrived == len(s.scenario.Bacteria.Arrivals)
}

// Err is why the hunt could not go on, or nil.
func (s *Simulation) Err() error { return s.failure }

func (s *Simulation) fail(err error) { s.failure = cmp.Or(s.failure, err) }

// halt ends the hunt because a part cannot go on.
func (s *Simulation) halt(err error) {
	if errors.Is(err, world.ErrStuck) {
		s.stuck = true
		return
	}
	s.fail(fmt.Errorf("at time %.4g, %w", s.Time(), err))
}

// Step advances the hunt by at most a twentieth of a cycle, unless it is [Simulation.Done].
func (s *Simulation) Step() {
	if s.Done() {
		return
	}
	duration := s.steps[s.step+s.parts-1].End - s.steps[s.step].Start
	for part := 1; s.takePart(); part++ {
		if part == s.parts {
			for _, c := range s.cells { // once a step, so that the draws do not depend on the parts
				c.receptors.Fluctuate(duration)
			}
			if s.detail.solution != nil {
				s.detail.receptors.Fluctuate(duration)
			}
			s.admitArrivals()
			s.stir()
			return
		}
		s.stir()
	}
}

// takePart takes one of the flow's steps, if it can, in as many pieces as it needs.
func (s *Simulation) takePart() bool {
	if s.failure != nil {
		return false
	}
	part := moment{s.cycle, s.steps[s.step]}
	for _, c := range s.cells {
		c.pilot.steer(c, part)
	}
	for now, longest := part, part.Duration(); now.Start < part.End && s.failure == nil; {
		if now.End = part.End; now.Duration() > longest*(1+1e-9) {
			now.End = now.Start + now.Duration()/math.Ceil(now.Duration()/longest)
		}
		if s.stirring != nil {
			now.Span = s.stirring.foresee(now.Span)
		}
		switch err := s.flow.Begin(now.Span, s.prey.Places); {
		case err == nil:
			s.follow(now)
			now.Start, longest = now.End, 2*longest
		case tooLong(err):
			longest = now.Duration() / 2
		default:
			s.stir()
			s.halt(err)
			return false
		}
		if now.Start < part.End {
			s.stir()
		}
	}
	for _, c := range s.cells {
		c.pilot.review(c)
	}
	if s.step++; s.step == len(s.steps) {
		s.cycle, s.step = s.cycle+1, 0
	}
	return true
}

// follow takes the bacteria and the chemicals through a step that the flow has begun.
func (s *Simulation) follow(now moment) {
	if s.stirring == nil {
		s.swim(now)
	} else {
		s.secreting(now, s.stirring.swim)
		s.removeCaughtAndEscaped(float64(now.cycle) + now.End)
	}
	for _, chemical := range s.chemicals {
		if err := chemical.catchUp(now.Span); err != nil {
			s.halt(err)
		}
	}
}

// moment is a step of a cycle.
type moment struct {
	cycle int
	world.Span
}

// times are those at which the step starts and ends, from the start of the hunt.
func (m moment) times() (start, end float64) {
	return float64(m.cycle) + m.Start, float64(m.cycle) + m.End
}

// swim moves the cells and the bacteria through a step, pausing whenever the bacteria are due to
// move by themselves.
func (s *Simulation) swim(step moment) {
	if swimming, runs := s.motility.(*bacteria.RunAndTumble); runs {
		s.schedule(swimming, step)
	}
	alone := len(s.prey.Places) == 0 // Then only their clock runs, and it must not cut the pipettes' time.
	if alone {
		s.carry(step)
	}
	// A move due this close to the end of the step is at its end, but for rounding.
	slack := 1e-14 * float64(step.cycle+1)
	for span := step.Span; span.Start < step.End; span.Start = span.End {
		due := s.motility.Next(step.cycle)
		span.End = step.End
		if due < step.End-slack {
			span.End = max(due, span.Start)
		}
		if !alone {
			s.carry(moment{step.cycle, span})
		}

		now := float64(step.cycle) + span.End
		// Finer qualities cut the flow's steps into more parts, which must not change when a catch is noticed.
		if due <= step.End+slack || (s.step+1)%s.parts == 0 && step.End == s.steps[s.step].End {
			s.removeCaughtAndEscaped(now)
		}
		if due <= step.End+slack {
			s.motility.Move(&s.prey, s.habitat)
			s.removeCaughtAndEscaped(now)
		}
	}
}

func (s *Simulation) removeCaughtAndEscaped(now float64) {
	if s.stirring == nil {
		s.habitat.reflect(&s.prey)
	} else if !s.stirring.reflect(&s.prey) {
		return
	}
	s.prey.Remove(func(id int, place world.Place) bool {
		outcome, by := Caught, s.habitat.catcher(place)
		if by < 0 {
			if s.habitat.arena.holds(place) {
				return false
			}
			outcome, by = Escaped, 0
		}
		s.events = append(s.events, Event{Time: now, Bacterium: id, Outcome: outcome, Position: plane.PointOf(place.X), Cell: by})
		return true
	})
}
