// Package world is what the loop knows of the cells and the fluid: bodies and a flow, at lab
// positions and times. Package transport adds the chemicals.
package world

import (
	"errors"

	"github.com/amoeba/amoeba/internal/base/persist"
)

// Place is a point of the fluid.
type Place struct {
	X complex128 // the lab position
	// Note is whatever the flow that made the place wants to remember of it. Only that flow, and
	// solvers fitted to it, may read it.
	Note complex128
}

// Persist saves or restores the place.
func (p *Place) Persist(c *persist.Codec) {
	c.Complex(&p.X)
	c.Complex(&p.Note)
}

// Span is a stretch of time within a cycle, measured from the cycle's start.
type Span struct{ Start, End float64 }

// Duration is End − Start.
func (s Span) Duration() float64 { return s.End - s.Start }

// Body is a cell's shape and position. The [Flow] moves it.
type Body interface {
	Centre() complex128
	// Front is the receptor site that leads.
	Front() int
	// Spin is how far the membrane has been turned as a whole since the start, in radians.
	Spin() float64
	// Head makes the site in a lab direction, in radians, the front. It acts at the next [Flow.Begin].
	Head(direction float64)
	// Outline fills dst with evenly labelled points of the membrane, anticlockwise from the front.
	Outline(dst []Place)
	// Touches reports whether a place is inside the cell or within reach of its membrane.
	Touches(p Place, reach float64) bool
	// Clearance is at most the distance from a place to the membrane.
	Clearance(Place) float64
}

// Living is a body that makes its own motion, as it is between steps.
type Living interface {
	// Sense tells it R at each site, for the next step.
	Sense(bound []float64)
	// Review tells it R once that step is made, and before any noise, so that it can foresee the next.
	Review(bound []float64)
	// Heading is that of its polarity, in radians.
	Heading() float64
	// Sites are where its receptor sites are. They must not be changed.
	Sites() []complex128
	// Work is what it has done on the fluid.
	Work() float64
	Describe(points int) Membrane
}

// Membrane is a living body at evenly labelled points, anticlockwise from site 0.
type Membrane struct {
	Points               []complex128
	Activator, Curvature []float64
	Polarity             complex128
	Power                float64
}

// ErrStuck means that a cell is wedged: no motion keeps it clear of the walls and the other cells.
var ErrStuck = errors.New("a cell is stuck")

// Flow is the fluid's motion, and with it that of every body.
//
// The loop takes each of the Steps in turn. It calls Begin, and then Carry for spans that fill the
// step. A place stays valid only if it goes through every such call.
type Flow interface {
	// Steps fill one cycle, and end wherever the velocity jumps.
	Steps() []Span
	// Begin returns [ErrStuck], or another error, if the step cannot be taken. Nothing has then moved.
	Begin(step Span, places []Place) error
	Carry(span Span, places []Place)

	Locate(x complex128) Place
	// Displace moves a place through the fluid, reflecting from walls. It also gives the step as the
	// last reflection left it.
	Displace(p Place, by complex128) (to Place, rebound complex128)
	// Room is at most the distance to a wall.
	Room(Place) float64
	// InFluid is false inside a body or a wall.
	InFluid(Place) bool
	// Velocity is that at a place in the fluid. Where it jumps, it is the one just before.
	Velocity(Place) complex128
	// Gradient is such that a small step dx changes the velocity by i·spin·dx + strain·conj(dx).
	Gradient(Place) (spin float64, strain complex128)

	// Persist saves or restores the flow and its bodies between steps.
	Persist(*persist.Codec)
}

// Stage is a moment of a step.
type Stage int

// The stages.
const (
	Start Stage = iota
	Middle
	End
)

// Motion is what a flow did over its latest step, for a solver that follows it on a mesh of its own.
// Before the first step, and after restoring, only the End stage may be asked for.
type Motion interface {
	Cells() int
	// Membrane fills dst with evenly labelled material points of a cell, anticlockwise from site 0.
	Membrane(cell int, stage Stage, dst []complex128)
	// Sweep carries points of the fluid from the step's start to its end, and gives where each was
	// halfway. It costs two or three velocities a point.
	Sweep(points, halfway []complex128)
}
