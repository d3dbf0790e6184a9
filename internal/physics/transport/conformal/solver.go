package conformal

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/floats"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/kernel"
	"github.com/amoeba/amoeba/internal/numerics/lagrange"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Setup is what a solver is told of its chemical, and of the use that is made of it.
type Setup struct {
	Background transport.Background
	// Decay is the rate at which it breaks down, and Emission that at which the cell gives it off.
	// They need a chemical with no background and no point sources.
	Decay, Emission   float64
	Binding, Recovery float64 // k₊ and k₋ + γ of the receptors that take it up
	// Quality is 1 for a preview on a fixed grid. From 2 on the solver chooses its level, and each doubling
	// halves every spacing and step.
	Quality int
	Reader  transport.Reader
	// Ambient is a rough value of the folate, the youngest included, which may be nil.
	Ambient func(world.Place) float64
}

// Solver is one chemical around one swimmer. It implements [exact.Mesh].
type Solver struct {
	*tables
	Setup
	atlas   *Atlas
	swimmer *exact.Swimmer
	grid    *kernel.Grid
	used    int   // rings
	tick    int   // the next
	preview level // the only one at quality 1

	horizon  horizon
	demand   demand
	feed     feed
	puffs    *puffs // nil if sources go straight into the grid
	exchange exchange

	// supplied is the background on the rings when they came into use. beyond has left them since.
	supplied, beyond, decayed, restored float64
}

// NewSolver starts with the background. The swimmer must be at rest, and have the atlas's stroke. It
// refuses what no level resolves.
func NewSolver(a *Atlas, swimmer *exact.Swimmer, setup Setup) (*Solver, error) {
	s := &Solver{Setup: setup, atlas: a, swimmer: swimmer, horizon: horizon{radius: -1}, demand: newDemand(), preview: level{refinement: 1}}
	if s.takesPuffs() {
		s.puffs = new(puffs)
	}
	if excess := s.thinnest() / mostRefinement; excess > 1 && s.Quality > 1 {
		return nil, &transport.Unresolved{Diffusion: a.spec.Diffusion * excess * excess}
	}
	s.empty(s.wanted())
	s.use(s.ringsTo(leastRadius))
	return s, nil
}

// empty starts a new grid, with no rings in use.
func (s *Solver) empty(l level) {
	s.tables, s.used = s.atlas.upTo(l, 0), 0
	s.grid, s.feed.rate, s.exchange = kernel.NewGrid(s.Layout, kernel.Best()), nil, newExchange(s.Rays)
}

// MembraneNodes implements [exact.Mesh].
func (s *Solver) MembraneNodes() int { return s.Rays }

// FollowsAxis implements [exact.Mesh].
func (*Solver) FollowsAxis() bool { return true }

// Turn implements [exact.Mesh].
func (s *Solver) Turn(turns float64) {
	copy(s.grid.Area, s.areasAt[0]()) // drops the rounding that a cycle of updates has gathered
	if turns == 0 {
		return
	}
	s.exchange.known = false
	for j, was := 0, s.exchange.uptake; j < s.used; j++ {
		row := s.Row(s.grid.Folate, j)
		copy(was, row)
		lagrange.Turn(row, was, turns)
	}
	if s.puffs != nil {
		s.puffs.relocate(s.swimmer)
	}
}

// Secrete implements [exact.Mesh].
func (s *Solver) Secrete(at world.Place, amount float64, during world.Span) {
	if amount == 0 {
		return
	}
	r := release{Span: during, amount: amount, zeta: at.Note, radius2: restRadius2(&s.swimmer.Pose().Shape, at.Note)}
	s.horizon.include(at.X)
	s.demand.include(&r)
	switch {
	case len(s.feed.releases)+s.puffs.fresh() >= mostReleases:
		s.feedEvenly(&r)
	case s.puffs != nil:
		s.puffs.add(at, &r, s.swimmer.Time())
	default:
		s.feed.releases = append(s.feed.releases, r)
	}
}

// restRadius2 is the squared radius that the ring through ζ has when the cell is round.
func restRadius2(shape *stroke.Shape, zeta complex128) float64 {
	return max(1, shape.Enclosed(max(1, plane.Abs2(zeta))))
}

// Sample implements [exact.Mesh].
func (s *Solver) Sample(at world.Place) float64 {
	return max(0, s.onGrid(at)+s.puffs.at(at.X, s.atlas.spec.Diffusion))
}

func (s *Solver) onGrid(at world.Place) float64 {
	from := s.spotAt(at.Note, restRadius2(&s.swimmer.Pose().Shape, at.Note))
	if from.ring+from.rings > s.used {
		return s.Background.At(at.X)
	}
	return from.read(s.Layout, s.grid.Folate)
}

// Advance implements [exact.Mesh].
func (s *Solver) Advance(tick int, membrane transport.Membrane) (absorbed float64) {
	span := s.atlas.ticks[tick]
	if s.Background != (transport.Background{}) || s.Emission > 0 {
		s.horizon.include(s.swimmer.Centre())
	}
	s.horizon.elapsed += span.Duration()
	s.resolve(span)
	if needed := s.ringsTo(s.reach()); needed > s.used {
		s.use(needed)
	}
	s.holdEdge()
	if s.puffs != nil {
		s.ripen(span)
	}
	if z := s.Decay * span.Duration(); z > 0 { // by the exact law, which the budget then checks
		s.decayed += -math.Expm1(-z)*s.Dissolved() + s.Emission*span.Duration()*(1+math.Expm1(-z)/z)
	}
	frames, longest := s.frames[tick](), s.longestStep(span)
	for k := range frames {
		f, least := &frames[k], 0
		for least < hastes-1 && f.Duration() > longest*float64(f.steps<<least) {
			least++
		}
		const whole = 1 << (hastes - 1)
		for done, all := 0, f.steps*whole; done < all; { // in the shortest steps
			haste := max(least, hastes-1-bits.TrailingZeros(uint(done|whole)))
			for haste < hastes-1 && f.Duration() > s.exchange.longest*float64(f.steps<<haste) {
				haste++
			}
			part := f.Part(done/(whole>>haste), f.steps<<haste)
			step := world.Span{Start: part.Start, End: part.End}
			s.decay(step.Duration() / 2)
			absorbed += s.step(f, f.faces[haste](), step, step.End == span.End, membrane)
			s.decay(step.Duration() / 2)
			done += whole >> haste
		}
	}
	s.feed.clear()
	s.demand.pass(span.Duration())
	s.tick = (tick + 1) % len(s.atlas.ticks)
	return absorbed
}

// step returns the net uptake.
func (s *Solver) step(f *frame, faces *kernel.Faces, step world.Span, last bool, membrane transport.Membrane) (absorbed float64) {
	dt := step.Duration()
	s.grid.ExplicitWide(faces)
	s.release(step, last)
	if s.Emission > 0 {
		floats.AddConst(s.Emission*dt*transport.Midway(s.Decay*dt)/float64(s.Rays), s.Row(s.grid.Change, 0))
	}
	s.offer(dt, f.membrane, membrane)
	s.beyond += s.grid.ImplicitSigned(faces)
	absorbed = s.absorb(dt, f.membrane, membrane)
	if s.Quality > 1 && (s.demand.heed > 0.7 || s.tick%4 == 0) {
		s.watchFlux(dt)
	} else {
		s.exchange.known, s.exchange.longest = false, math.Inf(1)
	}
	return absorbed
}

func (s *Solver) decay(duration float64) {
	if s.Decay > 0 {
		kept := math.Exp(-s.Decay * duration)
		s.grid.Scale(kept)
		s.beyond *= kept
	}
}

// held is the amount on the rings in use.
func (s *Solver) held() (total float64) {
	for j := range s.used {
		area := s.Row(s.grid.Area, j)
		for k, f := range s.Row(s.grid.Folate, j) {
			total += area[k] * f
		}
	}
	return total
}

// Dissolved implements [exact.Mesh].
func (s *Solver) Dissolved() float64 { return s.held() + s.beyond + s.puffs.total() }

// Supplied implements [exact.Mesh].
func (s *Solver) Supplied() float64 { return s.supplied }

// Decayed implements [exact.Mesh].
func (s *Solver) Decayed() float64 { return s.decayed }

// Restored implements [exact.Mesh].
func (s *Solver) Restored() float64 { return s.restored }

// Persist implements [exact.Mesh].
func (s *Solver) Persist(c *persist.Codec) {
	l, fours := s.level, s.used/4
	c.Index(&l.refinement, mostRefinement+1)
	c.Bool(&l.halfRays)
	c.Index(&fours, mostBlocks*l.refinement)
	c.Index(&s.tick, len(s.atlas.ticks))
	if c.Require(l.fineness() > 0 && fours > 0); c.Failed() {
		return
	}
	if c.Reading() {
		s.empty(l)
		s.use(4 * fours)
	}
	for j := range s.used {
		c.Floats(s.Row(s.grid.Folate, j))
		c.Floats(s.Row(s.grid.Area, j))
	}
	c.Floats(s.exchange.flux)
	c.Bool(&s.exchange.known)
	s.horizon.persist(c)
	s.demand.persist(c)
	for _, v := range []*float64{&s.supplied, &s.beyond, &s.decayed, &s.restored, &s.exchange.longest, &s.exchange.size, &s.exchange.fullest} {
		c.Float(v)
	}
	if s.puffs != nil {
		s.puffs.persist(c)
	}
}
