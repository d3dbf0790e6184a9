package reproduce

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
)

// A gallery makes the report's pictures. Its first error sticks, and ends its work.
type gallery struct {
	Evidence
	ctx context.Context
	dir string
	err error
}

// example records a group's first replicate, so that no example is picked for how it turned out.
func (g *gallery) example(group Group, settings ...string) *record.Recording {
	results := g.Evidence[group.Study()]
	sc, err := results.Scenario(group.Index(results.Plan), 0)
	if err == nil {
		sc, err = scenario.With(sc, settings...)
	}
	g.fail(err)
	return g.record(strings.Join(slices.Concat(group, settings), "-"), sc)
}

// meshExample is one cycle of a scenario in the paper's own scheme.
func (g *gallery) meshExample(sc scenario.Scenario) *record.Recording {
	mesh := scenario.Default()
	mesh.Cycles, mesh.Cell.Amplitude, mesh.Cell.PolarizationTime = 1, sc.Cell.Amplitude, sc.Cell.PolarizationTime
	mesh.Cell.Modes = sc.Cell.Modes
	mesh.Numerics.Solver, mesh.Numerics.Quality = scenario.SolverVoronoi, scenario.QualityDraft
	return g.record("mesh", mesh)
}

// record is nil after an error.
func (g *gallery) record(name string, sc scenario.Scenario) *record.Recording {
	if g.err != nil {
		return nil
	}
	dir := filepath.Join(g.dir, runDir, name)
	run, err := record.Open(record.Request{Dir: dir, Mode: record.Resume, Scenario: &sc})
	if err == nil {
		_, err = run.Complete(g.ctx)
		err = errors.Join(err, run.Close())
	}
	if g.fail(err); err != nil {
		return nil
	}
	recording, err := record.Load(dir)
	if g.fail(err); err != nil {
		return nil
	}
	return recording
}

func (g *gallery) fail(err error) {
	if g.err == nil {
		g.err = err
	}
}
