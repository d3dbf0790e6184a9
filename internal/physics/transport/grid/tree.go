package grid

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

type box struct{ left, right, bottom, top float64 }

func boxAround(x complex128, radius float64) box {
	return box{real(x) - radius, real(x) + radius, imag(x) - radius, imag(x) + radius}
}

func (b box) with(x complex128) box { return b.join(box{real(x), real(x), imag(x), imag(x)}) }

func (b box) join(c box) box {
	return box{min(b.left, c.left), max(b.right, c.right), min(b.bottom, c.bottom), max(b.top, c.top)}
}

func (b *box) holds(x complex128) bool {
	return real(x) >= b.left && real(x) <= b.right && imag(x) >= b.bottom && imag(x) <= b.top
}

func (b *box) distance(x complex128) float64 {
	dx, dy := positive(b.left-real(x))+positive(real(x)-b.right), positive(b.bottom-imag(x))+positive(imag(x)-b.top)
	return math.Sqrt(dx*dx + dy*dy)
}

func positive(x float64) float64 { return (x + math.Abs(x)) / 2 }

func distance(a, b complex128) float64 { return math.Sqrt(plane.Abs2(a - b)) }

// tree is a hierarchy of boxes around numbered items, in depth-first order. The items may move.
type tree []branch

type branch struct {
	box
	item int32 // −1 unless it is a leaf
	skip int32 // the first branch that is not under this one
}

// newTree groups items by their centres. It needs a [tree.fit].
func newTree(centres []complex128) tree {
	items := make([]int32, len(centres))
	for k := range items {
		items[k] = int32(k)
	}
	t := make(tree, 0, 2*len(items))
	if len(items) > 0 {
		t.grow(items, centres)
	}
	return t
}

func (t *tree) grow(items []int32, centres []complex128) {
	at := int32(len(*t))
	*t = append(*t, branch{item: items[0], skip: at + 2*int32(len(items)) - 1})
	if len(items) == 1 {
		return
	}
	(*t)[at].item = -1
	b, mean := boxAround(centres[items[0]], 0), complex128(0)
	for _, k := range items {
		b, mean = b.with(centres[k]), mean+centres[k]
	}
	axis := 1i
	if b.right-b.left > b.top-b.bottom {
		axis = 1
	}
	below, cut := 0, plane.Dot(axis, mean)/float64(len(items))
	for i, k := range items {
		if plane.Dot(axis, centres[k]) < cut {
			items[i], items[below] = items[below], k
			below++
		}
	}
	if below == 0 || below == len(items) {
		below = len(items) / 2
	}
	t.grow(items[:below], centres)
	t.grow(items[below:], centres)
}

func (t tree) children(k int32) (first, second int32) { return k + 1, t[k+1].skip }

func (t tree) fit(around func(item int32) box) {
	for k := int32(len(t)) - 1; k >= 0; k-- {
		if b := &t[k]; b.item >= 0 {
			b.box = around(b.item)
		} else {
			first, second := t.children(k)
			b.box = t[first].join(t[second].box)
		}
	}
}

// find offers the items whose boxes hold x, until one is accepted.
func (t tree) find(x complex128, accept func(item int32) bool) bool {
	for k := int32(0); int(k) < len(t); {
		b := &t[k]
		if !b.holds(x) {
			k = b.skip
			continue
		}
		if b.item >= 0 && accept(b.item) {
			return true
		}
		k++
	}
	return false
}

func (t tree) holds(x complex128) bool { return t.find(x, func(int32) bool { return true }) }

// least is the least cost of any item under a branch, or limit if that is less. The floor of a branch is
// at most the cost of its items. Cost is also told the least so far.
func (t tree) least(k int32, limit float64, floor func(branch int32) float64, cost func(item int32, limit float64) float64) float64 {
	if item := t[k].item; item >= 0 {
		return min(limit, cost(item, limit))
	}
	near, far := t.children(k)
	low, high := floor(near), floor(far)
	if high < low {
		near, far, low, high = far, near, high, low
	}
	if low < limit {
		limit = t.least(near, limit, floor, cost)
	}
	if high < limit {
		limit = t.least(far, limit, floor, cost)
	}
	return limit
}
