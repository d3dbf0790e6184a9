package conformal

import (
	"math"

	"github.com/amoeba/amoeba/internal/physics/transport"
)

// exchange is the uptake, with one value a membrane node.
type exchange struct {
	gain, release, uptake, folateBefore, areaBefore []float64 // workspaces

	flux          []float64 // in the last step
	known         bool      // whether that was on these nodes
	longest       float64   // step that follows the flux
	size, fullest float64   // the largest flux, and concentration
}

func newExchange(rays int) exchange {
	nodes := func() []float64 { return make([]float64, rays) }
	return exchange{gain: nodes(), release: nodes(), uptake: nodes(), folateBefore: nodes(), areaBefore: nodes(), flux: nodes(), longest: math.Inf(1)}
}

// watchFlux estimates the error of a step from how much it has changed the flux, and sets the next one's length.
func (s *Solver) watchFlux(dt float64) {
	e, rate := &s.exchange, 1/dt
	var change, size float64
	for k, uptake := range e.uptake {
		flux := uptake * rate
		if step := math.Abs(flux - e.flux[k]); step > change {
			change = step
		}
		if e.flux[k] = flux; math.Abs(flux) > size {
			size = math.Abs(flux)
		}
	}
	if e.size = size; e.known {
		// A change may be a tenth of the flux, or so small that it hardly moves R. An observer sees more:
		// beside fast receptors the folate leaps as they fill.
		allowed := max(0.1*size, 1e-4*rate) * 2 / float64(s.Quality) / (s.demand.heed * s.demand.heed)
		if s.Reader == transport.Observer {
			allowed /= min(8, max(1, s.Binding/s.atlas.spec.Diffusion/8))
		}
		if s.Recovery > 10 { // R then follows the folate at once, and would show the step's lag.
			allowed /= min(5, s.Recovery/10)
		}
		e.longest = dt * min(4, allowed/(change+1e-300))
	}
	e.known = true
}

// offer comes between the explicit and implicit parts of a step. The uptake is
// gain·(f + θ·Δf) − release. Its implicit part acts as extra area of ring 0, so that both directions
// of the solve see it, however fast the binding is.
func (s *Solver) offer(dt float64, lengths []float64, membrane transport.Membrane) {
	g, e, n := s.grid, &s.exchange, len(lengths)
	folate, area, change := s.Row(g.Folate, 0)[:n], s.Row(g.Area, 0)[:n], s.Row(g.Change, 0)[:n]
	gains, releases, uptake := e.gain[:n], e.release[:n], e.uptake[:n]
	copy(e.folateBefore, folate)
	copy(e.areaBefore, area)
	copy(uptake, folate)
	// A node that undershoots beside strong folate would look empty, and ask for far more than it can hold.
	var least float64
	for _, f := range folate {
		if f > least {
			least = f
		}
	}
	e.fullest, least = least, least/1000
	for k, f := range folate {
		if f < least {
			uptake[k] = least
		}
	}
	membrane.Linearize(dt, uptake, gains, releases)
	// Binding far faster than diffusion can feed it changes nothing, but would unsettle the solves.
	h := s.level.spacing()
	most := 10 * (s.atlas.spec.Diffusion*dt/h + h) * s.angle
	for k, length := range lengths {
		gain := gains[k]
		if volume := length * gain; volume > most { // Both rates slow alike, which keeps their balance.
			gain, releases[k] = gain*most/volume, releases[k]*most/volume
		}
		uptake[k] = gain*folate[k] - releases[k]
		change[k] -= length * uptake[k]
		gain *= transport.Implicitness(length * gain / area[k])
		gains[k], area[k] = gain, area[k]+length*gain
	}
}

// stiffUptake is how many times a step may empty a cell of ring 0 before the field needs calming.
const stiffUptake = 50

// absorb follows the solve. It hands the uptake to the membrane, and returns the total.
func (s *Solver) absorb(dt float64, lengths []float64, membrane transport.Membrane) (absorbed float64) {
	e := &s.exchange
	copy(s.Row(s.grid.Area, 0), e.areaBefore)
	for k, f := range s.Row(s.grid.Folate, 0) {
		e.uptake[k] += e.gain[k] * (f - e.folateBefore[k])
	}
	asked := e.release
	copy(asked, e.uptake)
	membrane.Absorb(dt, e.uptake)
	var stiff bool
	for k, length := range lengths {
		stiff = stiff || length*e.gain[k] > stiffUptake*e.areaBefore[k]
		absorbed += length * e.uptake[k]
		if refused := asked[k] - e.uptake[k]; refused != 0 {
			s.giveBack(k, length*refused, dt)
		}
	}
	if stiff {
		s.calm()
	}
	return absorbed
}

// calm raises undershoots to zero, and scales the rest to keep the total. Where binding is so fast that
// it switches on and off from node to node, the alternating solves would otherwise make them grow. With
// a gradient the distant folate may be negative, so only the rings near the cell count.
func (s *Solver) calm() {
	rings := s.used
	if s.Background.Gradient != 0 {
		rings = s.ringsTo(leastRadius)
	}
	folate := s.grid.Folate[:s.Index(rings, 0)]
	var have, owed float64
	for j := range rings {
		area := s.Row(s.grid.Area, j)
		for k, f := range s.Row(folate, j) {
			have, owed = have+area[k]*max(0, f), owed-area[k]*min(0, f)
		}
	}
	for k := 0; k < len(folate) && 0 < owed && owed < have; k++ {
		folate[k] = max(0, folate[k]) * (1 - owed/have)
	}
}

// giveBack returns what the receptors refused to the fluid that it came from: a ray's cells within
// the step's diffusion length. In ring 0 alone it would be a spike, which the solves do not damp.
func (s *Solver) giveBack(ray int, amount, dt float64) {
	rings, area := min(s.used, 1+int(math.Log1p(math.Sqrt(s.atlas.spec.Diffusion*dt))/s.level.spacing())), 0.0
	for j := range rings {
		area += s.grid.Area[s.Index(j, ray)]
	}
	for j := range rings {
		s.grid.Folate[s.Index(j, ray)] += amount / area
	}
}
