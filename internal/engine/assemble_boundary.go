package engine

import (
	"errors"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/living"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/boundary"
	"github.com/amoeba/amoeba/internal/physics/flow/elastic"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/flow/rigid"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/transport/grid"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// boundedFluid is any number of cells among any walls, with a boundary-integral flow.
func (c *Cache) boundedFluid(sc scenario.Scenario) fluid {
	accuracy, region := accuracyOf(sc.Numerics.Quality), scenario.WallsOf(sc)
	walls := c.walls.get(resolving[[]curve.Loop]{region.Loops, accuracy}, func() *layer.Walls { return layer.NewWalls(region, accuracy) })
	swimmers, alive := c.swimmers(sc, walls)
	flow := boundary.New(swimmers, walls.Region, sc.Numerics.Quality == scenario.QualityDraft)
	f := fluid{flow: flow, bodies: flow.Bodies(), living: alive, walls: region, grasp: withinReach(sc.Cell.Reach)}
	if sc.Bacteria.Dipole != 0 {
		f.stirring = &stirring{flow: stirredFlow{flow, layer.NewStirring(walls, sc.Bacteria.Size)}}
	} else if sc.Numerics.Quality != scenario.QualityDraft {
		flow.MostShear = 0.4 / fineness(sc)
	}
	var first *grid.Solver // the folate's, at whose points the others are saved
	f.solver = func(given solute) (transport.Solver, error) {
		spec := grid.Spec{
			Diffusion: given.diffusion, Decay: given.decay, Emission: given.emission,
			Sites: sc.Receptors.Sites, Refinement: scenario.Refinement(sc.Numerics.Quality),
			Walls: region.Loops, Enclosed: region.Enclosed, Background: given.background, Readings: stepEnds(sc, flow.Steps()),
		}
		for _, probe := range given.probes {
			spec.Probes = append(spec.Probes, plane.Complex(probe))
		}
		for _, source := range sc.Signal.Sources {
			spec.Pipettes = append(spec.Pipettes, plane.Complex(source.Position))
		}
		solver, err := grid.NewSolver(spec, flow)
		if first == nil {
			first = solver
		} else {
			first.Alongside(solver)
		}
		return solver, err
	}
	return f
}

// stirredFlow is a flow with the bacteria's dipoles in it.
type stirredFlow struct {
	*boundary.Flow
	dipoles *layer.Stirring
}

func (f stirredFlow) stir(points, strengths []complex128) { f.Stir(f.dipoles, points, strengths) }

// tooLong reports whether a flow has asked for a shorter step.
func tooLong(err error) bool { return errors.Is(err, boundary.ErrTooLong) }

func accuracyOf(q scenario.Quality) layer.Accuracy {
	switch q {
	case scenario.QualityDraft:
		return layer.Accuracy{Stretch: 2, Tolerance: 1e-4}
	case scenario.QualityStandard:
		return layer.Accuracy{Stretch: 1, Tolerance: 1e-7}
	case scenario.QualityFine:
		return layer.Accuracy{Stretch: 0.7, Tolerance: 1e-8}
	}
	return layer.Accuracy{Stretch: 0.5, Tolerance: 1e-8}
}

// cutStroke is a stroke with each of its ticks in parts.
type cutStroke struct {
	Stroke stroke.Stroke
	Parts  int
}

func (c *Cache) swimmers(sc scenario.Scenario, walls *layer.Walls) (boundary.Swimmers, []world.Living) {
	var starts []boundary.Placement
	for _, p := range scenario.CellsOf(sc) {
		starts = append(starts, boundary.Placement{Centre: plane.Complex(p.Position), Heading: radians(p.Heading)})
	}
	if sc.Cell.Model == scenario.ModelLiving {
		spec := elastic.Spec{Model: modelOf(sc), Gap: sc.Walls.Gap, Sites: sc.Receptors.Sites, Seed: sc.Seed, Parts: PartsPerStep(sc)}
		swimmers := elastic.New(spec.Resolved(scenario.Refinement(sc.Numerics.Quality)), walls, starts)
		return swimmers, swimmers.Living()
	}
	given := cutStroke{scenario.StrokeOf(sc), PartsPerStep(sc)}
	shapes := c.shapes.get(resolving[cutStroke]{given, walls.Accuracy}, func() *rigid.Shapes { return rigid.NewShapes(given.Stroke, given.Parts, walls.Accuracy) })
	strokers := rigid.New(shapes, walls, sc.Walls.Gap, sc.Receptors.Sites, starts)
	if sc.Numerics.Quality != scenario.QualityDraft {
		strokers.Tolerance = 2.5e-4 / (fineness(sc) * fineness(sc))
	}
	return strokers, nil
}

func modelOf(sc scenario.Scenario) living.Model {
	m := sc.Membrane
	return living.Model{
		Tension: m.Tension, Stiffness: m.Stiffness, Bending: m.Bending, Push: m.Push, Pull: m.Pull,
		Firing: m.Firing, Recovery: m.Recovery, Spread: m.Spread, Threshold: m.Threshold, Noise: m.Noise, NoiseTime: m.NoiseTime,
		Bias: m.Bias, Alignment: m.Alignment, Memory: m.Memory, Polarity: m.Polarity, Cue: plane.Complex(m.Cue),
		Sensitivity: m.Sensitivity, Floor: sc.Receptors.Threshold,
	}
}
