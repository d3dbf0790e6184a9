package figure

import (
	"math"
	"math/cmplx"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func recordedHunt(t *testing.T, observe engine.ObserverFunc, sets ...string) *record.Recording {
	t.Helper()
	sc, err := scenario.Parse("", nil, append([]string{"numerics.quality=draft", "cycles=2", "cell.steering=fixed", "cell.heading=40"}, sets...)...)
	succeed(t, err)
	dir := filepath.Join(t.TempDir(), "run")
	run, err := record.Open(record.Request{Dir: dir, Scenario: &sc})
	succeed(t, err)
	_, err = run.Complete(t.Context(), observe)
	succeed(t, err)
	succeed(t, run.Close())
	r, err := record.Load(dir)
	succeed(t, err)
	return r
}

// drawnAtCatches has the outlines that a run's first figure draws at catches.
func drawnAtCatches(t *testing.T, r *record.Recording) (outlines [][]plane.Point) {
	t.Helper()
	figures, err := ModelUnits().Run(t.Context(), r, r.End())
	succeed(t, err)
	for _, layer := range figures[0].Panels[0].Layers {
		if g, ok := layer.(chart.Polygon); ok && strings.Contains(g.Name, "catch") {
			outlines = append(outlines, g.Points)
		} else if l, ok := layer.(chart.Lines); ok && strings.Contains(l.Name, "catch") {
			outlines = append(outlines, l.Paths[0][:len(l.Paths[0])-1])
		}
	}
	return outlines
}

func TestShapeAtACatchIsTheCellsOwn(t *testing.T) {
	const near = "bacteria.positions=[[0.92, 0.77]]"
	for name, sets := range map[string][]string{
		"stroking":          {near},
		"before the end":    {"bacteria.positions=[[0.92, 0.77], [0, -5]]"},
		"by the tail":       {"bacteria.positions=[[-0.95, -0.8]]", "cell.amplitude=0.35"},
		"living":            {"bacteria.positions=[[0.9, 0.76], [0, -5]]", "cell.model=living"},
		"the second of two": {near, "cell.position=[-4, 0]", "cell.others=[{position = [0, 0], heading = 40}]", "walls.dish=7"},
	} {
		t.Run(name, func(t *testing.T) {
			var want []plane.Point
			r := recordedHunt(t, func(sim *engine.Simulation) error {
				if want == nil && len(sim.Events()) > 0 {
					cell := sim.Cells(nil)[sim.Events()[0].Cell]
					if want = cell.Outline(128); !(math.Abs(sim.Events()[0].Time-sim.Time()) <= 1e-9) {
						t.Errorf("the catch at %g is within a step", sim.Events()[0].Time)
					}
					if m, living := cell.Membrane(record.MembranePoints); living {
						want = m.Points
					}
				}
				return nil
			}, append(sets, "bacteria.jump=0", "cell.reach=0.17")...)
			drawn := drawnAtCatches(t, r)
			if len(drawn) != 1 || len(drawn[0]) != len(want) || r.Events[0].Time == math.Floor(r.Events[0].Time) {
				t.Fatalf("%d shapes for the events %v", len(drawn), r.Events)
			}
			for k, p := range drawn[0] {
				if gap := cmplx.Abs(plane.Complex(p) - plane.Complex(want[k])); !(gap <= 1e-6) {
					t.Fatalf("point %d is %g from the membrane's", k, gap)
				}
			}
		})
	}
}

// A bacterium that makes many tiny jumps is caught just as it comes within reach.
func TestShapeAtACatchWithinAStep(t *testing.T) {
	r := recordedHunt(t, func(*engine.Simulation) error { return nil }, "bacteria.positions=[[-0.92, -0.77]]", "bacteria.jump=1e-6", "bacteria.jump_interval=0.001")
	drawn := drawnAtCatches(t, r)
	if len(drawn) != 1 || !(r.End()-r.Events[0].Time >= 0.002) {
		t.Fatalf("%d shapes for the events %v, in a hunt that ends at %g", len(drawn), r.Events, r.End())
	}
	if _, gap := record.Nearest(drawn[0], r.Events[0].Position); !(math.Abs(gap-r.Scenario.Cell.Reach) <= 0.01) {
		t.Errorf("the bacterium is %g from the shape, whose reach is %g", gap, r.Scenario.Cell.Reach)
	}
}

func TestShapeInARunOfFormat1(t *testing.T) {
	r, err := record.Load("../../promise/testdata/formats/1/run")
	succeed(t, err)
	first, err := Gather(t.Context(), r, 0)
	succeed(t, err)
	drawn := drawnAtCatches(t, r)
	if len(drawn) != 1 || !slices.EqualFunc(drawn[0], first[0].Cells[0].Outline, func(a, b plane.Point) bool { return math.Hypot(a[0]-b[0], a[1]-b[1]) < 1e-9 }) {
		t.Errorf("got %v, want the stored outline", drawn)
	}
}

func TestStirredFlowIsResolvedBetweenNodes(t *testing.T) {
	for _, walls := range []string{"walls.obstacles=[]", "walls.obstacles=[[[3.25, -1], [3.3, -1], [3.3, 3], [3.25, 3]]]", "walls.dish=3.8"} {
		sc, err := scenario.Parse("", nil, "numerics.quality=draft", "bacteria.positions=[[3, 1], [-2, -3]]", "bacteria.motility=run-and-tumble",
			"bacteria.speed=1", "bacteria.run_time=1", "bacteria.dipole=3", "bacteria.size=0.2", walls)
		succeed(t, err)
		sim, err := engine.New(sc)
		succeed(t, err)
		sim.Step()
		fine := resolveDipoles(sc, record.TakeSnapshot(sim), Around(plane.Point{}, 4))
		var worst, fastest float64
		for k, p := range fine.Points {
			if _, distance := record.Nearest([]plane.Point{fine.Bacteria[0].Position, fine.Bacteria[1].Position}, p); distance < 1 {
				want := plane.Complex(sim.Velocity(p))
				worst, fastest = max(worst, cmplx.Abs(plane.Complex(fine.Velocity[k])-want)), max(fastest, cmplx.Abs(want))
			}
		}
		if t.Logf("error %.2g of the peak", worst/fastest); !(worst < 0.02*fastest) {
			t.Errorf("with %s the error is %g, where the flow reaches %g", walls, worst, fastest)
		}
	}
}
