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
	radius2        float64 // as in [release]
}

func (p *puffs) fresh() int {
	if p == nil {
		return 0
	}
	return len(p.list) - p.old
}

func (p *puffs) add(at world.Place, r *release, now float64) {
	p.places = append(p.places, at)
	p.list = append(p.list, puff{amount: r.amount, young: -r.End, elder: -r.Start, shape: ellipse{size: 1}, since: now, radius2: r.radius2})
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
	var before []world.Place
	for first, end := 0, 0; first < len(p.list); first = end {
		since := p.list[first].since
		for end < len(p.list) && end < first+1024 && p.list[end].since == since {
			end++
		}
		before = append(before[:0], p.places[first:end]...)
		s.swimmer.CatchUp(s.tick, since, p.places[first:end], func(k int, spin float64, strain complex128) {
			q, place := p.list[first+k], p.places[first+k]
			was := q
			if dt := tick.End - since; dt > 0 {
				half := ellipse{size: dt / 2}
				q.shape = q.shape.scaled(q.carried).plus(half).sheared(spin*dt, plane.Scale(dt, strain)).plus(half).scaled(1 / (q.carried + dt))
				q.carried += dt
			}
			q.radius2 = s.restRadius2(place)
			if s.shed(&q, &was, place, before[k].Note, tick); q.amount > 0 {
				p.list[kept], p.places[kept] = q, place
				kept++
			}
		})
	}
	p.list, p.places, p.old = p.list[:kept], p.places[:kept], kept
	p.cloud.forget()
}

// shed releases the part of a puff that has passed the ripe age, from where the puff was as it did so.
func (s *Solver) shed(q, was *puff, at world.Place, zetaBefore complex128, tick stroke.Interval) {
	ripe := s.ripeVariance(q, at) / (2 * s.atlas.spec.Diffusion * q.shape.widest())
	if !(q.elder > ripe) {
		return
	}
	youngest := q.young
	if ripe > q.young+1e-9 {
		youngest = ripe
	}
	length := q.elder - youngest
	r := release{amount: q.amount * length / (q.elder - q.young)}
	if !(length > 1e-12) {
		r.amount = q.amount
	}
	r.Start = max(tick.Start, tick.End-(q.elder-ripe))
	r.End = min(tick.End, r.Start+length)
	middle, share := (r.Start+r.End)/2, 1.0
	if tick.End > was.since {
		share = (middle - was.since) / (tick.End - was.since)
	}
	r.zeta, r.radius2 = zetaBefore+plane.Scale(share, at.Note-zetaBefore), max(1, was.radius2+share*(q.radius2-was.radius2))
	age, back := max(0, (q.elder+youngest)/2-(tick.End-middle)), cmplx.Conj(s.swimmer.Axis())
	if age > 1e-12 {
		share = max(0, share)
		r.spread = was.shape.scaled(1 - share).plus(q.shape.scaled(share)).scaled(2 * s.atlas.spec.Diffusion * age)
		r.spread.skew *= back * back
	}
	s.feed.releases = append(s.feed.releases, r)
	if q.amount, q.elder = q.amount-r.amount, youngest; youngest == q.young {
		q.amount = 0
	}
}

// ripeVariance is that at which a puff goes into the grid: when the grid resolves it, or else before it
// touches the cell. Where there is much folate already, a rougher one does no harm.
func (s *Solver) ripeVariance(q *puff, at world.Place) float64 {
	radius := math.Sqrt(plane.Abs2(at.Note))
	if !(radius > 1) {
		return 0
	}
	spacing := radius * max(s.angle, s.level.spacing())
	width, stretch2 := min(T("kappa", 1.1)*spacing, (radius-1)/T("gapdiv", 3.5)), plane.Abs2(s.swimmer.Pose().Slope(at.Note))
	// In units of s/4πD, the error of a puff that is w spacings wide is about 4·exp(−8w²).
	unit := q.amount / (q.elder - q.young) / (4 * math.Pi * s.atlas.spec.Diffusion)
	allowed := T("ambient", 0.002) * s.onGrid(at) / unit / float64(s.Quality*s.Quality) * 4
	if allowed > 1e-4 {
		return stretch2 * min(width*width, spacing*spacing*max(0, math.Log(4/allowed))/8)
	}
	return stretch2 * width * width
}

func (p *puffs) persist(c *persist.Codec) {
	persist.Slice(c, &p.places, (*world.Place).Persist)
	persist.Slice(c, &p.list, func(q *puff, c *persist.Codec) {
		for _, v := range []*float64{&q.amount, &q.young, &q.elder, &q.shape.size, &q.carried, &q.radius2} {
			c.Float(v)
		}
		c.Complex(&q.shape.skew)
	})
	c.Require(len(p.places) == len(p.list))
	p.old = len(p.list)
}
