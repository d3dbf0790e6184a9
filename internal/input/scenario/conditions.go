package scenario

import (
	"cmp"
	"math"
	"slices"
)

// A situation is a valid scenario, with any rules of the user's own.
type situation struct {
	Scenario
	own OwnRules
}

// A condition leaves a key idle. It ends the words "has no effect while", or is "" if it does not hold.
type condition func(situation) string

func while(conditions ...condition) []condition { return conditions }

func when(holds bool, reason string) string {
	if holds {
		return reason
	}
	return ""
}

func noStarts(s situation) string {
	none := len(s.Bacteria.Positions) == 0 && (s.Bacteria.Positions != nil || s.Bacteria.Count == 0)
	return when(none, "no bacteria start in the arena")
}

func noBacteria(s situation) string {
	return when(noStarts(s) != "" && len(s.Bacteria.Arrivals) == 0, "there are no bacteria")
}

func nothingToReach(s situation) string {
	if reason := noBacteria(s); reason == "" || len(s.Signal.Sources) == 0 || s.Signal.Gradient != (Point{}) {
		return reason
	}
	return "there are no bacteria, except on when the chemotactic index takes a source as reached"
}

func stillCell(s situation) string {
	if s.Cell.living() {
		return stillMembrane(s)
	}
	moves := func(x float64) bool { return x != 0 }
	strokes := slices.ContainsFunc(s.Cell.Modes, func(m Mode) bool {
		return moves(m.Mean) || slices.ContainsFunc(m.Cos, moves) || slices.ContainsFunc(m.Sin, moves)
	})
	return when(!strokes && (len(s.Cell.Modes) > 0 || s.Cell.Amplitude == 0), "the stroke has no amplitude")
}

func stillFluid(s situation) string { return when(s.Bacteria.Dipole == 0, stillCell(s)) }

// unfeltFlow holds where only the path matters, which in Stokes flow does not depend on the stroke's pace.
func unfeltFlow(s situation) string {
	return when(noBacteria(s) != "" && noFolate(s) != "" && s.Scent.Secretion == 0, "the flow has no bacteria or chemicals to carry")
}

// nothingToConfine holds where a wall meets no flow, no bacterium and no chemical.
func nothingToConfine(s situation) string {
	empty := noBacteria(s) != "" && noFolate(s) != "" && s.Scent.Secretion == 0
	return when(empty && stillCell(s) != "", "the cell is still and there are no bacteria or chemicals")
}

func noFolate(s situation) string {
	fed := slices.ContainsFunc(s.Signal.Sources, func(p Source) bool { return p.Secretion > 0 && p.On < float64(s.Cycles) })
	secreted := s.Signal.Secretion > 0 && noBacteria(s) == ""
	return when(!fed && !secreted && s.Signal.Background == 0, "there is no folate")
}

// senses reports whether a chemical can change the path of a bacterium.
func (s situation) senses(c Chemical) bool {
	b := s.Bacteria
	return noBacteria(s) == "" && (s.own.Motility || b.Chemotaxis != ChemotaxisNone && b.Senses == c && b.Gain > 0 && noSpeed(s) == "")
}

func unsensedFolate(s situation) string {
	return when(s.Receptors.Binding == 0 && len(s.Signal.Probes) == 0 && !s.senses(ChemicalFolate),
		"receptors.binding is 0 and nothing else senses the folate, except on its recorded field")
}

func unsensedScent(s situation) string {
	return when(!s.senses(ChemicalScent), "no bacterium senses the scent, except on its recorded field")
}

// nothingToSolve spares numerics.as_printed, which also changes how bacteria move and are caught,
// and the grid solver, which also finds the flow.
func nothingToSolve(s situation) string {
	if s.Scent.Secretion > 0 && s.senses(ChemicalScent) || s.Numerics.AsPrinted && noBacteria(s) == "" || SolverOf(s.Scenario) == SolverGrid {
		return ""
	}
	return cmp.Or(noFolate(s), unsensedFolate(s))
}

func nothingBinds(s situation) string {
	return cmp.Or(noFolate(s), when(s.Receptors.Binding == 0, "receptors.binding is 0"))
}

func notSteered(s situation) string {
	return when(s.Cell.Steering != SteerByReceptors, "the cell does not steer by its receptors")
}

// sameSteering holds where the receptors do no better than the rule that ignores them.
func sameSteering(s situation) string {
	if s.Cell.living() {
		return when(!s.own.Steering, cmp.Or(noSensitivity(s), nothingBinds(s)))
	}
	return alwaysGuesses(s)
}

// alwaysGuesses holds where steering by receptors is steering at random.
func alwaysGuesses(s situation) string {
	if s.own.Steering || s.Cell.Steering == SteerFixed || s.Receptors.Threshold == 0 {
		return ""
	}
	return cmp.Or(nothingBinds(s), when(s.Receptors.Threshold >= 1, "receptors.threshold is 1 or more"))
}

func noSpread(s situation) string {
	return when(!s.own.Steering && (s.Receptors.Threshold > 0 || s.Cell.living()), nothingBinds(s))
}

func unusedSites(s situation) string {
	if s.Cell.living() {
		return when(!s.own.Steering && stillCell(s) != "", nothingBinds(s))
	}
	keepsHeading := s.Cell.Steering == SteerFixed || s.Cell.Steering == SteerByReceptors && s.Receptors.Threshold == 0
	return when(keepsHeading && !s.own.Steering, nothingBinds(s))
}

func nothingToFace(s situation) string {
	aimless := len(s.Signal.Sources) == 0 && s.Signal.Gradient == Point{} && nothingBinds(s) != "" && !s.own.Steering
	return when(aimless && stillCell(s) != "" && (noBacteria(s) != "" || stuck(s) != ""), "nothing moves, binds or is aimed at")
}

func noJumpLength(s situation) string {
	return when(!s.own.Motility && s.Bacteria.Motility == MotilityJump && s.Bacteria.Jump == 0, "bacteria.jump is 0")
}

func noJumpDue(s situation) string {
	return when(s.Bacteria.Motility == MotilityJump && s.Bacteria.JumpInterval > float64(s.Cycles), "bacteria.jump_interval is longer than the hunt")
}

func noRheotaxis(s situation) string {
	return when(s.Bacteria.Rheotaxis == RheotaxisNone, `bacteria.rheotaxis is "none"`)
}

func noJumpOnAChange(s situation) string {
	if s.Cell.living() {
		return "the cell is living, and so has no phases"
	}
	p, interval := s.Cell.PolarizationTime, s.Bacteria.JumpInterval
	for cycle := range s.Cycles {
		for _, change := range [...]float64{p, 1 - p, 1} {
			if t := float64(cycle) + change; math.Abs(t-interval*math.Round(t/interval)) < 1e-12*float64(cycle+1) {
				return ""
			}
		}
	}
	return "no jump falls on a change of phase"
}

func noSpeed(s situation) string {
	return when(s.Bacteria.Motility == MotilityRunAndTumble && s.Bacteria.Speed == 0 && s.Bacteria.Dipole == 0, "bacteria.speed is 0")
}

func noGain(s situation) string { return when(s.Bacteria.Gain == 0, "bacteria.gain is 0") }

func nothingToSense(s situation) string {
	return when(s.Bacteria.Senses == ChemicalFolate, noFolate(s))
}

func passive(s situation) bool { return cmp.Or(noJumpLength(s), noJumpDue(s), noSpeed(s)) != "" }

func stuck(s situation) string {
	return when(passive(s) && stillCell(s) != "", "no bacterium can move")
}

// noEdge holds if neither a bacterium nor a solver meets the arena's edge.
func noEdge(s situation) string {
	if s.Walls.Channel > 0 {
		return ""
	}
	unbounded := s.Numerics.Solver != SolverVoronoi
	return when(unbounded || nothingToSolve(s) != "", cmp.Or(noBacteria(s), stuck(s)))
}

func noChance(s situation) string {
	guesses := s.Cell.Steering == SteerRandom || s.Cell.Steering == SteerByReceptors && s.Receptors.Threshold > 0
	if s.Cell.living() {
		guesses = cmp.Or(noMembraneNoise(s), noRecovery(s)) == ""
	}
	noisy := s.Receptors.Noise > 0 && nothingBinds(s) == ""
	wanders := noBacteria(s) == "" && (!passive(s) || s.Bacteria.Region != nil)
	return when(!guesses && !noisy && !wanders && !s.own.Steering, "nothing is left to chance")
}
