package lab

import (
	"fmt"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/scenario"
)

// What pages may ask of the server.
const (
	maxSessions     = 4 // each holds one of the six connections that a browser allows a host
	maxRequestBytes = 256 << 10
	maxBacteria     = 2000 // with arrivals and drops; their positions must fit in a request
	maxSites        = 256  // the conformal solver's tables grow in proportion
	maxMeshBytes    = 200e6
	maxStepSeconds  = 0.25 // a step cannot be interrupted
)

// checkLimits refuses a valid scenario that is too heavy to watch. It builds nothing to find out.
func checkLimits(sc amoeba.Scenario) error {
	refuse := func(key, format string, value, limit float64) error {
		return scenario.Faults{{Key: key, Message: fmt.Sprintf(format, value, limit) + "; use amoeba run for this scenario"}}
	}
	bacteria := float64(bacteriaIn(sc))
	if bacteria > maxBacteria {
		return refuse(placementKey(sc), "there are %g bacteria, and the lab takes up to %g", bacteria, maxBacteria)
	}
	if sites := float64(sc.Receptors.Sites); sites > maxSites {
		return refuse("receptors.sites", "receptors.sites = %g, and the lab takes up to %g", sites, maxSites)
	}

	const jumpSeconds = 400e-9 // to move one bacterium once
	steps := float64(len(scenario.StrokeOf(sc).Ticks()))
	if seconds := bacteria * jumpSeconds / sc.Bacteria.JumpInterval / steps; seconds > maxStepSeconds {
		return refuse("bacteria.jump_interval", "so many jumps would take about %.2f s a step, and the lab allows %g s", seconds, maxStepSeconds)
	}
	if sc.Numerics.Solver != scenario.SolverVoronoi {
		return nil
	}
	cost := scenario.MeshOf(sc).Cost()
	if cost.Bytes > maxMeshBytes {
		return refuse("numerics.solver", "the voronoi mesh would need about %.0f MB, and the lab allows %g MB", cost.Bytes/1e6, maxMeshBytes/1e6)
	}
	if seconds := cost.SecondsPerCycle / steps; seconds > maxStepSeconds {
		return refuse("numerics.solver", "the voronoi mesh would take about %.2f s a step, and the lab allows %g s", seconds, maxStepSeconds)
	}
	return nil
}

func bacteriaIn(sc amoeba.Scenario) int { return len(sc.Starts()) + len(sc.Bacteria.Arrivals) }

// placementKey is the key that brings the most bacteria.
func placementKey(sc amoeba.Scenario) string {
	switch {
	case len(sc.Bacteria.Arrivals) > len(sc.Starts()):
		return "bacteria.arrivals"
	case sc.Bacteria.Positions != nil:
		return "bacteria.positions"
	}
	return "bacteria.count"
}
