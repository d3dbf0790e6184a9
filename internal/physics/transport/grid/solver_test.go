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
	start := func() *bench {
		spec := Spec{Diffusion: 30, Refinement: 1, Background: transport.Background{Level: 1, Gradient: 0.001}}
		return newBench(t, spec, newSwimming(paperStroke()), receptor.Kinetics{Binding: 1, Unbinding: 0.1}, 2+1i)
	}
	for _, pause := range []int{0, 20, 27} {
		whole, resumed := start(), start()
		whole.run(pause)
		resumed.run(pause)
		resumed.Solver = start().Solver
		resumed.motion, resumed.mesher.motion = resumed.mover, resumed.mover
		saved := persist.Write(nil, whole.Persist)
		if persist.Read(saved[:len(saved)/2], resumed.Persist) == nil {
			t.Error("half of a checkpoint was read")
		}
		if err := persist.Read(saved, resumed.Persist); err != nil {
			t.Fatal(err)
		}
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

// A source on a stroking membrane must load the nodes there, wherever the step takes them.
func TestSourcesOnAndInACellActAtItsMembrane(t *testing.T) {
	cell := newSwimming(paperStroke())
	b := newBench(t, Spec{Diffusion: 1, Refinement: 1}, cell, receptor.Kinetics{})
	cell.take(0)
	outlets := make([]complex128, b.MembraneNodes())
	cell.Membrane(0, world.Start, outlets)
	b.Secrete(world.Place{X: 0.3 + 0.1i}, 1)
	for _, x := range outlets {
		b.Secrete(world.Place{X: x}, 1)
	}
	if _, err := b.Advance(cell.steps()[0], b.membranes); err != nil {
		t.Fatal(err)
	}
	loaded := 0.0
	for node, amount := range b.load {
		if loaded += amount; node >= b.mesh.wetted() && !(math.Abs(amount) <= 1e-9) {
			t.Errorf("%g went to the fluid at %v", amount, b.points[node])
		}
	}
	if want := float64(len(outlets) + 1); !(math.Abs(loaded-want) <= 1e-9) {
		t.Errorf("%g was loaded, want %g", loaded, want)
	}
}

func TestACrowdIsLoadedInBatches(t *testing.T) {
	crowd := make([]complex128, mostWaiting*3/4)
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
		"no refinement":      {Spec{Sites: 32}, resting{0}},
		"cells overlap":      {Spec{Sites: 32, Refinement: 1}, resting{0, 1}},
		"cell in a wall":     {Spec{Sites: 32, Refinement: 1, Walls: dish, Enclosed: true}, resting{2.5}},
		"cell outside":       {Spec{Sites: 32, Refinement: 1, Walls: dish, Enclosed: true}, resting{9}},
		"cell nowhere":       {Spec{Sites: 32, Refinement: 1}, resting{cmplx.NaN()}},
		"no enclosure":       {Spec{Sites: 32, Refinement: 1, Enclosed: true}, resting{0}},
	} {
		if _, err := NewSolver(c.spec, c.cells); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	for _, from := range []source{{cmplx.Inf(), 1}, {2, math.NaN()}, {1e200, 1}} {
		b := newBench(t, Spec{Diffusion: 1, Refinement: 1}, resting{0}, receptor.Kinetics{})
		b.Secrete(world.Place{X: from.x}, from.amount)
		if _, err := b.Advance(world.Span{End: 0.05}, b.membranes); err == nil {
			t.Errorf("the source %v gives no error", from)
		}
	}
}
