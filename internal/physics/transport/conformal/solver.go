package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Solver is one folate field around one swimmer. It implements [exact.Mesh].
type Solver struct {
	mesh
	atlas      *Atlas
	background transport.Background
	horizon    horizon
	pace       pace
	probes     []*probe

	// supplied is the background on the rings when they came into use. beyond has left them since.
	supplied, beyond float64
}

// NewSolver starts with a background. The swimmer must be at rest, and have the atlas's stroke.
func NewSolver(a *Atlas, swimmer *exact.Swimmer, background transport.Background) *Solver {
	s := &Solver{mesh: newMesh(a.upTo(0), swimmer), atlas: a, background: background, horizon: horizon{radius: -1}}
	s.used = 0
	s.use(s.ringsTo(leastRadius), 0)
	return s
}

// Secrete implements [exact.Mesh].
func (s *Solver) Secrete(at world.Place, amount float64) {
	if amount == 0 {
		return
	}
	var to spot
	s.locate(&to, at)
	s.makeRoom(to.ring + to.size)
	s.sources.spread(s.layout, &to, amount)
	s.horizon.include(at.X)
	s.pace.secreted += amount
	for _, p := range s.probes {
		p.secrete(at.X, amount)
		p.closing2 = min(p.closing2, plane.Abs2(at.X-p.at))
	}
}

func (s *Solver) locate(to *spot, at world.Place) {
	rings := math.Log(max(1, s.restRadius2(at))) / (2 * s.spec.spacing())
	to.locate(rings, cmplx.Phase(at.Note)/(2*math.Pi), s.layout.Rays)
}

// Sample implements [exact.Mesh].
func (s *Solver) Sample(at world.Place) float64 {
	var from spot
	if s.locate(&from, at); from.ring+from.size > s.used {
		return max(0, s.background.At(at.X))
	}
	return max(0, from.read(s.layout, s.grid.Folate))
}

// Advance implements [exact.Mesh].
func (s *Solver) Advance(tick int, membrane transport.Membrane) (absorbed float64) {
	span := s.ticks[tick]
	if s.background != (transport.Background{}) {
		s.horizon.include(s.swimmer.Centre())
	}
	s.horizon.elapsed += span.Duration()
	if needed := s.ringsTo(s.reach()); needed > s.used {
		s.use(needed, tick)
	}
	s.holdEdge()

	haste, frames := s.spec.haste(s.pace.next(span.Duration())), s.framesOf(tick)
	var trace *trace
	if s.probes != nil {
		trace = s.newTrace(span)
	}
	for k := range frames {
		f := &frames[k]
		steps := f.steps << haste
		for range steps {
			absorbed += s.step(f, haste, 1/float64(len(frames)*steps), membrane)
			if trace != nil {
				trace.add(s, f, f.dt/float64(int(1)<<haste))
			}
		}
	}
	s.sources.clear()
	for _, p := range s.probes {
		p.advance(s, span, trace, haste)
	}
	return absorbed
}

// step releases a share of the sources and returns the net uptake.
func (s *Solver) step(f *frame, haste int, share float64, membrane transport.Membrane) (absorbed float64) {
	dt := f.dt / float64(int(1)<<haste)
	s.grid.ExplicitWide(&f.faces[haste])
	s.sources.release(share, s.grid.Change)
	// Binding far faster than diffusion can feed it changes nothing, but would unsettle the solves.
	h := s.spec.spacing()
	s.offer(dt, f.membrane, 10*(s.spec.Diffusion*dt/h+h)*2*math.Pi/float64(s.layout.Rays), membrane)
	s.beyond += s.grid.ImplicitSigned(&f.faces[haste])
	s.completeUptake()

	asked := s.release
	copy(asked, s.uptake)
	membrane.Absorb(dt, s.uptake)
	var stiff bool
	for k, length := range f.membrane {
		stiff = stiff || length*s.gain[k] > stiffUptake*s.areaBefore[k]
		absorbed += length * s.uptake[k]
		if refused := asked[k] - s.uptake[k]; refused != 0 {
			s.giveBack(k, length*refused, dt)
		}
	}
	if stiff {
		s.calm()
	}
	return absorbed
}

// stiffUptake is how many times a step may empty a cell of ring 0 before the field needs calming.
const stiffUptake = 50

// calm raises undershoots to zero, and scales the rest to keep the total. Where binding is so fast that
// it switches on and off from node to node, the alternating solves would otherwise make them grow. With
// a gradient the distant folate may be negative, so only the rings near the cell count.
func (s *Solver) calm() {
	rings := s.used
	if s.background.Gradient != 0 {
		rings = s.ringsTo(leastRadius)
	}
	folate := s.grid.Folate[:s.layout.Index(rings, 0)]
	var have, owed float64
	for j := range rings {
		area := s.layout.Row(s.grid.Area, j)
		for k, f := range s.layout.Row(folate, j) {
			have, owed = have+area[k]*max(0, f), owed-area[k]*min(0, f)
		}
	}
	for k := 0; k < len(folate) && 0 < owed && owed < have; k++ {
		folate[k] = max(0, folate[k]) * (1 - owed/have)
	}
}

// giveBack returns what the receptors refused to the fluid that it came from: a ray's cells within
// the step's diffusion length. In ring 0 alone it would be a spike, which the solves do not damp.
func (s *Solver) giveBack(ray int, amount, dt float64) {
	rings, area := min(s.used, 1+int(math.Log1p(math.Sqrt(s.spec.Diffusion*dt))/s.spec.spacing())), 0.0
	for j := range rings {
		area += s.grid.Area[s.layout.Index(j, ray)]
	}
	for j := range rings {
		s.grid.Folate[s.layout.Index(j, ray)] += amount / area
	}
}

// Scale implements [exact.Mesh], for a solver with no background.
func (s *Solver) Scale(factor float64) {
	s.grid.Scale(factor)
	s.beyond *= factor
}

// Dissolved implements [exact.Mesh].
func (s *Solver) Dissolved() float64 { return s.held() + s.beyond }

// Supplied implements [exact.Mesh].
func (s *Solver) Supplied() float64 { return s.supplied }

// Persist implements [exact.Mesh].
func (s *Solver) Persist(c *persist.Codec) {
	fours := s.used / 4
	c.Index(&fours, mostBlocks*s.spec.Refinement)
	if c.Require(4*fours >= s.used); c.Failed() {
		return
	}
	s.used = 4 * fours
	s.makeRoom(s.used)
	s.grid.Use(s.used)
	s.persistGrid(c)
	s.horizon.persist(c)
	for _, v := range []*float64{&s.supplied, &s.beyond, &s.pace.rate, &s.pace.age} {
		c.Float(v)
	}
	for _, p := range s.probes {
		p.persist(c)
	}
}
