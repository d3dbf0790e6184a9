package engine

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
)

// moveSeconds is roughly the time to carry and move one bacterium once.
const moveSeconds = 400e-9

// Warnings says if a valid scenario will be slow, or may not do what was meant.
func Warnings(s scenario.Scenario) []string {
	var warnings []string
	if cost := scenario.CostWarning(s); cost != "" {
		warnings = append(warnings, cost)
	}
	if cutOff := scenario.ReachWarning(s); cutOff != "" {
		warnings = append(warnings, cutOff)
	}
	if s.Numerics.Solver == scenario.SolverVoronoi {
		warnings = append(warnings, latticeWarnings(s)...)
	}
	if moves := float64(max(s.Bacteria.Count, len(s.Bacteria.Positions))) * MovesPerCycle(s) * float64(s.Cycles); moves*moveSeconds > scenario.SlowSeconds {
		warnings = append(warnings, fmt.Sprintf("if the bacteria last, their %.2g moves will take %s", moves, scenario.RoughTime(moves*moveSeconds)))
	}
	if slow := stirringCostWarning(s); slow != "" {
		warnings = append(warnings, slow)
	}
	return warnings
}

// latticeWarnings are for the paper's solver, which keeps the paper's fixed mesh and so promises no accuracy.
func latticeWarnings(s scenario.Scenario) (warnings []string) {
	check := func(key string, diffusion, decay float64) {
		if most := math.Sqrt(diffusion / max(1, decay) / 2); scenario.MeshOf(s).Spacing > most {
			warnings = append(warnings, fmt.Sprintf("%s = %g makes plumes thinner than the mesh may resolve; set numerics.spacing to %.2g or less; "+
				"amoeba verify measures the error", key, diffusion, 0.95*most))
		}
	}
	if check("signal.diffusion", s.Signal.Diffusion, 0); s.Scent.Secretion > 0 {
		check("scent.diffusion", s.Scent.Diffusion, s.Scent.Decay)
	}
	return warnings
}

// Warnings are those of the hunt's scenario, after any about keys that cannot act. Only [Simulation.Drop] changes them.
func (s *Simulation) Warnings() []string {
	if s.warnings != nil {
		return slices.Clone(s.warnings)
	}
	sc := s.scenario
	idle := scenario.IdleKeys(sc, scenario.OwnRules{Steering: s.ruled.steering, Motility: s.ruled.motility})
	if s.ruled.motility { // The rule is called whatever the jump, so its moves take time.
		sc.Bacteria.Jump = 1
	}
	s.warnings = append(append([]string{}, idle...), Warnings(sc)...)
	return slices.Clone(s.warnings)
}
