package record

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// Options say how often a run is recorded, in cycles. They never change its result.
type Options struct {
	// Every is the interval between rows of the tables. Zero stands for the default, 1.
	Every float64 `json:"every"`
	// Fields is the interval between snapshots of the folate. Zero stands for the default, none.
	Fields float64 `json:"fields"`
}

// or fills the options that were left at zero from fallback.
func (o Options) or(fallback Options) Options {
	if o.Every == 0 {
		o.Every = fallback.Every
	}
	if o.Fields == 0 {
		o.Fields = fallback.Fields
	}
	return o
}

func (o Options) orDefaults() Options {
	return o.or(Options{Every: 1})
}

// manifest is recording.json. Its presence shows that the folder's files are a run's.
type manifest struct {
	Format int `json:"format"`
	Method int `json:"method"` // 0 before format 3
	Options
	Probes int `json:"probes,omitempty"`
	// OtherCells counts the cells after the first, and WallPoints the rows of walls.csv.
	OtherCells int `json:"other_cells,omitempty"`
	WallPoints int `json:"wall_points,omitempty"`
	// Living says that the run has membrane.csv and power.csv.
	Living bool `json:"living,omitempty"`
	// Stirred says that bacteria.csv has the bacteria's axes.
	Stirred bool `json:"stirred,omitempty"`
	// ScenarioDigest tells scenario.toml as the run wrote it from one that a user has edited.
	ScenarioDigest string `json:"scenario_sha256"`
}

func newManifest(options Options, sim *engine.Simulation, scenarioText []byte) manifest {
	return manifest{
		Format: format, Method: engine.Method, Options: options.orDefaults(),
		Probes: len(sim.Scenario().Signal.Probes), ScenarioDigest: digest(scenarioText),
	}.withWorld(sim)
}

// snapshotDirs are the folders in which the run keeps numbered snapshots.
func (m manifest) snapshotDirs() (dirs []string) {
	if m.Fields > 0 {
		dirs = append(dirs, snapshotDir)
	}
	if m.Format >= 3 {
		dirs = append(dirs, stillDir)
	}
	return dirs
}

// withWorld adds what the hunt has that needs tables or columns of its own.
func (m manifest) withWorld(sim *engine.Simulation) manifest {
	m.OtherCells, m.WallPoints = len(sim.Cells(nil))-1, Walls(sim.Walls()).points()
	m.Living = sim.Scenario().Cell.Model == scenario.ModelLiving
	m.Stirred = sim.Scenario().Bacteria.Dipole != 0
	return m
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// readManifest returns nil if the folder has none.
func (f folder) readManifest() (*manifest, error) {
	path := f.path(manifestFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	var m manifest
	err = json.Unmarshal(data, &m)
	switch {
	case m.Format > format:
		return nil, safefile.Refuse("%s has format %d and this program reads up to format %d; use a newer amoeba",
			path, m.Format, format)
	case err != nil || m.Format < 1 || m.Every <= 0 || m.Fields < 0 || m.OtherCells < 0 || m.WallPoints < 0 || m.ScenarioDigest == "":
		return nil, safefile.Refuse("%s is damaged or was not written by a run; use another folder", path)
	}
	return &m, nil
}

func writeJSON[T manifest | summary](path string, content T) error {
	data, err := json.MarshalIndent(content, "", "  ")
	if err != nil {
		return err
	}
	return safefile.Write(path, append(data, '\n'))
}
