package grid

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// seed asks for elements of some size within a disc.
type seed struct {
	centre       complex128
	radius, size float64
}

// demand is the size that some seeds ask for, which grows at a fixed grade with the distance from each.
type demand struct {
	seeds    []seed
	grade    float64
	tree     tree
	smallest []float64 // under each branch
}

func newDemand(seeds []seed, grade float64) *demand {
	centres := make([]complex128, len(seeds))
	for k, s := range seeds {
		centres[k] = s.centre
	}
	d := &demand{seeds: seeds, grade: grade, tree: newTree(centres)}
	d.tree.fit(func(k int32) box { return boxAround(seeds[k].centre, seeds[k].radius) })
	d.smallest = make([]float64, len(d.tree))
	for k := int32(len(d.tree)) - 1; k >= 0; k-- {
		if item := d.tree[k].item; item >= 0 {
			d.smallest[k] = seeds[item].size
		} else {
			first, second := d.tree.children(k)
			d.smallest[k] = min(d.smallest[first], d.smallest[second])
		}
	}
	return d
}

// sizes is the least of several demands.
type sizes []*demand

// within is the least size within some reach of x, or limit if that is less.
func (s sizes) within(x complex128, reach, limit float64) float64 {
	for _, d := range s {
		if len(d.tree) == 0 {
			continue
		}
		limit = d.tree.least(0, limit, func(k int32) float64 {
			return d.smallest[k] + d.grade*positive(d.tree[k].distance(x)-reach)
		}, func(k int32, _ float64) float64 {
			return d.seeds[k].size + d.grade*positive(distance(d.seeds[k].centre, x)-d.seeds[k].radius-reach)
		})
	}
	return limit
}

// The lattices have spacings of latticeUnit times a power of 2. One is used where the next coarser would
// be more than √2 times the size. A point must keep a share of the size clear of the boundaries.
const (
	latticeUnit = 0.25
	clearShare  = 0.55
)

// lattice is the inner vertices within a box, and how far each must be from a boundary.
func (s sizes) lattice(bounds box, wanted func(x complex128, reach float64) bool) (points []complex128, clearance []float64) {
	slant := cmplx.Rect(1, math.Pi/3)
	var split func(corner complex128, spacing float64)
	split = func(corner complex128, spacing float64) { // a rhombus, which owns the two sides that leave its corner
		half, limit := spacing/2, spacing/math.Sqrt2
		a, b := complex(half, 0), plane.Scale(half, slant)
		centre, reach := corner+a+b, 0.87*spacing
		if bounds.distance(centre) > reach || !wanted(centre, reach) || s.within(centre, reach, limit) >= limit {
			return
		}
		for _, x := range [3]complex128{corner + a, corner + b, centre} {
			if size := s.within(x, 0, limit); size < limit && bounds.holds(x) {
				points, clearance = append(points, x), append(clearance, clearShare*size)
			}
		}
		for _, x := range [4]complex128{corner, corner + a, corner + b, centre} {
			split(x, half)
		}
	}
	spacing := latticeUnit
	for spacing < 2*max(-bounds.left, bounds.right, -bounds.bottom, bounds.top) {
		spacing *= 2
	}
	if bounds.holds(0) {
		points, clearance = append(points, 0), append(clearance, clearShare*s.within(0, 0, spacing))
	}
	for _, corner := range [4]complex128{0, -1, -slant, -1 - slant} {
		split(plane.Scale(spacing, corner), spacing)
	}
	return points, clearance
}
