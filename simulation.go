package amoeba

import "github.com/amoeba/amoeba/internal/engine"

// Simulation is a hunt in progress. Make one with [New].
type Simulation struct {
	hunt       *engine.Simulation
	recomputed bool // by Restore
}

// New sets up a hunt at time 0. If the scenario is not valid, the error is a [Faults].
func New(sc Scenario) (*Simulation, error) { return Rules{}.New(sc) }

// Restore continues the hunt that a checkpoint was taken from, which must have had this scenario.
// If a version of amoeba with other numerics took it, the hunt is computed again from time 0 to the
// checkpoint's, calling any [Rules] on the way, and [Simulation.Warnings] says so.
func Restore(sc Scenario, checkpoint []byte) (*Simulation, error) {
	return Rules{}.Restore(sc, checkpoint)
}

func wrap(hunt *engine.Simulation, err error) (*Simulation, error) {
	if err != nil {
		return nil, err
	}
	return &Simulation{hunt: hunt}, nil
}

// Step advances the hunt by at most a twentieth of a cycle, unless it is [Simulation.Done]. Steps
// end on each whole time and each change of phase, and are the same for every solver and quality.
func (s *Simulation) Step() { s.hunt.Step() }

// Done reports whether the hunt has ended: its last bacterium is gone, its cycles are used up, or
// it has failed with [Simulation.Err].
func (s *Simulation) Done() bool { return s.hunt.Done() }

// Err is why the hunt could not go on, such as a rule that returned NaN. It is nil otherwise.
func (s *Simulation) Err() error { return s.hunt.Err() }

// Drop puts one more bacterium into the hunt, now. It is added to the arrivals in
// [Simulation.Scenario], which therefore still replays the hunt. A hunt that had run out of bacteria
// goes on.
func (s *Simulation) Drop(at Point) error { return s.hunt.Drop(at) }

// Checkpoint is the hunt's whole state. [Restore] continues from it to the very same result.
func (s *Simulation) Checkpoint() []byte { return s.hunt.Checkpoint() }

// Warnings says if the hunt will be slow, has keys that cannot act, or was computed again by [Restore].
func (s *Simulation) Warnings() []string {
	if s.recomputed {
		return append(s.hunt.Warnings(), "the checkpoint is from another version of amoeba, so the hunt was computed again and differs from the one that was saved")
	}
	return s.hunt.Warnings()
}

// Result sums up the hunt so far. One that has failed with [Simulation.Err] has no Outcome.
func (s *Simulation) Result() Result { return s.hunt.Result() }

// Scenario is a copy of the scenario being simulated.
func (s *Simulation) Scenario() Scenario { return s.hunt.Scenario() }

// Time is the time reached.
func (s *Simulation) Time() float64 { return s.hunt.Time() }

// Cycle is the number of whole cycles finished.
func (s *Simulation) Cycle() int { return s.hunt.Cycle() }

// AtRest reports whether the time is whole, so that the cell is a circle between two strokes.
func (s *Simulation) AtRest() bool { return s.hunt.AtRest() }

// Cell is the cell's state.
func (s *Simulation) Cell() CellState { return s.hunt.Cell() }

// Cells appends the hunt's cells to dst: the first, and then cell.others. The other methods that
// speak of one cell mean the first.
func (s *Simulation) Cells(dst []Amoeba) []Amoeba { return s.hunt.Cells(dst) }

// Walls are the outlines of the walls, each with the fluid on its left. They must not be changed.
func (s *Simulation) Walls() [][]Point { return s.hunt.Walls() }

// Outline is n points of the membrane, anticlockwise from the cell's front.
func (s *Simulation) Outline(n int) []Point { return s.hunt.Outline(n) }

// Velocity is the fluid's velocity at a point, or zero inside the cell. Where the stroke changes
// phase it is the velocity just before.
func (s *Simulation) Velocity(at Point) Point { return s.hunt.Velocity(at) }

// Occupancy appends the fraction R of bound receptors at each site to dst.
func (s *Simulation) Occupancy(dst []float64) []float64 { return s.hunt.Occupancy(dst) }

// SiteAngle is the lab direction of a receptor site on the resting cell, in [0, 360). Site 0 lies
// along the scenario's heading.
func (s *Simulation) SiteAngle(site int) float64 { return s.hunt.SiteAngle(site) }

// Bacteria appends the bacteria that are left to dst.
func (s *Simulation) Bacteria(dst []Bacterium) []Bacterium { return s.hunt.Bacteria(dst) }

// Events are the captures and escapes so far, in order. The slice must not be changed.
func (s *Simulation) Events() []Event { return s.hunt.Events() }

// Budget is the folate budget so far.
func (s *Simulation) Budget() Budget { return s.hunt.Budget() }

// ScentBudget is the budget of the cell's scent, with what has decayed as Absorbed. It is false if
// the cell gives off none.
func (s *Simulation) ScentBudget() (Budget, bool) { return s.hunt.ScentBudget() }

// Probes appends the folate at each of signal.probes to dst. It is 0 where a cell covers the probe.
func (s *Simulation) Probes(dst []float64) []float64 { return s.hunt.Probes(dst) }

// Field is a snapshot of the folate.
func (s *Simulation) Field() Field { return s.hunt.Field() }
