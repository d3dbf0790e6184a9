// Package contact finds where cells come close to walls and to each other.
package contact

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Samples is how many points an outline has. Its chords are within about 0.002 of a membrane, and its cubics far closer.
const Samples = 128

// Outline is a membrane as the curve through some points, anticlockwise.
type Outline struct {
	Points []complex128

	centre complex128
	radius float64
}

// Bound must follow each change of the points.
func (o *Outline) Bound() {
	var centre complex128
	for _, x := range o.Points {
		centre += x
	}
	centre = plane.Scale(1/float64(len(o.Points)), centre)
	var farthest float64
	for _, x := range o.Points {
		if d := plane.Abs2(x - centre); d > farthest {
			farthest = d
		}
	}
	o.centre, o.radius = centre, math.Sqrt(farthest)
}

// Disc holds the whole outline.
func (o *Outline) Disc() (centre complex128, radius float64) { return o.centre, o.radius }

// Clearance is at most the distance from a point outside.
func (o *Outline) Clearance(x complex128) float64 {
	return math.Sqrt(plane.Abs2(x-o.centre)) - o.radius
}

// Foot is the point of a boundary that is nearest to another point.
type Foot struct {
	Point, Normal complex128 // the normal points into the fluid
	Distance      float64    // negative behind the boundary
	Place         float64    // on an outline, in samples from the first
}

// Nearest is the foot of a point on the outline.
func (o *Outline) Nearest(x complex128) Foot {
	nearest, least := 0, math.Inf(1)
	for k, p := range o.Points {
		if d := plane.Abs2(p - x); d < least {
			nearest, least = k, d
		}
	}
	// Newton's steps stay beside that sample, since far inside a cell they need not converge.
	place := float64(nearest)
	point, slope, bend := o.at(place)
	for range 3 {
		place += plane.Dot(x-point, slope) / max(plane.Abs2(slope)/4, plane.Abs2(slope)-plane.Dot(x-point, bend))
		place = min(float64(nearest+1), max(float64(nearest-1), place))
		point, slope, bend = o.at(place)
	}
	normal := plane.Scale(1/cmplx.Abs(slope), -1i*slope)
	return Foot{point, normal, math.Copysign(math.Sqrt(plane.Abs2(x-point)), plane.Dot(x-point, normal)), math.Mod(place+float64(len(o.Points)), float64(len(o.Points)))}
}

// at is the cubic through the four samples around a place, with its derivatives.
func (o *Outline) at(place float64) (point, slope, bend complex128) {
	n, whole := len(o.Points), math.Floor(place)
	k, s := int(whole)+2*n, place-whole
	a, b, c, d := o.Points[(k-1)%n], o.Points[k%n], o.Points[(k+1)%n], o.Points[(k+2)%n]
	second, third := plane.Scale(0.5, a-b-b+c), plane.Scale(1./6, d-a+plane.Scale(3, b-c))
	first := c - b - second - third
	return b + plane.Scale(s, first+plane.Scale(s, second+plane.Scale(s, third))),
		first + plane.Scale(2*s, second) + plane.Scale(3*s*s, third), plane.Scale(2, second) + plane.Scale(6*s, third)
}
