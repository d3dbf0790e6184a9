package living

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/periodic"
)

// Noise is ξ, an Ornstein–Uhlenbeck process at each site, linear in α between them. It is drawn on a
// clock of its own, and a membrane gets those of its waves that its points resolve. So every mesh and
// every step sees the same noise.
type Noise struct {
	streams     []random.Stream
	sites       []float64 // the latest draw
	kept, fresh float64

	history [][]float64  // at the sites, through the present stretch of time
	spread  dense.Matrix // from sites to points
	draws   [][]float64  // the history at the points
}

// NewNoise is for one cell, and for stretches of some duration. [Noise.Lay] must follow.
func NewNoise(m Model, duration float64, sites int, seed int64, cell int) *Noise {
	ticks := 2 * int(math.Ceil(4*duration/min(0.1, m.NoiseTime)-1e-9))
	n := &Noise{kept: math.Exp(-duration / float64(ticks) / m.NoiseTime), draws: make([][]float64, ticks+1)}
	n.fresh = m.Noise * math.Sqrt(1-n.kept*n.kept)
	for range n.draws {
		n.history = append(n.history, make([]float64, sites))
	}
	for site := range sites {
		n.streams = append(n.streams, random.New(seed, random.MembraneNoise, cell*sites+site))
		n.sites = append(n.sites, m.Noise*n.streams[site].Normal())
	}
	return n
}

// Ticks is the even number of draws in a stretch.
func (n *Noise) Ticks() int { return len(n.history) - 1 }

// Lay sets the number of points.
func (n *Noise) Lay(points int) {
	sites := len(n.sites)
	n.spread = dense.New(points, sites)
	hat := periodic.New(points) // the function that is 1 at site 0, and 0 at the others
	for k := range hat.Terms {
		height, x := 1/float64(sites), math.Pi*hat.Wave(k)/float64(sites)
		if k > 0 {
			height *= math.Sin(x) * math.Sin(x) / (x * x)
		}
		hat.Terms[k] = complex(height, 0)
	}
	values := make([]complex128, points)
	for site := range sites {
		hat.Filtered(values, hat.Filter(func(wave float64) complex128 {
			return cmplx.Rect(1, -2*math.Pi*wave*float64(site)/float64(sites))
		}))
		for k, value := range values {
			n.spread.Row(k)[site] = real(value)
		}
	}
	n.sample()
}

// Draw goes on to the next stretch.
func (n *Noise) Draw() {
	for tick, values := range n.history {
		for site := 0; site < len(n.sites) && tick > 0; site++ {
			n.sites[site] = n.kept*n.sites[site] + n.fresh*n.streams[site].Normal()
		}
		copy(values, n.sites)
	}
	n.sample()
}

func (n *Noise) sample() {
	for tick, values := range n.history {
		n.draws[tick] = append(n.draws[tick][:0], make([]float64, n.spread.Rows)...)
		n.spread.AddMulVec(n.draws[tick], values)
	}
}

// At gives ξ at the points, a share of the way through the stretch.
func (n *Noise) At(share float64, dst []float64) {
	position := share * float64(len(n.draws)-1)
	tick := min(int(position), len(n.draws)-2)
	beyond, after := position-float64(tick), n.draws[tick+1]
	for k, before := range n.draws[tick] {
		dst[k] = before + beyond*(after[k]-before)
	}
}

// Persist saves or restores the noise between stretches.
func (n *Noise) Persist(c *persist.Codec) {
	c.Floats(n.sites)
	for site := range n.streams {
		n.streams[site].Persist(c)
	}
}
