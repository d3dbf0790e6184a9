package engine

import "github.com/amoeba/amoeba/internal/input/scenario"

// chemicalParts is into how many parts the chemicals' mesh needs each step cut.
func chemicalParts(scenario.Scenario) int { return 1 }
