package record

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// loadWithSnapshots reads all that a folder has recorded, and returns the times of the snapshots.
func loadWithSnapshots(t *testing.T, dir string) (r *Recording, times []float64, err error) {
	if r, err = Load(dir); err == nil {
		err = r.Snapshots(t.Context(), r.SnapshotTimes, func(s Snapshot) error {
			times = append(times, s.Time)
			return nil
		})
	}
	return r, times, err
}

func withoutLastLine(text string) string {
	return text[:strings.LastIndex(text[:len(text)-1], "\n")+1]
}

func TestLoadNamesEachDamagedFile(t *testing.T) {
	request := shortHunt(t, "cycles=2")
	request.Options.Fields = 1
	complete(t, request)
	files := contents(t, request.Dir)
	if _, _, err := loadWithSnapshots(t, request.Dir); err != nil {
		t.Fatal(err)
	}
	const snapshot = "fields/000001.npz"
	for _, name := range []string{
		manifestFile, ScenarioFile, summaryFile, snapshot, "cell.csv", "receptors.csv", "bacteria.csv", "events.csv", "fields.csv",
	} {
		text := files[name]
		damages := map[string]string{"missing": "", "empty": "", "garbage": "\x00\xff\"?\n", "cut short": text[:len(text)-3]}
		switch name {
		case summaryFile:
			delete(damages, "missing") // That is an unfinished run.
		case ScenarioFile:
			damages["edited"] = strings.Replace(text, "cycles = 2", "cycles = 3", 1)
		case snapshot:
			damages["overwritten inside"] = text[:1000] + "garbage" + text[1007:]
			damages["of another time"] = files["fields/000002.npz"]
		default:
			damages["without its last line"] = withoutLastLine(text)
		}
		for _, damage := range slices.Sorted(maps.Keys(damages)) {
			if put(t, request.Dir, name, damages[damage]); damage == "missing" {
				must(t, os.Remove(folder(request.Dir).path(name)))
			}
			if _, _, err := loadWithSnapshots(t, request.Dir); err == nil || !strings.Contains(filepath.ToSlash(err.Error()), name) {
				t.Errorf("with %s %s, got error %v", name, damage, err)
			}
		}
		put(t, request.Dir, name, text)
	}
}

func TestLoadAcceptsShortAndEmptyHunts(t *testing.T) {
	for name, c := range map[string]struct {
		sets                    []string
		samples, tracks, events int
	}{
		"one cycle":      {[]string{"cycles=1"}, 2, 2, 1},
		"no bacteria":    {[]string{"bacteria.positions=[]"}, 5, 0, 0},
		"caught at once": {[]string{"bacteria.positions=[[1.1, 0]]"}, 1, 1, 1},
		"an arrival":     {[]string{"bacteria.arrivals=[{time = 1.5, position = [-6, 0]}]"}, 5, 3, 1},
	} {
		t.Run(name, func(t *testing.T) {
			request := shortHunt(t, c.sets...)
			result := complete(t, request)
			r, err := Load(request.Dir)
			must(t, err)
			if !r.Finished || r.End() != result.Time || r.CellsAt(r.End())[0] != result.Cell {
				t.Errorf("finished %t at time %g and %v, want %+v", r.Finished, r.End(), r.CellsAt(r.End())[0], result)
			}
			if len(r.Samples) != c.samples || len(r.Tracks) != c.tracks || len(r.Events) != c.events {
				t.Errorf("got %d samples, %d tracks and %d events, want %+v", len(r.Samples), len(r.Tracks), len(r.Events), c)
			}
		})
	}
}

func TestLoadAcceptsAnInterruptedRun(t *testing.T) {
	request := shortHunt(t)
	request.Options.Fields = 1
	interruptAt(t, request, 2.5)
	// A kill can leave any table in the middle of a line.
	receptors := contents(t, request.Dir)["receptors.csv"]
	put(t, request.Dir, "receptors.csv", receptors[:len(receptors)-3])

	r, times, err := loadWithSnapshots(t, request.Dir)
	must(t, err)
	if r.Finished || r.End() != 2 || !slices.Equal(times, []float64{0, 1, 2}) {
		t.Fatalf("finished %t at time %g, with snapshots at %v", r.Finished, r.End(), times)
	}
	if len(r.Samples[1].Bound) != request.Scenario.Receptors.Sites || r.Samples[2].Bound != nil {
		t.Errorf("R should be whole at time 1 and missing at time 2: %v", r.Samples)
	}
}

func TestReplayNoticesAnotherPath(t *testing.T) {
	request, other := shortHunt(t), shortHunt(t, "cell.heading=90")
	complete(t, request)
	complete(t, other)
	put(t, request.Dir, "cell.csv", contents(t, other.Dir)["cell.csv"])
	r, err := Load(request.Dir)
	must(t, err)
	err = r.Snapshots(t.Context(), []float64{3}, func(Snapshot) error { return nil })
	if !errors.Is(err, ErrUnrepeatable) || !strings.Contains(err.Error(), "tables at time 1,") {
		t.Errorf("got error %v", err)
	}
}
