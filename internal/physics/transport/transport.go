// Package transport is the contract between the loop and a solver for a dissolved chemical. Each
// chemical gets a solver of its own, and is its "folate".
package transport

import (
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Solver moves folate by diffusion and by a flow, which it watches but never moves.
//
// Within each step the loop advances the flow and calls Secrete along the way, and then calls
// Advance to let the folate catch up.
type Solver interface {
	// MembraneNodes is the number of evenly labelled material points, anticlockwise from site 0, at
	// which the solver now meets each membrane. It is a multiple of the number of receptor sites.
	MembraneNodes() int
	// Advance integrates over a step and returns the net amount that the membranes, one a cell, took up.
	Advance(step world.Span, membranes []Membrane) (float64, error)
	Contents
}

// Contents is the folate that a solver holds.
type Contents interface {
	// Secrete adds an amount of folate, released evenly during a part of the coming Advance. The place
	// is as the flow now has it, which is at one end of that part.
	Secrete(at world.Place, amount float64, during world.Span)
	// Sample is the concentration at a place, as of the last Advance.
	Sample(at world.Place) float64
	// Decayed is the amount that has broken down in the fluid.
	Decayed() float64
	// Restored is the net amount that changes of mesh have lost, and that the solver has put back.
	Restored() float64
	// Dissolved is the amount of folate in the fluid.
	Dissolved() float64
	// Supplied is how much of that came from the [Background], and not from Secrete.
	Supplied() float64
	// Field is a copy of the mesh and the folate on it.
	Field() Field
	// Persist saves or restores the solver between steps.
	Persist(*persist.Codec)
}

// Reader is who needs the field to be accurate.
type Reader int

// The readers.
const (
	Receptors Reader = iota // only at the membrane
	Bacteria                // also anywhere, on the scale of the distance from the cell
	Observer                // everywhere, down to a source's surroundings
)

// Unresolved is why a solver refuses a chemical: its layers are too thin for any mesh of a sane size.
type Unresolved struct {
	Diffusion float64 // the least that would do
}

func (u *Unresolved) Error() string { return "its layers are too thin to resolve" }

// Background is the folate at the start, and for good in the distant fluid.
type Background struct {
	Level    float64 // at the origin
	Gradient complex128
}

// At is the concentration at a point, which may be negative.
func (b Background) At(x complex128) float64 { return b.Level + plane.Dot(b.Gradient, x) }

// Membrane is the folate's boundary condition. Its slices hold one value a membrane node, and its
// amounts are per unit length. A solver may change the number of nodes at any Linearize.
type Membrane interface {
	// Linearize gives the uptake over dt as gain·f − release, both non-negative, for a
	// concentration near f.
	Linearize(dt float64, f, gain, release []float64)
	// Absorb binds an uptake over dt. Where the receptors cannot take or give that much, it
	// overwrites the entry with what they did.
	Absorb(dt float64, uptake []float64)
}

// Inert is a membrane that takes up nothing.
type Inert struct{}

// Linearize implements [Membrane].
func (Inert) Linearize(_ float64, _, gain, release []float64) {
	clear(gain)
	clear(release)
}

// Absorb implements [Membrane].
func (Inert) Absorb(float64, []float64) {}

// Field is the folate on a triangle mesh in lab coordinates.
type Field struct {
	Points    []complex128
	Folate    []float64 // at each point
	Areas     []float64 // of the fluid that each point stands for
	Triangles [][3]int32
}

// Implicitness is the weight θ to give the end of a step for a decay of z = rate × step: ½, which
// is second order, unless it takes more to keep the decaying quantity positive.
func Implicitness(z float64) float64 {
	if z <= 2 {
		return 0.5
	}
	return 1 - 1/z
}

// Midway is what to release halfway through a step, for each unit that is released evenly over it, if
// the same is to be left after a decay of z = rate × step.
func Midway(z float64) float64 {
	if z == 0 {
		return 1
	}
	return math.Sinh(z/2) / (z / 2)
}
