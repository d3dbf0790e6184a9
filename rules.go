package amoeba

import (
	"context"

	"github.com/amoeba/amoeba/internal/engine"
)

// Rules are behaviours of your own, in place of those that a scenario can name. One that is nil
// leaves the scenario's in force. examples/rules is a whole program.
//
// A rule should keep its state in the Memory that it is shown, and draw only from its Random. Then
// a seed decides the hunt, a study may call the rule from many goroutines, and checkpoints are exact.
// A checkpoint holds those memories and streams, and which kinds of rule were in force. It cannot
// hold a function or the variables that one captures: give [Rules.Restore] the same rules again.
//
// A rule that returns NaN, an infinity or a step of over 10⁵ radii ends the hunt with [Simulation.Err]
// and no outcome. A checkpoint taken after that is refused.
//
// The keys that a rule replaces must stay at their defaults: cell.steering for Steering, and
// bacteria.motility, bacteria.rheotaxis and bacteria.rheotaxis_cutoff for Motility.
type Rules struct {
	// Steering gives the heading of each stroke in degrees, in place of cell.steering. It is taken
	// as given, also between the directions of two sites.
	Steering func(CellSenses) (heading float64)
	// Motility gives a bacterium's step every bacteria.jump_interval, in place of bacteria.motility
	// and bacteria.rheotaxis. The flow carries it between steps. A catch is tested where a step ends,
	// so a long one can cross the cell.
	Motility func(BacteriumSenses) (step Point)
}

// New is like the function [New], with the rules.
func (r Rules) New(sc Scenario) (*Simulation, error) {
	return wrap(new(engine.Cache).New(sc, engine.Rules(r)))
}

// Restore is like the function [Restore], for a hunt that had these rules.
func (r Rules) Restore(sc Scenario, checkpoint []byte) (*Simulation, error) {
	hunt, recomputed, err := engine.Restore(sc, engine.Rules(r), checkpoint)
	if err != nil {
		return nil, err
	}
	return &Simulation{hunt, recomputed}, nil
}

// RunStudy is like the function [RunStudy], with the rules in every hunt.
func (r Rules) RunStudy(ctx context.Context, study Study, workers int) ([]Group, error) {
	return engine.RunStudy(ctx, study, engine.Rules(r), workers)
}
