package conformal

import "math"

// The grid at refinement 1. The edge of a plume from a distance d falls as exp(−kx), with k up to 20/d
// where d² = 40·D·t, so one spacing in log radius suits every distance.
const (
	coarseSpacing = 0.12
	coarseRays    = 32
)

// level is a resolution.
type level struct {
	refinement int  // divides the coarsest spacings and time step
	halfRays   bool // the fluxes' high order allows that where nothing varies fast with the angle
}

func (l level) spacing() float64 { return coarseSpacing / float64(l.refinement) }

// block is the unit in which the tables grow, in rings.
func (l level) block() int { return 4 * l.refinement }

// fineness orders the levels. It is the rays of a mild stroke, over those at refinement 1.
func (l level) fineness() int {
	if l.halfRays {
		return l.refinement / 2
	}
	return l.refinement
}

// rings are the grid's radii around the resting cell. Node j lies between faces j and j+1, except
// that node 0 and face 0 are both on the membrane.
type rings struct{ nodes, faces []float64 }

// evenRings are evenly spaced in log radius. The faces are a hair inside the midpoints, which makes
// each area exactly r²·spacing a radian, as the wide fluxes assume.
func evenRings(spacing float64, count int) rings {
	g := rings{faces: []float64{1}}
	for j := range count {
		g.nodes = append(g.nodes, math.Exp(float64(j)*spacing))
		g.faces = append(g.faces, math.Exp((float64(j)+0.5)*spacing)*math.Sqrt(spacing/math.Sinh(spacing)))
	}
	return g
}
