package grid

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// swirling turns the fluid within a radius of the origin, and is at rest from there on.
type swirling struct {
	resting
	radius float64
}

func (s swirling) Sweep(points, halfway []complex128) {
	for k, x := range points {
		half := cmplx.Rect(1, 0.1*max(0, 1-plane.Abs2(x)/(s.radius*s.radius)))
		halfway[k], points[k] = x*half, x*half*half
	}
}

func rectangle(corner complex128) []complex128 {
	return []complex128{-corner, cmplx.Conj(corner), corner, -cmplx.Conj(corner)}
}

func TestNothingCrossesAThinRing(t *testing.T) {
	walls := []curve.Loop{curve.Circle(0, 6, true), curve.Circle(0.001, 3.005, false), curve.Circle(0, 3, true)}
	b := newBench(t, Spec{Diffusion: 1, Refinement: 1, Walls: walls, Enclosed: true}, swirling{resting{4.5}, 3}, receptor.Kinetics{Binding: 1},
		cmplx.Rect(2.9999, 0.1), cmplx.Rect(2.5, 2))
	b.cycles(2)
	b.audit()
	for k := range 200 {
		if inside, outside := b.at(cmplx.Rect(2.9999, float64(k))), b.at(0.001+cmplx.Rect(3.0051, float64(k))); inside == 0 || outside != 0 {
			t.Fatalf("at angle %d f is %g inside the ring and %g outside", k, inside, outside)
		}
	}
	if b.absorbed != 0 {
		t.Errorf("the cell outside took up %g", b.absorbed)
	}
}

// Beside a long wall a source has its mirror image, so f = 2·E₁(r²/4Dt)/4πD. Behind the wall there is nothing yet.
func TestNothingCrossesAThinBaffle(t *testing.T) {
	baffle := rectangle(12 + 0.0025i)
	slices.Reverse(baffle)
	const source, probe = 0.3 + 0.003i, 2.3 + 0.003i
	spec := Spec{Diffusion: 0.5, Refinement: 2, Walls: []curve.Loop{curve.Rounded(baffle, 0.1)}, Probes: []complex128{probe}}
	b := newBench(t, spec, resting{-1.0225i}, receptor.Kinetics{}, source)
	b.cycles(2)
	b.audit()
	const e1 = 0.21938393439552 // E₁(1)
	if got := b.at(probe); !(math.Abs(got/(e1/math.Pi)-1) <= 0.01) {
		t.Errorf("f is %g along the wall, want %g", got, e1/math.Pi)
	}
	for x := -4.0; x < 4; x += 0.1 {
		if behind := b.at(complex(x, -0.0026)); !(behind <= 1e-8) {
			t.Fatalf("f is %g behind the wall at x = %g", behind, x)
		}
	}
}

// dented is a unit cell with a hollow at its right, where a pillar may sit.
type dented struct{ resting }

func (dented) Membrane(_ int, _ world.Stage, dst []complex128) {
	for k := range dst {
		angle := 2 * math.Pi * float64(k) / float64(len(dst))
		dst[k] = cmplx.Rect(1-0.4*math.Exp(12*(math.Cos(angle-0.2)-1)), angle)
	}
}

// Fast diffusion keeps f even, so linear uptake empties the fluid at the rate k·perimeter/area.
func TestTightFitsAreMeshed(t *testing.T) {
	for name, c := range map[string]struct {
		cells   mover
		pillars []curve.Loop
	}{
		"touching":       {resting{cmplx.Rect(2.98, 1), cmplx.Rect(0.96, 1)}, nil},
		"behind a chord": {dented{resting{0}}, []curve.Loop{curve.Circle(cmplx.Rect(0.625, 0.2), 0.01, false)}},
		"in a hollow":    {dented{resting{0}}, []curve.Loop{curve.Circle(cmplx.Rect(0.67, 0.2), 0.05, false)}},
	} {
		walls := append(c.pillars, curve.Circle(0, 4, true))
		b := newBench(t, Spec{Diffusion: 1e4, Refinement: 1, Walls: walls, Enclosed: true, Background: transport.Background{Level: 1}}, c.cells, receptor.Kinetics{})
		area, perimeter, ring := 0.0, 0.0, make([]complex128, 4000)
		for _, loop := range walls {
			area += loop.Area()
		}
		for cell := range b.membranes {
			b.membranes[cell] = linear(2)
			c.cells.Membrane(cell, world.End, ring)
			for k, x := range ring {
				next := ring[(k+1)%len(ring)]
				area, perimeter = area-plane.Cross(x, next)/2, perimeter+cmplx.Abs(next-x)
			}
		}
		b.cycles(1)
		b.audit()
		if want := area * math.Exp(-2*perimeter/area); !(math.Abs(b.Dissolved()/want-1) <= 0.005) {
			t.Errorf("%s: %g is left, want %g", name, b.Dissolved(), want)
		}
	}
}
