package scenario

import (
	"cmp"
	"math"
	"slices"
)

// declare binds every parameter to s, in the order of a scenario file.
func declare(s *Scenario) []declaration {
	return slices.Concat(declareTop(s), declareCell(s), declareCellPlaces(s), declareMembrane(s), declareChemicals(s), declareReceptors(s),
		declarePlacement(s), declareMotility(s), declareWalls(s), declareArena(s), declareNumerics(s))
}

func declareTop(s *Scenario) []declaration {
	return []declaration{
		{
			key: keySeed, name: "Seed", origin: OurChoice,
			idle:  while(noChance),
			help:  "Seed of every random stream; the same seed gives the same hunt",
			field: integer[int64]{at: &s.Seed, preset: 1, min: 0, max: math.MaxInt64},
		},
		{
			key: keyCycles, name: "Time limit", unit: "cycles", measure: aTime(), origin: FromPaper,
			help:  "Cycles after which the hunt times out",
			field: integer[int]{at: &s.Cycles, preset: 300, min: 1, max: maxCycles},
		},
		{
			key: "scales.radius", name: "Cell radius", origin: OurChoice,
			help:  "Radius of the resting cell, to give and show lengths in laboratory units",
			field: scale{&s.Scales.Radius, aLength(), "um"},
		},
		{
			key: "scales.period", name: "Length of a cycle", origin: OurChoice,
			help:  "Duration of a cycle, likewise for times",
			field: scale{&s.Scales.Period, aTime(), "s"},
		},
		{
			key: "scales.receptor_density", name: "Receptor density", origin: OurChoice,
			help:  "Receptors on an area of membrane, likewise for concentrations and binding",
			field: scale{&s.Scales.ReceptorDensity, aDensity(), "/um^2"},
		},
		{
			key: "scales.depth", name: "Fluid depth", origin: OurChoice,
			help:  "Depth of the fluid, likewise for secretion",
			field: scale{&s.Scales.Depth, aLength(), "um"},
		},
	}
}

func declareCell(s *Scenario) []declaration {
	reachReplaced := replaced(s.Numerics.Solver == SolverVoronoi && s.Numerics.AsPrinted, "numerics.as_printed catches by tile")
	return []declaration{
		{
			key: keyModel, name: "Cell model", origin: FromPaper,
			help:  "A prescribed stroke, or a living membrane whose own waves drive the cell",
			field: choice[CellModel]{at: &s.Cell.Model, preset: ModelStroke, options: []CellModel{ModelStroke, ModelLiving}},
		},
		{
			key: keyAmplitude, name: "Stroke amplitude", symbol: "η", unit: "radii", measure: aLength(), origin: OurChoice,
			inactive: cmp.Or(s.Cell.strokeOnly(), replaced(len(s.Cell.Modes) > 0, keyModes+" sets the stroke")),
			help:     "Size of the stroke's change of shape",
			field: number{
				at: &s.Cell.Amplitude, preset: 0.3, min: 0, max: 0.55589,
				tooHigh: "the stroke crosses itself",
			},
		},
		{
			key: keyModes, name: "Stroke mode", symbol: "cₙ", unit: "radii", origin: OurChoice, inactive: s.Cell.strokeOnly(),
			help:  "A custom stroke: each coefficient of the map, from n = 1, as a Fourier series over the swim phase",
			field: tableList[Mode]{at: &s.Cell.Modes, max: MaxModes, members: modeMembers, example: "[{cos = [0.15]}, {sin = [-0.15]}, {cos = [-0.1]}]"},
		},
		{
			key: keyPolarizationTime, name: "Polarization time", symbol: "P", unit: "cycles", measure: aTime(), origin: OurChoice, inactive: s.Cell.strokeOnly(),
			idle: while(stillCell, unfeltFlow),
			help: "Time to stretch before each swim phase, and to relax after it",
			field: number{
				at: &s.Cell.PolarizationTime, preset: 0.1, min: 1e-6, max: 0.499999,
				tooHigh: "no time is left to swim",
			},
		},
		{
			key: keyReach, name: "Reach of the cell", unit: "radii", measure: aLength(), origin: OurChoice, inactive: reachReplaced,
			idle:  while(nothingToReach),
			help:  "Distance from the membrane within which a bacterium is caught",
			field: number{at: &s.Cell.Reach, preset: 0.15, min: 0, max: 100},
		},
		{
			key: keySteering, name: "Steering", origin: FromPaper,
			idle: while(sameSteering),
			help: "Turn toward the fullest receptors, keep the heading, or turn at random; a living cell that is fixed ignores its receptors",
			field: choice[Steering]{
				at: &s.Cell.Steering, preset: SteerByReceptors,
				options: []Steering{SteerByReceptors, SteerFixed, SteerRandom},
			},
		},
		{
			key: "cell.heading", name: "Cell heading", symbol: "θ", unit: "degrees", measure: anAngle(), origin: OurChoice,
			idle:  while(nothingToFace),
			help:  "Heading at the start, counterclockwise from +x",
			field: number{at: &s.Cell.Heading, preset: 0, min: -maxDegrees, max: maxDegrees},
		},
	}
}

func declareChemicals(s *Scenario) []declaration {
	needsScent := needs(s.Scent.Secretion > 0, keyScent+" above 0")
	return []declaration{
		{
			key: keyDiffusion, name: "Folate diffusivity", symbol: "D", unit: "radii²/cycle", measure: aDiffusivity(), origin: FromPaper,
			idle: while(noFolate, unsensedFolate),
			help: "Diffusion coefficient of folate",
			field: number{
				at: &s.Signal.Diffusion, preset: 1, min: 1e-6, max: 1e5,
				tooLow: "without diffusion, folate never spreads from a point source",
			},
		},
		{
			key: "signal.secretion", name: "Folate secretion", symbol: "s", unit: "folate/cycle", measure: aSecretion(), origin: FromPaper,
			idle:  while(noBacteria, unsensedFolate),
			help:  "Folate that each bacterium releases",
			field: number{at: &s.Signal.Secretion, preset: 1, min: 0, max: 1e9},
		},
		{
			key: keySources, name: "Source", origin: OurChoice,
			help: "Fixed points that release folate, such as pipettes; an off time of 0 is never",
			field: tableList[Source]{
				at: &s.Signal.Sources, max: 1000, example: "[{position = [10, 0], secretion = 1, on = 0, off = 50}]",
				members: func(source *Source) []member {
					return []member{
						{"position", pair{&source.Position}, true, aLength()},
						{"secretion", number{at: &source.Secretion, preset: 1, max: 1e9}, false, aSecretion()},
						{"on", number{at: &source.On, max: maxCycles}, false, aTime()},
						{"off", number{at: &source.Off, max: maxCycles}, false, aTime()},
					}
				},
			},
		},
		{
			key: keyBackground, name: "Background folate", symbol: "c₀", unit: "folate/radii²", measure: aConcentration(), origin: OurChoice,
			idle:  while(unsensedFolate),
			help:  "Folate that fills the fluid at the start, measured at the origin",
			field: number{at: &s.Signal.Background, preset: 0, min: 0, max: 1e9},
		},
		{
			key: keyGradient, name: "Folate gradient", symbol: "g", unit: "folate/radii³", measure: aGradient(), origin: OurChoice,
			help:  "Slope of that folate along x and y, which the distant fluid keeps",
			field: pair{&s.Signal.Gradient},
		},
		{
			key: keyProbes, name: "Probe", unit: "radii", measure: aLength(), origin: OurChoice,
			help:  "Fixed points at which to record the folate",
			field: points{at: &s.Signal.Probes, max: 100},
		},
		{
			key: keyScent, name: "Scent secretion", unit: "folate/cycle", measure: aSecretion(), origin: OurChoice,
			idle:  while(unsensedScent),
			help:  "Scent that the whole membrane gives off, for bacteria to sense; 0 is none",
			field: number{at: &s.Scent.Secretion, preset: 0, min: 0, max: 1e9},
		},
		{
			key: keyScentDiffusion, name: "Scent diffusivity", unit: "radii²/cycle", measure: aDiffusivity(), origin: OurChoice, inactive: needsScent,
			idle:  while(unsensedScent),
			help:  "Diffusion coefficient of the scent",
			field: number{at: &s.Scent.Diffusion, preset: 1, min: 1e-6, max: 1e5},
		},
		{
			key: "scent.decay", name: "Scent decay rate", unit: "1/cycle", measure: aRate(), origin: OurChoice, inactive: needsScent,
			idle:  while(unsensedScent),
			help:  "Rate at which the scent breaks down in the fluid",
			field: number{at: &s.Scent.Decay, preset: 0, min: 0, max: 1000},
		},
	}
}

func declareReceptors(s *Scenario) []declaration {
	return []declaration{
		{
			key: keySites, name: "Receptor sites", origin: OurChoice,
			idle:  while(unusedSites),
			help:  "Receptor sites around the membrane, each with its own noise",
			field: integer[int]{at: &s.Receptors.Sites, preset: 32, min: 3, max: 1024},
		},
		{
			key: keyBinding, name: "Binding rate", symbol: "k₊", unit: "radii²/(folate·cycle)", measure: aBindingRate(), origin: FromPaper,
			idle:  while(noFolate),
			help:  "Rate at which free receptors bind folate",
			field: number{at: &s.Receptors.Binding, preset: 1, min: 0, max: 1e9},
		},
		{
			key: "receptors.unbinding", name: "Unbinding rate", symbol: "k₋", unit: "1/cycle", measure: aRate(), origin: FromPaper,
			idle:  while(nothingBinds),
			help:  "Rate at which bound receptors return folate to the fluid",
			field: number{at: &s.Receptors.Unbinding, preset: 0, min: 0, max: 1e6},
		},
		{
			key: "receptors.degradation", name: "Degradation rate", symbol: "γ", unit: "1/cycle", measure: aRate(), origin: FromPaper,
			idle:  while(nothingBinds),
			help:  "Rate at which bound folate is destroyed, freeing its receptor",
			field: number{at: &s.Receptors.Degradation, preset: 0.2, min: 0, max: 1e6},
		},
		{
			key: keyNoise, name: "Receptor noise", symbol: "ς", unit: "1/√cycle", measure: aNoise(), origin: FromPaper,
			idle:  while(nothingBinds),
			help:  "Strength of the noise on each site's occupancy",
			field: number{at: &s.Receptors.Noise, preset: 0.1, min: 0, max: 10},
		},
		{
			key: "receptors.threshold", name: "Steering threshold", origin: OurChoice,
			idle:  while(notSteered, noSensitivity, noSpread),
			help:  "Spread of occupancy under which the cell turns at random; from 1 up, it always does. A living cell adds it to the mean occupancy that divides the slope",
			field: number{at: &s.Receptors.Threshold, preset: 0.001, min: 0, max: 1e6},
		},
	}
}

func declareArena(s *Scenario) []declaration {
	return []declaration{
		{
			key: keyHalfWidth, name: "Arena half-width", unit: "radii", measure: aLength(), origin: FromPaper, inactive: s.Walls.enclosedBesides(keyChannel),
			idle: while(noEdge),
			help: "Half the side of the square that a bacterium leaves to escape",
			field: number{
				at: &s.Arena.HalfWidth, preset: 25, min: 1, minExcluded: true, max: maxHalfWidth,
				tooLow: "the cell would not fit in the arena",
			},
		},
		{
			key: "arena.edge", name: "Arena edge", origin: FromPaper, inactive: s.Walls.enclosedBesides(""),
			idle:  while(noBacteria, stuck),
			help:  "Whether a bacterium that crosses the edge escapes or is reflected",
			field: choice[Edge]{at: &s.Arena.Edge, preset: EdgeEscapes, options: []Edge{EdgeEscapes, EdgeReflects}},
		},
	}
}

func declareNumerics(s *Scenario) []declaration {
	meshed := s.Numerics.Solver == SolverVoronoi
	qualityReplaced := replaced(meshed && s.Numerics.Spacing != 0, keySpacing+" sets the resolution")
	needsMesh := needs(meshed, keySolver+` = "voronoi"`)
	return []declaration{
		{
			key: keySolver, name: "Solver", origin: OurChoice,
			idle: while(nothingToSolve),
			help: "Our fast method for one cell in open fluid, the paper's moving mesh, or the general grid, which walls and other cells choose by themselves",
			field: choice[Solver]{
				at: &s.Numerics.Solver, preset: SolverConformal,
				options: []Solver{SolverConformal, SolverVoronoi, SolverGrid},
			},
		},
		{
			key: keyQuality, name: "Quality", origin: OurChoice, inactive: qualityReplaced,
			idle: while(nothingToSolve),
			help: "Resolution of the solver; finer is slower",
			field: choice[Quality]{
				at: &s.Numerics.Quality, preset: QualityStandard,
				options: []Quality{QualityDraft, QualityStandard, QualityFine, QualityFinest},
			},
		},
		{
			key: keySpacing, name: "Lattice spacing", symbol: "h", unit: "radii", measure: aLength(), origin: OurChoice, inactive: needsMesh,
			idle:  while(nothingToSolve),
			help:  "Spacing of the voronoi lattice; 0 takes 0.5 at draft, halved at each finer quality",
			field: number{at: &s.Numerics.Spacing, preset: 0, min: 0, max: 2},
		},
		{
			key: "numerics.as_printed", name: "Paper's shortcuts", origin: OurChoice, inactive: needsMesh,
			idle:  while(nothingToSolve),
			help:  "Take the paper's shortcuts in the voronoi solver, which lose and make folate",
			field: boolean{at: &s.Numerics.AsPrinted},
		},
	}
}
