package kernel

// grain rounds a signed value to a multiple of about 10⁻²⁴⁶ when added and taken away. That keeps
// the tails of a plume out of the subnormal numbers, which are slow.
const grain = 1e-230

// Path is an implementation of the kernels.
type Path interface {
	solveAround(g *Grid, f *Faces, rings int)
	wrap(l Layout, array []float64)
	fluxesAround(*Grid, *Faces)
	gather(*Grid, *Faces)
	eliminate(g *Grid, f *Faces, near int)
	substitute(*Grid)
	scale(values []float64, factor float64)
	// Arithmetic does nothing but multiply and add, for a benchmark of the peak rate. It returns the count.
	Arithmetic(rounds int) (operations int)
}

// Best is the fastest path on this machine.
func Best() Path { return paths()[0] }

// Grid is a field, and the workspace for stepping it. With M the cell areas at the end of the
// step and A, B the fluxes around and across the rings, a step solves
//
//	(M − θA) M⁻¹ (M − θB) Δf = Change.
type Grid struct {
	layout Layout
	path   Path
	whole  ringPath // the same path, if it can hold these rings whole

	Folate, Area []float64
	// Change is the explicit gain of each cell after ExplicitWide. The caller may add to it.
	Change []float64

	spare    []float64
	crossing []float64 // a ring's outward fluxes; between the parts of a step, the last one's
	// The solve around the rings works on transposed copies, so that vectors run across rings.
	changeT, areaT, aroundT, borderT []float64
	carried                          []float64 // a few running values for each lane of a sweep
}

// NewGrid makes an empty grid.
func NewGrid(l Layout, path Path) *Grid {
	transposed := func() []float64 { return aligned(l.width() * l.Rings) }
	var whole ringPath
	if l.Rays == 32 || l.Rays == 64 {
		whole, _ = path.(ringPath)
	}
	return &Grid{
		layout: l, path: path, whole: whole,
		Folate: l.NewArray(), Area: l.NewArray(), Change: l.NewArray(), spare: l.NewArray(), crossing: aligned(l.width()),
		changeT: transposed(), areaT: transposed(), aroundT: transposed(), borderT: transposed(),
		carried: aligned(6 * max(l.width(), l.Rings)),
	}
}

// Use has the steps work on the first rings only, a multiple of 4. The next [Reach] rings then hold
// the values beyond an open edge. The number may only grow once a step has been taken.
func (g *Grid) Use(rings int) { g.layout.Rings = rings }

// Scale multiplies Folate by a factor.
func (g *Grid) Scale(factor float64) { g.path.scale(g.Folate, factor) }
