package record

import (
	"errors"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
)

func detailedHunt(t *testing.T) Request {
	t.Helper()
	request := shortHunt(t, "signal.probes=[[3, 0], [0, 8]]")
	request.Options = Options{Every: 0.3, Fields: 1.5}
	return request
}

func unbrokenContents(t *testing.T) map[string]string {
	t.Helper()
	request := detailedHunt(t)
	complete(t, request)
	return contents(t, request.Dir)
}

func TestInterruptionsLeaveNoTrace(t *testing.T) {
	request := detailedHunt(t)
	for _, time := range []float64{0, 0.01, 0.3, 1, 1.5, 3.9} {
		interruptAt(t, request, time)
	}
	complete(t, Request{Dir: request.Dir, Mode: Resume})
	wantContents(t, request.Dir, unbrokenContents(t))
}

// Each case is a folder as a kill can leave it.
func TestEveryKilledStateResumes(t *testing.T) {
	want := unbrokenContents(t)
	early := detailedHunt(t)
	interruptAt(t, early, 1.7)
	// withSaved is the checkpoint and its stills, and one more file.
	withSaved := func(name, content string) map[string]string {
		files := contents(t, early.Dir)
		maps.DeleteFunc(files, func(name, _ string) bool { return name != checkpointFile && !strings.HasPrefix(name, stillDir) })
		files[name] = content
		return files
	}

	for name, c := range map[string]struct {
		intact []string
		extra  map[string]string
	}{
		"writing the manifest": {nil, map[string]string{safefile.ScratchPath(manifestFile): "{"}},
		"writing the scenario": {[]string{manifestFile}, map[string]string{safefile.ScratchPath(ScenarioFile): "se"}},
		"opening the tables":   {[]string{manifestFile, ScenarioFile}, map[string]string{"cell.csv": ""}},
		"before any checkpoint": {[]string{manifestFile, ScenarioFile, "budget.csv"}, map[string]string{
			"cell.csv": "time,x", safefile.ScratchPath(snapshotName(snapshotDir, 0)): "PK", safefile.ScratchPath(checkpointFile): "amo",
		}},
		"writing the summary": {allBut(want, summaryFile), withSaved(safefile.ScratchPath(summaryFile), "{")},
		"after the summary":   {allBut(want, ""), withSaved(safefile.ScratchPath(snapshotName(stillDir, 99)), "PK")},
	} {
		for _, mode := range []Mode{Careful, Resume} {
			t.Run(name, func(t *testing.T) {
				request := detailedHunt(t)
				request.Mode = mode
				put(t, request.Dir, safefile.LockName, "")
				for _, file := range c.intact {
					put(t, request.Dir, file, want[file])
				}
				for file, content := range c.extra {
					put(t, request.Dir, file, content)
				}
				complete(t, request)
				wantContents(t, request.Dir, want)
			})
		}
	}
}

func allBut(files map[string]string, omitted string) []string {
	var names []string
	for name := range files {
		if name != omitted {
			names = append(names, name)
		}
	}
	return names
}

func TestDamageIsNamedAndTheRemedyWorks(t *testing.T) {
	want := unbrokenContents(t)
	request := detailedHunt(t)
	interruptAt(t, request, 2)
	sound := contents(t, request.Dir)

	for _, file := range []string{checkpointFile, "receptors.csv", "probes.csv", snapshotName(snapshotDir, 1), snapshotName(stillDir, 1)} {
		flipped := []byte(sound[file])
		flipped[len(flipped)/2] ^= 1
		for _, damaged := range []string{"", sound[file][:len(sound[file])/2], string(flipped)} {
			put(t, request.Dir, file, damaged)
			if err := wantRejected(t, request, file+" is damaged"); errors.As(err, new(safefile.Refusal)) {
				t.Errorf("damage to %s is blamed on the request", file)
			}
		}
		put(t, request.Dir, file, sound[file])
	}

	put(t, request.Dir, "cell.csv", "damaged")
	must(t, os.Remove(folder(request.Dir).path(checkpointFile)))
	complete(t, request)
	wantContents(t, request.Dir, want)
}

func TestADifferentRunIsRefused(t *testing.T) {
	request := detailedHunt(t)
	interruptAt(t, request, 1)

	other := request
	other.Mode, other.Options = Resume, Options{Every: 2}
	other.Scenario = shortHunt(t, "seed=9", "signal.diffusion=0.5").Scenario
	err := wantRejected(t, other, "seed is 1 there and 9 here")
	if text := err.Error(); !strings.Contains(text, "signal.diffusion") || !strings.Contains(text, "--every") || strings.Contains(text, "--fields") {
		t.Errorf("the wrong differences are listed: %v", err)
	}

	other = request
	other.Options.Fields = 0
	_ = wantRejected(t, other, "--fields is 1.5 there and unset here")

	put(t, request.Dir, ScenarioFile, "cycles = 5")
	_ = wantRejected(t, Request{Dir: request.Dir, Mode: Resume}, "scenario.toml has changed")

	put(t, request.Dir, manifestFile, `{"format": 99}`)
	_ = wantRejected(t, request, "has format 99")
}

func TestAFailedHuntKeepsItsRows(t *testing.T) {
	request := shortHunt(t)
	run, err := Open(request)
	must(t, err)
	run.sim, err = new(engine.Cache).New(*request.Scenario, engine.Rules{Steering: func(s engine.CellSenses) float64 { return 1 / (2 - s.Time) }})
	must(t, err)
	run.recorder.cells = run.sim.Cells(nil)
	if _, err := run.Complete(t.Context()); err == nil || !strings.Contains(err.Error(), "at time 2") {
		t.Errorf("got error %v", err)
	}
	must(t, run.Close())
	r, err := Load(request.Dir)
	must(t, err)
	if r.Finished || r.End() != 2 {
		t.Errorf("it was recorded up to time %v", r.End())
	}
}
