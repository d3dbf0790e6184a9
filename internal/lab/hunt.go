package lab

import (
	"errors"
	"math"

	"github.com/amoeba/amoeba"
)

// A hunt is one simulation on show.
type hunt struct {
	*amoeba.Simulation
	origin amoeba.Scenario // before any drop
	folate logScale
}

func newHunt(sc amoeba.Scenario) (*hunt, error) {
	sim, err := amoeba.New(sc)
	if err != nil {
		return nil, err
	}
	return &hunt{Simulation: sim, origin: sc}, nil
}

func (h *hunt) start() *Start {
	return &Start{
		Form: formOf(h.origin), Warnings: append([]string{}, h.Warnings()...),
		Cycles: h.origin.Cycles, HalfWidth: h.origin.Arena.HalfWidth,
	}
}

func (h *hunt) drop(at amoeba.Point) error {
	next := h.Scenario()
	if max(math.Abs(at[0]), math.Abs(at[1])) > next.Arena.HalfWidth {
		return errors.New("that point is outside the arena")
	}
	next.Bacteria.Arrivals = append(next.Bacteria.Arrivals, amoeba.Arrival{})
	if err := checkLimits(next); err != nil {
		return err
	}
	return h.Drop(at)
}
