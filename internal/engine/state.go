package engine

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Scenario is a copy of the scenario being simulated.
func (s *Simulation) Scenario() scenario.Scenario { return s.scenario.Clone() }

// Time is the time reached.
func (s *Simulation) Time() float64 { return float64(s.cycle) + s.steps[s.step].Start }

// Cycle is the number of whole cycles finished.
func (s *Simulation) Cycle() int { return s.cycle }

// AtRest reports whether the time is whole, so that the cell is a circle between two strokes.
func (s *Simulation) AtRest() bool { return s.step == 0 }

// strokesBegun counts one that stuck before it could move, since its heading was chosen.
func (s *Simulation) strokesBegun() int {
	if s.step > 0 || s.stuck {
		return s.cycle + 1
	}
	return s.cycle
}

// CellState is where the cell is, and where the stroke under way or just finished takes it.
type CellState struct {
	Position Point
	Heading  float64 // in [0, 360)
	Site     int     // the receptor site nearest to the heading
	// PCI is (1 − cos Δθ)/2 for the turn Δθ that began the stroke. The first stroke has none.
	PCI    float64
	HasPCI bool
}

// Cell is the first cell's state.
func (s *Simulation) Cell() CellState { return Amoeba{s, s.cells[0]}.State() }

// Outline is n points of the first cell's membrane, anticlockwise from its front.
func (s *Simulation) Outline(n int) []Point { return Amoeba{s, s.cells[0]}.Outline(n) }

// Walls are the outlines of the walls, each with the fluid on its left. They must not be changed.
func (s *Simulation) Walls() [][]Point { return s.walls }

// Velocity is the fluid's velocity at a point, or zero inside a cell or a wall. Where the stroke changes
// phase it is the velocity just before.
func (s *Simulation) Velocity(at Point) Point {
	place := s.flow.Locate(plane.Complex(at))
	if !s.flow.InFluid(place) {
		return Point{}
	}
	return plane.PointOf(s.flow.Velocity(place))
}

// Occupancy appends the fraction R of bound receptors at each site to dst.
func (s *Simulation) Occupancy(dst []float64) []float64 { return s.cells[0].receptors.Occupancy(dst) }

// SiteAngle is the lab direction of a receptor site on the resting cell, in [0, 360). Site 0 lies
// along the scenario's heading.
func (s *Simulation) SiteAngle(site int) float64 { return s.cells[0].siteAngle(site) }

// Bacterium is one of the bacteria that are left. IDs count from 0 in the scenario's order.
type Bacterium struct {
	ID       int
	Position Point
	// Axis is the unit vector along which it swims. It is zero for one that jumps, and, unless it stirs, before its first step.
	Axis Point
}

// Bacteria appends the bacteria that are left to dst.
func (s *Simulation) Bacteria(dst []Bacterium) []Bacterium {
	for k, place := range s.prey.Places {
		dst = append(dst, Bacterium{s.prey.Members[k].ID, plane.PointOf(place.X), plane.PointOf(s.prey.Members[k].Heading)})
	}
	return dst
}

// Event is a bacterium's capture or escape.
type Event struct {
	Time      float64
	Bacterium int
	Outcome   Outcome
	Position  Point
	Cell      int // that made the catch, counting from 0
}

// Events are the captures and escapes so far, in order. The slice must not be changed.
func (s *Simulation) Events() []Event { return slices.Clip(s.events) }

// Budget accounts for the folate.
type Budget struct {
	Secreted  float64 // with any background, as far out as the solver has gone
	Dissolved float64 // in the fluid now
	Absorbed  float64 // by the membrane, less what it has released
	Restored  float64 // the part of Dissolved that remeshing lost and the solver put back, net
}

// Imbalance is the fraction of the secreted folate that is not accounted for.
func (b Budget) Imbalance() float64 {
	// The floor serves when nothing was secreted.
	return math.Abs(b.Secreted-b.Dissolved-b.Absorbed) / max(b.Secreted, 1e-200)
}

// Budget is the folate budget so far.
func (s *Simulation) Budget() Budget { return s.folate.budget() }

// ScentBudget is the budget of the cells' scent, with what has decayed as Absorbed. It is false if
// they give off none.
func (s *Simulation) ScentBudget() (Budget, bool) {
	if s.scent == nil {
		return Budget{}, false
	}
	return s.scent.budget(), true
}
