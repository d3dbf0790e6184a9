package lab

import (
	"errors"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/display"
)

// A hunt is one simulation on show.
type hunt struct {
	*engine.Simulation
	origin        scenario.Scenario // before any drop
	placed        []plane.Point     // the drops made before the first step
	folate, scent logScale
}

func newHunt(sc scenario.Scenario) (*hunt, error) {
	sim, err := engine.New(sc)
	if err != nil {
		return nil, err
	}
	scale := logScale{unit: display.Lab(sc.Scales).Concentration.Size}
	h := &hunt{Simulation: sim, origin: sc, folate: scale, scent: scale}
	h.folate.background, h.folate.halfWidth = sc.Signal.Background > 0, scenario.HalfWidthOf(sc)
	return h, nil
}

func (h *hunt) start() *Start {
	form := formOf(h.origin)
	_, hasScent := h.ScentBudget()
	walls := [][]spot{}
	for _, wall := range h.Walls() {
		walls = append(walls, spotsOf(wall))
	}
	return &Start{
		Walls: walls, Enclosure: h.enclosure(), Geometry: geometryOf(form),
		Form: form, Inactive: form.inactive(), Warnings: h.Warnings(),
		Cycles: h.origin.Cycles, HalfWidth: h.origin.Arena.HalfWidth, Reflects: h.origin.Arena.Edge == scenario.EdgeReflects,
		HasScent: hasScent, Units: display.Lab(h.origin.Scales), TrailCycles: trailCycles(h.origin.Bacteria),
	}
}

func (h *hunt) enclosure() *[2]plane.Point {
	if !scenario.WallsOf(h.origin).Enclosed {
		return nil
	}
	low, high := h.Walls()[0][0], h.Walls()[0][0]
	for _, p := range slices.Concat(h.Walls()...) {
		low, high = plane.Point{min(low[0], p[0]), min(low[1], p[1])}, plane.Point{max(high[0], p[0]), max(high[1], p[1])}
	}
	return &[2]plane.Point{low, high}
}

func (h *hunt) drop(at plane.Point) error {
	if h.Result().Outcome == engine.Stuck {
		return errors.New("a cell is stuck")
	}
	next := h.Scenario()
	fluid := scenario.WallsOf(next)
	if _, _, room := fluid.Nearest(plane.Complex(at)); room <= 0 {
		return errors.New("that point is in a wall")
	}
	if !fluid.Enclosed && max(math.Abs(at[0]), math.Abs(at[1])) > next.Arena.HalfWidth {
		return errors.New("that point is outside the arena")
	}
	next.Bacteria.Arrivals = append(next.Bacteria.Arrivals, scenario.Arrival{})
	if err := checkLimits(next); err != nil {
		return err
	}
	if err := h.Drop(at); err != nil {
		return err
	}
	if h.Time() == 0 {
		h.placed = append(h.placed, at)
	}
	return nil
}
