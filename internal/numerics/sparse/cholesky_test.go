package sparse

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/amoeba/amoeba/internal/numerics/delaunay"
)

type system struct {
	points   []complex128
	elements [][6]int32
	matrices []float64
	diagonal []float64
}

// addDish adds a disc with a hole, of about count unknowns, whose matrices are random GGᵀ.
func (s *system) addDish(tb testing.TB, random *rand.Rand, count int) {
	spacing := math.Sqrt(4 * 3.63 / float64(count))
	loops, hole := make([][]complex128, 2), complex(random.Float64()/2, 0)
	for side, radius := range []float64{1, 0.15} {
		n := 5 + int(6*radius/spacing)
		for k := range n {
			loops[side] = append(loops[side], hole*complex(float64(side), 0)+cmplx.Rect(radius, 2*math.Pi*float64(k*(1-2*side))/float64(n)))
		}
	}
	var inner []complex128
	for y, row := -1.0, 0; y < 1; y, row = y+0.866*spacing, row+1 {
		for x := -1 + float64(row%2)*spacing/2; x < 1; x += spacing {
			inner = append(inner, complex(x, y)+cmplx.Rect(0.3*spacing, 7*random.Float64()))
		}
	}
	points, triangles, err := new(delaunay.Region).Triangulate(loops, inner, slices.Repeat([]float64{0.6 * spacing}, len(inner)))
	if err != nil {
		tb.Fatal(err)
	}
	first, middles := int32(len(s.points)), map[[2]int32]int32{}
	s.points = append(s.points, points...)
	for _, v := range triangles {
		var element [6]int32
		for k, a := range v {
			b := v[(k+1)%3]
			edge := [2]int32{min(a, b), max(a, b)}
			if middles[edge] == 0 {
				middles[edge], s.points = int32(len(s.points)), append(s.points, (points[a]+points[b])/2)
			}
			element[k], element[3+k] = first+a, middles[edge]
		}
		var matrix [21]float64
		for range 6 {
			var g [6]float64
			for i := range g {
				g[i] = random.NormFloat64()
				for j := range i + 1 {
					matrix[i*(i+1)/2+j] += g[i] * g[j]
				}
			}
		}
		s.elements, s.matrices = append(s.elements, element), append(s.matrices, matrix[:]...)
	}
	for len(s.diagonal) < len(s.points) {
		s.diagonal = append(s.diagonal, 0.1+random.Float64())
	}
}

// entries visits both triangles of the matrix.
func (s *system) entries(visit func(i, j int, value float64)) {
	for i, value := range s.diagonal {
		visit(i, i, value)
	}
	for e, element := range s.elements {
		for i, row := range element {
			for j, column := range element {
				visit(int(row), int(column), s.matrices[21*e+max(i, j)*(max(i, j)+1)/2+min(i, j)])
			}
		}
	}
}

func (s *system) solve(tb testing.TB, c *Cholesky, b []float64) []float64 {
	c.Analyse(s.points, s.elements)
	if err := c.Factor(s.matrices, s.diagonal); err != nil {
		tb.Fatal(err)
	}
	x := slices.Clone(b)
	c.Solve(x)
	return x
}

func noise(random *rand.Rand, count int) (values []float64) {
	for range count {
		values = append(values, random.NormFloat64())
	}
	return values
}

func TestSolutionsAgreeWithDenseCholesky(t *testing.T) {
	var c Cholesky
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 1))
		var s system
		for range 1 + seed%3 {
			s.addDish(t, random, 10+random.IntN(150))
			// An unknown in no element.
			s.points, s.diagonal = append(s.points, 0), append(s.diagonal, 2)
		}
		n := len(s.points)
		if seed%4 == 0 {
			// Any pattern must work, even one that is no mesh.
			for e := range s.elements {
				for k, unknown := range random.Perm(n)[:6] {
					s.elements[e][k] = int32(unknown)
				}
			}
		}
		b, full := noise(random, n), make([]float64, n*n)
		s.entries(func(i, j int, value float64) { full[i*n+j] += value })
		var dense mat.Cholesky
		var want mat.VecDense
		if !dense.Factorize(mat.NewSymDense(n, full)) || dense.SolveVecTo(&want, mat.NewVecDense(n, b)) != nil {
			t.Fatal("the reference failed")
		}
		got := s.solve(t, &c, b)
		for i, x := range got {
			if !(math.Abs(x-want.AtVec(i)) < 1e-12) {
				t.Fatalf("seed %d, unknown %d: %g, want %g", seed, i, x, want.AtVec(i))
			}
		}
		if !slices.Equal(got, s.solve(t, new(Cholesky), b)) {
			t.Errorf("seed %d: reuse changes the bits", seed)
		}
	}
}

func TestLongTailsAreSolvedWithoutSubnormals(t *testing.T) {
	var s system
	var c Cholesky
	s.addDish(t, rand.New(rand.NewPCG(5, 6)), 20000)
	for _, mass := range []float64{1, 1e7} {
		s.diagonal = slices.Repeat([]float64{mass}, len(s.points))
		b := make([]float64, len(s.points))
		b[0] = 1
		x := s.solve(t, &c, b)
		s.entries(func(i, j int, value float64) { b[i] -= value * x[j] })
		if slices.ContainsFunc(b, func(r float64) bool { return !(math.Abs(r) < 1e-14) }) {
			t.Errorf("mass %g: the residual is large", mass)
		}
		hasBelow := func(values []float64, limit float64) bool {
			return slices.ContainsFunc(values, func(v float64) bool { return v != 0 && math.Abs(v) < limit })
		}
		if hasBelow(x, 1e-241) || hasBelow(c.factor, 1e-66) || !(mass <= 1) && !hasBelow(x, 1e-200) {
			t.Errorf("mass %g: the tails end in the wrong place", mass)
		}
	}
}

func TestBadMatricesAreRefused(t *testing.T) {
	var s system
	var c Cholesky
	s.addDish(t, rand.New(rand.NewPCG(7, 8)), 200)
	c.Analyse(s.points, s.elements)
	for _, value := range []float64{-1e3, math.NaN(), math.Inf(1)} {
		for entry := range 21 {
			matrices := slices.Clone(s.matrices)
			matrices[21*3*entry+entry] = value
			if c.Factor(matrices, nil) == nil {
				t.Errorf("%g in entry %d was accepted", value, entry)
			}
		}
	}
	if c.Factor(s.matrices[21:], nil) == nil || c.Factor(s.matrices, s.diagonal[1:]) == nil {
		t.Error("a wrong length was accepted")
	}
}

func TestMemoryIsReused(t *testing.T) {
	var s system
	var c Cholesky
	s.addDish(t, rand.New(rand.NewPCG(9, 10)), 700)
	b := slices.Clone(s.diagonal)
	count := testing.AllocsPerRun(2, func() {
		c.Analyse(s.points, s.elements)
		if err := c.Factor(s.matrices, s.diagonal); err != nil {
			t.Fatal(err)
		}
		c.Solve(b)
	})
	if !(count <= 0) {
		t.Errorf("%v allocations", count)
	}
}

func BenchmarkCholesky(b *testing.B) {
	for _, count := range []int{700, 3000, 60000} {
		var s system
		var c Cholesky
		random := rand.New(rand.NewPCG(1, 1))
		s.addDish(b, random, count)
		load := noise(random, len(s.points))
		x := s.solve(b, &c, load)
		b.Run(fmt.Sprint("Analyse/", len(x)), func(b *testing.B) {
			for b.Loop() {
				c.Analyse(s.points, s.elements)
			}
			b.ReportMetric(float64(len(c.factor))/float64(len(x)), "entries/unknown")
		})
		b.Run(fmt.Sprint("Factor/", len(x)), func(b *testing.B) {
			for b.Loop() {
				if err := c.Factor(s.matrices, s.diagonal); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("Solve/", len(x)), func(b *testing.B) {
			s.solve(b, &c, load)
			for b.Loop() {
				copy(x, load)
				c.Solve(x)
			}
		})
	}
}
