package engine

import (
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// cell is one amoeba.
type cell struct {
	body      world.Body
	receptors *receptor.Membrane
	pilot     pilot
	grasp     grasp
	bearing   float64 // of site 0 at the start, in degrees

	pci, pciSum float64
	aim         aim
}

// grasp is the test for capture.
type grasp struct {
	reach   float64 // catches is false farther than this from the membrane
	catches func(world.Place) bool
}

func (c *cell) heading() float64 { return c.pilot.heading(c) }

func (c *cell) siteAngle(site int) float64 { return c.pilot.siteAngle(c, site) }

// noteTurn takes the angle between the headings of two cycles, in radians.
func (c *cell) noteTurn(angle float64) {
	c.pci = (1 - math.Cos(angle)) / 2
	c.pciSum += c.pci
}

// pilot tells a cell's body where to go, and knows its bearings. Those are in degrees, in [0, 360).
type pilot interface {
	// steer comes before every step.
	steer(*cell, moment)
	// review follows it, before the receptors' noise.
	review(*cell)
	heading(*cell) float64
	siteAngle(c *cell, site int) float64
	// turnsTo is how far round the membrane from site 0 a lab direction lies, in whole turns.
	turnsTo(c *cell, degrees float64) float64
	persist(*persist.Codec)
}

// strokePilot picks a direction to head in at each whole time, when a stroking cell is round.
type strokePilot struct {
	choose func(c *cell, cycle int) (front float64)
	front  float64 // how far round from site 0 the heading is, in sites
	chance random.Stream
	// Of a user's rule: its memory, and what it has returned, from which a hunt can be replayed.
	memory, headings []float64
}

func (p *strokePilot) steer(c *cell, now moment) {
	if now.Start > 0 {
		return
	}
	before := p.front
	if p.front = p.choose(c, now.cycle); now.cycle > 0 {
		c.noteTurn(2 * math.Pi * (p.front - before) / float64(c.receptors.Sites()))
	}
	heading := radians(p.heading(c))
	c.aim.note(float64(now.cycle), c.body.Centre(), heading)
	c.body.Head(heading)
}

func (*strokePilot) review(*cell) {}

func (p *strokePilot) heading(c *cell) float64 { return angleRound(c, p.front) }

// siteAngle is that on the resting cell.
func (*strokePilot) siteAngle(c *cell, site int) float64 { return angleRound(c, float64(site)) }

func angleRound(c *cell, sites float64) float64 {
	return compass(c.bearing + c.body.Spin()*180/math.Pi + 360*sites/float64(c.receptors.Sites()))
}

func (p *strokePilot) turnsTo(c *cell, degrees float64) float64 {
	return (degrees - p.siteAngle(c, 0)) / 360
}

func (p *strokePilot) persist(c *persist.Codec) {
	p.chance.Persist(c)
	c.Float(&p.front)
	c.Floats(p.memory)
	persist.Slice(c, &p.headings, func(heading *float64, c *persist.Codec) { c.Float(heading) })
}

// compass puts degrees in [0, 360).
func compass(degrees float64) float64 {
	if degrees = math.Mod(degrees, 360); degrees < 0 {
		return math.Mod(degrees+360, 360)
	}
	return degrees
}

func radians(degrees float64) float64 { return math.Mod(degrees, 360) * math.Pi / 180 }
