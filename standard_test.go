package amoeba_test

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine/converge"
	"github.com/amoeba/amoeba/internal/engine/reference"
)

// middles are the centres of a field's triangles, with their areas and the mean of some values at their corners.
func middles(field amoeba.Field, values []float64, visit func(at amoeba.Point, area, value float64)) {
	for _, t := range field.Triangles {
		a, b, c := field.Points[t[0]], field.Points[t[1]], field.Points[t[2]]
		area := ((b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0])) / 2
		visit(amoeba.Point{(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3}, area, (values[t[0]]+values[t[1]]+values[t[2]])/3)
	}
}

func TestAFieldShowsTheFreePlumeOfADistantBacterium(t *testing.T) {
	for _, cycles := range []int{1, 12} {
		sim := finish(t, unshaken(t, "cell.amplitude=0", "bacteria.distance=20", fmt.Sprint("cycles=", cycles)))
		floor, _, _ := converge.Floors(sim.Scenario())
		field, compared, total := sim.Field(), 0, 0.0
		middles(field, field.Folate, func(at amoeba.Point, area, got float64) {
			if total += area * got; !(area > 0) {
				t.Fatalf("the triangle at %v has area %v", at, area)
			}
			if rho := distance(at, amoeba.Point{20, 0}); rho > 0.25 && rho < 10 {
				if compared++; compared%7 == 0 && !(math.Abs(got-freePlume(rho, float64(cycles))) < 0.02*(got+floor)) {
					t.Fatalf("after %d cycles f(%v) = %v, want %v", cycles, at, got, freePlume(rho, float64(cycles)))
				}
			}
		})
		dissolved := sim.Budget().Dissolved
		if compared < 1000 || !(math.Abs(total/dissolved-1) < 0.01 && math.Abs(floats.Dot(field.Folate, field.Areas)/dissolved-1) < 1e-12) {
			t.Errorf("%d triangles compared; they hold %v of %v", compared, total, dissolved)
		}
	}
}

// Around a resting cell the scent settles to s·K₀(qr)/(2πD·q·K₁(q)), with q = √(decay/D).
func TestAShortLivedScentIsTheBesselFunction(t *testing.T) {
	skipIfShort(t)
	besselK := func(n, x float64) float64 {
		return quad.Fixed(func(u float64) float64 { return math.Exp(-x*math.Cosh(u)) * math.Cosh(n*u) }, 0, 4, 40, nil, 0)
	}
	for _, solver := range []string{"conformal", "grid"} {
		for _, decay := range []float64{10, 50} {
			sim := finish(t, parse(t, "cell.amplitude=0", "bacteria.count=0", "cycles=1", "scent.secretion=1", fmt.Sprint("scent.decay=", decay), "numerics.solver="+solver))
			_, floor, _ := converge.Floors(sim.Scenario())
			field, q, worst := sim.Field(), math.Sqrt(decay), math.Inf(-1)
			middles(field, field.Scent, func(at amoeba.Point, _, got float64) {
				want := besselK(0, q*max(1, distance(at, amoeba.Point{}))) / (2 * math.Pi * q * besselK(1, q))
				worst = max(worst, math.Abs(got-want)/(want+floor))
			})
			if !(worst > 0 && worst < 0.02 && *sim.Result().ScentBudgetError < 1e-9) {
				t.Errorf("%s, decay %v: error %v, budget error %v", solver, decay, worst, *sim.Result().ScentBudgetError)
			}
		}
	}
}

func TestACoveredPipetteIsBlocked(t *testing.T) {
	sim := finish(t, parse(t, "cell.amplitude=0", "bacteria.count=0", "cycles=1", "signal.sources=[{position=[0.5,0]},{position=[3,0],secretion=2,on=0.123,off=0.789}]"))
	if got := sim.Budget().Secreted; !(math.Abs(got-2*0.666) < 1e-12) {
		t.Errorf("%v was secreted", got)
	}
}

func TestSwimmingOverAPipetteIsSymmetricAndConverges(t *testing.T) {
	skipIfShort(t)
	sc := unshaken(t, "bacteria.count=0", "cycles=12", "signal.sources=[{position=[2,0],secretion=0.05}]")
	standard := run(t, sc).Bound
	if !(math.Abs(standard[1]/standard[3]-1) < 1e-6) {
		t.Errorf("R is %v", standard)
	}
	testenv.RequireTime(t)
	sc.Numerics.Quality = "fine"
	truth := reference.Case{Bound: run(t, sc).Bound}
	sc.Numerics.Quality, sc.Numerics.Solver = "standard", "grid"
	for _, bound := range [][4]float64{standard, run(t, sc).Bound} {
		if !(truth.Error(bound) < 0.02) {
			t.Errorf("R is %v, and %v at fine", bound, truth.Bound)
		}
	}
}

func checkPromise(t *testing.T, cases ...string) {
	for _, settings := range cases {
		t.Run(settings, func(t *testing.T) {
			t.Parallel()
			errors, err := converge.Compare(t.Context(), parse(t, strings.Fields(settings)...), "fine")
			if err != nil || !(errors.Largest() < 0.02 && errors.Bound.Error > 0) {
				t.Errorf("%+v, %v", errors, err)
			}
		})
	}
}

func TestStandardAgreesWithFineAtEveryStep(t *testing.T) {
	skipIfShort(t)
	checkPromise(t, "cycles=1 bacteria.distance=1.7 signal.probes=[[2.2,0.3],[-1.6,0]]", "cycles=1 bacteria.distance=2.5 signal.diffusion=300 receptors.binding=2000 receptors.degradation=10")
}

func TestStandardAgreesWithFineInHardCases(t *testing.T) {
	testenv.RequireTime(t)
	checkPromise(t,
		"cycles=5 cell.steering=fixed receptors.noise=0 bacteria.jump=0 signal.diffusion=0.01 bacteria.positions=[[2,0.5]]",
		"cycles=1 bacteria.distance=3 bacteria.count=4 bacteria.motility=run-and-tumble bacteria.speed=30 signal.diffusion=100 arena.half_width=4 arena.edge=reflect",
		"cycles=1 bacteria.distance=2.6 signal.secretion=1e4 receptors.binding=40",
		"cycles=1 bacteria.distance=4 bacteria.motility=run-and-tumble bacteria.speed=30 signal.diffusion=2")
}

func TestWhatCannotBeResolvedIsRefusedWithARemedyThatWorks(t *testing.T) {
	for _, c := range [][]string{
		{"signal.diffusion", "signal.diffusion=0.0011"}, {"scent.diffusion", "scent.secretion=1", "scent.decay=1000", "scent.diffusion=0.1"},
		{"receptors.binding", "receptors.binding=1e4"}, {"receptors.noise", "receptors.noise=3"},
		{"signal.sources", "signal.sources=[{position=[1.02,0]}]"},
	} {
		sc, err := amoeba.ParseScenario("", nil, c[1:]...)
		if err == nil {
			_, err = amoeba.New(sc)
		}
		if err == nil || !strings.Contains(err.Error(), c[0]+" = ") || !strings.Contains(err.Error(), `"draft"`) {
			t.Fatalf("%v: %v", c, err)
		}
		start(t, parse(t, append(c[1:], draft)...))
		if _, allowed, _ := strings.Cut(err.Error(), "Allowed: "); strings.Contains(allowed, " or more") {
			start(t, parse(t, append(c[1:], c[0]+"="+strings.Fields(allowed)[0])...))
		}
	}
}

// A cell told to head at 5° is the one that starts so, though its sites lie elsewhere on the membrane.
func TestARulesHeadingIsTakenAsGiven(t *testing.T) {
	for _, solver := range []string{"conformal", "grid", "voronoi"} {
		settings := []string{"cycles=2", "bacteria.positions=[[2.5,1.5]]", "bacteria.jump=0", "receptors.noise=0", "arena.half_width=7", draft, "numerics.solver=" + solver}
		want := run(t, parse(t, append(settings, "cell.steering=fixed", "cell.heading=5")...))
		sim, err := amoeba.Rules{Steering: func(amoeba.CellSenses) float64 { return 5 }}.New(parse(t, settings...))
		if err != nil {
			t.Fatal(err)
		}
		got, err := sim.Run(t.Context())
		if err != nil || !(math.Abs(got.Heading-5) < 1e-3 && distance(got.Cell, want.Cell) < 1e-4 && got.MeanPCI < 1e-9 && got.BudgetError < 1e-9) {
			t.Errorf("%s: %+v, want %+v; %v", solver, got, want, err)
		}
		if err := (reference.Case{Bound: want.Bound}).Error(got.Bound); !(err < 0.02) {
			t.Errorf("%s: R is %v, want %v", solver, got.Bound, want.Bound)
		}
	}
}

func TestAFieldIsTheSameHoweverLateItIsFirstAskedFor(t *testing.T) {
	var fields []amoeba.Field
	var checkpoints [][]byte
	for _, firstLook := range []int{0, 17, 50} {
		sim, err := amoeba.Rules{Steering: func(c amoeba.CellSenses) float64 { return 360 * c.Random.Float64() }}.New(parse(t, "bacteria.distance=6"))
		for step := 0; step < 50 && err == nil; step++ {
			if step == firstLook {
				sim.Field()
			}
			if sim.Step(); step == 23 {
				err = sim.Drop(amoeba.Point{-5, 4})
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		fields, checkpoints = append(fields, sim.Field()), append(checkpoints, sim.Checkpoint())
		if !reflect.DeepEqual(fields[0], fields[len(fields)-1]) || !bytes.Equal(checkpoints[0], sim.Checkpoint()) {
			t.Errorf("looking first at step %d changes the field or the hunt", firstLook)
		}
	}
}

// At first the layer that receptors drain from a background c is thin, as at a plane. While they are far
// from full, R = c·D/k·(exp(z²)·erfc z − 1 + 2z/√π), with z = k·√(t/D).
func TestTheFirstUptakeFromABackgroundIsThatAtAPlane(t *testing.T) {
	skipIfShort(t)
	const c, d = 1e-3, 0.005
	sim := start(t, unshaken(t, "cell.amplitude=0", "bacteria.count=0", "signal.background=1e-3", "signal.diffusion=0.005", "receptors.degradation=0"))
	sim.Step()
	z := math.Sqrt(sim.Time() / d)
	if got, want := sim.Result().Bound[0], c*d*(math.Exp(z*z)*math.Erfc(z)-1+2*z/math.SqrtPi); !(math.Abs(got/want-1) < 0.02) {
		t.Errorf("R = %v, want %v", got, want)
	}
}
