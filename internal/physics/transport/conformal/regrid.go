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
	near := s.used
	if ratio := max((old.level.refinement+to.refinement-1)/to.refinement, (old.Rays+s.Rays-1)/s.Rays); ratio > 1 {
		near = 5 // from there on a node has all its neighbours
		s.average(&old, ratio, change)
	}
	for j := range near {
		for k := range s.Rays {
			change[s.Index(j, k)] = old.atPolar(float64(j)*to.spacing(), float64(k)*s.angle)
		}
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

func (s *Solver) atPolar(logRadius, angle float64) float64 {
	if from := s.spotOn(logRadius, angle); from.ring < s.used {
		return from.read(s.Layout, s.grid.Folate)
	}
	return 0
}

// average reads the old grid at some points between each pair of nodes, and spreads them as sources are.
func (s *Solver) average(old *Solver, points int, into []float64) {
	n := float64(points)
	for j := range s.used * points {
		for k := range s.Rays * points {
			logRadius, angle := float64(j)*s.level.spacing()/n, float64(k)*s.angle/n
			to := s.spotOn(logRadius, angle)
			to.spread(s.Layout, into, old.atPolar(logRadius, angle)/(n*n))
		}
	}
}
