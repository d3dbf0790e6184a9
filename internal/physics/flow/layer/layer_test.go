package layer

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/curve"
)

// inDish is the flow of smooth forces on a unit circle, at some gap from the wall of a dish.
func inDish(t *testing.T, middle complex128, radius, gap float64) (*Field, *Echo) {
	t.Helper()
	const panels, tolerance = 4, 1e-10
	wall, err := NewWalls(curve.NewRegion([]curve.Loop{curve.Circle(middle, radius, true)}), Accuracy{Stretch: 2, Tolerance: tolerance}).For(gap)
	if err != nil {
		t.Fatal(err)
	}
	cell, centre := new(Panels), middle+complex(radius-1-gap, 0)
	for k := range panels {
		cell.Add(2*math.Pi*float64(k)/panels, 2*math.Pi*float64(k+1)/panels, func(angle float64) (point, slope complex128) {
			return centre + cmplx.Rect(1, angle), 1i * cmplx.Rect(1, angle)
		})
	}
	forces := make([]complex128, len(cell.Points))
	for k, x := range cell.Points {
		forces[k] = complex(Weight(k), 0) * (0.3 + cmplx.Conj(x-centre))
	}
	f, e := new(Field), new(Echo)
	f.Cells.Place(cell, tolerance)
	e.Place(f, wall, tolerance)
	f.Cells.Load(forces)
	e.Sound()
	return f, e
}

func checkClose(t *testing.T, what string, got, want []complex128, tolerance float64) {
	t.Helper()
	for k := range want {
		if !(cmplx.Abs(got[k]-want[k]) <= tolerance) {
			t.Fatalf("%s: %v at point %d, want %v", what, got[k], k, want[k])
		}
	}
}

func TestTheTracerAgreesWithTheField(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var tracer Tracer
	for _, radius := range []float64{3, 30, 100} { // The last is too wide for single precision.
		f, _ := inDish(t, 1e4+2e4i, radius, 0.5)
		var at []complex128
		for _, x := range slices.Concat(f.Cells.Points, f.Walls.Points[:41]) {
			for _, distance := range []float64{1e-3, 0.03, 1} {
				at = append(at, x+cmplx.Rect(distance, 2*math.Pi*rng.Float64()))
			}
		}
		got, want := make([]complex128, len(at)), make([]complex128, len(at))
		tracer.Velocities(f, at, got)
		f.Velocities(at, want)
		checkClose(t, "traced", got, want, 1e-4)
	}
}

func TestAKeptKernelGivesThePlainSums(t *testing.T) {
	f, e := inDish(t, 0, 6, 2)
	if e.plain.kernel.Rows == 0 {
		t.Fatal("the kernel was not kept")
	}
	for _, way := range []struct {
		add      func([]complex128)
		from, to *Sheet
	}{{e.plain.addAtWalls, &f.Cells, &f.Walls}, {e.plain.addAtCells, &f.Walls, &f.Cells}} {
		got, want := slices.Clone(way.to.Points), slices.Clone(way.to.Points)
		way.add(got)
		way.from.AddPlain(way.to.Points, want)
		checkClose(t, "coupled", got, want, 1e-13)
	}
}

func TestAReplayedEchoIsTheSoundedOne(t *testing.T) {
	f, e := inDish(t, 0, 6, 2)
	record, want := make([]complex128, e.Size()), append(slices.Clone(f.Walls.Forces), f.Uniform)
	e.Record(record)
	f.Cells.Load(make([]complex128, len(f.Cells.Points)))
	e.Sound()
	e.Replay(record)
	checkClose(t, "replayed", append(f.Walls.Forces, f.Uniform), want, 0)
}

func TestShortCutsMissNoNearPanel(t *testing.T) {
	for _, gap := range []float64{0.05, 0.5, 1, 3} {
		f, _ := inDish(t, 0, 5, gap)
		for _, way := range [][2]*Sheet{{&f.Cells, &f.Walls}, {&f.Walls, &f.Cells}} {
			p, points := way[0].Panels, way[1].Points
			var got Closeness
			got.AddAll(p, points)
			want := 0
			for _, x := range points {
				for panel, length := range p.lengths {
					if within(p.nodes(panel), x, p.closeness()*length) {
						want++
					}
				}
			}
			if len(got.pairs) != want {
				t.Errorf("gap %g: %d near pairs, want %d", gap, len(got.pairs), want)
			}
		}
	}
}

func TestWallsRefuseTooManyPanels(t *testing.T) {
	walls := NewWalls(curve.NewRegion([]curve.Loop{curve.Circle(0, 600, true)}), Accuracy{Stretch: 1, Tolerance: 1e-7})
	if err := NewStirring(walls, 0.01).Place([]complex128{599.99}, []complex128{1}); !errors.Is(err, ErrTooSharp) {
		t.Errorf("got %v", err)
	}
}
