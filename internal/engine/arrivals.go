package engine

import (
	"errors"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Drop puts one more bacterium into the hunt, now. It is added to the arrivals in
// [Simulation.Scenario], which therefore still replays the hunt. A hunt that had run out of bacteria
// goes on.
func (s *Simulation) Drop(at Point) error {
	if s.failure != nil {
		return s.failure
	}
	if s.cycle >= s.scenario.Cycles {
		return errors.New("the hunt's cycles are used up")
	}
	next := s.scenario.Clone()
	next.Bacteria.Arrivals = slices.Insert(next.Bacteria.Arrivals, s.arrived, scenario.Arrival{Time: s.Time(), Position: at})
	if err := next.Validate(); err != nil {
		return err
	}
	s.scenario, s.warnings = next, nil
	s.admitArrivals()
	s.stir()
	return nil
}

// admitArrivals adds the bacteria that are due. Their IDs follow all earlier ones.
func (s *Simulation) admitArrivals() {
	for _, arrival := range s.scenario.Bacteria.Arrivals[s.arrived:] {
		if arrival.Time > s.Time()+1e-9 {
			return
		}
		s.prey.Add(len(s.prey.Places)+len(s.events), s.flow.Locate(plane.Complex(arrival.Position)), s.scenario.Seed)
		s.arrived++
		s.removeCaughtAndEscaped(s.Time())
	}
}
