package scenario

import (
	"math"

	"github.com/amoeba/amoeba/internal/bacteria"
	"github.com/amoeba/amoeba/internal/stokes"
)

// Radians converts an angle of a scenario.
func Radians(degrees float64) float64 { return math.Mod(degrees, 360) * math.Pi / 180 }

// MotilityOf is the scenario's rule for the bacteria. Sense gives the chemical that they respond to.
func MotilityOf(s Scenario, sense func(stokes.Tracer) float64) bacteria.Motility {
	b, bearing := s.Bacteria, Radians(s.Cell.Heading)
	if b.Motility == MotilityJump {
		rules := map[Rheotaxis]bacteria.Rheotaxis{
			RheotaxisWith: bacteria.With, RheotaxisAgainst: bacteria.Against, RheotaxisMirrored: bacteria.Mirrored,
		}
		return &bacteria.Jumps{Length: b.Jump, Interval: b.JumpInterval, Rheotaxis: rules[b.Rheotaxis], Cutoff: b.RheotaxisCutoff, Bearing: bearing}
	}
	rule := &bacteria.RunAndTumble{
		Speed: b.Speed, RunTime: b.RunTime, RotationalDiffusion: b.RotationalDiffusion,
		AspectRatio: b.AspectRatio, Turn: bacteria.Uniform, Bearing: bearing,
	}
	if b.Turn == TurnEColi {
		rule.Turn = bacteria.Forward
	}
	if sign := map[Chemotaxis]float64{ChemotaxisToward: 1, ChemotaxisAway: -1}[b.Chemotaxis]; sign != 0 {
		rule.Chemotaxis = &bacteria.Chemotaxis{Gain: sign * b.Gain, Dissociation: b.Dissociation, Memory: b.Memory, Sense: sense}
	}
	return rule
}

// MovesPerCycle is how often the bacteria move by themselves.
func MovesPerCycle(s Scenario) float64 { return 1 / MotilityOf(s, nil).Next(0) }
