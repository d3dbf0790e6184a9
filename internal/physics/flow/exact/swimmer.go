package exact

import (
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Swimmer is a cell that repeats a stroke in unbounded fluid, seen from the lab.
type Swimmer struct {
	stroke stroke.Stroke
	ticks  []stroke.Interval
	legs   []leg // one a tick
	series bool  // see UseSeries

	centre, axis complex128
	pose         Instant
}

// NewSwimmer places a resting cell at the origin.
func NewSwimmer(s stroke.Stroke, heading float64) *Swimmer {
	w := &Swimmer{stroke: s, ticks: s.Ticks()}
	w.legs = make([]leg, len(w.ticks))
	for k, tick := range w.ticks {
		w.legs[k] = newLeg(s, tick)
	}
	w.Turn(heading, nil)
	return w
}

// Start moves the cell, before anything is placed around it.
func (w *Swimmer) Start(centre complex128) { w.centre = centre }

// Ticks are the steps of one cycle.
func (w *Swimmer) Ticks() []stroke.Interval { return w.ticks }

// Centre is the cell's position.
func (w *Swimmer) Centre() complex128 { return w.centre }

// Axis is the unit vector of the cell's heading.
func (w *Swimmer) Axis() complex128 { return w.axis }

// Pose is the cell's shape now. At a phase boundary its rates are those of the phase just ended.
func (w *Swimmer) Pose() *stroke.Pose { return &w.pose.Pose }

// Turn starts a new stroke along a heading in radians. The cell must be at rest.
func (w *Swimmer) Turn(heading float64, tracers []world.Place) {
	w.axis = cmplx.Rect(1, heading)
	w.pose = w.legs[0].start
	for k := range tracers {
		tracers[k].Note = w.toBody(tracers[k].X)
	}
}

// Advance moves the cell and the tracers through span, which starts now and lies in the given tick.
func (w *Swimmer) Advance(tick int, span stroke.Interval, tracers []world.Place) {
	l := w.leg(tick, span, new(leg))
	w.pose = l.end
	w.centre += plane.Scale(l.travel, w.axis)
	if w.series {
		for k, t := range tracers {
			x := l.carryBySeries(l.start.Map(t.Note))
			tracers[k] = world.Place{X: w.centre + w.axis*x, Note: w.pose.InvertNear(x, t.Note)}
		}
		return
	}
	l.carry(tracers)
	for k, t := range tracers {
		tracers[k] = w.At(t.Note)
	}
}

// leg has a workspace for a span that is less than the tick.
func (w *Swimmer) leg(tick int, span stroke.Interval, part *leg) *leg {
	if span == w.ticks[tick] {
		return &w.legs[tick]
	}
	*part = newLeg(w.stroke, span)
	return part
}

// Met is the flow that a tracer met halfway through a leg.
type Met struct {
	Drift  complex128 // of rζ, which far from the cell is nearly at rest
	Spin   float64    // and Strain, as in [Swimmer.Gradient]
	Strain complex128
}

// CatchUp carries tracers from a time in the tick that the swimmer has just finished to its end. It tells
// each, by its index, what it met.
func (w *Swimmer) CatchUp(tick int, from float64, tracers []world.Place, tell func(k int, met Met)) {
	span := w.ticks[tick]
	span.Start = from
	l := w.leg(tick, span, new(leg))
	var before [64]world.Place
	for first := 0; first < len(tracers); first += len(before) {
		group := tracers[first:][:copy(before[:], tracers[first:])]
		l.carry(group)
		for k, t := range group {
			group[k] = w.At(t.Note)
			halfway := plane.Scale(l.end.R/2, t.Note) + plane.Scale(l.start.R/2, before[k].Note)
			spin, strain := w.gradient(&l.mid, plane.Scale(1/l.mid.R, halfway))
			tell(first+k, Met{scaledDrift(&l.mid, halfway), spin, strain})
		}
	}
}

// Time is how far the stroke has got.
func (w *Swimmer) Time() float64 { return w.pose.time }

// At is the tracer with preimage ζ.
func (w *Swimmer) At(zeta complex128) world.Place {
	return world.Place{X: w.centre + w.axis*w.pose.Map(zeta), Note: zeta}
}

// Locate is the tracer at lab position x.
func (w *Swimmer) Locate(x complex128) world.Place {
	return world.Place{X: x, Note: w.pose.Invert(w.toBody(x))}
}

// Displace moves a tracer through the fluid by step.
func (w *Swimmer) Displace(t world.Place, step complex128) world.Place {
	x := t.X + step
	guess := t.Note + plane.Scale(1/w.pose.R, step*cmplx.Conj(w.axis))
	return world.Place{X: x, Note: w.pose.InvertNear(w.toBody(x), guess)}
}

// Velocity is the fluid's velocity at a tracer that is not inside the cell.
func (w *Swimmer) Velocity(t world.Place) complex128 {
	if w.series {
		t.Note = seriesInverse(w.pose.Shape, w.toBody(t.X))
	}
	return w.axis * Velocity(&w.pose, t.Note)
}

// Gradient is the fluid's rate of turning and its strain at a tracer: a small step dx changes the
// velocity by i·spin·dx + strain·conj(dx). It takes differences in ζ, good to about 10⁻⁷.
func (w *Swimmer) Gradient(t world.Place) (spin float64, strain complex128) {
	return w.gradient(&w.pose, t.Note)
}

func (w *Swimmer) gradient(p *Instant, zeta complex128) (spin float64, strain complex128) {
	step := plane.Scale(1e-4, zeta)
	across := func(d complex128) complex128 { return Velocity(p, zeta+d) - Velocity(p, zeta-d) }
	out, around := across(step), 1i*across(1i*step)
	over := plane.Inv(4 * step * p.Slope(zeta))
	return imag((out - around) * over), (out + around) * cmplx.Conj(over) * w.axis * w.axis
}

// Inside reports whether a tracer is inside the cell.
func Inside(t world.Place) bool { return plane.Abs2(t.Note) < 1-1e-12 }

// Touches reports whether a tracer is inside the cell or within reach of its membrane.
func (w *Swimmer) Touches(t world.Place, reach float64) bool {
	return Inside(t) || w.pose.Within(w.toBody(t.X), reach)
}

func (w *Swimmer) toBody(x complex128) complex128 { return (x - w.centre) * cmplx.Conj(w.axis) }

// Persist saves or restores what changes as the cell swims.
func (w *Swimmer) Persist(c *persist.Codec) {
	c.Complex(&w.centre)
	c.Complex(&w.axis)
	c.Require(!cmplx.IsNaN(w.axis))
	phase, time := int(w.pose.phase), w.pose.time
	c.Index(&phase, int(stroke.Relax)+1)
	c.Float(&time)
	if c.Reading() && !c.Failed() {
		w.pose = At(w.stroke, stroke.Phase(phase), time)
	}
}
