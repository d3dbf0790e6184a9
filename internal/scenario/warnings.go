package scenario

import (
	"fmt"

	"github.com/amoeba/amoeba/internal/stroke"
)

// moveSeconds is roughly the time to carry and move one bacterium once.
const moveSeconds = 400e-9

// Warnings says if a valid scenario will be slow, or lies outside the range of measured accuracy.
func Warnings(s Scenario) []string {
	warnings := idleKeys(s)
	if cost := costWarning(s); cost != "" {
		warnings = append(warnings, cost)
	}
	if d := s.Signal.Diffusion; d < leastResolvedDiffusion(s) {
		warnings = append(warnings, fmt.Sprintf(
			"signal.diffusion = %g makes plumes thinner than the grid may resolve; check that a finer numerics.quality or numerics.spacing does not change your answer", d))
	}
	if s.Scent.Secretion > 0 && (s.Scent.Decay > 20 || s.Scent.Diffusion < leastResolvedDiffusion(s)*max(1, s.Scent.Decay)) {
		warnings = append(warnings, "the scent decays within a step or within the grid's spacing, so its total is right but its spread is approximate")
	}
	if moves := float64(max(s.Bacteria.Count, len(s.Bacteria.Positions))) * MovesPerCycle(s) * float64(s.Cycles); moves*moveSeconds > slowSeconds {
		warnings = append(warnings, fmt.Sprintf("if the bacteria last, their %.2g moves will take %s", moves, roughTime(moves*moveSeconds)))
	}
	if effort := StrokeOf(s).Effort(); effort.Change > stroke.MostEffort || effort.Size > 0.9 {
		warnings = append(warnings, "this stroke is larger or more abrupt than those on which the solvers' accuracy was measured; "+
			"check that numerics.quality does not change your answer")
	}
	if noise := s.Receptors.Noise; noise > 2 {
		warnings = append(warnings, fmt.Sprintf(
			"receptors.noise = %g changes R by a large factor within one step, so its statistics are approximate", noise))
	}
	return warnings
}

// idleKeys are not refused, because a control that switches off steering, rheotaxis or jumps usually
// keeps every other setting.
func idleKeys(s Scenario) (warnings []string) {
	b, usual := s.Bacteria, Default()
	note := func(idle bool, key, while string) {
		if idle {
			warnings = append(warnings, key+" has no effect while "+while)
		}
	}
	note(s.Receptors.Threshold != usual.Receptors.Threshold && s.Cell.Steering != SteerByReceptors, "receptors.threshold", "the cell does not steer by its receptors")
	note(b.RheotaxisCutoff != usual.Bacteria.RheotaxisCutoff && b.Rheotaxis == RheotaxisNone, "bacteria.rheotaxis_cutoff", `bacteria.rheotaxis is "none"`)
	note(b.Rheotaxis != RheotaxisNone && b.Jump == 0, "bacteria.rheotaxis", "bacteria.jump is 0")
	note(b.JumpInterval != usual.Bacteria.JumpInterval && b.Jump == 0, "bacteria.jump_interval", "bacteria.jump is 0")
	return warnings
}

func leastResolvedDiffusion(s Scenario) float64 {
	if s.Numerics.Solver == SolverVoronoi {
		h := MeshOf(s).Spacing
		return 2 * h * h
	}
	return 0.1
}
