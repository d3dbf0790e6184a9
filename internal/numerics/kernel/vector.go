//go:build (amd64 || arm64) && !purego

package kernel

// vector also computes the padding lanes. Their values mean nothing, and reach no real cell.
type vector struct {
	lanes             int
	transpose         func(dst, src *float64, dstStride, srcStride, rowBlocks, columns int)
	aroundRows        func(change, area, volume, border, conductance, carried *float64, rays, rings int, quarter float64)
	fluxRows          func(flux, folate, volume, weights *float64, rings, width int)
	gatherRows        func(folate, area, change, aroundFlux, outward, around, crossing, weights *float64, rings, width int, whole float64)
	nearRows, farRows eliminator
	substituteRows    func(folate, value, ratio, next *float64, rings, width int, grain float64)
	scaleAll          func(values *float64, count int, factor float64)
	arithmetic        func(rounds int)
	wrapRows          func(row *float64, rays, stride, rings int)
	narrower          *vector // for rings that do not fill a vector
}

type eliminator func(change, area, outward, around, ratio, conductance, easings, carried *float64, rings, width int, quarter float64)

func (v *vector) solveAround(g *Grid, f *Faces, rings int) {
	l := g.layout
	first, stride, width := l.Index(0, 0), l.Stride(), l.width()
	if rings%v.lanes != 0 {
		v = v.narrower
	}
	v.transpose(&g.changeT[0], &g.Change[first], rings, stride, rings/v.lanes, width)
	v.transpose(&g.areaT[0], &g.Area[first], rings, stride, rings/v.lanes, width)
	v.transpose(&g.aroundT[0], &f.around[first], rings, stride, rings/v.lanes, width)
	v.aroundRows(&g.changeT[0], &g.areaT[0], &g.aroundT[0], &g.borderT[0], &f.aroundImplicitK[0], &g.carried[0], l.Rays, rings, f.part/2)
	v.transpose(&g.Change[first], &g.changeT[0], stride, rings, width/v.lanes, rings)
}

func (v *vector) wrap(l Layout, array []float64) {
	v.wrapRows(&array[l.Index(0, 0)], l.Rays, l.Stride(), l.Rings)
}

func (v *vector) fluxesAround(g *Grid, f *Faces) {
	l := g.layout
	first := l.Index(0, 0)
	v.fluxRows(&g.spare[first], &g.Folate[first], &f.around[first], &f.aroundWide[0].mean[0], l.Rings, l.width())
}

func (v *vector) gather(g *Grid, f *Faces) {
	l := g.layout
	first := l.Index(0, 0)
	v.gatherRows(&g.Folate[first], &g.Area[first], &g.Change[first], &g.spare[first], &f.outward[first], &f.around[first],
		&g.crossing[0], &f.outwardWide[0].mean[0], l.Rings, l.width(), 2*f.part)
}

func (v *vector) eliminate(g *Grid, f *Faces, near int) {
	run := func(rows eliminator, from, to int) {
		if first := g.layout.Index(from, 0); from < to {
			rows(&g.Change[first], &g.Area[first], &f.outward[first], &f.around[first], &g.spare[first],
				&f.outwardImplicitK[from+1], &f.easings[from].kept, &g.carried[0], to-from, g.layout.width(), f.part/2)
		}
	}
	run(v.nearRows, 0, near)
	run(v.farRows, near, g.layout.Rings)
}

func (v *vector) substitute(g *Grid) {
	l := g.layout
	last := l.Index(l.Rings-1, 0)
	v.substituteRows(&g.Folate[last], &g.Change[last-l.Stride()], &g.spare[last], &g.carried[2*l.width()], l.Rings, l.width(), grain)
}

func (v *vector) scale(values []float64, factor float64) { v.scaleAll(&values[0], len(values), factor) }

// Arithmetic implements [Path].
func (v *vector) Arithmetic(rounds int) int {
	v.arithmetic(rounds)
	return rounds * 24 * v.lanes
}
