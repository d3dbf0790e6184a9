package scenario

import (
	"fmt"

	"github.com/amoeba/amoeba/internal/physics/transport/lattice"
)

// What the voronoi solver may be asked for.
const (
	maxMeshBytes   = 4e9
	maxMeshSeconds = 12 * 3600
)

// SlowSeconds is the forecast from which a run warns.
const SlowSeconds = 5 * 60

// MeshOf is the scenario as the voronoi solver sees it.
func MeshOf(s Scenario) lattice.Spec {
	spacing := s.Numerics.Spacing
	if spacing == 0 {
		spacing = 0.5 / float64(Refinement(s.Numerics.Quality))
	}
	return lattice.Spec{
		Stroke: StrokeOf(s), Diffusion: s.Signal.Diffusion, Sites: s.Receptors.Sites,
		Spacing: spacing, HalfWidth: s.Arena.HalfWidth, AsPrinted: s.Numerics.AsPrinted,
	}
}

// MeshCost forecasts the voronoi solver's cost, with the second mesh that a scent needs.
func MeshCost(s Scenario) lattice.Cost {
	mesh := MeshOf(s)
	cost := mesh.Cost()
	if mesh.Diffusion, mesh.Decay = s.Scent.Diffusion, s.Scent.Decay; s.Scent.Secretion > 0 {
		scent := mesh.Cost()
		cost.StepsPerCycle += scent.StepsPerCycle
		cost.SecondsPerCycle += scent.SecondsPerCycle
		cost.Bytes += scent.Bytes
	}
	return cost
}

// Refinement is how many times finer than draft a quality is, in each direction.
func Refinement(q Quality) int {
	switch q {
	case QualityDraft:
		return 1
	case QualityFine:
		return 4
	case QualityFinest:
		return 8
	default:
		return 2
	}
}

// checkMesh refuses a mesh that does not fit the tank, or that the solver cannot afford.
func (c *checker) checkMesh() {
	if c.Numerics.Solver != SolverVoronoi || !c.sound(keySolver, keySpacing, keyQuality, keyHalfWidth) {
		return
	}
	mesh := MeshOf(c.Scenario)
	if mesh.Spacing > mesh.HalfWidth/2 {
		c.refuse(keySpacing, formatNumber(mesh.Spacing), "leaves too few nodes across the tank",
			"up to half of "+keyHalfWidth+", which is "+formatNumber(mesh.HalfWidth/2))
		return
	}
	if !c.sound(keyCycles, keyModes, keyAmplitude, keyPolarizationTime, keyDiffusion, keySites, keyScentDiffusion) {
		return
	}
	var limit string
	switch cost := MeshCost(c.Scenario); {
	case cost.Bytes > maxMeshBytes:
		limit = fmt.Sprintf("It would need about %.0f GB, and the limit is %g GB. ", cost.Bytes/1e9, maxMeshBytes/1e9)
	case cost.SecondsPerCycle*float64(c.Cycles) > maxMeshSeconds:
		limit = "The limit is " + RoughTime(maxMeshSeconds) + ". "
	default:
		return
	}
	c.faults = append(c.faults, c.given[keySolver].fault(keySolver, describeCost(c.Scenario)+". "+limit+meshRemedy))
}

const meshRemedy = `Set numerics.solver = "conformal", which is far cheaper, or raise numerics.spacing, ` +
	"or lower signal.diffusion, arena.half_width, receptors.sites or cycles"

// CostWarning tells of a valid scenario that will be slow, and is otherwise empty.
func CostWarning(s Scenario) string {
	if SolverOf(s) == SolverGrid {
		return gridCostWarning(s)
	}
	if s.Numerics.Solver != SolverVoronoi || MeshCost(s).SecondsPerCycle*float64(s.Cycles) < SlowSeconds {
		return ""
	}
	return describeCost(s) + ". " + meshRemedy
}

func describeCost(s Scenario) string {
	cost := MeshCost(s)
	return fmt.Sprintf(`%s = "voronoi" would take %s for cycles = %d, at %.0f diffusion steps a cycle on %d nodes`,
		keySolver, RoughTime(cost.SecondsPerCycle*float64(s.Cycles)), s.Cycles, cost.StepsPerCycle, cost.Nodes)
}

// RoughTime puts a forecast into words.
func RoughTime(seconds float64) string {
	if seconds > 100*365*86400 {
		return "centuries"
	}
	for _, unit := range []struct {
		name    string
		seconds float64
	}{{"years", 365 * 86400}, {"days", 86400}, {"hours", 3600}, {"minutes", 60}} {
		if seconds >= 2*unit.seconds {
			return fmt.Sprintf("about %.0f %s", seconds/unit.seconds, unit.name)
		}
	}
	return fmt.Sprintf("about %.0f seconds", seconds)
}
