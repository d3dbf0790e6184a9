package verify

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// frozenHunt is a hunt in which nothing that moves depends on a chemical, so that it takes the same
// course at every resolution. A living cell is the exception: it goes on sensing, without noise.
type frozenHunt struct {
	scenario scenario.Scenario
	rules    engine.Rules
	cycles   int      // that it lasts, at most
	frozen   []string // what was done to it, in words
	watch    Watcher
}

func freeze(ctx context.Context, s scenario.Scenario, watch Watcher) (frozenHunt, error) {
	h := frozenHunt{scenario: s, cycles: s.Cycles, frozen: []string{}, watch: watch}
	usual, b := scenario.Default(), &h.scenario.Bacteria
	if b.Chemotaxis != scenario.ChemotaxisNone {
		u := usual.Bacteria
		b.Chemotaxis, b.Senses, b.Gain, b.Dissociation, b.Memory = u.Chemotaxis, u.Senses, u.Gain, u.Dissociation, u.Memory
		h.frozen = append(h.frozen, "The bacteria's chemotaxis is off.")
	}
	h.scenario.Scent = usual.Scent // Nothing senses it now.
	if b.Motility != scenario.MotilityJump || b.Jump > 0 || b.Region != nil {
		if len(s.Starts())+len(b.Arrivals) > 0 {
			h.frozen = append(h.frozen, fmt.Sprintf("The bacteria make the same random draws, those of seed %d.", s.Seed))
		}
	}
	repeats, takes := "The cell repeats the headings that it chose", "The cell takes"
	if len(scenario.CellsOf(s)) > 1 {
		repeats, takes = "Each cell repeats the headings that it chose", "Each cell takes"
	}
	switch {
	case isLiving(s):
		h.quietMembrane()
	case s.Cell.Steering == scenario.SteerByReceptors:
		if err := h.recordHeadings(ctx); err != nil {
			return h, err
		}
		h.frozen = append(h.frozen, fmt.Sprintf("%s in one hunt with seed %d.", repeats, s.Seed))
	case s.Cell.Steering == scenario.SteerRandom:
		h.frozen = append(h.frozen, fmt.Sprintf("%s the same random headings, those of seed %d.", takes, s.Seed))
	}
	if s.Receptors.Noise > 0 {
		h.scenario.Receptors.Noise = 0
		h.frozen = append(h.frozen, "The receptors' noise is off while R is compared.")
	}
	return h, nil
}

// recordHeadings lets the cells hunt by themselves, and makes a steering rule of what they did. It
// keeps the sites that they headed for, since walls and neighbours turn a heading at once.
func (h *frozenHunt) recordHeadings(ctx context.Context) error {
	var starts []engine.Point
	var sites [][]int // by stroke and cell
	sim, err := h.run(ctx, "the hunt itself", h.scenario, 0, func(sim *engine.Simulation) error {
		if starts == nil {
			for _, cell := range sim.Cells(nil) {
				starts = append(starts, cell.State().Position)
			}
		} else if sim.Time() > float64(len(sites)) || sim.Done() && sim.AtRest() { // A stroke may stick at its start.
			var chosen []int
			for _, cell := range sim.Cells(nil) {
				chosen = append(chosen, cell.State().Site)
			}
			sites = append(sites, chosen)
		}
		return nil
	})
	if err != nil {
		return err
	}
	h.cycles = max(1, int(math.Ceil(sim.Time())))
	h.rules.Steering = func(cell engine.CellSenses) float64 {
		if cell.Time == 0 {
			cell.Memory[0] = float64(slices.Index(starts, cell.Position))
		}
		if stroke := int(cell.Time); stroke < len(sites) {
			return cell.Angles[sites[stroke][int(cell.Memory[0])]]
		}
		return cell.Heading
	}
	return nil
}

// replay runs the hunt at one resolution, and reads R between strokes and at the end.
func (h *frozenHunt) replay(ctx context.Context, r rung, forecast time.Duration) (trace, error) {
	var t trace
	began := time.Now()
	sim, err := h.run(ctx, r.name, r.apply(h.scenario), forecast, func(sim *engine.Simulation) error {
		isNew := t.samples == nil || sim.Time() > t.samples[len(t.samples)-1].time
		if isNew && (sim.AtRest() || sim.Done()) {
			for _, cell := range sim.Result().Cells {
				t.samples = append(t.samples, sample{sim.Time(), sim.AtRest(), cell.Bound, cell.Position})
			}
		}
		return nil
	})
	if err != nil {
		return t, err
	}
	if t.events, t.took = sim.Events(), time.Since(began); sim.Result().Outcome == engine.Stuck {
		t.stuck = new(sim.Time())
	}
	return t, nil
}

func (h *frozenHunt) run(ctx context.Context, name string, s scenario.Scenario, forecast time.Duration, read engine.ObserverFunc) (*engine.Simulation, error) {
	observers := []engine.Observer{read}
	if h.watch != nil {
		observer, done := h.watch(name, h.cycles, forecast)
		defer done()
		observers = append(observers, observer)
	}
	sim, err := new(engine.Cache).New(s, h.rules)
	if err == nil {
		_, err = sim.Run(ctx, observers...)
	}
	return sim, err
}
