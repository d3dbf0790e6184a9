package kernel

import "math"

// The wide step has fluxes of sixth order, and keeps negative values. These are its portable kernels.

// A ringPath can hold a whole ring of 32 or 64 cells in registers, and so do each part of a step in one kernel.
type ringPath interface {
	explicitRings(*Grid, *Faces)
	solveRings(g *Grid, f *Faces, near int)
}

// ExplicitWide moves Area to the end of the step, and sets Change from the present field, with
// the fluxes of [Faces.Widen].
func (g *Grid) ExplicitWide(f *Faces) {
	clear(g.crossing)
	if g.whole != nil {
		g.whole.explicitRings(g, f)
		return
	}
	g.path.wrap(g.layout, g.Folate)
	g.path.fluxesAround(g, f)
	g.path.wrap(g.layout, g.spare)
	g.path.gather(g, f)
}

// ImplicitSigned follows [Grid.ExplicitWide]. It solves for Δf and adds it to Folate, negative or
// not, and returns the amount that left through the edge in the whole step. It uses up Change.
func (g *Grid) ImplicitSigned(f *Faces) (left float64) {
	l, last, near := g.layout, g.layout.Rings-1, min(f.near, g.layout.Rings)
	g.path.solveAround(g, f, near)
	if g.whole != nil && near < l.Rings {
		g.whole.solveRings(g, f, near)
	} else {
		g.path.wrap(l, g.Change)
		clear(g.carried[:3*l.width()])
		g.path.eliminate(g, f, near)
		g.path.substitute(g)
	}

	volume, conductance, quarter := l.Row(f.outward, last), f.outwardImplicitK[last+1], f.part/2
	for k, change := range l.Row(g.Change, last-1) {
		left += g.crossing[k] + float64((conductance+float64(volume[k]*quarter))*change)
	}
	return left
}

func (Portable) wrap(l Layout, array []float64) {
	for first, end, stride := l.Index(0, 0), l.Index(l.Rings, 0), l.Stride(); first < end; first += stride {
		head, tail := (*[2 * Reach]float64)(array[first-Reach:]), (*[2 * Reach]float64)(array[first+l.Rays-Reach:])
		head[0], head[1], head[2], tail[3], tail[4], tail[5] = tail[0], tail[1], tail[2], head[3], head[4], head[5]
	}
}

// flux is that from the cell at some place toward the one that lies step places on.
func (w *stencil) flux(folate, volume []float64, at, step int) float64 {
	a0, b0, a1, b1, a2, b2 := folate[at+step], folate[at], folate[at+2*step], folate[at-step], folate[at+3*step], folate[at-2*step]
	mean := math.FMA(w.mean[2], a2+b2, math.FMA(w.mean[1], a1+b1, w.mean[0]*(a0+b0)))
	nearest := math.FMA(w.stretch, volume[at+step]-volume[at-step], w.slope[0])
	slope := math.FMA(w.slope[2], a2-b2, math.FMA(w.slope[1], a1-b1, nearest*(a0-b0)))
	return math.FMA(mean, volume[at], -slope)
}

// fluxesAround puts each cell's flux toward the next ray in spare.
func (Portable) fluxesAround(g *Grid, f *Faces) {
	for j := range g.layout.Rings {
		for at, end := g.layout.Index(j, 0), g.layout.Index(j, g.layout.Rays); at < end; at++ {
			g.spare[at] = f.aroundWide[j].flux(g.Folate, f.around, at, 1)
		}
	}
}

// gather nets those with the outward fluxes, less what fills the cell's gain of area.
func (Portable) gather(g *Grid, f *Faces) {
	stride, whole := g.layout.Stride(), 2*f.part
	for j := range g.layout.Rings {
		for k, in := range g.crossing[:g.layout.Rays] {
			at := g.layout.Index(j, k)
			out := f.outwardWide[j].flux(g.Folate, f.outward, at, stride)
			inflow := float64(whole * ((f.outward[at-stride] - f.outward[at]) + (f.around[at-1] - f.around[at])))
			g.Change[at] = math.FMA(-inflow, g.Folate[at], (in-out)+(g.spare[at-1]-g.spare[at]))
			g.Area[at] += inflow
			g.crossing[k] = out
		}
	}
}

// eliminate goes out along the rays. The near rings have been solved around, and the
// rest are eased. It leaves each cell's ratio in spare, and its value in Change one ring further in.
func (Portable) eliminate(g *Grid, f *Faces, near int) {
	l, quarter := g.layout, f.part/2
	excess, pushed := g.carried[:l.Rays], g.carried[l.width():]
	for j := range l.Rings {
		conductance, ease := f.outwardImplicitK[j+1], f.easings[j]
		for k := range excess {
			at := l.Index(j, k)
			c := g.Change[at]
			amount := math.FMA(c, g.Area[at], pushed[k])
			if j >= near {
				amount = math.FMA(math.FMA(ease.carried, f.around[at-1], ease.shared), g.Change[at-1]+c, float64(ease.kept*c))
				amount = math.FMA(math.FMA(-ease.carried, f.around[at], ease.shared), g.Change[at+1]+c, amount) + pushed[k]
			}
			half, e := float64(f.outward[at]*quarter), g.Area[at]+excess[k]
			up, down := conductance+half, conductance-half
			inverse := 1 / (e + up)
			value, ratio := float64(amount*inverse), float64(down*inverse)
			g.Change[at-l.Stride()], g.spare[at] = value, ratio
			excess[k], pushed[k] = e*ratio, up*value
		}
	}
}

// substitute comes back in, and updates the field.
func (Portable) substitute(g *Grid) {
	l := g.layout
	next := g.carried[2*l.width():][:l.Rays]
	for j := l.Rings - 1; j >= 0; j-- {
		value, ratio, folate := l.Row(g.Change, j-1), l.Row(g.spare, j), l.Row(g.Folate, j)
		for k := range next {
			next[k] = math.FMA(ratio[k], next[k], value[k])
			folate[k] = ((next[k] + folate[k]) + grain) - grain
		}
	}
}
