package elastic

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/periodic"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/living"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
)

// nodes turns membranes into panels with forces, which have as many nodes as they have points.
type nodes struct {
	// Row k of spread is what a unit at point k gives at each node, and then the derivatives of that.
	spread dense.Matrix
	// The rows of these are the x and y of the position, and of the force.
	atPoints, atNodes dense.Matrix
	forces            []complex128
}

func newNodes(n int) nodes {
	d := nodes{spread: dense.New(n, 2*n), atPoints: dense.New(4, n)}
	unit := make([]complex128, n)
	unit[0] = 1
	series, step, node := periodic.New(n).Fit(unit), 2*math.Pi/float64(n), 0
	new(layer.Panels).Add(0, layer.Order*step, func(alpha float64) (_, _ complex128) {
		for k := range n {
			value, slope := series.At(alpha - float64(k)*step)
			for first := 0; first < n; first += layer.Order { // every panel is like the first
				row := d.spread.Row((first + k) % n)
				row[first+node], row[n+first+node] = real(value), real(slope)
			}
		}
		node++
		return 0, 0
	})
	return d
}

// add appends a membrane's panels, and its forces at their nodes. It leaves out the uniform pressure, which moves
// nothing, but whose quadrature errs on a taut membrane.
func (d *nodes) add(panels *layer.Panels, m *living.Membrane) {
	n, in := len(m.Forces), d.atPoints.Data
	var pressure, squares float64
	for k, slope := range m.Slopes {
		pressure, squares = pressure+plane.Cross(slope, m.Forces[k]), squares+plane.Abs2(slope)
	}
	for k, x := range m.Points() {
		x -= m.Centroid
		force := m.Forces[k] - complex(0, pressure/squares)*m.Slopes[k]
		in[k], in[n+k], in[2*n+k], in[3*n+k] = real(x), imag(x), real(force), imag(force)
	}
	d.atNodes.Resize(4, 2*n)
	dense.AddMul(d.atNodes, d.atPoints, d.spread, 1)
	x, y, fx, fy := d.atNodes.Row(0), d.atNodes.Row(1), d.atNodes.Row(2), d.atNodes.Row(3)
	for k, angle := 0, layer.Order*m.Step(); k < n; {
		panels.Add(0, angle, func(float64) (point, slope complex128) {
			d.forces = append(d.forces, plane.Scale(angle/2*layer.Weight(k), complex(fx[k], fy[k])))
			point, slope = m.Centroid+complex(x[k], y[k]), complex(x[n+k], y[n+k])
			k++
			return point, slope
		})
	}
}
