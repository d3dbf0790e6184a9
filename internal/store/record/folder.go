package record

import (
	"path/filepath"
	"slices"

	"github.com/amoeba/amoeba/internal/base/safefile"
)

// ScenarioFile is the name of the resolved scenario in a run folder.
const ScenarioFile = "scenario.toml"

const (
	manifestFile   = "recording.json"
	summaryFile    = "summary.json"
	checkpointFile = "checkpoint.bin"
	snapshotDir    = "fields"
	stillDir       = "stills"
	albumFile      = stillDir + "/index.json"
)

// format is the version of the folder's layout, given in recording.json and summary.json.
// Format 1 has no probes, walls or other cells, and format 2 no method or stills.
const format = 3

// folder is the path of a run folder.
type folder string

func (f folder) path(name string) string {
	return filepath.Join(string(f), filepath.FromSlash(name))
}

func (f folder) has(name string) bool { return safefile.Exists(f.path(name)) }

// outputs lists the files present under names that a run with this manifest writes, apart from its
// manifest and scenario. Removing them in this order leaves a resumable folder at every point.
func (f folder) outputs(m manifest) ([]string, error) {
	names := []string{summaryFile, checkpointFile}
	if slices.Contains(m.snapshotDirs(), stillDir) {
		names = append(names, albumFile)
	}
	for _, layout := range m.tables() {
		names = append(names, layout.file)
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		return !f.has(name) && !f.has(safefile.ScratchPath(name))
	})
	for _, dir := range m.snapshotDirs() {
		snapshots, err := f.snapshots(dir)
		if err != nil {
			return nil, err
		}
		names = append(names, snapshots...)
	}
	return names, nil
}
