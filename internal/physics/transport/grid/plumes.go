package grid

import (
	"cmp"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/base/persist"
)

// plumes is what the mesh needs to know of the sources, past and present.
type plumes struct {
	origins   []origin
	now       float64
	rate      float64 // of secretion in the latest step
	strongest float64 // rate of any one source so far
	risen     float64 // when that last rose
	farthest  float64 // that any source or cell has been from the lab's origin
}

// origin is where one source or a tight group was last seen.
type origin struct {
	x           complex128
	first, last float64 // times
}

const (
	mostOrigins  = 32
	fewOrigins   = 12  // that each get finer elements
	originRadius = 1.0 // within which a source is taken for one seen before
	mostSampled  = 128 // of the sources in a step
)

// The sizes of a draft around a source and its watcher.
const (
	edgeSize  = 2    // in lengths over which the plume's edge falls by e
	edgeReach = 0.35 // the radius kept at that size, over their distance
	tipShare  = 0.5  // of that size, at each of the two
)

// follow notes where the sources are. It reports whether any is in a new place.
func (p *plumes) follow(sources []source) (fresh bool) {
	for k := 0; k < len(sources); k += 1 + len(sources)/mostSampled {
		x := sources[k].x
		nearest, least, stalest := -1, originRadius, 0
		for i, o := range p.origins {
			if d := distance(o.x, x); d < least {
				nearest, least = i, d
			}
			if o.last < p.origins[stalest].last {
				stalest = i
			}
		}
		switch seen := (origin{x, p.risen, p.now}); {
		case nearest >= 0:
			p.origins[nearest].x, p.origins[nearest].last = x, p.now
		case len(p.origins) < mostOrigins:
			p.origins, fresh = append(p.origins, seen), true
		case p.origins[stalest].last < p.now:
			p.origins[stalest], fresh = seen, true
		}
	}
	return fresh
}

// horizon is a power of 2 beyond which a plume is too faint for its echo to matter.
func (p *plumes) horizon(spec *Spec) float64 {
	if spec.Enclosed {
		return 0
	}
	radius := 16.0
	if spec.Background.Gradient != 0 {
		radius = 32 // The horizon's echo of a cell's dipole is 1/radius².
	}
	spreads := 7.0 // where E₁ is 4·10⁻⁷
	if spec.draft() {
		spreads = 4
	}
	for radius < max(2*p.farthest, p.farthest+spreads*math.Sqrt(spec.Diffusion*(p.now+1))) {
		radius *= 2
	}
	return radius
}

// seeds resolve, in a draft, the way from each source to its nearest watcher, and to each watcher from its
// nearest source. The watchers are the cells' centres and the probes.
func (p *plumes) seeds(spec *Spec, cells []complex128) (seeds []seed) {
	link := func(o origin, watcher complex128) {
		// The edge of a plume falls as exp(−k·x). By k·d = 20 it is too faint to matter.
		d := max(1, distance(o.x, watcher))
		k := min(20/d, d/(2*spec.Diffusion*max(1, p.now-o.first)))
		size := edgeSize / k
		seeds = append(seeds, seed{(o.x + watcher) / 2, edgeReach * d, size})
		tip := min(size, cellGrade*d) * tipShare
		seeds = append(seeds, seed{watcher, 0, tip})
		if len(p.origins) <= fewOrigins {
			seeds = append(seeds, seed{o.x, 0, max(tip, math.Sqrt(spec.Diffusion*(p.now-o.last)))})
		}
	}
	nearestTo := func(x complex128, origins []origin) origin {
		return slices.MinFunc(origins, func(a, b origin) int { return compareDistance(x, a.x, b.x) })
	}
	if watchers := slices.Concat(cells, spec.Probes); len(p.origins) > 0 && len(watchers) > 0 {
		for _, o := range p.origins {
			link(o, slices.MinFunc(watchers, func(a, b complex128) int { return compareDistance(o.x, a, b) }))
		}
		for _, watcher := range watchers {
			link(nearestTo(watcher, p.origins), watcher)
		}
	}
	return seeds
}

func compareDistance(from, a, b complex128) int {
	return cmp.Compare(distance(from, a), distance(from, b))
}

func (p *plumes) persist(c *persist.Codec) {
	persist.Slice(c, &p.origins, func(o *origin, c *persist.Codec) {
		c.Complex(&o.x)
		c.Float(&o.first)
		c.Float(&o.last)
		c.Require(finite(o.x) && finite(complex(o.first, o.last)))
	})
	for _, v := range []*float64{&p.now, &p.rate, &p.strongest, &p.risen, &p.farthest} {
		c.Float(v)
		c.Require(finite(complex(*v, 0)))
	}
}
