package contact

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Wall stands for the walls where a cell's index is expected.
const Wall = -1

// Contact is a place on a Cell's outline, in samples from the first, and its foot on an Other cell or a wall.
type Contact struct {
	Cell, Other int
	At          float64
	Foot
}

// Survey is how close some cells are to everything.
type Survey struct {
	// Kept is the gap that the cells must keep. They have sight of half a radius more.
	Kept float64

	// Gaps has the distance from each sample of each cell to the nearest wall or other cell. Where that
	// is out of sight it may be less than the truth.
	Gaps [][]float64
	// WallGap is the same for the nearest that any cell comes to a wall.
	WallGap float64
	// Contacts are the places within sight that are closer than those beside them.
	Contacts []Contact

	feet []Foot
}

func (s *Survey) sight() float64 { return s.Kept + 0.5 }

// Take surveys some outlines among walls.
func (s *Survey) Take(cells []Outline, walls *curve.Region) {
	s.Contacts, s.WallGap = s.Contacts[:0], math.Inf(1)
	for len(s.Gaps) < len(cells) {
		s.Gaps = append(s.Gaps, nil)
	}
	for a := range cells {
		cell := &cells[a]
		_, _, room := walls.Nearest(cell.centre)
		s.Gaps[a] = s.Gaps[a][:0]
		for range cell.Points {
			s.Gaps[a] = append(s.Gaps[a], math.Inf(1))
		}
		if room -= cell.radius; room < 2*s.sight() {
			room = s.measure(cell, a, Wall, func(x complex128) Foot {
				point, normal, distance := walls.Nearest(x)
				return Foot{Point: point, Normal: normal, Distance: distance}
			})
			room = min(room, s.findSwallowed(cell, a, walls))
		}
		s.WallGap = min(s.WallGap, room)
		for b := range cells {
			other := &cells[b]
			if apart := cell.radius + other.radius + s.sight(); b == a || plane.Abs2(cell.centre-other.centre) > apart*apart {
				continue
			}
			s.measure(cell, a, b, func(x complex128) Foot {
				if clearance := other.Clearance(x); clearance > s.sight() {
					return Foot{Distance: clearance}
				}
				return other.Nearest(x)
			})
		}
	}
}

// measure takes in the feet of a cell's samples on something, and returns the least distance. Of two
// cells, only the first has the contacts.
func (s *Survey) measure(cell *Outline, a, other int, footOf func(complex128) Foot) (least float64) {
	s.feet, least = s.feet[:0], math.Inf(1)
	for k, x := range cell.Points {
		foot := footOf(x)
		s.feet, s.Gaps[a][k], least = append(s.feet, foot), min(s.Gaps[a][k], foot.Distance), min(least, foot.Distance)
	}
	for k, n := 0, len(s.feet); k < n && (other == Wall || a < other); k++ {
		facing := plane.Cross(cell.Points[(k+1)%n]-cell.Points[(k+n-1)%n], s.feet[k].Normal) > 0
		if d := s.feet[k].Distance; facing && d < s.sight() && d <= s.feet[(k+1)%n].Distance && d < s.feet[(k+n-1)%n].Distance {
			c := closest(Contact{a, other, float64(k), s.feet[k]}, cell, footOf)
			s.Contacts, s.Gaps[a][k], least = append(s.Contacts, c), min(s.Gaps[a][k], c.Distance), min(least, c.Distance)
		}
	}
	return least
}

// closest moves a contact from a sample to the closest place beside it, since a thin tip can lie between samples.
func closest(c Contact, cell *Outline, footOf func(complex128) Foot) Contact {
	for step := 0.5; step > 0.005; step /= 2 {
		for _, place := range [2]float64{c.At - step, c.At + step} {
			x, _, _ := cell.at(place)
			if foot := footOf(x); foot.Distance < c.Distance-1e-12 {
				c.At, c.Foot = place, foot
				break
			}
		}
	}
	return c
}

// findSwallowed adds a contact for each bit of wall inside a cell, and returns their least distance.
// A step can carry a membrane right over a small pillar or a spike, and its samples are then clear of it.
func (s *Survey) findSwallowed(cell *Outline, a int, walls *curve.Region) float64 {
	least := math.Inf(1)
	walls.Near(cell.centre, cell.radius, func(point, _ complex128, _ float64) {
		if foot := cell.Nearest(point); foot.Distance < 0 {
			least = min(least, foot.Distance)
			s.Contacts = append(s.Contacts, Contact{a, Wall, foot.Place, Foot{Point: point, Normal: -foot.Normal, Distance: foot.Distance}})
		}
	})
	return least
}

// Push finds forces, none negative, that make each slack + Σ response·force non-negative, and zero
// where its force is not. It is projected Gauss–Seidel, and stops short if there are none.
func Push(response [][]float64, slack []float64) (forces []float64) {
	forces = make([]float64, len(slack))
	for range 300 {
		var moved float64
		for i, row := range response {
			if !(row[i] > 0) {
				continue
			}
			left := slack[i]
			for j, r := range row {
				left += r * forces[j]
			}
			force := max(0, forces[i]-left/row[i])
			moved, forces[i] = max(moved, math.Abs(force-forces[i])*row[i]), force
		}
		if moved < 1e-7 {
			break
		}
	}
	return forces
}
