package engine

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Membrane is a living cell's state, at evenly labelled material points, anticlockwise from site 0.
type Membrane struct {
	Points    []Point
	Activator []float64 // which pushes the membrane out; it rests near −1 and fires to about 2
	Curvature []float64 // 1 on the resting cell, and negative in a hollow
	Polarity  Point
	// Power is the rate at which the membrane works on the fluid, over the viscosity. Work is its integral so far.
	Power, Work float64
}

// Membrane is the state at n points. It is false for a cell that is not living.
func (a Amoeba) Membrane(n int) (Membrane, bool) {
	p, living := a.cell.pilot.(*livingPilot)
	if !living {
		return Membrane{}, false
	}
	state := p.body.Describe(n)
	m := Membrane{Activator: state.Activator, Curvature: state.Curvature, Polarity: plane.PointOf(state.Polarity), Power: state.Power, Work: p.body.Work()}
	for _, x := range state.Points {
		m.Points = append(m.Points, plane.PointOf(x))
	}
	return m, true
}

// livingPilot passes the receptors' signal to a living body. At each whole time it scores the turn of
// the heading, and aims the cycle just ended by where it took the cell.
type livingPilot struct {
	body   world.Living
	senses bool
	bound  []float64

	centre  complex128 // at the last whole time
	bearing float64    // the heading then
}

func (p *livingPilot) steer(c *cell, now moment) {
	if p.senses {
		p.bound = c.receptors.Occupancy(p.bound[:0])
		p.body.Sense(p.bound)
	}
	if now.Start > 0 {
		return
	}
	if now.cycle > 0 {
		c.noteTurn(p.body.Heading() - p.bearing)
		if travel := c.body.Centre() - p.centre; plane.Abs2(travel) > 1e-12 {
			c.aim.note(float64(now.cycle-1), p.centre, cmplx.Phase(travel))
		}
	}
	p.centre, p.bearing = c.body.Centre(), p.body.Heading()
}

func (p *livingPilot) review(c *cell) {
	if p.senses {
		p.bound = c.receptors.Occupancy(p.bound[:0])
		p.body.Review(p.bound)
	}
}

func (p *livingPilot) heading(*cell) float64 { return compass(p.body.Heading() * 180 / math.Pi) }

func (p *livingPilot) siteAngle(c *cell, site int) float64 {
	sites := p.body.Sites()
	return compass(cmplx.Phase(sites[(site%len(sites)+len(sites))%len(sites)]-c.body.Centre()) * 180 / math.Pi)
}

// turnsTo finds where the ray from the centroid last leaves the membrane.
func (p *livingPilot) turnsTo(c *cell, degrees float64) (turns float64) {
	const samples = 256
	outline, back, farthest := make([]world.Place, samples), cmplx.Rect(1, -radians(degrees)), math.Inf(-1)
	c.body.Outline(outline)
	for k, place := range outline {
		a, b := (place.X-c.body.Centre())*back, (outline[(k+1)%samples].X-c.body.Centre())*back
		if (imag(a) <= 0) != (imag(b) <= 0) && real(a) > farthest {
			farthest, turns = real(a), (float64(k)+imag(a)/(imag(a)-imag(b)))/samples
		}
	}
	return turns + float64(c.body.Front())/float64(c.receptors.Sites())
}

func (p *livingPilot) persist(c *persist.Codec) {
	c.Complex(&p.centre)
	c.Float(&p.bearing)
}
