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
	Move(*Population, World)
	// Drift follows each span of time in which the flow has carried the bacteria.
	Drift(p *Population, w World, duration float64)
	// Persist saves or restores the clock.
	Persist(*persist.Codec)
}

// World is what a motility rule may ask of the flow and the cell.
type World interface {
	Velocity(stokes.Tracer) complex128
	Gradient(stokes.Tracer) (spin float64, strain complex128)
	// Catches reports whether the cell catches a bacterium there, which it cannot within Clearance of it.
	Catches(stokes.Tracer) bool
	Clearance(stokes.Tracer) float64
	Displace(t stokes.Tracer, step complex128) stokes.Tracer
}
