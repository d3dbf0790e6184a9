package bacteria

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Rheotaxis turns the flow's blurred direction β into the direction that jumps are biased toward.
type Rheotaxis func(beta float64) float64

// With follows the flow.
func With(beta float64) float64 { return beta }

// Against reverses the flow.
func Against(beta float64) float64 { return beta + math.Pi }

// Mirrored reflects the flow in the lab's x axis, as the paper's formula does.
func Mirrored(beta float64) float64 { return -beta }

// Jumps is the paper's random walk: a jump of one length at regular times.
type Jumps struct {
	Length, Interval float64
	Rheotaxis        Rheotaxis // nil for an unbiased walk
	Cutoff           float64   // the speed M at which the bias is complete
	// ReadsAfter has a jump that falls where the flow changes abruptly read the new flow, not the old.
	ReadsAfter bool
	// Bearing is where unbiased directions are measured from. It changes no statistic, but lets
	// a turned scenario give the turned path.
	Bearing float64

	made uint64
}

// Next implements [Motility].
func (j *Jumps) Next(cycle int) float64 {
	if j.Length == 0 {
		return math.Inf(1)
	}
	due := float64(float64(j.made+1)*j.Interval) - float64(cycle)
	if j.ReadsAfter && j.Rheotaxis != nil {
		// A delay well above the clock's rounding moves it into the next step, after any turn of the cell.
		due += float64(1e-12 * float64(cycle+1))
	}
	return due
}

// Move implements [Motility].
func (j *Jumps) Move(p *Population, habitat Habitat) {
	j.made++
	for k, place := range p.Places {
		var flow complex128
		if j.Rheotaxis != nil {
			flow = habitat.Velocity(place)
		}
		angle := j.direction(flow, &p.Members[k].Chance)
		p.Places[k], _ = habitat.Displace(place, cmplx.Rect(j.Length, angle))
	}
}

// direction is ϑ = (1−q)ξ + rule(arg u + q(1−q)πN), with q = min(1, |u|/M).
func (j *Jumps) direction(flow complex128, chance *random.Stream) float64 {
	xi := math.Pi * (2*chance.Uniform() - 1)
	if flow == 0 { // no rheotaxis, or no direction for it
		return xi + j.Bearing
	}
	q := min(1, math.Sqrt(plane.Abs2(flow))/j.Cutoff)
	return (1-q)*xi + j.Rheotaxis(cmplx.Phase(flow)+q*(1-q)*math.Pi*chance.Normal())
}

// Persist implements [Motility].
func (j *Jumps) Persist(c *persist.Codec) { c.Uint(&j.made) }
