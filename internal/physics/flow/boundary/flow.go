// Package boundary is the [world.Flow] of any number of cells among any walls, from boundary integrals.
//
// It leaves the cells' motion to [Swimmers], which solve the flow at the start, the middle and the end
// of each step. In between, the flow and the membranes follow the parabola through those three.
//
// Every wall and membrane is cut into panels of 8 Gauss points, shorter where a gap is narrow. The walls
// are factored once for each panel length, in compressed form, and sweeps share that. Large sums use
// multipoles. Stroking cells move by Simpson's rule, with two solves a step. A contact force starts when
// a gap would close within half a step, and any overlap that is left is moved apart. A step that would
// miss a tolerance is refused with [ErrTooLong], and the engine takes it in pieces.
//
// The dipoles of bacteria that stir stand still through a step. The walls answer them once, on panels of
// their own, and the cells then answer both. A multipole method sums the dipoles to within 10⁻⁴ of the
// flow's root mean square.
package boundary

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// ErrTooLong means that a step must be taken in shorter pieces.
var ErrTooLong = errors.New("the step is too long")

// Swimmers move cells of one kind.
type Swimmers interface {
	Steps() []world.Span
	// Take moves every cell through a step, or through the next piece of one. After an error they are as they were.
	Take(step world.Span) error
	// Field is the flow at a stage of the latest step. The End has one before any step is taken.
	Field(world.Stage) *layer.Field
	// Ahead is the flow at the start of the next step, which is not that at the End if the velocity jumps there.
	Ahead(step world.Span) *layer.Field
	Cells() []Cell
	// Stir gives the flow that the cells must answer from now on. Fields leave it out.
	Stir(*layer.Stirring)
	Persist(*persist.Codec)
}

// Placement is where a cell starts, and its heading in radians.
type Placement struct {
	Centre  complex128
	Heading float64
}

// Cell is one of the swimmers. Its methods are those of [world.Body] and [world.Motion].
type Cell interface {
	Front() int
	Spin() float64
	Head(direction float64)
	Centre(world.Stage) complex128
	// Membrane starts from a site.
	Membrane(stage world.Stage, site int, dst []complex128)
}

// Flow implements [world.Flow] and [world.Motion].
type Flow struct {
	// MostShear, unless it is 0, is how much a step may shear the fluid at a place near a cell.
	MostShear float64

	swimmers Swimmers
	walls    *curve.Region
	bodies   []*body
	rough    bool // whether Sweep may take the midpoint rule

	stirrers stirrers
	tracer   layer.Tracer

	step  world.Span
	share float64 // of the step that has passed

	points, probe, part []complex128
	rates               [3][]complex128
}

// New takes over some swimmers among their walls.
func New(swimmers Swimmers, walls *curve.Region, rough bool) *Flow {
	f := &Flow{swimmers: swimmers, walls: walls, rough: rough, share: 1}
	for _, cell := range swimmers.Cells() {
		f.bodies = append(f.bodies, &body{Cell: cell, flow: f})
	}
	return f
}

// Bodies are the cells.
func (f *Flow) Bodies() (bodies []world.Body) {
	for _, b := range f.bodies {
		bodies = append(bodies, b)
	}
	return bodies
}

// Steps implements [world.Flow].
func (f *Flow) Steps() []world.Span { return f.swimmers.Steps() }

// Begin implements [world.Flow]. It may also take the next piece of a step, and asks for one with [ErrTooLong].
func (f *Flow) Begin(step world.Span, places []world.Place) error {
	if f.stirrers.err != nil {
		return f.stirrers.err
	}
	if f.MostShear > 0 && step.Duration() > 1e-4 && f.shears(step, places) {
		return ErrTooLong
	}
	if err := f.swimmers.Take(step); err != nil {
		return err
	}
	f.step = step
	f.reach(0, true)
	return nil
}

// shears reports whether a step would shear the fluid too much at a place near a cell, as in a film that it squeezes.
// A membrane that sweeps over a place counts too, since the flow has a kink there.
func (f *Flow) shears(step world.Span, places []world.Place) bool {
	const near, sweeping = 0.5, 0.2
	var ahead *layer.Field
	var u [1]complex128
	for _, p := range places {
		distance := near
		for _, b := range f.bodies {
			if b.Clearance(p) < near {
				distance = min(distance, max(0.01, b.outline().Nearest(p.X).Distance))
			}
		}
		if distance == near {
			continue
		}
		if ahead == nil {
			ahead = f.swimmers.Ahead(step)
		}
		ahead.Velocities([]complex128{p.X}, u[:])
		spin, strain := ahead.Gradient(p.X)
		if max(math.Hypot(spin, cmplx.Abs(strain)), sweeping*cmplx.Abs(u[0])/distance)*step.Duration() > f.MostShear {
			return true
		}
	}
	return false
}

// reach moves the bodies to a share of the step, which may be a new one.
func (f *Flow) reach(share float64, fresh bool) {
	f.share = share
	for _, b := range f.bodies {
		b.forget(fresh)
	}
}

// parabola weighs the three stages at a share of the step.
func parabola(s float64) [3]float64 {
	return [3]float64{(1 - s) * (1 - 2*s), 4 * s * (1 - s), s * (2*s - 1)}
}

// Locate implements [world.Flow].
func (*Flow) Locate(x complex128) world.Place { return world.Place{X: x} }

// Displace implements [world.Flow].
func (f *Flow) Displace(p world.Place, by complex128) (world.Place, complex128) {
	to, rebound := f.walls.Bounce(p.X, by)
	return world.Place{X: to}, rebound
}

// Room implements [world.Flow].
func (f *Flow) Room(p world.Place) float64 {
	_, _, distance := f.walls.Nearest(p.X)
	return distance
}

// InFluid implements [world.Flow].
func (f *Flow) InFluid(p world.Place) bool {
	return f.Room(p) > -1e-9 && !slices.ContainsFunc(f.bodies, func(b *body) bool { return b.holds(p.X) })
}

// Velocity implements [world.Flow].
func (f *Flow) Velocity(p world.Place) complex128 {
	f.probe, f.rates[0] = append(f.probe[:0], p.X), sized(f.rates[0], 1)
	f.velocities(f.share, f.probe, f.rates[0])
	return f.rates[0][0]
}

// velocities are those at a share of the step.
func (f *Flow) velocities(share float64, at, u []complex128) {
	f.answers(share, at, u)
	f.stirrers.Add(at, u)
}

// answers are the velocities that the cells and the walls make.
func (f *Flow) answers(share float64, at, u []complex128) {
	clear(u)
	f.part = sized(f.part, len(at))
	for stage, weight := range parabola(share) {
		if weight != 0 {
			f.swimmers.Field(world.Stage(stage)).Velocities(at, f.part)
			addScaled(u, u, weight, f.part)
		}
	}
}

// Gradient implements [world.Flow]. It leaves out any dipoles, for which there is [Flow.FeelHalfway].
func (f *Flow) Gradient(p world.Place) (spin float64, strain complex128) {
	for stage, weight := range parabola(f.share) {
		if weight != 0 {
			turning, stretching := f.swimmers.Field(world.Stage(stage)).Gradient(p.X)
			spin, strain = spin+weight*turning, strain+plane.Scale(weight, stretching)
		}
	}
	return spin, strain
}

// Persist implements [world.Flow].
func (f *Flow) Persist(c *persist.Codec) {
	f.swimmers.Persist(c)
	f.reach(1, true)
}

// Cells implements [world.Motion].
func (f *Flow) Cells() int { return len(f.bodies) }

// Membrane implements [world.Motion].
func (f *Flow) Membrane(cell int, stage world.Stage, dst []complex128) {
	f.bodies[cell].Membrane(stage, 0, dst)
}

func sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// addScaled sets dst to a + k·b.
func addScaled(dst, a []complex128, k float64, b []complex128) {
	for i := range dst {
		dst[i] = a[i] + plane.Scale(k, b[i])
	}
}
