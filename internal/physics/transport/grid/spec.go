package grid

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/physics/transport"
)

// Spec is everything about a solver that does not change.
type Spec struct {
	Diffusion  float64
	Decay      float64 // a rate
	Emission   float64 // the rate at which each cell emits, evenly from its membrane's labels
	Sites      int     // of each cell's receptors
	Refinement int     // 1 for a draft, 2 for the standard, then 4 and 8
	Walls      []curve.Loop
	Enclosed   bool // whether the walls make the fluid finite
	Background transport.Background
	Probes     []complex128 // where the mesh is to be finer
	Readings   []float64    // the times in a cycle at which the field must be accurate, in order; nil is every step
	Pipettes   []complex128 // where sources stay put; the fluid carries all others
}

func (s Spec) check() error {
	switch {
	case !(s.Diffusion > 0 && min(s.Decay, s.Emission) >= 0) || math.IsInf(s.Diffusion+s.Decay+s.Emission, 0):
		return fmt.Errorf("the diffusion must be positive, and the rates finite and not negative: %g, %g and %g", s.Diffusion, s.Decay, s.Emission)
	case s.Sites < 1 || s.Refinement < 1:
		return fmt.Errorf("the sites and the refinement must be positive, not %d and %d", s.Sites, s.Refinement)
	case !finite(s.Background.Gradient) || !finite(complex(s.Background.Level, 0)) || !allFinite(s.Probes):
		return fmt.Errorf("the background and the probes must be finite")
	}
	return nil
}

// membraneNodes is 32·Refinement, rounded up to an even multiple of the sites.
func (s Spec) membraneNodes() int {
	unit := s.Sites * (1 + s.Sites%2)
	return (32*s.Refinement + unit - 1) / unit * unit
}

// draft reports whether the solver goes without estimates.
func (s *Spec) draft() bool { return s.Refinement == 1 }

// tolerance is the error allowed in an element, over its concentration and the floor.
func (s *Spec) tolerance() float64 { return standardTolerance * math.Pow(2/float64(s.Refinement), 1.5) }

// mostPace is how many substeps a step may have.
func (s *Spec) mostPace() float64 { return mostSubsteps * float64(s.Refinement) / 2 }

// blur is the size of detail that diffusion wipes out between a time and the next reading.
func (s *Spec) blur(time float64) float64 {
	next, _ := slices.BinarySearch(s.Readings, time-1e-12)
	if next == len(s.Readings) {
		return 0
	}
	return 0.25 * math.Sqrt(s.Diffusion*max(0, s.Readings[next]-time))
}

func finite(x complex128) bool {
	return math.Abs(real(x)) <= math.MaxFloat64 && math.Abs(imag(x)) <= math.MaxFloat64
}

func allFinite(points []complex128) bool {
	return !slices.ContainsFunc(points, func(x complex128) bool { return !finite(x) })
}
