package amoeba

import "github.com/amoeba/amoeba/internal/scenario"

// Scenario is everything that decides a hunt. Its fields are the keys of a scenario file, listed in
// docs/scenario.md: signal.diffusion is Signal.Diffusion, and cell.polarization_time is
// Cell.PolarizationTime. Choices are strings, as in the file:
//
//	s := amoeba.DefaultScenario()
//	s.Bacteria.Rheotaxis = "against"
//
// Its Validate method checks it, and its TOML method writes it as a file.
type Scenario = scenario.Scenario

// Point is a position or a vector, [x, y].
type Point = scenario.Point

// Mode is one coefficient of a custom stroke: its Mean, and the harmonics Cos and Sin from the first.
type Mode = scenario.Mode

// Faults is the error for a bad scenario. It lists everything that is wrong, key by key.
type Faults = scenario.Faults

// DefaultScenario is the paper's hunt for one bacterium.
func DefaultScenario() Scenario { return scenario.Default() }

// ParseScenario reads the contents of a scenario file, and then settings of the form "KEY=VALUE".
// The name appears in error messages, and a file of positions is looked for in its folder.
func ParseScenario(name string, data []byte, settings ...string) (Scenario, error) {
	return scenario.Parse(name, data, settings...)
}

func toPoint(z complex128) Point { return Point{real(z), imag(z)} }

func toComplex(p Point) complex128 { return complex(p[0], p[1]) }
