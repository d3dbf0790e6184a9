package amoeba

import (
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/stats"
)

// Scenario is everything that decides a hunt. Start from [DefaultScenario]. Choices are strings, as
// in a scenario file:
//
//	s := amoeba.DefaultScenario()
//	s.Bacteria.Rheotaxis = "against"
//
// # Members (generated)
//
//	Seed int64
//	    Seed of every random stream; the same seed gives the same hunt.
//	    Key seed; default 1.
//	Cycles int
//	    Cycles after which the hunt times out.
//	    Key cycles; cycles; default 300.
//
//	Scales.Radius float64
//	    Radius of the resting cell, to give and show lengths in laboratory units.
//	    Key scales.radius; in µm; default unset.
//	Scales.Period float64
//	    Duration of a cycle, likewise for times.
//	    Key scales.period; in s; default unset.
//	Scales.ReceptorDensity float64
//	    Receptors on an area of membrane, likewise for concentrations and binding.
//	    Key scales.receptor_density; per µm² of membrane; default unset.
//	Scales.Depth float64
//	    Depth of the fluid, likewise for secretion.
//	    Key scales.depth; in µm; default unset.
//
//	Cell.Model (a string type)
//	    A prescribed stroke, or a living membrane whose own waves drive the cell.
//	    Key cell.model; default "stroke"; one of "stroke", "living".
//	Cell.Amplitude float64
//	    Size of the stroke's change of shape.
//	    Key cell.amplitude; radii; default 0.3.
//	Cell.Modes []Mode
//	    A custom stroke: each coefficient of the map, from n = 1, as a Fourier series over
//	    the swim phase.
//	    Key cell.modes; radii; default unset.
//	Cell.PolarizationTime float64
//	    Time to stretch before each swim phase, and to relax after it.
//	    Key cell.polarization_time; cycles; default 0.1.
//	Cell.Reach float64
//	    Distance from the membrane within which a bacterium is caught.
//	    Key cell.reach; radii; default 0.15.
//	Cell.Steering (a string type)
//	    Turn toward the fullest receptors, keep the heading, or turn at random; a living
//	    cell that is fixed ignores its receptors.
//	    Key cell.steering; default "receptors"; one of "receptors", "fixed", "random".
//	Cell.Heading float64
//	    Heading at the start, counterclockwise from +x.
//	    Key cell.heading; degrees; default 0.
//	Cell.Position Point
//	    Centre of the cell at the start.
//	    Key cell.position; radii; default [0, 0].
//	Cell.Others []Placement
//	    More cells like the first, each with its own start.
//	    Key cell.others; default unset.
//
//	Membrane.Tension float64
//	    Tension of the unstretched membrane, over the viscosity.
//	    Key membrane.tension; radii/cycle; default 3.
//	Membrane.Stiffness float64
//	    Tension that doubling its length adds, over the viscosity.
//	    Key membrane.stiffness; radii/cycle; default 40.
//	Membrane.Bending float64
//	    Resistance to bending, over the viscosity.
//	    Key membrane.bending; radii³/cycle; default 0.03.
//	Membrane.Push float64
//	    Outward pressure of a unit of activator, over the viscosity.
//	    Key membrane.push; 1/cycle; default 24.
//	Membrane.Pull float64
//	    Inward pressure of a unit of inhibitor, over the viscosity.
//	    Key membrane.pull; 1/cycle; default 14.
//	Membrane.Firing float64
//	    Rate at which the activator switches on and off.
//	    Key membrane.firing; 1/cycle; default 32.
//	Membrane.Recovery float64
//	    Rate at which the inhibitor follows the activator.
//	    Key membrane.recovery; 1/cycle; default 4.
//	Membrane.Spread float64
//	    Diffusion coefficient of the activator along the membrane.
//	    Key membrane.spread; radii²/cycle; default 0.25.
//	Membrane.Threshold float64
//	    How hard the membrane is to excite; under 1 it fires by itself.
//	    Key membrane.threshold; default 1.
//	Membrane.Noise float64
//	    Standard deviation of the noise on that threshold, at each receptor site.
//	    Key membrane.noise; default 0.15.
//	Membrane.NoiseTime float64
//	    Time over which that noise changes.
//	    Key membrane.noise_time; cycles; default 0.1.
//	Membrane.Bias float64
//	    How far a strong polarity lowers the threshold toward the front.
//	    Key membrane.bias; 1/radii; default 0.2.
//	Membrane.Alignment float64
//	    How strongly the polarity follows the cell's own velocity.
//	    Key membrane.alignment; cycles/radii; default 6.
//	Membrane.Memory float64
//	    Time over which the polarity forgets.
//	    Key membrane.memory; cycles; default 2.
//	Membrane.Polarity float64
//	    Size of the polarity at the start, along cell.heading.
//	    Key membrane.polarity; default 1.
//	Membrane.Cue Point
//	    A steady pull on the polarity along x and y, whatever the receptors sense.
//	    Key membrane.cue; default [0, 0].
//	Membrane.Sensitivity float64
//	    How strongly the polarity follows the relative slope of occupancy; 0 is a blind
//	    cell.
//	    Key membrane.sensitivity; radii; default 4.
//
//	Signal.Diffusion float64
//	    Diffusion coefficient of folate.
//	    Key signal.diffusion; radii²/cycle; default 1.
//	Signal.Secretion float64
//	    Folate that each bacterium releases.
//	    Key signal.secretion; folate/cycle; default 1.
//	Signal.Sources []Source
//	    Fixed points that release folate, such as pipettes; an off time of 0 is never.
//	    Key signal.sources; default unset.
//	Signal.Background float64
//	    Folate that fills the fluid at the start, measured at the origin.
//	    Key signal.background; folate/radii²; default 0.
//	Signal.Gradient Point
//	    Slope of that folate along x and y, which the distant fluid keeps.
//	    Key signal.gradient; folate/radii³; default [0, 0].
//	Signal.Probes []Point
//	    Fixed points at which to record the folate.
//	    Key signal.probes; radii; default unset.
//
//	Scent.Secretion float64
//	    Scent that the whole membrane gives off, for bacteria to sense; 0 is none.
//	    Key scent.secretion; folate/cycle; default 0.
//	Scent.Diffusion float64
//	    Diffusion coefficient of the scent.
//	    Key scent.diffusion; radii²/cycle; default 1.
//	Scent.Decay float64
//	    Rate at which the scent breaks down in the fluid.
//	    Key scent.decay; 1/cycle; default 0.
//
//	Receptors.Sites int
//	    Receptor sites around the membrane, each with its own noise.
//	    Key receptors.sites; default 32.
//	Receptors.Binding float64
//	    Rate at which free receptors bind folate.
//	    Key receptors.binding; radii²/(folate·cycle); default 1.
//	Receptors.Unbinding float64
//	    Rate at which bound receptors return folate to the fluid.
//	    Key receptors.unbinding; 1/cycle; default 0.
//	Receptors.Degradation float64
//	    Rate at which bound folate is destroyed, freeing its receptor.
//	    Key receptors.degradation; 1/cycle; default 0.2.
//	Receptors.Noise float64
//	    Strength of the noise on each site's occupancy.
//	    Key receptors.noise; 1/√cycle; default 0.1.
//	Receptors.Threshold float64
//	    Spread of occupancy under which the cell turns at random; from 1 up, it always does.
//	    A living cell adds it to the mean occupancy that divides the slope.
//	    Key receptors.threshold; default 0.001.
//
//	Bacteria.Count int
//	    Bacteria, evenly spaced on a ring around the cell or scattered in the region.
//	    Key bacteria.count; default 1.
//	Bacteria.Distance float64
//	    Radius of the ring.
//	    Key bacteria.distance; radii; default 10.
//	Bacteria.Angle float64
//	    Direction of the ring's first bacterium, counterclockwise from +x.
//	    Key bacteria.angle; degrees; default 0.
//	Bacteria.Positions []Point
//	    Starting points of the bacteria, instead of the ring.
//	    Key bacteria.positions; radii; default unset.
//	Bacteria.Region []Point
//	    A rectangle to scatter the bacteria in at random, instead of the ring.
//	    Key bacteria.region; radii; default unset.
//	Bacteria.Arrivals []Arrival
//	    Bacteria that join the hunt later, in order of time.
//	    Key bacteria.arrivals; default unset.
//	Bacteria.Motility (a string type)
//	    How bacteria move: the paper's jumps, or runs and tumbles.
//	    Key bacteria.motility; default "jump"; one of "jump", "run-and-tumble".
//	Bacteria.Jump float64
//	    Length of a bacterium's jump.
//	    Key bacteria.jump; radii; default 0.05.
//	Bacteria.JumpInterval float64
//	    Time between jumps.
//	    Key bacteria.jump_interval; cycles; default 0.1.
//	Bacteria.Rheotaxis (a string type)
//	    Bias jumps with the flow, against it, or along its mirror image in the x axis.
//	    Key bacteria.rheotaxis; default "none"; one of "none", "with", "against",
//	    "mirrored".
//	Bacteria.RheotaxisCutoff float64
//	    Flow speed at which the bias of rheotaxis is complete.
//	    Key bacteria.rheotaxis_cutoff; radii/cycle; default 1.
//	Bacteria.RheotaxisReads (a string type)
//	    Whether a jump that falls on a change of the stroke's phase reads the flow just
//	    before it or just after.
//	    Key bacteria.rheotaxis_reads; default "before"; one of "before", "after".
//	Bacteria.Speed float64
//	    Swimming speed in a run.
//	    Key bacteria.speed; radii/cycle; default 180.
//	Bacteria.RunTime float64
//	    Mean time between tumbles.
//	    Key bacteria.run_time; cycles; default 0.011.
//	Bacteria.RotationalDiffusion float64
//	    Wander of the heading during a run.
//	    Key bacteria.rotational_diffusion; rad²/cycle; default 0.
//	Bacteria.Turn (a string type)
//	    Angle of a tumble: any, or forward-biased as E. coli's.
//	    Key bacteria.turn; default "uniform"; one of "uniform", "ecoli".
//	Bacteria.AspectRatio float64
//	    Length over width of the body, which the shear turns.
//	    Key bacteria.aspect_ratio; default 1.
//	Bacteria.Heading *float64
//	    Direction in which every bacterium starts; random if left out.
//	    Key bacteria.heading; degrees; default unset.
//	Bacteria.Dipole float64
//	    Strength with which each bacterium stirs the fluid: positive for a pusher, negative
//	    for a puller.
//	    Key bacteria.dipole; radii²/cycle; default 0.
//	Bacteria.Size float64
//	    Distance from a bacterium within which its flow is smoothed.
//	    Key bacteria.size; radii; default 0.1.
//	Bacteria.Chemotaxis (a string type)
//	    Lengthen the runs that lead toward a chemical, or away from it.
//	    Key bacteria.chemotaxis; default "none"; one of "none", "toward", "away".
//	Bacteria.Senses (a string type)
//	    The chemical that bacteria respond to.
//	    Key bacteria.senses; default "folate"; one of "folate", "scent".
//	Bacteria.Gain float64
//	    Strength of the response to a change in the bacterium's receptor occupancy.
//	    Key bacteria.gain; cycles; default 11.
//	Bacteria.Dissociation float64
//	    Concentration that fills half of the bacterium's receptors.
//	    Key bacteria.dissociation; folate/radii²; default 1.
//	Bacteria.Memory float64
//	    Time over which a bacterium averages that change.
//	    Key bacteria.memory; cycles; default 0.017.
//
//	Walls.Dish float64
//	    Radius of a round dish about the origin; 0 is none.
//	    Key walls.dish; radii; default 0.
//	Walls.Channel float64
//	    Half the width of a channel along x, closed at the arena's edge; 0 is none.
//	    Key walls.channel; radii; default 0.
//	Walls.Outline [][]Point
//	    Corners of a chamber that holds the fluid; an outline within another is an island.
//	    Key walls.outline; radii; default unset.
//	Walls.Image [][]Point
//	    A picture of the chamber, centred on the origin, in which light is fluid.
//	    Key walls.image; pixels; default unset.
//	Walls.PixelSize float64
//	    Side of one pixel of that picture, which must be given with it.
//	    Key walls.pixel_size; radii; default 0.
//	Walls.Pillars []Pillar
//	    Round posts that stand in the fluid.
//	    Key walls.pillars; default unset.
//	Walls.Obstacles [][]Point
//	    Outlines of solid shapes that stand in the fluid.
//	    Key walls.obstacles; radii; default unset.
//	Walls.Gap float64
//	    Closest that a cell comes to a wall or to another cell.
//	    Key walls.gap; radii; default 0.05.
//	Walls.Rounding float64
//	    Radius to which each corner of a wall is rounded, as far as its edges allow.
//	    Key walls.rounding; radii; default 0.1.
//
//	Arena.HalfWidth float64
//	    Half the side of the square that a bacterium leaves to escape.
//	    Key arena.half_width; radii; default 25.
//	Arena.Edge (a string type)
//	    Whether a bacterium that crosses the edge escapes or is reflected.
//	    Key arena.edge; default "escape"; one of "escape", "reflect".
//
//	Numerics.Solver (a string type)
//	    Our fast method for one cell in open fluid, the paper's moving mesh, or the general
//	    grid, which walls and other cells choose by themselves.
//	    Key numerics.solver; default "conformal"; one of "conformal", "voronoi", "grid".
//	Numerics.Quality (a string type)
//	    Resolution of the solver; finer is slower.
//	    Key numerics.quality; default "standard"; one of "draft", "standard", "fine",
//	    "finest".
//	Numerics.Spacing float64
//	    Spacing of the voronoi lattice; 0 takes 0.5 at draft, halved at each finer quality.
//	    Key numerics.spacing; radii; default 0.
//	Numerics.AsPrinted bool
//	    Take the paper's shortcuts in the voronoi solver, which lose and make folate.
//	    Key numerics.as_printed; default false.
//
//	func (Scenario) Clone() Scenario
//	    Clone returns a copy of s that shares no memory with it.
//	func (Scenario) Starts() []Point
//	    Starts returns where the bacteria start: a copy of Positions, random points of
//	    Region, or else the ring. The scenario must be valid.
//	func (Scenario) TOML() []byte
//	    TOML returns s as a scenario file with every value resolved. If s is valid, Parse
//	    gives it back exactly.
//	func (Scenario) Validate() error
//	    Validate returns nil if s can be run, and otherwise all its Faults.
type Scenario = scenario.Scenario

// Point is a position or a vector, [x, y].
type Point = plane.Point

// Mode is one coefficient of a custom stroke: its Mean, and the harmonics Cos and Sin from the first.
//
// # Members (generated)
//
//	Mean float64
//	Cos, Sin []float64
type Mode = scenario.Mode

// Source is a fixed point that releases folate for a time.
//
// # Members (generated)
//
//	Position Point
//	Secretion float64
//	On, Off float64
//	    an Off of 0 is never
type Source = scenario.Source

// Arrival is a bacterium that joins the hunt late.
//
// # Members (generated)
//
//	Time float64
//	Position Point
type Arrival = scenario.Arrival

// Pillar is a round post that stands in the fluid.
//
// # Members (generated)
//
//	Position Point
//	Radius float64
type Pillar = scenario.Pillar

// Placement is where a further cell starts, and its heading in degrees.
//
// # Members (generated)
//
//	Position Point
//	Heading float64
type Placement = scenario.Placement

// Faults is the error for a bad scenario. It lists everything that is wrong, key by key.
//
// # Members (generated)
//
//	func (Faults) Error() string
//	    Error lists the faults, one to a line.
type Faults = scenario.Faults

// Outcome is how a hunt ended, or what became of one bacterium.
type Outcome = engine.Outcome

// The outcomes.
const (
	Caught  Outcome = engine.Caught  // "caught": every bacterium was caught
	Escaped Outcome = engine.Escaped // "escaped": none is left, and at least one escaped
	Timeout Outcome = engine.Timeout // "timeout": some are left, or there never were any
	Stuck   Outcome = engine.Stuck   // "stuck": a cell is wedged between walls or other cells
)

// Amoeba is a view of one of a hunt's cells, which follows it as the hunt goes on.
//
// # Members (generated)
//
//	func (Amoeba) Membrane(n int) (Membrane, bool)
//	    Membrane is the state at n points. It is false for a cell that is not living.
//	func (Amoeba) Occupancy(dst []float64) []float64
//	    Occupancy appends the fraction R of bound receptors at each site to dst.
//	func (Amoeba) Outline(n int) []Point
//	    Outline is n points of the membrane, anticlockwise from the cell's front.
//	func (Amoeba) SiteAngle(site int) float64
//	    SiteAngle is the lab direction of a receptor site on the resting cell, in [0, 360).
//	    Walls and other cells turn it. On a living cell it is the site's present direction
//	    from the centroid.
//	func (Amoeba) State() CellState
//	    State is where the cell is and where it heads.
type Amoeba = engine.Amoeba

// Membrane is a living cell's state.
//
// # Members (generated)
//
//	Points []Point
//	Activator []float64
//	    which pushes the membrane out; it rests near −1 and fires to about 2
//	Curvature []float64
//	    1 on the resting cell, and negative in a hollow
//	Polarity Point
//	Power, Work float64
//	    Power is the rate at which the membrane works on the fluid, over the viscosity. Work
//	    is its integral so far.
type Membrane = engine.Membrane

// CellResult sums up one cell's hunt.
//
// # Members (generated)
//
//	Position Point
//	Heading float64
//	Caught int
//	Bound [4]float64
//	MeanPCI *float64
//	    MeanPCI is nil if there was no second stroke, and ChemotacticIndex if no stroke had
//	    a way.
//	ChemotacticIndex *float64
type CellResult = engine.CellResult

// Result sums up a hunt.
//
// # Members (generated)
//
//	Outcome Outcome
//	Time float64
//	Caught int
//	Escaped int
//	Cell Point
//	    Cell is the position of the cell's centre, and Bacteria those of the bacteria that
//	    are left.
//	Bacteria []Point
//	Bound [4]float64
//	    Bound is the fraction of bound receptors at lab angles 0°, 90°, 180° and 270°.
//	MeanPCI float64
//	    MeanPCI is the mean of CellState.PCI from the second stroke on, or 0 if there was
//	    none.
//	BudgetError float64
//	    BudgetError is Budget.Imbalance.
//	ScentBudgetError *float64
//	    ScentBudgetError is the same for the cell's scent, and nil if it gives off none.
//	ChemotacticIndex *float64
//	    ChemotacticIndex is the mean cosine between each stroke and the way to the nearest
//	    Source that is on, until the cell reaches it; in a gradient, the way is up the
//	    gradient. It is nil if no stroke had a way.
//	Probes []float64
//	    Probes is the folate at each of signal.probes.
//	MeanPower *float64
//	    MeanPower is the first cell's Membrane work over the time, and nil unless it is
//	    living.
//	Heading float64
//	    Heading is in degrees. Like Cell, Bound, MeanPCI and ChemotacticIndex, it is the
//	    first cell's.
//	Cells []CellResult
//	PooledPCI *float64
//	    PooledPCI and PooledIndex are the means of the cells' MeanPCI and ChemotacticIndex,
//	    over the cells that have one. They are nil for a lone cell.
//	PooledIndex *float64
//	Warnings []string
//	    Warnings are those of Simulation.Warnings.
type Result = engine.Result

// CellState is where the cell is, and where the stroke under way or just finished takes it.
//
// # Members (generated)
//
//	Position Point
//	Heading float64
//	    in [0, 360)
//	Site int
//	    the receptor site nearest to the heading
//	PCI float64
//	    PCI is (1 − cos Δθ)/2 for the turn Δθ that began the stroke. The first stroke
//	    has none.
//	HasPCI bool
type CellState = engine.CellState

// Bacterium is one of the bacteria that are left. IDs count from 0 in the scenario's order.
//
// # Members (generated)
//
//	ID int
//	Position Point
//	Axis Point
//	    Axis is the unit vector along which it swims. It is zero for one that jumps, and,
//	    unless it stirs, before its first step.
type Bacterium = engine.Bacterium

// Event is a bacterium's capture or escape.
//
// # Members (generated)
//
//	Time float64
//	Bacterium int
//	Outcome Outcome
//	Position Point
//	Cell int
//	    that made the catch, counting from 0
type Event = engine.Event

// Budget accounts for the folate.
//
// # Members (generated)
//
//	Secreted float64
//	    with any background, as far out as the solver has gone
//	Dissolved float64
//	    in the fluid now
//	Absorbed float64
//	    by the membrane, less what it has released
//	Restored float64
//	    the part of Dissolved that remeshing lost and the solver put back, net
//
//	func (Budget) Imbalance() float64
//	    Imbalance is the fraction of the secreted folate that is not accounted for.
type Budget = engine.Budget

// Field is the folate on a mesh that follows the chemicals. In open fluid it is not the solver's grid.
//
// # Members (generated)
//
//	Points []Point
//	Folate []float64
//	    the concentration at each point
//	Areas []float64
//	    of the fluid that each point stands for
//	Scent []float64
//	    nil if the cell gives off none
//	Triangles [][3]int32
//	    indices of points, anticlockwise
type Field = engine.Field

// CellSenses is what a steering rule is shown before a stroke. Its slices are valid during the call only.
//
// # Members (generated)
//
//	Time float64
//	Position Point
//	Heading float64
//	    of the last stroke, in degrees
//	Bound []float64
//	    the fraction R of bound receptors at each site
//	Angles []float64
//	    the lab direction of each site, in degrees
//	Threshold float64
//	    receptors.threshold, for the rule to use as it likes
//	Memory []float64
//	    16 numbers that are the rule's own for this cell, all 0 at first
//	Random *rand.Rand
//	    this cell's stream
type CellSenses = engine.CellSenses

// BacteriumSenses is what a motility rule is shown before a move. Its slice is valid during the call only.
//
// # Members (generated)
//
//	Time float64
//	ID int
//	Position Point
//	Flow Point
//	    the fluid's velocity there
//	Folate, Scent float64
//	    the concentrations there, as of the step's start
//	Jump float64
//	    bacteria.jump, for the rule to use as it likes
//	Interval float64
//	    bacteria.jump_interval, the time between calls
//	Memory []float64
//	    16 numbers that are the rule's own for this bacterium, all 0 at first
//	Random *rand.Rand
//	    this bacterium's stream
type BacteriumSenses = engine.BacteriumSenses

// Study is a Scenario run Replicates times for each combination of the values in Vary.
//
// # Members (generated)
//
//	Scenario Scenario
//	    its values of the varied keys do not matter
//	Vary []Axis
//	Replicates int
//	Design Design
//	    its points are crossed with the combinations
//
//	func (Study) TOML() []byte
//	    TOML returns the study as a file that ParseStudy reads.
//	func (Study) Validate() error
//	    Validate returns nil if every run of the study can be made, and otherwise its
//	    Faults.
type Study = scenario.Study

// Axis is a Key to vary and its Values, each written as in a setting: "0.5", "against".
//
// # Members (generated)
//
//	Key string
//	Values []string
type Axis = scenario.Axis

// Design samples a Study's keys at random points, as the sweep command's --sample does.
//
// # Members (generated)
//
//	Ranges []Range
//	Points int
//	    of the Latin hypercube
//	Sobol bool
//	    makes each point a row of len(Ranges) + 3, for Sobol indices
type Design = scenario.Design

// Range is a Key that a Design samples from Low to High.
//
// # Members (generated)
//
//	Key string
//	Low, High float64
//	Log bool
//	    evenly in the logarithm
//	Unit string
//	    such as "um/s"; empty for the model's
type Range = scenario.Range

// Group is the hunts of one combination of values.
//
// # Members (generated)
//
//	Values []string
//	    one for each axis, and then for each range of a design
//	Seeds []int64
//	    one for each replicate, the same in every group unless there is a design
//	Results []Result
//	    likewise; that of a hunt that failed has no Outcome
type Group = engine.Group

// Summary is the statistics of a group of hunts.
//
// # Members (generated)
//
//	Runs int
//	Caught, Escaped, TimedOut Fraction
//	Quartiles []float64
//	    Quartiles are those of the times of the hunts that ended in a catch, or nil if none
//	    did.
//	Curve []CurvePoint
//	    Curve is the Aalen–Johansen estimate: a time-out is censored, and escaping and
//	    getting stuck are competing outcomes.
//	MeanPCI, BacteriaCaught, ChemotacticIndex Average
//	    MeanPCI is over the hunts that lasted into a second stroke, and ChemotacticIndex
//	    over those that have one.
//	Stuck Fraction
//	    Stuck is the hunts that ended with a cell wedged between walls or other cells.
type Summary = stats.Summary

// Fraction is a Count of hunts, its Value as a fraction, and its 95% Wilson interval, Low to High.
//
// # Members (generated)
//
//	Count int
//	Value, Low, High float64
type Fraction = stats.Fraction

// CurvePoint is the probability that a hunt has ended by a Time with all bacteria Caught, or with
// some Escaped. AtRisk hunts lasted at least that long.
//
// # Members (generated)
//
//	Time float64
//	AtRisk int
//	    hunts that lasted at least this long
//	Caught, Escaped float64
//	Stuck float64
type CurvePoint = stats.CurvePoint

// Average is a mean Value over Count hunts, and its standard Error. Each is 0 if there are too few.
//
// # Members (generated)
//
//	Count int
//	Value, Error float64
type Average = stats.Average
