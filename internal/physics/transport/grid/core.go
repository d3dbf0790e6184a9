package grid

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// No accuracy is promised within coreRadius of a source, unless a membrane is there, or a probe beside a fixed one.
const (
	coreRadius       = 0.25
	leastShoreRadius = 0.06
	leastProbeRadius = 0.02
)

// leastPuff is the width at which the peak that a source has left behind ceases to count as a core.
const leastPuff = 0.04

// core is the disc around where a source has ended up, and the size of element that is enough in it.
type core struct {
	seed
	spot
	peak float64 // its rate over 4πD, if it runs until the step's end
}

// cores has one for the latest source in each element, unless that has long gone.
type cores struct {
	all   []core
	hosts map[*element]int
	tree  tree
}

func (s *Solver) cores(dt float64) *cores {
	q, c := &s.sources, &cores{hosts: map[*element]int{}}
	var discs []seed
	for k := len(q.spots) - 1; k >= 0; k-- {
		if since := 1 - q.waiting[k].during.End; since > 0.02 && 4*s.spec.Diffusion*since*dt > leastPuff*leastPuff {
			continue
		}
		if _, known := c.hosts[q.spots[k].element]; !known {
			c.hosts[q.spots[k].element], c.all = len(c.all), append(c.all, s.coreOf(&q.waiting[k], q.spots[k], dt))
			discs = append(discs, c.all[len(discs)].seed)
		}
	}
	c.tree = newDemand(discs, 0).tree
	return c
}

func (s *Solver) coreOf(from *source, found spot, dt float64) core {
	host := chartOf(found.element, s.end)
	x, radius2 := host.point(found.at), coreRadius*coreRadius
	for _, shore := range s.end[:s.mesh.wetted()] {
		if d2 := plane.Abs2(shore - x); d2 < radius2 {
			radius2 = max(d2, leastShoreRadius*leastShoreRadius)
		}
	}
	for _, probe := range s.spec.Probes {
		if from.kind == fixed {
			radius2 = min(radius2, max(plane.Abs2(probe-x), leastProbeRadius*leastProbeRadius))
		}
	}
	// A plume that is narrower than its elements has ripples far beyond it. Its width is that after a step,
	// and it needs several elements across by the time that its edge leaves the core.
	radius, width := math.Sqrt(radius2), 0.45*math.Sqrt(s.spec.Diffusion)
	size := min(0.4*radius, max(width/5.6, min(radius/8, width)))
	c := core{seed{x, radius, size * math.Cbrt(s.spec.tolerance()/standardTolerance)}, found, 0}
	if from.during.End > 1-1e-9 {
		c.peak = from.amount / (from.during.Duration() * dt * 4 * math.Pi * s.spec.Diffusion)
	}
	return c
}

// around is the most demanding of the cores that are in an element or hold its centre.
func (c *cores) around(e *element, centre complex128) (best core, found bool) {
	if k, hosting := c.hosts[e]; hosting {
		best, found = c.all[k], true
	}
	c.tree.find(centre, func(k int32) bool {
		if next := &c.all[k]; distance(next.centre, centre) < next.radius && (!found || next.peak > best.peak || next.peak == best.peak && next.size < best.size) {
			best, found = *next, true
		}
		return false
	})
	return best, found
}
