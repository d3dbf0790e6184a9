package stroke

import (
	"math"
	"math/cmplx"
)

// Shape is the map w(ζ) = Rζ + A/ζ + B/ζ². It must be one-to-one on |ζ| ≥ 1.
type Shape struct{ R, A, B float64 }

// Inv is 1/z without the overflow guards that make the built-in division slow.
func Inv(z complex128) complex128 {
	k := 1 / Abs2(z)
	return complex(real(z)*k, -imag(z)*k)
}

// Abs2 is |z|².
func Abs2(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Scale is k·z in two multiplications.
func Scale(k float64, z complex128) complex128 { return complex(k*real(z), k*imag(z)) }

// Map is w(ζ).
func (s Shape) Map(zeta complex128) complex128 {
	q := Inv(zeta)
	return Scale(s.R, zeta) + q*(complex(s.A, 0)+Scale(s.B, q))
}

// Slope is dw/dζ.
func (s Shape) Slope(zeta complex128) complex128 {
	q := Inv(zeta)
	return complex(s.R, 0) - q*q*(complex(s.A, 0)+Scale(2*s.B, q))
}

// Modes lists the coefficients of ζ⁻¹, ζ⁻², …
func (s Shape) Modes() []float64 { return []float64{s.A, s.B} }

// Extent is a radius that the outline does not pass.
func (s Shape) Extent() float64 { return s.R + math.Abs(s.A) + math.Abs(s.B) }

// Enclosed is the area inside the image of the circle |ζ|² = rho2, over π.
func (s Shape) Enclosed(rho2 float64) float64 {
	q := 1 / rho2
	return s.R*s.R*rho2 - q*(s.A*s.A+2*s.B*s.B*q)
}

// Enclosing inverts [Shape.Enclosed] for areas at least the cell's, and returns |ζ|².
func (s Shape) Enclosing(area float64) float64 {
	// Enclosed is increasing and concave, so Newton's method climbs to the root from below.
	rho2 := max(1, area/(s.R*s.R))
	for range 50 {
		q := 1 / rho2
		step := (area - s.Enclosed(rho2)) / (s.R*s.R + q*q*(s.A*s.A+4*s.B*s.B*q))
		rho2 += step
		if step < 1e-9*rho2 {
			break
		}
	}
	return rho2
}

// Invert solves w(ζ) = x for the root of largest modulus, which has |ζ| < 1 only if x is inside
// the cell.
func (s Shape) Invert(x complex128) complex128 {
	return s.InvertNear(x, Scale(1/s.R, x))
}

// InvertNear is [Shape.Invert] with a first guess, which only affects its speed.
func (s Shape) InvertNear(x, guess complex128) complex128 {
	// The map is one-to-one outside the unit circle, so any root found there is the one.
	if zeta, ok := s.newton(x, guess); ok && Abs2(zeta) >= 1 {
		return zeta
	}
	zeta := s.largestRoot(x)
	if polished, ok := s.newton(x, zeta); ok && Abs2(polished-zeta) < 1e-8 {
		return polished
	}
	return zeta
}

func (s Shape) newton(x, zeta complex128) (root complex128, converged bool) {
	for range 8 {
		step := (s.Map(zeta) - x) * Inv(s.Slope(zeta))
		zeta -= step
		if Abs2(step) < 1e-17*Abs2(zeta) {
			return zeta, true
		}
	}
	return zeta, false
}

// largestRoot solves Rζ³ − xζ² + Aζ + B = 0 by Cardano's formula.
func (s Shape) largestRoot(x complex128) complex128 {
	shift := Scale(1/(3*s.R), x)
	a, b := complex(s.A/s.R, 0), complex(s.B/s.R, 0)
	p := a/3 - shift*shift
	q := shift*shift*shift - (a*shift+b)/2
	d := cmplx.Sqrt(q*q + p*p*p)
	if Abs2(q-d) > Abs2(q+d) {
		d = -d
	}
	if Abs2(q+d) < 1e-200 {
		return shift
	}
	u := cmplx.Pow(q+d, 1.0/3)
	var best complex128
	for range 3 {
		if root := shift + u - p/u; Abs2(root) > Abs2(best) {
			best = root
		}
		u *= complex(-0.5, math.Sqrt(3)/2)
	}
	return best
}
