package record

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
)

func TestAFinishedRunHoldsItsStills(t *testing.T) {
	for _, cycles := range []string{"1", "5", "16", "33"} {
		request := shortHunt(t, "cycles="+cycles, "bacteria.positions=[[0, 20]]")
		complete(t, request)
		r, err := Load(request.Dir)
		must(t, err)
		times := r.Stills()
		moment, _ := r.Moment()
		files, err := r.folder.snapshots(stillDir)
		must(t, err)
		if len(times) < 5 || len(times) > MostStills || len(files) != len(times) || times[len(times)-1] != r.End() || !slices.Contains(times, moment) {
			t.Fatalf("%s cycles: stills at %v with %v, in %v", cycles, times, moment, files)
		}
		for k, time := range times[1:] {
			if gap := time - times[k]; !(gap > 0 && gap <= 0.3*r.End()) {
				t.Errorf("%s cycles: stills at %v", cycles, times)
			}
		}
		if phase := moment - math.Floor(moment); !(math.Abs(phase-MidSwim) < 0.05 && math.Abs(moment-2*r.End()/3) <= 0.5+r.End()/8) {
			t.Errorf("%s cycles: the moment is %v", cycles, moment)
		}
		var replayed []Snapshot
		must(t, r.Replay(t.Context(), r.End(), func(sim *engine.Simulation) error {
			if slices.Contains(times, sim.Time()) {
				replayed = append(replayed, TakeSketch(sim))
			}
			return nil
		}))
		r.Outdated = true
		must(t, r.Snapshots(t.Context(), times, func(s Snapshot) error {
			if !reflect.DeepEqual(s.Field, replayed[0].Field) {
				t.Errorf("%s cycles: the still at %v is not the hunt's", cycles, s.Time)
			}
			replayed = replayed[1:]
			return nil
		}))
	}
}

// With fixed steering the path says nothing of the folate, and the only sample comes after the time asked for.
func TestAReplayMustGiveTheStoredTables(t *testing.T) {
	request := shortHunt(t, "cell.steering=fixed", "bacteria.positions=[[0, 3]]", "signal.probes=[[0, 5]]")
	request.Options.Every = 4
	complete(t, request)
	for name, change := range map[string]func(*Recording){
		"nothing":   func(*Recording) {},
		"receptors": func(r *Recording) { r.Samples[1].Bound[3] += 1e-4 },
		"bacteria":  func(r *Recording) { r.Tracks[0][1].Position[0] += 1e-4 },
		"probes":    func(r *Recording) { r.Probes[0][1].Folate += 1e-4 },
		"method":    func(r *Recording) { r.Outdated = true },
		"validity":  func(r *Recording) { r.Scenario.Signal.Diffusion = -1 },
	} {
		r, err := Load(request.Dir)
		must(t, err)
		change(r)
		err = r.Replay(t.Context(), 0.5, func(*engine.Simulation) error { return nil })
		if errors.Is(err, ErrUnrepeatable) == (name == "nothing") {
			t.Errorf("with a change of %s: %v", name, err)
		}
	}
}

func TestASketchHasTheBodiesOfTheSnapshot(t *testing.T) {
	for _, model := range []string{"stroke", "living"} {
		request := shortHunt(t, "cell.model="+model, "cycles=2", "cell.heading=30")
		request.Options = Options{Every: 1.4, Fields: 1.4}
		complete(t, request)
		r, err := Load(request.Dir)
		must(t, err)
		got := r.Sketch(1)
		must(t, r.Snapshots(t.Context(), []float64{got.Time}, func(want Snapshot) error {
			a, b := got.Cells[0], want.Cells[0]
			for k, p := range a.Outline {
				if apart := distance(p, b.Outline[k*len(b.Outline)/len(a.Outline)]); !(apart < 1e-9) {
					t.Fatalf("%s: point %d is %v off", model, k, apart)
				}
			}
			if !slices.Equal(a.Bound, b.Bound) || !slices.Equal(got.Bacteria, want.Bacteria) {
				t.Errorf("%s: %v and %v, want %v and %v", model, a.Bound, got.Bacteria, b.Bound, want.Bacteria)
			}
			return nil
		}))
	}
}

func TestSettingAsideLosesNothingAndGoesOnAfterAKill(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"earlier/notes": "mine", "earlier-2/about": "old", "earlier-2/a": "1", "about": "old", "b": "2", "figures/x": "3"} {
		put(t, dir, name, text)
	}
	_, err := SetAside(dir, []string{"about"}, []string{"a", "b"})
	must(t, err)
	put(t, dir, "a", "4")
	_, err = SetAside(dir, []string{"about"}, []string{"a", "b"})
	must(t, err)
	wantContents(t, dir, map[string]string{
		"about": "old", "earlier/notes": "mine", "earlier-3/about": "old", "earlier-3/a": "4",
		"earlier-2/about": "old", "earlier-2/a": "1", "earlier-2/b": "2", "earlier-2/figures/x": "3",
	})
}

// A job whose time is limited would otherwise spend it all on what its earlier parts had done.
func TestAResumedRunDoesNotRepeatTheHuntForItsFields(t *testing.T) {
	request := shortHunt(t)
	request.Options.Fields = 1
	interruptAt(t, request, 1.7)
	run, err := Open(request)
	must(t, err)
	defer func() { must(t, run.Close()) }()
	before := run.sim.CheckpointWithField()
	if run.sim.Field(); !slices.Equal(run.sim.CheckpointWithField(), before) || slices.Equal(run.sim.Checkpoint(), before) {
		t.Error("the checkpoint lacked the state behind the fields")
	}
}
