package scenario

import (
	"math"
	"slices"
)

// Starts returns where the bacteria start: a copy of Positions, or else the ring. The scenario
// must be valid.
func (s Scenario) Starts() []Point {
	b := s.Bacteria
	if b.Positions != nil {
		return slices.Clone(b.Positions)
	}
	ring := make([]Point, min(max(b.Count, 0), maxBacteria))
	for i := range ring {
		ring[i] = b.onRing(i)
	}
	return ring
}

// onRing returns the start of the ring's bacterium i. Quarter turns are taken apart from the rest
// of the angle, so that a bacterium meant to be on an axis is exactly on it.
func (b Bacteria) onRing(i int) Point {
	degrees := math.Mod(b.Angle, 360) + 360*float64(i)/float64(b.Count)
	quarters := math.Round(degrees / 90)
	sin, cos := math.Sincos((degrees - 90*quarters) * (math.Pi / 180))
	x, y := b.Distance*cos, b.Distance*sin
	for range int(quarters) & 3 {
		x, y = 0-y, x // unlike -y, this never gives a negative zero
	}
	return Point{x, y}
}
