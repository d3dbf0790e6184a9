package stokeslet

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

// suspension scatters dipoles over a square, or in clumps a tenth as wide.
func suspension(n int, density float64, clumped bool) (points, strengths []complex128) {
	chance, side := rand.New(rand.NewPCG(uint64(n), 17)), math.Sqrt(float64(n)/density)
	for k := range n {
		x := complex(side*chance.Float64(), side*chance.Float64())
		if clumped {
			x = x/10 + cmplx.Rect(side, float64(k%5))
		}
		points, strengths = append(points, x), append(strengths, cmplx.Rect(2, 2*math.Pi*chance.Float64()))
	}
	return points, strengths
}

// The stream function is written in polar form here, and differentiated numerically.
func TestDipolesFollowTheirStreamFunction(t *testing.T) {
	const strength, axis, size, h = 1.7, 0.6, 0.2, 1e-4
	psi := func(z complex128) float64 {
		r, phi := cmplx.Polar(z)
		return strength / 2 * math.Sin(2*(phi-axis)) * r * r / (r*r + size*size)
	}
	flow := func(z complex128) complex128 { return complex(psi(z+h*1i)-psi(z-h*1i), psi(z-h)-psi(z+h)) / (2 * h) }
	for _, z := range []complex128{0.05 + 0.1i, -0.3 + 0.1i, 2 - 1i} {
		d, u, spin, strain := Dipoles{Size: size}, make([]complex128, 2), make([]float64, 2), make([]complex128, 2)
		d.Place([]complex128{0, z}, []complex128{cmplx.Rect(strength, 2*axis), 3i})
		d.Mutual(u, spin, strain)
		if !(cmplx.Abs(u[1]/flow(z)-1) <= 1e-5) {
			t.Errorf("at %v the flow is %v, not %v", z, u[1], flow(z))
		}
		for _, step := range []complex128{h, h * 1i} {
			got, want := complex(0, spin[1])*step+strain[1]*cmplx.Conj(step), (flow(z+step)-flow(z-step))/2
			if !(cmplx.Abs(got/want-1) <= 1e-4) {
				t.Errorf("at %v the flow changes by %v, not %v", z, got, want)
			}
		}
	}
}

func TestFastDipoleSumsMatchDirectOnesOnAnyWorkers(t *testing.T) {
	for _, c := range []struct {
		density, size float64
		clumped       bool
	}{{0.01, 0.1, false}, {1, 0.1, false}, {30, 0.1, false}, {1, 1, false}, {1, 0.01, true}, {1, 0.1, true}} {
		const n = 6000
		points, strengths := suspension(n, c.density, c.clumped)
		var first []complex128
		for _, workers := range []int{1, 3} {
			d, u, spin, strain := Dipoles{Size: c.size, Workers: workers}, make([]complex128, n), make([]float64, n), make([]complex128, n)
			d.Place(points, strengths)
			if d.Mutual(u, spin, strain); workers > 1 {
				if !slices.Equal(first, slices.Concat(u, strain)) {
					t.Errorf("%+v: the bits depend on the workers", c)
				}
				continue
			}
			first = slices.Concat(u, strain)
			outside := []complex128{-1 - 1i, -30, 1e3 + 1e3i}
			u = slices.Concat(u, make([]complex128, len(outside)))
			d.AddVelocities(outside, u[n:])
			want := make([]complex128, len(u))
			d.AddDirect(slices.Concat(points, outside), want)
			var worst, square, worstShear, shearSquare float64
			for k := range want {
				worst, square = max(worst, cmplx.Abs(u[k]-want[k])), square+real(want[k]*cmplx.Conj(want[k]))/n
			}
			for k := 0; k < n; k += 10 {
				s, e := fastest().shearing(d.blocks, d.all, c.size*c.size, points[k])
				e -= scaled(strengths[k], 1/(c.size*c.size))
				worstShear, shearSquare = max(worstShear, math.Abs(s-spin[k]), cmplx.Abs(e-strain[k])), shearSquare+s*s/(n/10)
			}
			flow, shear := worst/math.Sqrt(square), worstShear/math.Sqrt(shearSquare)
			if t.Logf("%+v: %.1e, %.1e", c, flow, shear); !(flow < 1e-4 && shear < 1e-4) {
				t.Error("the worst error is over 1e-4 of the root mean square")
			}
		}
	}
}

func TestDipoleKernelsGiveThePortableBits(t *testing.T) {
	d := Dipoles{Size: 0.1}
	points, strengths := suspension(203, 5, false)
	d.Place(points, strengths)
	results := func(p path) []complex128 {
		u := make([]complex128, len(points))
		p.stirring(d.blocks, d.all, 0.01, points, u)
		for _, x := range points {
			spin, strain := p.shearing(d.blocks, d.all, 0.01, x)
			u = slices.Concat(u, []complex128{complex(spin, 0), strain})
		}
		return u
	}
	for p := range fastest() + 1 {
		if !slices.Equal(results(p), results(portable)) {
			t.Errorf("path %d differs", p)
		}
	}
}

func BenchmarkDipoles(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			d, u := Dipoles{Size: 0.1}, make([]complex128, n)
			points, strengths := suspension(n, 1, false)
			for b.Loop() {
				d.Place(points, strengths)
				d.Mutual(u, nil, nil)
			}
		})
	}
}
