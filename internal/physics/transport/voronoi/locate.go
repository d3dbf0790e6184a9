package voronoi

import (
	"github.com/amoeba/amoeba/internal/numerics/delaunay"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/world"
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

// Secrete implements [exact.Mesh].
func (s *Solver) Secrete(at world.Place, amount float64, _ world.Span) {
	nodes, weights := s.around(at.X)
	for k, v := range nodes {
		s.pending[v] += amount * weights[k]
	}
}

// Sample implements [exact.Mesh].
func (s *Solver) Sample(at world.Place) (f float64) {
	nodes, weights := s.around(at.X)
	for k, v := range nodes {
		f += s.folate[v] * weights[k]
	}
	return f
}

// around is the corners of the triangle around x, with weights whose mean position is x. At the edge
// of the fluid, or as printed, one tile has all the weight.
func (s *Solver) around(x complex128) (nodes [3]int32, weights [3]float64) {
	if !s.asPrinted {
		nodes = [3]int32(s.mesh.Origins()[3*s.mesh.Locate(x, s.nearby[s.square(x)]):])
		for k := range weights {
			weights[k] = max(0, plane.Cross(s.mesh.Points()[nodes[(k+1)%3]]-x, s.mesh.Points()[nodes[(k+2)%3]]-x))
		}
		if total := weights[0] + weights[1] + weights[2]; total > 0 && s.inFluid(nodes[:]) {
			return nodes, [3]float64{weights[0] / total, weights[1] / total, weights[2] / total}
		}
	}
	v := s.nearest(x)
	if s.area[v] == 0 {
		v = s.nearestWithFluid(x)
	}
	return [3]int32{v, v, v}, [3]float64{1}
}

// InBoundaryTile is the paper's test for capture: the tracer is in the cell, or in the tile of a
// membrane node. Within a tick the mesh lags the cell, so the tracer is put back by its preimage.
func (s *Solver) InBoundaryTile(t world.Place) bool {
	return exact.Inside(t) || s.roles[s.nearest(s.meshed.At(t.Note).X)] == onMembrane
}
