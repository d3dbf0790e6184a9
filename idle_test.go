package amoeba_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// numbersOf is a result without its budget errors, which rounding alone can change.
func numbersOf(r amoeba.Result) []float64 {
	numbers := slices.Concat([]float64{r.Time, float64(r.Caught), r.MeanPCI}, r.Cell[:], r.Bound[:], r.Probes)
	for _, b := range r.Bacteria {
		numbers = append(numbers, b[:]...)
	}
	for _, c := range r.Cells {
		numbers = append(numbers, c.Position[:]...)
	}
	if r.ChemotacticIndex != nil {
		numbers = append(numbers, *r.ChemotacticIndex)
	}
	return numbers
}

// In each scenario with something missing, a sweep over a key is warned of exactly when its groups agree.
func TestAVariedKeyActsOrIsWarnedOf(t *testing.T) {
	skipIfShort(t)
	const pipette = "signal.sources=[{position=[0,3]}]"
	// These act only on an event or at some values, which no look at the scenario can rule out.
	mayAgree := []string{"cycles", "cell.modes", "cell.reach", "arena.half_width", "arena.edge", "receptors.threshold"}
	// When idle, these still shift the steps or the random draws, or when a source counts as reached.
	mayDiffer := []string{"cell.polarization_time", "bacteria.chemotaxis", "bacteria.memory", "bacteria.rheotaxis_reads", "cell.reach"}
	changedByLiving := []string{"seed", "cell.steering", "receptors.threshold", "membrane.noise_time", "membrane.sensitivity"}
	var cache engine.Cache
	for _, missing := range [][]string{
		{"bacteria.count=0"}, {"bacteria.count=0", pipette}, {"signal.secretion=0"}, {"receptors.binding=0"},
		{"cell.amplitude=0"}, {"bacteria.jump=0"}, {"bacteria.jump_interval=3"}, {"bacteria.rheotaxis=with", "bacteria.jump_interval=0.37"},
		{tumbling, "bacteria.speed=0"}, {tumbling, "bacteria.chemotaxis=away", "bacteria.gain=0"},
		{"cell.steering=fixed", "receptors.noise=0", "bacteria.jump=0"}, {"cell.steering=fixed", "cell.amplitude=0", "bacteria.count=0"},
		{livingCell, "cycles=1", "bacteria.count=0"}, {livingCell, "cycles=1", "bacteria.count=0", "membrane.noise=0"},
		{livingCell, "cycles=1", "membrane.sensitivity=0"},
	} {
		results := map[string][]float64{}
		numbers := func(sc amoeba.Scenario) []float64 {
			if name := string(sc.TOML()); results[name] == nil {
				sim, err := cache.New(sc, engine.Rules{})
				if err != nil {
					t.Fatal(err)
				}
				result, err := sim.Run(t.Context())
				if results[name] = numbersOf(result); err != nil {
					t.Fatal(err)
				}
			}
			return results[string(sc.TOML())]
		}
		for key, c := range keyCases() {
			ofMembrane, living := slices.Contains(c.needs, livingCell), missing[0] == livingCell
			if ofMembrane && !living || living && !slices.Contains(changedByLiving, key) || key == "cell.model" && len(missing) > 1 {
				continue // A living hunt is slow.
			}
			sc, err := amoeba.ParseScenario("base", []byte(keyBase), slices.Concat(c.needs, c.shownBy, missing)...)
			if err != nil || strings.HasPrefix(key, "numerics.") { // They share its condition, and are slow.
				continue
			}
			other, err := scenario.With(sc, key+"="+c.value)
			if err != nil || scenario.Differences(sc, other) == nil {
				continue
			}
			idle := func(s amoeba.Scenario) bool {
				p := scenario.Plan{Scenario: s, Vary: []scenario.Axis{{Key: key, Values: []string{scenario.ParameterAt(key).Value(s)}}}}
				return slices.ContainsFunc(p.IdleKeys(), func(w string) bool { return strings.HasPrefix(w, key+" has no effect") })
			}
			warned := idle(other) && (scenario.ParameterAt(key).Value(sc) == "" || idle(sc))
			agree := slices.EqualFunc(numbers(sc), numbers(other), func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a)+1e-14 })
			if agree && !warned && !slices.Contains(mayAgree, key) || warned && !agree && !slices.Contains(mayDiffer, key) {
				t.Errorf("%s=%s with %v: the results agree: %v; warned: %v", key, c.value, missing, agree, warned)
			}
		}
	}
}

func TestARunWarnsOfAnIdleKey(t *testing.T) {
	const none, far = "bacteria.count=0", "signal.sources=[{position=[30,0]}]"
	for _, c := range [][]string{
		{"receptors.threshold", "receptors.threshold=0.5", "cell.steering=fixed"},
		{"receptors.threshold", "receptors.threshold=0.5", none},
		{"bacteria.rheotaxis_cutoff", "bacteria.rheotaxis_cutoff=9"},
		{"bacteria.rheotaxis", "bacteria.rheotaxis=with", "bacteria.jump=0"},
		{"bacteria.jump_interval", "bacteria.jump_interval=1", "bacteria.jump=0"},
		{"signal.secretion", "signal.secretion=2", none},
		{"cell.reach", "cell.reach=1", none},
		{"arena.edge", "arena.edge=reflect", none},
		{"arena.half_width", "arena.half_width=40", none},
		{"signal.sources[1]", "signal.sources=[{position=[3,0]}, {position=[0,3], on=300}]"},
		{"walls.dish", "walls.dish=4", none, "cell.amplitude=0"},
		{"membrane.tension", livingCell, "membrane.tension=5", "membrane.push=0", "membrane.pull=0"},
		{"membrane.push", livingCell, "membrane.push=5", "membrane.noise=0", "membrane.bias=0"},
		{"membrane.bias", livingCell, "membrane.bias=1", none, "membrane.polarity=0", "membrane.alignment=0"},
		{"", livingCell, "membrane.bias=1", none, "membrane.polarity=0"},
		{"", "arena.half_width=40", none, far, "bacteria.jump=0"},
	} {
		var keys []string
		for _, warning := range start(t, parse(t, append(c[1:], draft)...)).Warnings() {
			if key, _, idle := strings.Cut(warning, " has no effect while "); idle && key != "numerics.quality" {
				keys = append(keys, key)
			}
		}
		if strings.Join(keys, " ") != c[0] {
			t.Errorf("%v warns of %q", c[1:], keys)
		}
	}
}
