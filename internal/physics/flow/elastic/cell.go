package elastic

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/periodic"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/living"
	"github.com/amoeba/amoeba/internal/physics/flow/contact"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Cell implements [boundary.Cell] and [world.Living].
type Cell struct {
	all      *Swimmers
	index    int
	bearing  float64
	membrane *living.Membrane
	noise    *living.Noise
	// The slope of R as last sensed, half its change over the step before, and their sum, which stands for the
	// middle of the step.
	sensed, trend, slope complex128

	shapes  [3]*periodic.Series
	centres [3]complex128
	sites   []complex128 // at the End, once they are asked for

	// The state being worked on, at [refinement] times the points, once that is asked for.
	series, fine *periodic.Series
	outline      contact.Outline
	refined      bool
}

const refinement = 4

// lay makes room for n points.
func (c *Cell) lay(n int) {
	c.membrane, c.series, c.fine = living.NewMembrane(c.all.Model, n), periodic.New(n), periodic.New(refinement*n)
	c.shapes, c.outline.Points = [3]*periodic.Series{periodic.New(n), periodic.New(n), periodic.New(n)}, make([]complex128, refinement*n)
	c.noise.Lay(n)
}

// in is the cell's part of a state of all.
func (c *Cell) in(all []complex128) living.State {
	size := living.Size(c.all.Points)
	return all[c.index*size:][:size]
}

func (c *Cell) measure(all []complex128) {
	c.membrane.Measure(c.in(all))
	c.refined = false
}

// finely is the outline of the state last measured.
func (c *Cell) finely() *contact.Outline {
	if !c.refined {
		c.membrane.Shape.Resample(c.fine, c.outline.Points)
		c.outline.Bound()
		c.refined = true
	}
	return &c.outline
}

// Centre implements [boundary.Cell]. It is the centroid.
func (c *Cell) Centre(stage world.Stage) complex128 { return c.centres[stage] }

// Membrane implements [boundary.Cell].
func (c *Cell) Membrane(stage world.Stage, site int, dst []complex128) {
	if n := len(dst); site == 0 && n > 0 && n%16 == 0 {
		if c.all.samplers[n] == nil {
			c.all.samplers[n] = periodic.New(n)
		}
		c.shapes[stage].Resample(c.all.samplers[n], dst)
		return
	}
	for k := range dst {
		dst[k], _ = c.shapes[stage].At(2 * math.Pi * (float64(site)/float64(c.all.Sites) + float64(k)/float64(len(dst))))
	}
}

// Sites implements [world.Living].
func (c *Cell) Sites() []complex128 {
	if len(c.sites) == 0 {
		c.sites = slices.Grow(c.sites, c.all.Sites)[:c.all.Sites]
		c.Membrane(world.End, 0, c.sites)
	}
	return c.sites
}

// Front implements [boundary.Cell]. It is the site that lies most nearly along the heading.
func (c *Cell) Front() (front int) {
	way, best := cmplx.Rect(1, c.Heading()), math.Inf(-1)
	for site, x := range c.Sites() {
		if x -= c.centres[world.End]; plane.Dot(way, x)/cmplx.Abs(x) > best {
			front, best = site, plane.Dot(way, x)/cmplx.Abs(x)
		}
	}
	return front
}

// Spin implements [boundary.Cell]. A living membrane has no frame to turn.
func (*Cell) Spin() float64 { return 0 }

// Head implements [boundary.Cell]. A living cell takes no orders.
func (*Cell) Head(float64) {}

// Sense implements [world.Living].
func (c *Cell) Sense(bound []float64) {
	c.sensed = c.all.Model.Slope(c.Sites(), bound)
	c.slope = c.sensed + c.trend
}

// Review implements [world.Living].
func (c *Cell) Review(bound []float64) {
	c.trend = (c.all.Model.Slope(c.Sites(), bound) - c.sensed) / 2
}

// Heading implements [world.Living].
func (c *Cell) Heading() float64 {
	if polarity := c.in(c.all.states[world.End]).Polarity(); polarity != 0 {
		return cmplx.Phase(polarity)
	}
	return c.bearing
}

// Work implements [world.Living].
func (c *Cell) Work() float64 { return c.in(c.all.states[world.End]).Work() }

// Describe implements [world.Living].
func (c *Cell) Describe(n int) world.Membrane {
	state, shape := c.in(c.all.states[world.End]), c.shapes[world.End]
	m := world.Membrane{Polarity: state.Polarity(), Power: c.all.at(world.End).powers[c.index]}
	network, slopes := periodic.New(c.all.Points).Fit(state.Network()), periodic.New(c.all.Points)
	for k, factor := range shape.Slope() {
		slopes.Terms[k] = factor * shape.Terms[k]
	}
	for k := range n {
		alpha := 2 * math.Pi * float64(k) / float64(n)
		point, _ := shape.At(alpha)
		level, _ := network.At(alpha)
		slope, bend := slopes.At(alpha)
		m.Points, m.Activator = append(m.Points, point), append(m.Activator, real(level))
		m.Curvature = append(m.Curvature, plane.Cross(slope, bend)/math.Pow(cmplx.Abs(slope), 3))
	}
	return m
}
