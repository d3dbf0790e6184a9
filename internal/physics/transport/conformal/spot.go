package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/kernel"
	"github.com/amoeba/amoeba/internal/numerics/lagrange"
)

// spot is a point between the nodes, and Lagrange's weights for the nodes about it. With them a
// source has the right moments, though some are negative. They are six a side, or four rings where
// ring 0 is in the way.
type spot struct {
	ring, rings, ray int // the first of each, and how many rings
	across, around   lagrange.Weights
}

// spotAt takes a point's ζ, and the squared radius of its ring around the resting cell.
func (t *tables) spotAt(zeta complex128, radius2 float64) spot {
	return t.spotOn(math.Log(radius2)/2, cmplx.Phase(zeta))
}

func (t *tables) spotOn(logRadius, angle float64) spot {
	rings, rays := logRadius/t.level.spacing(), angle/t.angle+float64(2*t.Rays)
	s := spot{ray: (int(rays) - 2) % t.Rays, around: lagrange.At(rays - float64(int(rays)))}
	if rings >= 2 {
		s.ring, s.rings, s.across = int(rings)-2, 6, lagrange.At(rings-float64(int(rings)))
		return s
	}
	a, b, c, d := rings, rings-1, rings-2, rings-3
	s.rings, s.across = 4, lagrange.Weights{-b * c * d / 6, a * c * d / 2, -a * b * d / 2, a * b * c / 6}
	return s
}

// spread adds an amount to an array.
func (s *spot) spread(l kernel.Layout, array []float64, amount float64) {
	for j, across := range s.across[:s.rings] {
		row, ray := l.Row(array, s.ring+j), s.ray
		for _, around := range s.around {
			row[ray] += amount * across * around
			if ray++; ray == len(row) {
				ray = 0
			}
		}
	}
}

// read interpolates an array.
func (s *spot) read(l kernel.Layout, array []float64) (value float64) {
	for j, across := range s.across[:s.rings] {
		row, ray, sum := l.Row(array, s.ring+j), s.ray, 0.0
		for _, around := range s.around {
			sum += around * row[ray]
			if ray++; ray == len(row) {
				ray = 0
			}
		}
		value += across * sum
	}
	return value
}
