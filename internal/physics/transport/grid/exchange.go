package grid

import (
	"math"

	"github.com/amoeba/amoeba/internal/physics/transport"
)

// exchange is the uptake by the membranes since they were linearized, at each of their nodes.
type exchange struct {
	gain, release   []float64 // per unit length and time
	uptake, bound   []float64 // per unit length: what left the fluid, and what the receptors made of it
	total           float64   // of the amounts that left
	lengths         []float64
	taken, exposure []float64 // in a substep: the amount, and the length times the time
}

// lengths are those that the membranes' nodes stand for, by Simpson's rule.
func (l *layout) lengths(dst []float64, points []complex128) []float64 {
	dst = zeroed(dst, l.wetted())
	for cell, first := range l.cells[:len(l.cells)-1] {
		ring, lengths := points[first:l.cells[cell+1]], dst[first:]
		for k := 0; k < len(ring); k += 2 {
			next := (k + 2) % len(ring)
			s := side{ring[k], ring[k+1], ring[next]}
			for i, node := range [3]int{k, k + 1, next} {
				_, slope := s.at(float64(i) / 2)
				lengths[node] += distance(slope, 0) * float64(1+3*(i%2)) / 6
			}
		}
	}
	return dst
}

func (s *Solver) linearize(dt float64, membranes []transport.Membrane) {
	x, wetted := &s.exchange, s.mesh.wetted()
	x.uptake, x.gain, x.release = zeroed(x.uptake, wetted), zeroed(x.gain, wetted), zeroed(x.release, wetted)
	x.total, s.work.factored = 0, math.NaN()
	f := x.uptake
	for node := range f {
		f[node] = max(0, s.work.folate[node])
	}
	for cell, membrane := range membranes {
		first, end := s.mesh.cells[cell], s.mesh.cells[cell+1]
		membrane.Linearize(dt, f[first:end], x.gain[first:end], x.release[first:end])
	}
	for node := range f {
		x.uptake[node], x.gain[node], x.release[node] = 0, x.gain[node]/dt, x.release[node]/dt
	}
}

// absorb hands the receptors what was taken from the fluid over some time, and takes back what they refuse.
func (s *Solver) absorb(dt float64, membranes []transport.Membrane) (absorbed float64) {
	x := &s.exchange
	absorbed, x.bound = x.total, append(x.bound[:0], x.uptake...)
	for cell, membrane := range membranes {
		first, nodes := s.mesh.cells[cell], s.mesh.cells[cell+1]-s.mesh.cells[cell]
		membrane.Absorb(dt, x.bound[first:first+nodes])
		for j := range nodes {
			if refused := x.lengths[first+j] * (x.uptake[first+j] - x.bound[first+j]); refused != 0 {
				absorbed -= refused
				// Only the middles of sides hold an amount. They are the odd nodes.
				for _, middle := range [2]int32{first + (j | 1), first + ((j+nodes-1+j%2)%nodes | 1)} {
					s.work.folate[middle] += refused / 2 / s.mesh.weights[middle]
				}
			}
		}
	}
	return absorbed
}
