package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"slices"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

func benchmarkHunts(ctx context.Context, _ workspace, out io.Writer) error {
	return compareHunts(ctx, out, reference.HuntSamples(), 100,
		scenario.Numerics{Solver: scenario.SolverConformal, Quality: scenario.QualityStandard},
		scenario.Numerics{Solver: scenario.SolverConformal, Quality: scenario.QualityFine})
}

// benchmarkMeshHunts keeps to a few settings, as each hunt on the mesh takes seconds.
func benchmarkMeshHunts(ctx context.Context, _ workspace, out io.Writer) error {
	samples := slices.DeleteFunc(reference.HuntSamples(), func(h reference.Hunts) bool {
		return !slices.Contains([]string{"defaults", "with", "D = 0.2, δ = 0.1"}, h.Name)
	})
	return compareHunts(ctx, out, samples, 40,
		scenario.Numerics{Solver: scenario.SolverConformal, Quality: scenario.QualityStandard},
		scenario.Numerics{Solver: scenario.SolverVoronoi, Quality: scenario.QualityDraft})
}

func compareHunts(ctx context.Context, out io.Writer, samples []reference.Hunts, runs int, columns ...scenario.Numerics) error {
	header := row{"Setting", "Reference"}
	for _, numerics := range columns {
		header = append(header, fmt.Sprintf("`%s`, `%s`", numerics.Solver, numerics.Quality))
	}
	var rows []row
	for _, sample := range samples {
		cells := row{sample.Name, describeHunts(sample)}
		for _, numerics := range columns {
			sample.Scenario.Numerics = numerics
			ours, err := sampleHunts(ctx, sample.Scenario, runs)
			if err != nil {
				return err
			}
			cells = append(cells, describeHunts(ours))
			log.Print(cells)
		}
		rows = append(rows, cells)
	}
	printTable(out, header, rows...)
	return nil
}

// sampleHunts runs seeds 1 … runs.
func sampleHunts(ctx context.Context, s scenario.Scenario, runs int) (reference.Hunts, error) {
	var cache amoeba.Cache
	var times []float64
	for s.Seed = 1; s.Seed <= int64(runs); s.Seed++ {
		sim, err := cache.New(s)
		if err != nil {
			return reference.Hunts{}, err
		}
		result, err := sim.Run(ctx)
		if err != nil {
			return reference.Hunts{}, err
		}
		if result.Outcome == amoeba.Caught {
			times = append(times, result.Time)
		}
	}
	sample := reference.Hunts{Caught: len(times), Runs: runs}
	if n := len(times); n > 0 {
		slices.Sort(times)
		sample.Quartiles = []float64{times[n/4], times[n/2], times[3*n/4]}
	}
	return sample, nil
}

func describeHunts(h reference.Hunts) string {
	text := fmt.Sprintf("%d of %d", h.Caught, h.Runs)
	if q := h.Quartiles; q != nil {
		text += fmt.Sprintf("; %.0f, %.0f, %.0f", q[0], q[1], q[2])
	}
	return text
}
