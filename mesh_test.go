package amoeba_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine/reference"
)

const onMesh = "numerics.solver=voronoi"

func TestVoronoiConvergesOnTheFlyBy(t *testing.T) {
	testenv.RequireTime(t)
	skipIfShort(t)
	t.Parallel()
	c := reference.FlyBy()
	c.Scenario.Numerics.Solver = "voronoi"
	if err := c.Error(run(t, c.Scenario).Bound); !(err < 0.05) {
		t.Errorf("standard errs by %.2f%%", 100*err)
	}
	// Within ten cycles, too little folate reaches these nearer walls to matter.
	c.Scenario.Arena.HalfWidth = 13
	results := atEachQuality(t, c.Scenario)
	for k := range 2 {
		coarse, fine := c.Error(results[k].Bound), c.Error(results[k+1].Bound)
		if order := math.Log2(coarse / fine); !(order >= 1) {
			t.Errorf("the error falls from %.2f%% to %.2f%%, at order %.2f", 100*coarse, 100*fine, order)
		}
	}
}

// The stroke presses this thin plume against the membrane, where the mesh is always being renewed.
func TestReMeshingDoesNotSmearAThinPlume(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	sc := parse(t, "cycles=10", "signal.diffusion=0.1", "arena.half_width=7", "bacteria.positions=[[2,1.8]]",
		"bacteria.jump=0", "receptors.noise=0", "cell.steering=fixed", "numerics.quality=fine")
	c := reference.Case{Bound: run(t, sc).Bound}
	sc.Numerics.Solver, sc.Numerics.Quality = "voronoi", "standard"
	if err := c.Error(run(t, sc).Bound); !(err < 0.05) {
		t.Errorf("the solvers differ by %.2f%%", 100*err)
	}
}

func TestVoronoiConservesFolateOverALongHunt(t *testing.T) {
	testenv.RequireTime(t)
	skipIfShort(t)
	t.Parallel()
	r := run(t, parse(t, onMesh, "numerics.quality=draft", "arena.half_width=8", "cell.steering=random",
		"bacteria.count=4", "bacteria.distance=7", "bacteria.jump=0.01"))
	if r.Time != 300 || !(r.BudgetError < 1e-9) {
		t.Errorf("%+v", r)
	}
}

// The solvers share every random draw, so noisy receptors steer their cells along nearly the same
// paths, until one different turn parts them. The mesh-hunts benchmark compares whole hunts.
func TestSolversSteerAlike(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs = 8
	var apart, travelled float64
	for seed := range runs {
		sc := parse(t, "cycles=15", "numerics.quality=draft", "bacteria.distance=5", "arena.half_width=12", fmt.Sprint("seed=", seed+1))
		conformal := run(t, sc)
		sc.Numerics.Solver = "voronoi"
		apart += distance(conformal.Cell, run(t, sc).Cell) / runs
		travelled += distance(conformal.Cell, amoeba.Point{}) / runs
	}
	if !(apart < 0.1*travelled) {
		t.Errorf("the cells end %.2f apart after travelling %.2f", apart, travelled)
	}
}

func TestShortcutsAsPrinted(t *testing.T) {
	settings := []string{onMesh, "numerics.quality=draft", "arena.half_width=5", "cycles=2", "cell.steering=fixed", "bacteria.jump=0"}
	both := func(positions string) (exact, printed amoeba.Result) {
		sc := parse(t, append(settings, "bacteria.positions="+positions)...)
		sc.Cell.Reach = 0
		exact = run(t, sc)
		sc.Cell.Reach, sc.Numerics.AsPrinted = amoeba.DefaultScenario().Cell.Reach, true
		return exact, run(t, sc)
	}
	exact, printed := both("[[0,2]]")
	if !(printed.BudgetError >= 1e-3) {
		t.Errorf("averaging lost only %v of the folate", printed.BudgetError)
	}
	if miss := distance(exact.Bacteria[0], printed.Bacteria[0]); !(miss >= 1e-4) || !(miss <= 0.1) {
		t.Errorf("the series moved the bacterium by %v", miss)
	}
	// The boundary tiles reach halfway to the first layer, which is 0.3 out.
	exact, printed = both("[[1.14,0],[-1.16,0]]")
	if exact.Caught != 0 || printed.Caught == 0 {
		t.Errorf("caught %d, and as printed %d", exact.Caught, printed.Caught)
	}
	sc := parse(t, append(settings, "numerics.as_printed=true", "bacteria.positions=[[1.14,0],[-1.16,0]]")...)
	if events := start(t, sc).Events(); len(events) != 1 || events[0].Bacterium != 0 {
		t.Errorf("at time 0: %+v", events)
	}
}

func TestVoronoiTellsItsCostUpFront(t *testing.T) {
	for _, setting := range []string{"signal.diffusion=1e5", "numerics.spacing=0.001", "numerics.spacing=1e-300", "arena.half_width=1e4"} {
		_, err := amoeba.ParseScenario("", nil, onMesh, setting)
		if !errors.As(err, new(amoeba.Faults)) || !strings.Contains(err.Error(), "would take") || !strings.Contains(err.Error(), `"conformal"`) {
			t.Errorf("%s: %v", setting, err)
		}
	}
	slow := start(t, parse(t, onMesh, "signal.diffusion=200")).Warnings()
	if len(slow) != 1 || !strings.Contains(slow[0], "minutes") || !strings.Contains(slow[0], `"conformal"`) {
		t.Errorf("warnings: %q", slow)
	}
	if usual := start(t, parse(t, onMesh)).Warnings(); len(usual) > 0 {
		t.Errorf("warnings at the defaults: %q", usual)
	}
}
