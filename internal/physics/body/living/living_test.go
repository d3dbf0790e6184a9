package living

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestTheNoiseHasItsSizeAndTimeOnEveryMesh(t *testing.T) {
	const stretches, duration = 20000, 0.025
	m := Model{Noise: 0.15, NoiseTime: 0.1}
	coarse, fine := NewNoise(m, duration, 8, 1, 0), NewNoise(m, duration, 8, 1, 0)
	coarse.Lay(48)
	fine.Lay(480)
	few, many := make([]float64, 48), make([]float64, 480)
	var variance, covariance, last, apart, bent float64
	for range stretches {
		coarse.Draw()
		fine.Draw()
		coarse.At(1, few)
		fine.At(1, many)
		variance, covariance, last = variance+many[60]*many[60]/stretches, covariance+many[60]*last/stretches, many[60]
		apart = max(apart, math.Abs(floats.Sum(few)/48-floats.Sum(many)/480))
		bent = max(bent, math.Abs(many[30]-(many[0]+many[60])/2))
	}
	// The series rounds each corner by 1/600 of the second difference there, which is up to 11 deviations.
	if !(math.Abs(variance/0.0225-1) < 0.06 && math.Abs(covariance/variance-math.Exp(-0.25)) < 0.015 && apart < 1e-12 && bent < 0.02*m.Noise) {
		t.Errorf("variance %v, covariance %v, and the meshes differ by %v; bent by %v", variance, covariance, apart, bent)
	}
}

func TestTheSlopeOfALinearOccupancyIsExactOnAnyShape(t *testing.T) {
	sites, bound := []complex128{3, 1 + 2i, -2 + 0.5i, -1i, 2 - 0.3i}, []float64{}
	for _, x := range sites {
		bound = append(bound, 0.4+0.02*real(x)-0.05*imag(x))
	}
	if got, want := (Model{Floor: 0.1}).Slope(sites, bound), (0.02-0.05i)/complex(floats.Sum(bound)/5+0.1, 0); !(cmplx.Abs(got-want) < 1e-14) {
		t.Errorf("%v, want %v", got, want)
	}
}
