package amoeba_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/amoeba/amoeba"
)

func odourless(more ...string) []string {
	return append([]string{"signal.secretion=0", "cell.steering=fixed", "cycles=1"}, more...)
}

// Each cell starts near its gap, and swims into something. A living one's cushion is 0.03 thick.
func TestTheGapIsKept(t *testing.T) {
	skipIfShort(t)
	for _, model := range [][]string{nil, {livingCell, "membrane.noise=0"}} {
		for _, gap := range []float64{0.02, 1} {
			tip := 1.04 + gap
			for obstacle, room := range map[string]func(amoeba.Point, []amoeba.Amoeba) float64{
				fmt.Sprintf("walls.pillars=[{position=[%v,0.03],radius=0.01}]", tip): func(p amoeba.Point, _ []amoeba.Amoeba) float64 {
					return distance(p, amoeba.Point{tip, 0.03}) - 0.01
				},
				fmt.Sprintf("cell.others=[{position=[%v,0],heading=180}]", tip+1): func(p amoeba.Point, cells []amoeba.Amoeba) float64 {
					return cells[1].State().Position[0] + cells[0].State().Position[0] - 2*p[0] // by symmetry
				},
			} {
				sim := start(t, parse(t, odourless(append(model, obstacle, "bacteria.count=0", fmt.Sprint("walls.gap=", gap))...)...))
				least := math.Inf(1)
				for sim.Time() < 0.5 && !sim.Done() {
					sim.Step()
					cells := sim.Cells(nil)
					for _, p := range cells[0].Outline(2000) {
						least = min(least, room(p, cells))
					}
				}
				if sim.Err() != nil || !(least > gap-5e-4 && least < gap+0.03) {
					t.Errorf("%s, %s: a gap of %v fell to %v; %v", model, obstacle, gap, least, sim.Err())
				}
			}
		}
	}
}

// These need pieces of steps: for a contact, a squeezed film, a fast membrane and two dipoles that meet.
func TestHardPathsConvergeAndResume(t *testing.T) {
	skipIfShort(t)
	for _, settings := range [][]string{
		{"cell.amplitude=0.43", "cell.heading=16", "walls.pillars=[{position=[1.5,0],radius=0.05}]", "walls.gap=0.4", "bacteria.positions=[[1.1,0.5]]"},
		{livingCell, "membrane.firing=150", "membrane.threshold=0.6", "bacteria.positions=[[1.1,0.8]]"},
		pinned("cell.amplitude=0", "bacteria.dipole=2", "bacteria.positions=[[3,0.3],[3.1,-0.3]]"),
	} {
		sc := parse(t, odourless(settings...)...)
		sim, fine := start(t, sc), start(t, parse(t, odourless(append(settings, "numerics.quality=fine")...)...))
		places := func(sim *amoeba.Simulation) []amoeba.Point {
			return []amoeba.Point{sim.Cell().Position, sim.Bacteria(nil)[0].Position}
		}
		starts, farthest, resumed := places(sim), []float64{0.05, 0.05}, sim
		for step := range 6 {
			for _, s := range slices.Compact([]*amoeba.Simulation{resumed, sim, fine}) {
				if s.Step(); s.Done() {
					t.Fatal(settings, s.Err(), s.Result().Outcome)
				}
			}
			for k, want := range places(fine) {
				farthest[k] = max(farthest[k], distance(want, starts[k]))
				if miss := distance(places(sim)[k], want) / farthest[k]; !(miss < 0.02) {
					t.Errorf("%v: at %v path %d is %.1f%% off", settings, sim.Time(), k, 100*miss)
				}
			}
			if step == 3 {
				var err error
				if resumed, err = amoeba.Restore(sc, sim.Checkpoint()); err != nil {
					t.Fatal(err)
				}
			}
		}
		if !bytes.Equal(sim.Checkpoint(), resumed.Checkpoint()) {
			t.Errorf("%v: the resumed hunt differs", settings)
		}
	}
}
