package engine

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/bacteria"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Rules are a user's own behaviours. One that is nil leaves the scenario's in force.
type Rules struct {
	Steering func(CellSenses) (heading float64)
	Motility func(BacteriumSenses) (step Point)
}

// memorySize is how many numbers a rule may remember for each cell or bacterium.
const memorySize = 16

// CellSenses is what a steering rule is shown before a stroke. Its slices are valid during the call only.
type CellSenses struct {
	Time      float64
	Position  Point
	Heading   float64    // of the last stroke, in degrees
	Bound     []float64  // the fraction R of bound receptors at each site
	Angles    []float64  // the lab direction of each site, in degrees
	Threshold float64    // receptors.threshold, for the rule to use as it likes
	Memory    []float64  // 16 numbers that are the rule's own for this cell, all 0 at first
	Random    *rand.Rand // this cell's stream
}

// BacteriumSenses is what a motility rule is shown before a move. Its slice is valid during the call only.
type BacteriumSenses struct {
	Time          float64
	ID            int
	Position      Point
	Flow          Point      // the fluid's velocity there
	Folate, Scent float64    // the concentrations there, as of the step's start
	Jump          float64    // bacteria.jump, for the rule to use as it likes
	Interval      float64    // bacteria.jump_interval, the time between calls
	Memory        []float64  // 16 numbers that are the rule's own for this bacterium, all 0 at first
	Random        *rand.Rand // this bacterium's stream
}

// check refuses settings that a rule would override.
func (r Rules) check(sc scenario.Scenario) error {
	var faults scenario.Faults
	usual := scenario.Default()
	refuse := func(clashes bool, key, kind string) {
		if clashes {
			message := fmt.Sprintf("%s would have no effect: a %s rule of your own replaces it. Allowed: the default, or no such rule", key, kind)
			faults = append(faults, scenario.Fault{Key: key, Message: message})
		}
	}
	refuse(r.Steering != nil && sc.Cell.Steering != usual.Cell.Steering, "cell.steering", "steering")
	if r.Steering != nil && sc.Cell.Model == scenario.ModelLiving {
		faults = append(faults, scenario.Fault{Key: "cell.model", Message: `cell.model = "living" has no strokes for a steering rule to aim. Allowed: "stroke", or no such rule`})
	}
	if b := sc.Bacteria; r.Motility != nil {
		refuse(b.Motility != usual.Bacteria.Motility, "bacteria.motility", "motility")
		refuse(b.Rheotaxis != usual.Bacteria.Rheotaxis, "bacteria.rheotaxis", "motility")
		refuse(b.RheotaxisCutoff != usual.Bacteria.RheotaxisCutoff, "bacteria.rheotaxis_cutoff", "motility")
		refuse(b.RheotaxisReads != usual.Bacteria.RheotaxisReads, "bacteria.rheotaxis_reads", "motility")
	}
	if faults == nil {
		return nil
	}
	return faults
}

// steerBy has the pilot head in the direction that a rule gives.
func (s *Simulation) steerBy(rule func(CellSenses) float64, p *strokePilot) {
	p.memory = make([]float64, memorySize)
	var bound, angles []float64
	p.choose = func(c *cell, cycle int) float64 {
		sites := c.receptors.Sites()
		bound, angles = c.receptors.Occupancy(bound[:0]), angles[:0]
		for site := range sites {
			angles = append(angles, c.siteAngle(site))
		}
		heading := rule(CellSenses{
			Time: float64(cycle), Position: plane.PointOf(c.body.Centre()), Heading: c.heading(),
			Bound: bound, Angles: angles, Threshold: s.scenario.Receptors.Threshold, Memory: p.memory, Random: p.chance.Rand(),
		})
		if math.IsNaN(heading) || math.IsInf(heading, 0) {
			s.fail(fmt.Errorf("the steering rule returned %v at time %d; it must return a finite angle in degrees", heading, cycle))
			heading = c.heading()
		}
		p.headings = append(p.headings, heading)
		front := compass(math.Mod(heading, 360)-c.siteAngle(0)) * float64(sites) / 360
		if site := int(math.Round(front)) % sites; c.siteAngle(site) == heading { // One of Angles means that site, to the last bit.
			return float64(site)
		}
		return front
	}
}

// moveBy has the bacteria jump as a rule says.
func (s *Simulation) moveBy(rule func(BacteriumSenses) Point) {
	const longest = 1e5 // radii; farther than across any arena
	given := s.scenario.Bacteria
	s.prey.MemorySize = memorySize
	s.motility = &bacteria.Custom{Interval: given.JumpInterval, Step: func(b *bacteria.Bacterium, at world.Place, time float64) complex128 {
		if s.failure != nil { // The step is finished without the rules.
			return 0
		}
		senses := BacteriumSenses{
			Time: time, ID: b.ID, Position: plane.PointOf(at.X), Flow: plane.PointOf(s.flow.Velocity(at)), Folate: s.folate.Sample(at),
			Jump: given.Jump, Interval: given.JumpInterval, Memory: b.Memory, Random: b.Chance.Rand(),
		}
		if s.scent != nil {
			senses.Scent = s.scent.Sample(at)
		}
		step := rule(senses)
		if !(math.Hypot(step[0], step[1]) <= longest) {
			s.fail(fmt.Errorf("the motility rule returned %v for bacterium %d at time %g; it must return a step of up to %g radii", step, b.ID, time, longest))
			return 0
		}
		return plane.Complex(step)
	}}
}

// ruled is which rules are a user's.
type ruled struct{ steering, motility bool }

func (r Rules) kinds() ruled { return ruled{r.Steering != nil, r.Motility != nil} }

func (r *ruled) persist(c *persist.Codec) {
	c.Bool(&r.steering)
	c.Bool(&r.motility)
}

func (r ruled) String() string {
	switch {
	case r.steering && r.motility:
		return "a steering rule and a motility rule"
	case r.steering:
		return "a steering rule alone"
	case r.motility:
		return "a motility rule alone"
	}
	return "no rule of your own"
}
