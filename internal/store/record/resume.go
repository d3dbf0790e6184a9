package record

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// resume takes up the folder's run from its summary, its checkpoint or its start.
func (r *Run) resume(request Request, stored manifest) error {
	f := r.folder
	finished := f.has(summaryFile)
	if request.Mode == Careful && finished && !f.has(checkpointFile) {
		return safefile.Refuse("%s holds a finished run; choose another --out, or use --force to replace it or --resume to print its result", f)
	}
	var err error
	if r.scenario, err = f.readScenario(stored); err != nil {
		return err
	}
	if stored.Probes != len(r.scenario.Signal.Probes) {
		return safefile.Refuse("%s is damaged: its number of probes is not that of %s; use another folder", f.path(manifestFile), ScenarioFile)
	}
	if lines := request.differences(r.scenario, stored.Options); len(lines) > 0 {
		return safefile.Refuse("%s holds a different run:\n  %s\nContinue it with --resume and --out alone, replace it with --force, or choose another --out",
			f, strings.Join(lines, "\n  "))
	}
	if finished {
		r.result, err = f.readSummary()
		return err
	}
	if stored.outdated() {
		return r.supersede(stored)
	}
	var from checkpoint
	if r.sim, from, err = f.restore(r.scenario, stored); err != nil {
		return err
	}
	if stored != stored.withWorld(r.sim) {
		return safefile.Refuse("%s is damaged: its cells and walls are not those of %s; use another folder", f.path(manifestFile), ScenarioFile)
	}
	r.recorder, err = openRecorder(f, stored, from, r.sim)
	return err
}

func (f folder) readScenario(stored manifest) (scenario.Scenario, error) {
	path := f.path(ScenarioFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return scenario.Scenario{}, fmt.Errorf("cannot resume: cannot read %s: %w", path, safefile.Cause(err))
	}
	if digest(text) != stored.ScenarioDigest {
		return scenario.Scenario{}, safefile.Refuse("cannot resume: %s has changed since the run began; undo the change, or run it with another --out", path)
	}
	return scenario.ParseStored(path, text)
}

// restore returns the simulation at the last checkpoint, or at time 0 if there is none, having
// checked that all that was recorded up to then is intact.
func (f folder) restore(s scenario.Scenario, m manifest) (*engine.Simulation, checkpoint, error) {
	data, err := os.ReadFile(f.path(checkpointFile))
	if errors.Is(err, fs.ErrNotExist) {
		sim, err := engine.New(s)
		return sim, checkpoint{}, err
	}
	if err != nil {
		return nil, checkpoint{}, err
	}
	saved, err := decodeCheckpoint(data)
	if err != nil {
		return nil, checkpoint{}, f.cannotResume(checkpointFile, err)
	}
	sim, _, err := engine.Restore(s, engine.Rules{}, saved.simulation)
	if err != nil {
		return nil, checkpoint{}, f.cannotResume(checkpointFile, err)
	}
	return sim, saved, f.verify(saved, m)
}

func (f folder) verify(saved checkpoint, m manifest) error {
	for _, layout := range m.tables() {
		if err := saved.position.Tables[layout.index].verify(f.path(layout.file)); err != nil {
			return f.cannotResume(layout.file, err)
		}
	}
	var names []string
	for i := range saved.position.Snapshots {
		names = append(names, snapshotName(snapshotDir, i))
	}
	for _, name := range append(names, saved.album.files()...) {
		if _, err := decodeSnapshot(f.path(name)); err != nil {
			return f.cannotResume(name, err)
		}
	}
	return nil
}
