package dense

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func random(rows, cols int, seed uint64) Matrix {
	m, source := New(rows, cols), rand.New(rand.NewPCG(seed, 1))
	for i := range m.Data {
		m.Data[i] = source.NormFloat64()
	}
	return m
}

func (m Matrix) gonum() *mat.Dense { return mat.NewDense(m.Rows, m.Cols, slices.Clone(m.Data)) }

// onEveryPath checks that compute turns start into want, with the same bits on each path and no write past the end.
func onEveryPath(t *testing.T, name string, start Matrix, want *mat.Dense, tolerance float64, compute func(path, Matrix)) {
	t.Helper()
	var first []float64
	for p := portable; p <= fastest(); p++ {
		beyond := random(1, 8, 9).Data
		memory := slices.Concat(start.Data, beyond)
		got := memory[:len(start.Data)]
		compute(p, Matrix{start.Rows, start.Cols, got})
		if p == portable {
			first = got
		}
		if !floats.EqualApprox(got, want.RawMatrix().Data, tolerance) || !slices.Equal(memory[len(got):], beyond) {
			t.Fatalf("%s on path %d is wrong", name, p)
		}
		if !slices.EqualFunc(got, first, func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }) {
			t.Fatalf("%s on path %d has other bits than in Go", name, p)
		}
	}
}

func TestProductsMatchGonum(t *testing.T) {
	for n := 1; n <= 70; n++ {
		for _, size := range [][3]int{{1 + n%9, n, 1 + n%5}, {4 * n, 1 + n%11, 3*n + 1}} {
			rows, cols, depth := size[0], size[1], size[2]
			a, b, c := random(rows, depth, 1), random(depth, cols, 2), random(rows, cols, 3)
			plus := func(start Matrix, factor float64, product ...mat.Matrix) *mat.Dense {
				var sum mat.Dense
				sum.Product(product...)
				sum.Scale(factor, &sum)
				sum.Add(&sum, start.gonum())
				return &sum
			}
			onEveryPath(t, fmt.Sprint("AddMul ", size), c, plus(c, -0.7, a.gonum(), b.gonum()), 1e-12, func(p path, c Matrix) {
				p.addMul(c.view(), a.view(), b.view(), rows, cols, depth, -0.7)
			})
			x, y, z := random(depth, 1, 4), random(rows, 1, 5), random(depth, 1, 6)
			onEveryPath(t, fmt.Sprint("AddMulVec ", size), y, plus(y, -1, a.gonum(), x.gonum()), 1e-12, func(p path, y Matrix) {
				p.addMulVec(y.Data, a.view(), x.Data, -1)
			})
			onEveryPath(t, fmt.Sprint("Axpy ", depth), z, plus(z, 0.3, x.gonum()), 1e-14, func(p path, z Matrix) { p.axpy(z.Data, 0.3, x.Data) })
			if got, want := Dot(x.Data, z.Data), floats.Dot(x.Data, z.Data); !(math.Abs(got-want) <= 1e-12) {
				t.Fatalf("Dot of %d values is %g, want %g", depth, got, want)
			}
		}
	}
}

func TestLUMatchesGonum(t *testing.T) {
	var f LU
	for _, n := range []int{100, 1, 2, 7, 8, 9, 16, 17, 33, 211} {
		m := random(n, n, 1)
		for _, cols := range []int{1, 13} {
			b := random(n, cols, 2)
			var want mat.Dense
			if err := want.Solve(m.gonum(), b.gonum()); err != nil {
				t.Fatal(err)
			}
			onEveryPath(t, fmt.Sprint("LU ", n, cols), b, &want, 1e-10, func(p path, b Matrix) {
				if err := f.factor(p, m); err != nil {
					t.Fatal(err)
				}
				if cols == 1 {
					f.solve(p, b.Data)
				} else {
					f.solveMatrix(p, b)
				}
			})
		}
	}
}

func TestLURejectsWhatItCannotSolve(t *testing.T) {
	for name, m := range map[string]Matrix{
		"zero": New(20, 20), "oblong": random(2, 3, 1), "dependent": {3, 3, []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}},
		"NaN": {2, 2, []float64{1, math.NaN(), 0, 1}}, "infinite": {2, 2, []float64{math.Inf(1), 0, 0, 1}},
	} {
		if new(LU).Factor(m) == nil {
			t.Errorf("the %s matrix was factored", name)
		}
	}
	if err := new(LU).Factor(Matrix{2, 2, []float64{1e-30, 2e-30, 3, 4}}); err != nil {
		t.Errorf("rows of unlike scale: %v", err)
	}
}

func TestReuseDoesNotAllocate(t *testing.T) {
	var f LU
	m, c, x := random(50, 50, 1), random(50, 50, 2), make([]float64, 50)
	if count := testing.AllocsPerRun(3, func() {
		c.Resize(50, 50)
		AddMul(c, m, m, 1)
		if err := f.Factor(c); err != nil {
			t.Fatal(err)
		}
		m.AddMulVec(x, m.Row(0))
		f.Solve(x)
		Axpy(x, Dot(x, x), m.Row(1))
	}); count != 0 {
		t.Errorf("%g allocations", count)
	}
}

func BenchmarkLU(b *testing.B) {
	for _, n := range []int{100, 300, 1000} {
		var f LU
		m, x := random(n, n, 1), make([]float64, n)
		b.Run(fmt.Sprint("factor/", n), func(b *testing.B) {
			for b.Loop() {
				if err := f.Factor(m); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("solve/", n), func(b *testing.B) {
			for b.Loop() {
				copy(x, m.Data)
				f.Solve(x)
			}
		})
	}
}
