package amoeba_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine/reference"
)

func unshaken(t *testing.T, settings ...string) amoeba.Scenario {
	t.Helper()
	return parse(t, append([]string{"cell.steering=fixed", "receptors.noise=0", "bacteria.jump=0"}, settings...)...)
}

func TestDistantSourcesMatchTheExactSolution(t *testing.T) {
	skipIfShort(t)
	cases, rng := reference.Distant(), rand.New(rand.NewPCG(1, 2))
	for range 12 { // at the edge of the promised range, where the error is largest
		diffusion, cycles := 0.1*math.Pow(2000, rng.Float64()), int(math.Pow(20, rng.Float64()))
		cases = append(cases, reference.StillCell(math.Sqrt((35+5*rng.Float64())*diffusion*float64(cycles)), diffusion, cycles))
	}
	for _, c := range cases {
		r := run(t, c.Scenario)
		t.Logf("%s: error %.2f%%", c.Name, 100*c.Error(r.Bound))
		if !(c.Error(r.Bound) < 0.02 && r.BudgetError < 1e-9) {
			t.Errorf("%s: error %.2f%%, budget error %v", c.Name, 100*c.Error(r.Bound), r.BudgetError)
		}
	}
}

// Far from the cell and long after the start, the error is that of the wide fluxes alone.
func TestTheEdgeOfAPlumeConvergesFasterThanFourthOrder(t *testing.T) {
	c := reference.StillCell(35, 1, 30)
	standard := c.Error(run(t, c.Scenario).Bound)
	c.Scenario.Numerics.Quality = "draft"
	if order := math.Log2(c.Error(run(t, c.Scenario).Bound) / standard); !(order > 4) {
		t.Errorf("order %.2f", order)
	}
}

func TestASwimmersFaintSignalsAgreeBetweenQualities(t *testing.T) {
	skipIfShort(t)
	for _, settings := range [][]string{
		{"bacteria.distance=24", "signal.secretion=100", "cycles=15"}, {"signal.secretion=1000", "cycles=3"},
		{"bacteria.count=200", "cycles=3"}, {"signal.diffusion=0.1", "cycles=25"},
		{"bacteria.distance=6.3", "bacteria.angle=90", "cycles=1"}, {"signal.diffusion=0.2", "bacteria.angle=120", "cycles=20"},
	} {
		sc := unshaken(t, settings...)
		standard := run(t, sc)
		sc.Numerics.Quality = "fine"
		if err := (reference.Case{Bound: run(t, sc).Bound}).Error(standard.Bound); !(err < 0.02) {
			t.Errorf("%v: they differ by %.2f%%", settings, 100*err)
		}
	}
}

func TestTheArenaDoesNotShapeTheFluid(t *testing.T) {
	in := func(halfWidth int) amoeba.Result {
		return run(t, unshaken(t, "bacteria.distance=70", "signal.diffusion=30", "cycles=6", draft, fmt.Sprint("arena.half_width=", halfWidth)))
	}
	if narrow, wide := in(100), in(200); !reflect.DeepEqual(narrow, wide) || narrow.Bound[0] == 0 {
		t.Errorf("%+v and %+v", narrow, wide)
	}
}

// With linear uptake k, f settles to 2D/(D + k)·|g|·cos φ about its mean, and R to k/γ times f.
func TestASteadyGradientSettlesAsTheFormulaSays(t *testing.T) {
	const d, g, gamma = 5.0, 1e-7, 2.0
	for _, k := range []float64{1e-6, 5} {
		r := run(t, unshaken(t, "cell.amplitude=0", "bacteria.count=0", "cycles=40", "signal.diffusion=5", "signal.background=1e-5",
			"signal.gradient=[0,1e-7]", "receptors.degradation=2", fmt.Sprint("receptors.binding=", k), "cell.heading=20", draft))
		if got, want := (r.Bound[1]-r.Bound[3])/2, k/gamma*2*d/(d+k)*g; !(math.Abs(got/want-1) < 0.005 && r.BudgetError < 1e-9) {
			t.Errorf("k = %v: %v, want %v; budget error %v", k, got, want, r.BudgetError)
		}
	}
}

// A swimmer leaves the gradient behind it as it found it, however far it has gone.
func TestAGradientStaysInTheLab(t *testing.T) {
	sim := finish(t, parse(t, "cell.steering=fixed", "bacteria.count=0", "cycles=40", "receptors.binding=0", "signal.background=1",
		"signal.gradient=[0.02,0.01]", "cell.heading=30", draft))
	field, compared := sim.Field(), 0
	for k, p := range field.Points {
		if d := distance(p, sim.Cell().Position); d > 15 && d < 30 {
			if compared++; !(math.Abs(field.Folate[k]-(1+0.02*p[0]+0.01*p[1])) < 0.005) {
				t.Fatalf("f(%v) = %v", p, field.Folate[k])
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d points compared", compared)
	}
}

// freePlume is a unit source's folate far from the cell, ∫ exp(−ρ²/4Dτ)/(4πDτ) dτ, at D = 1.
func freePlume(rho, time float64) float64 {
	return quad.Fixed(func(logTime float64) float64 { return math.Exp(-rho*rho/4/math.Exp(logTime)) / (4 * math.Pi) }, -12, math.Log(time), 100, nil, 0)
}

func TestProbesMatchTheFreePlume(t *testing.T) {
	const cycles = 3
	sc := unshaken(t, "cell.amplitude=0", "bacteria.distance=24", fmt.Sprint("cycles=", cycles), "signal.probes=[[24.2,0],[27,1],[34.9,0],[24,-10],[14,0]]")
	for k, got := range run(t, sc).Probes {
		want := freePlume(distance(sc.Signal.Probes[k], amoeba.Point{24, 0}), cycles)
		if !(math.Abs(got/want-1) < 0.02) {
			t.Errorf("at %v: %v, want %v", sc.Signal.Probes[k], got, want)
		}
	}
}

// The grid solver shares nothing with the open fluid's.
func TestProbesInTheCellsShadowMatchTheGridSolver(t *testing.T) {
	skipIfShort(t)
	sc := unshaken(t, "bacteria.count=0", "cycles=3", "signal.sources=[{position=[2.5,0],secretion=1}]", "signal.probes=[[-6.5,0],[-5,0],[-3,1],[-2,6]]")
	got := run(t, sc).Probes
	sc.Numerics.Solver = "grid"
	for k, want := range run(t, sc).Probes {
		if !(math.Abs(got[k]/want-1) < 0.02) {
			t.Errorf("at %v: %v, want %v", sc.Signal.Probes[k], got[k], want)
		}
	}
}

func TestAHuntResumesAndReplaysWhileItsGridGrows(t *testing.T) {
	sim := start(t, parse(t, "cycles=4", "arena.half_width=900", "signal.background=0.5", "signal.gradient=[1e-4,0]", "signal.probes=[[9,1]]", draft))
	for range 27 {
		sim.Step()
	}
	if err := sim.Drop(amoeba.Point{800, -30}); err != nil {
		t.Fatal(err)
	}
	sim.Step()
	resumed, err := amoeba.Restore(sim.Scenario(), sim.Checkpoint())
	if err != nil {
		t.Fatal(err)
	}
	want := run(t, sim.Scenario())
	for _, s := range []*amoeba.Simulation{sim, resumed} {
		if got, err := s.Run(t.Context()); err != nil || !reflect.DeepEqual(got, want) || !(got.BudgetError < 1e-9) {
			t.Errorf("%+v, want %+v; %v", got, want, err)
		}
	}
}

// Such binding once made spikes on the membrane, which grew without bound beside the stroke's cusp.
func TestInstantBindingStaysBounded(t *testing.T) {
	finish(t, parse(t, "seed=3791291484238051935", "cycles=4", "cell.amplitude=0.55589", "cell.polarization_time=4e-5", "cell.reach=0", "cell.steering=random",
		"signal.diffusion=66.6", "receptors.binding=1e9", "receptors.degradation=0.009", "bacteria.distance=2", draft),
		amoeba.ObserverFunc(func(s *amoeba.Simulation) error {
			if b := s.Budget(); !(b.Dissolved >= 0 && b.Dissolved <= b.Secreted && b.Imbalance() < 1e-9) {
				return fmt.Errorf("%+v", b)
			}
			return nil
		}))
}
