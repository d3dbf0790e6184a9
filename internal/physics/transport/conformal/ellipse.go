package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// ellipse is the variance of a cloud of points z about their centre: size is the mean of |z|²/2, and skew of z²/2.
type ellipse struct {
	size float64
	skew complex128
}

func (e ellipse) scaled(k float64) ellipse { return ellipse{k * e.size, plane.Scale(k, e.skew)} }

func (e ellipse) plus(o ellipse) ellipse { return ellipse{e.size + o.size, e.skew + o.skew} }

// widest is the variance along the major axis.
func (e ellipse) widest() float64 { return e.size + math.Sqrt(plane.Abs2(e.skew)) }

func (e ellipse) determinant() float64 { return e.size*e.size - plane.Abs2(e.skew) }

// axes are each one standard deviation long.
func (e ellipse) axes() (major, minor complex128) {
	skew, angle := cmplx.Polar(e.skew)
	along := cmplx.Rect(1, angle/2)
	return plane.Scale(math.Sqrt(e.size+skew), along), plane.Scale(math.Sqrt(max(0, e.size-skew)), 1i*along)
}

// distance2 is |z|² in standard deviations.
func (e ellipse) distance2(z complex128) float64 {
	return (e.size*plane.Abs2(z) - plane.Dot(e.skew, z*z)) / e.determinant()
}

// sheared is the cloud after dz/dt = i·spin·z + strain·conj(z) has acted for a unit of time.
func (e ellipse) sheared(spin float64, strain complex128) ellipse {
	// That maps z to p·z + q·conj(z). Cayley's form of the exponential keeps the area.
	square := (plane.Abs2(strain) - spin*spin) / 4
	square = min(square, 0.5)
	p, q := complex((1+square)/(1-square), spin/(1-square)), plane.Scale(1/(1-square), strain)
	return ellipse{
		size: (plane.Abs2(p)+plane.Abs2(q))*e.size + 2*real(p*cmplx.Conj(q)*e.skew),
		skew: p*p*e.skew + q*q*cmplx.Conj(e.skew) + plane.Scale(2*e.size, p*q),
	}
}
