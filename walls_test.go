package amoeba_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

func TestTheDishHuntMatchesFreeFEM(t *testing.T) {
	c := reference.Dish()
	for _, quality := range qualities[:2] {
		c.Scenario.Numerics.Quality = quality
		r := run(t, c.Scenario)
		if t.Logf("%s: %.2f%%", quality, 100*c.Error(r.Bound)); !(c.Error(r.Bound) < 0.01 && distance(r.Bacteria[0], c.End) < 0.005 && r.BudgetError < 1e-9) {
			t.Errorf("%s: %+v", quality, r)
		}
	}
}

func TestTheGridSolverPassesTheOpenCases(t *testing.T) {
	testenv.RequireTime(t)
	for _, c := range slices.Concat(reference.Cases(), reference.Distant()) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			c.Scenario.Numerics.Solver = scenario.SolverGrid
			r := run(t, c.Scenario)
			if t.Logf("%.2f%%", 100*c.Error(r.Bound)); !(c.Error(r.Bound) < 0.02 && distance(r.Bacteria[0], c.End) < 2e-3 && r.BudgetError < 1e-9) {
				t.Errorf("%+v", r)
			}
		})
	}
}

// The same draws steer both hunts, so turns, noise and jumps must mean the same in both solvers.
func TestBothFlowsGiveTheSameHunt(t *testing.T) {
	sc := parse(t, "cycles=5", "bacteria.distance=3.5", "bacteria.angle=130", "bacteria.rheotaxis=with", "cell.heading=20", "cell.position=[2,-1]", draft)
	want := run(t, sc)
	sc.Numerics.Solver = scenario.SolverGrid
	got := run(t, sc)
	if !(distance(got.Cell, want.Cell) < 1e-3 && math.Abs(got.Heading-want.Heading) < 0.01 && distance(got.Bacteria[0], want.Bacteria[0]) < 5e-3 &&
		(reference.Case{Bound: want.Bound}).Error(got.Bound) < 0.02) {
		t.Errorf("%+v, want %+v", got, want)
	}
}

func TestMovingAScenarioMovesItsResult(t *testing.T) {
	here := run(t, parse(t, "cycles=6", "bacteria.distance=4", "arena.half_width=900", draft))
	there := run(t, parse(t, "cycles=6", "bacteria.distance=4", "arena.half_width=900", "cell.position=[500,-300]", draft))
	if !(distance(there.Cell, amoeba.Point{here.Cell[0] + 500, here.Cell[1] - 300}) < 1e-9 && (reference.Case{Bound: here.Bound}).Error(there.Bound) < 1e-9) {
		t.Errorf("%+v, from %+v", there, here)
	}
}

func TestAWedgedCellIsStuckAndStaysSo(t *testing.T) {
	sim := finish(t, parse(t, "walls.dish=1.2", "bacteria.count=0", draft))
	resumed, err := amoeba.Restore(sim.Scenario(), sim.Checkpoint())
	if r := sim.Result(); r.Outcome != amoeba.Stuck || !(r.Time < 0.2) || err != nil || !resumed.Done() || !reflect.DeepEqual(resumed.Result(), r) {
		t.Errorf("%+v; %v", r, err)
	}
}

func TestNothingReachesThroughAThinWall(t *testing.T) {
	r := run(t, unshaken(t, "cycles=2", "cell.amplitude=0", "cell.reach=0.5", "bacteria.positions=[[1.3,0]]", "signal.probes=[[1.6,0.5]]", draft,
		"walls.dish=4", "walls.obstacles=[[[1.1,-2],[1.105,-2],[1.105,2],[1.1,2]]]", "signal.diffusion=0.1"))
	if r.Caught > 0 || !(r.Bound[0] < 1e-3*r.Probes[0]) {
		t.Errorf("%+v", r)
	}
}

// drawCrowdedRoom has two cells, a pillar and a triangle in a small enclosure, and fast or jumping bacteria.
func drawCrowdedRoom(rng *rand.Rand) amoeba.Scenario {
	place := func() string { return fmt.Sprintf("[%.3f, %.3f]", 7*rng.Float64()-3.5, 5*rng.Float64()-2.5) }
	for {
		sc, err := amoeba.ParseScenario("", nil, "cycles=2", draft, fmt.Sprint("seed=", rng.IntN(1000)), "cell.steering=random", "cell.reach=0.02",
			[]string{"walls.dish=4.4", "walls.outline=[[-4,-3],[4,-3],[4.5,1],[3,3.2],[-4,3]]"}[rng.IntN(2)],
			"cell.position="+place(), "cell.others=[{position="+place()+"}]", "bacteria.count=12", "bacteria.region=[[-3,-2.5],[3,2.5]]",
			fmt.Sprintf("walls.pillars=[{position=%s, radius=%.2f}]", place(), 0.2+rng.Float64()), "walls.obstacles=[["+place()+","+place()+","+place()+"]]",
			[]string{"bacteria.jump=0.7", "bacteria.motility=run-and-tumble"}[rng.IntN(2)])
		if err == nil {
			sc.Bacteria.Speed = map[bool]float64{true: 8, false: sc.Bacteria.Speed}[sc.Bacteria.Motility == scenario.MotilityRunAndTumble]
			return sc
		}
	}
}

// inFluid counts crossings of the walls' outlines, which shares nothing with how the engine keeps things out.
func inFluid(sim *amoeba.Simulation, p amoeba.Point) (inside bool) {
	for _, wall := range sim.Walls() {
		inside = inside != encloses(wall, p)
	}
	return inside
}

func TestNothingEntersAWallOrACellInRandomGeometries(t *testing.T) {
	hunts := *randomHunts / 40
	if testing.Short() {
		hunts = 1
	}
	for seed := range hunts {
		sc := drawCrowdedRoom(rand.New(rand.NewPCG(uint64(seed), 2)))
		var checkpoint []byte
		sim := finish(t, sc, amoeba.ObserverFunc(func(sim *amoeba.Simulation) error {
			if sim.Time() < 1.3 {
				checkpoint = sim.Checkpoint()
			}
			cells := sim.Cells(nil)
			outlines := [2][]amoeba.Point{cells[0].Outline(90), cells[1].Outline(90)}
			for k, outline := range outlines {
				if slices.ContainsFunc(outline, func(p amoeba.Point) bool { return !inFluid(sim, p) || encloses(outlines[1-k], p) }) {
					return fmt.Errorf("cell %d has entered something", k)
				}
			}
			for _, b := range sim.Bacteria(nil) {
				// The outlines are chords within 0.002 of the walls.
				nearFluid := slices.ContainsFunc([]amoeba.Point{{}, {0.003, 0}, {-0.003, 0}, {0, 0.003}, {0, -0.003}}, func(by amoeba.Point) bool {
					return inFluid(sim, amoeba.Point{b.Position[0] + by[0], b.Position[1] + by[1]})
				})
				if !nearFluid || encloses(outlines[0], b.Position) || encloses(outlines[1], b.Position) {
					return fmt.Errorf("bacterium %+v has entered something", b)
				}
			}
			return checkInvariants(sim)
		}))
		resumed, err := amoeba.Restore(sc, checkpoint)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := resumed.Run(t.Context())
		gotText, _ := json.Marshal(got)
		if wantText, _ := json.Marshal(sim.Result()); string(gotText) != string(wantText) {
			t.Errorf("seed %d resumes to\n%s, not\n%s", seed, gotText, wantText)
		}
	}
}

// One step moves the membrane farther than this pillar is wide.
func TestACellDoesNotSwallowASmallPillar(t *testing.T) {
	pillar := amoeba.Point{1.54579, 1.07533}
	finish(t, unshaken(t, "cycles=3", "walls.dish=4.904759107019637", "walls.gap=0.02", "cell.amplitude=0.4", "bacteria.positions=[[0,3]]", draft,
		"walls.pillars=[{position=[2.11091,0.0331072],radius=0.2},{position=[1.54579,1.07533],radius=0.05},{position=[1.56647,-1.36398],radius=0.2}]"),
		amoeba.ObserverFunc(func(s *amoeba.Simulation) error {
			if encloses(s.Outline(128), pillar) {
				return fmt.Errorf("the pillar at %v is in the cell", pillar)
			}
			return nil
		}))
}

func TestAChannelsEndsAreClosed(t *testing.T) {
	settings := []string{"walls.channel=3", "arena.half_width=12", "signal.diffusion=120", "cycles=3", draft}
	without, with := run(t, unshaken(t, settings...)), run(t, unshaken(t, append(settings, "signal.background=1e-12")...))
	if !((reference.Case{Bound: without.Bound}).Error(with.Bound) < 1e-6) {
		t.Errorf("R is %v, and %v with a trace of background", without.Bound, with.Bound)
	}
}

// The values are FreeFEM's, in millionths of the source's strength, and are good to 0.1%.
func TestFolateGoesRoundAThinWall(t *testing.T) {
	const weak = reference.WeakSource / 1e6
	want := reference.Case{Bound: [4]float64{3924 * weak, 3606 * weak, 850 * weak, 3606 * weak}}
	r := run(t, unshaken(t, "cycles=10", "cell.amplitude=0", "walls.dish=7", "walls.obstacles=[[2.5,-4],[2.6,-4],[2.6,4],[2.5,4]]",
		"bacteria.count=0", fmt.Sprintf("signal.sources=[{position=[4,0],secretion=%g}]", reference.WeakSource)))
	if t.Logf("%.2f%%", 100*want.Error(r.Bound)); !(want.Error(r.Bound) < 0.01) {
		t.Errorf("R = %v, want %v", r.Bound, want.Bound)
	}
}

// The stroke covers and uncovers the pipette. The open-fluid solver shares only the engine with the grid.
// The front site passes through the pipette, where f has no bound, so the others are compared, by their own size.
func TestBothSolversAgreeOnATouchedPipette(t *testing.T) {
	sc := unshaken(t, "cycles=1", "bacteria.count=0", "signal.sources=[{position=[1.6,0],secretion=0.05}]")
	want := run(t, sc).Bound
	sc.Numerics.Solver = scenario.SolverGrid
	if got := run(t, sc).Bound; !(math.Abs(got[1]/want[1]-1) < 0.02 && math.Abs(got[2]/want[2]-1) < 0.02 && math.Abs(got[1]/got[3]-1) < 0.002) {
		t.Errorf("R = %v, want %v", got, want)
	}
}
