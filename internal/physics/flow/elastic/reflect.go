package elastic

import (
	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
)

// sumAlone is the plain sum for a lone cell. It reports whether a mirror could add the walls' answer.
func (f *fluid) sumAlone(c *Cell, field *layer.Field) (reflected bool) {
	if f.wall == nil || len(f.wall.Points) > mostNodes {
		f.contour.Load(f.points, f.forces, 0)
	} else {
		reflected = f.reflect(c, field)
	}
	f.contour.AddPairs()
	f.contour.Flow(f.velocities)
	return reflected
}

// reflect loads the contour. Unless the cell is too near the walls, it adds their answer by a mirror,
// and loads the walls of any field.
func (f *fluid) reflect(c *Cell, field *layer.Field) bool {
	m := f.mirrors.near(c.membrane.Centroid, f.wall)
	radius := f.contour.Load(f.points, f.forces, m.centre)
	degrees := degreesFor(radius/m.nearest, f.tolerance)
	if !(degrees <= mostDegrees && radius < m.room && radius+c.closeBy() < m.nearest) {
		return false
	}
	m.grow(int(degrees), &f.work)
	count := modesPerDegree * int(degrees)
	f.moments, f.echo = zeros(f.moments, m.echoes.Cols), zeros(f.echo, count)
	f.contour.Moments(f.moments[:count])
	m.echoes.Slice(0, count).AddMulVec(f.echo, f.moments)
	f.contour.AddModes(f.echo)
	if n := len(f.wall.Points); field != nil {
		answer := zeros(f.onWall, n+1)
		for mode, moment := range f.moments[:count] {
			dense.Axpy(dense.Reals(answer), moment, m.degrees[mode/modesPerDegree].answers.Row(mode%modesPerDegree))
		}
		f.onWall = answer[:n]
		f.load(field, answer[n])
	}
	return true
}
