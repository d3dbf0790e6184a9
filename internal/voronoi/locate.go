package voronoi

import (
	"github.com/amoeba/amoeba/internal/stokes"
	"github.com/amoeba/amoeba/internal/voronoi/delaunay"
)

// index notes a node for each square of the lattice, so that searches are short.
func (s *Solver) index() {
	s.nearby = zeroed(s.nearby, s.across*s.across)
	for v, p := range s.mesh.Points() {
		if s.area[v] > 0 {
			s.nearby[s.square(p)] = int32(v)
		}
	}
	// An empty square borrows from the one before it.
	last := s.membrane[0]
	for k, v := range s.nearby {
		if v >= delaunay.Corners {
			last = v
		}
		s.nearby[k] = last
	}
}

func (s *Solver) square(p complex128) int {
	return s.latticeLine(imag(p))*s.across + s.latticeLine(real(p))
}

func (s *Solver) nearest(p complex128) int32 { return s.mesh.Nearest(p, s.nearby[s.square(p)]) }

// Secrete implements [transport.Solver]. The corners of the triangle around the source share the
// amount so that its centre stays put. At the edge of the fluid, or as printed, one tile gets it all.
func (s *Solver) Secrete(at stokes.Tracer, amount float64) {
	if !s.asPrinted {
		triangle := s.mesh.Origins()[3*s.mesh.Locate(at.X, s.nearby[s.square(at.X)]):][:3]
		var weights [3]float64
		for k := range weights {
			weights[k] = max(0, cross(s.mesh.Points()[triangle[(k+1)%3]]-at.X, s.mesh.Points()[triangle[(k+2)%3]]-at.X))
		}
		if total := weights[0] + weights[1] + weights[2]; total > 0 && s.inFluid(triangle) {
			for k, v := range triangle {
				s.pending[v] += amount * (weights[k] / total)
			}
			return
		}
	}
	v := s.nearest(at.X)
	if s.area[v] == 0 {
		v = s.nearestWithFluid(at.X)
	}
	s.pending[v] += amount
}

// InBoundaryTile is the paper's test for capture: the tracer is in the cell, or in the tile of a
// membrane node. Within a tick the mesh lags the cell, so the tracer is put back by its preimage.
func (s *Solver) InBoundaryTile(t stokes.Tracer) bool {
	return stokes.Inside(t) || s.roles[s.nearest(s.meshed.At(t.Zeta).X)] == onMembrane
}
