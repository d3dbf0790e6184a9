package conformal

import (
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/transport"
)

// The factors in this file are those at which each rule's error was about 1% or less, against finer levels.
// `go run ./bench accuracy` checks them on other scenarios.

// mostRefinement has 512 rays or more, and tables of several hundred megabytes.
const mostRefinement = 16

// demand is what the sources ask of the grid.
type demand struct {
	// Of this tick's releases: their sum, how many spans they fill, when the last of those starts, and the
	// squared radii of the innermost and outermost.
	secreted, spans, start, nearest2, farthest2 float64

	strongest float64 // rate of one source so far
	rate, age float64 // of all secretion in the last tick, and since it rose
	far       bool    // whether a source was then too far for half the rays
	// The greatest refinement that a source's nearness has needed, in this cycle and in the last.
	// It swings with the stroke, which the grid should not follow.
	near, nearBefore float64
	puffed           float64 // the refinement that puffs have needed, lest they be bent or touch the cell; it fades

	// Derived for this tick.
	edges [3]edge
	// heed is the square root of how much of a brief error in the folate shows in R, up to 1. It is small once the
	// receptors have had long to gather a signal. heedNear is that of an error beside one source.
	heed, heedNear float64
}

func newDemand() demand { return demand{start: -1, nearest2: math.Inf(1)} }

func (d *demand) include(r *release) {
	duration := r.Duration()
	d.secreted += r.amount
	if r.radius2 < d.nearest2 {
		d.nearest2 = r.radius2
	}
	if r.radius2 > d.farthest2 {
		d.farthest2 = r.radius2
	}
	if duration > 1e-9 && r.amount > d.strongest*duration {
		d.strongest = r.amount / duration
	}
	if r.Start != d.start {
		d.spans, d.start = d.spans+1, r.Start
	}
}

// pass ends a tick.
func (d *demand) pass(duration float64) {
	d.age += duration
	d.puffed *= 0.9
	d.secreted, d.spans, d.start, d.nearest2, d.farthest2 = 0, 0, -1, math.Inf(1), 0
}

func (d *demand) persist(c *persist.Codec) {
	for _, v := range []*float64{&d.strongest, &d.rate, &d.age, &d.near, &d.nearBefore, &d.puffed} {
		c.Float(v)
	}
	c.Bool(&d.far)
}

// takesPuffs is true where a point source's ripples on the grid would be seen: by an observer, or by a cell
// that reaches them before they have diffused away.
func (s *Solver) takesPuffs() bool {
	return s.Emission == 0 && (s.Reader == transport.Observer || s.Quality > 1 && s.atlas.spec.Diffusion < 0.1)
}

// resolve takes stock of a tick's sources, and moves to the level that they need.
func (s *Solver) resolve(tick stroke.Interval) {
	d := &s.demand
	if rate := d.secreted / tick.Duration(); rate > d.rate*(1+1e-9) {
		d.rate, d.age, d.far = rate, 0, d.farthest2 > 150*s.atlas.spec.Diffusion
	} else {
		d.rate = rate
	}
	if s.tick == 0 {
		d.near, d.nearBefore = 0, d.near
	}
	d.edges, d.heed, d.heedNear = s.edges(), 1, 1
	if s.Reader == transport.Receptors && d.age > 1 && s.atlas.spec.Diffusion < 300 { // Beyond that the solves lag too long to forget.
		unit := d.strongest / (4 * math.Pi * s.atlas.spec.Diffusion)
		d.heed = math.Sqrt(min(1, s.Recovery+1/d.age+s.exchange.size))
		d.heedNear = d.heed * math.Sqrt(unit/max(unit, s.exchange.fullest, 1e-300))
	}
	d.near = max(d.near, s.nearness())
	if s.puffs != nil && d.secreted > 0 && d.age == 0 { // Later the puffs speak for themselves.
		d.puffed = max(d.puffed, s.unbent(d.nearest2), min(8, 3/math.Log(d.nearest2)))
	}
	if l := s.wanted(); l != s.level && s.feed.active == 0 {
		s.regrid(l)
	}
}

// nearness is the refinement at which the rays are closer together than the nearest source is to the membrane.
func (s *Solver) nearness() (refinement float64) {
	if s.puffs == nil && s.demand.nearest2 > 2 {
		return 0
	}
	gap := math.Log(s.demand.nearest2)/2 + 1e-9
	refinement = min(6, 0.25*s.demand.heedNear/gap)
	if s.puffs == nil {
		return refinement
	}
	refinement = max(refinement, min(4, 1.2/gap))
	// A finer grid takes puffs sooner, which pays once they cost more than it does.
	n := float64(2 * s.level.refinement / s.Quality)
	return max(refinement, min(8, 0.99*n*math.Pow(float64(s.puffs.old)/(40*n*n*n+4000), 0.2)))
}

// unbent is the refinement at which a puff at some squared radius r² is ripe before the flow has bent it. One
// of width σ errs by about 24·σ·Δ/r³ at its edge, if the stroke's modes have changed by Δ in its life.
func (s *Solver) unbent(radius2 float64) float64 {
	effort, most := s.atlas.effort, 12.0
	if s.Reader != transport.Observer {
		most = 4
	}
	rate := max(10*effort.Change, effort.Start/s.atlas.spec.Stroke.PolarizationTime)
	return min(most, math.Cbrt(50*rate/s.atlas.spec.Diffusion), 1000*effort.Size/radius2)
}

// thinnest is the refinement for the thinnest layers that are sure to form, all of which go as 1/√D. The stroke
// draws a plume out into threads until diffusion balances it, and decay confines one to the membrane.
func (s *Solver) thinnest() float64 {
	size := s.atlas.effort.Size
	threads, layer := 1.1*math.Sqrt(max(0.05, size))*min(1.4, max(1, size/0.4)), 0.6*(1+3*size)*math.Sqrt(s.Decay)
	if s.startsOnTheMembrane() && s.horizon.elapsed == 0 { // as it is after one step
		layer = max(layer, 1.1)
	}
	return max(threads, layer) / math.Sqrt(s.atlas.spec.Diffusion)
}

// startsOnTheMembrane reports whether the cell gives off the chemical, or takes it up, from time 0.
func (s *Solver) startsOnTheMembrane() bool {
	return s.Emission > 0 || s.Background != (transport.Background{}) && s.Binding > 0
}

// wanted is the coarsest level that resolves every length now in the field.
func (s *Solver) wanted() level {
	if s.Quality == 1 {
		return s.preview
	}
	d, diffusion := &s.demand, s.atlas.spec.Diffusion
	need := max(s.thinnest(), d.near, d.nearBefore, d.puffed)
	for _, edge := range d.edges {
		if edge.age > 0 && edge.age*diffusion < edge.radius*edge.radius {
			spread := math.Sqrt(diffusion * edge.age)
			need = max(need, 0.085*math.Sqrt(edge.depth)*edge.radius/spread, 0.5*math.Sqrt(max(0.6, edge.depth))/spread)
		}
	}
	if nearest := d.edges[0]; nearest.age > 0 && nearest.radius < 1.2 { // It makes a spot on the membrane, as wide as its plume.
		need = max(need, 1/math.Sqrt(diffusion*max(nearest.age, s.horizon.elapsed/10)))
	}
	// Full receptors beside empty ones make a layer D/k₊ wide. R itself has such a front once a source can keep them full.
	if s.Reader == transport.Observer || d.rate > 20*d.edges[0].radius*(s.Recovery+0.3) {
		need = max(need, min(8, math.Sqrt(s.Binding/diffusion)))
	}
	l := level{refinement: 2}
	for _, finer := range [...]int{3, 4, 6, 8, 12, mostRefinement} {
		if need > float64(l.refinement) {
			l.refinement = finer
		}
	}
	l.refinement = min(mostRefinement, l.refinement*s.Quality/2)
	l.halfRays = l.refinement == 2 && max(d.near, d.nearBefore) <= 1 && !d.far && s.mild()
	return l
}

// mild is true where the receptors do as well with half the rays. That needs the paper's stroke, gentle,
// with no thin layers, and diffusion slow enough for the wide fluxes.
func (s *Solver) mild() bool {
	spec := s.atlas.spec
	return s.Reader == transport.Receptors && s.atlas.effort.Size <= 0.35 && len(spec.Stroke.Modes) == 0 &&
		spec.Diffusion >= 0.5 && spec.Diffusion <= 2 && s.Binding <= 3
}

// edge is the front of a young plume, on its way from a source at some radius to the membrane. There the
// plume is about e^−depth of s/4πD, at the first age from now on at which that matters.
type edge struct{ radius, depth, age float64 }

// edges are those of the nearest and farthest sources, and of the layer that starts on the membrane itself.
// One with no age does not exist.
func (s *Solver) edges() (edges [3]edge) {
	d, diffusion := &s.demand, s.atlas.spec.Diffusion
	firstRecord := s.atlas.ticks[s.tick].Duration()
	if d.age == 0 && s.horizon.elapsed > firstRecord { // A later source may start anywhere in the tick.
		firstRecord /= 4
	}
	if s.startsOnTheMembrane() {
		edges[2] = edge{1, 0, max(firstRecord, s.horizon.elapsed)}
	}
	if d.secreted == 0 {
		return edges
	}
	// The receptors feel a strong source's edge long before it reaches the floor.
	depth := 7.0
	if felt := d.rate * min(s.Binding, 10*diffusion+100) / (4 * math.Pi * diffusion); felt > 1 {
		depth += math.Log(felt)
	}
	for k, radius2 := range [...]float64{d.nearest2, d.farthest2} {
		radius := math.Sqrt(radius2)
		crossing := (radius - 1) * (radius - 1) / (4 * diffusion)
		age := max(d.age+firstRecord, crossing/depth)
		edges[k] = edge{radius, crossing / age, age}
	}
	return edges
}

// longestStep follows the growth of a plume's edge, at the rate depth/age, and any decay.
func (s *Solver) longestStep(tick stroke.Interval) float64 {
	longest := 0.08 / s.Decay
	for _, edge := range s.demand.edges {
		if edge.age > 0 {
			longest = min(longest, edge.age/(12+9*edge.depth*math.Sqrt(edge.depth)))
		}
	}
	if s.atlas.spec.Diffusion > 2 { // The wide fluxes fade out along the way.
		longest /= 2
	}
	if d := &s.demand; d.secreted > 0 && s.Quality > 1 {
		// A source that moves disturbs the field on some scale ℓ. It crosses that in 8ℓ spans or more, and the
		// alternating solves lag by D·dt²/ℓ².
		radius, span := math.Sqrt(d.nearest2), tick.Duration()/d.spans
		scale, spans := max(0.1, radius-1), 8.0
		if s.Reader == transport.Observer {
			scale, spans = min(scale, 0.2*radius), 2.5
		}
		if s.Reader == transport.Observer && len(s.feed.releases) > 0 { // It sees a plume's edge wherever that is.
			longest = min(longest, (d.age+tick.Duration())/60)
		}
		longest = min(longest, scale*min(spans*span, 0.25*math.Sqrt(span/s.atlas.spec.Diffusion))/d.heedNear)
	}
	if s.Emission > 0 && s.Quality > 1 { // The stroke crowds the membrane's outlets, on a scale of a third of a radius.
		longest = min(longest, 0.012/math.Sqrt(s.atlas.spec.Diffusion))
	}
	return longest * 2 / float64(max(s.Quality, s.preview.refinement))
}
