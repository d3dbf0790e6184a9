package conformal

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Field implements [exact.Mesh]. It starts from the grid, or a coarser one, and ever wider rings of background
// that fill any view. For an observer its triangles are then cut until they follow the folate.
func (s *Solver) Field() transport.Field {
	rays, spacing := min(max(32, s.Rays), 64), 0.1
	var places []world.Place
	var triangles [][3]int32
	for r, edge := 1.0, s.nodes[s.used]; r <= 1.35*max(1e4, edge); r *= math.Exp(spacing) {
		if r > edge {
			spacing = 0.3
		}
		first, rho := len(places), math.Sqrt(s.swimmer.Pose().Enclosing(r*r))
		for k := range rays {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(rays))
			if places = append(places, s.swimmer.At(complex(rho*cos, rho*sin))); first > 0 {
				here, next, inward := int32(first+k), int32(first+(k+1)%rays), int32(rays)
				triangles = append(triangles, [3]int32{here - inward, here, next}, [3]int32{here - inward, next, next - inward})
			}
		}
	}
	diffusion := s.atlas.spec.Diffusion
	refiner := transport.Refiner{
		Follow: func(at world.Place) float64 { return s.onGrid(at) + s.puffs.at(at.X, diffusion) },
		Floor:  transport.Floor(s.demand.strongest, diffusion) + 0.01*s.Background.Level, Quality: s.Quality,
		Between: func(a, b world.Place) world.Place {
			if zeta := a.Note + b.Note; max(plane.Abs2(a.Note), plane.Abs2(b.Note)) < 1+1e-9 { // on the membrane
				return s.swimmer.At(plane.Scale(1/math.Sqrt(plane.Abs2(zeta)), zeta))
			}
			return s.swimmer.Displace(world.Place{X: plane.Scale(0.5, a.X+b.X), Note: plane.Scale(0.5, a.Note+b.Note)}, 0)
		},
		Hides:     func(x complex128, apart, level float64) bool { return s.puffs.hides(x, apart, level, diffusion) },
		Unbounded: func(x complex128) bool { return s.puffs.beside(x, diffusion) },
	}
	if s.Reader == transport.Observer && s.puffs != nil { // Each point costs in proportion to the puffs.
		refiner.MostPoints = min(transport.MostPoints, 5e9/(1+s.puffs.old))
	}
	field, _ := refiner.Refine(places, triangles)
	return field
}
