package amoeba_test

import (
	"math"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/engine/reference"
)

func TestTheAccuracyWarningFollowsTheStrongestPlumeAndTheProbes(t *testing.T) {
	const pipette = "signal.sources=[{position=[4,0],secretion=1}]"
	for _, c := range []struct {
		want     string // nothing, if empty
		settings []string
	}{
		// R differs by 9% between standard and fine in the first two.
		{"72·D·t", []string{"signal.background=0.001", "signal.sources=[{position=[12,0],secretion=1e9}]"}},
		{"72·D·t", []string{"signal.sources=[{position=[12,0],secretion=1e9},{position=[-8,0],secretion=1e-3}]"}},
		{"", []string{"signal.background=1", "signal.sources=[{position=[12,0],secretion=1}]"}},
		{"", []string{"signal.sources=[{position=[12,0],secretion=1},{position=[-8,0],secretion=1}]"}},
		{"sources[0] starts inside", []string{"signal.sources=[{position=[0,0],secretion=1}]"}},
		{"probes[1] is within", []string{pipette, "signal.probes=[[4.02,0],[4,0]]"}},
		{"reaches signal.probes[0]", []string{pipette, "signal.probes=[[20,0]]"}},
		{"reaches signal.probes[0]", []string{"signal.sources=[{position=[2,0],secretion=1,on=1.75}]", "signal.probes=[[5,0]]"}},
		{"", []string{pipette, "signal.probes=[[4.1,0],[11,0]]"}},
		{"reaches signal.probes[0]", []string{pipette, "signal.probes=[[-4,0]]"}},
		{"reaches signal.probes[0]", []string{"signal.diffusion=0.25", pipette, "signal.probes=[[4,3]]"}},
	} {
		got := engine.Warnings(parse(t, append(c.settings, "bacteria.count=0", "cycles=2")...))
		if c.want == "" && got != nil || c.want != "" && (len(got) != 1 || !strings.Contains(got[0], c.want)) {
			t.Errorf("%v: got %q, want %q", c.settings, got, c.want)
		}
	}
}

// The comments give the grid solver's worst error in R, against the exact or the conformal solution.
func TestTheAccuracyWarningKnowsTheGridSolversRange(t *testing.T) {
	for _, c := range [][]string{
		{`"fine"`, "cycles=5", "bacteria.distance=14.14"},                                           // 6%
		{`"fine"`, "cycles=1", "bacteria.distance=4.47"},                                            // 9%
		{`"standard"`, draft, "cycles=4", "bacteria.distance=3", "signal.diffusion=0.5"},            // 4%
		{`"standard"`, draft, "cycles=1", "bacteria.distance=22", "signal.diffusion=100"},           // 5%
		{`"standard"`, draft, "cycles=3", "bacteria.distance=3.87"},                                 // 4%
		{"within 2 radii", draft, "cycles=5", "bacteria.distance=1.5"},                              // 4% after 3 cycles
		{"at any quality", "cycles=8", "bacteria.distance=2.2", "signal.diffusion=0.03"},            // 14%
		{"cell.others[0]", "cycles=5", "bacteria.distance=4", "cell.others=[{position=[-10.2,0]}]"}, // as the first
		{"", "cycles=5", "bacteria.distance=12.2"},                                                  // 0.5%
		{"", draft, "cycles=5", "bacteria.distance=10"},                                             // 0.8%
	} {
		got := engine.Warnings(parse(t, append(c[1:], "numerics.solver=grid")...))
		if want := c[0]; want == "" && got != nil || want != "" && (len(got) != 1 || !strings.Contains(got[0], want)) {
			t.Errorf("%v: got %q, want %q", c[1:], got, want)
		}
	}
}

func TestACellThatSwimsOutOfRangeWarnsAtTheEnd(t *testing.T) {
	for angle, warns := range map[string]bool{"0": false, "180": true} {
		sim, err := engine.New(unshaken(t, draft, "bacteria.distance=13", "bacteria.angle="+angle, "cycles=10"))
		if err == nil {
			_, err = sim.Run(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := sim.WarningsAtEnd(); sim.Warnings() != nil || (got != nil) != warns {
			t.Errorf("a source at %s°: %q, and then %q", angle, sim.Warnings(), got)
		}
	}
}

func TestACellThatKeepsUpWithItsPreyDoesNotWarn(t *testing.T) {
	sim, err := engine.New(parse(t, draft, "cell.steering=fixed", "signal.diffusion=0.5", "cycles=240", "arena.half_width=1000", "bacteria.distance=6", "bacteria.angle=0",
		"bacteria.motility=run-and-tumble", "bacteria.speed=0.3", "bacteria.run_time=1e6", "bacteria.heading=0"))
	if err == nil {
		_, err = sim.Run(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	if r := sim.Result(); r.Outcome != engine.Timeout || !(distance(r.Cell, engine.Point{6, 0}) > math.Sqrt(20*0.5*240)) || sim.WarningsAtEnd() != nil {
		t.Errorf("%q after %+v", sim.WarningsAtEnd(), r)
	}
}

// The lab drops bacteria into a running hunt, and its scenario must then replay it.
func TestLaterArrivalsDoNotChangeTheGrid(t *testing.T) {
	alone := unshaken(t, "cycles=4")
	late := unshaken(t, "cycles=4", "bacteria.arrivals=[{time = 3.99, position = [0, 20]}]")
	a, b := start(t, alone), start(t, late)
	for range 40 {
		a.Step()
		b.Step()
	}
	if a.Result().Bound != b.Result().Bound || a.Result().Bound[0] == 0 {
		t.Errorf("%v and %v", a.Result().Bound, b.Result().Bound)
	}
	if got := engine.Warnings(late); len(got) != 1 || !strings.Contains(got[0], "bacteria.arrivals[0]") {
		t.Errorf("the far arrival gave %q", got)
	}
	if late.Signal.Secretion = 0; engine.Warnings(late) != nil {
		t.Errorf("without folate it gave %q", engine.Warnings(late))
	}
}

// These are the corners of the range in which standard takes half its rays, and a stroke that is 2.6% off with them.
func TestHalfTheRaysAgreeWithFine(t *testing.T) {
	skipIfShort(t)
	for _, settings := range [][]string{
		{"signal.diffusion=0.5", "bacteria.distance=4.4", "bacteria.angle=35", "cycles=1"},
		{"signal.diffusion=0.5", "bacteria.distance=8.6", "bacteria.angle=100", "cycles=4"},
		{"signal.diffusion=2", "bacteria.distance=17", "bacteria.angle=220", "cycles=5"},
		{"signal.diffusion=0.5", "bacteria.distance=2", "bacteria.angle=80", "cycles=6"},
		{"signal.diffusion=0.5", "bacteria.distance=5", "cycles=10", "cell.modes=[{},{},{},{},{},{},{cos=[0.098]},{sin=[0.085]}]"},
	} {
		sc := unshaken(t, append(settings, "receptors.binding=3")...)
		if sc.Cell.Modes == nil {
			sc.Cell.Amplitude = 0.35
		}
		standard := run(t, sc)
		sc.Numerics.Quality = "fine"
		if err := (reference.Case{Bound: run(t, sc).Bound}).Error(standard.Bound); !(err < 0.02) {
			t.Errorf("%v: they differ by %.2f%%", settings, 100*err)
		}
	}
}
