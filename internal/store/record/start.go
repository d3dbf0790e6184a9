package record

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
)

// start begins a new run in place of the earlier one, which may be nil. Everything that can refuse
// the request comes before the first change to the folder.
func (r *Run) start(request Request, earlier *manifest) error {
	f := r.folder
	r.scenario = *request.Scenario
	text := r.scenario.TOML()
	var err error
	if r.sim, err = engine.New(r.scenario); err != nil {
		return err
	}
	m := newManifest(request.Options, r.sim, text)
	stale, err := f.staleOutputs(earlier, m)
	if err != nil {
		return err
	}
	staleScenario, err := f.hasStaleScenario(earlier, text, request.Source)
	if err != nil {
		return err
	}
	if staleScenario {
		stale = append(stale, ScenarioFile)
	}

	for _, name := range stale {
		if err := safefile.Remove(f.path(name)); err != nil {
			return err
		}
	}
	if earlier != nil {
		for _, dir := range earlier.snapshotDirs() {
			_ = os.Remove(f.path(dir)) // Fails, as it should, if the user keeps files there.
		}
	}
	return r.begin(m, text)
}

func (r *Run) begin(m manifest, text []byte) (err error) {
	f := r.folder
	if err := writeJSON(f.path(manifestFile), m); err != nil {
		return err
	}
	if err := safefile.Write(f.path(ScenarioFile), text); err != nil {
		return err
	}
	r.recorder, err = openRecorder(f, m, checkpoint{}, r.sim)
	return err
}

// staleOutputs lists the earlier run's outputs, and refuses if a run with the new manifest would
// write over any other file.
func (f folder) staleOutputs(earlier *manifest, m manifest) ([]string, error) {
	var stale []string
	if earlier != nil {
		var err error
		if stale, err = f.outputs(*earlier); err != nil {
			return nil, err
		}
	}
	inTheWay, err := f.outputs(m)
	if err != nil {
		return nil, err
	}
	sorted := slices.Sorted(slices.Values(stale))
	for _, name := range inTheWay {
		if _, ours := slices.BinarySearch(sorted, name); !ours {
			return nil, f.notOurs(name)
		}
	}
	return stale, nil
}

// hasStaleScenario reports whether scenario.toml differs from text, and refuses if replacing it
// would lose something of the user's.
func (f folder) hasStaleScenario(earlier *manifest, text []byte, source string) (bool, error) {
	path := f.path(ScenarioFile)
	present, err := os.ReadFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err != nil:
		return false, err
	case bytes.Equal(present, text):
		return false, nil
	case sameFile(path, source):
		return false, safefile.Refuse("the run would overwrite its own input, %s; move that file or choose another --out", path)
	case earlier == nil:
		return false, f.notOurs(ScenarioFile)
	case digest(present) != earlier.ScenarioDigest:
		return false, safefile.Refuse("%s was edited after the run wrote it; move it or choose another --out", path)
	}
	return true, nil
}

func (f folder) notOurs(name string) error {
	return safefile.Refuse("%s is in the way, and --force replaces only what a run wrote; move it or choose another --out", f.path(name))
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
