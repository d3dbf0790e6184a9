package stokeslet

import (
	"math"
	"math/cmplx"
	"testing"
)

// The reference sums point dipoles over the room, in polar coordinates about the target if that is inside.
func TestAConfinedCoreIsItsPointDipoles(t *testing.T) {
	const size, strength, h, rays, rings = 0.3, 1.2 - 0.7i, 1e-5, 200, 1500
	room := Room{Centre: 0.3 + 0.2i, Radius: 0.5}
	d := confine(0, strength, size, room)
	for _, x := range []complex128{0, 0.4 - 0.1i, -0.4 - 0.2i, 2 + 1i} {
		pole, want := room.Centre, 0i
		if cmplx.Abs(x-room.Centre) < room.Radius {
			pole = x
		}
		for ray := range rays {
			way := cmplx.Rect(1, 2*math.Pi*float64(ray)/rays)
			centre := (room.Centre - pole) / way
			edge := real(centre) + math.Sqrt(room.Radius*room.Radius-imag(centre)*imag(centre))
			for ring := 0.5; ring < rings; ring++ {
				r := edge * ring / rings
				y := pole + scaled(way, r)
				density, z := 2*math.Pow(size, 4)/math.Pi/math.Pow(real(y*cmplx.Conj(y))+size*size, 3), x-y
				want += scaled(strength/z+cmplx.Conj(strength/(z*z))*z, density*r*edge/rings*math.Pi/rays)
			}
		}
		if got := d.velocity(x, size*size); !(cmplx.Abs(got-want) < 1e-5) {
			t.Errorf("at %v the flow is %v, not %v", x, got, want)
		}
		spin, strain := d.gradient(x, size*size)
		for _, step := range []complex128{h, h * 1i} {
			got, want := complex(0, spin)*step+strain*cmplx.Conj(step), (d.velocity(x+step, size*size)-d.velocity(x-step, size*size))/2
			if !(cmplx.Abs(got/want-1) < 1e-6) {
				t.Errorf("at %v the flow changes by %v, not %v", x, got, want)
			}
		}
	}
}

func TestFastSumsTakeConfinedCores(t *testing.T) {
	const n = 2000
	points, strengths := suspension(n, 1, false)
	d := Dipoles{Size: 0.1, Rooms: make([]Room, n)}
	for k := 0; k < n; k += 2 {
		radius := math.Pow(10, float64(k%3))
		d.Rooms[k] = Room{points[k] + cmplx.Rect(radius-0.02, float64(k)), radius}
	}
	d.Place(points, strengths)
	fast, direct := make([]complex128, n), make([]complex128, n)
	d.Mutual(fast, nil, nil)
	d.AddDirect(points, direct)
	var worst, square float64
	for k, u := range direct {
		worst, square = max(worst, cmplx.Abs(fast[k]-u)), square+real(u*cmplx.Conj(u))/n
	}
	if !(worst < 1e-4*math.Sqrt(square)) {
		t.Errorf("the sum errs by %v of the root mean square", worst/math.Sqrt(square))
	}
}
