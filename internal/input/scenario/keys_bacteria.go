package scenario

import (
	"cmp"
	"math"
)

func declarePlacement(s *Scenario) []declaration {
	countReplaced := replaced(s.Bacteria.Positions != nil, keyPositions+" places the bacteria")
	ringReplaced := cmp.Or(countReplaced, replaced(s.Bacteria.Region != nil, keyRegion+" replaces the ring"))
	return []declaration{
		{
			key: keyCount, name: "Number of bacteria", origin: FromPaper, inactive: countReplaced,
			help:  "Bacteria, evenly spaced on a ring around the cell or scattered in the region",
			field: integer[int]{at: &s.Bacteria.Count, preset: 1, min: 0, max: maxBacteria},
		},
		{
			key: keyDistance, name: "Starting distance", unit: "radii", measure: aLength(), origin: OurChoice, inactive: ringReplaced,
			idle: while(noStarts),
			help: "Radius of the ring",
			field: number{
				at: &s.Bacteria.Distance, preset: 10, min: 1, minExcluded: true, max: maxHalfWidth * math.Sqrt2,
				tooLow:  "a bacterium would start inside the cell",
				tooHigh: "a bacterium would start outside the arena",
			},
		},
		{
			key: keyAngle, name: "Starting direction", unit: "degrees", measure: anAngle(), origin: OurChoice, inactive: ringReplaced,
			idle:  while(noStarts),
			help:  "Direction of the ring's first bacterium, counterclockwise from +x",
			field: number{at: &s.Bacteria.Angle, preset: 0, min: -maxDegrees, max: maxDegrees},
		},
		{
			key: keyPositions, name: "Bacterial start", unit: "radii", measure: aLength(), origin: OurChoice,
			help:  "Starting points of the bacteria, instead of the ring",
			field: points{at: &s.Bacteria.Positions, max: maxBacteria},
		},
		{
			key: keyRegion, name: "Region corner", unit: "radii", measure: aLength(), origin: OurChoice, inactive: countReplaced,
			idle:  while(noStarts),
			help:  "A rectangle to scatter the bacteria in at random, instead of the ring",
			field: rectangle{points{at: &s.Bacteria.Region}},
		},
		{
			key: keyArrivals, name: "Arrival", origin: OurChoice,
			help: "Bacteria that join the hunt later, in order of time",
			field: tableList[Arrival]{
				at: &s.Bacteria.Arrivals, max: 10_000, example: "[{time = 20, position = [4, 3]}]",
				members: func(a *Arrival) []member {
					return []member{{"time", number{at: &a.Time, max: maxCycles}, true, aTime()}, {"position", pair{&a.Position}, true, aLength()}}
				},
			},
		},
	}
}

func declareMotility(s *Scenario) []declaration {
	runs := s.Bacteria.Motility == MotilityRunAndTumble
	needsJumps := needs(!runs, `bacteria.motility = "jump"`)
	needsRuns := needs(runs, `bacteria.motility = "run-and-tumble"`)
	needsSensing := cmp.Or(needsRuns, needs(s.Bacteria.Chemotaxis != ChemotaxisNone, `bacteria.chemotaxis = "toward" or "away"`))
	return []declaration{
		{
			key: "bacteria.motility", name: "Bacterial motility", origin: FromPaper,
			idle:  while(noBacteria),
			help:  "How bacteria move: the paper's jumps, or runs and tumbles",
			field: choice[Motility]{at: &s.Bacteria.Motility, preset: MotilityJump, options: []Motility{MotilityJump, MotilityRunAndTumble}},
		},
		{
			key: "bacteria.jump", name: "Jump length", symbol: "δ", unit: "radii", measure: aLength(), origin: FromPaper, inactive: needsJumps,
			idle:  while(noBacteria, noJumpDue),
			help:  "Length of a bacterium's jump",
			field: number{at: &s.Bacteria.Jump, preset: 0.05, min: 0, max: 100},
		},
		{
			key: "bacteria.jump_interval", name: "Time between jumps", unit: "cycles", measure: aTime(), origin: FromPaper, inactive: needsJumps,
			idle:  while(noBacteria, noJumpLength),
			help:  "Time between jumps",
			field: number{at: &s.Bacteria.JumpInterval, preset: 0.1, min: 1e-4, max: 1e7},
		},
		{
			key: "bacteria.rheotaxis", name: "Rheotaxis", origin: FromPaper, inactive: needsJumps,
			idle: while(noBacteria, noJumpLength, noJumpDue, stillCell),
			help: "Bias jumps with the flow, against it, or along its mirror image in the x axis",
			field: choice[Rheotaxis]{
				at: &s.Bacteria.Rheotaxis, preset: RheotaxisNone,
				options: []Rheotaxis{RheotaxisNone, RheotaxisWith, RheotaxisAgainst, RheotaxisMirrored},
			},
		},
		{
			key: "bacteria.rheotaxis_cutoff", name: "Rheotaxis cutoff", symbol: "M", unit: "radii/cycle", measure: aSpeed(), origin: FromPaper, inactive: needsJumps,
			idle:  while(noBacteria, noJumpLength, noJumpDue, stillCell, noRheotaxis),
			help:  "Flow speed at which the bias of rheotaxis is complete",
			field: number{at: &s.Bacteria.RheotaxisCutoff, preset: 1, min: 0, minExcluded: true, max: 1e9},
		},
		{
			key: "bacteria.rheotaxis_reads", name: "Reading of the flow", origin: OurChoice, inactive: needsJumps,
			idle:  while(noBacteria, noJumpLength, noJumpDue, stillCell, noRheotaxis, noJumpOnAChange),
			help:  "Whether a jump that falls on a change of the stroke's phase reads the flow just before it or just after",
			field: choice[Reading]{at: &s.Bacteria.RheotaxisReads, preset: ReadsBefore, options: []Reading{ReadsBefore, ReadsAfter}},
		},
		{
			key: keySpeed, name: "Bacterial speed", symbol: "v", unit: "radii/cycle", measure: aSpeed(), origin: OurChoice, inactive: needsRuns,
			idle:  while(noBacteria),
			help:  "Swimming speed in a run",
			field: number{at: &s.Bacteria.Speed, preset: 180, min: 0, max: 1e4},
		},
		{
			key: "bacteria.run_time", name: "Time between tumbles", symbol: "1/λ", unit: "cycles", measure: aTime(), origin: OurChoice, inactive: needsRuns,
			idle:  while(noBacteria, noSpeed),
			help:  "Mean time between tumbles",
			field: number{at: &s.Bacteria.RunTime, preset: 0.011, min: 1e-4, max: 1e9},
		},
		{
			key: "bacteria.rotational_diffusion", name: "Rotational diffusivity", symbol: "Dᵣ", unit: "rad²/cycle", measure: aRate(), origin: OurChoice, inactive: needsRuns,
			idle:  while(noBacteria, noSpeed),
			help:  "Wander of the heading during a run",
			field: number{at: &s.Bacteria.RotationalDiffusion, preset: 0, min: 0, max: 1e4},
		},
		{
			key: "bacteria.turn", name: "Tumble angle", origin: OurChoice, inactive: needsRuns,
			idle:  while(noBacteria, noSpeed),
			help:  "Angle of a tumble: any, or forward-biased as E. coli's",
			field: choice[Turn]{at: &s.Bacteria.Turn, preset: TurnUniform, options: []Turn{TurnUniform, TurnEColi}},
		},
		{
			key: "bacteria.aspect_ratio", name: "Bacterial aspect ratio", symbol: "p", origin: OurChoice, inactive: needsRuns,
			idle:  while(noBacteria, noSpeed, stillFluid),
			help:  "Length over width of the body, which the shear turns",
			field: number{at: &s.Bacteria.AspectRatio, preset: 1, min: 1, max: 1000},
		},
		{
			key: "bacteria.heading", name: "Bacterial heading", unit: "degrees", measure: anAngle(), origin: OurChoice, inactive: needsRuns,
			idle:  while(noBacteria, noSpeed),
			help:  "Direction in which every bacterium starts; random if left out",
			field: optional{at: &s.Bacteria.Heading, min: -maxDegrees, max: maxDegrees},
		},
		{
			key: keyDipole, name: "Stirring strength", symbol: "κ", unit: "radii²/cycle", measure: aDiffusivity(), origin: OurChoice,
			inactive: needs(runs, `bacteria.motility = "run-and-tumble", since a bacterium that jumps has no axis to push along`),
			idle:     while(nothingToConfine),
			help:     "Strength with which each bacterium stirs the fluid: positive for a pusher, negative for a puller",
			field:    number{at: &s.Bacteria.Dipole, preset: 0, min: -1000, max: 1000},
		},
		{
			key: keySize, name: "Bacterial size", symbol: "ε", unit: "radii", measure: aLength(), origin: OurChoice,
			inactive: needs(runs && s.Bacteria.Dipole != 0, keyDipole+" other than 0"),
			idle:     while(noBacteria),
			help:     "Distance from a bacterium within which its flow is smoothed",
			field:    number{at: &s.Bacteria.Size, preset: 0.1, min: 0.01, max: 1},
		},
		{
			key: "bacteria.chemotaxis", name: "Bacterial chemotaxis", origin: OurChoice, inactive: needsRuns,
			idle:  while(noBacteria, noSpeed, noGain, nothingToSense),
			help:  "Lengthen the runs that lead toward a chemical, or away from it",
			field: choice[Chemotaxis]{at: &s.Bacteria.Chemotaxis, preset: ChemotaxisNone, options: []Chemotaxis{ChemotaxisNone, ChemotaxisToward, ChemotaxisAway}},
		},
		{
			key: keySenses, name: "Chemical sensed", origin: OurChoice, inactive: needsSensing,
			idle:  while(noBacteria, noSpeed, noGain),
			help:  "The chemical that bacteria respond to",
			field: choice[Chemical]{at: &s.Bacteria.Senses, preset: ChemicalFolate, options: []Chemical{ChemicalFolate, ChemicalScent}},
		},
		{
			key: "bacteria.gain", name: "Bacterial gain", symbol: "G", unit: "cycles", measure: aTime(), origin: OurChoice, inactive: needsSensing,
			idle:  while(noBacteria, noSpeed, nothingToSense),
			help:  "Strength of the response to a change in the bacterium's receptor occupancy",
			field: number{at: &s.Bacteria.Gain, preset: 11, min: 0, max: 1e9},
		},
		{
			key: "bacteria.dissociation", name: "Dissociation constant", symbol: "K", unit: "folate/radii²", measure: aConcentration(), origin: OurChoice, inactive: needsSensing,
			idle:  while(noBacteria, noSpeed, noGain, nothingToSense),
			help:  "Concentration that fills half of the bacterium's receptors",
			field: number{at: &s.Bacteria.Dissociation, preset: 1, min: 1e-12, max: 1e12},
		},
		{
			key: "bacteria.memory", name: "Bacterial memory", symbol: "m", unit: "cycles", measure: aTime(), origin: OurChoice, inactive: needsSensing,
			idle:  while(noBacteria, noSpeed, noGain, nothingToSense),
			help:  "Time over which a bacterium averages that change",
			field: number{at: &s.Bacteria.Memory, preset: 0.017, min: 1e-4, max: 1e4},
		},
	}
}
