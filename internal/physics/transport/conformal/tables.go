package conformal

import (
	"math"
	"slices"
	"sync"

	"github.com/amoeba/amoeba/internal/numerics/kernel"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

// coarseRays is the number of nodes around the cell at refinement 1.
const coarseRays = 32

// Spec is everything that the tables depend on.
type Spec struct {
	Stroke     stroke.Stroke
	Diffusion  float64
	Sites      int // the rays are a multiple of this, so that a turn is a shift of index
	Refinement int // divides the coarsest spacing and time step
	// HalfRays has half as many rays. The fluxes' high order allows that where nothing varies fast with the angle.
	HalfRays bool
}

func (s Spec) spacing() float64 { return coarseSpacing / float64(s.Refinement) }

// block is the unit in which the tables grow, in rings.
func (s Spec) block() int { return 4 * s.Refinement }

// Atlas is the grid's geometry over one stroke, as far out as any solver has needed it. A ring's
// values do not depend on how many there are, so solvers can share one, also concurrently.
type Atlas struct {
	spec   Spec
	mutex  sync.Mutex
	widest *tables
}

// NewAtlas computes nothing yet.
func NewAtlas(spec Spec) *Atlas { return &Atlas{spec: spec} }

// upTo has tables for some rings and a block more, which holds the values beyond the edge.
func (a *Atlas) upTo(count int) *tables {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if block := a.spec.block(); a.widest == nil || a.widest.layout.Rings < count+block {
		a.widest = newTables(a.spec, evenRings(1, a.spec.spacing(), max(8*block, count+4*block)))
	}
	return a.widest
}

// tables never change.
type tables struct {
	spec   Spec
	layout kernel.Layout
	rings  rings
	ticks  []stroke.Interval
	areas  [][]float64 // of each cell at the start of each tick; at the first, the amoeba is a circle
	frames []frame     // Refinement of them a tick
}

// hastes is how many lengths of step a frame has, each half of the one before.
const hastes = 4

// frame is a stretch of the stroke over which the fluxes are taken as constant.
type frame struct {
	steps    int
	dt       float64 // of one step
	faces    [hastes]kernel.Faces
	membrane []float64 // the length that each node of ring 0 stands for
}

func newTables(spec Spec, r rings) *tables {
	t := &tables{spec: spec, rings: r, ticks: spec.Stroke.Ticks()}
	// A strong stroke sweeps the grid through distant plumes faster, which takes more rays, as do many modes.
	strength := max(1, min(2, spec.Stroke.Effort().Size/0.45), float64(len(spec.Stroke.Modes))/8)
	wanted := coarseRays * float64(spec.Refinement) * strength
	if spec.HalfRays {
		wanted /= 2
	}
	rays := spec.Sites * int(math.Ceil(wanted/float64(spec.Sites)))
	t.layout = kernel.Layout{Rings: len(r.nodes), Rays: rays}

	g := newGeometry(t.layout, r)
	before, after := t.layout.NewArray(), t.layout.NewArray()
	g.areas(stroke.Shape{R: 1}, before)
	for _, tick := range t.ticks {
		t.areas = append(t.areas, slices.Clone(before))
		for k := range spec.Refinement {
			span := tick.Part(k, spec.Refinement)
			g.areas(spec.Stroke.At(span.Phase, span.End).Shape, after)
			t.frames = append(t.frames, t.newFrame(g, span, before, after))
			before, after = after, before
		}
	}
	return t
}

func (t *tables) framesOf(tick int) []frame {
	return t.frames[tick*t.spec.Refinement:][:t.spec.Refinement]
}

// diffusionSteps are those that a duration needs. The splitting error grows as D·dt², so fast
// diffusion takes steps of 1/√D.
func (s Spec) diffusionSteps(duration float64) float64 {
	return max(1, math.Ceil(3*math.Sqrt(s.Diffusion)*float64(s.Refinement)*duration))
}

func (t *tables) newFrame(g *geometry, span stroke.Interval, before, after []float64) frame {
	outward := g.outwardVolumes(t.spec.Stroke, span)
	around := g.aroundVolumes(outward, before, after)
	strained := 6 * t.spec.block() // as far out as every set of tables goes
	steps := max(t.spec.diffusionSteps(span.Duration()), math.Ceil(g.strain(strained, outward, around, before, after)))
	f := frame{steps: int(steps), dt: span.Duration() / steps}

	shape := t.spec.Stroke.At(span.Phase, span.At(0.5)).Shape
	f.membrane = g.membraneLengths(shape)
	conductances := g.conductances(func(r float64) float64 { return math.Log(shape.Enclosing(r*r)) / 2 })
	least := slices.Clone(after)
	for k, area := range before {
		least[k] = min(least[k], area)
	}
	volumes := kernel.NewFaces(t.layout, outward, around, 1/steps)
	for haste := range t.spec.haste(0) + 1 {
		f.faces[haste] = volumes.Split(t.layout, 1<<haste)
		conductances.set(&f.faces[haste], t.spec.Diffusion*f.dt/float64(int(1)<<haste))
		f.faces[haste].Widen(t.layout, least)
	}
	return f
}

// conductances are the grid's widths in log radius, which is all that diffusion needs of a conformal map.
type conductances struct {
	*geometry
	nodeAt, faceAt []float64
}

func (g *geometry) conductances(logRadius func(float64) float64) conductances {
	c := conductances{geometry: g}
	for _, r := range g.nodes {
		c.nodeAt = append(c.nodeAt, logRadius(r))
	}
	for _, r := range g.faces {
		c.faceAt = append(c.faceAt, logRadius(r))
	}
	return c
}

// set takes a step's D·dt.
func (c conductances) set(f *kernel.Faces, spread float64) {
	// θ = ½ + O(dt) keeps the second order, and damps the modes that θ = ½ would leave ringing.
	theta := func(r float64) float64 { return min(1, 0.5+0.5*spread/(r*r)) }
	for j, r := range c.nodes {
		f.SetAround(j, spread*(c.faceAt[j+1]-c.faceAt[j])/c.angle, theta(r))
		if j+1 < c.Rings {
			f.SetOutward(j, spread*c.angle/(c.nodeAt[j+1]-c.nodeAt[j]), theta(c.faces[j+1]))
		}
	}
}
