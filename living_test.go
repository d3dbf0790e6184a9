package amoeba_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine/reference"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// crosses tries every pair of chords.
func crosses(outline []amoeba.Point) bool {
	side := func(a, b, p amoeba.Point) float64 { return (b[0]-a[0])*(p[1]-a[1]) - (b[1]-a[1])*(p[0]-a[0]) }
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		for j := range i - 1 {
			if c, d := outline[j], outline[j+1]; side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0 {
				return true
			}
		}
	}
	return false
}

func checkMembranes(sim *amoeba.Simulation) error {
	var earlier [][]amoeba.Point
	for k, cell := range sim.Cells(nil) {
		m, _ := cell.Membrane(128)
		entered := func(p amoeba.Point) bool {
			return sim.Walls() != nil && !inFluid(sim, p) || slices.ContainsFunc(earlier, func(other []amoeba.Point) bool { return encloses(other, p) })
		}
		if _, err := json.Marshal(m); err != nil || crosses(m.Points) || slices.ContainsFunc(m.Points, entered) {
			return fmt.Errorf("the membrane of cell %d is not finite, or has crossed something", k)
		}
		earlier = append(earlier, m.Points)
	}
	if b := sim.Budget(); !(b.Imbalance() < 1e-9) {
		return fmt.Errorf("%+v", b)
	}
	return nil
}

func TestAnyMembraneRunsOrNamesAKey(t *testing.T) {
	hunts, stopped := *randomHunts/12, 0
	if testing.Short() {
		hunts = 2
	}
	for seed := range hunts {
		rng, settings := rand.New(rand.NewPCG(uint64(seed), 3)), []string{"cell.model=living", "cycles=1", draft, "bacteria.distance=1.9"}
		for _, p := range scenario.Parameters() {
			if strings.HasPrefix(p.Key, "membrane.") && p.Kind == scenario.KindNumber && rng.IntN(3) == 0 {
				settings = append(settings, fmt.Sprint(p.Key, "=", drawNumber(rng, p)))
			}
		}
		if rng.IntN(3) == 0 {
			settings = append(settings, "walls.dish=2", "cell.position=[-0.05,0]")
		}
		var flaw error
		_, err := amoeba.Run(t.Context(), parse(t, settings...), amoeba.ObserverFunc(func(sim *amoeba.Simulation) error {
			flaw = checkMembranes(sim)
			return flaw
		}))
		if err != nil {
			stopped++
			t.Log(settings[4:], err)
		}
		if flaw != nil || err != nil && !strings.Contains(err.Error(), "membrane.") {
			t.Errorf("%v: %v", settings, err)
		}
	}
	if 2*stopped > hunts {
		t.Errorf("%d of %d stopped", stopped, hunts)
	}
}

func TestLivingCellsPressedTogetherKeepApartAndResume(t *testing.T) {
	sc := parse(t, "cell.model=living", "cycles=3", draft, "walls.dish=2.9", "cell.position=[-1.05,0]", "cell.others=[{position=[1.05,0.1],heading=180}]",
		"walls.pillars=[{position=[0,1.2],radius=0.2}]", "bacteria.positions=[[0,-2.5],[0,2.5]]", tumbling, "bacteria.speed=0.3")
	var checkpoint []byte
	closest := math.Inf(1)
	sim := finish(t, sc, amoeba.ObserverFunc(func(sim *amoeba.Simulation) error {
		if sim.Time() < 1.6 {
			checkpoint = sim.Checkpoint()
		}
		cells := sim.Cells(nil)
		others := cells[1].Outline(200)
		for _, p := range cells[0].Outline(200) {
			for _, q := range others {
				closest = min(closest, distance(p, q))
			}
		}
		return checkMembranes(sim)
	}))
	if !(closest >= 0.05 && closest < 0.1) {
		t.Errorf("the cells came within %v", closest)
	}
	resumed, err := amoeba.Restore(sc, checkpoint)
	if err != nil {
		t.Fatal(err)
	}
	got, _ := resumed.Run(t.Context())
	gotText, _ := json.Marshal(got)
	if wantText, _ := json.Marshal(sim.Result()); string(gotText) != string(wantText) {
		t.Errorf("it resumes to\n%s, not\n%s", gotText, wantText)
	}
}

// A membrane that never fires is a still circle, whose R is known exactly.
func TestARestingLivingCellBindsAsACircleDoes(t *testing.T) {
	c := reference.StillCell(4, 1, 5)
	c.Scenario.Cell.Amplitude, c.Scenario.Cell.Model, c.Scenario.Cell.Heading = amoeba.DefaultScenario().Cell.Amplitude, scenario.ModelLiving, 77
	c.Scenario.Membrane.Push, c.Scenario.Membrane.Pull, c.Scenario.Numerics.Quality = 0, 0, "draft"
	if r := run(t, c.Scenario); !(c.Error(r.Bound) < 0.01 && math.Abs(r.Heading-77) < 1e-6 && math.Abs(*r.MeanPower) < 1e-9) {
		t.Errorf("%+v, want %v", r, c.Bound)
	}
}

func TestAStiffMembranesWorkIsRightAtDraft(t *testing.T) {
	skipIfShort(t)
	work := func(quality string) float64 {
		sim := finish(t, parse(t, livingCell, "membrane.stiffness=300", "bacteria.count=0", "cycles=1", "numerics.quality="+quality))
		m, _ := sim.Cells(nil)[0].Membrane(8)
		return m.Work
	}
	if draft, fine := work("draft"), work("fine"); !(math.Abs(draft/fine-1) < 0.04) {
		t.Errorf("the work is %v at draft and %v at fine", draft, fine)
	}
}
