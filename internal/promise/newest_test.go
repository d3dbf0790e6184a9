package promise

import (
	"context"
	"errors"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	library "github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/store/record"
)

// newest is the folder of samples for the next release. Start another once that is out.
const newest = "testdata/formats/3"

var rewrite = flag.Bool("samples", false, "rewrite "+newest)

func TestTodaysFilesHaveTheFieldsOfTheNewestSamples(t *testing.T) {
	dir := t.TempDir()
	writeSamples(t, dir)
	if *rewrite {
		must(t, os.RemoveAll(newest))
		must(t, os.CopyFS(newest, os.DirFS(dir)))
	}
	today := contents(t, dir)
	for name, stored := range contents(t, newest) {
		var was, is []string
		switch filepath.Ext(name) {
		case ".csv":
			was, is = header(stored), header(today[name])
		case ".json":
			was, is = slices.Collect(maps.Keys(fields(t, stored))), slices.Collect(maps.Keys(fields(t, today[name])))
		}
		for _, field := range was {
			if !slices.Contains(is, field) && !strings.Contains(field, "[") {
				t.Errorf("%s has lost %s", name, field)
			}
		}
	}
}

func header(table string) []string {
	line, _, _ := strings.Cut(table, "\n")
	return strings.Split(line, ",")
}

// writeSamples repeats some of those of the release before.
func writeSamples(t *testing.T, dir string) {
	before := samples(t, "2")
	amoeba(t, "run", before("run"), "--fields=2", "--out", dir+"/run")
	amoeba(t, "sweep", before("sweep"), "--tracks", "--out", dir+"/sweep")

	reproduceStudies(t, before("new"))
	must(t, os.CopyFS(dir+"/reproduction/studies/unbinding", os.DirFS(before("new/studies/unbinding"))))
	must(t, os.Rename(before("new/reproduce.json"), dir+"/reproduction/reproduce.json"))

	text := []byte(read(t, before("library.toml")))
	sc, err := library.ParseScenario("", text)
	must(t, err)
	sim, err := rulesWithMemory().New(sc)
	must(t, err)
	for sim.Time() < 1.25-1e-9 && !sim.Done() {
		sim.Step()
	}
	must(t, errors.Join(os.WriteFile(dir+"/library.toml", text, 0o666), os.WriteFile(dir+"/library.bin", sim.Checkpoint(), 0o666)))

	run, err := record.Open(record.Request{Dir: dir + "/interrupted-conformal", Scenario: &sc})
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := run.Complete(ctx, engine.ObserverFunc(func(sim *engine.Simulation) error {
		if sim.Time() > 0.1 {
			cancel()
		}
		return nil
	})); !errors.Is(err, context.Canceled) {
		t.Fatalf("the run was not interrupted: %v", err)
	}
	must(t, run.Close())
}
