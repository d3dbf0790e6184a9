package bacteria

import (
	"github.com/amoeba/amoeba/internal/persist"
	"github.com/amoeba/amoeba/internal/stokes"
)

// Motility is how bacteria move through the fluid that carries them. It runs on its own clock.
type Motility interface {
	// Next is the time, from the start of the given cycle, of the next Move. It may be +Inf.
	Next(cycle int) float64
	// Move makes the move that is due.
	Move(*Population, Fluid)
	// Persist saves or restores the clock.
	Persist(*persist.Codec)
}

// Fluid is what a motility rule may ask of the flow.
type Fluid interface {
	Velocity(stokes.Tracer) complex128
	Displace(t stokes.Tracer, step complex128) stokes.Tracer
}
