package lab

import (
	"cmp"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// What pages may ask of the grid solver, and of the flow among walls and cells.
const (
	maxCells              = 32
	maxGridStepSeconds    = 0.5
	maxStirredStepSeconds = 1.0 // which admits maxBacteria at the fewest parts
	maxPlumeSeconds       = 4.0
)

// A share is the part of a step's time that a key brings.
type share struct {
	key, cause string
	seconds    float64
}

func largest(shares ...share) share {
	return slices.MaxFunc(shares, func(a, b share) int { return cmp.Compare(a.seconds, b.seconds) })
}

// checkGridLimits forecasts a step in which a cell touches a wall, which is the slowest kind.
func checkGridLimits(sc scenario.Scenario) error {
	const (
		cellSeconds   = 7e-3 // with up to 64 sites
		radiusSeconds = 3e-4 // of wall
		arcSeconds    = 4e-4 // an edge, a rounded corner or a quarter of a circle
		slowerMoves   = 5    // than a bacterium's in open fluid
		livingWalls   = 3    // times the cost, since each substep of a membrane solves for the walls
	)
	cells := float64(len(scenario.CellsOf(sc)))
	if cells > maxCells {
		return refuse("cell.others", "there are %g cells, and the lab takes up to %g", cells, maxCells)
	}
	var walls float64
	for _, loop := range scenario.WallsOf(sc).Loops {
		walls += radiusSeconds*loop.Length() + arcSeconds*float64(len(loop))
	}
	bodies := share{"cell.others", "so many cells and sites", cells * cellSeconds * max(1, float64(sc.Receptors.Sites)/64)}
	if sc.Cell.Model == scenario.ModelLiving {
		bodies, walls = largest(bodies, membranesShare(sc.Membrane, cells)), livingWalls*walls
	}
	shares := []share{
		bodies,
		{busiestWallKey(sc.Walls), "so much wall", walls},
		{placementKey(sc), "so many moves of bacteria", slowerMoves * float64(bacteriaIn(sc)) * movingSeconds(sc) / stepsPerCycle(sc)},
	}
	finer := max(1, float64(scenario.Refinement(sc.Numerics.Quality))/2) // than the standard
	dearer := finer * finer
	if sc.Bacteria.Dipole == 0 { // or else its shorter steps count among the parts
		dearer *= finer
	}
	shares = append(shares, share{"numerics.quality", "this quality", (dearer - 1) * (bodies.seconds + walls)})
	limit := maxGridStepSeconds
	if sc.Bacteria.Dipole != 0 {
		const stirrerSeconds = 4e-6 // in each part of a step, with its move
		shares[2] = share{placementKey(sc), "so many bacteria that stir", stirrerSeconds * float64(bacteriaIn(sc))}
		shares, limit = inParts(sc, shares), maxStirredStepSeconds
	}
	seconds := total(shares)
	if seconds <= limit {
		return checkPlumes(sc, finer)
	}
	worst := largest(shares...)
	return refuse(worst.key, "with "+worst.cause+" a step could take about %.2f s, and the lab allows %g s", seconds, limit)
}

// checkPlumes forecasts the first steps, in which the mesh is refined about each bacterium's young plume.
func checkPlumes(sc scenario.Scenario, finer float64) error {
	const plumeSeconds, merged = 0.04, 500 // More than that share their elements.
	seconds := plumeSeconds * finer * finer * float64(min(merged, len(sc.Starts())))
	if sc.Numerics.Quality == scenario.QualityDraft || sc.Signal.Secretion == 0 || seconds <= maxPlumeSeconds {
		return nil
	}
	return refuse(placementKey(sc), `unless numerics.quality = "draft", so many plumes could take about %.0f s a step, and the lab allows %g s`, seconds, maxPlumeSeconds)
}

func total(shares []share) (seconds float64) {
	for _, s := range shares {
		seconds += s.seconds
	}
	return seconds
}

// inParts repeats the shares for each of the parts into which stirring cuts a step. Parts beyond the
// fewest are the share of the setting that would alone need the most.
func inParts(sc scenario.Scenario, shares []share) []share {
	b, parts, partSeconds := sc.Bacteria, engine.PartsPerStep(sc), total(shares)
	partsWith := func(only scenario.Bacteria) float64 {
		only.Motility, only.Dipole, only.Size = b.Motility, cmp.Or(only.Dipole, 1e-9), b.Size
		only.Chemotaxis = cmp.Or(only.Chemotaxis, scenario.ChemotaxisNone)
		sc.Bacteria = only
		return float64(engine.PartsPerStep(sc))
	}
	fewest := partsWith(scenario.Bacteria{})
	for k := range shares {
		shares[k].seconds *= fewest
	}
	extra := largest(
		share{"bacteria.dipole", "so strong a dipole for its bacteria.size", partsWith(scenario.Bacteria{Dipole: b.Dipole})},
		share{"bacteria.speed", "such fast bacteria that stir", partsWith(scenario.Bacteria{Speed: b.Speed})},
		share{"bacteria.rotational_diffusion", "such fast turning", partsWith(scenario.Bacteria{RotationalDiffusion: b.RotationalDiffusion})},
		share{"bacteria.chemotaxis", "such short runs or memory", partsWith(scenario.Bacteria{Chemotaxis: b.Chemotaxis, RunTime: b.RunTime, Memory: b.Memory})},
	)
	extra.seconds = (float64(parts) - fewest) * partSeconds
	return append(shares, extra)
}

// membranesShare is a rough fit to the slowest steps of living cells. A sharp wave needs more points,
// and a stiff membrane shorter substeps.
func membranesShare(m scenario.Membrane, cells float64) share {
	seconds := 0.02 * cells
	return largest(
		share{"cell.others", "so many living cells", seconds},
		share{"membrane.firing", "such fast firing", seconds * m.Firing / 50},
		share{"membrane.spread", "so sharp a wave", seconds * 0.03 / m.Spread},
		share{"membrane.stiffness", "so stiff a membrane", seconds * m.Stiffness / 150},
	)
}

// busiestWallKey is the key that brings the most corners.
func busiestWallKey(w scenario.Walls) string {
	corners := func(outlines [][]scenario.Point) int { return len(slices.Concat(outlines...)) }
	key, most := "walls.dish", 0
	if w.Channel > 0 {
		key = "walls.channel"
	}
	for k, count := range []int{corners(w.Outline), corners(w.Image), 2 * len(w.Pillars), corners(w.Obstacles)} {
		if count > most {
			key, most = []string{"walls.outline", "walls.image", "walls.pillars", "walls.obstacles"}[k], count
		}
	}
	return key
}
