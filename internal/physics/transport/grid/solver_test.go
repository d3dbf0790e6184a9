package grid

import (
	"bytes"
	"math"
	"math/cmplx"
	"testing"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

func TestAnEvenFieldStaysEven(t *testing.T) {
	strong := stroke.Stroke{Amplitude: 0.5, PolarizationTime: 0.1}
	b := newBench(t, Spec{Diffusion: 1, Refinement: 1, Background: transport.Background{Level: 3}}, newSwimming(strong), receptor.Kinetics{})
	b.run(70)
	b.audit()
	field := b.Field()
	for k, f := range field.Folate {
		if !(math.Abs(f-3) <= 1e-9) {
			t.Fatalf("f(%v) = %g", field.Points[k], f)
		}
	}
}

func TestResumingGivesTheSameBytes(t *testing.T) {
	start := func(refinement int) *bench {
		spec := Spec{Diffusion: 30, Refinement: refinement, Background: transport.Background{Level: 1, Gradient: 0.001}}
		return newBench(t, spec, newSwimming(paperStroke()), receptor.Kinetics{Binding: 1, Unbinding: 0.1}, 2+1i)
	}
	for pause, refinement := range map[int]int{0: 1, 3: 2, 20: 2, 27: 1} {
		whole, resumed := start(refinement), start(refinement)
		whole.run(pause)
		resumed.run(pause)
		resumed.Solver = start(refinement).Solver
		resumed.motion, resumed.mesher.motion = resumed.mover, resumed.mover
		saved := persist.Write(nil, whole.Persist)
		if persist.Read(saved[:len(saved)/2], resumed.Persist) == nil {
			t.Error("half of a checkpoint was read")
		}
		if err := persist.Read(saved, resumed.Persist); err != nil {
			t.Fatal(err)
		}
		whole.Field()
		whole.at(3) // Looking changes nothing.
		whole.run(25)
		resumed.run(25)
		if !bytes.Equal(persist.Write(nil, whole.Persist), persist.Write(nil, resumed.Persist)) {
			t.Errorf("a pause after %d steps changes the result", pause)
		}
	}
}

// full takes nothing, although it asks.
type full struct{ linear }

func (full) Absorb(_ float64, uptake []float64) { clear(uptake) }

func TestWhatIsRefusedGoesBack(t *testing.T) {
	b := newBench(t, Spec{Diffusion: 1, Refinement: 1}, resting{0}, receptor.Kinetics{}, 2)
	b.membranes[0] = full{1}
	b.cycles(1)
	if !(math.Abs(b.Dissolved()-1) <= 1e-12) {
		t.Errorf("%g is left of 1", b.Dissolved())
	}
}

func TestACrowdIsLoadedInBatches(t *testing.T) {
	crowd := make([]complex128, draftBatch*3/4)
	for k := range crowd {
		crowd[k] = cmplx.Rect(2+math.Sqrt(float64(k))/10, 2.4*float64(k))
	}
	b := newBench(t, Spec{Diffusion: 1, Refinement: 1}, resting{0}, receptor.Kinetics{Binding: 1}, crowd...)
	b.run(2)
	b.audit()
}

func TestFaultsAreErrors(t *testing.T) {
	dish := []curve.Loop{curve.Circle(0, 3, true)}
	for name, c := range map[string]struct {
		spec  Spec
		cells resting
	}{
		"no diffusion given": {Spec{Diffusion: math.NaN(), Sites: 32, Refinement: 1}, resting{0}},
		"no refinement":      {Spec{Diffusion: 1, Sites: 32}, resting{0}},
		"cells overlap":      {Spec{Diffusion: 1, Sites: 32, Refinement: 1}, resting{0, 1}},
		"cell in a wall":     {Spec{Diffusion: 1, Sites: 32, Refinement: 1, Walls: dish, Enclosed: true}, resting{2.5}},
		"cell outside":       {Spec{Diffusion: 1, Sites: 32, Refinement: 1, Walls: dish, Enclosed: true}, resting{9}},
		"cell nowhere":       {Spec{Diffusion: 1, Sites: 32, Refinement: 1}, resting{cmplx.NaN()}},
		"no enclosure":       {Spec{Diffusion: 1, Sites: 32, Refinement: 1, Enclosed: true}, resting{0}},
	} {
		if _, err := NewSolver(c.spec, c.cells); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	for _, from := range []source{{x: cmplx.Inf(), amount: 1}, {x: 2, amount: math.NaN()}, {x: 1e200, amount: 1}} {
		b := newBench(t, Spec{Diffusion: 1, Refinement: 1}, resting{0}, receptor.Kinetics{})
		b.Secrete(world.Place{X: from.x}, from.amount, world.Span{End: 0.05})
		if _, err := b.Advance(world.Span{End: 0.05}, b.membranes); err == nil {
			t.Errorf("the source %v gives no error", from)
		}
	}
}
