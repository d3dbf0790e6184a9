package scenario

import "math"

// Keys that a check names beside their own declaration.
const (
	keyCount            = "bacteria.count"
	keyDistance         = "bacteria.distance"
	keyAngle            = "bacteria.angle"
	keyPositions        = "bacteria.positions"
	keyHalfWidth        = "arena.half_width"
	keySeed             = "seed"
	keyArrivals         = "bacteria.arrivals"
	keyCycles           = "cycles"
	keyAmplitude        = "cell.amplitude"
	keyPolarizationTime = "cell.polarization_time"
	keyDiffusion        = "signal.diffusion"
	keySites            = "receptors.sites"
	keySolver           = "numerics.solver"
	keyQuality          = "numerics.quality"
	keySpacing          = "numerics.spacing"
)

const (
	maxCycles    = 10_000_000
	maxBacteria  = 100_000
	maxHalfWidth = 1e4
	maxDegrees   = 1e6
)

// A declaration describes one parameter, and binds it to its place in one Scenario.
type declaration struct {
	key, symbol, unit string
	origin            Origin
	help              string
	field             field

	inactive inactivity
}

// An inactivity says why a key has no effect in a scenario. It is zero when the key has one.
type inactivity struct {
	reason, allowed string
	offByDefault    bool // the default asks for nothing, wherever it is given
}

// replaced is the inactivity of a key whose job another has taken, if one has.
func replaced(taken bool, reason string) inactivity {
	if !taken {
		return inactivity{}
	}
	return inactivity{reason: reason, allowed: "either key, but not both"}
}

// needs is the inactivity of a key that only works with a setting, unless that is in force.
func needs(inForce bool, setting string) inactivity {
	if inForce {
		return inactivity{}
	}
	return inactivity{reason: "it needs " + setting, allowed: "that setting, or this key's default", offByDefault: true}
}

// declare binds every parameter to s, in the order of a scenario file.
func declare(s *Scenario) []declaration {
	meshed := s.Numerics.Solver == SolverVoronoi
	var (
		ringReplaced    = replaced(s.Bacteria.Positions != nil, keyPositions+" replaces the ring")
		reachReplaced   = replaced(meshed && s.Numerics.AsPrinted, "numerics.as_printed catches by tile")
		qualityReplaced = replaced(meshed && s.Numerics.Spacing != 0, keySpacing+" sets the resolution")
		needsMesh       = needs(meshed, keySolver+` = "voronoi"`)
	)
	return []declaration{
		{
			key: keySeed, origin: OurChoice,
			help:  "Seed of every random stream; the same seed gives the same hunt",
			field: integer[int64]{at: &s.Seed, preset: 1, min: 0, max: math.MaxInt64},
		},
		{
			key: keyCycles, unit: "periods", origin: FromPaper,
			help:  "Strokes after which the hunt times out",
			field: integer[int]{at: &s.Cycles, preset: 300, min: 1, max: maxCycles},
		},
		{
			key: keyAmplitude, symbol: "η", unit: "radii", origin: OurChoice,
			help: "Size of the stroke's change of shape",
			field: number{
				at: &s.Cell.Amplitude, preset: 0.3, min: 0, max: 0.55589,
				tooHigh: "the stroke crosses itself",
			},
		},
		{
			key: keyPolarizationTime, symbol: "P", unit: "periods", origin: OurChoice,
			help: "Time to stretch before each swim phase, and to relax after it",
			field: number{
				at: &s.Cell.PolarizationTime, preset: 0.1, min: 1e-6, max: 0.499999,
				tooHigh: "no time is left to swim",
			},
		},
		{
			key: "cell.reach", unit: "radii", origin: OurChoice, inactive: reachReplaced,
			help:  "Distance from the membrane within which a bacterium is caught",
			field: number{at: &s.Cell.Reach, preset: 0.15, min: 0, max: 100},
		},
		{
			key: "cell.steering", origin: FromPaper,
			help: "Turn toward the fullest receptors, keep the heading, or turn at random",
			field: choice[Steering]{
				at: &s.Cell.Steering, preset: SteerByReceptors,
				options: []Steering{SteerByReceptors, SteerFixed, SteerRandom},
			},
		},
		{
			key: "cell.heading", symbol: "θ", unit: "degrees", origin: OurChoice,
			help:  "Heading at the start, counterclockwise from +x",
			field: number{at: &s.Cell.Heading, preset: 0, min: -maxDegrees, max: maxDegrees},
		},
		{
			key: keyDiffusion, symbol: "D", unit: "radii²/period", origin: FromPaper,
			help: "Diffusion coefficient of folate",
			field: number{
				at: &s.Signal.Diffusion, preset: 1, min: 1e-6, max: 1e5,
				tooLow: "without diffusion, folate never spreads from a point source",
			},
		},
		{
			key: "signal.secretion", symbol: "s", unit: "folate/period", origin: FromPaper,
			help:  "Folate that each bacterium releases",
			field: number{at: &s.Signal.Secretion, preset: 1, min: 0, max: 1e9},
		},
		{
			key: keySites, origin: OurChoice,
			help:  "Receptor sites around the membrane, each with its own noise",
			field: integer[int]{at: &s.Receptors.Sites, preset: 32, min: 3, max: 1024},
		},
		{
			key: "receptors.binding", symbol: "k₊", unit: "radii²/(folate·period)", origin: FromPaper,
			help:  "Rate at which free receptors bind folate",
			field: number{at: &s.Receptors.Binding, preset: 1, min: 0, max: 1e9},
		},
		{
			key: "receptors.unbinding", symbol: "k₋", unit: "1/period", origin: FromPaper,
			help:  "Rate at which bound receptors return folate to the fluid",
			field: number{at: &s.Receptors.Unbinding, preset: 0, min: 0, max: 1e6},
		},
		{
			key: "receptors.degradation", symbol: "γ", unit: "1/period", origin: FromPaper,
			help:  "Rate at which bound folate is destroyed, freeing its receptor",
			field: number{at: &s.Receptors.Degradation, preset: 0.2, min: 0, max: 1e6},
		},
		{
			key: "receptors.noise", symbol: "ς", unit: "1/√period", origin: FromPaper,
			help:  "Strength of the noise on each site's occupancy",
			field: number{at: &s.Receptors.Noise, preset: 0.1, min: 0, max: 10},
		},
		{
			key: "receptors.threshold", origin: OurChoice,
			help:  "Spread of occupancy under which the cell turns at random; from 1 up, it always does",
			field: number{at: &s.Receptors.Threshold, preset: 0.001, min: 0, max: 1e6},
		},
		{
			key: keyCount, origin: FromPaper, inactive: ringReplaced,
			help:  "Bacteria evenly spaced on a ring around the cell",
			field: integer[int]{at: &s.Bacteria.Count, preset: 1, min: 0, max: maxBacteria},
		},
		{
			key: keyDistance, unit: "radii", origin: OurChoice, inactive: ringReplaced,
			help: "Radius of the ring",
			field: number{
				at: &s.Bacteria.Distance, preset: 10, min: 1, minExcluded: true, max: maxHalfWidth * math.Sqrt2,
				tooLow:  "a bacterium would start inside the cell",
				tooHigh: "a bacterium would start outside the arena",
			},
		},
		{
			key: keyAngle, unit: "degrees", origin: OurChoice, inactive: ringReplaced,
			help:  "Direction of the ring's first bacterium, counterclockwise from +x",
			field: number{at: &s.Bacteria.Angle, preset: 0, min: -maxDegrees, max: maxDegrees},
		},
		{
			key: keyPositions, unit: "radii", origin: OurChoice,
			help:  "Starting points of the bacteria, instead of the ring",
			field: points{at: &s.Bacteria.Positions, max: maxBacteria},
		},
		{
			key: keyArrivals, origin: OurChoice,
			help: "Bacteria that join the hunt later, in order of time",
			field: tableList[Arrival]{
				at: &s.Bacteria.Arrivals, max: 10_000, example: "[{time = 20, position = [4, 3]}]",
				members: func(a *Arrival) []member {
					return []member{{"time", number{at: &a.Time, max: maxCycles}, true}, {"position", pair{&a.Position}, true}}
				},
			},
		},
		{
			key: "bacteria.jump", symbol: "δ", unit: "radii", origin: FromPaper,
			help:  "Length of a bacterium's jump",
			field: number{at: &s.Bacteria.Jump, preset: 0.05, min: 0, max: 100},
		},
		{
			key: "bacteria.jump_interval", unit: "periods", origin: FromPaper,
			help:  "Time between jumps",
			field: number{at: &s.Bacteria.JumpInterval, preset: 0.1, min: 1e-4, max: 1e7},
		},
		{
			key: "bacteria.rheotaxis", origin: FromPaper,
			help: "Bias jumps with the flow, against it, or along its mirror image in the x axis",
			field: choice[Rheotaxis]{
				at: &s.Bacteria.Rheotaxis, preset: RheotaxisNone,
				options: []Rheotaxis{RheotaxisNone, RheotaxisWith, RheotaxisAgainst, RheotaxisMirrored},
			},
		},
		{
			key: "bacteria.rheotaxis_cutoff", symbol: "M", unit: "radii/period", origin: FromPaper,
			help:  "Flow speed at which the bias of rheotaxis is complete",
			field: number{at: &s.Bacteria.RheotaxisCutoff, preset: 1, min: 0, minExcluded: true, max: 1e9},
		},
		{
			key: keyHalfWidth, unit: "radii", origin: FromPaper,
			help: "Half the side of the square that a bacterium leaves to escape",
			field: number{
				at: &s.Arena.HalfWidth, preset: 25, min: 1, minExcluded: true, max: maxHalfWidth,
				tooLow: "the cell would not fit in the arena",
			},
		},
		{
			key: keySolver, origin: OurChoice,
			help: "Method that transports the folate: our fast grid, or the paper's moving mesh",
			field: choice[Solver]{
				at: &s.Numerics.Solver, preset: SolverConformal,
				options: []Solver{SolverConformal, SolverVoronoi},
			},
		},
		{
			key: keyQuality, origin: OurChoice, inactive: qualityReplaced,
			help: "Resolution of the solver; finer is slower",
			field: choice[Quality]{
				at: &s.Numerics.Quality, preset: QualityStandard,
				options: []Quality{QualityDraft, QualityStandard, QualityFine},
			},
		},
		{
			key: keySpacing, symbol: "h", unit: "radii", origin: OurChoice, inactive: needsMesh,
			help:  "Spacing of the voronoi lattice; 0 takes 0.5, 0.25 or 0.125 from the quality",
			field: number{at: &s.Numerics.Spacing, preset: 0, min: 0, max: 2},
		},
		{
			key: "numerics.as_printed", origin: OurChoice, inactive: needsMesh,
			help:  "Take the paper's shortcuts in the voronoi solver, which lose and make folate",
			field: boolean{at: &s.Numerics.AsPrinted},
		},
	}
}

// lookup returns the declaration of key, or nil.
func lookup(declared []declaration, key string) *declaration {
	for i := range declared {
		if declared[i].key == key {
			return &declared[i]
		}
	}
	return nil
}

// Default returns the scenario that an empty file describes.
func Default() Scenario {
	var s Scenario
	for _, d := range declare(&s) {
		d.field.reset()
	}
	return s
}
