package scenario

import "slices"

// Scenario is everything that decides a hunt. Lengths are in resting cell radii, times in stroke
// periods and angles in degrees. Start from [Default]: the zero value is not valid.
type Scenario struct {
	Seed      int64
	Cycles    int
	Cell      Cell
	Signal    Signal
	Receptors Receptors
	Bacteria  Bacteria
	Arena     Arena
	Numerics  Numerics
}

// Clone returns a copy of s that shares no memory with it.
func (s Scenario) Clone() Scenario {
	s.Bacteria.Positions = slices.Clone(s.Bacteria.Positions)
	s.Bacteria.Arrivals = slices.Clone(s.Bacteria.Arrivals)
	return s
}

// Point is a position or a vector, [x, y].
type Point [2]float64

// Cell is the [cell] table: the amoeba's stroke and how it steers.
type Cell struct {
	Amplitude        float64
	PolarizationTime float64
	Reach            float64
	Steering         Steering
	Heading          float64
}

// Signal is the [signal] table: the folate.
type Signal struct {
	Diffusion float64
	Secretion float64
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
	Count           int
	Distance        float64
	Angle           float64
	Positions       []Point
	Arrivals        []Arrival // in order of time
	Jump            float64
	JumpInterval    float64
	Rheotaxis       Rheotaxis
	RheotaxisCutoff float64
}

// Arrival is a bacterium that joins the hunt late.
type Arrival struct {
	Time     float64
	Position Point
}

// Arena is the [arena] table: the square that a bacterium leaves to escape.
type Arena struct {
	HalfWidth float64
}

// Numerics is the [numerics] table.
type Numerics struct {
	Solver  Solver
	Quality Quality
	// Spacing and AsPrinted belong to the voronoi solver. A Spacing of 0 is taken from Quality.
	Spacing   float64
	AsPrinted bool
}

// Steering is how the cell picks its heading before each stroke.
type Steering string

// The steering rules.
const (
	SteerByReceptors Steering = "receptors"
	SteerFixed       Steering = "fixed"
	SteerRandom      Steering = "random"
)

// Rheotaxis is how the local flow biases a bacterium's jumps.
type Rheotaxis string

// The rheotaxis rules.
const (
	RheotaxisNone     Rheotaxis = "none"
	RheotaxisWith     Rheotaxis = "with"
	RheotaxisAgainst  Rheotaxis = "against"
	RheotaxisMirrored Rheotaxis = "mirrored"
)

// Solver is the method that transports the folate.
type Solver string

// The solvers.
const (
	SolverConformal Solver = "conformal"
	SolverVoronoi   Solver = "voronoi"
)

// Quality is the solver's resolution.
type Quality string

// The qualities, from the cheapest.
const (
	QualityDraft    Quality = "draft"
	QualityStandard Quality = "standard"
	QualityFine     Quality = "fine"
)
