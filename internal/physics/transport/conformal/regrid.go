package conformal

import (
	"math"

	"github.com/amoeba/amoeba/internal/physics/transport"
)

// regrid moves the field to another level, at the start of a tick. A finer grid interpolates. A coarser one
// takes the weighted mean of the cells about each node, which keeps the moments of what it cannot resolve.
// What that loses or makes is put back, in proportion to the difference from the background.
func (s *Solver) regrid(to level) {
	old := *s
	s.empty(to)
	s.use(max(s.ringsTo(leastRadius), s.ringsTo(old.nodes[old.used-1])))
	s.supplied = old.supplied
	// The rings now hold the background, and the old ones are left with the difference from it.
	was, background := old.held(), s.held()
	if s.Background != (transport.Background{}) {
		field := append([]float64(nil), old.grid.Folate...)
		old.fill(0, old.Rings)
		for k, f := range field {
			old.grid.Folate[k] = f - old.grid.Folate[k]
		}
	}
	clear(old.grid.Folate[old.Index(old.used, 0):])
	disturbed := old.held()
	s.supplied += background - (was - disturbed)

	change := s.NewArray()
	if to.refinement < old.level.refinement || s.Rays < old.Rays {
		s.restrict(&old, change)
	} else {
		s.interpolate(&old, change)
	}
	var total, size float64
	end := s.Index(s.used, 0)
	s.eachCell(func(at int) {
		total, size = total+s.grid.Area[at]*change[at], size+s.grid.Area[at]*math.Abs(change[at])
	})
	if size == 0 {
		return
	}
	for at, c := range change[:end] {
		s.grid.Folate[at] += c + (disturbed-total)*(math.Abs(c)/size)
	}
	s.restored += disturbed - total
}

func (s *Solver) eachCell(visit func(at int)) {
	for j := range s.used {
		for at, end := s.Index(j, 0), s.Index(j, s.Rays); at < end; at++ {
			visit(at)
		}
	}
}

func (s *Solver) interpolate(old *Solver, into []float64) {
	for j := range s.used {
		for k := range s.Rays {
			if from := old.spotOn(float64(j)*s.level.spacing(), float64(k)*s.angle); from.ring < old.used {
				into[s.Index(j, k)] = from.read(old.Layout, old.grid.Folate)
			}
		}
	}
}

func (s *Solver) restrict(old *Solver, into []float64) {
	areas := s.NewArray()
	for j := range old.used {
		for k := range old.Rays {
			to, at := s.spotOn(float64(j)*old.level.spacing(), float64(k)*old.angle), old.Index(j, k)
			to.spread(s.Layout, into, old.grid.Area[at]*old.grid.Folate[at])
			to.spread(s.Layout, areas, old.grid.Area[at])
		}
	}
	for at := range s.Index(s.used, 0) {
		// Beside the membrane the weights do not add up to a cell's area. Further out they do, but for the edge.
		if area := s.grid.Area[at]; at >= s.Index(6, 0) && area > 0 {
			into[at] /= area
		} else if areas[at] != 0 {
			into[at] /= areas[at]
		}
	}
}
