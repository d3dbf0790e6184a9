// Package engine runs hunts. simulation.go is the loop, and assemble.go is the one place where a
// scenario picks its parts. The root package is its public face.
//
// # Parts
//
// Each kind of part has an interface, an example under internal, and a place where it is built:
//
//	flow, bodies  world.Flow, world.Body  physics/flow/exact/open.go  a function like Cache.openFluid
//	solver        transport.Solver        physics/flow/exact/mesh.go  the flow's fluid.solver
//	steering      pilot                   engine/cell.go              pilotOf
//	chemical      chemical                engine/chemicals.go         a function like addScent
//	motility      bacteria.Motility       physics/bacteria/jump.go    motilityOf
//
// A new chemical also joins Simulation.persist. Recording, sweeps and the lab need only a solver's Field.
// A solver watches the flow and never moves it. A world.Place stays valid only if it goes through every
// Begin and Carry. Where bacteria stir, a step is several passes of the loop, and the flow is given their
// dipoles before each.
//
// # Checkpoints
//
// A checkpoint is little-endian. It is the line "amoeba state", the format and the scenario's length as
// 32-bit integers, the scenario's TOML, the state, and the CRC-32 of all that. The state starts with five 64-bit
// values: whether there was a steering rule, a motility rule and a failure, the [Method], and the time.
// Only that method can read the rest. A run's checkpoint.bin wraps this in how far its tables have got:
// see checkpoint.go in package record.
package engine

import "github.com/amoeba/amoeba/internal/numerics/plane"

// Point is a position or a vector, [x, y].
type Point = plane.Point
