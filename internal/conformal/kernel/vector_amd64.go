//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// Best is the fastest path on this machine.
func Best() Path {
	if cpu.X86.HasAVX2 {
		return avx2{}
	}
	return Portable{}
}

// avx2 also computes the padding lanes. Their values mean nothing, and reach no real cell.
type avx2 struct{}

func (avx2) explicit(g *Grid, f *Faces) {
	l := g.layout
	first := l.Index(0, 0)
	explicitAVX2(&g.Folate[first], &g.Area[first], &g.Change[first], &f.outward[first], &f.around[first],
		&f.outwardK[0], &f.aroundK[0], l.Rings, l.width())
}

func (avx2) implicit(g *Grid, f *Faces) {
	l := g.layout
	first, stride, width := l.Index(0, 0), l.Stride(), l.width()
	transposeAVX2(&g.changeT[0], &g.Change[first], l.Rings, stride, l.Rings/lanes, width)
	transposeAVX2(&g.areaT[0], &g.Area[first], l.Rings, stride, l.Rings/lanes, width)
	transposeAVX2(&g.aroundT[0], &f.around[first], l.Rings, stride, l.Rings/lanes, width)
	solveAroundAVX2(&g.changeT[0], &g.areaT[0], &g.aroundT[0], &g.borderT[0], &f.aroundImplicitK[0], &g.carried[0], l.Rays, l.Rings)
	transposeAVX2(&g.Change[first], &g.changeT[0], stride, l.Rings, width/lanes, l.Rings)
	solveOutwardAVX2(&g.Folate[first], &g.Change[first], &g.Area[first], &f.outward[first], &g.ratio[first],
		&f.outwardImplicitK[0], &g.carried[0], l.Rings, width, floor)
}

func (avx2) scale(values []float64, factor float64) { scaleAVX2(&values[0], len(values), factor) }
