package boundary

import (
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Carry implements [world.Flow].
func (f *Flow) Carry(span world.Span, places []world.Place) {
	from, to := f.share, 1.0
	if span.End < f.step.End {
		to = (span.End - f.step.Start) / f.step.Duration()
	}
	f.points = f.points[:0]
	for _, p := range places {
		f.points = append(f.points, p.X)
	}
	switch {
	case len(places) == 0 || to == from:
	case to-from < 0.1: // Fast bacteria come here often, and cross many streamlines in between.
		f.prepare(len(places))
		f.velocities((from+to)/2, f.points, f.rates[0])
		addScaled(f.points, f.points, span.Duration(), f.rates[0])
	default:
		f.rungeKutta(from, to, f.points)
	}
	for k, p := range places {
		places[k], _ = f.Displace(p, f.points[k]-p.X) // No error of the flow may take a bacterium into a wall.
	}
	f.reach(to, false)
}

// Sweep implements [world.Motion].
func (f *Flow) Sweep(points, halfway []complex128) {
	if !f.rough {
		f.kutta(points, halfway)
		return
	}
	h := f.firstRates(f.traced, 0, 1, points)
	for k, x := range points {
		points[k], halfway[k] = x+plane.Scale(h, f.rates[1][k]), x+plane.Scale(h/4, f.rates[0][k]+f.rates[1][k])
	}
}

// A sampler gives the velocities at a share of the step.
type sampler func(share float64, at, u []complex128)

// traced is the sampler for a mesh's many nodes. The share must be that of a stage.
func (f *Flow) traced(share float64, at, u []complex128) {
	f.tracer.Velocities(f.swimmers.Field(world.Stage(2*share)), at, u)
	f.stirrers.Add(at, u)
}

func (f *Flow) prepare(n int) {
	f.probe = sized(f.probe, n)
	for k := range f.rates {
		f.rates[k] = sized(f.rates[k], n)
	}
}

// firstRates are the velocities at the start of a stretch of the step, and halfway along it.
func (f *Flow) firstRates(velocities sampler, from, to float64, points []complex128) (duration float64) {
	h := (to - from) * f.step.Duration()
	f.prepare(len(points))
	velocities(from, points, f.rates[0])
	addScaled(f.probe, points, h/2, f.rates[0])
	velocities((from+to)/2, f.probe, f.rates[1])
	return h
}

// rungeKutta carries points by the fourth-order rule.
func (f *Flow) rungeKutta(from, to float64, points []complex128) {
	h := f.firstRates(f.velocities, from, to, points)
	sum, k2, k := f.rates[0], f.rates[1], f.rates[2]
	addScaled(f.probe, points, h/2, k2)
	f.velocities((from+to)/2, f.probe, k)
	addScaled(sum, sum, 2, k2)
	addScaled(sum, sum, 2, k)
	addScaled(f.probe, points, h, k)
	f.velocities(to, f.probe, k)
	addScaled(sum, sum, 1, k)
	addScaled(points, points, h/6, sum)
}

// kutta carries a mesh's nodes by Kutta's third-order rule.
func (f *Flow) kutta(points, halfway []complex128) {
	h := f.firstRates(f.traced, 0, 1, points)
	k1, k2, k3 := f.rates[0], f.rates[1], f.rates[2]
	for k, x := range points {
		f.probe[k] = x + plane.Scale(h, k2[k]+k2[k]-k1[k])
	}
	f.traced(1, f.probe, k3)
	for k := range halfway {
		halfway[k] = points[k] + plane.Scale(h/24, plane.Scale(5, k1[k])+plane.Scale(8, k2[k])-k3[k])
	}
	for k := range points {
		points[k] += plane.Scale(h/6, k1[k]+plane.Scale(4, k2[k])+k3[k])
	}
}
