package promise

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/cli"
)

// each tests a copy of every sample that matches a pattern.
func each(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	const stored = "testdata/formats/"
	paths, _ := filepath.Glob(stored + pattern)
	if len(paths) == 0 {
		t.Fatalf("no sample is named %s", pattern)
	}
	for _, path := range paths {
		name := path[len(stored):]
		t.Run(name, func(t *testing.T) { test(t, samples(t, name[:1])(name[2:])) })
	}
}

// A result's values are today's numerics, but it keeps its fields.
func TestStoredScenariosStillRun(t *testing.T) {
	for _, c := range [][2]string{{"1", "scenario.toml"}, {"2", "scenario.toml"}, {"2", "fit/best.toml"}} {
		path := samples(t, c[0])
		now := fields(t, amoeba(t, "run", path(c[1]), "--json"))
		for at := range fields(t, read(t, path("scenario.json"))) {
			if _, present := now[at]; !present && !strings.Contains(at, "[") && c[1] == "scenario.toml" {
				t.Errorf("the result of %v has lost %s", c, at)
			}
		}
	}
}

func TestFinishedRunsOpenFromTheirOwnFiles(t *testing.T) {
	each(t, "*/run", func(t *testing.T, run string) {
		before, out := contents(t, run), t.TempDir()
		checkSameResult(t, amoeba(t, "run", "--resume", "--out", run, "--json"), read(t, run+"/summary.json"))
		for command, wanted := range map[string]string{"plot --format=svg --dpi=50": "timelapse.svg", "export": "frames/fields_000001.vtu"} {
			if _, notes := amoebaSays(t, append(strings.Fields(command), run, "--out", out)...); strings.Contains(notes, "replayed") {
				t.Errorf("%s said %s", command, notes)
			}
			read(t, filepath.Join(out, wanted))
		}
		checkHolds(t, run, before, true)
	})
}

func TestFinishedSweepsOpenFromTheirOwnFiles(t *testing.T) {
	for _, pattern := range []string{"*/sweep", "*/sampled", "*/reproduction/studies/*"} {
		each(t, pattern, func(t *testing.T, sweep string) {
			before := contents(t, sweep)
			amoeba(t, "plot", sweep, "--format=svg", "--dpi=50", "--out", t.TempDir())
			if table, notes := amoebaSays(t, "sweep", sweep, "--out", sweep); strings.Contains(notes, "hunts to run") || !strings.Contains(table, "tables are in") {
				t.Errorf("it said %s%s", notes, table)
			}
			checkHolds(t, sweep, before, true)
		})
	}
}

type watcher struct {
	text, until string
	then        func()
}

func (w *watcher) Write(data []byte) (int, error) {
	if w.text += string(data); strings.Contains(w.text, w.until) {
		w.then()
	}
	return len(data), nil
}

func TestAnExportReplacesAStoredOneAndKeepsItsFields(t *testing.T) {
	path := samples(t, "2")
	stored := read(t, path("export/export.json"))
	amoeba(t, "run", path("run"), "--out", path("again"))
	amoeba(t, "export", path("again"), "--out", path("export"))
	checkSameResult(t, read(t, path("export/export.json")), stored)
}

func TestAnOldRunKeepsWhatWasReplayedForIt(t *testing.T) {
	path := samples(t, "2")
	made := map[string]string{"fields.pvd": "of three frames", "export.json": read(t, path("export/export.json")), "movie.gif": "with folate",
		"timelapse.svg": "of nine times"}
	for name, text := range made {
		must(t, os.WriteFile(path("export/"+name), []byte(text), 0o666))
	}
	if status := cli.Execute(t.Context(), []string{"export", path("run"), "--out", path("export")}, io.Discard, io.Discard); status != 2 {
		t.Errorf("the export ended with status %d", status)
	}
	amoeba(t, "plot", path("run"), "--format=svg", "--dpi=50", "--movie", "--out", path("export"))
	checkHolds(t, path("export"), made, false)
}

// A better search may change the values.
func TestAFitKeepsItsStoredFields(t *testing.T) {
	path := samples(t, "2")
	amoeba(t, "fit", "--set", "cycles=2", "--set", "numerics.quality=draft", "--data", path("catches.csv"),
		"--free", "bacteria.distance=1.3:2.5", "--hunts=160", "--out", path("again"))
	now := fields(t, read(t, path("again/fit.json")))
	for at := range fields(t, read(t, path("fit/fit.json"))) {
		if _, present := now[at]; !present {
			t.Errorf("fit.json has lost %s", at)
		}
	}
}
