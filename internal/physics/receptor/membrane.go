package receptor

import (
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/physics/transport"
)

// Kinetics are the rates k₊, k₋ and γ, and the noise strength ς.
type Kinetics struct{ Binding, Unbinding, Degradation, Noise float64 }

// Membrane is the receptors of one cell. Sites and nodes are material points, numbered anticlockwise.
type Membrane struct {
	Kinetics
	bound   []float64       // R at each node
	noise   []random.Stream // one a site
	perSite int             // nodes

	relaxation []float64 // k₊f + k₋ + γ at each node in the latest step
	factors    []float64 // of the noise, at each site and at the first again
}

// NewMembrane has no bound receptors. The nodes must be a multiple of the sites. Each cell,
// counting from 0, has its own noise.
func NewMembrane(k Kinetics, sites, nodes int, seed int64, cell int) *Membrane {
	m := &Membrane{
		Kinetics:   k,
		bound:      make([]float64, nodes),
		noise:      make([]random.Stream, sites),
		perSite:    nodes / sites,
		relaxation: make([]float64, nodes),
		factors:    make([]float64, sites+1),
	}
	for site := range m.noise {
		m.noise[site] = random.New(seed, random.ReceptorNoise, cell*sites+site)
	}
	return m
}

// Sites is the number of sites.
func (m *Membrane) Sites() int { return len(m.noise) }

// Site is R at a site.
func (m *Membrane) Site(site int) float64 { return m.bound[site*m.perSite] }

// Occupancy appends R at each site to dst.
func (m *Membrane) Occupancy(dst []float64) []float64 {
	for site := range m.Sites() {
		dst = append(dst, m.Site(site))
	}
	return dst
}

// At is R at an angle from site 0, in turns, by cubic interpolation between nodes.
func (m *Membrane) At(turns float64) float64 {
	n := len(m.bound)
	position := (turns - math.Floor(turns)) * float64(n)
	x := position - math.Floor(position)
	r := func(k int) float64 { return m.bound[(int(position)+k+n)%n] }
	value := (x+1)*(x-2)*((x-1)*r(0)-x*r(1))/2 + x*(x-1)*((x+1)*r(2)-(x-2)*r(-1))/6
	return clamp(value)
}

// resample changes the number of nodes. The sites keep their values.
func (m *Membrane) resample(nodes int) {
	bound := make([]float64, nodes)
	for k := range bound {
		bound[k] = m.At(float64(k) / float64(nodes))
	}
	m.bound, m.relaxation, m.perSite = bound, make([]float64, nodes), nodes/m.Sites()
}

// Linearize implements [transport.Membrane] from a θ step of the kinetics, so that the uptake
// stays bounded however fast they are.
func (m *Membrane) Linearize(dt float64, f, gain, release []float64) {
	kinetics, n := m.Kinetics, len(f)
	if n != len(m.bound) {
		m.resample(n)
	}
	f, gain, release, relaxation := f[:n], gain[:n], release[:n], m.relaxation[:n]
	for k, r := range m.bound {
		rate := kinetics.Binding*f[k] + kinetics.Unbinding + kinetics.Degradation
		implicit := dt * transport.Implicitness(dt*rate)
		damped := dt / (1 + implicit*rate)
		gain[k] = damped * kinetics.Binding * (1 - r + implicit*kinetics.Degradation)
		release[k] = damped * kinetics.Unbinding * r
		relaxation[k] = rate
	}
}

// Absorb implements [transport.Membrane]. It follows a Linearize over the same step.
func (m *Membrane) Absorb(dt float64, uptake []float64) {
	decay := dt * m.Degradation
	for k, r := range m.bound {
		theta := transport.Implicitness(dt * m.relaxation[k])
		kept, loss := r*(1-(1-theta)*decay), 1+theta*decay
		next := (kept + uptake[k]) / loss
		if next < 0 || next > 1 {
			next = clamp(next)
			uptake[k] = next*loss - kept
		}
		m.bound[k] = next
	}
}

// Fluctuate applies the noise of the dt that has just passed: one draw a site, whatever the solver.
func (m *Membrane) Fluctuate(dt float64) {
	if m.Noise == 0 {
		return
	}
	sites, factor := m.Sites(), m.factors
	for site := range m.noise { // Short loops let the sites' slow operations overlap.
		factor[site] = m.noise[site].Normal()
	}
	for site := range sites {
		// A log-normal factor of mean 1. Its variance is what the kinetics leave of ς² dt.
		variance := m.Noise * m.Noise * dt * meanDecay(2*dt*m.relaxation[site*m.perSite])
		factor[site] = math.Sqrt(variance)*factor[site] - variance/2
	}
	for site, log := range factor[:sites] {
		factor[site] = math.Exp(log)
	}
	if m.perSite == 1 {
		for k, r := range m.bound {
			m.bound[k] = clamp(r * factor[k])
		}
		return
	}
	factor[sites] = factor[0]
	share := 1 / float64(m.perSite)
	for k := range sites {
		slope := (factor[k+1] - factor[k]) * share
		between := m.bound[k*m.perSite:][:m.perSite]
		for j, r := range between {
			between[j] = clamp(r * (factor[k] + slope*float64(j)))
		}
	}
}

// meanDecay is (1 − e⁻ˣ)/x.
func meanDecay(x float64) float64 {
	if x < 0.2 {
		return 1 - x*(1.0/2-x*(1.0/6-x*(1.0/24-x/120)))
	}
	return -math.Expm1(-x) / x
}

func clamp(r float64) float64 {
	switch {
	case r < 0:
		return 0
	case r > 1:
		return 1
	}
	return r
}

// Persist saves or restores the receptors between steps.
func (m *Membrane) Persist(c *persist.Codec) {
	perSite := m.perSite
	c.Index(&perSite, 1<<12)
	if c.Require(perSite > 0); !c.Failed() && perSite != m.perSite {
		m.resample(perSite * m.Sites())
	}
	c.Floats(m.bound)
	for site := range m.noise {
		m.noise[site].Persist(c)
	}
}
