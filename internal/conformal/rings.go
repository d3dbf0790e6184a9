package conformal

import "math"

// rings are the grid's radii around the resting cell. Node j lies between faces j and j+1, except
// that node 0 and face 0 are both on the membrane.
type rings struct{ nodes, faces []float64 }

var P = [6]float64{1, 4, 16, 3, 0.5, 1}

// newRings spaces the rings by a smooth density in log radius, so that refining keeps its order.
func newRings(spec Spec) rings {
	spread := math.Sqrt(max(1, spec.Diffusion))
	// The edge is closed, so it lies beyond the reach of the longest run allowed.
	edge := math.Log(max(1e4*spread, 10*spec.Span))
	plume := P[1] * min(10, math.Sqrt(max(0.2, spec.Diffusion))) // radius at which even spacing takes over
	near, far := P[2], max(P[2]*spread, spec.Span/2)
	density := func(s float64) float64 {
		r := math.Exp(s)
		even := r / plume / (1 + math.Pow(r/near, P[3]))
		return P[0]/(1+P[5]*math.Log1p(r*r/(far*far))) + even + P[4]/(r*r)
	}

	const samples = 512
	ds := edge / samples
	total := make([]float64, samples+1)
	for k := range samples {
		total[k+1] = total[k] + ds*density((float64(k)+0.5)*ds)
	}
	// Whole vectors of rings at the coarsest level, doubled exactly at each finer one.
	count := 4 * int(math.Ceil(total[samples]*coarseRays/(2*math.Pi)/4)) * spec.Refinement
	spacing := total[samples] / float64(count)

	sample := 0
	radius := func(index float64) float64 {
		for sample < samples-1 && total[sample+1] < index*spacing {
			sample++
		}
		within := (index*spacing - total[sample]) / (total[sample+1] - total[sample])
		return math.Exp((float64(sample) + within) * ds)
	}
	g := rings{faces: []float64{1}}
	for j := range count {
		g.nodes = append(g.nodes, radius(float64(j)))
		g.faces = append(g.faces, radius(float64(j)+0.5))
	}
	return g
}
