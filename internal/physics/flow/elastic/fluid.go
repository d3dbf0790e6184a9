package elastic

import (
	"cmp"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/periodic"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/skeleton"
	"github.com/amoeba/amoeba/internal/numerics/stokeslet"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
)

// fluid gives the velocity of every point of every membrane.
type fluid struct {
	wall     *layer.Wall // nil if there is none
	stirring *layer.Stirring
	field    layer.Field // for the steps' own solves
	// kress[k] is what the plain sum lacks of the logarithm's integral against a wave.
	kress      periodic.Filter
	xx, xy, yy []float64

	points, forces, velocities []complex128
	all, one                   stokeslet.Sum
	onWall                     []complex128
	work                       skeleton.Work
	tolerance                  float64

	// For a lone cell:
	contour       *periodic.Contour
	mirrors       mirrors
	moments, echo []float64

	near                  []int
	at, extra, fineForces []complex128
	own                   []complex128
}

// prepare is for membranes of n points. A wave k integrates against −ln|2 sin(α/2)| to π/|k|.
func (f *fluid) prepare(n int) {
	logs, series := make([]complex128, n), periodic.New(n)
	for j := 1; j < n; j++ {
		logs[j] = complex(2*math.Pi*math.Log(2*math.Sin(math.Pi*float64(j)/float64(n))), 0)
	}
	f.kress = nil
	for k, term := range series.Fit(logs).Terms {
		lack := real(term)
		if k > 0 {
			lack += math.Pi / math.Abs(series.Wave(k))
		}
		f.kress = append(f.kress, complex(lack/(4*math.Pi), 0))
	}
	f.xx, f.xy, f.yy = make([]float64, n), make([]float64, n), make([]float64, n)
	f.contour = periodic.NewContour(n)
	f.own, f.fineForces = make([]complex128, n), make([]complex128, refinement*n)
}

// solve finds the velocities for the cells' present forces, and loads a field's walls unless it is nil.
func (f *fluid) solve(cells []*Cell, field *layer.Field) {
	n := len(f.own)
	f.points, f.forces, f.velocities = f.points[:0], zeros(f.forces, n*len(cells)), zeros(f.velocities, n*len(cells))
	for _, c := range cells {
		f.points = append(f.points, c.membrane.Points()...)
		addScaled(f.forces[c.index*n:], c.membrane.Step(), c.membrane.Forces)
	}
	reflected := len(cells) == 1 && f.sumAlone(cells[0], field)
	walled := f.wall != nil && !reflected
	if walled || len(cells) > 1 {
		f.all.Tolerance = f.tolerance
		f.all.Place(f.points)
		f.all.Load(f.forces)
	}
	if len(cells) > 1 {
		f.all.AddVelocities(f.points, f.velocities)
	}
	for _, c := range cells {
		f.addOwn(c)
		if len(cells) > 1 {
			f.addClose(c, f.points, f.velocities, true)
		}
	}
	f.stirring.Add(f.points, f.velocities)
	if walled {
		f.addWalls(cells, cmp.Or(field, &f.field))
	}
}

// addWalls adds the walls' answer by sums over their nodes.
func (f *fluid) addWalls(cells []*Cell, field *layer.Field) {
	var total complex128
	for _, force := range f.forces {
		total += force
	}
	f.onWall = zeros(f.onWall, len(f.wall.Points))
	f.all.AddVelocities(f.wall.Points, f.onWall)
	for _, c := range cells {
		f.addClose(c, f.wall.Points, f.onWall, false)
	}
	f.load(field, f.wall.Answer(f.onWall, total, &f.work))
	field.Walls.AddVelocities(f.points, f.velocities)
	for k := range f.velocities {
		f.velocities[k] += field.Uniform
	}
}

// load gives a field the forces onWall and a uniform flow.
func (f *fluid) load(field *layer.Field, uniform complex128) {
	if field.Walls.Panels != &f.wall.Panels {
		field.Walls.Place(&f.wall.Panels, f.tolerance)
	}
	field.Walls.Load(f.onWall)
	field.Uniform = uniform
}

// addOwn completes a membrane's flow at its own points, by Kress's quadrature. What is smooth in the
// kernel tends to G(∂x/∂α) at a point itself.
func (f *fluid) addOwn(c *Cell) {
	m, n := c.membrane, len(f.own)
	c.series.Fit(m.Forces).Filtered(f.own, f.kress)
	xx, xy, yy, forces, u := f.xx[:n], f.xy[:n], f.yy[:n], f.forces[c.index*n:][:n], f.velocities[c.index*n:][:n]
	stokeslet.Row(0, m.Slopes, xx, xy, yy)
	for k, own := range f.own {
		x, y := real(forces[k]), imag(forces[k])
		u[k] += own + complex(xx[k]*x+xy[k]*y, xy[k]*x+yy[k]*y)
	}
}

// addClose corrects a membrane's plain sum, by a finer one, at the points that are close by.
func (f *fluid) addClose(c *Cell, at, u []complex128, holdsOwn bool) {
	m, n := c.membrane, len(f.own)
	closeBy := c.closeBy()
	reach := c.extent() + closeBy
	f.near, f.at = f.near[:0], f.at[:0]
	for k, x := range at {
		if plane.Abs2(x-m.Centroid) < reach*reach && (!holdsOwn || k/n != c.index) &&
			slices.ContainsFunc(m.Points(), func(p complex128) bool { return plane.Abs2(p-x) < closeBy*closeBy }) {
			f.near, f.at = append(f.near, k), append(f.at, x)
		}
	}
	if len(f.near) == 0 {
		return
	}
	f.extra = zeros(f.extra, len(f.at))
	c.series.Resample(c.fine, f.fineForces) // addOwn has fitted the forces
	add := func(points, density []complex128, weight float64) {
		f.one.Place(points)
		f.one.Load(density)
		clear(f.extra)
		f.one.AddVelocities(f.at, f.extra)
		for i, k := range f.near {
			u[k] += plane.Scale(weight, f.extra[i])
		}
	}
	add(c.finely().Points, f.fineForces, m.Step()/refinement)
	add(m.Points(), m.Forces, -m.Step())
}

// closeBy is two of the longest spacings of the state last measured.
func (c *Cell) closeBy() float64 {
	var most float64
	for _, stretch := range c.membrane.Stretch {
		if stretch > most {
			most = stretch
		}
	}
	return 2 * c.membrane.Step() * most
}

// extent is how far the state last measured reaches from its centroid.
func (c *Cell) extent() (farthest float64) {
	for _, x := range c.membrane.Points() {
		if d := plane.Abs2(x - c.membrane.Centroid); d > farthest {
			farthest = d
		}
	}
	return math.Sqrt(farthest)
}

// zeros reuses a slice's memory.
func zeros[T float64 | complex128](s []T, n int) []T { return append(s[:0], make([]T, n)...) }
