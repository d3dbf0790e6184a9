package scenario

import "fmt"

// Warnings says if a valid scenario will be slow, or lies outside the range of measured accuracy.
func Warnings(s Scenario) []string {
	var warnings []string
	if cost := costWarning(s); cost != "" {
		warnings = append(warnings, cost)
	}
	if d := s.Signal.Diffusion; d < leastResolvedDiffusion(s) {
		warnings = append(warnings, fmt.Sprintf(
			"signal.diffusion = %g makes plumes thinner than the grid may resolve; check that a finer numerics.quality or numerics.spacing does not change your answer", d))
	}
	if noise := s.Receptors.Noise; noise > 2 {
		warnings = append(warnings, fmt.Sprintf(
			"receptors.noise = %g changes R by a large factor within one step, so its statistics are approximate", noise))
	}
	return warnings
}

func leastResolvedDiffusion(s Scenario) float64 {
	if s.Numerics.Solver == SolverVoronoi {
		h := MeshOf(s).Spacing
		return 2 * h * h
	}
	return 0.1
}
