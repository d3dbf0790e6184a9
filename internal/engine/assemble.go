package engine

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/bacteria"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/transport/conformal"
	"github.com/amoeba/amoeba/internal/physics/transport/voronoi"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// New sets up a hunt at time 0. If the scenario is not valid, the error is a [scenario.Faults].
func New(sc scenario.Scenario) (*Simulation, error) { return new(Cache).New(sc, Rules{}) }

// New is like the function [New], but takes a user's rules and shares tables through the cache.
func (c *Cache) New(sc scenario.Scenario, rules Rules) (*Simulation, error) {
	if err := cmp.Or(sc.Validate(), rules.check(sc)); err != nil {
		return nil, err
	}
	sc = sc.Clone()
	build := c.openFluid
	if scenario.SolverOf(sc) == scenario.SolverGrid {
		build = c.boundedFluid
	}
	fluid := build(sc)
	s := &Simulation{scenario: sc, flow: fluid.flow, steps: fluid.flow.Steps(), parts: PartsPerStep(sc), ruled: rules.kinds(), cache: c}
	if err := s.addFolateAndCells(fluid, rules); err != nil {
		return nil, err
	}
	if err := s.addScent(fluid); err != nil {
		return nil, err
	}
	s.addDetail(fluid, rules)
	s.addHabitat(fluid.walls)
	s.addBacteria(fluid, rules)
	return s, nil
}

// fluid is a flow with its bodies, and the solvers that go with it.
type fluid struct {
	flow     world.Flow
	bodies   []world.Body
	living   []world.Living // the same bodies, or nil if they stroke
	stirring *stirring      // nil if bacteria do not stir the flow
	walls    *curve.Region
	solver   func(solute) (transport.Solver, error)
	// grasp is for a body, and may depend on the first solver's mesh.
	grasp func(world.Body) grasp
}

// openFluid is one stroking cell with no walls, whose flow is exact.
func (c *Cache) openFluid(sc scenario.Scenario) fluid {
	swimmer := exact.NewSwimmer(scenario.StrokeOf(sc), radians(sc.Cell.Heading))
	swimmer.Start(plane.Complex(sc.Cell.Position))
	open := exact.NewOpen(swimmer, sc.Receptors.Sites)
	f := fluid{flow: open, bodies: []world.Body{open}, walls: scenario.WallsOf(sc), grasp: withinReach(sc.Cell.Reach)}
	if sc.Numerics.Solver == scenario.SolverVoronoi {
		f.useVoronoi(sc, open)
	} else {
		f.useConformal(c, sc, open)
	}
	return f
}

func (f *fluid) useConformal(c *Cache, sc scenario.Scenario, open *exact.Open) {
	f.solver = func(given solute) (transport.Solver, error) {
		spec := conformal.Spec{Stroke: scenario.StrokeOf(sc), Diffusion: given.diffusion, Sites: sc.Receptors.Sites}
		mesh, err := conformal.NewSolver(c.atlases.get(spec, func() *conformal.Atlas { return conformal.NewAtlas(spec) }), open.Swimmer, conformal.Setup{
			Background: given.background, Decay: given.decay, Emission: given.emission, Binding: given.binding, Recovery: given.recovery,
			Quality: scenario.Refinement(sc.Numerics.Quality), Reader: given.reader, Ambient: given.ambient,
		})
		if err != nil {
			return nil, err
		}
		return open.Fit(mesh), nil
	}
}

func (f *fluid) useVoronoi(sc scenario.Scenario, open *exact.Open) {
	var meshes []*voronoi.Solver
	f.solver = func(given solute) (transport.Solver, error) {
		spec := scenario.MeshOf(sc)
		spec.Diffusion, spec.Decay, spec.Emission = given.diffusion, given.decay, given.emission
		mesh := voronoi.NewSolver(spec, open.Swimmer)
		mesh.Fill(given.background.Level)
		meshes = append(meshes, mesh)
		return open.Fit(mesh), nil
	}
	if sc.Numerics.AsPrinted {
		open.UseSeries()
		f.grasp = func(world.Body) grasp { return grasp{2, meshes[0].InBoundaryTile} }
	}
}

func withinReach(reach float64) func(world.Body) grasp {
	return func(body world.Body) grasp {
		return grasp{reach, func(p world.Place) bool { return body.Touches(p, reach) }}
	}
}

func (s *Simulation) addFolateAndCells(f fluid, rules Rules) (err error) {
	sc := s.scenario
	given := solute{
		table: "signal", diffusion: sc.Signal.Diffusion, binding: sc.Receptors.Binding, recovery: sc.Receptors.Unbinding + sc.Receptors.Degradation,
		probes:     sc.Signal.Probes,
		background: transport.Background{Level: sc.Signal.Background, Gradient: plane.Complex(sc.Signal.Gradient)},
	}
	if b := sc.Bacteria; rules.Motility != nil || b.Chemotaxis != scenario.ChemotaxisNone && b.Gain != 0 && b.Senses == scenario.ChemicalFolate {
		given.reader = transport.Bacteria
	}
	if s.folate, err = f.dissolve(given); err != nil {
		return err
	}
	s.chemicals = append(s.chemicals, s.folate)
	starts := scenario.CellsOf(sc)
	for index, body := range f.bodies {
		c := &cell{
			body: body, grasp: f.grasp(body), bearing: starts[index].Heading, aim: newAim(sc),
			receptors: s.newReceptors(index, s.folate.MembraneNodes()), pilot: s.pilotOf(f, index, rules),
		}
		s.cells, s.folate.membranes = append(s.cells, c), append(s.folate.membranes, c.receptors)
	}
	return nil
}

func (s *Simulation) newReceptors(cell, nodes int) *receptor.Membrane {
	r := s.scenario.Receptors
	kinetics := receptor.Kinetics{Binding: r.Binding, Unbinding: r.Unbinding, Degradation: r.Degradation, Noise: r.Noise}
	return receptor.NewMembrane(kinetics, r.Sites, nodes, s.scenario.Seed, cell)
}

func (s *Simulation) pilotOf(f fluid, index int, rules Rules) pilot {
	if f.living != nil {
		return &livingPilot{body: f.living[index], senses: s.scenario.Cell.Steering == scenario.SteerByReceptors}
	}
	p := &strokePilot{chance: random.New(s.scenario.Seed, random.Steering, index)}
	if rules.Steering != nil {
		s.steerBy(rules.Steering, p)
		return p
	}
	steering := receptor.Highest(s.scenario.Receptors.Threshold)
	switch s.scenario.Cell.Steering {
	case scenario.SteerFixed:
		steering = receptor.KeepHeading
	case scenario.SteerRandom:
		steering = receptor.Blind
	}
	p.choose = func(c *cell, _ int) float64 { return float64(steering(c.receptors, c.body.Front(), &p.chance)) }
	return p
}

func (s *Simulation) addScent(f fluid) (err error) {
	given := s.scenario.Scent
	if given.Secretion == 0 {
		return nil
	}
	s.scent, err = f.dissolve(solute{table: "scent", diffusion: given.Diffusion, decay: given.Decay, emission: given.Secretion, reader: transport.Observer})
	s.scent.membranes = slices.Repeat([]transport.Membrane{transport.Inert{}}, len(s.cells))
	s.chemicals = append(s.chemicals, s.scent)
	return err
}

func (s *Simulation) addHabitat(walls *curve.Region) {
	bounds := arena{s.scenario.Arena.HalfWidth, s.scenario.Arena.Edge == scenario.EdgeReflects}
	if walls.Enclosed {
		bounds = arena{halfWidth: math.Inf(1)}
	}
	s.habitat = &habitat{s.flow, s.cells, bounds}
	for _, loop := range walls.Loops {
		var outline []Point
		for _, x := range loop.Points(0.002) {
			outline = append(outline, plane.PointOf(x))
		}
		s.walls = append(s.walls, outline)
	}
}

func (s *Simulation) addBacteria(f fluid, rules Rules) {
	sensed := s.folate.Solver
	if s.scent != nil && s.scenario.Bacteria.Senses == scenario.ChemicalScent {
		sensed = s.scent.Solver
	}
	if s.motility = motilityOf(s.scenario, sensed.Sample); rules.Motility != nil {
		s.moveBy(rules.Motility)
	}
	if swimming, runs := s.motility.(*bacteria.RunAndTumble); runs && f.stirring != nil {
		s.letStir(f.stirring, swimming)
	}
	starts := s.scenario.Starts()
	s.events = make([]Event, 0, len(starts))
	for id, start := range starts {
		s.prey.Add(id, s.flow.Locate(plane.Complex(start)), s.scenario.Seed)
	}
	s.removeCaughtAndEscaped(0)
	s.admitArrivals()
	s.stir()
}

// motilityOf is the scenario's rule for the bacteria. Sense gives the chemical that they respond to.
func motilityOf(s scenario.Scenario, sense func(world.Place) float64) bacteria.Motility {
	b, bearing := s.Bacteria, radians(s.Cell.Heading)
	if b.Motility == scenario.MotilityJump {
		rules := map[scenario.Rheotaxis]bacteria.Rheotaxis{
			scenario.RheotaxisWith: bacteria.With, scenario.RheotaxisAgainst: bacteria.Against, scenario.RheotaxisMirrored: bacteria.Mirrored,
		}
		return &bacteria.Jumps{
			Length: b.Jump, Interval: b.JumpInterval, Rheotaxis: rules[b.Rheotaxis], Cutoff: b.RheotaxisCutoff,
			ReadsAfter: b.RheotaxisReads == scenario.ReadsAfter, Bearing: bearing,
		}
	}
	rule := &bacteria.RunAndTumble{
		Speed: b.Speed, RunTime: b.RunTime, RotationalDiffusion: b.RotationalDiffusion,
		AspectRatio: b.AspectRatio, Turn: bacteria.Uniform, Bearing: bearing,
	}
	if b.Heading != nil {
		rule.Heading = cmplx.Rect(1, radians(*b.Heading))
	}
	if b.Turn == scenario.TurnEColi {
		rule.Turn = bacteria.Forward
	}
	if sign := map[scenario.Chemotaxis]float64{scenario.ChemotaxisToward: 1, scenario.ChemotaxisAway: -1}[b.Chemotaxis]; sign != 0 {
		rule.Chemotaxis = &bacteria.Chemotaxis{Gain: sign * b.Gain, Dissociation: b.Dissociation, Memory: b.Memory, Sense: sense}
	}
	return rule
}

// MovesPerCycle is how often a scenario's bacteria move by themselves.
func MovesPerCycle(s scenario.Scenario) float64 {
	motility := motilityOf(s, nil)
	if swimming, runs := motility.(*bacteria.RunAndTumble); runs {
		return swimming.MovesPerCycle()
	}
	return 1 / motility.Next(0)
}
