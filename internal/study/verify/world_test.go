package verify

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

func TestFrozenCellsRepeatTheirOwnPathsWhileWallsTurnThem(t *testing.T) {
	s, err := scenario.Parse("", nil, "cycles=2", "numerics.quality=draft", "walls.dish=6",
		"cell.others=[{position=[0, 3.5], heading=180}]", "bacteria.positions=[[3, 1.5]]", "receptors.threshold=0")
	if err != nil {
		t.Fatal(err)
	}
	free, err := engine.Run(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	hunt, err := freeze(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	got, err := hunt.replay(t.Context(), rung{numerics: s.Numerics}, 0)
	if err != nil || len(got.samples) != 6 || free.MeanPCI == 0 {
		t.Fatalf("%d samples and a PCI of %g; %v", len(got.samples), free.MeanPCI, err)
	}
	for k, cell := range free.Cells {
		if end := got.samples[4+k].centre; end != cell.Position {
			t.Errorf("cell %d ends at %v, want %v", k, end, cell.Position)
		}
	}
}

// The second cell's R is 0.1·(1 + 0.16/4ᵏ) at level k, and the first's is exact.
func TestTheWorstCellIsJudgedAndStickingIsTold(t *testing.T) {
	s := scenario.Default()
	steps, _ := ladderOf(s)
	var traces []trace
	for _, e := range []float64{0.16, 0.04, 0.01} {
		traces = append(traces, trace{samples: []sample{
			{atRest: true}, {atRest: true},
			{time: 1, atRest: true, bound: [4]float64{0.1}}, {1, true, [4]float64{0.1 * (1 + e)}, engine.Point{e, 0}},
		}})
	}
	traces[0].stuck = new(1.0)
	r := assess(s, steps, traces)
	if !(math.Abs(*r.Error-0.04) <= 1e-3) || r.Judged.Times != 1 || !(math.Abs(*r.Levels[1].PathError-0.03) <= 1e-12) {
		t.Errorf("an error of %g at %d times, and levels %+v", *r.Error, r.Judged.Times, r.Levels)
	}
	if !slices.ContainsFunc(r.Notes, func(note string) bool {
		return strings.Contains(note, "stuck at time 1 at draft, and not at the others")
	}) {
		t.Errorf("the notes are %q", r.Notes)
	}
}

func TestStirrersThatPartAtOnceAreNotTakenForNoSignal(t *testing.T) {
	s, err := scenario.Parse("", nil, "bacteria.motility=run-and-tumble", "bacteria.dipole=0.5")
	if err != nil {
		t.Fatal(err)
	}
	steps, _ := ladderOf(s)
	traces := make([]trace, 3)
	for k := range traces {
		traces[k].samples = []sample{{atRest: true}, {time: 1, atRest: true, bound: [4]float64{0.1}}}
	}
	traces[0].events = []engine.Event{{Time: 0.5, Outcome: engine.Caught}}
	if notes := strings.Join(assess(s, steps, traces).Notes, " "); !strings.Contains(notes, "share no time") || !strings.Contains(notes, "--replicates") {
		t.Errorf("the notes are %q", notes)
	}
}
