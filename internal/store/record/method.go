package record

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
)

// Outdated reports whether dir holds a run of another [engine.Method].
func Outdated(dir string) bool {
	m, _ := folder(dir).readManifest() // Whoever opens the folder reports the error.
	return m != nil && m.outdated()
}

func (m manifest) outdated() bool { return m.Method != engine.Method }

// SetAside puts a folder's work by another method into a subfolder, which it returns. The descriptions
// are copied, so that after an interruption the folder is still what it was, only with less done. The
// results are moved in order, and then any figures and export. Nothing is overwritten.
func SetAside(dir string, descriptions, results []string) (kept string, err error) {
	results = slices.DeleteFunc(slices.Concat(results, []string{"figures", "export"}), func(name string) bool { return !folder(dir).has(name) })
	texts := map[string][]byte{}
	for _, name := range descriptions {
		if text, err := os.ReadFile(folder(dir).path(name)); err == nil {
			texts[name] = text
		} else if !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
	}
	to := folder(filepath.Join(dir, "earlier"))
	for n := 2; !to.canTake(texts, results); n++ {
		to = folder(filepath.Join(dir, fmt.Sprint("earlier-", n)))
	}
	if err := os.MkdirAll(string(to), 0o777); err != nil {
		return "", err
	}
	for name, text := range texts {
		if err := safefile.Write(to.path(name), text); err != nil {
			return "", err
		}
	}
	for _, name := range results {
		if err := os.Rename(folder(dir).path(name), to.path(name)); err != nil {
			return "", err
		}
	}
	return string(to), errors.Join(safefile.SyncDir(string(to)), safefile.SyncDir(dir))
}

// ByAnotherVersion is the warning that goes with the results of an outdated folder.
func ByAnotherVersion(dir string) string {
	return dir + " holds the results of another version of amoeba, whose numerics differ; to compute them again, give another --out"
}

// Recomputing tells the user of a [SetAside].
func Recomputing(dir, kept string) string {
	return fmt.Sprintf("warning: %s was begun by another version of amoeba, whose results cannot be mixed with this one's, so it is computed again; the old files are in %s", dir, kept)
}

// canTake holds of a new folder, and of one that an interrupted SetAside began to fill.
func (f folder) canTake(texts map[string][]byte, results []string) bool {
	begun := false
	for name, text := range texts {
		there, _ := os.ReadFile(f.path(name))
		if f.has(name) && !bytes.Equal(there, text) {
			return false
		}
		begun = begun || f.has(name)
	}
	return !f.has("") || begun && !slices.ContainsFunc(results, f.has)
}

// supersede starts an unfinished run of another method again.
func (r *Run) supersede(earlier manifest) (err error) {
	f := r.folder
	if r.sim, err = engine.New(r.scenario); err != nil {
		return fmt.Errorf("%s was begun by another version of amoeba, and cannot be computed again: %w", f, err)
	}
	text := r.scenario.TOML()
	m := newManifest(earlier.Options, r.sim, text)
	if _, err := f.staleOutputs(&earlier, m); err != nil {
		return err
	}
	results := []string{checkpointFile}
	for _, layout := range earlier.tables() {
		results = append(results, layout.file)
	}
	if r.setAside, err = SetAside(string(f), []string{manifestFile, ScenarioFile}, append(results, earlier.snapshotDirs()...)); err != nil {
		return err
	}
	// The new manifest must never meet the old scenario.
	if err := safefile.Remove(f.path(ScenarioFile)); err != nil {
		return err
	}
	return r.begin(m, text)
}
