package layer

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/skeleton"
	"github.com/amoeba/amoeba/internal/numerics/stokeslet"
)

// Stirring is the flow that some dipoles would make among the walls if there were no cells. If it is nil
// there is none.
type Stirring struct {
	stokeslet.Dipoles
	Echo Field // the walls' answer, on panels as short as the nearest dipole needs

	walls   *Walls
	screens *curve.Region // the walls that may have fluid behind them
	points  []complex128
	depths  []float64 // from each dipole to the walls
	onWall  []complex128
	work    skeleton.Work
}

// NewStirring has no dipoles yet. Their cores will have some size.
func NewStirring(walls *Walls, size float64) *Stirring {
	s := &Stirring{Dipoles: stokeslet.Dipoles{Size: size}, walls: walls, screens: walls.Region}
	encloses := func(l curve.Loop) bool { return l.Area() > 0 }
	others := slices.DeleteFunc(slices.Clone(walls.Loops), encloses)
	if len(others) == len(walls.Loops)-1 {
		if only := walls.Loops[slices.IndexFunc(walls.Loops, encloses)]; !slices.ContainsFunc(only, func(a curve.Arc) bool { return a.Turn < 0 }) {
			s.screens = curve.NewRegion(others) // A convex enclosure hides no fluid.
		}
	}
	return s
}

// Place is as in [stokeslet.Dipoles].
func (s *Stirring) Place(points, strengths []complex128) error {
	n := len(points)
	s.points, s.Echo.Walls.Panels, s.Echo.Uniform = points, nil, 0
	if len(s.walls.Loops) == 0 || n == 0 {
		s.Dipoles.Place(points, strengths)
		return nil
	}
	s.Rooms, s.depths = slices.Grow(s.Rooms[:0], n)[:n], slices.Grow(s.depths[:0], n)[:n]
	parallel.Runs(0, n, 2048, func(_, first, end int) {
		for k := first; k < end; k++ {
			_, _, s.depths[k] = s.walls.Nearest(points[k])
			if s.Rooms[k] = (stokeslet.Room{}); s.depths[k] < stokeslet.CoreReach*s.Size {
				s.Rooms[k] = s.roomOf(points[k])
			}
		}
	})
	s.Dipoles.Place(points, strengths)
	wall, err := s.walls.Within(s.walls.Beside(math.Hypot(slices.Min(s.depths), s.Size)))
	if err != nil {
		return err
	}
	s.onWall = append(s.onWall[:0], make([]complex128, len(wall.Points))...)
	s.AddVelocities(wall.Points, s.onWall)
	s.Echo.Uniform = wall.Answer(s.onWall, 0, &s.work)
	s.Echo.Walls.Place(&wall.Panels, s.walls.Tolerance/10)
	s.Echo.Walls.Load(s.onWall)
	return nil
}

// roomOf keeps a core from reaching through a wall. It is the largest disc of fluid that touches the nearest
// screen where that is nearest, which changes continuously as the dipole moves.
func (s *Stirring) roomOf(x complex128) stokeslet.Room {
	foot, normal, depth := s.screens.Nearest(x)
	if depth > stokeslet.CoreReach*s.Size {
		return stokeslet.Room{}
	}
	radius := 1000 * s.Size // as good as a half-plane
	for range 50 {
		point, _, distance := s.screens.Nearest(foot + plane.Scale(radius, normal))
		through := plane.Abs2(point-foot) / (2 * plane.Dot(point-foot, normal)) // the radius of the disc through it
		if math.Abs(distance) > (1-1e-9)*radius || !(through > 0 && through < radius) {
			break
		}
		radius = through
	}
	return stokeslet.Room{Centre: foot + plane.Scale(radius, normal), Radius: radius}
}

// Add adds the flow at any points.
func (s *Stirring) Add(at, u []complex128) {
	if s != nil {
		s.AddVelocities(at, u)
		s.Echo.Add(at, u)
	}
}

// Near appends the dipoles within a radius of a centre.
func (s *Stirring) Near(dst []complex128, centre complex128, radius float64) []complex128 {
	for k := 0; s != nil && k < len(s.points); k++ {
		if plane.Abs2(s.points[k]-centre) < radius*radius {
			dst = append(dst, s.points[k])
		}
	}
	return dst
}
