package scenario

import (
	"fmt"
	"math"
)

// gridCostWarning forecasts from cycles timed at standard, with a cell beside a wall for half of them.
func gridCostWarning(s Scenario) string {
	const cellSeconds, radiusSeconds, plumeSeconds, trailSeconds = 0.2, 3e-3, 0.2, 0.1
	seconds := cellSeconds * float64(len(CellsOf(s))) * max(1, float64(s.Receptors.Sites)/64)
	for _, loop := range WallsOf(s).Loops {
		seconds += radiusSeconds * loop.Length()
	}
	cause, finer := "these cells and walls", float64(Refinement(s.Numerics.Quality))/2
	if s.Numerics.Quality == QualityDraft {
		seconds /= 3 // It estimates no errors.
	} else if count := len(s.Starts()); s.Signal.Secretion > 0 && count > 0 {
		plumes, trails := plumeSeconds*float64(count-1), 0.0
		if s.Bacteria.Motility == MotilityRunAndTumble {
			trails = trailSeconds * s.Bacteria.Speed / math.Sqrt(s.Signal.Diffusion)
		}
		if seconds += plumes + trails; 2*trails > seconds {
			cause = "the thin trails of such fast bacteria"
		} else if 2*plumes > seconds {
			cause = "the plumes of so many bacteria"
		}
	}
	if seconds *= finer * finer * float64(s.Cycles); seconds < SlowSeconds {
		return ""
	}
	return fmt.Sprintf("with %s, cycles = %d could take %s; each coarser %s is at least four times faster", cause, s.Cycles, RoughTime(seconds), keyQuality)
}
