package grid

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// mover is a motion that takes its own steps.
type mover interface {
	world.Motion
	steps() []world.Span
	take(step int)
}

// swimming is the exact flow of one cell.
type swimming struct {
	stages [3]exact.Swimmer
	tick   int
}

func newSwimming(s stroke.Stroke) *swimming {
	return &swimming{stages: [3]exact.Swimmer{world.End: *exact.NewSwimmer(s, 0)}}
}

func (s *swimming) Cells() int { return 1 }

func (s *swimming) steps() (steps []world.Span) {
	for _, tick := range s.stages[world.End].Ticks() {
		steps = append(steps, world.Span{Start: tick.Start, End: tick.End})
	}
	return steps
}

func (s *swimming) take(step int) {
	s.tick, s.stages[world.Start] = step, s.stages[world.End]
	s.stages[world.Middle] = s.half(0, nil)
	s.stages[world.End] = s.half(1, nil)
}

func (s *swimming) half(k int, places []world.Place) exact.Swimmer {
	w := s.stages[k]
	w.Advance(s.tick, w.Ticks()[s.tick].Part(k, 2), places)
	return w
}

func (s *swimming) Membrane(_ int, stage world.Stage, dst []complex128) {
	for k := range dst {
		dst[k] = s.stages[stage].At(cmplx.Rect(1, 2*math.Pi*float64(k)/float64(len(dst)))).X
	}
}

func (s *swimming) Sweep(points, halfway []complex128) {
	places := make([]world.Place, len(points))
	for k, x := range points {
		places[k] = s.stages[world.Start].Locate(x)
	}
	for k, dst := range [][]complex128{halfway, points} {
		s.half(k, places)
		for i, p := range places {
			dst[i] = p.X
		}
	}
}

// resting is round cells in still fluid.
type resting []complex128

func (r resting) Cells() int { return len(r) }
func (resting) take(int)     {}

func (resting) steps() (steps []world.Span) {
	for k := range 20 {
		steps = append(steps, world.Span{Start: float64(k) / 20, End: float64(k+1) / 20})
	}
	return steps
}

func (r resting) Membrane(cell int, _ world.Stage, dst []complex128) {
	for k := range dst {
		dst[k] = r[cell] + cmplx.Rect(1, 2*math.Pi*float64(k)/float64(len(dst)))
	}
}

func (resting) Sweep(points, halfway []complex128) { copy(halfway, points) }

// bench is a solver in a loop like the engine's, with sources that the fluid carries.
type bench struct {
	*Solver
	tb                 testing.TB
	mover              mover
	receptors          []*receptor.Membrane
	membranes          []transport.Membrane
	sources            []complex128
	rate               float64
	secreted, absorbed float64
	steps              int
}

func newBench(tb testing.TB, spec Spec, m mover, kinetics receptor.Kinetics, sources ...complex128) *bench {
	tb.Helper()
	spec.Sites = 32
	s, err := NewSolver(spec, m)
	if err != nil {
		tb.Fatal(err)
	}
	b := &bench{Solver: s, tb: tb, mover: m, sources: sources, rate: 1}
	for cell := range m.Cells() {
		r := receptor.NewMembrane(kinetics, spec.Sites, s.MembraneNodes(), 1, cell)
		b.receptors, b.membranes = append(b.receptors, r), append(b.membranes, r)
	}
	return b
}

func (b *bench) run(count int) {
	b.tb.Helper()
	steps := b.mover.steps()
	for range count {
		k := b.steps % len(steps)
		b.mover.take(k)
		middle := (steps[k].Start + steps[k].End) / 2
		b.secrete(world.Span{Start: steps[k].Start, End: middle})
		b.mover.Sweep(b.sources, make([]complex128, len(b.sources)))
		b.secrete(world.Span{Start: middle, End: steps[k].End})
		absorbed, err := b.Advance(steps[k], b.membranes)
		if err != nil {
			b.tb.Fatal(err)
		}
		b.absorbed, b.steps = b.absorbed+absorbed, b.steps+1
	}
}

func (b *bench) cycles(count int) {
	b.tb.Helper()
	b.run(count * len(b.mover.steps()))
}

func (b *bench) secrete(during world.Span) {
	duration := during.Duration()
	for _, x := range b.sources {
		b.Secrete(world.Place{X: x}, b.rate*duration, during)
	}
	b.secreted += b.rate * duration * float64(len(b.sources))
}

func (b *bench) at(x complex128) float64 { return b.Sample(world.Place{X: x}) }

// audit checks the budget, that remeshing has put little back, and that the field's flat pieces hold the total.
func (b *bench) audit() {
	b.tb.Helper()
	secreted := b.secreted + b.spec.Emission*b.plumes.now*float64(len(b.membranes))
	given, scale := secreted+b.Supplied(), secreted+math.Abs(b.Supplied())
	if off := b.Dissolved() + b.absorbed + b.Decayed() - given; !(math.Abs(off) <= 1e-9*scale) {
		b.tb.Errorf("the budget of %g is off by %g", given, off)
	}
	if !(math.Abs(b.Restored()) <= 0.01*scale/math.Pow(float64(b.spec.Refinement), 3)) {
		b.tb.Errorf("remeshing has put back %g of %g", b.Restored(), scale)
	}
	field, shown := b.Field(), 0.0
	for k, f := range field.Folate {
		if shown += f * field.Areas[k]; !(f >= 0 && field.Areas[k] > 0) {
			b.tb.Fatalf("the field at %v is %g on an area of %g", field.Points[k], f, field.Areas[k])
		}
	}
	if !b.spec.draft() && !(math.Abs(shown-b.Dissolved()) <= 0.02*scale) {
		b.tb.Errorf("the field holds %g of %g", shown, b.Dissolved())
	}
}

func benchOf(tb testing.TB, c reference.Case, refinement int) *bench {
	tb.Helper()
	sc, r := c.Scenario, c.Scenario.Receptors
	var m mover = resting{0}
	if sc.Cell.Amplitude > 0 {
		m = newSwimming(scenario.StrokeOf(sc))
	}
	kinetics := receptor.Kinetics{Binding: r.Binding, Unbinding: r.Unbinding, Degradation: r.Degradation}
	b := newBench(tb, Spec{Diffusion: sc.Signal.Diffusion, Refinement: refinement}, m, kinetics, plane.Complex(sc.Starts()[0]))
	b.rate = sc.Signal.Secretion
	return b
}

func (b *bench) bound() (bound [4]float64) {
	for k := range bound {
		bound[k] = b.receptors[0].At(float64(k) / 4)
	}
	return bound
}
