package elastic

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// A frictionless pressure keeps the gap. It rises as a square over a cushion, to far more at the gap
// than the membrane can push with. The film of fluid there is so slow that this is not stiff.
const cushion = 0.03

func (s *Swimmers) pressure(distance, gap float64) float64 {
	m, depth := &s.Model, max(0, gap+cushion-distance)/cushion
	return 6 * (2*m.Push + 2*m.Pull + m.Tension + 10*m.Bending) * depth * depth
}

// exert measures a state and finds every membrane's forces.
func (s *Swimmers) exert(state []complex128) {
	for _, c := range s.cells {
		c.measure(state)
		c.membrane.Exert()
	}
	for _, c := range s.cells {
		reach := c.extent() + s.Gap + 2*cushion
		if _, _, room := s.walls.Nearest(c.membrane.Centroid); room < reach {
			s.repelFromWalls(c)
		}
		for _, other := range s.cells[:c.index] {
			if d2 := plane.Abs2(other.membrane.Centroid - c.membrane.Centroid); d2 < 16*reach*reach && math.Sqrt(d2) < reach+other.extent() {
				s.repelCells(c, other)
				s.repelCells(other, c)
			}
		}
		s.repelFromItself(c)
	}
}

// push shares a force per unit α at a place on the fine outline between the points on either side.
func (c *Cell) push(place float64, force complex128) {
	forces, k := c.membrane.Forces, int(place/refinement)
	beyond := place/refinement - float64(k)
	forces[k%len(forces)] += plane.Scale(1-beyond, force)
	forces[(k+1)%len(forces)] += plane.Scale(beyond, force)
}

// Contact is tried at every other fine point, so that no corner slips between two.
const stride = refinement / 2

func (s *Swimmers) repelFromWalls(c *Cell) {
	points := c.finely().Points
	for k := 0; k < len(points); k += stride {
		_, normal, distance := s.walls.Nearest(points[k])
		if p := s.pressure(distance, s.Gap); p > 0 {
			c.push(float64(k), plane.Scale(p/2, normal))
		}
		k += stride * max(0, int((distance-s.Gap-cushion)/(3*c.membrane.Step()))) // No membrane stretches sixfold.
	}
}

// repelCells gives half of the pressure, at the first cell's points.
func (s *Swimmers) repelCells(c, other *Cell) {
	points, outline := c.finely().Points, other.finely()
	for k := 0; k < len(points); k += stride {
		if outline.Clearance(points[k]) > s.Gap+cushion {
			continue
		}
		foot := outline.Nearest(points[k])
		force := plane.Scale(s.pressure(foot.Distance, s.Gap)/4, foot.Normal)
		c.push(float64(k), force)
		other.push(foot.Place, -force)
	}
}

// repelFromItself parts points that are a sixth of the membrane or more apart along it, once they are
// as near as the quadrature of the usual points allows. More points give the same force.
func (s *Swimmers) repelFromItself(c *Cell) {
	m, n := c.membrane, s.Points
	const usual = 64
	reach, points, weight := 1.2*max(m.Step(), 2*math.Pi/usual), m.Points(), min(1, usual/float64(n))
	// Four points in a row are within 1½ sides of their middle, so most pairs are passed over by groups.
	longest, last := 0.0, points[n-1]
	for _, x := range points {
		if d2 := plane.Abs2(x - last); d2 > longest {
			longest = d2
		}
		last = x
	}
	const group = 4
	apart := reach + (group-1)*math.Sqrt(longest)
	middle := func(first int) complex128 { return plane.Scale(0.5, points[first+1]+points[first+2]) }
	for first := 0; first < n; first += group {
		for second := first + n/6/group*group; second < min(n, first+n-n/6+group); second += group {
			if plane.Abs2(middle(first)-middle(second)) > apart*apart {
				continue
			}
			for i := first; i < first+group; i++ {
				for j := max(second, i+n/6); j < min(second+group, i+n-n/6+1); j++ {
					if d2 := plane.Abs2(points[i] - points[j]); d2 < reach*reach {
						d := math.Sqrt(d2)
						force := plane.Scale(weight*s.pressure((d/reach-0.5)*2*cushion, 0)/4/d, points[i]-points[j])
						m.Forces[i], m.Forces[j] = m.Forces[i]+force, m.Forces[j]-force
					}
				}
			}
		}
	}
}
