package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// puffs are the folate that is too young for the grid. Each is what one source gave over a short time:
// Gaussians of a range of ages about one point, which the flow carries and shears.
type puffs struct {
	places []world.Place
	list   []puff
	old    int // how many are from before this tick
	cloud  cloud
}

type puff struct {
	amount         float64
	young, elder   float64 // the range of ages, at the end of the last tick; a fresh one's are negative times of the cycle
	shape          ellipse // the variance over 2·D·age
	carried, since float64 // how long the flow has carried it, and for a fresh one from when
}

func (p *puffs) fresh() int {
	if p == nil {
		return 0
	}
	return len(p.list) - p.old
}

func (p *puffs) add(at world.Place, r *release, now float64) {
	p.places = append(p.places, at)
	p.list = append(p.list, puff{amount: r.amount, young: -r.End, elder: -r.Start, shape: ellipse{size: 1}, since: now})
}

func (p *puffs) relocate(swimmer *exact.Swimmer) {
	for k, place := range p.places {
		p.places[k] = swimmer.Locate(place.X)
	}
}

func (p *puffs) total() (sum float64) {
	for k := 0; p != nil && k < len(p.list); k++ {
		sum += p.list[k].amount
	}
	return sum
}

// ripen brings the puffs to the end of a tick, and turns what has grown wide enough into releases.
func (s *Solver) ripen(tick stroke.Interval) {
	p, kept := s.puffs, 0
	for k := range p.list {
		q, passed := &p.list[k], tick.End
		if k < p.old {
			q.since, passed = tick.Start, tick.Duration()
		}
		q.young, q.elder = q.young+passed, q.elder+passed
	}
	for first, end := 0, 0; first < len(p.list); first = end {
		since := p.list[first].since
		for end < len(p.list) && p.list[end].since == since {
			end++
		}
		s.swimmer.CatchUp(s.tick, since, p.places[first:end], func(k int, met exact.Met) {
			q, place := p.list[first+k], p.places[first+k]
			was := q.shape
			if dt := tick.End - since; dt > 0 {
				half := ellipse{size: dt / 2}
				q.shape = q.shape.scaled(q.carried).plus(half).sheared(met.Spin*dt, plane.Scale(dt, met.Strain)).plus(half).scaled(1 / (q.carried + dt))
				q.carried += dt
			}
			if s.shed(&q, was, place, met.Drift, tick); q.amount > 0 {
				p.list[kept], p.places[kept] = q, place
				kept++
			}
		})
	}
	p.list, p.places, p.old = p.list[:kept], p.places[:kept], kept
	p.cloud.forget()
}

// shed releases the part of a puff that has passed the ripe age, from where the puff was as it did so.
func (s *Solver) shed(q *puff, was ellipse, at world.Place, drift complex128, tick stroke.Interval) {
	ripe := s.ripeVariance(q, at) / (2 * s.atlas.spec.Diffusion * q.shape.widest())
	if !(q.elder > ripe) {
		return
	}
	youngest := q.young
	if ripe > q.young+1e-9 {
		youngest = ripe
	}
	length, amount := q.elder-youngest, q.amount
	if youngest > q.young {
		amount *= length / (q.elder - q.young)
	}
	start := max(tick.Start, tick.End-(q.elder-ripe))
	window, spread := min(tick.End-start, length), 2*s.atlas.spec.Diffusion
	// A release stands still on the grid, so a puff that drifts across it makes several.
	pieces := math.Ceil(max(0.1, min(4, window*math.Sqrt(plane.Abs2(drift)/(spread*ripe+0.01))/0.06)) * float64(s.Quality) / 2)
	for k, back := 0.0, cmplx.Conj(s.swimmer.Axis()); k < pieces; k++ {
		r := release{Span: world.Span{Start: start + window*k/pieces, End: start + window*(k+1)/pieces}, amount: amount / pieces}
		ago := tick.End - (r.Start+r.End)/2
		shape := s.atlas.spec.Stroke.At(tick.Phase, tick.End-ago).Shape
		r.zeta = plane.Scale(1/shape.R, plane.Scale(s.swimmer.Pose().R, at.Note)-plane.Scale(ago, drift))
		r.radius2 = restRadius2(&shape, r.zeta)
		if age := q.elder - length*(k+0.5)/pieces - ago; age > 1e-12 {
			earlier := min(1, ago/(tick.End-q.since))
			r.spread = was.scaled(earlier).plus(q.shape.scaled(1 - earlier)).scaled(spread * age)
			r.spread.skew *= back * back
		}
		s.feed.releases = append(s.feed.releases, r)
	}
	q.amount, q.elder = q.amount-amount, youngest
}

// ripeVariance is that at which a puff goes into the grid: when the grid resolves it, or else before it
// touches the cell. Where there is much folate already, a rougher one does no harm.
func (s *Solver) ripeVariance(q *puff, at world.Place) float64 {
	radius := math.Sqrt(plane.Abs2(at.Note))
	if !(radius > 1) {
		return 0
	}
	// In units of s/4πD the folate is known to some share of what surrounds the puff, which is less than
	// at its centre. A puff w spacings wide errs by about 0.002/w⁷, and a point by 2.
	unit := q.amount / (q.elder - q.young) / (4 * math.Pi * s.atlas.spec.Diffusion)
	abs := 1.6e-4 / float64(s.Quality)
	if s.Quality == 1 {
		abs = 3e-3
	}
	surrounds := s.onGrid(at)/unit - 3
	if s.Ambient != nil && s.demand.rate > 20*s.demand.strongest { // A crowd's young folate counts too, less a source's own peak.
		surrounds = max(surrounds, s.Ambient(at)/unit-15)
	}
	allowed := abs * (1 + 20*max(0, surrounds))
	spacings := min(math.Pow(0.002/allowed, 1./7), math.Sqrt(max(0, math.Log(2/allowed))/9+max(0, 0.02/allowed-1)))
	width, room := spacings*radius*max(s.angle, s.level.spacing()), (radius-1)/4.5
	if q.elder*s.atlas.spec.Diffusion > 0.1*min(width, room)*min(width, room) { // It is about to go in.
		refinement := float64(2 * s.level.refinement / s.Quality)
		s.demand.puffed = max(s.demand.puffed, min(8, refinement*width/room), s.unbent(radius*radius)*math.Pow(abs/allowed, 0.3))
	}
	width = min(width, room)
	return width * width * plane.Abs2(s.swimmer.Pose().Slope(at.Note))
}

func (p *puffs) persist(c *persist.Codec) {
	persist.Slice(c, &p.places, (*world.Place).Persist)
	persist.Slice(c, &p.list, func(q *puff, c *persist.Codec) {
		for _, v := range []*float64{&q.amount, &q.young, &q.elder, &q.shape.size, &q.carried} {
			c.Float(v)
		}
		c.Complex(&q.shape.skew)
	})
	c.Require(len(p.places) == len(p.list))
	p.old = len(p.list)
}
