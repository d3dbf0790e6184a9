// Package lattice sizes the Voronoi solver's mesh and forecasts its cost, so that a scenario can be
// judged before anything is built.
package lattice

import (
	"math"

	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

// StepSafety is the most that a tile may lose in one step, as a fraction. Up to 1 keeps it positive.
const StepSafety = 0.9

// Spec is everything that shapes the mesh and its steps.
type Spec struct {
	Stroke    stroke.Stroke
	Diffusion float64
	// Decay is the rate at which the chemical breaks down, and Emission that at which the cell gives it off.
	Decay, Emission float64
	Sites           int
	Spacing         float64 // of the lattice, before it is fitted to the tank
	HalfWidth       float64 // of the tank
	// AsPrinted gives up conservation for the paper's shortcuts: a node keeps its concentration as
	// its tile changes, a new node takes the mean of three old ones, and a source feeds one tile.
	AsPrinted bool
}

// Across is the number of lattice nodes along a side of the tank.
func (s Spec) Across() int { return int(math.Round(2 * s.HalfWidth / s.Spacing)) }

// Pitch is the spacing h that fits the tank.
func (s Spec) Pitch() float64 { return 2 * s.HalfWidth / float64(s.Across()) }

// Line is a coordinate of lattice line i. The walls lie midway between lines.
func (s Spec) Line(i int) float64 { return (float64(i) - float64(s.Across()-1)/2) * s.Pitch() }

// MembraneNodes lie at most 0.8h apart on the resting cell.
func (s Spec) MembraneNodes() int {
	least := max(16, 2*math.Pi/(0.8*s.Pitch()))
	return s.Sites * int(math.Ceil(least/float64(s.Sites)))
}

// LayerOffset is ε. The paper's 0.3 must shrink with the mesh for the scheme to converge.
func (s Spec) LayerOffset() float64 {
	if s.AsPrinted {
		return 0.3
	}
	return min(0.3, 0.6*s.Pitch())
}

// LongestStep is the longest diffusion step. On the plain lattice the stability limit is h²/4D.
func (s Spec) LongestStep() float64 {
	var longest float64
	for _, tick := range s.Stroke.Ticks() {
		longest = max(longest, tick.Duration())
	}
	return min(longest/2, s.Pitch()*s.Pitch()/(5*s.Diffusion), 0.25/s.Decay)
}

// MembraneLevel is how often the step must be halved for the tiles of the resting membrane.
func (s Spec) MembraneLevel() int {
	along, out := 2*math.Pi/float64(s.MembraneNodes()), s.LayerOffset()
	rate := s.Diffusion * (2/(along*along) + 2/(out*out))
	return max(0, int(math.Ceil(math.Log2(rate*s.LongestStep()/StepSafety))))
}

// Cost is a rough forecast for one core of today's processors.
type Cost struct {
	Nodes           int
	StepsPerCycle   float64 // of diffusion, on the plain lattice
	SecondsPerCycle float64
	Bytes           float64
}

// Cost forecasts what the solver needs, without building anything.
func (s Spec) Cost() Cost {
	const (
		moveNode    = 300e-9 // seconds to carry, triangulate and measure one node
		diffuseNode = 6e-9   // seconds for its share of a diffusion step
		clipPair    = 200e-9 // seconds a tick for each pair of membrane nodes
		nodeBytes   = 800
	)
	s.Spacing = max(s.Spacing, 1e-6*s.HalfWidth) // far past any machine, and keeps the counts in range
	nodes, ring := s.Across()*s.Across(), float64(s.MembraneNodes())
	ticks, steps := float64(len(s.Stroke.Ticks())), 1/s.LongestStep()
	nearMembrane := math.Ldexp(2*ring, s.MembraneLevel()+1)
	return Cost{
		Nodes:           nodes,
		StepsPerCycle:   steps,
		SecondsPerCycle: ticks*(float64(nodes)*moveNode+ring*ring*clipPair) + steps*(float64(nodes)+nearMembrane)*diffuseNode,
		Bytes:           float64(nodes) * nodeBytes,
	}
}
