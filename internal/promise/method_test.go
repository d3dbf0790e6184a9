package promise

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	library "github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/cli"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/study"
)

// ofEarlierMethods are the samples that no later change of method can make current.
const ofEarlierMethods = "[12]/"

// If this fails for the newest sample, the numerics have changed without engine.Method.
func TestAnUnfinishedRunEndsAsAFreshOneDoes(t *testing.T) {
	each(t, "*/interrupted-*", func(t *testing.T, run string) {
		before, outdated := contents(t, run), record.Outdated(run)
		fresh := amoeba(t, "run", run, "--json")
		result, notes := amoebaSays(t, "run", "--resume", "--out", run, "--json")
		if strings.Contains(notes, "computed again") != outdated || strings.Contains(notes, "resuming") == outdated {
			t.Errorf("it said %s", notes)
		}
		if !outdated && runtime.GOARCH != "amd64" {
			return // Rounding differs from the sample's.
		}
		if result != fresh {
			t.Errorf("it gave %s, and a fresh run %s", result, fresh)
		}
		if outdated {
			checkHolds(t, run+"/earlier", before, true)
		}
		amoeba(t, "plot", run, "--format=svg", "--dpi=50")
	})
}

func TestAnOldRunGivesWhatItsTablesHave(t *testing.T) {
	each(t, ofEarlierMethods+"interrupted-*", func(t *testing.T, run string) {
		before, out := contents(t, run), t.TempDir()
		for command, wanted := range map[string]string{"plot --format=svg --dpi=50 --movie --width=200": "movie.gif", "export": "frames/outline_000001.vtu"} {
			if _, notes := amoebaSays(t, append(strings.Fields(command), run, "--out", out)...); !strings.Contains(notes, "amoeba run "+run+" --out") {
				t.Errorf("%s said %s", command, notes)
			}
			read(t, filepath.Join(out, wanted))
		}
		if made := contents(t, out); made["trajectories.svg"] == "" || made["run.npz"] == "" || made["folate.svg"] != "" || made["fields.pvd"] != "" {
			t.Errorf("it made %v", slices.Sorted(maps.Keys(made)))
		}
		checkHolds(t, run, before, true)
	})
}

func TestANewRunHoldsItsFiguresForLaterMethods(t *testing.T) {
	for _, model := range []string{"stroke", "living"} {
		dir := t.TempDir()
		run := dir + "/run"
		amoeba(t, "run", "--set=cycles=2", "--set=numerics.quality=draft", "--set=cell.model="+model, "--set=bacteria.positions=[[1.15, 0], [0, 4]]", "--out", run)
		amoeba(t, "plot", run, "--format=svg", "--dpi=50", "--out", dir+"/now")
		manifest := strings.Replace(read(t, run+"/recording.json"), fmt.Sprint(`"method": `, engine.Method), `"method": 99`, 1)
		must(t, os.WriteFile(run+"/recording.json", []byte(manifest), 0o666))
		if _, notes := amoebaSays(t, "plot", run, "--format=svg", "--dpi=50", "--out", dir+"/later"); !strings.Contains(notes, "another version") || strings.Contains(notes, "replayed") {
			t.Errorf("it said %s", notes)
		}
		checkHolds(t, dir+"/later", contents(t, dir+"/now"), true)
	}
}

func TestAnOldSweepGrowsByStartingAgain(t *testing.T) {
	for pattern, more := range map[string]string{"sweep": "--replicates=3", "sampled": "--tracks"} {
		each(t, ofEarlierMethods+pattern, func(t *testing.T, sweep string) {
			before, fresh := contents(t, sweep), t.TempDir()
			amoeba(t, "sweep", sweep, more, "--tracks", "--out", fresh)
			amoeba(t, "sweep", sweep, more, "--dry-run", "--out", sweep)
			checkHolds(t, sweep, before, true)
			if _, notes := amoebaSays(t, "sweep", sweep, more, "--out", sweep); !strings.Contains(notes, "already done: 0;") {
				t.Errorf("it said %s", notes)
			}
			checkHolds(t, sweep+"/earlier", before, true)
			checkHolds(t, sweep, contents(t, fresh), false)
		})
	}
}

func TestNoTaskAddsToAnOldSweep(t *testing.T) {
	var said strings.Builder
	args := []string{study.TaskCommand, samples(t, "2")("sweep"), "1", "1", "0"}
	if status := cli.Execute(t.Context(), args, &said, &said); status != 2 || !strings.Contains(said.String(), "another version") {
		t.Errorf("status %d: %s", status, &said)
	}
}

// reproduceStudies stops when the drawing begins, which takes seconds.
func reproduceStudies(t *testing.T, dir string) (notes string) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	said := watcher{until: "drawing the figures", then: cancel}
	cli.Execute(ctx, []string{"reproduce", "--set", "cycles=1", "--set", "numerics.quality=draft", "--replicates=2", "--out", dir}, io.Discard, &said)
	if ctx.Err() == nil {
		t.Fatalf("it did not finish its studies: %s", said.text)
	}
	return said.text
}

// Each sample has finished one study.
func TestAReproductionKeepsOnlyTheHuntsOfThisMethod(t *testing.T) {
	each(t, "*/reproduction", func(t *testing.T, dir string) {
		before := contents(t, dir)
		stored, err := study.Load(dir + "/studies/unbinding")
		must(t, err)
		if notes := reproduceStudies(t, dir); strings.Contains(notes, "all 4 hunts are already done") == stored.Outdated() {
			t.Errorf("it said %s", notes)
		}
		if stored.Outdated() {
			dir += "/earlier"
		}
		checkHolds(t, dir, before, stored.Outdated())
	})
}

func rulesWithMemory() library.Rules {
	return library.Rules{
		Steering: func(s library.CellSenses) float64 {
			s.Memory[0] += 90 * s.Random.Float64()
			return s.Memory[0]
		},
		Motility: func(s library.BacteriumSenses) library.Point {
			s.Memory[0] += s.Random.Float64() - 0.5
			return library.Point{s.Jump * s.Memory[0], s.Jump * s.Folate}
		},
	}
}

func checkRestoresAsAFreshHunt(t *testing.T, rules library.Rules, scenario, checkpoint string, at float64) (warnings string) {
	t.Helper()
	sc, err := library.ParseScenario("", []byte(scenario))
	must(t, err)
	restored, err := rules.Restore(sc, []byte(checkpoint))
	must(t, err)
	fresh, err := rules.New(sc)
	must(t, err)
	if !(math.Abs(restored.Time()-at) < 1e-9) {
		t.Errorf("it was restored at time %v, not %v", restored.Time(), at)
	}
	for fresh.Time() < restored.Time() && !fresh.Done() {
		fresh.Step()
	}
	warnings = strings.Join(restored.Warnings(), "\n")
	if exact := runtime.GOARCH == "amd64" || strings.Contains(warnings, "computed again"); exact && !bytes.Equal(restored.Checkpoint(), fresh.Checkpoint()) {
		t.Error("its state is not that of a fresh hunt; if the numerics have changed, raise engine.Method")
	}
	return warnings
}

func TestAStoredCheckpointIsRestoredWithItsRules(t *testing.T) {
	each(t, "*/library.bin", func(t *testing.T, path string) {
		checkRestoresAsAFreshHunt(t, rulesWithMemory(), read(t, strings.TrimSuffix(path, "bin")+"toml"), read(t, path), 1.25)
	})
}

func TestAnOldCheckpointIsComputedAgain(t *testing.T) {
	each(t, ofEarlierMethods+"interrupted-*", func(t *testing.T, run string) {
		wrapped, at := read(t, run+"/checkpoint.bin"), 1.25
		if strings.HasSuffix(run, "stirring") {
			at = 1
		}
		checkpoint := wrapped[strings.Index(wrapped, "amoeba state\n") : len(wrapped)-4]
		if warnings := checkRestoresAsAFreshHunt(t, library.Rules{}, read(t, run+"/scenario.toml"), checkpoint, at); !strings.Contains(warnings, "computed again") {
			t.Errorf("its warnings are %q", warnings)
		}
	})
}
