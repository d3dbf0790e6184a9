package engine

import (
	"fmt"
	"math"

	"github.com/amoeba/amoeba/internal/input/scenario"
)

// PartsPerStep is how many of the flow's steps make one of the hunt's. Qualities above standard cut the
// boundary flow's steps finer, so that comparing with them shows its error in time.
func PartsPerStep(sc scenario.Scenario) int {
	if scenario.SolverOf(sc) != scenario.SolverGrid {
		return 1
	}
	return max(scenario.Refinement(sc.Numerics.Quality)/2, stirringParts(sc), chemicalParts(sc))
}

// stirringParts are each one of the bacteria's moves, and at the standard quality no longer than the
// time ε²/κ in which a core shears the fluid.
func stirringParts(sc scenario.Scenario) int {
	b := sc.Bacteria
	if b.Dipole == 0 {
		return 1
	}
	finer := float64(scenario.Refinement(sc.Numerics.Quality)) / 2
	rate := max(max(1, finer)/motilityOf(sc, nil).Next(0), finer*math.Abs(b.Dipole)/(b.Size*b.Size))
	return int(math.Ceil(rate/20 - 1e-9))
}

// stirringCostWarning forecasts from parts timed at standard.
func stirringCostWarning(sc scenario.Scenario) string {
	const cellSeconds, bacteriumSeconds = 8e-3, 4e-6
	finer, parts := float64(scenario.Refinement(sc.Numerics.Quality))/2, 20*PartsPerStep(sc)
	each := cellSeconds*finer*finer*float64(len(scenario.CellsOf(sc))) + bacteriumSeconds*float64(max(sc.Bacteria.Count, len(sc.Bacteria.Positions)))
	if seconds := each * float64(parts) * float64(sc.Cycles); sc.Bacteria.Dipole != 0 && seconds > scenario.SlowSeconds {
		return fmt.Sprintf("stirring takes %d steps a cycle, so cycles = %d could take %s; a lower bacteria.speed or bacteria.dipole, "+
			"a larger bacteria.size or a coarser numerics.quality is faster", parts, sc.Cycles, scenario.RoughTime(seconds))
	}
	return ""
}

// closeDipoleWarnings say when a bacterium's flow can be sharper than the panels of a wall or a cell.
func closeDipoleWarnings(sc scenario.Scenario) (warnings []string) {
	size, least := sc.Bacteria.Size, accuracyOf(sc.Numerics.Quality).Stretch/10
	if size < least && len(scenario.WallsOf(sc).Loops) > 0 {
		warnings = append(warnings, fmt.Sprintf("a bacterium within %g radii of a wall makes the fluid slip along it, and may drift the wrong way; "+
			"raise bacteria.size to %[1]g radii, or raise numerics.quality", least))
	}
	if size+sc.Cell.Reach < 0.15 {
		warnings = append(warnings, "a bacterium about to be caught may push the cell with an error of 1% or much more; "+
			"raise bacteria.size or cell.reach until they add up to 0.15 radii")
	}
	return warnings
}
