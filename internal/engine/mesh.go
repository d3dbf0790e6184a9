package engine

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// chemicalParts is into how many parts the chemicals' mesh needs each step cut. In a whole step the flow's rule
// misplaces the fluid beside a cell by about 0.004 radii, which matters where slow diffusion makes a plume steep.
func chemicalParts(sc scenario.Scenario) int {
	if sc.Numerics.Quality == scenario.QualityDraft || sc.Cell.Model != scenario.ModelLiving && scenario.StrokeOf(sc).Effort().Size == 0 {
		return 1
	}
	diffusion := sc.Signal.Diffusion // or the slower one that would be as steep as fast binding or decay makes it
	diffusion = min(diffusion, max(0.004, 10*diffusion/sc.Receptors.Binding))
	if sc.Cell.Model == scenario.ModelLiving && sc.Cell.Steering == scenario.SteerByReceptors {
		diffusion = min(diffusion, 0.5) // What it senses changes abruptly as a plume arrives.
	}
	if sc.Scent.Secretion > 0 {
		diffusion = min(diffusion, sc.Scent.Diffusion/max(1, sc.Scent.Decay/2))
	}
	return int(fineness(sc) * min(6, math.Ceil(math.Pow(0.9/diffusion, 0.25))))
}

// stepEnds are the times in a cycle at which a hunt can be looked at, given the flow's steps.
func stepEnds(sc scenario.Scenario, steps []world.Span) (ends []float64) {
	for parts := range slices.Chunk(steps, PartsPerStep(sc)) {
		ends = append(ends, parts[len(parts)-1].End)
	}
	return ends
}
