package receptor

import (
	"math"

	"github.com/amoeba/amoeba/internal/persist"
	"github.com/amoeba/amoeba/internal/random"
	"github.com/amoeba/amoeba/internal/transport"
)

// Kinetics are the rates k₊, k₋ and γ, and the noise strength ς.
type Kinetics struct{ Binding, Unbinding, Degradation, Noise float64 }

// Membrane is the receptors of one cell. Sites keep their numbers and their lab directions for
// good; nodes are numbered from the cell's front, as the solver sees them.
type Membrane struct {
	Kinetics
	front   int             // the site that the cell heads for
	bound   []float64       // R at each node
	noise   []random.Stream // one a site
	perSite int             // nodes

	relaxation []float64 // k₊f + k₋ + γ at each node in the latest step
	scratch    []float64
}

// NewMembrane has no bound receptors. The nodes must be a multiple of the sites.
func NewMembrane(k Kinetics, sites, nodes int, seed int64) *Membrane {
	m := &Membrane{
		Kinetics:   k,
		bound:      make([]float64, nodes),
		noise:      make([]random.Stream, sites),
		perSite:    nodes / sites,
		relaxation: make([]float64, nodes),
		scratch:    make([]float64, nodes+1),
	}
	for site := range m.noise {
		m.noise[site] = random.New(seed, random.ReceptorNoise, site)
	}
	return m
}

// Sites is the number of sites.
func (m *Membrane) Sites() int { return len(m.noise) }

// Front is the site that the cell heads for.
func (m *Membrane) Front() int { return m.front }

// Site is R at a site.
func (m *Membrane) Site(site int) float64 { return m.bound[m.node(site)] }

func (m *Membrane) node(site int) int {
	if site < m.front {
		site += m.Sites()
	}
	return (site - m.front) * m.perSite
}

// At is R at an angle from site 0, in turns, by cubic interpolation between nodes.
func (m *Membrane) At(turns float64) float64 {
	n := len(m.bound)
	position := (turns - math.Floor(turns)) * float64(n)
	x := position - math.Floor(position)
	r := func(k int) float64 { return m.bound[(m.node(0)+int(position)+k+n)%n] }
	value := (x+1)*(x-2)*((x-1)*r(0)-x*r(1))/2 + x*(x-1)*((x+1)*r(2)-(x-2)*r(-1))/6
	return clamp(value)
}

// Turn makes a site the front and returns the node that it was. The membrane does not spin.
func (m *Membrane) Turn(site int) (shift int) {
	shift = m.node(site)
	copy(m.scratch, m.bound[:shift])
	copy(m.bound[copy(m.bound, m.bound[shift:]):], m.scratch)
	m.front = site
	return shift
}

// Linearize implements [transport.Membrane] from a θ step of the kinetics, so that the uptake
// stays bounded however fast they are.
func (m *Membrane) Linearize(dt float64, f, gain, release []float64) {
	for k, r := range m.bound {
		rate := m.Binding*f[k] + m.Unbinding + m.Degradation
		implicit := dt * transport.Implicitness(dt*rate)
		damped := dt / (1 + implicit*rate)
		gain[k] = damped * m.Binding * (1 - r + implicit*m.Degradation)
		release[k] = damped * m.Unbinding * r
		m.relaxation[k] = rate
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
	sites := m.Sites()
	factor := m.scratch[:sites+1] // from the front
	for site := range m.noise {
		node := m.node(site)
		// A log-normal factor of mean 1. Its variance is what the kinetics leave of ς² dt.
		variance := m.Noise * m.Noise * dt * meanDecay(2*dt*m.relaxation[node])
		factor[node/m.perSite] = math.Exp(math.Sqrt(variance)*m.noise[site].Normal() - variance/2)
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

// Persist saves or restores the receptors between ticks.
func (m *Membrane) Persist(c *persist.Codec) {
	c.Index(&m.front, m.Sites())
	c.Floats(m.bound)
	for site := range m.noise {
		m.noise[site].Persist(c)
	}
}
