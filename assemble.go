package amoeba

import (
	"github.com/amoeba/amoeba/internal/conformal"
	"github.com/amoeba/amoeba/internal/random"
	"github.com/amoeba/amoeba/internal/receptor"
	"github.com/amoeba/amoeba/internal/scenario"
	"github.com/amoeba/amoeba/internal/stokes"
	"github.com/amoeba/amoeba/internal/transport"
	"github.com/amoeba/amoeba/internal/voronoi"
)

// New sets up a hunt at time 0. If the scenario is not valid, the error is a [Faults].
func New(sc Scenario) (*Simulation, error) { return new(Cache).New(sc) }

// New is like the function [New], but shares the solver's tables through the cache.
func (c *Cache) New(sc Scenario) (*Simulation, error) {
	if err := sc.Validate(); err != nil {
		return nil, err
	}
	sc = sc.Clone()
	swimmer := stokes.NewSwimmer(scenario.StrokeOf(sc), scenario.Radians(sc.Cell.Heading))
	if sc.Numerics.AsPrinted {
		swimmer.UseSeries()
	}
	solver := c.solverOf(sc, sc.Signal.Diffusion, swimmer)
	r := sc.Receptors
	kinetics := receptor.Kinetics{Binding: r.Binding, Unbinding: r.Unbinding, Degradation: r.Degradation, Noise: r.Noise}
	starts := sc.Starts()
	s := &Simulation{
		scenario: sc,
		flow:     swimmer,
		folate:   solver,
		scent:    c.scentOf(sc, swimmer),
		world:    worldOf(sc, swimmer, solver),
		aim:      aim{reached: make([]bool, len(sc.Signal.Sources))},
		membrane: receptor.NewMembrane(kinetics, r.Sites, solver.MembraneNodes(), sc.Seed),
		steering: steeringOf(sc),
		chance:   random.New(sc.Seed, random.Steering, 0),
		events:   make([]Event, 0, len(starts)),
	}
	s.motility = scenario.MotilityOf(sc, s.sensed().Sample)
	for id, start := range starts {
		s.prey.Add(id, swimmer.Locate(toComplex(start)), sc.Seed)
	}
	s.removeCaughtAndEscaped(0)
	s.admitArrivals()
	return s, nil
}

// solverOf makes the solver for a chemical. All of a scenario's have the same membrane nodes.
func (c *Cache) solverOf(sc Scenario, diffusion float64, swimmer *stokes.Swimmer) transport.Solver {
	if sc.Numerics.Solver == scenario.SolverVoronoi {
		spec := scenario.MeshOf(sc)
		spec.Diffusion = diffusion
		return voronoi.NewSolver(spec, swimmer)
	}
	return conformal.NewSolver(c.tables(conformal.Spec{
		Stroke:     scenario.StrokeOf(sc),
		Diffusion:  diffusion,
		Sites:      sc.Receptors.Sites,
		Refinement: scenario.Refinement(sc.Numerics.Quality),
		Span:       sc.Arena.HalfWidth,
	}), swimmer)
}

func (c *Cache) scentOf(sc Scenario, swimmer *stokes.Swimmer) *scent {
	if sc.Scent.Secretion == 0 {
		return nil
	}
	walled, halfWidth := sc.Numerics.Solver == scenario.SolverVoronoi, sc.Arena.HalfWidth
	return newScent(c.solverOf(sc, sc.Scent.Diffusion, swimmer), sc.Scent.Secretion, sc.Scent.Decay,
		func(t stokes.Tracer) bool { return !walled || inArena(t, halfWidth) })
}

// sensed is the chemical that the bacteria respond to.
func (s *Simulation) sensed() transport.Solver {
	if s.scent != nil && s.scenario.Bacteria.Senses == scenario.ChemicalScent {
		return s.scent
	}
	return s.folate
}

// worldOf has the test for capture, which as printed depends on the mesh.
func worldOf(sc Scenario, swimmer *stokes.Swimmer, folate transport.Solver) *world {
	if mesh, ok := folate.(*voronoi.Solver); ok && sc.Numerics.AsPrinted {
		return &world{swimmer, 2, mesh.InBoundaryTile}
	}
	reach := sc.Cell.Reach
	return &world{swimmer, reach, func(t stokes.Tracer) bool { return swimmer.Touches(t, reach) }}
}

func steeringOf(sc Scenario) receptor.Steering {
	switch sc.Cell.Steering {
	case scenario.SteerFixed:
		return receptor.KeepHeading
	case scenario.SteerRandom:
		return receptor.Blind
	default:
		return receptor.Highest(sc.Receptors.Threshold)
	}
}

// Warnings says if the hunt will be slow, or lies outside the range in which accuracy has been measured.
func (s *Simulation) Warnings() []string { return scenario.Warnings(s.scenario) }
