package curve

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

func rectangle(low, high complex128) []complex128 {
	return []complex128{low, complex(real(high), imag(low)), high, complex(real(low), imag(high))}
}

func anywhere(rng *rand.Rand, halfWidth float64) complex128 {
	return plane.Scale(halfWidth, complex(2*rng.Float64()-1, 2*rng.Float64()-1))
}

func star(rng *rand.Rand, centre complex128, size float64) Loop {
	corners := make([]complex128, 4+rng.IntN(8))
	for k := range corners {
		corners[k] = centre + cmplx.Rect(size*(0.2+0.8*rng.Float64()), 2*math.Pi*(float64(k)+0.8*rng.Float64())/float64(len(corners)))
	}
	return Rounded(corners, 0.01*math.Pow(100, rng.Float64()))
}

// park is a dish of stars, pillars and walls as thin as a hair, in side × side plots.
func park(rng *rand.Rand, side int) *Region {
	loops := []Loop{Circle(0, 1.5*float64(side), true)}
	for k := range side * side {
		centre := complex(float64(2*(k%side)+1-side), float64(2*(k/side)+1-side))
		loops = append(loops, [...]Loop{
			star(rng, centre, 0.95).Reversed(), Circle(centre, 0.05+0.9*rng.Float64(), false),
			Rounded(rectangle(centre-0.9, centre+0.9+1e-6i), 0.1).Reversed(),
		}[rng.IntN(3)])
	}
	return NewRegion(loops)
}

// edgesOf is the walls as straight edges, for answers by brute force.
func edgesOf(tolerance float64, loops ...Loop) (edges [][2]complex128) {
	for _, loop := range loops {
		points := loop.Points(tolerance)
		for k, p := range points {
			edges = append(edges, [2]complex128{p, points[(k+1)%len(points)]})
		}
	}
	return edges
}

func crosses(edge [2]complex128, a, b complex128) bool {
	return (plane.Cross(b-a, edge[0]-a) > 0) != (plane.Cross(b-a, edge[1]-a) > 0) &&
		(plane.Cross(edge[1]-edge[0], a-edge[0]) > 0) != (plane.Cross(edge[1]-edge[0], b-edge[0]) > 0)
}

func distanceTo(edges [][2]complex128, x complex128) float64 {
	least, sign := math.Inf(1), -1.0
	for _, edge := range edges {
		if least = min(least, plane.DistanceToSegment(x, edge[0], edge[1])); crosses(edge, x, 1e3+7e2i) {
			sign = -sign
		}
	}
	return sign * least
}

func TestRoundedLoopsAreSmooth(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		loop, turned := star(rng, anywhere(rng, 100), 2), 0.0
		for k, a := range loop {
			next := loop[(k+1)%len(loop)]
			_, arriving := a.At(1)
			_, leaving := next.At(0)
			if turned += a.Turn; a.To != next.From || !(math.Abs(cmplx.Phase(leaving/arriving)) <= 1e-6) || !(math.Abs(a.Turn) <= math.Pi/2) || !(a.Length() > 0) {
				t.Fatalf("%+v is followed by %+v", a, next)
			}
		}
		if !(math.Abs(turned-2*math.Pi) <= 1e-9) {
			t.Fatalf("turned by %v", turned)
		}
	}
}

func TestRoundedRectanglesHaveTheirExactMeasures(t *testing.T) {
	corners := []complex128{2, 4, 4, 4 + 2i, 2i, 0, 1, 2} // with repeats, and points along an edge
	for _, c := range []struct {
		asked, radius float64
		arcs          int
	}{{0.25, 0.25, 8}, {1, 1, 6}, {9, 1, 6}} {
		l, r := Rounded(corners, c.asked), c.radius
		got := []float64{l.Length(), l.Area(), l.Reversed().Area(), l.Extent(3 + 4i)}
		want := []float64{12 - (8-2*math.Pi)*r, 8 - (4-math.Pi)*r*r, (4-math.Pi)*r*r - 8, 20 - 2*r}
		if len(l) != c.arcs || !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("radius %v gives %d arcs and %v, want %v", c.asked, len(l), got, want)
		}
	}
}

func TestQueriesAgreeWithBruteForce(t *testing.T) {
	const tolerance = 1e-4
	rng := rand.New(rand.NewPCG(2, 1))
	for side := 1; side <= 5; side++ {
		r := park(rng, side)
		edges := edgesOf(tolerance, r.Loops...)
		for range 300 {
			x := anywhere(rng, 2*float64(side))
			point, normal, got := r.Nearest(x)
			if want := distanceTo(edges, x); !(math.Abs(got-want) <= 2*tolerance) || !(cmplx.Abs(point+plane.Scale(got, normal)-x) <= 1e-9) || !r.Enclosed {
				t.Fatalf("%v is %v from %v along %v, want %v", x, got, point, normal, want)
			}
			least, visits, most := math.Inf(1), 0, 0
			r.Near(x, 0.8, func(p, n complex128, d float64) {
				if least, visits = min(least, d), visits+1; !(cmplx.Abs(p+plane.Scale(d, n)-x) <= 1e-9) {
					t.Fatalf("%v is not %v from %v along %v", x, d, p, n)
				}
			})
			for _, p := range r.tree.pieces {
				if p.distance2(x) <= 0.64 {
					most++
				}
			}
			if visits != most || visits > 0 && !(math.Abs(least-got) <= 1e-12) {
				t.Fatalf("%d arcs near %v, the least at %v; want %d and %v", visits, x, least, most, got)
			}
			y := x + anywhere(rng, 1)
			if want := got < 0 || slices.ContainsFunc(edges, func(e [2]complex128) bool { return crosses(e, x, y) }); r.Blocks(x, y) != want {
				t.Fatalf("from %v to %v is blocked: want %v", x, y, want)
			}
		}
	}
}

func TestBouncesStayInTheFluidAndCanBeRetraced(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	r, bounced, retraced := park(rng, 4), 0, 0
	for x, k := complex(5.5, 0), 0; k < 50_000; k++ {
		by := anywhere(rng, 1.5)
		to, rebound := r.Bounce(x, by)
		if _, _, room := r.Nearest(to); !(room > 0) || !(math.Abs(cmplx.Abs(rebound/by)-1) <= 1e-12) || r.Blocks(x, x+by) == (rebound == by && to == x+by) {
			t.Fatalf("%v + %v ends at %v, %v from a wall, along %v", x, by, to, room, rebound)
		}
		if back, _ := r.Bounce(to, -rebound); rebound != by {
			if bounced++; cmplx.Abs(back-x) < 1e-4 {
				retraced++
			}
		}
		x = to
	}
	// Each reflection from a sharp corner magnifies the rounding, so a rare path is lost.
	if bounced < 10_000 || retraced < bounced*999/1000 {
		t.Errorf("%d of %d bounces were retraced", retraced, bounced)
	}
}

func TestBouncesFollowTheMirrorImages(t *testing.T) {
	slit := NewRegion([]Loop{Rounded(rectangle(-100, 100+1i), 0.1)})
	if to, rebound := slit.Bounce(0.25i, 7+1001i); !(cmplx.Abs(to-(7+0.75i)) <= 1e-6) || !(cmplx.Abs(rebound-(7-1001i)) <= 1e-9) {
		t.Errorf("1001 reflections end at %v along %v", to, rebound)
	}
	// A step along a hollow wall glides round it, and one at a joint of two arcs does not slip through.
	dish := NewRegion([]Loop{Circle(0, 2, true)})
	for _, c := range [][3]complex128{{2, 0.1i, cmplx.Rect(2, 0.05)}, {0, 3, 1}, {0, 9i, 1i}, {2, 1, 1}} {
		if to, _ := dish.Bounce(c[0], c[1]); !(cmplx.Abs(to-c[2]) <= 1e-6) || !(cmplx.Abs(to) < 2) {
			t.Errorf("%v + %v ends at %v, want %v", c[0], c[1], to, c[2])
		}
	}
}

func TestNothingPassesAThinShell(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	r := NewRegion([]Loop{Rounded(rectangle(-1-1i, 1+1i), 0.1), Rounded(rectangle(-1.000001-1.000001i, 1.000001+1.000001i), 0.1).Reversed()})
	for x, k := complex128(0), 0; k < 20_000; k++ {
		by := anywhere(rng, 5)
		if k%2 == 0 { // straight at a joint
			by = 2 * (r.Loops[0][k/2%8].From - x)
		}
		if x, _ = r.Bounce(x, by); !(max(math.Abs(real(x)), math.Abs(imag(x))) < 1) || r.Enclosed {
			t.Fatalf("step %d ends at %v", k, x)
		}
	}
}

func TestOpenFluid(t *testing.T) {
	for _, r := range []*Region{NewRegion(nil), {}} {
		r.Near(1, math.Inf(1), func(_, _ complex128, _ float64) { t.Error("a wall is near") })
		to, rebound := r.Bounce(1, 2i)
		if _, _, room := r.Nearest(1); !math.IsInf(room, 1) || to != 1+2i || rebound != 2i || r.Blocks(0, 9) || r.Enclosed || !r.Reaches([]complex128{0}, 1, 1, []complex128{50})[0] {
			t.Errorf("room %v, and a step to %v along %v", room, to, rebound)
		}
	}
}

func TestMeetingsAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	met := 0
	for range 300 {
		loops := []Loop{star(rng, 0, 2), star(rng, anywhere(rng, 2), 1)}
		first := edgesOf(1e-3, loops[0])
		want := slices.ContainsFunc(edgesOf(1e-3, loops[1]), func(a [2]complex128) bool {
			return slices.ContainsFunc(first, func(b [2]complex128) bool { return crosses(a, b[0], b[1]) })
		})
		m, got := Meet(loops, 1e-6)
		if got != want || got && !(math.Abs(distanceTo(first, m.At)) <= 2e-3) || !got && (Containers(loops)[1] == 0) != (distanceTo(first, loops[1][0].From) > 0) {
			t.Fatalf("%v, %v; want %v", m, got, want)
		}
		if got {
			met++
		}
	}
	for apart, want := range map[float64]bool{0: true, 9e-5: true, 11e-5: false} {
		if _, got := Meet([]Loop{Circle(0, 1, false), Circle(cmplx.Rect(3+apart, 0.4), 2, false)}, 1e-4); got != want || met < 50 || met > 250 {
			t.Errorf("circles %v apart meet: %v; %d stars met", apart, got, met)
		}
	}
}

func TestADiscPassesOnlyANeckThatIsWideEnough(t *testing.T) {
	for half, passes := range map[float64]bool{1.001: true, 0.93: false} {
		upper := []complex128{9 + 4i, 1 + 4i, complex(1, half), complex(-1, half), -1 + 4i, -9 + 4i}
		var corners []complex128
		for _, turn := range []complex128{cmplx.Rect(1, 0.3), -cmplx.Rect(1, 0.3)} {
			for _, p := range upper {
				corners = append(corners, p*turn)
			}
		}
		got := NewRegion([]Loop{Rounded(corners, 0.1)}).Reaches([]complex128{-5}, 1, 1.5, []complex128{-7 - 2i, 6 + 2i})
		if !got[0] || got[1] != passes {
			t.Errorf("a neck of half-width %v: %v", half, got)
		}
	}
}

func BenchmarkNearest(b *testing.B) {
	rng := rand.New(rand.NewPCG(6, 1))
	r, points := park(rng, 30), make([]complex128, 1024)
	for k := range points {
		points[k] = anywhere(rng, 30)
	}
	for k := 0; b.Loop(); k++ {
		r.Nearest(points[k%len(points)])
	}
	b.ReportMetric(float64(len(r.tree.pieces)), "arcs")
}

func BenchmarkNewRegion(b *testing.B) {
	loops := park(rand.New(rand.NewPCG(6, 1)), 30).Loops
	for b.Loop() {
		NewRegion(loops)
	}
}
