package rigid

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/contact"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// moment is the cells' motion and the flow at one instant.
type moment struct {
	poses, rates []pose
	step         float64 // the duration of the step that it belongs to
	solved       bool
	pressed      bool // whether a contact force acts
	// A prediction strays from a lasting contact, so one within this skin of the gap counts as closed.
	skin   float64
	early  float64 // how far beyond that skin one does
	panels layer.Panels
	field  layer.Field
}

// solver is the system of one moment. Its vectors hold a value for each node of each cell, and then two
// for each cell. As unknowns they are the forces on the fluid, and the cell's velocity and rate of
// turning, and are followed by a record of the walls' echo. As data they are the stroke's velocities,
// and the force and torque on the cell.
type solver struct {
	*moment
	outlines []contact.Outline
	survey   contact.Survey

	blocks    []*block
	axes      []complex128
	firsts    []int // each cell's first node, and then the number of nodes
	between   layer.Closeness
	echo      layer.Echo
	tolerance float64

	gmres           gmres
	data, x         []complex128
	in, out         []complex128
	values, scratch []float64
	matrix          dense.Matrix
	built           []*block // by cell, for when a shape's own does not serve
	cuts            []float64
	dipoles         []complex128
	near            []int
}

// solve finds the rates and the flow at a moment's poses, after moving those clear of any overlap.
func (s *Strokers) solve(m *moment, shape *shape) error {
	m.solved = false
	if !s.separate(m.poses, shape) {
		return world.ErrStuck
	}
	v := &s.solver
	if err := v.place(m, shape, s.walls, s.stirring); err != nil {
		return err
	}
	v.data, v.x = sized(v.data, v.size()), sized(v.x, v.size()+v.echo.Size())
	data, x := v.data, v.x
	clear(data)
	s.stirring.Add(m.panels.Points, data[:v.nodes()])
	for k, b := range v.blocks {
		for i, motion := range b.motions {
			data[v.firsts[k]+i] = v.axes[k]*motion - data[v.firsts[k]+i]
		}
	}
	err := v.invert(x, data)
	if err == nil {
		err = v.keepGap(x, shape, s.gap)
	}
	if err != nil {
		return err
	}
	m.rates = m.rates[:0]
	for k := range v.blocks {
		m.rates = append(m.rates, v.rateOf(x, k))
	}
	m.field.Cells.Load(x[:v.nodes()])
	v.echo.Replay(x[v.size():])
	m.solved = true
	return nil
}

func (v *solver) nodes() int { return v.firsts[len(v.blocks)] }

// size is the length of a vector of data.
func (v *solver) size() int { return v.nodes() + 2*len(v.blocks) }

func (v *solver) rateOf(x []complex128, cell int) pose {
	return pose{x[v.nodes()+2*cell], real(x[v.nodes()+2*cell+1])}
}

// place sets up the system, for the poses that were last surveyed.
func (v *solver) place(m *moment, shape *shape, walls *layer.Walls, stirring *layer.Stirring) error {
	wall, err := walls.For(v.survey.WallGap)
	if err != nil {
		return err
	}
	v.moment, v.tolerance = m, walls.Tolerance
	v.blocks, v.axes, v.firsts = v.blocks[:0], v.axes[:0], append(v.firsts[:0], 0)
	m.panels.Reset()
	m.panels.Rough = walls.Rough()
	for k, p := range m.poses {
		axis := cmplx.Rect(1, p.angle)
		b := v.blockOf(k, axis, shape, wall, stirring)
		if b.err != nil {
			return fmt.Errorf("the flow around a cell cannot be solved: %w", b.err)
		}
		for panel := range b.own {
			m.panels.Copy(&b.panels, panel, p.centre, axis)
		}
		v.blocks, v.axes, v.firsts = append(v.blocks, b), append(v.axes, axis), append(v.firsts, len(m.panels.Points))
	}
	m.field.Cells.Place(&m.panels, v.tolerance/10)
	v.echo.Place(&m.field, wall, v.tolerance/10)
	v.between.Reset()
	for k := 0; k < len(v.blocks) && len(v.blocks) > 1; k++ {
		for node := v.firsts[k]; node < v.firsts[k+1]; node++ {
			v.between.Add(&m.panels, node, m.panels.Points[node], v.firsts[k]/layer.Order, v.firsts[k+1]/layer.Order)
		}
	}
	return nil
}

// blockOf takes in the panels of any wall that the cell nearly touches, whose film of fluid would
// otherwise take many iterations.
func (v *solver) blockOf(cell int, axis complex128, shape *shape, wall *layer.Wall, stirring *layer.Stirring) *block {
	const touching, mostPanels = 0.2, 12
	centre, radius := v.outlines[cell].Disc()
	v.dipoles = stirring.Near(v.dipoles[:0], centre, radius+1)
	if len(v.dipoles) == 0 && !slices.ContainsFunc(v.survey.Gaps[cell], func(gap float64) bool { return gap <= math.MaxFloat64 }) {
		return shape.free(&v.matrix)
	}
	v.cuts, v.near = shape.cut(append(v.cuts[:0], 0), 0, contact.Samples, v.survey.Gaps[cell]), v.near[:0]
	if len(v.dipoles) > 0 {
		for k, x := range v.dipoles {
			v.dipoles[k] = (x - v.poses[cell].centre) * cmplx.Conj(axis)
		}
		v.cuts = shape.sharpen(v.cuts, v.dipoles, stirring.Size)
	}
	for _, c := range v.survey.Contacts {
		if c.Cell == cell && c.Other == contact.Wall && c.Distance < touching {
			v.near = wall.Near(v.near, c.Point)
		}
	}
	if len(v.near) == 0 && slices.Equal(v.cuts, shape.freeCuts) {
		return shape.free(&v.matrix)
	}
	slices.Sort(v.near)
	v.near = slices.Compact(v.near)
	for len(v.built) <= cell {
		v.built = append(v.built, new(block))
	}
	return v.built[cell].build(shape, v.cuts, func(p *layer.Panels) {
		for _, panel := range v.near[:min(len(v.near), mostPanels)] {
			p.Copy(&wall.Panels, panel, -v.poses[cell].centre*cmplx.Conj(axis), cmplx.Conj(axis))
		}
	})
}

// try sets x to a guess at the answer to some data, and gives the data that it does answer to.
func (v *solver) try(answered, x, data []complex128) {
	n := v.nodes()
	v.guess(x, data)
	v.field.Cells.Load(x[:n])
	if len(v.blocks) == 1 && v.blocks[0].alone() { // The guess is exact but for the walls.
		copy(answered, data)
	} else {
		v.applyCells(answered, x)
	}
	v.echo.Sound()
	v.echo.Record(x[v.size():])
	v.echo.AddAtCells(answered[:n])
}

// applyCells gives the data that some unknowns, whose forces are loaded, would answer to with no walls.
func (v *solver) applyCells(data, x []complex128) {
	n := v.nodes()
	clear(data)
	v.field.Cells.AddPlain(v.panels.Points, data[:n])
	v.between.Correct(data, x)
	for k, b := range v.blocks {
		v.in, v.out = sized(v.in, len(b.motions)), sized(v.out, len(b.motions))
		for i := range v.in {
			v.in[i], v.out[i] = x[v.firsts[k]+i]*cmplx.Conj(v.axes[k]), 0
		}
		b.addLacking(v.out, v.in)
		rate := v.rateOf(x, k)
		for i, u := range v.out {
			node := v.firsts[k] + i
			arm := v.panels.Points[node] - v.poses[k].centre
			data[node] += v.axes[k]*u - rate.centre - complex(0, rate.angle)*arm
			data[n+2*k] += x[node]
			data[n+2*k+1] += complex(plane.Cross(arm, x[node]), 0)
		}
	}
}

// guess answers some data as if each cell were alone.
func (v *solver) guess(x, data []complex128) {
	for k, b := range v.blocks {
		v.values, v.scratch = sized(v.values, b.size()), sized(v.scratch, 2*b.size())
		clear(v.values)
		n, axis, last := len(b.panels.Points), v.axes[k], v.nodes()+2*k
		alongX, alongY, rates := v.values[:n], v.values[n:], v.values[2*n:]
		for i, u := range data[v.firsts[k]:v.firsts[k+1]] {
			u *= cmplx.Conj(axis)
			alongX[i], alongY[i] = real(u), imag(u)
		}
		force := data[last] * cmplx.Conj(axis)
		rates[0], rates[1], rates[2] = real(force), imag(force), real(data[last+1])
		b.solve(v.values, v.scratch)
		for i := range b.motions {
			x[v.firsts[k]+i] = axis * complex(alongX[i], alongY[i])
		}
		x[last], x[last+1] = axis*complex(rates[0], rates[1]), complex(rates[2], 0)
	}
}

func (v *solver) invert(x, data []complex128) error {
	if !v.gmres.solve(x, data, v.try, v.tolerance) {
		return errors.New("the flow between the cells and the walls does not converge; raise walls.gap")
	}
	return nil
}

func sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
