package delaunay

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// ring runs clockwise if count is negative.
func ring(centre complex128, count int, radius func() float64) (loop []complex128) {
	for k := range max(count, -count) {
		loop = append(loop, centre+cmplx.Rect(radius(), 2*math.Pi*float64(k)/float64(count)))
	}
	return loop
}

func circle(centre complex128, count int, radius float64) []complex128 {
	return ring(centre, count, func() float64 { return radius })
}

func triangularLattice(radius, spacing float64) (points []complex128) {
	n := int(1.2 * radius / spacing)
	for j := -n; j <= n; j++ {
		for i := -n; i <= n; i++ {
			if p := complex(spacing*(float64(i)+float64(j&1)/2), spacing*float64(j)*math.Sqrt(3)/2); cmplx.Abs(p) < radius {
				points = append(points, p)
			}
		}
	}
	return points
}

// keptByBruteForce applies the rules for candidates to every loop edge in turn.
func keptByBruteForce(loops [][]complex128, inner []complex128, clearance []float64) (kept []complex128) {
	for k, p := range inner {
		isIn, isClear := false, true
		for _, loop := range loops {
			for i, a := range loop {
				b := loop[(i+1)%len(loop)]
				if (imag(a) > imag(p)) != (imag(b) > imag(p)) && (plane.Cross(b-a, p-a) > 0) == (imag(b) > imag(a)) {
					isIn = !isIn
				}
				distance := plane.DistanceToSegment(p, a, b)
				isClear = isClear && distance > 0 && distance >= clearance[k] && plane.Abs2(p-(a+b)/2) >= 0.16*plane.Abs2(b-a)
			}
		}
		if isIn && isClear && !slices.Contains(kept, p) {
			kept = append(kept, p)
		}
	}
	return kept
}

func checkRegion(t *testing.T, r *Region, loops [][]complex128, inner []complex128, clearance []float64) {
	t.Helper()
	points, triangles, err := r.Triangulate(loops, inner, clearance)
	if err != nil {
		t.Fatal(err)
	}
	if want := append(slices.Concat(loops...), keptByBruteForce(loops, inner, clearance)...); !slices.Equal(points, want) {
		t.Fatalf("%d points differ from the %d expected", len(points), len(want))
	}
	// Upright triangles whose unpaired edges are just the loops' cover the fluid exactly once.
	apexes := map[[2]int32]int32{}
	for _, v := range triangles {
		if orientation(points[v[0]], points[v[1]], points[v[2]]) <= 0 {
			t.Fatalf("triangle %v is not anticlockwise", v)
		}
		for k := range v {
			apexes[[2]int32{v[k], v[(k+1)%3]}] = v[(k+2)%3]
		}
	}
	if len(apexes) != 3*len(triangles) {
		t.Fatal("triangles overlap")
	}
	first := 0
	for _, loop := range loops {
		for k := range loop {
			edge := [2]int32{int32(first + k), int32(first + (k+1)%len(loop))}
			if _, ok := apexes[edge]; !ok {
				t.Fatalf("loop edge %v is missing", edge)
			}
			delete(apexes, edge)
		}
		first += len(loop)
	}
	for edge, c := range apexes {
		d, ok := apexes[[2]int32{edge[1], edge[0]}]
		if !ok {
			t.Fatalf("edge %v has one triangle", edge)
		}
		angle := func(at, from, to complex128) float64 { return math.Abs(cmplx.Phase((to - at) / (from - at))) }
		a, b := points[edge[0]], points[edge[1]]
		if excess := angle(points[c], a, b) + angle(points[d], a, b) - math.Pi; !(excess <= 1e-9) {
			t.Fatalf("the angles facing edge %v exceed π by %g", edge, excess)
		}
	}
}

func TestRegionMeshesRandomGeometries(t *testing.T) {
	var r Region
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		jagged := func(low, high float64) func() float64 {
			return func() float64 { return low + (high-low)*random.Float64() }
		}
		count := 8 + random.IntN(60)
		loops := [][]complex128{
			ring(0, count, jagged(7, 12)), circle(0, -count, 3), circle(0, count, 3-1e-7), ring(0, -9, jagged(0.2, 2)),
			circle(4.5, -7, 1), ring(30, 40, jagged(0.1, 9)),
		}
		inner := triangularLattice(12, jagged(0.7, 3)())
		if seed%2 == 0 {
			loops = append(loops, circle(0, 12, 1e5), circle(0, -5, 60))
			for radius := 0.05; radius < 2e5; radius *= 1.7 {
				inner = append(inner, circle(0, 12, radius)...)
			}
		}
		inner = slices.Concat(inner, inner[:20], loops[0])
		random.Shuffle(len(inner), func(i, j int) { inner[i], inner[j] = inner[j], inner[i] })
		clearance := make([]float64, len(inner))
		for k := range clearance {
			clearance[k] = float64(random.IntN(2)) * random.Float64()
		}
		checkRegion(t, &r, loops, inner, clearance)
	}
}

func TestRegionMeshesStraightWallsOnALattice(t *testing.T) {
	var r Region
	for turn := range 12 {
		rotation := cmplx.Rect(1, 0.37*float64(turn))
		var outer, inner []complex128
		for _, side := range []complex128{1, 1i, -1, -1i} {
			for k := -8; k < 8; k++ {
				outer = append(outer, rotation*side*complex(float64(k), -8))
			}
		}
		for k := range 19 * 19 {
			inner = append(inner, rotation*complex(float64(k%19-9), float64(k/19-9)))
		}
		wall := []complex128{rotation * -7, rotation * (-7 + 1e-9i), rotation * (7 + 1e-9i), rotation * 7}
		checkRegion(t, &r, [][]complex128{outer, wall}, inner, slices.Repeat([]float64{0.1 * float64(min(turn, 1))}, len(inner)))
	}
}

func TestRegionRefusesBadLoops(t *testing.T) {
	var r Region
	square := []complex128{0, 4, 4 + 4i, 4i}
	for at, loops := range map[complex128][][]complex128{
		2 + 2i: {{0, 4 + 4i, 4, 4i}},
		1:      {square, {1, 1 + 1i, 2 + 1i}},
		4 + 4i: {square, {4 + 4i, 5 + 4i, 5 + 5i}},
		3:      {{0, 3, 5}},
		7:      {{7, 7, 7}},
	} {
		var crossing *CrossingError
		if _, _, err := r.Triangulate(loops, triangularLattice(5, 0.3), nil); !errors.As(err, &crossing) || !(cmplx.Abs(crossing.At-at) <= 1e-12) {
			t.Errorf("got %v, want a crossing at %v", err, at)
		}
	}
	for _, loops := range [][][]complex128{{circle(0, -5, 1)}, {square, circle(2+2i, 5, 1)}, {{0, 1}}, {{0, 1, cmplx.NaN()}}} {
		if _, _, err := r.Triangulate(loops, nil, nil); err == nil {
			t.Errorf("%v was accepted", loops)
		}
	}
	checkRegion(t, &r, [][]complex128{square}, nil, nil)
}

// On a small grid, edges often cross, touch or overlap.
func TestRegionFindsCrossingsAsBruteForceDoes(t *testing.T) {
	var r Region
	random := rand.New(rand.NewPCG(3, 4))
	isOn := func(p, a, b complex128) bool { return plane.Cross(a-p, b-p) == 0 && plane.Dot(a-p, b-p) <= 0 }
	straddles := func(a, b, c, d complex128) bool { return plane.Cross(b-a, c-a)*plane.Cross(b-a, d-a) < 0 }
	for range 5000 {
		n := 3 + random.IntN(5)
		loop, want := make([]complex128, n), false
		for k := range loop {
			loop[k] = complex(float64(random.IntN(7)), float64(random.IntN(7)))
		}
		for k := range n * n {
			i, j := k/n, k%n
			a, b, c, d := loop[i], loop[(i+1)%n], loop[j], loop[(j+1)%n]
			want = want || j != i && j != (i+1)%n && isOn(c, a, b) || straddles(a, b, c, d) && straddles(c, d, a, b)
		}
		var crossing *CrossingError
		if _, _, err := r.Triangulate([][]complex128{loop}, []complex128{3 + 3i, 1 + 2i, 5 + 1i}, nil); errors.As(err, &crossing) != want {
			t.Fatalf("%v: got %v, but crossing is %v", loop, err, want)
		}
	}
}

// dishMesher meshes a dish with a cell in it, from about count points.
func dishMesher(tb testing.TB, count int) func() int {
	spacing := 12 * math.Sqrt(3.63/float64(count))
	loops := [][]complex128{circle(0, int(75/spacing), 12), circle(3, -32, 1)}
	inner := triangularLattice(12, spacing)
	clearance := slices.Repeat([]float64{spacing / 2}, len(inner))
	var r Region
	return func() int {
		points, _, err := r.Triangulate(loops, inner, clearance)
		if err != nil {
			tb.Fatal(err)
		}
		return len(points)
	}
}

func TestRegionReusesItsMemory(t *testing.T) {
	mesh := dishMesher(t, 500)
	if count := testing.AllocsPerRun(2, func() { mesh() }); !(count <= 0) {
		t.Errorf("%v allocations", count)
	}
}

func BenchmarkRegion(b *testing.B) {
	for _, count := range []int{200, 3000, 30000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			mesh, points := dishMesher(b, count), 0
			for b.Loop() {
				points += mesh()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(points), "ns/point")
		})
	}
}
