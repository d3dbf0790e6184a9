package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/stokes"
	"github.com/amoeba/amoeba/internal/stroke"
)

// sources is the folate waiting to be released, and the cells that have any.
type sources struct {
	amount []float64
	cells  []int
}

func (s *sources) add(cell int, amount float64) {
	if amount <= 0 {
		return
	}
	if s.amount[cell] == 0 {
		s.cells = append(s.cells, cell)
	}
	s.amount[cell] += amount
}

func (s *sources) release(share float64, change []float64) {
	for _, cell := range s.cells {
		change[cell] += share * s.amount[cell]
	}
}

func (s *sources) clear() {
	for _, cell := range s.cells {
		s.amount[cell] = 0
	}
	s.cells = s.cells[:0]
}

// Secrete implements [transport.Solver] by sharing the amount among the four nearest nodes.
func (s *Solver) Secrete(at stokes.Tracer, amount float64) {
	nodes, rays := s.rings.nodes, s.layout.Rays
	radius := math.Sqrt(s.swimmer.Pose().Enclosed(max(1, stroke.Abs2(at.Zeta))))
	ring, last := 0, len(nodes)-1
	for last-ring > 1 {
		if mid := (ring + last) / 2; nodes[mid] <= radius {
			ring = mid
		} else {
			last = mid
		}
	}
	outer := min(1, max(0, (radius-nodes[ring])/(nodes[ring+1]-nodes[ring])))

	position := (cmplx.Phase(at.Zeta)/(2*math.Pi) + 1) * float64(rays)
	ray := int(position)
	ahead := position - float64(ray)
	for _, weight := range [2]float64{1 - ahead, ahead} {
		if ray >= rays {
			ray -= rays
		}
		s.sources.add(s.layout.Index(ring, ray), amount*weight*(1-outer))
		s.sources.add(s.layout.Index(ring+1, ray), amount*weight*outer)
		ray++
	}
}
