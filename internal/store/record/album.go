package record

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"slices"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

const (
	// MostStills bounds the snapshots that a run keeps for its figures.
	MostStills = 9
	// MostShapes is how many catches have their shapes kept and drawn, before the outlines would hide the paths.
	MostShapes = 6
	// WaveWindow is as many cycles of a membrane's waves as can be told apart across a page.
	WaveWindow = 20
	// MidSwim is a time within the cycle at which a stroking cell is far from round.
	MidSwim = 0.3

	// marksPerCycle divides the time from MidSwim on. A mark is longer than a step.
	marksPerCycle = 16
)

// album is what the default figures need beyond the tables. It is stills/index.json.
type album struct {
	Stills []still `json:"stills"`
	// Moment is the time of the still that is shown on its own.
	Moment float64 `json:"moment"`
	// Shapes are the outlines of the cells that made the first catches, by bacterium.
	Shapes map[int][]plane.Point `json:"shapes"`
	// Waves is the first cell's living membrane at each of the last steps, unless the tables have that.
	Waves []wave `json:"waves,omitempty"`
}

type still struct {
	Time float64 `json:"time"`
	// Number names the file. It counts all the stills taken, also those that were dropped again.
	Number int64 `json:"number"`

	unsaved *Snapshot
}

func (s still) file() string { return snapshotName(stillDir, s.Number) }

func markOf(time float64) int { return int(math.Floor((time - MidSwim + timeSlack) * marksPerCycle)) }

type wave struct {
	Time      float64       `json:"time"`
	Points    []plane.Point `json:"points"`
	Activator []float64     `json:"activator"`
	Curvature []float64     `json:"curvature"`
	Polarity  plane.Point   `json:"polarity"`
	Power     float64       `json:"power"`
}

func (a *album) files() (names []string) {
	for _, s := range a.Stills {
		names = append(names, s.file())
	}
	return names
}

func (a *album) saveStills(f folder) error {
	for k, s := range a.Stills {
		if s.unsaved != nil {
			if err := safefile.Stream(f.path(s.file()), s.unsaved.WriteNPZ); err != nil {
				return err
			}
			a.Stills[k].unsaved = nil
		}
	}
	return nil
}

func (a *album) removeOtherStills(f folder) error {
	present, err := f.snapshots(stillDir)
	for _, name := range present {
		if err == nil && !slices.Contains(a.files(), name) {
			err = safefile.Remove(f.path(name))
		}
	}
	return err
}

// readAlbum gives an empty one if the folder has none.
func (f folder) readAlbum() (a album, err error) {
	if !f.has(albumFile) {
		return a, nil
	}
	data, err := os.ReadFile(f.path(albumFile))
	if err == nil {
		err = json.Unmarshal(data, &a)
	}
	if err == nil && (len(a.Stills) == 0 || slices.ContainsFunc(a.Waves, func(w wave) bool {
		return len(w.Points) != MembranePoints || len(w.Activator) != MembranePoints || len(w.Curvature) != MembranePoints
	})) {
		err = errors.New("its lists do not fit together")
	}
	if err != nil {
		return a, tidy.Damaged(f.path(albumFile), err)
	}
	return a, nil
}
