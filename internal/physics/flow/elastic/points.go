package elastic

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/periodic"
	"github.com/amoeba/amoeba/internal/physics/body/living"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// The standard quality allows these tails in a membrane's shape and its network, and lets a step leave so much of its motion unseen.
const shapeTail, networkTail, mostUnseen = 1e-4, 1e-2, 5e-4

// mostLevels bounds the points, at eight times the fewest.
const mostLevels = 6

// pointsAt is the number of points on a membrane, which doubles with every two levels.
func (s *Swimmers) pointsAt(level int) int {
	return 16 * int(math.Ceil(float64(s.fewest<<(level/2)*(2+level%2))/32))
}

// lay gives every membrane the points of a level, and keeps the state at the End.
func (s *Swimmers) lay(level int) {
	old, before := s.states[world.End], s.Points
	s.level, s.Points = level, s.pointsAt(level)
	n := s.Points
	for stage := range s.states {
		s.states[stage], s.moments[stage].solved = make([]complex128, len(s.cells)*living.Size(n)), false
	}
	for k, c := range s.cells {
		c.lay(n)
		if old == nil {
			continue
		}
		from, to := living.State(old[k*living.Size(before):][:living.Size(before)]), c.in(s.states[world.End])
		periodic.New(before).Fit(from.Points()).Resample(c.series, to.Points())
		periodic.New(before).Fit(from.Network()).Resample(c.series, to.Network())
		copy(to[2*n:], from[2*before:])
	}
	s.nodes = newNodes(n)
	s.fluid.prepare(n)
	s.describe()
}

// roughness is how ill some points would resolve a state, and any dipole beside it. Up to 1 suits the standard quality.
func (s *Swimmers) roughness(state []complex128, points int) (worst float64) {
	for _, c := range s.cells {
		c.measure(state)
		network := c.series.Fit(c.in(state).Network())
		worst = max(worst, c.membrane.Shape.Tail(points)/shapeTail, network.Tail(points)/networkTail)
		s.dipoles = s.fluid.stirring.Near(s.dipoles[:0], c.membrane.Centroid, c.extent()+0.5)
		for _, x := range s.dipoles {
			foot := c.finely().Nearest(x)
			spacing := c.membrane.Stretch[int(foot.Place)/refinement%s.Points] * 2 * math.Pi / float64(points)
			// As with a tail, the error falls exponentially with the points.
			worst = max(worst, 100*math.Exp(-math.Pi*math.Hypot(foot.Distance, s.fluid.stirring.Size)/spacing))
		}
	}
	return worst
}

// roughest is the most roughness allowed. With no more points to add, it is the most that still keeps a path right.
func (s *Swimmers) roughest() float64 {
	if s.level == mostLevels {
		return 3
	}
	return 1 / s.Fineness
}
