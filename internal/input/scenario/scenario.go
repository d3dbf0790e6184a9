package scenario

import (
	"cmp"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Scenario is everything that decides a hunt. Lengths are in resting cell radii, times in stroke
// cycles and angles in degrees. Start from [Default]: the zero value is not valid.
type Scenario struct {
	Seed      int64
	Cycles    int
	Scales    Scales
	Cell      Cell
	Membrane  Membrane
	Signal    Signal
	Scent     Scent
	Receptors Receptors
	Bacteria  Bacteria
	Walls     Walls
	Arena     Arena
	Numerics  Numerics

	spellings *spellings
	built     *geometry // of the walls as they were parsed
	stored    bool      // see ParseStored
}

// Clone returns a copy of s that shares no memory with it.
func (s Scenario) Clone() Scenario {
	s.Bacteria.Positions = slices.Clone(s.Bacteria.Positions)
	s.Bacteria.Arrivals = slices.Clone(s.Bacteria.Arrivals)
	s.Bacteria.Region = slices.Clone(s.Bacteria.Region)
	if s.Bacteria.Heading != nil {
		s.Bacteria.Heading = new(*s.Bacteria.Heading)
	}
	s.Signal.Sources = slices.Clone(s.Signal.Sources)
	s.Signal.Probes = slices.Clone(s.Signal.Probes)
	s.Cell.Modes = cloneModes(s.Cell.Modes)
	s.Cell.Others = slices.Clone(s.Cell.Others)
	s.Walls = s.Walls.clone()
	return s
}

// Point is a position or a vector, [x, y].
type Point = plane.Point

// Cell is the [cell] table: the amoeba's stroke and how it steers.
type Cell struct {
	Model            CellModel
	Amplitude        float64
	Modes            []Mode // a custom stroke, in place of the one that Amplitude sizes
	PolarizationTime float64
	Reach            float64
	Steering         Steering
	Heading          float64
	Position         Point
	Others           []Placement
}

// Membrane is the [membrane] table, which describes a living cell. Forces are over the viscosity.
type Membrane struct {
	Tension   float64
	Stiffness float64
	Bending   float64
	Push      float64
	Pull      float64

	Firing    float64
	Recovery  float64
	Spread    float64
	Threshold float64
	Noise     float64
	NoiseTime float64

	Bias        float64
	Alignment   float64
	Memory      float64
	Polarity    float64
	Cue         Point
	Sensitivity float64
}

// Signal is the [signal] table: the folate.
type Signal struct {
	Diffusion float64
	Secretion float64
	Sources   []Source
	// The folate starts as Background + Gradient·x, and stays so far away.
	Background float64
	Gradient   Point
	Probes     []Point
}

// Source is a fixed point that releases folate for a time.
type Source struct {
	Position  Point
	Secretion float64
	On, Off   float64 // an Off of 0 is never
}

// EndOf is when a source stops.
func EndOf(s Source) float64 { return cmp.Or(s.Off, math.Inf(1)) }

// Scent is the [scent] table: a chemical that the cell gives off, and that bacteria may sense.
type Scent struct {
	Secretion float64
	Diffusion float64
	Decay     float64
}

// Receptors is the [receptors] table.
type Receptors struct {
	Sites       int
	Binding     float64
	Unbinding   float64
	Degradation float64
	Noise       float64
	Threshold   float64
}

// Bacteria is the [bacteria] table. Positions, when not nil, replaces the ring that Count,
// Distance and Angle describe; those then keep their defaults, or Count is len(Positions).
type Bacteria struct {
	Count     int
	Distance  float64
	Angle     float64
	Positions []Point
	Region    []Point   // two opposite corners; when not nil, Count bacteria start at random in it
	Arrivals  []Arrival // in order of time
	Motility  Motility

	Jump            float64
	JumpInterval    float64
	Rheotaxis       Rheotaxis
	RheotaxisCutoff float64
	RheotaxisReads  Reading

	Speed               float64
	RunTime             float64
	RotationalDiffusion float64
	Turn                Turn
	AspectRatio         float64
	Heading             *float64 // of every bacterium at the start; nil for random ones

	Dipole float64 // positive for a pusher
	Size   float64

	Chemotaxis   Chemotaxis
	Senses       Chemical
	Gain         float64
	Dissociation float64
	Memory       float64
}

// Arrival is a bacterium that joins the hunt late.
type Arrival struct {
	Time     float64
	Position Point
}

// Arena is the [arena] table: the square that a bacterium leaves to escape.
type Arena struct {
	HalfWidth float64
	Edge      Edge
}

// Numerics is the [numerics] table.
type Numerics struct {
	Solver  Solver // as asked for: the default gives way to the grid where it must
	Quality Quality
	// Spacing and AsPrinted belong to the voronoi solver. A Spacing of 0 is taken from Quality.
	Spacing   float64
	AsPrinted bool
}
