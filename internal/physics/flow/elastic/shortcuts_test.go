package elastic

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// The forces are rough and do not add up to zero, so that every mode counts.
func TestAMirrorAnswersAsTheWallsDo(t *testing.T) {
	for name, loops := range map[string][]curve.Loop{
		"dish":    {curve.Circle(-1-1i, 7, true)},
		"pillars": {curve.Circle(5+1i, 1, false), curve.Circle(-2-5i, 1.5, false)},
	} {
		for _, refinement := range []int{1, 2} {
			s := swimmers(usual(), refinement, 0.2+0.1i, loops...)
			swim(t, s, 12)
			f, c, size := &s.fluid, s.cells[0], 0.0
			s.exert(s.states[world.End])
			for k := range c.membrane.Forces {
				c.membrane.Forces[k] = 0.3 - 0.2i + cmplx.Rect(1, float64(k*k))
				size += cmplx.Abs(c.membrane.Forces[k]) * c.membrane.Step()
			}
			f.solve(s.cells, nil)
			f.all.Place(f.points)
			f.all.Load(f.forces)
			var fields [2]layer.Field
			flow := func(field *layer.Field) []complex128 {
				at, u := []complex128{2.5, -2 + 3i, -3i}, make([]complex128, 3)
				field.Velocities(at, u)
				return slices.Concat(u, f.velocities)
			}
			if !f.reflect(c, &fields[0]) {
				t.Fatalf("%s at refinement %d has no mirror", name, refinement)
			}
			f.contour.Flow(f.velocities)
			got := flow(&fields[0])
			clear(f.velocities)
			f.addWalls(s.cells, &fields[1])
			for k, want := range flow(&fields[1]) {
				if miss := cmplx.Abs(got[k]-want) / size; !(miss < f.tolerance) {
					t.Fatalf("%s at refinement %d: velocity %d is off by %.1e", name, refinement, k, miss)
				}
			}
		}
	}
}

func TestACellNearAWallHasNoMirror(t *testing.T) {
	s := swimmers(usual(), 1, 4.8, curve.Circle(0, 6, true))
	if s.afresh(); s.fluid.reflect(s.cells[0], nil) {
		t.Error("the series was trusted where it diverges")
	}
}

func TestKeptMirrorsChangeNoBit(t *testing.T) {
	kept, fresh := swimmers(usual(), 1, 0.2, curve.Circle(0, 6, true)), swimmers(usual(), 1, 0.2, curve.Circle(0, 6, true))
	for range 3 * stepsPerCycle {
		fresh.fluid.mirrors = nil
		swim(t, kept, 1)
		swim(t, fresh, 1)
	}
	if len(kept.fluid.mirrors) < 2 || !slices.Equal(kept.states[world.End], fresh.states[world.End]) {
		t.Errorf("with %d mirrors it ends at %v, and afresh at %v", len(kept.fluid.mirrors), kept.cells[0].centres, fresh.cells[0].centres)
	}
}

func TestPanelsFollowTheSeries(t *testing.T) {
	s := swimmers(usual(), 1, 1i)
	swim(t, s, 12)
	got, c, angle := &s.afresh().field.Cells, s.cells[0], 2*math.Pi*layer.Order/float64(s.Points)
	var pressure complex128
	var squares float64
	for k, slope := range c.membrane.Slopes {
		pressure, squares = pressure+c.membrane.Forces[k]*cmplx.Conj(slope), squares+plane.Abs2(slope)
	}
	for k, slope := range c.membrane.Slopes {
		c.membrane.Forces[k] -= complex(0, imag(pressure)/squares) * slope
	}
	density := c.series.Fit(c.membrane.Forces)
	var want layer.Panels
	var forces []complex128
	for panel := range s.Points / layer.Order {
		want.Add(angle*float64(panel), angle*float64(panel+1), func(alpha float64) (point, slope complex128) {
			force, _ := density.At(alpha)
			forces = append(forces, plane.Scale(angle/2*layer.Weight(len(forces)), force))
			return c.membrane.Shape.At(alpha)
		})
	}
	near := func(a, b complex128) bool { return cmplx.Abs(a-b) < 1e-11 }
	if !slices.EqualFunc(slices.Concat(got.Points, got.Slopes, got.Forces), slices.Concat(want.Points, want.Slopes, forces), near) {
		t.Errorf("the nodes are %v, want %v", got.Points, want.Points)
	}
}

// The neck of a dumbbell is moved past every place in a group of points.
func TestEveryPairInANeckIsParted(t *testing.T) {
	s := swimmers(usual(), 2, 0)
	c, n := s.cells[0], s.Points
	for shift := range n / 2 {
		points := c.in(s.states[world.End]).Points()
		for k := range points {
			sin, cos := math.Sincos(2 * math.Pi * (float64(k+shift) + 0.2) / float64(n))
			points[k] = complex(1.5*cos, sin*(0.03+cos*cos))
		}
		c.measure(s.states[world.End])
		clear(c.membrane.Forces)
		s.repelFromItself(c)
		for i, x := range points {
			pressed := false
			for j := i + n/6; j <= i+n-n/6; j++ {
				pressed = pressed || cmplx.Abs(x-points[j%n]) < 1.2*c.membrane.Step()
			}
			if pressed != (c.membrane.Forces[i] != 0) {
				t.Fatalf("shift %d: point %d has the force %v", shift, i, c.membrane.Forces[i])
			}
		}
		if slices.Equal(c.membrane.Forces, make([]complex128, n)) {
			t.Fatal("the neck is too wide")
		}
	}
}
