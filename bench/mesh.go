package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math/cmplx"
	"time"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/delaunay"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/world"
)

func benchmarkMesh(ctx context.Context, w workspace, out io.Writer) error {
	var rows []row
	var perNode []time.Duration
	for _, halfWidth := range []float64{12.5, 25, 39.5} {
		nodes, step, err := meshStepTime(halfWidth)
		if err != nil {
			return err
		}
		perNode = append(perNode, step/time.Duration(nodes))
		rows = append(rows, row{fmt.Sprint(halfWidth), fmt.Sprint(nodes), duration(step), fmt.Sprint(perNode[len(perNode)-1])})
	}
	printTable(out, row{"`arena.half_width`", "Nodes", "Step", "Step per node"}, rows...)

	flips, rebuilds := upkeepTimes()
	binary, err := w.buildAmoeba(ctx, "")
	if err != nil {
		return err
	}
	log.Print("a recorded hunt of 300 cycles")
	s := scenario.Default()
	s.Numerics.Solver, s.Bacteria.Count = scenario.SolverVoronoi, 12
	folder, err := w.newFolder()
	if err != nil {
		return err
	}
	h, err := runAmoeba(ctx, w, binary, s, 1, "--out", folder)
	if err != nil {
		return err
	}
	printTargets(out,
		limitTarget("Step per node at ten times the nodes, over that at one", float64(perNode[2])/float64(perNode[0]), 1.25),
		speedTarget("Upkeep by flips, against rebuilding", rebuilds, flips, 3),
		memoryTarget("Peak memory of a recorded hunt", h.peakBytes, 200),
		limitTarget(fmt.Sprintf("Its `budget_error` after %g cycles", h.Time), h.BudgetError, 1e-9))
	return nil
}

func benchmarkMeshErrors(ctx context.Context, _ workspace, out io.Writer) error {
	var rows []row
	for _, c := range reference.Cases() {
		if c.Scenario.Signal.Diffusion > 1 {
			continue // Its folate fills the tank, so the unbounded reference does not apply.
		}
		for _, name := range []string{c.Name, c.Name + ", as printed"} {
			cells := row{name}
			for _, quality := range qualities() {
				c.Scenario.Numerics = scenario.Numerics{Solver: scenario.SolverVoronoi, Quality: quality, AsPrinted: name != c.Name}
				r, err := amoeba.Run(ctx, c.Scenario)
				if err != nil {
					return err
				}
				cell := percent(c.Error(r.Bound))
				if name != c.Name {
					cell += " (" + percent(r.BudgetError) + ")"
				}
				cells = append(cells, cell)
			}
			rows = append(rows, cells)
		}
	}
	printTable(out, row{"Case", "`draft`", "`standard`", "`fine`"}, rows...)
	return nil
}

// meshStepTime is the mean time of a step over three cycles at the default quality.
func meshStepTime(halfWidth float64) (nodes int, step time.Duration, err error) {
	s := scenario.Default()
	s.Numerics.Solver, s.Arena.HalfWidth, s.Cycles = scenario.SolverVoronoi, halfWidth, 3
	sim, err := amoeba.New(s)
	if err != nil {
		return 0, 0, err
	}
	steps, start := 0, time.Now()
	for ; !sim.Done(); steps++ {
		sim.Step()
	}
	step = time.Since(start) / time.Duration(steps)
	return len(sim.Field().Points), step, nil
}

// upkeepTimes triangulates the default lattice in both ways, after each step of three strokes.
func upkeepTimes() (flips, rebuilds time.Duration) {
	swimmer := exact.NewSwimmer(scenario.StrokeOf(scenario.Default()), 0.4)
	var tracers []world.Place
	points := []complex128{delaunay.Corners - 1: 0} // the corners come first
	for k := range 200 * 200 {
		if p := complex(float64(k%200)-99.5, float64(k/200)-99.5) / 4; cmplx.Abs(p) > 1.3 {
			tracers, points = append(tracers, swimmer.Locate(p)), append(points, p)
		}
	}
	mesh := delaunay.Build(points[delaunay.Corners:])
	steps := 3 * len(swimmer.Ticks())
	for step := range steps {
		tick := step % len(swimmer.Ticks())
		swimmer.Advance(tick, swimmer.Ticks()[tick], tracers)
		for k, t := range tracers {
			points[delaunay.Corners+k] = t.X
		}
		start := time.Now()
		mesh.Move(points)
		moved := time.Now()
		delaunay.Build(points[delaunay.Corners:])
		flips, rebuilds = flips+moved.Sub(start), rebuilds+time.Since(moved)
	}
	return flips / time.Duration(steps), rebuilds / time.Duration(steps)
}
