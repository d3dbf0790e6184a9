package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

// moveSeconds is roughly the time to carry and move one bacterium once.
const moveSeconds = 400e-9

// Warnings says if a valid scenario will be slow, or lies outside the range of measured accuracy.
func Warnings(s scenario.Scenario) []string {
	var warnings []string
	if cost := scenario.CostWarning(s); cost != "" {
		warnings = append(warnings, cost)
	}
	if cutOff := scenario.ReachWarning(s); cutOff != "" {
		warnings = append(warnings, cutOff)
	}
	if coarse := resolutionWarning(s); coarse != "" {
		warnings = append(warnings, coarse)
	}
	if s.Scent.Secretion > 0 && (s.Scent.Decay > 20 || s.Scent.Diffusion < leastResolvedDiffusion(s)*max(1, s.Scent.Decay)) {
		warnings = append(warnings, "the scent decays within a step or within the grid's spacing, so its total is right but its spread is approximate")
	}
	if moves := float64(max(s.Bacteria.Count, len(s.Bacteria.Positions))) * MovesPerCycle(s) * float64(s.Cycles); moves*moveSeconds > scenario.SlowSeconds {
		warnings = append(warnings, fmt.Sprintf("if the bacteria last, their %.2g moves will take %s", moves, scenario.RoughTime(moves*moveSeconds)))
	}
	if slow := stirringCostWarning(s); slow != "" {
		warnings = append(warnings, slow)
	}
	if effort := scenario.StrokeOf(s).Effort(); effort.Change > stroke.MostEffort || effort.Size > 0.9 {
		warnings = append(warnings, "this stroke is larger or more abrupt than those on which the solvers' accuracy was measured; "+
			"check that numerics.quality does not change your answer")
	}
	if binding := s.Receptors.Binding; binding > 1000 {
		warnings = append(warnings, fmt.Sprintf("receptors.binding = %g fills receptors within a step, so R may be far off at any quality; "+
			"diffusion limits the uptake by then, so try 1000", binding))
	}
	if noise := s.Receptors.Noise; noise > 2 {
		warnings = append(warnings, fmt.Sprintf(
			"receptors.noise = %g changes R by a large factor within one step, so its statistics are approximate", noise))
	}
	return warnings
}

func leastResolvedDiffusion(s scenario.Scenario) float64 {
	if s.Numerics.Solver == scenario.SolverVoronoi {
		h := scenario.MeshOf(s).Spacing
		return 2 * h * h
	}
	return 0.1
}

// WarningsAtEnd says if the cell has swum out of the range of measured accuracy by the time it ran out.
func (s *Simulation) WarningsAtEnd() []string {
	r, moved := s.Result(), s.scenario
	if r.Outcome != Timeout || resolutionWarning(moved) != "" {
		return nil
	}
	// A bacterium secretes all along its way, so either end of it may be the nearer.
	starts := moved.Starts()
	moved.Bacteria.Positions, moved.Cell.Position = slices.Clone(starts), r.Cell
	for k, b := range s.prey.Members {
		if b.ID < len(starts) {
			moved.Bacteria.Positions = append(moved.Bacteria.Positions, r.Bacteria[k])
		}
	}
	if coarse := resolutionWarning(moved); strings.HasPrefix(coarse, faintAtCell) {
		return []string{"where the cell ends, " + coarse}
	}
	return nil
}

// FieldWarnings says if saved fields will be coarser than the quality's name suggests.
func FieldWarnings(s scenario.Scenario) []string {
	if scenario.SolverOf(s) != scenario.SolverConformal || !takesHalfRays(s) {
		return nil
	}
	return []string{`this grid is made for R, so the saved folate may be 5% off two radii from a distant bacterium, and more nearer; ` +
		`to measure the folate, set signal.probes or numerics.quality = "fine"`}
}

// Warnings are those of the hunt's scenario, after any about keys that cannot act.
func (s *Simulation) Warnings() []string {
	sc := s.scenario
	idle := scenario.IdleKeys(sc, scenario.OwnRules{Steering: s.ruled.steering, Motility: s.ruled.motility})
	if s.ruled.motility { // The rule is called whatever the jump, so its moves take time.
		sc.Bacteria.Jump = 1
	}
	return append(idle, Warnings(sc)...)
}
