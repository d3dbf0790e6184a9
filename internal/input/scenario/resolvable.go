package scenario

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

// checkResolvable refuses what no quality gives to 2% at a sane cost. A draft promises nothing, and runs it.
func (c *checker) checkResolvable() {
	if c.Numerics.Quality == QualityDraft || !c.sound(keyQuality) {
		return
	}
	const preview = `, or ` + keyQuality + ` = "draft" for a preview`
	if most := 1000 * c.Signal.Diffusion; c.Receptors.Binding > most && c.Numerics.Solver != SolverVoronoi && c.sound(keyBinding, keyDiffusion) {
		c.refuse(keyBinding, formatNumber(c.Receptors.Binding), "fills the receptors along a front too sharp to resolve, and diffusion limits the uptake long before",
			fmt.Sprintf("up to 1000 × %s, which is %.3g", keyDiffusion, most)+preview)
	}
	for k, source := range c.Signal.Sources {
		grazes := func(cell Placement) bool {
			gap := math.Hypot(source.Position[0]-cell.Position[0], source.Position[1]-cell.Position[1]) - 1
			return gap >= 0 && gap < 0.05-1e-9
		}
		if source.Secretion > 0 && c.Numerics.Solver != SolverVoronoi && c.sound(keySources) && slices.ContainsFunc(CellsOf(c.Scenario), grazes) {
			c.refuse(keySources, "[…]", fmt.Sprintf("has source %d all but on a cell's membrane at the start, where R has no sharp value", k), "a source 0.05 radii or more from it"+preview)
		}
	}
	if c.Receptors.Noise > 2 && c.sound(keyNoise) {
		c.refuse(keyNoise, formatNumber(c.Receptors.Noise), "changes R by too large a factor within one step", "up to 2"+preview)
	}
	if len(c.Cell.Modes) > 0 && c.sound(keyModes, keyPolarizationTime) && StrokeOf(c.Scenario).Effort().Change > stroke.MostEffort {
		c.refuse(keyModes, "[…]", "changes shape too abruptly for the steps to follow", "a stroke with smaller high harmonics"+preview)
	}
}
