package amoeba_test

import (
	"math"
	"testing"

	"github.com/amoeba/amoeba"
)

func parse(t *testing.T, settings ...string) amoeba.Scenario {
	t.Helper()
	sc, err := amoeba.ParseScenario("", nil, settings...)
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func start(t *testing.T, sc amoeba.Scenario) *amoeba.Simulation {
	t.Helper()
	sim, err := amoeba.New(sc)
	if err != nil {
		t.Fatal(err)
	}
	return sim
}

func finish(t *testing.T, sc amoeba.Scenario, observers ...amoeba.Observer) *amoeba.Simulation {
	t.Helper()
	sim := start(t, sc)
	if _, err := sim.Run(t.Context(), observers...); err != nil {
		t.Fatalf("%v, at time %v of\n%s", err, sim.Time(), sc.TOML())
	}
	return sim
}

func run(t *testing.T, sc amoeba.Scenario) amoeba.Result {
	t.Helper()
	return finish(t, sc).Result()
}

func distance(a, b amoeba.Point) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("takes seconds")
	}
}
