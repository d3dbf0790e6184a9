package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
)

// StudyFile is the name of the resolved study in a sweep folder.
const StudyFile = "study.toml"

const (
	manifestFile = "sweep.json"
	resultsFile  = "results.bin"
	runsFile     = "runs.csv"
	groupsFile   = "groups.csv"
	curvesFile   = "curves.csv"
	trackDir     = "tracks"
	// failureDir holds the reason for each failure, until that is in the table.
	failureDir = ".amoeba-failures"
)

// format is the version of the folder's layout.
// Format 1 has no extras, 2 no design, and 3 no method, warnings or reasons for failures.
const format = 4

// manifest is sweep.json. It holds the study itself, so that no edit of study.toml can mix two.
type manifest struct {
	Format    int      `json:"format"`
	Method    int      `json:"method"`
	Warnings  []string `json:"warnings"`
	Tracks    bool     `json:"tracks"`
	Tabulated int      `json:"tabulated"`        // the replicates in the tables
	Extras    int      `json:"extras,omitempty"` // the numbers in each record beyond the common ones
	Study     string   `json:"study"`
}

// Folder is a sweep folder and the study in it.
type Folder struct {
	Dir    string
	Plan   scenario.Plan
	Tracks bool

	tabulated     int
	scope         scope
	extras        []extra
	outdated      bool
	firstCellOnly bool     // its tables lack the other cells' PCI and index
	warnings      []string // as stored
}

func (f Folder) path(names ...string) string {
	return filepath.Join(append([]string{f.Dir}, names...)...)
}

// IsFolder reports whether a sweep has been begun in dir.
func IsFolder(dir string) bool { return safefile.Exists(filepath.Join(dir, manifestFile)) }

// Load reads which study a folder holds.
func Load(dir string) (Folder, error) {
	path := filepath.Join(dir, manifestFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return Folder{}, err
	}
	var m manifest
	if err = json.Unmarshal(data, &m); m.Format > format {
		return Folder{}, safefile.Refuse("%s has format %d and this program reads up to format %d; use a newer amoeba", path, m.Format, format)
	}
	study, faults := scenario.ParseStoredStudy(path, m.Study)
	f := Folder{
		Dir: dir, Plan: scenario.Plan(study), Tracks: m.Tracks, tabulated: m.Tabulated,
		outdated: m.Method != engine.Method, warnings: m.Warnings, firstCellOnly: m.Format < 4,
	}
	f.scope = scopeOf(f.Plan)
	f.extras = f.scope.extras()
	if err != nil || m.Format < 1 || m.Study == "" || faults != nil || !f.outdated && m.Extras != len(f.extras) {
		return Folder{}, safefile.Refuse("%s is damaged or was not written by a sweep; use another folder", path)
	}
	return f, nil
}

// reconcile checks that the folder on disk is empty or holds the same study, and takes over its
// method and its keeping of tracks.
func (f *Folder) reconcile() error {
	if file, found := safefile.FileInPath(f.Dir); found {
		return safefile.Refuse("%s is a file, not a folder; choose another --out", file)
	}
	f.scope = scopeOf(f.Plan)
	f.extras = f.scope.extras()
	stored, err := Load(f.Dir)
	if errors.Is(err, fs.ErrNotExist) {
		if empty, err := safefile.IsEmpty(f.Dir, manifestFile); empty || errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return safefile.Refuse("%s is not empty and holds no sweep; choose another --out", f.Dir)
	}
	if err != nil {
		return err
	}
	switch lines := f.differences(stored); {
	case len(lines) > 0:
		return safefile.Refuse("%s holds a different study; choose another --out:\n  %s", f.Dir, strings.Join(lines, "\n  "))
	case f.Plan.Replicates < stored.tabulated:
		return safefile.Refuse("%s holds this study with %d replicates; ask for at least as many, or choose another --out", f.Dir, stored.tabulated)
	}
	f.Tracks, f.tabulated, f.outdated = f.Tracks || stored.Tracks, stored.tabulated, stored.outdated
	return nil
}

func (f Folder) differences(stored Folder) []string {
	lines := scenario.Differences(stored.Plan.Scenario, f.Plan.Scenario)
	if there, here := describeAxes(stored.Plan), describeAxes(f.Plan); there != here {
		lines = append(lines, fmt.Sprintf("it varies %s there and %s here", there, here))
	}
	if there, here := describeDesign(stored.Plan), describeDesign(f.Plan); there != here {
		lines = append(lines, fmt.Sprintf("it samples %s there and %s here", there, here))
	}
	return lines
}

func describeDesign(p scenario.Plan) string {
	switch ranges := strings.Join(p.Samples(), ", "); {
	case !p.Sampled():
		return "nothing"
	case p.Design.Sobol:
		return fmt.Sprintf("%s at %d points of Sobol's design", ranges, p.Design.Points)
	default:
		return fmt.Sprintf("%s at %d points of a Latin hypercube", ranges, p.Design.Points)
	}
}

func describeAxes(p scenario.Plan) string {
	if len(p.Vary) == 0 {
		return "nothing"
	}
	axes := make([]string, len(p.Vary))
	for k, axis := range p.Vary {
		axes[k] = axis.Key + "=" + strings.Join(axis.Values, ",")
	}
	return strings.Join(axes, " × ")
}

// changed reports whether the folder on disk was asked for something else.
func (f Folder) changed() bool {
	stored, err := Load(f.Dir)
	return err != nil || stored.outdated || stored.Plan.Replicates != f.Plan.Replicates || stored.Tracks != f.Tracks
}

func (f Folder) writeManifest() error {
	m := manifest{format, engine.Method, Warnings(f.Plan), f.Tracks, f.tabulated, len(f.extras), string(scenario.Study(f.Plan).TOML())}
	data, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return safefile.Write(f.path(manifestFile), append(data, '\n'))
}

// save writes the manifest and the user's copies of the study, unless they still say the same.
func (f Folder) save() error {
	changed := f.changed()
	if changed {
		if err := f.writeManifest(); err != nil {
			return err
		}
	}
	for name, content := range map[string][]byte{StudyFile: scenario.Study(f.Plan).TOML(), record.ScenarioFile: f.Plan.Scenario.TOML()} {
		if changed || !safefile.Exists(f.path(name)) {
			if err := safefile.Write(f.path(name), content); err != nil {
				return err
			}
		}
	}
	if f.Tracks {
		return os.MkdirAll(f.path(trackDir), 0o777)
	}
	return nil
}

// A slot numbers a run so that more replicates only add slots at the end.
type slot uint32

func (f Folder) slot(group, replicate int) slot { return slot(replicate*f.Plan.Groups() + group) }

func (f Folder) split(s slot) (group, replicate int) {
	return int(s) % f.Plan.Groups(), int(s) / f.Plan.Groups()
}

// TrackPath is where a run's track is, if tracks are kept.
func (f Folder) TrackPath(group, replicate int) string {
	return f.path(trackDir, fmt.Sprintf("%d-%d.csv", group, replicate))
}
