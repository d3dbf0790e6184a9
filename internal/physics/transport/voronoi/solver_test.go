package voronoi

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/transport/lattice"
	"github.com/amoeba/amoeba/internal/physics/world"
)

func testSpec(amplitude, halfWidth float64) lattice.Spec {
	return lattice.Spec{
		Stroke:    stroke.Stroke{Amplitude: amplitude, PolarizationTime: 0.1},
		Diffusion: 1, Sites: 16, Spacing: 0.5, HalfWidth: halfWidth,
	}
}

func start(spec lattice.Spec, heading float64) *Solver {
	swimmer := exact.NewSwimmer(spec.Stroke, heading)
	if spec.AsPrinted {
		swimmer.UseSeries()
	}
	return NewSolver(spec, swimmer)
}

// swim goes straight on with receptors that bind nothing, and calls after at the end of each tick.
func swim(s *Solver, cycles int, after func()) {
	for range cycles {
		s.swimmer.Turn(cmplx.Phase(s.swimmer.Axis()), nil)
		s.Turn(0)
		for k, tick := range s.swimmer.Ticks() {
			s.swimmer.Advance(k, tick, nil)
			s.Advance(k, transport.Inert{})
			after()
		}
	}
}

func (s *Solver) fillUniformly() {
	for v, area := range s.area {
		if area > 0 {
			s.folate[v] = 1
		}
	}
}

// cellInTank is the area of the membrane's polygon within the tank, by Green's theorem: the integral
// of clamp(x) d clamp(y) along it.
func (s *Solver) cellInTank() (area float64) {
	clamp := func(x float64) float64 { return min(s.halfWidth, max(-s.halfWidth, x)) }
	const parts = 200
	for k, v := range s.membrane {
		a, b := s.mesh.Points()[v], s.mesh.Points()[s.membrane[(k+1)%len(s.membrane)]]
		at := func(part float64) complex128 { return a + (b-a)*complex(part/parts, 0) }
		for part := range parts {
			p := float64(part)
			area += clamp(real(at(p+0.5))) * (clamp(imag(at(p+1))) - clamp(imag(at(p))))
		}
	}
	return area
}

// The cell swims right out of the tank, through a wall or a corner.
func TestTilesCoverTheTankLessTheCell(t *testing.T) {
	for _, c := range []struct{ amplitude, heading float64 }{{0.3, 0}, {0.45, math.Pi / 4}, {0.55589, 2}} {
		s := start(testSpec(c.amplitude, 3), c.heading)
		s.fillUniformly()
		folate := s.Dissolved()
		swim(s, 20, func() {
			var total float64
			for _, area := range s.area {
				total += area
			}
			tolerance := 1e-11
			if max(math.Abs(real(s.centre)), math.Abs(imag(s.centre)))+s.extent > 3 {
				tolerance = 1e-5 // of the quadrature
			}
			if want := 36 - s.cellInTank(); !(math.Abs(total-want) < tolerance) {
				t.Fatalf("%v: the tiles cover %v, want %v, with the cell at %v", c, total, want, s.centre)
			}
			if !(math.Abs(s.Dissolved()/folate-1) < 1e-12) {
				t.Fatalf("%v: %v of folate became %v", c, folate, s.Dissolved())
			}
		})
		if !(s.cellInTank() <= 1e-5) {
			t.Errorf("%v: the cell is still in the tank, at %v", c, s.centre)
		}
	}
}

func TestTileAreasMatchNearestNodeCounts(t *testing.T) {
	s := start(testSpec(0.5, 2), 0.3)
	ticks, rng := 0, rand.New(rand.NewPCG(1, 1))
	swim(s, 1, func() {
		if ticks++; ticks%11 != 0 {
			return
		}
		const samples = 100_000
		counts := make([]float64, len(s.area))
		for range samples {
			if p := complex(4*rng.Float64()-2, 4*rng.Float64()-2); !exact.Inside(s.swimmer.Locate(p)) {
				counts[s.nearestWithFluid(p)]++
			}
		}
		for v, count := range counts {
			// The membrane's chords cut up to 0.02 from a tile.
			if want := s.area[v] / 16 * samples; !(math.Abs(count-want) <= 4*math.Sqrt(want)+0.02/16*samples) {
				t.Errorf("tile %d has area %v, but %v by sampling", v, s.area[v], count*16/samples)
			}
		}
	})
}

// On any whole Voronoi tile the two-point Laplacian is exact for x, y and x² + y².
func TestLaplacianIsExactOnWholeTiles(t *testing.T) {
	s := start(testSpec(0.3, 5), 1)
	checked := 0
	swim(s, 3, func() {
		points := s.mesh.Points()
		linear, quadratic := make([]complex128, len(points)), make([]float64, len(points))
		for _, l := range s.links {
			d := points[l.b] - points[l.a]
			linear[l.a] += plane.Scale(l.conductance, d)
			linear[l.b] -= plane.Scale(l.conductance, d)
			quadratic[l.a] += l.conductance * plane.Abs2(d)
			quadratic[l.b] += l.conductance * plane.Abs2(d)
		}
		for v, p := range points {
			if s.roles[v] != fluid || cmplx.Abs(p) > 4 {
				continue
			}
			if checked++; !(cmplx.Abs(linear[v]) <= 1e-7) || !(math.Abs(quadratic[v]/s.area[v]-4) <= 1e-7) {
				t.Fatalf("at %v: Δx + iΔy = %v, Δr² = %v", p, linear[v], quadratic[v]/s.area[v])
			}
		}
	})
	if checked < 5000 {
		t.Errorf("only %d tiles were checked", checked)
	}
}

// A puff beside a wall spreads like itself and its mirror image.
func TestPuffReflectsFromTheWall(t *testing.T) {
	spec := testSpec(0, 8)
	spec.Spacing, spec.Diffusion = 0.25, 0.5
	s := start(spec, 0)
	const source, image = 6.9 + 0.3i, 9.1 + 0.3i
	s.Secrete(s.swimmer.Locate(source), 1, world.Span{})
	swim(s, 2, func() {})
	spread := 4 * spec.Diffusion * (2 - 0.025) // released over the first tick
	field := s.Field()
	for k, p := range field.Points {
		want := (math.Exp(-plane.Abs2(p-source)/spread) + math.Exp(-plane.Abs2(p-image)/spread)) / (math.Pi * spread)
		if !(math.Abs(field.Folate[k]-want) <= 0.01/(math.Pi*spread)) {
			t.Fatalf("f(%v) = %v, want %v", p, field.Folate[k], want)
		}
	}
}

func TestMeshStaysEven(t *testing.T) {
	s := start(testSpec(0.4, 6), 0.2)
	first := len(s.Field().Points)
	swim(s, 10, func() {
		for v, p := range s.mesh.Points() {
			if s.roles[v] == fluid && (exact.Inside(s.swimmer.Locate(p)) || !s.inTank(p)) || !(s.area[v] <= 4*s.pitch*s.pitch) {
				t.Fatalf("node at %v has area %v, with the cell at %v", p, s.area[v], s.centre)
			}
		}
	})
	if last := len(s.Field().Points); !(math.Abs(float64(last)/float64(first)-1) <= 0.05) {
		t.Errorf("%d nodes became %d", first, last)
	}
}

func TestAsPrintedKeepsAUniformField(t *testing.T) {
	spec := testSpec(0.3, 4)
	spec.AsPrinted = true
	s := start(spec, 0)
	s.fillUniformly()
	swim(s, 3, func() {
		for _, f := range s.Field().Folate {
			if !(math.Abs(f-1) <= 1e-12) {
				t.Fatalf("f = %v", f)
			}
		}
	})
}

func TestMeanOfThreeTakesTheNearest(t *testing.T) {
	s := start(testSpec(0.3, 4), 0)
	swim(s, 1, func() {})
	rng := rand.New(rand.NewPCG(2, 2))
	for v := range s.folate {
		s.folate[v] = rng.Float64()
	}
	for range 200 {
		p := complex(6*rng.Float64()-3, 6*rng.Float64()-3)
		got := s.meanOfThree(p, s.nearest(p))
		var want float64
		var nearest [3]int32
		for k := range nearest {
			nearest[k] = s.nearestWithFluid(p)
			want += s.folate[nearest[k]] / 3
			s.area[nearest[k]] *= -1
		}
		for _, v := range nearest {
			s.area[v] *= -1
		}
		if !(math.Abs(got-want) <= 1e-14) {
			t.Fatalf("at %v: %v, want %v", p, got, want)
		}
	}
}
