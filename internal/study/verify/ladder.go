package verify

import (
	"fmt"
	"strconv"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// rung is one resolution.
type rung struct {
	name     string
	numerics scenario.Numerics
}

func (r rung) apply(s scenario.Scenario) scenario.Scenario {
	s.Numerics = r.numerics
	return s
}

// ladder is the resolutions at which a scenario can be run, each twice as fine as the one before.
type ladder struct {
	key   string
	rungs []rung
	own   int // the scenario's
}

func ladderOf(s scenario.Scenario) (ladder, error) {
	if err := engine.Check(s); err != nil {
		return ladder{}, err
	}
	var l ladder
	var refusal error
	add := func(r rung) {
		if r.numerics == s.Numerics {
			l.own = len(l.rungs)
		}
		if err := engine.Check(r.apply(s)); err != nil {
			refusal = err
		} else {
			l.rungs = append(l.rungs, r)
		}
	}
	if n := s.Numerics; n.Spacing > 0 {
		l.key = "numerics.spacing"
		for _, factor := range []float64{2, 1, 0.5, 0.25} {
			n.Spacing = factor * s.Numerics.Spacing
			add(rung{strconv.FormatFloat(n.Spacing, 'g', -1, 64), n})
		}
	} else {
		l.key = "numerics.quality"
		for _, n.Quality = range []scenario.Quality{scenario.QualityDraft, scenario.QualityStandard, scenario.QualityFine, scenario.QualityFinest} {
			add(rung{string(n.Quality), n})
		}
	}
	if len(l.rungs) < 2 {
		return l, fmt.Errorf("there is no other %s to compare with: %w", l.key, refusal)
	}
	return l, nil
}

// needed is how many rungs are always run: three for an order, and one beyond the scenario's own.
func (l ladder) needed() int { return min(len(l.rungs), max(3, l.own+2)) }

// growth is how many times as much rung k costs as the one before.
func (l ladder) growth(s scenario.Scenario, k int) float64 {
	if scenario.SolverOf(s) == scenario.SolverVoronoi {
		return scenario.MeshCost(l.rungs[k].apply(s)).SecondsPerCycle / scenario.MeshCost(l.rungs[k-1].apply(s)).SecondsPerCycle
	}
	return 8 // two directions, and time
}
