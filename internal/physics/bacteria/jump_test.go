package bacteria

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/amoeba/amoeba/internal/physics/world"
)

type uniformFlow complex128

func (u uniformFlow) Velocity(world.Place) complex128 { return complex128(u) }

func (uniformFlow) Gradient(world.Place) (float64, complex128) { return 0, 0 }
func (uniformFlow) Catches(world.Place) bool                   { return false }
func (uniformFlow) Clearance(world.Place) float64              { return math.Inf(1) }

func (uniformFlow) Displace(t world.Place, step complex128) (world.Place, complex128) {
	return world.Place{X: t.X + step}, step
}

func (uniformFlow) Room(world.Place) float64 { return math.Inf(1) }

// The mean jump is δ·sinc((1−q)π)·exp(−(q(1−q)π)²/2) along the rule's direction.
func TestMeanJump(t *testing.T) {
	const n, flowAngle = 40000, 0.7
	for name, c := range map[string]struct {
		rule      Rheotaxis
		direction complex128
	}{
		"none":     {nil, 0},
		"with":     {With, cmplx.Rect(1, flowAngle)},
		"against":  {Against, -cmplx.Rect(1, flowAngle)},
		"mirrored": {Mirrored, cmplx.Rect(1, -flowAngle)},
	} {
		for _, speed := range []float64{0, 1, 1.6, 5} {
			var p Population
			for id := range n {
				p.Add(id, world.Place{}, 1)
			}
			(&Jumps{Length: 0.5, Interval: 1, Rheotaxis: c.rule, Cutoff: 2}).Move(&p, uniformFlow(cmplx.Rect(speed, flowAngle)))
			var mean complex128
			for _, place := range p.Places {
				if !(math.Abs(cmplx.Abs(place.X)-0.5) <= 1e-15) {
					t.Fatalf("%s: a jump of %v", name, place.X)
				}
				mean += place.X / (0.5 * n)
			}
			q, bias := min(1, speed/2), 1.0
			if q < 1 {
				blur := q * (1 - q) * math.Pi
				bias = math.Sin((1-q)*math.Pi) / ((1 - q) * math.Pi) * math.Exp(-blur*blur/2)
			}
			if want := complex(bias, 0) * c.direction; !(cmplx.Abs(mean-want) <= 3/math.Sqrt(n)) {
				t.Errorf("%s at speed %v: mean %v, want %v", name, speed, mean, want)
			}
		}
	}
}

func TestJumpsInStillFluidTurnWithTheBearing(t *testing.T) {
	jump := func(bearing float64) complex128 {
		var p Population
		p.Add(0, world.Place{}, 1)
		(&Jumps{Length: 1, Interval: 1, Rheotaxis: With, Cutoff: 1, Bearing: bearing}).Move(&p, uniformFlow(0))
		return p.Places[0].X
	}
	if plain, turned := jump(0), jump(math.Pi/2); !(cmplx.Abs(turned-1i*plain) <= 1e-15) {
		t.Errorf("%v turned into %v", plain, turned)
	}
}
