package kernel

// Portable is the path in plain Go.
type Portable struct{}

func (Portable) scale(values []float64, factor float64) {
	for k := range values {
		values[k] *= factor
	}
}

// Arithmetic implements [Path], but measures nothing.
func (Portable) Arithmetic(int) int { return 0 }

// Both solves eliminate along a line of cells in which a face carries up·Δf forward and down·Δf
// backward, with up, down = θK ± V/4. Each pivot is up + excess, where the excess starts as the
// cell's area: in this form fast diffusion causes no cancellation.

// solveAround solves the periodic systems around the first rings. The last ray's unknown x is
// set aside, so that Δfₖ = changeₖ + ratioₖ·Δfₖ₊₁ + borderₖ·x and Δf₀ = base + slope·x.
func (Portable) solveAround(g *Grid, faces *Faces, rings int) {
	l := g.layout
	last, quarter := l.Rays-1, faces.part/2
	for j := range rings {
		change, area, volume := l.Row(g.Change, j), l.Row(g.Area, j), l.Row(faces.around, j)
		ratio, border := l.Row(g.spare, j), g.borderT[:l.Rays]
		conductance := faces.aroundImplicitK[j]
		lastUp, lastDown := conductance+float64(volume[last]*quarter), conductance-float64(volume[last]*quarter)

		excess, pushed, pushedBorder := lastDown, 0.0, lastUp
		base, slope, product := 0.0, 0.0, 1.0
		for k := range last {
			half := float64(volume[k] * quarter)
			up, down := conductance+half, conductance-half
			excess += area[k]
			inverse := 1 / (excess + up)
			change[k] = (change[k] + pushed) * inverse
			border[k] = flush(pushedBorder * inverse)
			ratio[k] = down * inverse
			excess, pushed, pushedBorder = float64(excess*ratio[k]), float64(up*change[k]), float64(up*border[k])
			base += float64(product * change[k])
			slope += float64(product * border[k])
			product = flush(product * ratio[k])
		}
		pivot := ((excess + area[last]) + lastUp) - (pushedBorder + float64(lastDown*(slope+product)))
		x := ((change[last] + pushed) + float64(lastDown*base)) / pivot
		change[last] = x
		next := x
		for k := last - 1; k >= 0; k-- {
			next = (change[k] + float64(border[k]*x)) + float64(ratio[k]*next)
			change[k] = next
		}
	}
}

// flush drops a factor on its way to the slow subnormal range, as the vector unit does by itself.
func flush(x float64) float64 {
	if x < 1e-290 && x > -1e-290 {
		return 0
	}
	return x
}
