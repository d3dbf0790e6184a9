package conformal

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/numerics/kernel"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

type rig struct {
	*Solver
	membrane *receptor.Membrane
}

// newRig has a fixed level.
func newRig(spec Spec, l level, reader transport.Reader, kinetics receptor.Kinetics) rig {
	s, _ := NewSolver(NewAtlas(spec), exact.NewSwimmer(spec.Stroke, 0), Setup{Quality: 1, Reader: reader})
	s.preview = l
	s.empty(l)
	s.use(s.ringsTo(leastRadius))
	return rig{s, receptor.NewMembrane(kinetics, spec.Sites, s.MembraneNodes(), 1, 0)}
}

// cycle swims one stroke, with a unit source at each tracer.
func (r rig) cycle(tracers []world.Place, afterTick func()) {
	for k, tick := range r.swimmer.Ticks() {
		secrete := func(half stroke.Interval) {
			for _, at := range tracers {
				r.Secrete(at, half.Duration(), world.Span{Start: half.Start, End: half.End})
			}
		}
		secrete(tick.Part(0, 2))
		r.swimmer.Advance(k, tick, tracers)
		secrete(tick.Part(1, 2))
		r.Advance(k, r.membrane)
		afterTick()
	}
}

// fill sets the field out to 40 radii, and takes its farthest value as the background.
func (r rig) fill(f func(x complex128) float64) {
	r.Background.Level = f(40)
	r.use(r.ringsTo(40))
	r.eachNode(func(at int, x complex128) { r.grid.Folate[at] = f(x) })
}

// eachNode needs the cell at rest.
func (r rig) eachNode(visit func(at int, x complex128)) {
	for j, radius := range r.nodes[:r.used] {
		for k, unit := range r.units {
			visit(r.Index(j, k), r.swimmer.At(plane.Scale(radius, unit)).X)
		}
	}
}

var usual = Spec{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1, 32}

type fixture struct {
	Spec
	level
}

func TestUniformFieldStaysUniformAndAreasStayExact(t *testing.T) {
	for _, spec := range []fixture{
		{usual, level{2, false}},
		{usual, level{2, true}},
		{Spec{stroke.Stroke{Amplitude: 0.55589, PolarizationTime: 0.031}, 1e-4, 7}, level{1, false}},
	} {
		r := newRig(spec.Spec, spec.level, transport.Receptors, receptor.Kinetics{})
		r.fill(func(complex128) float64 { return 3 })
		exact := r.NewArray()
		r.cycle(nil, func() {
			r.areas(r.swimmer.Pose().Shape, exact)
			for j := range r.used {
				for k, f := range r.Row(r.grid.Folate, j) {
					at := r.Index(j, k)
					if !(math.Abs(f-3) < 1e-13 && math.Abs(r.grid.Area[at]/exact[at]-1) < 1e-10) {
						t.Fatalf("%+v: cell (%d, %d) has f = %v, area %v of %v", spec, j, k, f, r.grid.Area[at], exact[at])
					}
				}
			}
		})
	}
}

// Without diffusion each fluid particle keeps its concentration, which checks the tabulated
// volumes against the tracers.
func TestAdvectionFollowsTracersAtSecondOrder(t *testing.T) {
	initial := func(x complex128) float64 { return 1 + math.Exp(-plane.Abs2(x-(1+2i))/4) }
	var previous float64
	for _, refinement := range []int{1, 2, 4} {
		r := newRig(Spec{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1e-9, 32}, level{refinement, false}, transport.Receptors, receptor.Kinetics{})
		r.fill(initial)
		r.cycle(nil, func() {})

		// The stroke run backward is the stroke itself turned by 180°.
		back := exact.NewSwimmer(r.atlas.spec.Stroke, math.Pi)
		var tracers []world.Place
		var cells []int
		r.eachNode(func(at int, x complex128) {
			tracers, cells = append(tracers, back.Locate(x-r.swimmer.Centre())), append(cells, at)
		})
		for k, tick := range back.Ticks() {
			back.Advance(k, tick, tracers)
		}
		var misplaced float64 // of the bump's 4π
		for n, start := range tracers {
			misplaced += r.grid.Area[cells[n]] * math.Abs(r.grid.Folate[cells[n]]-initial(start.X+r.swimmer.Centre()))
		}
		if !(misplaced < 0.02*4*math.Pi) || refinement > 1 && !(math.Log2(previous/misplaced) >= 1.8) {
			t.Errorf("refinement %d: error %v after %v", refinement, misplaced, previous)
		}
		previous = misplaced
	}
}

// The order is that of the changes in R from level to level. The wide fluxes make some levels better than
// second order would, and fade as the grid gets finer, so it is taken over three doublings.
func TestSecondOrder(t *testing.T) {
	testenv.RequireTime(t)
	for _, diffusion := range []float64{0.2, 1, 30} {
		var changes, last []float64
		for _, refinement := range []int{1, 2, 4, 8, 16} {
			r := newRig(Spec{usual.Stroke, diffusion, 32}, level{refinement, false}, transport.Receptors, receptor.Kinetics{Binding: 1, Degradation: 0.2})
			source := []world.Place{r.swimmer.Locate(2.5 + 1i)}
			for range 2 {
				r.swimmer.Turn(0, source)
				r.cycle(source, func() {})
			}
			bound := r.membrane.Occupancy(nil)
			if last != nil {
				changes = append(changes, floats.Distance(bound, last, math.Inf(1)))
			}
			last = bound
		}
		if order := math.Log2(changes[0]/changes[3]) / 3; !(order > 1.8) {
			t.Errorf("D = %v: order %.2f, from changes of %.2g", diffusion, order, changes)
		}
	}
}

// The values are SciPy's.
func TestTheExponentialIntegral(t *testing.T) {
	for x, want := range map[float64]float64{1e-4: 8.633224705, 0.5: 0.5597735948, 1: 0.2193839344, 2: 0.04890051071, 5: 0.001148295591, 10: 4.156968930e-6} {
		if got := expIntegral(x); !(math.Abs(got/want-1) < 1e-5) {
			t.Errorf("E₁(%v) = %v, want %v", x, got, want)
		}
	}
}

// A pure strain s stretches the variances by e^±2s, and a spin turns the axes.
func TestAnEllipseShearsAsItsPointsDo(t *testing.T) {
	e := ellipse{size: 1}
	for range 100 {
		e = e.sheared(0, 0.005)
	}
	major, minor := e.sheared(0.02, 0).axes()
	if !(cmplx.Abs(major-cmplx.Rect(math.Exp(0.5), 0.02)) < 1e-4 && math.Abs(cmplx.Abs(minor)-math.Exp(-0.5)) < 1e-4) {
		t.Errorf("axes %v and %v", major, minor)
	}
}

// The budget alone could not show this, since what a change of level loses is put back.
func TestAChangeOfLevelKeepsTheFieldAndPutsLittleBack(t *testing.T) {
	bump := func(x complex128) float64 { return 1 + math.Exp(-plane.Abs2(x-(1+1i))/2) }
	r := newRig(usual, level{2, false}, transport.Receptors, receptor.Kinetics{})
	r.fill(bump)
	for _, to := range []level{{3, false}, {8, false}, {6, false}, {2, true}, {2, false}} {
		before, restored := r.Dissolved()-r.Supplied(), r.Restored()
		r.regrid(to)
		r.eachNode(func(at int, x complex128) {
			if !(math.Abs(r.grid.Folate[at]-bump(x)) < 0.003) {
				t.Fatalf("%+v: f(%v) = %v, want %v", to, x, r.grid.Folate[at], bump(x))
			}
		})
		if after := r.Dissolved() - r.Supplied(); !(math.Abs(after/before-1) < 1e-12 && math.Abs(r.Restored()-restored) < 0.005) {
			t.Errorf("%+v: %v became %v, with %v put back", to, before, after, r.Restored()-restored)
		}
	}
}

func TestBothPathsGiveTheSameBitsOverAHunt(t *testing.T) {
	if kernel.Best() == (kernel.Portable{}) {
		t.Skip("this build or processor has no vector path")
	}
	for _, spec := range []fixture{
		{usual, level{2, false}},
		{usual, level{2, true}},
		{Spec{stroke.Stroke{Amplitude: 0.55, PolarizationTime: 0.2}, 1e-6, 11}, level{1, false}},
		{Spec{stroke.Stroke{PolarizationTime: 0.2}, 1e-6, 32}, level{2, false}},
		{Spec{stroke.Stroke{Amplitude: 0.2, PolarizationTime: 0.1}, 500, 9}, level{1, false}},
	} {
		var fields [2][]float64
		for k, path := range []kernel.Path{kernel.Portable{}, kernel.Best()} {
			r := newRig(spec.Spec, spec.level, transport.Receptors, receptor.Kinetics{Binding: 1, Unbinding: 0.1, Degradation: 0.2})
			r.makeRoom(r.ringsTo(1e3))
			r.grid = kernel.NewGrid(r.Layout, path)
			r.grid.Use(r.used)
			tracers := []world.Place{r.swimmer.Locate(2 + 1i), r.swimmer.Locate(-9)}
			for cycle := range 4 {
				r.swimmer.Turn(2*math.Pi*float64(cycle)/float64(spec.Sites), tracers)
				r.Turn(float64(min(1, cycle)) / float64(spec.Sites))
				r.cycle(tracers, func() {})
			}
			r.eachNode(func(at int, _ complex128) { fields[k] = append(fields[k], r.grid.Folate[at]) })
		}
		for n, f := range fields[0] {
			if f != fields[1][n] {
				t.Fatalf("%+v: node %d has %v and %v", spec, n, f, fields[1][n])
			}
		}
	}
}

func TestTheHorizonHoldsEveryPlaceAndLittleMore(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	var h horizon
	var places []complex128
	for range 200 {
		places = append(places, 10+cmplx.Rect(10*rng.Float64(), 7*rng.Float64()))
		h.include(places[len(places)-1])
	}
	for _, x := range append(places, 0) {
		if !(cmplx.Abs(x-h.centre) <= h.radius*(1+1e-12)) || !(h.radius <= 15) {
			t.Fatalf("%+v for %v, in a disc of radius 10", h, x)
		}
	}
}
