package record

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/amoeba/amoeba/internal/safefile"
)

// ScenarioFile is the name of the resolved scenario in a run folder.
const ScenarioFile = "scenario.toml"

const (
	manifestFile   = "recording.json"
	summaryFile    = "summary.json"
	checkpointFile = "checkpoint.bin"
	snapshotDir    = "fields"
)

// format is the version of the folder's layout, given in recording.json and summary.json.
const format = 1

// folder is the path of a run folder.
type folder string

func (f folder) path(name string) string {
	return filepath.Join(string(f), filepath.FromSlash(name))
}

func (f folder) has(name string) bool {
	_, err := os.Lstat(f.path(name))
	return err == nil
}

// lock creates the folder if need be and takes it for this run.
func (f folder) lock() (*safefile.Lock, error) {
	if file, found := fileInPath(string(f)); found {
		return nil, refuse("%s is a file, not a folder; choose another --out", file)
	}
	var lock *safefile.Lock
	err := os.MkdirAll(string(f), 0o777)
	if err == nil {
		lock, err = safefile.LockDir(string(f))
	}
	switch {
	case errors.Is(err, safefile.ErrLocked):
		return nil, refuse("another run is writing to %s; wait for it or choose another --out", f)
	case errors.Is(err, fs.ErrPermission):
		return nil, refuse("you have no permission to write to %s; choose another --out", f)
	}
	return lock, err
}

// fileInPath finds the file, if any, that stands where dir or one of its parents should be.
func fileInPath(dir string) (string, bool) {
	for {
		if info, err := os.Stat(dir); err == nil {
			return dir, !info.IsDir()
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", false
		}
		dir = parent
	}
}

// isEmpty overlooks what a run that was killed before its first file leaves behind.
func (f folder) isEmpty() (bool, error) {
	entries, err := os.ReadDir(string(f))
	return !slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		return entry.Name() != safefile.LockName && entry.Name() != safefile.ScratchPath(manifestFile)
	}), err
}

// outputs lists the files present under names that a run with these options writes, apart from its
// manifest and scenario. Removing them in this order leaves a resumable folder at every point.
func (f folder) outputs(options Options) ([]string, error) {
	names := []string{summaryFile, checkpointFile}
	for _, layout := range tableLayouts(options) {
		names = append(names, layout.file)
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		return !f.has(name) && !f.has(safefile.ScratchPath(name))
	})
	if options.Fields == 0 {
		return names, nil
	}
	snapshots, err := f.snapshots()
	return append(names, snapshots...), err
}
