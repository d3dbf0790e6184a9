package bacteria

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// shear is u = rate·y along x, with no cell.
type shear struct {
	uniformFlow
	rate float64
}

func (s shear) Gradient(world.Place) (float64, complex128) {
	return -s.rate / 2, complex(0, s.rate/2)
}

func swimmers(n int) *Population {
	var p Population
	for id := range n {
		p.Add(id, world.Place{}, 1)
	}
	return &p
}

func swimFor(r *RunAndTumble, p *Population, cycles float64) {
	r.Schedule(world.Span{End: cycles}, 1, false)
	for range int(math.Round(cycles * r.MovesPerCycle())) {
		r.Move(p, shear{})
	}
}

// The mean squared displacement is 2v²(Γt − 1 + e^(−Γt))/Γ², with Γ = λ(1 − α) + D_r.
func TestMeanSquaredDisplacement(t *testing.T) {
	for _, c := range []struct {
		rule       RunAndTumble
		meanCosine float64
	}{
		{RunAndTumble{Speed: 3, RunTime: 0.3, Turn: Uniform}, 0},
		{RunAndTumble{Speed: 3, RunTime: 0.004, Turn: Forward}, 1. / 3}, // several tumbles in a move
		{RunAndTumble{Speed: 20, RunTime: 0.5, RotationalDiffusion: 6, Turn: Forward}, 1. / 3},
	} {
		p, gamma := swimmers(10_000), (1-c.meanCosine)/c.rule.RunTime+c.rule.RotationalDiffusion
		var time float64
		for _, more := range []float64{0.1, 0.9} {
			swimFor(&c.rule, p, more)
			time += more
			var squared stats.Mean
			for _, place := range p.Places {
				squared.Add(real(place.X * cmplx.Conj(place.X)))
			}
			want := 2 * c.rule.Speed * c.rule.Speed * (gamma*time - 1 + math.Exp(-gamma*time)) / (gamma * gamma)
			if !(math.Abs(squared.Value-want) <= 3.5*squared.StandardError()) {
				t.Errorf("%+v at %v: %v ± %v, want %v", c.rule, time, squared.Value, squared.StandardError(), want)
			}
		}
	}
}

// In a weak gradient the drift is G·K·|∇c|·v²·λ(1 − α) / [2Γ(1 + Γm)(K + c)²].
func TestChemotacticDrift(t *testing.T) {
	const speed, runTime, memory, k, c0, slope = 2.0, 0.25, 0.2, 30.0, 20.0, 0.01
	for _, c := range []struct {
		gain, wobble, meanCosine float64
		turn                     Turn
	}{{1500, 0, 0, Uniform}, {-1500, 1, 1. / 3, Forward}} {
		rule := RunAndTumble{Speed: speed, RunTime: runTime, RotationalDiffusion: c.wobble, Turn: c.turn, Chemotaxis: &Chemotaxis{
			Gain: c.gain, Dissociation: k, Memory: memory, Sense: func(at world.Place) float64 { return c0 + slope*real(at.X) },
		}}
		const settle, time = 2, 30
		p := swimmers(4000)
		swimFor(&rule, p, settle)
		before := append([]world.Place{}, p.Places...)
		swimFor(&rule, p, time)
		var drift stats.Mean
		for i, place := range p.Places {
			drift.Add(real(place.X-before[i].X) / time)
		}
		tumbling := (1 - c.meanCosine) / runTime
		gamma := tumbling + c.wobble
		want := c.gain * k * slope * speed * speed * tumbling / (2 * gamma * (1 + gamma*memory) * (k + c0) * (k + c0))
		if !(math.Abs(drift.Value-want) <= 3*drift.StandardError()) || !(drift.StandardError() <= 0.04*math.Abs(want)) {
			t.Errorf("gain %v: %v ± %v, want %v", c.gain, drift.Value, drift.StandardError(), want)
		}
	}
}

// A rod of aspect ratio p turns once in 2π(p + 1/p)/γ̇, and slowest when it lies along the flow.
func TestJefferyOrbit(t *testing.T) {
	const rate, dt = 3, 0.025
	for _, ratio := range []float64{1, 2.5, 8} {
		rule, p := RunAndTumble{AspectRatio: ratio, RunTime: 1e9, Heading: 1}, swimmers(1)
		rule.Schedule(world.Span{End: 100}, 1, false)
		rule.Start(&p.Members[0], p.Places[0])
		var time, turned, first float64
		for turned > -2*math.Pi {
			before := p.Members[0].Heading
			rule.Move(p, shear{rate: rate})
			step := cmplx.Phase(p.Members[0].Heading / before)
			if time == 0 {
				first = step / dt
			}
			time, turned = time+dt*min(1, (-2*math.Pi-turned)/step), turned+step
		}
		if want := 2 * math.Pi * (ratio + 1/ratio) / rate; !(math.Abs(time/want-1) <= 1e-4) || !(math.Abs(first*(1+ratio*ratio)/rate+1) <= 1e-3) {
			t.Errorf("ratio %v: period %v, want %v; first turning at %v", ratio, time, want, first)
		}
	}
}

func TestAPathDoesNotDependOnTheMoves(t *testing.T) {
	var ends [2]complex128
	for k, finer := range []float64{1, 3.7} {
		rule, p := RunAndTumble{Speed: 3, RunTime: 0.1, RotationalDiffusion: 5, Turn: Forward}, swimmers(1)
		for rule.Schedule(world.Span{End: 1}, finer, finer > 1); rule.Next(0) < 1; {
			rule.Move(p, shear{})
		}
		ends[k] = p.Places[0].X
	}
	if !(cmplx.Abs(ends[0]/ends[1]-1) < 1e-9) {
		t.Errorf("it ends at %v", ends)
	}
}
