package amoeba_test

import (
	"io/fs"
	"os"
	"slices"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

func TestExampleScenariosRun(t *testing.T) {
	skipIfShort(t)
	examples := os.DirFS("examples")
	names, err := fs.Glob(examples, "*.toml")
	if err != nil || len(names) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, name := range names {
		data, err := fs.ReadFile(examples, name)
		if err != nil {
			t.Fatal(err)
		}
		study, err := amoeba.ParseStudy(name, data)
		if err != nil {
			t.Fatal(err)
		}
		if warnings := start(t, study.Scenario).Warnings(); len(warnings) > 0 && len(study.Vary) == 0 {
			t.Errorf("%s warns: %q", name, warnings)
		}
		if scenario.SolverOf(study.Scenario) == scenario.SolverGrid {
			study.Scenario.Cycles = 2 // a whole hunt among walls takes seconds
		}
		r := run(t, study.Scenario)
		if !(r.Time > 0 && r.BudgetError < 1e-9) || name == "flyby.toml" && !(reference.FlyBy().Error(r.Bound) < 0.01) {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

// The neck of squeeze.toml is at x = 0. It is chance whether a stroking cell then sticks or turns back.
func TestOnlyALivingCellSqueezesThroughTheNeck(t *testing.T) {
	testenv.RequireTime(t)
	data, err := os.ReadFile("examples/squeeze.toml")
	if err != nil {
		t.Fatal(err)
	}
	for model, passes := range map[string]bool{"living": true, "stroke": false} {
		sc, err := amoeba.ParseScenario("squeeze.toml", data, "cell.model="+model)
		if err != nil {
			t.Fatal(err)
		}
		var entered, through bool
		observers := []amoeba.Observer{amoeba.ObserverFunc(func(sim *amoeba.Simulation) error {
			outline := sim.Cells(nil)[0].Outline(128)
			entered = entered || slices.ContainsFunc(outline, func(p amoeba.Point) bool { return p[0] > 0 })
			through = through || !slices.ContainsFunc(outline, func(p amoeba.Point) bool { return p[0] < 0 })
			return nil
		})}
		if passes {
			observers = append(observers, amoeba.ObserverFunc(checkMembranes))
		} else {
			sc.Cell.Steering = "fixed" // straight at the neck
		}
		if r := finish(t, sc, observers...).Result(); !entered || through != passes || passes && r.Outcome == amoeba.Stuck {
			t.Errorf("%s: into the neck is %v and through it %v, with %+v", model, entered, through, r)
		}
	}
}
