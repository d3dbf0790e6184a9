package record

import (
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestLivingRunResumesAndReadsBack(t *testing.T) {
	living := func() Request {
		request := shortHunt(t, "cell.model=living", "cycles=1", "cell.others=[{position = [0, -5], heading = 90}]")
		request.Options = Options{Every: 0.25, Fields: 1}
		return request
	}
	whole, broken := living(), living()
	result := complete(t, whole)
	interruptAt(t, broken, 0.6)
	complete(t, broken)
	files := contents(t, whole.Dir)
	wantContents(t, broken.Dir, files)

	r, err := Load(whole.Dir)
	must(t, err)
	for k, samples := range r.Cells() {
		for _, s := range samples { // The curvature of any simple loop adds up to one turn.
			var turn float64
			for i, p := range s.Membrane.Points {
				next := (i + 1) % MembranePoints
				turn += distance(p, s.Membrane.Points[next]) * (s.Membrane.Curvature[i] + s.Membrane.Curvature[next]) / 2
			}
			if !(math.Abs(turn/(2*math.Pi)-1) <= 0.02) || !(distance(s.Membrane.Points[0], s.Position) <= 2) {
				t.Errorf("cell %d at time %g turns by %g, and has a point at %v", k, s.Time, turn, s.Membrane.Points[0])
			}
		}
	}
	if last := r.Samples[len(r.Samples)-1]; !(last.Membrane.Work > 0) || last.Membrane.Work/last.Time != *result.MeanPower {
		t.Errorf("the work is %g, and the mean power %g", last.Membrane.Work, *result.MeanPower)
	}
	var read, replayed Snapshot
	must(t, r.Snapshots(t.Context(), []float64{1}, func(s Snapshot) error { read = s; return nil }))
	must(t, r.replaySnapshots(t.Context(), []float64{1}, func(s Snapshot) error { replayed = s; return nil }))
	if len(read.Cells) != 2 || read.Cells[1].Activator == nil || !reflect.DeepEqual(read.Cells, replayed.Cells) {
		t.Error("the stored cells are not the replayed ones")
	}

	for _, name := range []string{"membrane.csv", "power.csv"} {
		text := files[name]
		put(t, whole.Dir, name, text[:1+strings.LastIndex(text[:len(text)-1], "\n")])
		if _, err := Load(whole.Dir); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("without the last row of %s: %v", name, err)
		}
		put(t, whole.Dir, name, text)
	}
}
