package scenario

import "strconv"

// SolverOf is the solver that runs s. The default gives way to the grid where only that can.
func SolverOf(s Scenario) Solver {
	if s.Numerics.Solver == SolverConformal && s.needsGrid() != "" {
		return SolverGrid
	}
	return s.Numerics.Solver
}

// needsGrid names what in s only the grid solver can do, or is "".
func (s Scenario) needsGrid() string {
	switch {
	case s.Cell.living():
		return "a living cell"
	case s.Walls.exist():
		return "walls"
	case len(s.Cell.Others) > 0:
		return "several cells"
	case s.Bacteria.Dipole != 0:
		return "bacteria that stir the fluid"
	}
	return ""
}

// checkSolver refuses a solver that was asked for and cannot do the job. The default, left in a
// file, asks for nothing.
func (c *checker) checkSolver() {
	if !c.sound(keySolver) || c.Numerics.Solver == SolverGrid {
		return
	}
	solver, meshed := strconv.Quote(string(c.Numerics.Solver)), c.Numerics.Solver == SolverVoronoi
	switch feature := c.needsGrid(); {
	case feature != "" && (meshed || c.given[keySolver].isOverride()):
		c.refuse(keySolver, solver, "cannot simulate "+feature, `"grid", which is chosen if this key is left out`)
	case meshed && c.Cell.Position != Point{}:
		c.refuse(keySolver, solver, "starts the cell only at the origin", `"conformal" or "grid", or no `+keyPosition)
	}
}
