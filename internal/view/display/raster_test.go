package display

import (
	"math"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

func TestALinearFieldIsExactAndOnlyTheCellIsBlank(t *testing.T) {
	for _, solver := range []string{"conformal", "voronoi"} {
		sc, err := scenario.Parse("", nil, "numerics.solver="+solver, "numerics.quality=draft", "arena.half_width=11")
		if err != nil {
			t.Fatal(err)
		}
		sim, err := engine.New(sc)
		if err != nil {
			t.Fatal(err)
		}
		field := sim.Field()
		for k, p := range field.Points {
			field.Folate[k] = 2*p[0] + p[1]
		}
		for k, got := range (Raster{plane.Point{-3, -2}, plane.Point{5, 4}, 80, 60}).Sample(field, field.Folate) {
			x, y := -2.95+float64(k%80)/10, 3.95-float64(k/80)/10
			if r := math.Hypot(x, y); !(r >= 0.98) && !math.IsNaN(got) || !(r <= 1) && !(math.Abs(got-2*x-y) < 1e-9) {
				t.Fatalf("%s: %v at (%v, %v)", solver, got, x, y)
			}
		}
	}
}
