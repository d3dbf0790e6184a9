package amoeba

import (
	"math"

	"github.com/amoeba/amoeba/internal/bacteria"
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
	swimmer := stokes.NewSwimmer(scenario.StrokeOf(sc), radians(sc.Cell.Heading))
	solver, catches := c.solverOf(sc, swimmer)
	r := sc.Receptors
	kinetics := receptor.Kinetics{Binding: r.Binding, Unbinding: r.Unbinding, Degradation: r.Degradation, Noise: r.Noise}
	starts := sc.Starts()
	s := &Simulation{
		scenario: sc.Clone(),
		flow:     swimmer,
		folate:   solver,
		catches:  catches,
		motility: motilityOf(sc),
		membrane: receptor.NewMembrane(kinetics, r.Sites, solver.MembraneNodes(), sc.Seed),
		steering: steeringOf(sc),
		chance:   random.New(sc.Seed, random.Steering, 0),
		events:   make([]Event, 0, len(starts)),
	}
	for id, start := range starts {
		s.prey.Add(id, swimmer.Locate(toComplex(start)), sc.Seed)
	}
	s.removeCaughtAndEscaped(0)
	s.admitArrivals()
	return s, nil
}

// solverOf also returns the test for capture, which as printed depends on the mesh.
func (c *Cache) solverOf(sc Scenario, swimmer *stokes.Swimmer) (transport.Solver, func(stokes.Tracer) bool) {
	reach := sc.Cell.Reach
	withinReach := func(t stokes.Tracer) bool { return swimmer.Touches(t, reach) }
	switch {
	case sc.Numerics.Solver == scenario.SolverConformal:
		return conformal.NewSolver(c.tables(conformalSpec(sc)), swimmer), withinReach
	case sc.Numerics.AsPrinted:
		swimmer.UseSeries()
		solver := voronoi.NewSolver(scenario.MeshOf(sc), swimmer)
		return solver, solver.InBoundaryTile
	default:
		return voronoi.NewSolver(scenario.MeshOf(sc), swimmer), withinReach
	}
}

func conformalSpec(sc Scenario) conformal.Spec {
	return conformal.Spec{
		Stroke:     scenario.StrokeOf(sc),
		Diffusion:  sc.Signal.Diffusion,
		Sites:      sc.Receptors.Sites,
		Refinement: scenario.Refinement(sc.Numerics.Quality),
		Span:       sc.Arena.HalfWidth,
	}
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

func motilityOf(sc Scenario) bacteria.Motility {
	b := sc.Bacteria
	rules := map[scenario.Rheotaxis]bacteria.Rheotaxis{
		scenario.RheotaxisWith:     bacteria.With,
		scenario.RheotaxisAgainst:  bacteria.Against,
		scenario.RheotaxisMirrored: bacteria.Mirrored,
	}
	return &bacteria.Jumps{
		Length: b.Jump, Interval: b.JumpInterval,
		Rheotaxis: rules[b.Rheotaxis], Cutoff: b.RheotaxisCutoff,
		Bearing: radians(sc.Cell.Heading),
	}
}

func radians(degrees float64) float64 { return math.Mod(degrees, 360) * math.Pi / 180 }

// Warnings says if the hunt will be slow, or lies outside the range in which accuracy has been measured.
func (s *Simulation) Warnings() []string { return scenario.Warnings(s.scenario) }
