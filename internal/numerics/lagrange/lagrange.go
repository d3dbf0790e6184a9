// Package lagrange interpolates between evenly spaced values.
package lagrange

import "math"

// Weights are those of six nodes in a row.
type Weights [6]float64

// At weighs the nodes −2 … 3 for a point x. It is best for x in [0, 1].
func At(x float64) Weights {
	y := 1 - x
	inner, middle, outer := x*y, (1+x)*(1+y), (2+x)*(2+y)
	a, b, c := inner*middle/120, -inner*outer/24, middle*outer/12
	return Weights{a * (2 + y), b * (1 + y), c * y, c * x, b * (1 + x), a * (2 + x)}
}

// Turn fills dst with the values round a circle, src, starting some turns further on. It keeps their sum.
// It reports whether that falls between the nodes; otherwise it only copies.
func Turn(dst, src []float64, turns float64) (between bool) {
	n := len(src)
	position := (turns - math.Floor(turns)) * float64(n)
	if nearest := math.Round(position); math.Abs(position-nearest) < 1e-9 {
		first := int(nearest)
		copy(dst[copy(dst, src[first:]):], src[:first])
		return false
	}
	weights := At(position - math.Floor(position))
	clear(dst)
	for m, weight := range weights {
		first := (int(position) + m - 2 + n) % n
		for k, v := range src[first:] {
			dst[k] += weight * v
		}
		for k, v := range src[:first] {
			dst[n-first+k] += weight * v
		}
	}
	return true
}
