package exact

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Open is one [Swimmer] in unbounded fluid as the loop sees it: the [world.Flow], and its only
// [world.Body]. Ticks, turns and preimages stay behind it. A place's Note is its ζ.
type Open struct {
	*Swimmer
	steps  []world.Span
	meshes []Mesh

	sites   int
	bearing float64 // of site 0
	tick    int

	turning bool // at the next Begin
	heading float64
}

// NewOpen takes over a resting swimmer that has some receptor sites, the first of them at its front.
func NewOpen(swimmer *Swimmer, sites int) *Open {
	o := &Open{Swimmer: swimmer, sites: sites, bearing: cmplx.Phase(swimmer.axis)}
	for _, tick := range swimmer.ticks {
		o.steps = append(o.steps, world.Span{Start: tick.Start, End: tick.End})
	}
	return o
}

// Steps implements [world.Flow].
func (o *Open) Steps() []world.Span { return o.steps }

// Begin implements [world.Flow].
func (o *Open) Begin(step world.Span, places []world.Place) error {
	o.tick = slices.Index(o.steps, step)
	if !o.turning {
		return nil
	}
	o.turning = false
	before := o.frontTurns()
	o.Turn(o.heading, places)
	for _, m := range o.meshes {
		m.Turn(o.frontTurns() - before)
	}
	return nil
}

// frontTurns is how far round the membrane the front is from site 0.
func (o *Open) frontTurns() float64 { return (cmplx.Phase(o.axis) - o.bearing) / (2 * math.Pi) }

// Carry implements [world.Flow].
func (o *Open) Carry(span world.Span, places []world.Place) {
	o.Advance(o.tick, stroke.Interval{Phase: o.ticks[o.tick].Phase, Start: span.Start, End: span.End}, places)
}

// Displace implements [world.Flow].
func (o *Open) Displace(p world.Place, by complex128) (world.Place, complex128) {
	return o.Swimmer.Displace(p, by), by
}

// Room implements [world.Flow].
func (*Open) Room(world.Place) float64 { return math.Inf(1) }

// InFluid implements [world.Flow].
func (o *Open) InFluid(p world.Place) bool { return !Inside(p) }

// Front implements [world.Body].
func (o *Open) Front() int { return int(math.Round((o.frontTurns()+2)*float64(o.sites))) % o.sites }

// Spin implements [world.Body]. A stroke has a mirror line, so nothing turns it.
func (*Open) Spin() float64 { return 0 }

// Head implements [world.Body]. The cell must be at rest.
func (o *Open) Head(direction float64) { o.turning, o.heading = true, direction }

// Outline implements [world.Body].
func (o *Open) Outline(dst []world.Place) {
	for k := range dst {
		dst[k] = o.At(cmplx.Rect(1, 2*math.Pi*float64(k)/float64(len(dst))))
	}
}

// Clearance implements [world.Body].
func (o *Open) Clearance(p world.Place) float64 {
	return math.Sqrt(plane.Abs2(p.X-o.centre)) - o.pose.Extent()
}
