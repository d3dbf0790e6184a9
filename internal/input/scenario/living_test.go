package scenario

import (
	"strings"
	"testing"
)

const living = "cell.model=living"

func TestALivingCellRefusesWhatItCannotDo(t *testing.T) {
	for set, want := range map[string]string{
		"cell.steering=random":       "membrane.sensitivity = 0 is the blind cell",
		"cell.amplitude=0.2":         "makes its own stroke",
		"cell.modes=[{cos=[0.1]}]":   "makes its own stroke",
		"cell.polarization_time=0.2": "makes its own stroke",
		"numerics.solver=voronoi":    "cannot simulate a living cell",
		"membrane.cue=[0,-101]":      "up to 100",
	} {
		if _, err := With(Default(), living, set); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", set, err)
		}
	}
}

func TestTheMembraneTakesLaboratoryUnits(t *testing.T) {
	s, err := With(Default(), living, "scales.radius=10 um", "scales.period=50 s", "membrane.tension=1 um/s", "membrane.bending=2 um^3/s",
		"membrane.push=0.2 /s", "membrane.spread=1 um^2/s", "membrane.bias=0.03 /um", "membrane.alignment=10 s/um", "membrane.sensitivity=70 um")
	if err != nil {
		t.Fatal(err)
	}
	want := Default().Membrane
	want.Tension, want.Bending, want.Push, want.Spread, want.Bias, want.Alignment, want.Sensitivity = 5, 0.1, 10, 0.5, 0.3, 2, 7
	if back := mustParse(t, string(s.TOML())); s.Membrane != want || back.Membrane != want || SolverOf(back) != SolverGrid {
		t.Errorf("got %+v, read back as %+v on %s", s.Membrane, back.Membrane, SolverOf(back))
	}
}

func TestALivingCellMaySqueezeThroughToItsPrey(t *testing.T) {
	s := withWalls(t, living, chamber, "bacteria.positions=[[10,0]]", "walls.pillars=[{position=[5,0],radius=3}]")
	if got := ReachWarning(s); got != "" {
		t.Errorf("a gap of 1 radius: %s", got)
	}
}
