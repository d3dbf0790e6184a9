package bacteria

import (
	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Motility is how bacteria move through the fluid that carries them. It runs on its own clock.
type Motility interface {
	// Next is the time, from the start of the given cycle, of the next Move. It may be +Inf.
	Next(cycle int) float64
	// Move makes the move that is due.
	Move(*Population, Habitat)
	// Persist saves or restores the clock.
	Persist(*persist.Codec)
}

// Habitat is what a motility rule may ask of the flow and the cell.
type Habitat interface {
	Velocity(world.Place) complex128
	Gradient(world.Place) (spin float64, strain complex128)
	// Catches reports whether the cell catches a bacterium there, which it cannot within Clearance of it.
	Catches(world.Place) bool
	Clearance(world.Place) float64
	// Displace and Room are as in [world.Flow].
	Displace(t world.Place, step complex128) (to world.Place, rebound complex128)
	Room(world.Place) float64
}
