package conformal

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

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

func newRig(spec Spec, kinetics receptor.Kinetics) rig {
	s := NewSolver(NewAtlas(spec), exact.NewSwimmer(spec.Stroke, 0), transport.Background{})
	return rig{s, receptor.NewMembrane(kinetics, spec.Sites, s.MembraneNodes(), 1, 0)}
}

// cycle swims one stroke, with a unit source at each tracer.
func (r rig) cycle(tracers []world.Place, afterTick func()) {
	for k, tick := range r.swimmer.Ticks() {
		secrete := func() {
			for _, at := range tracers {
				r.Secrete(at, tick.Duration()/2)
			}
		}
		secrete()
		r.swimmer.Advance(k, tick, tracers)
		secrete()
		r.Advance(k, r.membrane)
		afterTick()
	}
}

// fill sets the field out to 40 radii, and takes its farthest value as the background.
func (r rig) fill(f func(x complex128) float64) {
	r.background.Level = f(40)
	r.use(r.ringsTo(40), 0)
	for n, x := range r.field().Points {
		r.grid.Folate[r.layout.Index(n/r.layout.Rays, n%r.layout.Rays)] = f(x)
	}
}

func TestUniformFieldStaysUniformAndAreasStayExact(t *testing.T) {
	for _, spec := range []Spec{
		{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1, 32, 2, false},
		{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1, 32, 2, true},
		{stroke.Stroke{Amplitude: 0.55589, PolarizationTime: 0.031}, 1e-4, 7, 1, false},
	} {
		r := newRig(spec, receptor.Kinetics{})
		r.fill(func(complex128) float64 { return 3 })
		exact, g := r.layout.NewArray(), newGeometry(r.layout, r.rings)
		r.cycle(nil, func() {
			g.areas(r.swimmer.Pose().Shape, exact)
			for j := range r.used {
				for k, f := range r.layout.Row(r.grid.Folate, j) {
					at := r.layout.Index(j, k)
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
		r := newRig(Spec{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1e-9, 32, refinement, false}, receptor.Kinetics{})
		r.fill(initial)
		r.cycle(nil, func() {})

		// The stroke run backward is the stroke itself turned by 180°.
		field, back := r.field(), exact.NewSwimmer(r.spec.Stroke, math.Pi)
		tracers := make([]world.Place, len(field.Points))
		for n, x := range field.Points {
			tracers[n] = back.Locate(x - r.swimmer.Centre())
		}
		for k, tick := range back.Ticks() {
			back.Advance(k, tick, tracers)
		}
		var misplaced float64 // of the bump's 4π
		for n, start := range tracers {
			misplaced += field.Areas[n] * math.Abs(field.Folate[n]-initial(start.X+r.swimmer.Centre()))
		}
		if !(misplaced < 0.02*4*math.Pi) || !(previous <= 0) && !(math.Log2(previous/misplaced) >= 1.8) {
			t.Errorf("refinement %d: error %v after %v", refinement, misplaced, previous)
		}
		previous = misplaced
	}
}

// Until it meets the cell, a point source's plume is E₁(d²/4Dt)/4πD.
func TestPointSourceMatchesTheExponentialIntegral(t *testing.T) {
	const source, cycles = 8 + 3i, 4
	r := newRig(Spec{stroke.Stroke{PolarizationTime: 0.1}, 1, 32, 4, false}, receptor.Kinetics{})
	for range cycles {
		r.cycle([]world.Place{r.swimmer.Locate(source)}, func() {})
	}
	e1 := func(x float64) float64 {
		sum, term := -0.5772156649015329-math.Log(x), 1.0
		for k := 1.0; k < 40; k++ {
			term *= -x / k
			sum -= term / k
		}
		return sum
	}
	field, compared := r.Field(), 0
	for n, x := range field.Points {
		if d := cmplx.Abs(x - source); d > 2 && d < 4 {
			compared++
			if want := e1(d*d/(4*cycles)) / (4 * math.Pi); !(math.Abs(field.Folate[n]/want-1) < 0.02) {
				t.Fatalf("f(%v) = %v, want %v", x, field.Folate[n], want)
			}
		}
	}
	if compared < 100 {
		t.Fatalf("only %d points compared", compared)
	}
}

func TestBothPathsGiveTheSameBitsOverAHunt(t *testing.T) {
	if kernel.Best() == (kernel.Portable{}) {
		t.Skip("this build or processor has no vector path")
	}
	for _, spec := range []Spec{
		{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1, 32, 2, false},
		{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1, 32, 2, true},
		{stroke.Stroke{Amplitude: 0.55, PolarizationTime: 0.2}, 1e-6, 11, 1, false},
		{stroke.Stroke{PolarizationTime: 0.2}, 1e-6, 32, 2, false},
		{stroke.Stroke{Amplitude: 0.2, PolarizationTime: 0.1}, 500, 9, 1, false},
	} {
		var fields [2][]float64
		for k, path := range []kernel.Path{kernel.Portable{}, kernel.Best()} {
			r := newRig(spec, receptor.Kinetics{Binding: 1, Unbinding: 0.1, Degradation: 0.2})
			r.makeRoom(r.ringsTo(1e3))
			r.grid = kernel.NewGrid(r.layout, path)
			r.grid.Use(r.used)
			tracers := []world.Place{r.swimmer.Locate(2 + 1i), r.swimmer.Locate(-9)}
			for cycle := range 4 {
				r.swimmer.Turn(2*math.Pi*float64(cycle)/float64(spec.Sites), tracers)
				r.Turn(min(1, cycle) * r.MembraneNodes() / spec.Sites)
				r.cycle(tracers, func() {})
			}
			fields[k] = r.Field().Folate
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
