package conformal

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"github.com/amoeba/amoeba/internal/numerics/kernel"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

// Spec is everything that the tables depend on.
type Spec struct {
	Stroke    stroke.Stroke
	Diffusion float64
	Sites     int // the rays are a multiple of this, so that a turn to a site is a shift of index
}

// Atlas is the grid's geometry over one stroke, at each level and as far out as any solver has needed it.
// A ring's values do not depend on how many there are, so solvers can share one, also concurrently.
type Atlas struct {
	spec   Spec
	ticks  []stroke.Interval
	effort stroke.Effort
	mutex  sync.Mutex
	widest map[level]*tables
}

// NewAtlas computes no tables yet.
func NewAtlas(spec Spec) *Atlas {
	return &Atlas{spec: spec, ticks: spec.Stroke.Ticks(), effort: spec.Stroke.Effort(), widest: map[level]*tables{}}
}

// upTo has tables for some rings and a block more, which holds the values beyond the edge.
func (a *Atlas) upTo(l level, count int) *tables {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if t, block := a.widest[l], l.block(); t == nil || t.Rings < count+block {
		a.widest[l] = a.newTables(l, max(6*block, count+3*block))
	}
	return a.widest[l]
}

// rays are more for a strong stroke, which sweeps the grid through plumes faster, and for many modes.
func (a *Atlas) rays(l level) int {
	strength := max(1, min(2, a.effort.Size/0.45), float64(len(a.spec.Stroke.Modes))/8)
	return a.spec.Sites * int(math.Ceil(coarseRays*float64(l.fineness())*strength/float64(a.spec.Sites)))
}

// tables never change. A tick's are computed when it is first taken, as a fine level often serves only a few.
type tables struct {
	*geometry
	level   level
	units   []complex128       // along each ray
	areasAt []func() []float64 // of each cell at the start of a tick; at the first, the amoeba is a circle
	frames  []func() []frame   // of a tick
}

// hastes is how many lengths of step a frame has, each half of the one before.
const hastes = 12

// frame is a stretch of the stroke over which the fluxes are taken as constant.
type frame struct {
	stroke.Interval
	steps    int
	faces    [hastes]func() *kernel.Faces
	shape    stroke.Shape // halfway
	membrane []float64    // the length that each node of ring 0 stands for
	// The log of |ζ| at each node and face.
	nodeAt, faceAt []float64
}

func (a *Atlas) newTables(l level, count int) *tables {
	t := &tables{level: l, geometry: newGeometry(kernel.Layout{Rings: count, Rays: a.rays(l)}, evenRings(l.spacing(), count))}
	for k := range t.Rays {
		t.units = append(t.units, cmplx.Rect(1, t.angle*float64(k)))
	}
	areasAt := func(phase stroke.Phase, time float64) []float64 {
		areas := t.NewArray()
		t.areas(a.spec.Stroke.At(phase, time).Shape, areas)
		return areas
	}
	for k, tick := range a.ticks {
		t.areasAt = append(t.areasAt, sync.OnceValue(func() []float64 { return areasAt(tick.Phase, tick.Start) }))
		t.frames = append(t.frames, sync.OnceValue(func() []frame {
			frames, before := make([]frame, min(l.refinement, 4)), t.areasAt[k]()
			for n := range frames {
				span := tick.Part(n, len(frames))
				after := areasAt(span.Phase, span.End)
				frames[n], before = t.newFrame(a.spec, span, float64(l.refinement)/float64(len(frames)), before, after), after
			}
			return frames
		}))
	}
	return t
}

func (t *tables) newFrame(spec Spec, span stroke.Interval, leastSteps float64, before, after []float64) frame {
	outward := t.outwardVolumes(spec.Stroke, span)
	around := t.aroundVolumes(outward, before, after)
	strain := t.strain(6*t.level.block(), outward, around, before, after) // as far out as every set of tables goes
	// The splitting error grows as D·dt², so fast diffusion takes steps of 1/√D.
	steps := math.Ceil(max(leastSteps, 3*math.Sqrt(spec.Diffusion)*float64(t.level.refinement)*span.Duration(), strain))
	f := frame{Interval: span, steps: int(steps), shape: spec.Stroke.At(span.Phase, span.At(0.5)).Shape}
	f.membrane = t.membraneLengths(f.shape)
	logRadii := func(radii []float64) (logs []float64) {
		for _, r := range radii {
			logs = append(logs, math.Log(f.shape.Enclosing(r*r))/2)
		}
		return logs
	}
	f.nodeAt, f.faceAt = logRadii(t.nodes), logRadii(t.faces)

	least := slices.Clone(after)
	for k, area := range before {
		least[k] = min(least[k], area)
	}
	volumes := kernel.NewFaces(t.Layout, outward, around, 1/steps)
	for haste := range f.faces {
		f.faces[haste] = sync.OnceValue(func() *kernel.Faces {
			faces := volumes.Split(t.Layout, 1<<haste)
			t.conduct(&faces, &f, spec.Diffusion*span.Duration()/float64(f.steps<<haste))
			faces.Widen(t.Layout, least)
			return &faces
		})
	}
	return f
}

// conduct takes a step's D·dt. Widths in log radius are all that diffusion needs of a conformal map.
func (t *tables) conduct(faces *kernel.Faces, f *frame, spread float64) {
	// θ = ½ + O(dt) keeps the second order, and damps the modes that θ = ½ would leave ringing.
	theta := func(r float64) float64 { return min(1, 0.5+0.5*spread/(r*r)) }
	for j, r := range t.nodes {
		faces.SetAround(j, spread*(f.faceAt[j+1]-f.faceAt[j])/t.angle, theta(r))
		if j+1 < t.Rings {
			faces.SetOutward(j, spread*t.angle/(f.nodeAt[j+1]-f.nodeAt[j]), theta(t.faces[j+1]))
		}
	}
}
