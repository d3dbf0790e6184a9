package amoeba_test

import (
	"math"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine/reference"
)

const threeModes = "cell.modes=[{cos=[0.15]}, {sin=[-0.15]}, {cos=[-0.1]}]"

// A third mode of zero sends the paper's stroke through the general code.
func TestThePapersStrokeAsModesGivesTheSameHunt(t *testing.T) {
	sc := parse(t, draft, "cycles=4", "bacteria.distance=2.5", "bacteria.rheotaxis=with", "bacteria.jump_interval=0.07")
	want := run(t, sc)
	sc.Cell.Modes = []amoeba.Mode{{Cos: []float64{0.3}}, {Sin: []float64{-0.3}}, {}}
	got := run(t, sc)
	if miss := distance(got.Cell, want.Cell) + distance(got.Bacteria[0], want.Bacteria[0]) + (reference.Case{Bound: want.Bound}).Error(got.Bound); !(miss < 1e-9) {
		t.Errorf("%+v, want %+v", got, want)
	}
}

func TestTheSolversAgreeOnACustomStroke(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	sc := parse(t, threeModes, "cycles=5", "cell.steering=fixed", "receptors.noise=0", "bacteria.jump=0", "arena.half_width=9", "bacteria.positions=[[2,2]]")
	conformal := finish(t, sc, amoeba.ObserverFunc(checkInvariants)).Result()
	sc.Numerics.Solver = "voronoi"
	voronoi := run(t, sc)
	if err := (reference.Case{Bound: conformal.Bound}).Error(voronoi.Bound); !(err < 0.02) || !(math.Abs(conformal.Cell[0]/5-0.1611997651) <= 1e-9) || !(voronoi.BudgetError < 1e-9) {
		t.Errorf("%+v and %+v", conformal, voronoi)
	}
}
