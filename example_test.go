package amoeba_test

import (
	"context"
	"fmt"
	"log"

	"github.com/amoeba/amoeba"
)

func ExampleRun() {
	sc := amoeba.DefaultScenario()
	sc.Bacteria.Rheotaxis = "against"
	result, err := amoeba.Run(context.Background(), sc)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Outcome)
	// Output: caught
}

func ExampleObserver() {
	sc := amoeba.DefaultScenario()
	sc.Cycles = 3
	sc.Cell.Steering = "fixed"
	eachStroke := amoeba.ObserverFunc(func(s *amoeba.Simulation) error {
		if s.AtRest() {
			fmt.Printf("t = %g: x = %.4f\n", s.Time(), s.Cell().Position[0])
		}
		return nil
	})
	if _, err := amoeba.Run(context.Background(), sc, eachStroke); err != nil {
		log.Fatal(err)
	}
	// Output:
	// t = 0: x = 0.0000
	// t = 1: x = 0.2628
	// t = 2: x = 0.5257
	// t = 3: x = 0.7885
}

func ExampleSimulation_Step() {
	sc, err := amoeba.ParseScenario("example", []byte(`cell.steering = "fixed"`))
	if err != nil {
		log.Fatal(err)
	}
	sim, err := amoeba.New(sc)
	if err != nil {
		log.Fatal(err)
	}
	sim.Step()
	fmt.Printf("t = %g: u = %.6f\n", sim.Time(), sim.Velocity(amoeba.Point{2, 1}))
	// Output: t = 0.05: u = [1.341387 0.470384]
}

func ExampleRunStudy() {
	sc := amoeba.DefaultScenario()
	sc.Cycles, sc.Bacteria.Distance = 40, 5
	sc.Numerics.Quality = "draft"
	study := amoeba.Study{
		Scenario:   sc,
		Vary:       []amoeba.Axis{{Key: "cell.steering", Values: []string{"receptors", "random"}}},
		Replicates: 20,
	}
	groups, err := amoeba.RunStudy(context.Background(), study, 0)
	if err != nil {
		log.Fatal(err)
	}
	guided, blind := amoeba.Summarize(groups[0].Results), amoeba.Summarize(groups[1].Results)
	fmt.Println("smell helps:", guided.Caught.Low > blind.Caught.High)
	// Output: smell helps: true
}

func ExampleParseStudy() {
	study, err := amoeba.ParseStudy("grid.toml", []byte("[vary]\nsignal.diffusion = 'log:0.1:10:3'"), "cycles=50")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(study.Vary, study.Replicates, study.Scenario.Cycles)
	// Output: [{signal.diffusion [0.1 1 10]}] 100 50
}
