package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomProblem(l Layout, path Path, seed uint64) (*Grid, *Faces) {
	rng := rand.New(rand.NewPCG(seed, 0))
	g := NewGrid(l, path)
	outward, around := l.NewArray(), l.NewArray()
	for j := range l.Rings {
		for k := range l.Rays {
			at := l.Index(j, k)
			g.Folate[at], g.Area[at] = max(0, rng.NormFloat64()), 1+rng.Float64()
			around[at] = 0.1 * (rng.Float64() - 0.5)
			if j < l.Rings-1 {
				outward[at] = 0.1 * (rng.Float64() - 0.5)
			}
		}
	}
	faces := NewFaces(l, outward, around, 1)
	for j := range l.Rings {
		faces.SetAround(j, math.Exp(3*rng.NormFloat64()), 0.6)
		if j < l.Rings-1 {
			faces.SetOutward(j, math.Exp(3*rng.NormFloat64()), 0.6)
		}
	}
	faces.Widen(l, g.Area)
	faces.near = min(l.Rings, 4+4*int(seed%3))
	for j := range faces.easings {
		faces.easings[j] = easing{0.9, 0.03, rng.Float64()}
	}
	return g, &faces
}

var layouts = []Layout{{4, 3}, {4, 4}, {8, 33}, {12, 34}, {24, 35}, {28, 41}, {48, 64}, {20, 32}, {8, 32}, {4, 64}, {24, 32}, {16, 32}}

func TestVectorPathGivesThePortableBits(t *testing.T) {
	if Best() == (Portable{}) {
		t.Skip("this build or processor has no vector path")
	}
	for _, path := range paths() {
		if path != (Portable{}) {
			checkSameBits(t, path)
		}
	}
}

func checkSameBits(t *testing.T, path Path) {
	for seed, l := range layouts {
		a, faces := randomProblem(l, Portable{}, uint64(seed))
		b, _ := randomProblem(l, path, uint64(seed))
		for range 3 {
			var sums [2]float64
			for k, g := range []*Grid{a, b} {
				g.Scale(0.9)
				g.ExplicitWide(faces)
				sums[k] = g.ImplicitSigned(faces)
			}
			if sums[0] != sums[1] {
				t.Fatalf("%v: tallies %v", l, sums)
			}
			for j := range l.Rings {
				for k := range l.Rays {
					at := l.Index(j, k)
					if a.Folate[at] != b.Folate[at] || a.Area[at] != b.Area[at] || a.Change[at] != b.Change[at] {
						t.Fatalf("%v: cell (%d, %d) has %v and %v", l, j, k, a.Folate[at], b.Folate[at])
					}
				}
			}
		}
	}
}

// Multiplying the solution by the two factors, face by face, must give back the right-hand side.
func TestImplicitSolvesItsSystem(t *testing.T) {
	for seed, l := range layouts {
		g, faces := randomProblem(l, Best(), uint64(seed))
		faces.near = l.Rings
		g.ExplicitWide(faces)
		want := slices.Clone(g.Change)
		clear(g.Folate) // so that it ends as Δf
		g.ImplicitSigned(faces)

		exchange := func(dst, x []float64, from, to int, conductance, halfVolume float64) {
			flux := conductance*(x[from]-x[to]) + halfVolume/2*(x[from]+x[to])
			dst[from] += flux
			dst[to] -= flux
		}
		y, got := l.NewArray(), l.NewArray()
		for j := range l.Rings {
			for k := range l.Rays {
				at := l.Index(j, k)
				y[at] += g.Area[at] * g.Folate[at]
				exchange(y, g.Folate, at, l.Index(j+1, k), faces.outwardImplicitK[j+1], faces.outward[at])
				got[at] = y[at]
				y[at] /= g.Area[at]
			}
			for k := range l.Rays {
				at := l.Index(j, k)
				exchange(got, y, at, l.Index(j, (k+1)%l.Rays), faces.aroundImplicitK[j], faces.around[at])
			}
			for k := range l.Rays {
				if at := l.Index(j, k); !(math.Abs(got[at]-want[at]) < 1e-8*(1+math.Abs(want[at]))) {
					t.Fatalf("%v: cell (%d, %d) gives %v, want %v", l, j, k, got[at], want[at])
				}
			}
		}
	}
}

// The paths treat underflow differently, which must not show in the field.
func TestAPlumesTailHasThePortableBits(t *testing.T) {
	l := Layout{24, 64}
	field := func(path Path) (bits []uint64) {
		g, faces := NewGrid(l, path), NewFaces(l, l.NewArray(), l.NewArray(), 1)
		for j := range l.Rings {
			faces.SetAround(j, 1e-14, 0.5)
			faces.SetOutward(j, 1e-14, 0.5)
			for k := range l.Rays {
				g.Area[l.Index(j, k)] = 1
			}
		}
		faces.Widen(l, g.Area)
		g.Folate[l.Index(0, l.Rays-1)] = 1
		for range 5 {
			g.ExplicitWide(&faces)
			g.ImplicitSigned(&faces)
			for j := range l.Rings {
				for _, f := range l.Row(g.Folate, j) {
					bits = append(bits, math.Float64bits(f))
				}
			}
		}
		return bits
	}
	for k, path := range paths() {
		if !slices.Equal(field(path), field(Portable{})) {
			t.Errorf("path %d differs", k)
		}
	}
}
