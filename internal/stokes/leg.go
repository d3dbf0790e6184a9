package stokes

import "github.com/amoeba/amoeba/internal/stroke"

// leg is what carrying tracers over an interval needs, computed once for all of them.
type leg struct {
	duration        float64
	start, mid, end stroke.Pose
	travel          float64 // of the centre, along the axis
}

func newLeg(s stroke.Stroke, i stroke.Interval) leg {
	l := leg{
		duration: i.Duration(),
		start:    s.At(i.Phase, i.Start),
		mid:      s.At(i.Phase, i.At(0.5)),
		end:      s.At(i.Phase, i.End),
	}
	// Five-point Gauss–Lobatto quadrature reuses the three poses.
	const offset = 0.32732683535398857 // √(3/7)/2
	early, late := s.At(i.Phase, i.At(0.5-offset)), s.At(i.Phase, i.At(0.5+offset))
	l.travel = l.duration * ((Speed(&l.start)+Speed(&l.end))/20 +
		(Speed(&early)+Speed(&late))*49/180 + Speed(&l.mid)*16/45)
	return l
}

// carry takes one Runge–Kutta step. It works in the ζ plane, where no inverse map is needed, and
// on y = rζ, which unlike ζ is nearly at rest far from the cell.
func (l *leg) carry(zeta complex128) complex128 {
	h := l.duration
	y := stroke.Scale(l.start.R, zeta)
	k1 := scaledDrift(&l.start, y)
	k2 := scaledDrift(&l.mid, y+stroke.Scale(h/2, k1))
	k3 := scaledDrift(&l.mid, y+stroke.Scale(h/2, k2))
	k4 := scaledDrift(&l.end, y+stroke.Scale(h, k3))
	return stroke.Scale(1/l.end.R, y+stroke.Scale(h/6, k1+k4+stroke.Scale(2, k2+k3)))
}

func scaledDrift(p *stroke.Pose, y complex128) complex128 {
	zeta := stroke.Scale(1/p.R, y)
	return stroke.Scale(p.R, Drift(p, zeta)) + stroke.Scale(p.Rate.R, zeta)
}
