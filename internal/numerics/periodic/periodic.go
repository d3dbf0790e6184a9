// Package periodic works on a complex function of an angle through its values at even steps.
package periodic

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Series is the Fourier series of an even number of values. It is for one goroutine at a time.
type Series struct {
	// Terms[k] goes with the wavenumber [Series.Wave] of k.
	Terms []complex128

	forward, backward transform
	work              []complex128
}

// New is zero.
func New(n int) *Series {
	if n <= 0 || n%2 != 0 {
		panic("periodic: the number of values must be even")
	}
	return &Series{make([]complex128, n), newTransform(n, -1, 1/float64(n)), newTransform(n, 1, 1), make([]complex128, n)}
}

// Wave is from −n/2 + 1 to n/2. The last stands for both its signs alike.
func (s *Series) Wave(k int) float64 {
	if 2*k > len(s.Terms) {
		k -= len(s.Terms)
	}
	return float64(k)
}

// Fit takes the values.
func (s *Series) Fit(values []complex128) *Series {
	s.forward.apply(s.Terms, values)
	return s
}

// Values gives them back.
func (s *Series) Values(dst []complex128) { s.backward.apply(dst, s.Terms) }

// A Filter is a factor for each term.
type Filter []complex128

// Filter tabulates a function of the wavenumber.
func (s *Series) Filter(factor func(wave float64) complex128) Filter {
	f := make(Filter, len(s.Terms))
	for k := range f {
		f[k] = factor(s.Wave(k))
	}
	return f
}

// Slope is the filter that differentiates.
func (s *Series) Slope() Filter {
	f := s.Filter(func(wave float64) complex128 { return complex(0, wave) })
	f[len(f)/2] = 0
	return f
}

// Filtered gives the values of the series with a filter applied. The series stays as it is.
func (s *Series) Filtered(dst []complex128, f Filter) {
	multiply(s.work, s.Terms, f)
	s.backward.apply(dst, s.work)
}

// Resample gives the values at as many even steps as another series has, which it overwrites. Where those
// are fewer, the shortest waves fold onto longer ones.
func (s *Series) Resample(other *Series, dst []complex128) {
	n, half := len(other.Terms), len(s.Terms)/2
	clear(other.Terms)
	for k := 1 - half; k < half; k++ {
		other.Terms[(k+half*n)%n] += s.Terms[(k+2*half)%(2*half)]
	}
	other.Terms[half%n] += plane.Scale(0.5, s.Terms[half])
	other.Terms[(n-half%n)%n] += plane.Scale(0.5, s.Terms[half])
	other.Values(dst)
}

// At is the value at any angle, and the derivative there.
func (s *Series) At(angle float64) (value, slope complex128) {
	half, z := len(s.Terms)/2, cmplx.Rect(1, angle)
	up, down := s.Terms[half]/2, s.Terms[half]/2
	var upSlope, downSlope complex128
	for k := half - 1; k >= 0; k-- {
		upSlope, downSlope = upSlope*z+up, downSlope*cmplx.Conj(z)+down
		up, down = up*z+s.Terms[k], down*cmplx.Conj(z)+s.Terms[(len(s.Terms)-k)%len(s.Terms)]
	}
	return up + down - s.Terms[0], 1i * (upSlope*z - downSlope*cmplx.Conj(z))
}

// Tail is the size of the waves from ¾ of the shortest that some points hold, which says how well those resolve the function.
func (s *Series) Tail(points int) (size float64) {
	for _, term := range s.Terms[3*points/8 : len(s.Terms)-3*points/8+1] {
		size += plane.Abs2(term)
	}
	return math.Sqrt(size)
}
