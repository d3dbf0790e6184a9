package rigid

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/boundary"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

type Placement = boundary.Placement

var (
	standard = layer.Accuracy{Stretch: 1, Tolerance: 1e-7}
	draft    = layer.Accuracy{Stretch: 2, Tolerance: 1e-4}
	paper    = stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}
)

func box(x, y float64) curve.Loop {
	return curve.Rounded([]complex128{complex(-x, -y), complex(x, -y), complex(x, y), complex(-x, y)}, 0.1)
}

func dish(radius float64) curve.Loop { return curve.Circle(0, radius, true) }

func among(s stroke.Stroke, accuracy layer.Accuracy, loops []curve.Loop, starts ...Placement) *Strokers {
	return New(NewShapes(s, 1, accuracy), layer.NewWalls(curve.NewRegion(loops), accuracy), 0.05, 32, starts)
}

func swim(s *Strokers, cycles int, after func()) error {
	for range cycles {
		for _, step := range s.Steps() {
			if err := s.Take(step); err != nil {
				return err
			}
			after()
		}
	}
	return nil
}

func placed(x, y, degrees float64) Placement {
	return Placement{Centre: complex(x, y), Heading: degrees * math.Pi / 180}
}

// The references are the model's, from a separate boundary-integral code at two resolutions.
func TestPathsMatchTheReferences(t *testing.T) {
	origin := []Placement{{}}
	for name, c := range map[string]struct {
		loops        []curve.Loop
		cycles       int
		starts, ends []Placement
	}{
		"open":            {nil, 1, origin, []Placement{placed(0.262842, 0, 0)}},
		"dish 4":          {[]curve.Loop{dish(4)}, 1, origin, []Placement{placed(0.285134, 0, 0)}},
		"dish 6":          {[]curve.Loop{dish(6)}, 6, origin, []Placement{placed(1.607522, 0, 0)}},
		"dish 5":          {[]curve.Loop{dish(5)}, 3, []Placement{placed(2, 1, 60)}, []Placement{placed(2.295750, 1.782990, 75.5460)}},
		"channel 3":       {[]curve.Loop{box(25, 3)}, 1, origin, []Placement{placed(0.269304, 0, 0)}},
		"channel 2":       {[]curve.Loop{box(25, 2)}, 1, origin, []Placement{placed(0.318817, 0, 0)}},
		"channel 3 askew": {[]curve.Loop{box(25, 3)}, 3, []Placement{placed(0, 0.8, 10)}, []Placement{placed(0.847838, 0.752560, -14.5193)}},
		"pillar":          {[]curve.Loop{dish(8), curve.Circle(3+2i, 1, false)}, 3, origin, []Placement{placed(0.748603, -0.108972, -9.4527)}},
		"two cells":       {nil, 3, []Placement{{}, placed(1, 4, 0)}, []Placement{placed(0.786518, 0.027858, -7.3471), placed(1.770691, 4.121193, 7.3705)}},
	} {
		for _, accuracy := range []layer.Accuracy{standard, draft} {
			s := among(paper, accuracy, c.loops, c.starts...)
			if err := swim(s, c.cycles, func() {}); err != nil {
				t.Fatal(name, err)
			}
			for k, want := range c.ends {
				got := s.poses[world.End][k]
				miss, turn := cmplx.Abs(got.centre-want.Centre), math.Abs(got.angle-want.Heading)*180/math.Pi
				if t.Logf("%s, stretch %v: %.1e radii and %.1e°", name, accuracy.Stretch, miss, turn); !(miss < 1e-3 && turn < 0.05) {
					t.Errorf("%s: cell %d ends at %v", name, k, got)
				}
			}
		}
	}
}

// dragErrors are those of Jeffrey and Onishi's circle over a plane: along, across and turning. The
// plane is the floor of a box so large that its other sides add less than 10⁻⁷.
func dragErrors(t *testing.T, accuracy layer.Accuracy, gap float64) (errs [3]float64) {
	const size = 3e4
	floor := complex(0, -size)
	s := among(stroke.Stroke{PolarizationTime: 0.1}, accuracy, []curve.Loop{curve.Rounded([]complex128{-size, size, size - 2*floor, -size - 2*floor}, 1e3)},
		Placement{Centre: complex(0.13, 1+gap), Heading: 0.3})
	s.walls.Coarsening = func(x complex128) float64 { return max(1, cmplx.Abs(x)/(2*accuracy.Longest(gap))) }
	if s.Field(world.End); !s.moments[world.End].solved {
		t.Fatal("the flow was not solved")
	}
	xi := math.Acosh(1 + gap)
	drags := [3]float64{4 * math.Pi / xi, 4 * math.Pi / (xi - math.Tanh(xi)), 4 * math.Pi / math.Tanh(xi)}
	for k, load := range [3]pose{{centre: 1}, {centre: 1i}, {angle: 1}} {
		levers := []lever{{0, load}}
		x, err := s.solver.answerTo([][]lever{levers}, []float64{1})
		if err != nil {
			t.Fatal(err)
		}
		errs[k] = math.Abs(s.solver.openingBy(x, levers)*drags[k] - 1)
	}
	return errs
}

func TestDragsAreExactDownToTheGap(t *testing.T) {
	for _, gap := range []float64{0.05, 0.08, 0.17, 0.5, 2} {
		errs := dragErrors(t, standard, gap)
		if t.Logf("gap %v: %.1e", gap, errs); !(slices.Max(errs[:]) < 1e-6) {
			t.Errorf("gap %v: errors %v", gap, errs)
		}
	}
}

func TestDragConvergesAtHighOrder(t *testing.T) {
	coarse, fine := dragErrors(t, layer.Accuracy{Stretch: 4, Tolerance: 1e-8}, 0.05), dragErrors(t, layer.Accuracy{Stretch: 2, Tolerance: 1e-8}, 0.05)
	if order := math.Log2(coarse[1] / fine[1]); !(order > 5) {
		t.Errorf("errors %v and %v, order %.1f", coarse, fine, order)
	}
}

func TestTheOpenFlowIsExactUpToTheMembrane(t *testing.T) {
	three := stroke.Stroke{PolarizationTime: 0.1, Modes: []stroke.Mode{{Cos: []float64{0.15}}, {Sin: []float64{-0.15}}, {Cos: []float64{-0.1}}}}
	for _, given := range []stroke.Stroke{paper, three, {Amplitude: 0.5, PolarizationTime: 0.2}} {
		s, swimmer, tick, worst := among(given, standard, nil, placed(0, 0, 40)), exact.NewSwimmer(given, 40*math.Pi/180), 0, 0.0
		err := swim(s, 1, func() {
			swimmer.Advance(tick, swimmer.Ticks()[tick], nil)
			for _, rho := range []float64{1.001, 1.03, 1.3, 8} {
				at, u := swimmer.At(cmplx.Rect(rho, float64(tick))), []complex128{0}
				x := at.X + s.moments[world.End].poses[0].centre - swimmer.Centre() // from where the flow was solved
				s.Field(world.End).Velocities([]complex128{x}, u)
				spin, strain := s.Field(world.End).Gradient(x)
				wantSpin, wantStrain := swimmer.Gradient(at)
				if worst = max(worst, cmplx.Abs(u[0]-swimmer.Velocity(at))); !(rho <= 1.1) && !(math.Abs(spin-wantSpin)+cmplx.Abs(strain-wantStrain) < 1e-2) {
					t.Errorf("%+v at %v: gradient %v, %v; want %v, %v", given, at, spin, strain, wantSpin, wantStrain)
				}
			}
			tick++
		})
		miss := cmplx.Abs(s.poses[world.End][0].centre - swimmer.Centre())
		if t.Logf("velocity %.1e, path %.1e", worst, miss); err != nil || !(worst < 5e-3 && miss < 1e-4) {
			t.Errorf("%+v: velocity off by %v and the path by %v; %v", given, worst, miss, err)
		}
	}
}

func TestAHeadOnCellKeepsItsGapAndAWedgedOneIsStuck(t *testing.T) {
	s, nearest := among(paper, draft, []curve.Loop{dish(3)}, placed(1.2, 0, 0)), math.Inf(1)
	err := swim(s, 12, func() { nearest = min(nearest, s.solver.survey.WallGap) })
	if t.Log(nearest, s.poses[world.End]); err != nil || !(nearest > 0.0495 && nearest < 0.06) {
		t.Errorf("the gap fell to %v; %v", nearest, err)
	}
	s = among(paper, draft, []curve.Loop{dish(1.2)}, Placement{})
	if err := swim(s, 1, func() {}); !errors.Is(err, world.ErrStuck) {
		t.Errorf("in a dish narrower than the stroke: %v", err)
	}
}

// Cells are packed at random among pillars, and turn at random, so that they meet everything often.
func TestCrowdedCellsKeepTheirGaps(t *testing.T) {
	touches := 0
	for seed := range uint64(3) {
		rng := rand.New(rand.NewPCG(seed, 0))
		loops, starts := []curve.Loop{box(4.2, 3.4)}, []Placement{}
		for k, spot := range []complex128{-2.5 - 1.5i, -1.5i, 2.5 - 1.5i, -2.5 + 1.5i, 1.5i, 2.5 + 1.5i} {
			if spot += cmplx.Rect(0.15, 7*rng.Float64()); (k+int(seed))%2 == 0 || k == 4 {
				starts = append(starts, Placement{Centre: spot, Heading: 7 * rng.Float64()})
			} else {
				loops = append(loops, curve.Circle(spot, 0.2+0.8*rng.Float64(), false))
			}
		}
		s, steps := among(paper, draft, loops, starts...), 0
		err := swim(s, 2, func() {
			var outlines [][]complex128
			for _, c := range s.cells {
				outline := make([]complex128, 200)
				c.Membrane(world.End, 0, outline)
				nearest := math.Inf(1)
				for _, x := range outline {
					_, _, room := s.walls.Nearest(x)
					nearest = min(nearest, room)
					for _, y := range slices.Concat(outlines...) {
						nearest = min(nearest, math.Sqrt(plane.Abs2(x-y)))
					}
				}
				if outlines = append(outlines, outline); nearest < 0.06 {
					touches++
				}
				if !(nearest > 0.045) {
					t.Fatalf("seed %d, step %d: a gap of %v", seed, steps, nearest)
				}
			}
			if steps++; steps%len(s.Steps()) == 0 {
				for _, c := range s.cells {
					c.Head(7 * rng.Float64())
				}
			}
		})
		if t.Logf("seed %d: %d steps; %v", seed, steps, err); err != nil && !errors.Is(err, world.ErrStuck) {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	if touches < 5 {
		t.Errorf("only %d touches", touches)
	}
}

func BenchmarkHunt(b *testing.B) {
	for _, c := range []struct {
		name     string
		accuracy layer.Accuracy
		radius   float64
		start    Placement
	}{{"middle", draft, 6, Placement{}}, {"wall", draft, 12, placed(10.7, 0, 10)}, {"wall-standard", standard, 12, placed(10.7, 0, 10)}} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if err := swim(among(paper, c.accuracy, []curve.Loop{dish(c.radius)}, c.start), 6, func() {}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestACellHeadsBetweenItsSitesWithoutSpinning(t *testing.T) {
	s := among(paper, draft, nil, placed(0, 0, 30))
	c, before, after := s.cells[0], make([]complex128, 32), make([]complex128, 32)
	for _, turn := range []struct {
		degrees float64
		front   int
	}{{35, 0}, {-100, 20}, {29, 0}} {
		from, direction := c.Centre(world.End), turn.degrees*math.Pi/180
		c.Membrane(world.End, 0, before)
		c.Head(direction)
		if err := swim(s, 1, func() {}); err != nil {
			t.Fatal(err)
		}
		travel := c.Centre(world.End) - from
		c.Membrane(world.End, 0, after)
		if !(cmplx.Abs(travel-cmplx.Rect(0.262842, direction)) < 1e-4 && cmplx.Abs(after[3]-before[3]-travel) < 1e-6) || c.Front() != turn.front {
			t.Errorf("toward %v°: the cell moves by %v and a site by %v, with site %d in front", turn.degrees, travel, after[3]-before[3], c.Front())
		}
	}
}
