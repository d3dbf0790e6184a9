package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// release is an amount that enters the grid evenly over a span, as a point or a Gaussian.
type release struct {
	world.Span
	amount  float64
	zeta    complex128
	radius2 float64 // of its ring around the resting cell
	spread  ellipse // its variance, in the cell's axes
	running bool
}

// feed is the releases of a tick.
type feed struct {
	releases []release
	// rate is the sum of those that are running, cell by cell. It is zero beyond its first active values.
	rate   []float64
	active int
	// A Gaussian's cells and weights.
	cells   []int
	weights []float64
}

// mostReleases bounds a tick's memory. So large a crowd makes a smooth field, whose timing within a tick
// does not matter, and the rest of it goes in evenly.
const mostReleases = 1 << 19

func (s *Solver) feedEvenly(r *release) {
	s.makeRoom(s.ringsTo(math.Sqrt(r.radius2)) + 4)
	s.deposit(r, 0, r.amount/s.atlas.ticks[s.tick].Duration())
}

func (f *feed) clear() {
	clear(f.rate[:f.active])
	f.releases, f.active = f.releases[:0], 0
}

// release adds what a step brings to the grid's Change. A release costs one deposit in the step in which
// it starts, and one more if it ends in a later one.
func (s *Solver) release(step world.Span, last bool) {
	const slack = 1e-12
	for k, rate := range s.feed.rate[:s.feed.active] {
		s.grid.Change[k] += rate * step.Duration()
	}
	for k := range s.feed.releases {
		r := &s.feed.releases[k]
		if r.amount == 0 || !last && r.Start > step.End-slack {
			continue
		}
		switch rate, ends := r.amount/r.Duration(), last || r.End < step.End+slack; {
		case ends && !r.running:
			s.deposit(r, r.amount, 0)
		case !ends:
			if !r.running {
				s.deposit(r, rate*(step.End-r.Start), rate)
			}
			r.running = true
			continue
		case !last || r.End != step.End:
			s.deposit(r, rate*(r.End-step.End), -rate)
		}
		r.amount = 0
	}
}

// deposit adds an amount to the grid's Change, and a rate to the feed's, in the shape of a release.
func (s *Solver) deposit(r *release, amount, rate float64) {
	if rate != 0 && len(s.feed.rate) < len(s.grid.Change) {
		s.feed.rate = append(s.feed.rate, make([]float64, len(s.grid.Change)-len(s.feed.rate))...)
	}
	at := func(to spot, share float64) {
		if to.spread(s.Layout, s.grid.Change, share*amount); rate != 0 {
			to.spread(s.Layout, s.feed.rate, share*rate)
			s.feed.active = max(s.feed.active, s.Index(to.ring+to.rings, 0))
		}
	}
	if r.spread.size == 0 {
		at(s.spotAt(r.zeta, r.radius2), 1)
		return
	}
	frames := s.frames[s.tick]()
	f := &frames[len(frames)-1]
	for k := len(frames) - 2; k >= 0 && frames[k].End > (r.Start+r.End)/2; k-- {
		f = &frames[k]
	}
	zeta := plane.Scale(math.Sqrt(f.shape.Enclosing(r.radius2)/plane.Abs2(r.zeta)), r.zeta)
	toLog := plane.Inv(zeta * f.shape.Slope(zeta)) // from a step in the fluid to one in log ζ
	major, minor := r.spread.axes()
	if step := 0.6 * max(s.angle, s.level.spacing()); plane.Abs2(minor*toLog) < step*step {
		// The nodes are too far apart to sample it. Four points have its moments up to the third.
		for _, axis := range [...]complex128{major, minor, -major, -minor} {
			to := f.shape.InvertNear(f.shape.Map(zeta)+math.Sqrt2*axis, zeta+math.Sqrt2*axis*toLog*zeta)
			at(s.spotAt(to, restRadius2(&f.shape, to)), 0.25)
		}
		return
	}
	total := s.sampleGaussian(r, f, zeta, 4.5*cmplx.Abs(major*toLog))
	for k, cell := range s.feed.cells {
		share := s.feed.weights[k] / total
		if s.grid.Change[cell] += share * amount; rate != 0 {
			s.feed.rate[cell] += share * rate
			s.feed.active = max(s.feed.active, cell+1)
		}
	}
}

// sampleGaussian weighs the cells within a reach of ζ, as a fraction of |ζ|. It returns the sum.
func (s *Solver) sampleGaussian(r *release, f *frame, zeta complex128, reach float64) (total float64) {
	feed, reach := &s.feed, min(reach, 0.9)
	feed.cells, feed.weights = feed.cells[:0], feed.weights[:0]
	ring, ray := math.Log(r.radius2)/2/s.level.spacing(), int(math.Round(cmplx.Phase(zeta)/s.angle))+2*s.Rays
	first, end := max(0, int(ring+math.Log1p(-reach)/s.level.spacing())), min(s.used, int(ring+math.Log1p(reach)/s.level.spacing())+2)
	centre, wide := f.shape.Map(zeta), int(math.Asin(reach)/s.angle+1)
	for j := first; j < end; j++ {
		radius := math.Exp(f.nodeAt[j])
		for k := ray - wide; k <= ray+wide; k++ {
			node := plane.Scale(radius, s.units[k%s.Rays])
			if exponent := r.spread.distance2(f.shape.Map(node)-centre) / 2; exponent < 11 {
				weight := math.Exp(-exponent) * plane.Abs2(node*f.shape.Slope(node)) * (f.faceAt[j+1] - f.faceAt[j])
				feed.cells, feed.weights, total = append(feed.cells, s.Index(j, k%s.Rays)), append(feed.weights, weight), total+weight
			}
		}
	}
	return total
}
