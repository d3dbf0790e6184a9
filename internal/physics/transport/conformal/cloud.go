package conformal

import (
	"cmp"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// core is the distance from a source within which its folate, which has no bound, is read as level.
const core = 0.012

// cloud is the puffs as they were after the last tick, in a tree of discs. It is made when first read.
type cloud struct {
	blobs []blob
	discs []disc // of the blobs from first to end; its halves follow it
}

// blob is a puff, with variances in place of ages.
type blob struct {
	centre       complex128
	shape        ellipse
	least, most  float64 // 2·D·age
	level, reach float64 // s/4πD, and the distance at which it has faded to 10⁻⁸ of that
}

type disc struct {
	centre        complex128
	radius, reach float64 // to the farthest centre, and to where the blobs fade
	first, end    int
	next          int // the disc after its halves
}

func (c *cloud) forget() { c.blobs, c.discs = c.blobs[:0], c.discs[:0] }

func (p *puffs) gather(diffusion float64) {
	c := &p.cloud
	if len(c.blobs) == p.old || p.old == 0 {
		return
	}
	for k, q := range p.list[:p.old] {
		b := blob{centre: p.places[k].X, shape: q.shape, least: 2 * diffusion * q.young, most: 2 * diffusion * q.elder}
		b.level = q.amount / (q.elder - q.young) / (4 * math.Pi * diffusion * math.Sqrt(q.shape.determinant()))
		b.reach = math.Sqrt(2*18*b.most*q.shape.widest()) + core
		c.blobs = append(c.blobs, b)
	}
	c.split(0, len(c.blobs))
}

func (c *cloud) split(first, end int) {
	d, blobs, index := disc{first: first, end: end}, c.blobs[first:end], len(c.discs)
	var skew complex128
	for _, b := range blobs {
		d.centre += plane.Scale(1/float64(len(blobs)), b.centre)
	}
	for _, b := range blobs {
		distance := math.Sqrt(plane.Abs2(b.centre - d.centre))
		d.radius, d.reach, skew = max(d.radius, distance), max(d.reach, distance+b.reach), skew+(b.centre-d.centre)*(b.centre-d.centre)
	}
	if c.discs = append(c.discs, d); len(blobs) > 16 {
		along := complex(math.Copysign(0.5, real(skew))+0.5, 0.5-math.Copysign(0.5, real(skew))) // the longer axis
		slices.SortStableFunc(blobs, func(a, b blob) int { return cmp.Compare(plane.Dot(a.centre, along), plane.Dot(b.centre, along)) })
		c.split(first, (first+end)/2)
		c.split((first+end)/2, end)
	}
	c.discs[index].next = len(c.discs)
}

// visit shows the blobs in each smallest disc that matters.
func (p *puffs) visit(diffusion float64, matters func(*disc) bool, show func(*blob)) {
	if p == nil {
		return
	}
	p.gather(diffusion)
	for k, discs := 0, p.cloud.discs; k < len(discs); {
		d := &discs[k]
		if k++; !matters(d) {
			k = d.next
		} else if d.next == k {
			for n := d.first; n < d.end; n++ {
				show(&p.cloud.blobs[n])
			}
		}
	}
}

// at is the puffs' concentration at a point.
func (p *puffs) at(x complex128, diffusion float64) (f float64) {
	p.visit(diffusion, func(d *disc) bool { return plane.Abs2(x-d.centre) < d.reach*d.reach }, func(b *blob) {
		if plane.Abs2(x-b.centre) < b.reach*b.reach {
			f += b.at(x)
		}
	})
	return f
}

// at is s/4πD · ∫ exp(−ρ²/2v) dv/v over the blob's variances v.
func (b *blob) at(x complex128) float64 {
	half := max(b.shape.distance2(x-b.centre), core*core) / 2
	switch width, middle := b.most-b.least, (b.most+b.least)/2; {
	case width < 0.06*middle:
		return b.level * width * math.Exp(-half/middle) / middle
	case width < 0.5*middle:
		early, late := middle-gaussOffset*width, middle+gaussOffset*width
		return b.level * width * (math.Exp(-half/early)/early + math.Exp(-half/late)/late) / 2
	}
	return b.level * (expIntegral(half/b.most) - expIntegral(half/max(0, b.least)))
}

// expIntegral is E₁(x) to 10⁻⁶ of itself: by its series, or by its continued fraction.
func expIntegral(x float64) float64 {
	const euler = 0.5772156649015329
	if x > 40 {
		return 0
	}
	if x < 2 {
		sum, term := -euler-math.Log(x), 1.0
		for k := 1.0; math.Abs(term) > 1e-7; k++ {
			term *= -x / k
			sum -= term / k
		}
		return sum
	}
	var tail float64
	for k := 8.0; k > 0; k-- {
		tail = k * k / (x + 2*k + 1 - tail)
	}
	return math.Exp(-x) / (x + 1 - tail)
}

// hides reports whether a puff that stands above a level could lie unseen between points some way apart, about x.
func (p *puffs) hides(x complex128, apart, level, diffusion float64) (hidden bool) {
	p.visit(diffusion, func(d *disc) bool { return !hidden && plane.Abs2(x-d.centre) < (d.radius+apart)*(d.radius+apart) }, func(b *blob) {
		hidden = hidden || plane.Abs2(x-b.centre) < apart*apart && 2*max(b.least, b.most/8) < apart*apart && b.level > level
	})
	return hidden
}

// beside reports whether x is within 0.2 radii of a source, which is where the newest puffs are.
func (p *puffs) beside(x complex128, diffusion float64) (near bool) {
	const within = 0.2
	p.visit(diffusion, func(d *disc) bool { return !near && plane.Abs2(x-d.centre) < (d.radius+within)*(d.radius+within) }, func(b *blob) {
		near = near || b.least < 1e-12 && plane.Abs2(x-b.centre) < within*within
	})
	return near
}
