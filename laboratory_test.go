package amoeba_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/numerics/stats"
)

const (
	tumbling = "bacteria.motility=run-and-tumble"
	draft    = "numerics.quality=draft"
	still    = "cell.amplitude=0"
)

// The twin's numbers are worked by hand. A unit of concentration is 6022.14076/10 molecules in a µm³,
// or 1 µM, and a unit of folate is 6022.14076 × 10 × 5 molecules.
func TestAScenarioInUnitsAgreesWithItsTwin(t *testing.T) {
	common := []string{draft, tumbling, "bacteria.chemotaxis=away", "bacteria.senses=scent", "arena.edge=reflect"}
	inUnits := parse(t, append(common, "cycles=0.05 h", "signal.diffusion=20 um^2/s", "signal.secretion=10036.9012666667 molecules/s",
		"scent.secretion=5018.45063333333/s", "scent.diffusion=5 µm²/s", "scent.decay=0.5/min", "receptors.binding=1e5 /(M s)", "receptors.noise=0.2 min^-0.5",
		"cell.reach=2 µm", "cell.heading=0.5 rad", `bacteria.positions=[["40 um", "0.03 mm"]]`, "bacteria.speed=1 um/s", "bacteria.run_time=3 s",
		"bacteria.rotational_diffusion=0.035 rad^2/s", "bacteria.gain=660 s", "bacteria.dissociation=100 nM", "bacteria.memory=6 s",
		`signal.sources=[{position=["-50 um", 0], off="90 s"}]`,
		"scales.radius=10 um", "scales.period=1 min", "scales.receptor_density=6022.14076 /um^2", "scales.depth=5 um")...)
	twin := parse(t, append(common, "cycles=3", "signal.diffusion=12", "signal.secretion=2",
		"scent.secretion=1", "scent.diffusion=3", "scent.decay=0.5", "receptors.binding=6", "receptors.noise=0.2",
		"cell.reach=0.2", fmt.Sprint("cell.heading=", 90/math.Pi), "bacteria.positions=[[4, 3]]", "bacteria.speed=6", "bacteria.run_time=0.05",
		"bacteria.rotational_diffusion=2.1", "bacteria.gain=11", "bacteria.dissociation=0.1", "bacteria.memory=0.1",
		"signal.sources=[{position=[-5, 0], off=1.5}]")...)
	a, b := run(t, inUnits), run(t, twin)
	if a.Time != 3 || !(distance(a.Cell, b.Cell)+distance(a.Bacteria[0], b.Bacteria[0])+math.Abs(a.Bound[1]/b.Bound[1]-1) < 1e-9) {
		t.Errorf("%+v and %+v", a, b)
	}
}

func TestBothBudgetsClose(t *testing.T) {
	skipIfShort(t)
	for _, solver := range []string{"conformal", "voronoi"} {
		sim := finish(t, parse(t, draft, tumbling, "numerics.solver="+solver, "cycles=6", "arena.half_width=4", "arena.edge=reflect",
			"bacteria.speed=20", "bacteria.count=30", "bacteria.region=[[-4,-4],[4,4]]", "scent.secretion=3", "scent.decay=0.7",
			"signal.sources=[{position=[3,3], secretion=2, on=0.33, off=2.01}]"), amoeba.ObserverFunc(checkInvariants))
		r := sim.Result()
		scent, _ := sim.ScentBudget()
		if !(r.BudgetError < 1e-9 && *r.ScentBudgetError < 1e-9) || r.Escaped > 0 || r.Caught == 0 {
			t.Errorf("%s: %+v", solver, r)
		}
		if want := 3 / 0.7 * -math.Expm1(-0.7*r.Time); !(math.Abs(scent.Dissolved/want-1) <= 1e-9) {
			t.Errorf("%s: %v of scent at time %v, want %v", solver, scent.Dissolved, r.Time, want)
		}
	}
}

// Around a resting cell the steady scent is s·K₀(r/ℓ) / (2πD·K₁(1/ℓ)/ℓ), with ℓ² = D/k. Here ℓ = 1.
func TestScentSettlesToItsBesselProfile(t *testing.T) {
	skipIfShort(t)
	besselK := func(order, x float64) (sum float64) {
		for u := 0.005; u < 8; u += 0.01 {
			sum += 0.01 * math.Exp(-x*math.Cosh(u)) * math.Cosh(order*u)
		}
		return sum
	}
	for _, solver := range []string{"conformal", "voronoi"} {
		field := finish(t, parse(t, still, "numerics.solver="+solver, "cycles=7", "arena.half_width=6", "bacteria.count=0", "scent.secretion=2", "scent.decay=1")).Field()
		for k, p := range field.Points {
			r := math.Hypot(p[0], p[1])
			if want := 2 * besselK(0, r) / (2 * math.Pi * besselK(1, 1)); !(r >= 3) && !(math.Abs(field.Scent[k]/want-1) <= 0.03) {
				t.Fatalf("%s: %v at r = %v, want %v", solver, field.Scent[k], r, want)
			}
		}
	}
}

// Swimmers that never tumble and start at distance d hit a resting cell with probability asin(1/d)/π.
// Each crosses the cell's width many times over in one step.
func TestFastBacteriaCannotTunnel(t *testing.T) {
	const count = 6000
	r := run(t, parse(t, draft, still, tumbling, "cycles=1", "cell.reach=0", "bacteria.speed=900", "bacteria.run_time=1e9",
		"bacteria.distance=2", "arena.half_width=3", fmt.Sprint("bacteria.count=", count)))
	if want := count / 6.0; !(math.Abs(float64(r.Caught)-want) <= 3*math.Sqrt(want*5/6)) || r.Caught+r.Escaped != count {
		t.Errorf("%d caught and %d escaped, want %v caught", r.Caught, r.Escaped, want)
	}
}

// In one step a straight swimmer lays a trail of 7 radii, which must hold s/v on each radius.
func TestAFastBacteriumLeavesAnEvenTrail(t *testing.T) {
	sim := start(t, parse(t, still, tumbling, "numerics.solver=voronoi", "signal.diffusion=1e-6", "arena.half_width=17",
		"bacteria.speed=140", "bacteria.run_time=1e9", "bacteria.positions=[[9,9]]"))
	sim.Step()
	end, field := sim.Bacteria(nil)[0].Position, sim.Field()
	var radii [7]float64
	for k, p := range field.Points {
		if along := ((p[0]-9)*(end[0]-9) + (p[1]-9)*(end[1]-9)) / 7; along >= 0 && along < 7 {
			radii[int(along)] += field.Folate[k] * field.Areas[k]
		}
	}
	for _, amount := range radii[:6] {
		if !(math.Abs(amount*140-1) <= 0.25) {
			t.Fatalf("each radius of the trail holds %v", radii)
		}
	}
}

// The polarization time cuts the steps differently, which must not change a path in still fluid.
func TestRunsDoNotDependOnTheStep(t *testing.T) {
	end := func(p string) amoeba.Point {
		return run(t, parse(t, draft, still, tumbling, "cycles=2", "bacteria.speed=9", "bacteria.rotational_diffusion=1", "cell.polarization_time="+p)).Bacteria[0]
	}
	if a, b := end("0.1"), end("0.237"); !(distance(a, b) <= 1e-9) || !(distance(a, amoeba.Point{10, 0}) >= 0.1) {
		t.Errorf("%v and %v", a, b)
	}
}

func TestBacteriaFollowTheChemicalThatTheySense(t *testing.T) {
	skipIfShort(t)
	for _, solver := range []string{"conformal", "voronoi"} {
		meanX := func(settings ...string) stats.Mean {
			var x stats.Mean
			// Folate comes from the far right, and scent from the cell on their left.
			for _, p := range run(t, parse(t, append(settings, draft, still, tumbling, "numerics.solver="+solver, "cycles=3", "arena.half_width=9", "arena.edge=reflect",
				"bacteria.count=300", "bacteria.region=[[4,0],[4,0]]", "bacteria.speed=3", "bacteria.run_time=0.1", "bacteria.memory=0.1",
				"bacteria.gain=30", "signal.secretion=0", "signal.diffusion=5", "signal.sources=[{position=[8,0], secretion=20}]",
				"scent.secretion=20", "scent.diffusion=5")...)).Bacteria {
				x.Add(p[0] - 4)
			}
			return x
		}
		for chemical, sign := range map[string]float64{"folate": 1, "scent": -1} {
			toward, away := meanX("bacteria.senses="+chemical, "bacteria.chemotaxis=toward"), meanX("bacteria.senses="+chemical, "bacteria.chemotaxis=away")
			if !(sign*(toward.Value-away.Value) >= 5*math.Hypot(toward.StandardError(), away.StandardError())) {
				t.Errorf("%s, %s: moved %v toward and %v away", solver, chemical, toward.Value, away.Value)
			}
		}
	}
}

func TestSourcesAndTheChemotacticIndex(t *testing.T) {
	sim := finish(t, parse(t, draft, "cycles=3", "bacteria.count=0", "cell.steering=fixed", "cell.heading=60", "arena.half_width=1e4",
		"signal.sources=[{position=[9000,0], secretion=2, on=0.33, off=2.01}, {position=[0,5], on=3}, {position=[-9000,0], secretion=0, on=1, off=2}]"))
	if r := sim.Result(); !(math.Abs(sim.Budget().Secreted-2*1.68) <= 1e-12) || !(math.Abs(*r.ChemotacticIndex-0.5) <= 1e-4) {
		t.Errorf("secreted %v, with an index of %v", sim.Budget().Secreted, *r.ChemotacticIndex)
	}
	// Strokes stop counting at the source, so swimming straight past it leaves the index at 1.
	if r := run(t, parse(t, draft, "cycles=20", "bacteria.count=0", "cell.steering=fixed", "signal.sources=[{position=[2,0]}]")); *r.ChemotacticIndex != 1 || !(r.BudgetError < 1e-9) {
		t.Errorf("%+v", r)
	}
}

func TestRandomStartsAreUniformAndOutOfReach(t *testing.T) {
	starts := parse(t, "bacteria.count=20000", "bacteria.region=[[4,2],[0,-2]]", "cell.reach=1").Starts()
	var x stats.Mean
	for _, p := range starts {
		if x.Add(p[0]); !(math.Hypot(p[0], p[1]) > 2) || !(p[0] <= 4) || !(math.Abs(p[1]) <= 2) {
			t.Fatalf("a start at %v", p)
		}
	}
	// The centroid of the square less a half disc of radius 2.
	if want := (32 - 16.0/3) / (16 - 2*math.Pi); !(math.Abs(x.Value-want) <= 3*x.StandardError()) {
		t.Errorf("mean x %v, want %v", x.Value, want)
	}
}
