// Package rigid moves cells that keep a stroke in their own frames. Each drifts and turns so as to be
// free of force and torque, but for the frictionless contacts that keep it at a gap from the rest.
package rigid

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/boundary"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// pose is a cell's centre and heading, or their rates.
type pose struct {
	centre complex128
	angle  float64
}

func (p pose) plus(k float64, rate pose) pose {
	return pose{p.centre + plane.Scale(k, rate.centre), p.angle + k*rate.angle}
}

func (p pose) size() float64 { return math.Sqrt(plane.Abs2(p.centre) + p.angle*p.angle) }

// Strokers implements [boundary.Swimmers].
type Strokers struct {
	// Tolerance, unless it is 0, is the error in radii or radians for which a step is [boundary.ErrTooLong].
	Tolerance float64

	shapes   *Shapes
	walls    *layer.Walls
	gap      float64
	sites    int
	cells    []*cell
	stirring *layer.Stirring

	tick    int     // of the latest step
	time    float64 // in the cycle, at its end
	poses   [3][]pose
	staged  [3]*shape
	moments [3]*moment
	spare   *moment
	earlier []pose // the rates in the middle of that step
	solver  solver
}

// New places cells that have some receptor sites. They must be clear of each other and of the walls.
func New(shapes *Shapes, walls *layer.Walls, gap float64, sites int, starts []boundary.Placement) *Strokers {
	s := &Strokers{shapes: shapes, walls: walls, gap: gap, sites: sites, spare: new(moment), earlier: make([]pose, len(starts))}
	for k, start := range starts {
		s.cells = append(s.cells, &cell{all: s, index: k, bearing: start.Heading})
		s.poses[world.End] = append(s.poses[world.End], pose{start.Centre, start.Heading})
	}
	for stage := range s.moments {
		s.moments[stage] = new(moment)
	}
	s.moments[world.End].poses, s.moments[world.End].step = slices.Clone(s.poses[world.End]), shapes.ticks[0].Duration()
	s.solver.survey.Kept = gap
	return s
}

// Steps implements [boundary.Swimmers].
func (s *Strokers) Steps() (steps []world.Span) {
	for _, tick := range s.shapes.ticks {
		steps = append(steps, world.Span{Start: tick.Start, End: tick.End})
	}
	return steps
}

// Cells implements [boundary.Swimmers].
func (s *Strokers) Cells() (cells []boundary.Cell) {
	for _, c := range s.cells {
		cells = append(cells, c)
	}
	return cells
}

// Stir implements [boundary.Swimmers].
func (s *Strokers) Stir(stirring *layer.Stirring) {
	s.stirring, s.moments[world.End].solved = stirring, false
}

// shape is that at a stage of the latest step. Before the first, the cell is about to polarize.
func (s *Strokers) shape(stage world.Stage) *shape {
	if s.staged[stage] == nil {
		s.staged[stage] = s.shapes.at(s.tick, s.time)
	}
	return s.staged[stage]
}

// Field implements [boundary.Swimmers].
func (s *Strokers) Field(stage world.Stage) *layer.Field {
	return s.fieldOf(s.moments[stage], s.shape(stage))
}

func (s *Strokers) fieldOf(m *moment, shape *shape) *layer.Field {
	if !m.solved && s.solve(m, shape) != nil {
		return new(layer.Field) // The next step reports why.
	}
	return &m.field
}

// opening is the moment at which a step starts, with its tick and shape. It continues the last step, unless
// the stroke changes phase there.
func (s *Strokers) opening(step world.Span) (m *moment, tick int, shape *shape, continues bool) {
	ticks := s.shapes.ticks
	tick, _ = slices.BinarySearchFunc(ticks, step.End, func(i stroke.Interval, end float64) int { return cmp.Compare(i.End, end) })
	if step.Start > 0 && ticks[tick].Phase == ticks[s.tick].Phase {
		return s.moments[world.End], tick, s.shape(world.End), true
	}
	m = s.spare
	m.poses, m.step, m.solved = s.turned(), step.Duration(), false
	return m, tick, s.shapes.at(tick, step.Start), false
}

// turned are the present poses, on the axes that the cells have been told to take.
func (s *Strokers) turned() []pose {
	poses := slices.Clone(s.poses[world.End])
	for k, c := range s.cells {
		poses[k].angle += c.next - c.axis
	}
	return poses
}

// Ahead implements [boundary.Swimmers].
func (s *Strokers) Ahead(step world.Span) *layer.Field {
	m, _, shape, _ := s.opening(step)
	return s.fieldOf(m, shape)
}

// Take implements [boundary.Swimmers] by Simpson's rule, at predicted poses. The last of them is as a rule
// a hair from the final pose, and its solve is then also the first of the next step.
func (s *Strokers) Take(step world.Span) error {
	first, tick, opening, continues := s.opening(step)
	start, middle, last := s.turned(), s.moments[world.Middle], s.moments[world.Start]
	times := timesOf(stroke.Interval{Start: step.Start, End: step.End})
	shapes := [3]*shape{opening, s.shapes.at(tick, times[world.Middle]), s.shapes.at(tick, times[world.End])}
	middle.step, last.step = step.Duration(), step.Duration()
	along := func(weights ...float64) []pose {
		poses, rates := slices.Clone(start), [][]pose{s.earlier, first.rates, middle.rates, last.rates}
		for n, weight := range weights {
			for k := 0; k < len(poses) && weight != 0; k++ {
				poses[k] = poses[k].plus(step.Duration()*weight, rates[n][k])
			}
		}
		return poses
	}
	if !first.solved {
		if err := s.solve(first, shapes[world.Start]); err != nil {
			return err
		}
	}
	// Rates are extrapolated by Adams's rule where they are smooth. A contact force starts and stops abruptly.
	toMiddle, toEnd, midpoint := []float64{0, 0.5}, []float64{0, -1, 2}, []float64{0, 0, 1}
	toCheck := midpoint
	if p := first.step / step.Duration(); continues && !first.pressed && s.stirring == nil {
		before, after := 1/(3*p*(p+1)), (4./3+p)/(p+1)
		toMiddle, toEnd = []float64{-1 / (4 * p), 0.5 + 1/(4*p)}, []float64{before, 1 - before - after, after}
		toCheck = toEnd
	}
	if middle.skin, last.skin = 0, 0; first.pressed {
		middle.skin, last.skin = 8*s.Tolerance, 8*s.Tolerance
	}
	middle.poses = along(toMiddle...)
	if err := s.solve(middle, shapes[world.Middle]); err != nil {
		return err
	}
	if first.pressed || middle.pressed {
		toEnd = midpoint
	}
	last.poses = along(toEnd...)
	if err := s.solve(last, shapes[world.End]); err != nil {
		return err
	}
	halfway, end := along(0, 5./24, 8./24, -1./24), along(0, 1./6, 4./6, 1./6)
	simpsons, check, off := slices.Clone(end), along(toCheck...), 0.0
	if !s.separate(halfway, shapes[world.Middle]) || !s.separate(end, shapes[world.End]) {
		return world.ErrStuck
	}
	// The error shows in any overlap. It is a small share of a simpler rule's miss, and of how early a contact force acts.
	const share = 0.25
	miss := share * max(middle.early, last.early)
	for k, p := range end {
		miss = max(miss, share*p.plus(-1, check[k]).size(), p.plus(-1, simpsons[k]).size())
		off = max(off, p.plus(-1, last.poses[k]).size())
	}
	if s.Tolerance > 0 && miss > s.Tolerance && step.Duration() > s.shapes.ticks[tick].Duration()/256 {
		return boundary.ErrTooLong
	}
	// A hair decides whether a contact force acts in the next step.
	if first.pressed || middle.pressed || last.pressed || s.Tolerance > 0 && share*off > s.Tolerance {
		last.poses, last.skin, last.solved = append(last.poses[:0], end...), 0, false
	}
	if first == s.spare {
		s.spare = s.moments[world.End]
	}
	copy(s.earlier, middle.rates)
	s.tick, s.time, s.staged, s.poses, s.moments = tick, step.End, shapes, [3][]pose{start, halfway, end}, [3]*moment{first, middle, last}
	for _, c := range s.cells {
		c.axis = c.next
	}
	return nil
}

// Persist implements [boundary.Swimmers].
func (s *Strokers) Persist(c *persist.Codec) {
	end := s.moments[world.End]
	c.Index(&s.tick, len(s.shapes.ticks))
	c.Float(&s.time)
	if c.Float(&end.step); c.Reading() {
		s.staged = [3]*shape{}
	}
	for k, cell := range s.cells {
		if c.Float(&cell.axis); c.Reading() {
			c.Require(cell.axis >= 0 && cell.axis <= 2*math.Pi)
			cell.next, end.solved = cell.axis, false
		}
		for _, p := range []*pose{&s.poses[world.End][k], &end.poses[k], &s.earlier[k]} {
			c.Complex(&p.centre)
			c.Float(&p.angle)
		}
	}
}

// cell implements [boundary.Cell].
type cell struct {
	all     *Strokers
	index   int
	bearing float64 // of site 0 at the start
	// The stroke's axis is this far round the membrane from site 0, in [0, 2π], now and from the next step on.
	axis, next float64
}

func (c *cell) Front() int {
	return int(math.Round(c.axis/(2*math.Pi)*float64(c.all.sites))) % c.all.sites
}

func (c *cell) Spin() float64 { return c.all.poses[world.End][c.index].angle - c.axis - c.bearing }

func (c *cell) Head(direction float64) {
	turns := (direction - c.bearing - c.Spin()) / (2 * math.Pi)
	c.next = 2 * math.Pi * (turns - math.Floor(turns))
}

func (c *cell) Centre(stage world.Stage) complex128 { return c.all.poses[stage][c.index].centre }

func (c *cell) Membrane(stage world.Stage, site int, dst []complex128) {
	p, shape := c.all.poses[stage][c.index], c.all.shape(stage)
	zeta := cmplx.Rect(1, 2*math.Pi*float64(site)/float64(c.all.sites)-c.axis)
	axis, turn := cmplx.Rect(1, p.angle), cmplx.Rect(1, 2*math.Pi/float64(len(dst)))
	for k := range dst {
		dst[k], zeta = p.centre+axis*shape.Map(zeta), zeta*turn
	}
}
