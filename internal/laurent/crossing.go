package laurent

import "math/cmplx"

// Crosses reports whether the membrane crosses itself or has turned inside out, as far as a polygon
// of 64 points to a mode, and at least 512, can tell.
func (m Map) Crosses() bool {
	var slopes float64
	for k, c := range m.C {
		slopes += float64(k+1) * cmplx.Abs(c)
	}
	// While the modes' slopes add up to less than R, no two points of the circle can meet.
	if slopes < m.R {
		return false
	}
	outline := m.Outline
	if len(m.C) >= manyModes {
		outline = m.Sample
	}
	points := outline(max(512, 64*len(m.C)))
	var area float64
	for k, p := range points {
		area += cross(p, points[(k+1)%len(points)])
	}
	return !(area > 0) || PolygonCrosses(points)
}

func cross(a, b complex128) float64 { return real(a)*imag(b) - imag(a)*real(b) }

// PolygonCrosses reports whether two sides of a closed polygon cross.
func PolygonCrosses(points []complex128) bool {
	if len(points) < 4 {
		return false
	}
	return newChain(append(points[:len(points):len(points)], points[0])).crossesItself()
}

// A chain is a run of sides with its bounding box, in halves down to single sides.
type chain struct {
	from, to, low, high complex128
	halves              *[2]chain
}

func newChain(points []complex128) chain {
	c := chain{from: points[0], to: points[len(points)-1]}
	a, b := chain{low: c.from, high: c.from}, chain{low: c.to, high: c.to}
	if middle := len(points) / 2; len(points) > 2 {
		a, b = newChain(points[:middle+1]), newChain(points[middle:])
		c.halves = &[2]chain{a, b}
	}
	c.low = complex(min(real(a.low), real(b.low)), min(imag(a.low), imag(b.low)))
	c.high = complex(max(real(a.high), real(b.high)), max(imag(a.high), imag(b.high)))
	return c
}

func (c chain) crossesItself() bool {
	return c.halves != nil && (c.halves[0].crosses(&c.halves[1]) || c.halves[0].crossesItself() || c.halves[1].crossesItself())
}

func (c *chain) crosses(other *chain) bool {
	switch {
	case real(c.high) < real(other.low) || real(other.high) < real(c.low) || imag(c.high) < imag(other.low) || imag(other.high) < imag(c.low):
		return false
	case c.halves != nil:
		return other.crosses(&c.halves[0]) || other.crosses(&c.halves[1])
	case other.halves != nil:
		return other.crosses(c)
	}
	return c.from != other.to && c.to != other.from && c.parts(other) && other.parts(c)
}

// parts reports whether another side has an end on each hand of this one. A point on the line counts
// as on the right, so that a crossing through a corner is seen.
func (c *chain) parts(other *chain) bool {
	return (cross(c.to-c.from, other.from-c.from) > 0) != (cross(c.to-c.from, other.to-c.from) > 0)
}
