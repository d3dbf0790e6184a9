package amoeba_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

var randomHunts = flag.Int("hunts", 150, "how many random scenarios TestRandomScenarios runs")

// checkInvariants looks at everything that a simulation can show.
func checkInvariants(s *amoeba.Simulation) error {
	scent, _ := s.ScentBudget()
	conserves := !s.Scenario().Numerics.AsPrinted
	for _, imbalance := range []float64{s.Budget().Imbalance(), scent.Imbalance()} {
		if conserves && !(imbalance < 1e-9) {
			return fmt.Errorf("budget error %v", imbalance)
		}
	}
	if s.Time() < 0.06 || s.AtRest() || s.Done() || s.Time() > 0.5 && s.Time() < 0.56 {
		if err := checkField(s.Field()); err != nil {
			return err
		}
	}
	if bound := s.Occupancy(nil); !(slices.Min(bound) >= 0 && slices.Max(bound) <= 1) {
		return fmt.Errorf("R = %v", bound)
	}
	outline, walls := s.Outline(64), scenario.WallsOf(s.Scenario())
	inWall := func(p amoeba.Point) bool { _, _, room := walls.Nearest(complex(p[0], p[1])); return room < 0 }
	if slices.ContainsFunc(outline, inWall) {
		return fmt.Errorf("the cell is in a wall: %v", outline)
	}
	for _, b := range s.Bacteria(nil) {
		if inWall(b.Position) {
			return fmt.Errorf("bacterium %+v is in a wall", b)
		}
		// Only a far finer outline can tell about a bacterium that grazes the membrane.
		if u := s.Velocity(b.Position); math.IsNaN(u[0]+u[1]) || encloses(outline, b.Position) && encloses(s.Outline(1<<16), b.Position) {
			return fmt.Errorf("bacterium %+v is inside the cell, or moves at %v", b, u)
		}
	}
	_, err := json.Marshal(s.Result()) // which refuses NaN and infinity
	return err
}

func checkField(field amoeba.Field) error {
	if slices.ContainsFunc(slices.Concat(field.Folate, field.Scent), func(f float64) bool { return !(f >= 0 && f < math.Inf(1)) }) || !(slices.Min(field.Areas) > 0) {
		return fmt.Errorf("f down to %v, on areas down to %v", slices.Min(field.Folate), slices.Min(field.Areas))
	}
	return nil
}

func encloses(polygon []amoeba.Point, p amoeba.Point) (inside bool) {
	for k, a := range polygon {
		b := polygon[(k+1)%len(polygon)]
		if (a[1] > p[1]) != (b[1] > p[1]) && p[0] < a[0]+(p[1]-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
			inside = !inside
		}
	}
	return inside
}

// drawNumber is an end of the range, or anywhere in it on a logarithmic scale, or near the default.
func drawNumber(rng *rand.Rand, p scenario.Parameter) float64 {
	var x float64
	switch rng.IntN(5) {
	case 0:
		x = []float64{p.Min, p.Max}[rng.IntN(2)]
	case 1:
		low := max(p.Min, 1e-7)
		x = low * math.Pow(p.Max/low, rng.Float64())
	default:
		_, _ = fmt.Sscan(p.Default, &x)
		x = (x + 0.1*rng.Float64()) * math.Exp(1.5*rng.NormFloat64())
	}
	if p.Kind == scenario.KindInteger {
		x = math.Round(x)
	}
	return min(p.Max, max(p.Min, x))
}

// drawWallSettings now and then gives small walls or a second cell, which cost far more than open fluid.
func drawWallSettings(rng *rand.Rand, place func() string) map[string]string {
	if rng.IntN(8) > 0 {
		return nil
	}
	size := 1.5 + 4*rng.Float64()
	options := [][2]string{
		{"walls.dish", fmt.Sprint(size)}, {"walls.channel", fmt.Sprint(size)},
		{"walls.outline", fmt.Sprintf("[[%v, 0], [-3, 5], [-3, -5]]", 2*size)},
		{"walls.pillars", fmt.Sprintf("[{position = %s, radius = %v}]", place(), size/4)},
		{"walls.obstacles", "[" + place() + ", " + place() + ", " + place() + "]"},
		{"cell.others", fmt.Sprintf("[{position = %s, heading = %v}]", place(), 360*rng.Float64())},
	}
	geometry := map[string]string{"walls.gap": fmt.Sprint(0.02 * math.Pow(20, rng.Float64())), "arena.half_width": "6"}
	for range 2 {
		option := options[rng.IntN(len(options))]
		geometry[option[0]] = option[1]
	}
	return geometry
}

// drawSettings takes most keys from their declarations, and keeps the hunt short and the bacteria near.
func drawSettings(rng *rand.Rand) []string {
	edge := []float64{1.01, 1.7, 4.1, 4.1, 8, 25, 1e4}[rng.IntN(7)]
	place := func() string {
		return fmt.Sprintf("[%v, %v]", min(edge, 6)*(2*rng.Float64()-1), min(edge, 6)*(2*rng.Float64()-1))
	}
	size := func(n int) float64 { return 0.3 * rng.NormFloat64() / float64(n) }
	var modes []string
	for n := range 1 + rng.IntN(6) {
		modes = append(modes, fmt.Sprintf("{mean = %v, cos = [%v], sin = [%v, %v]}", size(n+3), size(n+1), size(n+1), size(n+4)))
	}
	hunt := rng.Int64()
	always := map[string]string{
		"seed": fmt.Sprint(hunt), "cycles": fmt.Sprint(1 + rng.IntN(3)), "arena.half_width": fmt.Sprint(edge),
		"bacteria.count": fmt.Sprint(rng.IntN(12)), "bacteria.distance": fmt.Sprint(1.001 + (min(edge, 5)-1.001)*math.Pow(rng.Float64(), 3)),
		"numerics.solver":  []string{"conformal", "voronoi"}[rng.IntN(2)],
		"numerics.quality": []string{"draft", "draft", "draft", "draft", "draft", "standard"}[rng.IntN(6)],
	}
	sometimes := map[string]string{
		"cell.modes": "[" + strings.Join(modes, ", ") + "]", "bacteria.region": "[" + place() + ", " + place() + "]",
		"bacteria.positions": "[" + place() + ", " + place() + "]",
		"bacteria.arrivals":  fmt.Sprintf("[{time = %v, position = %s}]", rng.Float64(), place()),
		"signal.probes":      "[" + place() + ", [" + fmt.Sprint(1e4*rng.Float64()) + ", 0]]",
		"membrane.cue":       place(),
		"cell.position":      place(),
		"signal.gradient":    fmt.Sprintf("[%v, %v]", size(10)/edge, size(10)/edge),
		"signal.sources":     fmt.Sprintf("[{position = %s, on = %v}]", place(), rng.Float64()),
	}
	maps.Copy(always, drawWallSettings(rng, place))
	living := rng.IntN(24) == 0
	if always["cell.model"] = "stroke"; living {
		always["cell.model"] = "living"
	}
	stirred := hunt%32 == 0
	if stirred {
		core := 0.01 * math.Pow(100, rng.Float64())
		always["bacteria.motility"], always["bacteria.speed"] = "run-and-tumble", fmt.Sprint(10*rng.Float64())
		always["bacteria.size"], always["bacteria.dipole"] = fmt.Sprint(core), fmt.Sprint(40*core*core*rng.NormFloat64())
	}
	if always["walls.gap"] != "" || living || stirred {
		always["numerics.solver"], always["numerics.quality"], always["cycles"] = "grid", "draft", "1"
	}
	var settings []string
	for _, p := range scenario.Parameters() {
		value := always[p.Key]
		switch {
		case value != "" || strings.HasPrefix(p.Key, "walls.") || rng.IntN(2) == 0:
		case strings.HasPrefix(p.Key, "membrane.") && rng.IntN(2) == 0: // so that most membranes still swim
		case p.Choices != nil:
			value = p.Choices[rng.IntN(len(p.Choices))]
		case p.Kind == scenario.KindNumber || p.Kind == scenario.KindInteger:
			value = fmt.Sprint(drawNumber(rng, p))
		case rng.IntN(2) == 0:
			value = sometimes[p.Key]
		}
		if value != "" {
			settings = append(settings, p.Key+"="+value)
		}
	}
	inactive := scenario.Inactive(settings...)
	return slices.DeleteFunc(settings, func(set string) bool { key, _, _ := strings.Cut(set, "="); return inactive[key] != "" })
}

// drawScenario draws until it has a valid scenario that runs in a moment.
func drawScenario(rng *rand.Rand) amoeba.Scenario {
	for {
		sc, err := amoeba.ParseScenario("", nil, drawSettings(rng)...)
		if err != nil {
			continue
		}
		seconds := (engine.MovesPerCycle(sc) + 1/sc.Bacteria.RunTime) * 1e-6 * float64(1+len(sc.Starts())+20*len(sc.Cell.Modes))
		if sc.Numerics.Solver == "voronoi" {
			seconds += scenario.MeshCost(sc).SecondsPerCycle
		} else {
			rays := max(32*scenario.Refinement(sc.Numerics.Quality), sc.Receptors.Sites)
			seconds += float64(rays) * 3e-7 * (20 + 3*math.Sqrt(max(sc.Signal.Diffusion, sc.Scent.Diffusion)))
		}
		if sc.Numerics.Quality != "draft" && sc.Numerics.Solver == "conformal" { // Thin layers take a fine grid, and fast rates short steps.
			slowest := min(sc.Signal.Diffusion, sc.Scent.Diffusion/max(1, sc.Scent.Decay/10))
			seconds *= math.Pow(max(1, 0.2/slowest, sc.Receptors.Binding/sc.Signal.Diffusion/10, sc.Signal.Diffusion/100), 1.5)
		}
		if seconds*float64(sc.Cycles) < 0.06 && engine.PartsPerStep(sc) <= 4 {
			return sc
		}
	}
}

func TestRandomScenarios(t *testing.T) {
	hunts := *randomHunts
	if testing.Short() {
		hunts = 5
	}
	var meshed, stirred, living, stopped atomic.Int64
	err := parallel.Each(t.Context(), 0, parallel.Range(hunts), func(ctx context.Context, seed int) error {
		sc := drawScenario(rand.New(rand.NewPCG(uint64(seed), 1)))
		if sc.Numerics.Solver == "voronoi" {
			meshed.Add(1)
		}
		if sc.Bacteria.Dipole != 0 {
			stirred.Add(1)
		}
		fail := func(problem string) { t.Errorf("scenario %d: %s\n%q", seed, problem, scenario.Changes(sc)) }
		defer func() {
			if problem := recover(); problem != nil {
				fail(fmt.Sprint("panic: ", problem))
			}
		}()
		var broken error
		_, err := amoeba.Run(ctx, sc, amoeba.ObserverFunc(func(s *amoeba.Simulation) error { broken = checkInvariants(s); return broken }))
		if sc.Cell.Model == scenario.ModelLiving {
			living.Add(1)
			if broken == nil && err != nil && strings.Contains(err.Error(), "membrane.") { // too violent, and it names a key
				stopped.Add(1)
				return nil
			}
		}
		if err != nil {
			fail(err.Error())
		}
		return nil
	})
	if t.Logf("%d of %d were on the mesh; %d were stirred; %d were living, of which %d stopped", meshed.Load(), hunts, stirred.Load(), living.Load(), stopped.Load()); err != nil {
		t.Error(err)
	}
}
