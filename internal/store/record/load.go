package record

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

// Recording is a run folder, read back. The run need not have finished.
type Recording struct {
	History
	Format   int // of the folder
	Finished bool
	// Outdated says that another [engine.Method] computed it, and Warnings are those of its result.
	Outdated bool
	Warnings []string
	// Every is the interval between samples.
	Every float64
	// SnapshotTimes are the times of the fields that were recorded.
	SnapshotTimes []float64
	// Probes has the readings of each of signal.probes.
	Probes [][]Reading

	folder folder
	album  album
	// The rows of bacteria.csv for the starting bacteria, and those at the last sample.
	starterRows, finalRows int
}

// Reading is the folate at a probe at one time.
type Reading struct{ Time, Folate float64 }

// IsFolder reports whether a run has been begun in dir.
func IsFolder(dir string) bool { return folder(dir).has(manifestFile) }

// Load reads a run folder. If a file is damaged, the error names it.
func Load(dir string) (*Recording, error) {
	r := &Recording{folder: folder(dir), Finished: folder(dir).has(summaryFile)}
	m, err := r.folder.readManifest()
	if err != nil {
		return nil, err
	}
	if m == nil {
		return nil, safefile.Refuse("%s holds no run: it has no %s", dir, manifestFile)
	}
	if err := r.loadScenario(m.ScenarioDigest); err != nil {
		return nil, err
	}
	r.Format, r.Every, r.Outdated = m.Format, m.Every, m.outdated()
	if r.Finished && slices.Contains(m.snapshotDirs(), stillDir) {
		if r.album, err = r.folder.readAlbum(); err != nil {
			return nil, err
		}
		r.Shapes = r.album.Shapes
	}
	r.Others = make([][]Sample, len(scenario.CellsOf(r.Scenario))-1)
	for _, load := range []func() error{r.loadCells, r.loadReceptors, r.loadBacteria, r.loadProbes, r.loadMembranes} {
		if err := load(); err != nil {
			return nil, err
		}
	}
	if err = r.loadWalls(m.WallPoints); err == nil && m.Fields > 0 {
		err = r.read(snapshotTable, "time", func(row *tidy.Row) { r.SnapshotTimes = append(r.SnapshotTimes, row.Number(0)) })
	}
	if err == nil && r.Finished {
		err = r.checkComplete(m.Options)
	}
	return r, err
}

func (r *Recording) loadScenario(wantDigest string) error {
	path := r.folder.path(ScenarioFile)
	text, err := os.ReadFile(path)
	if err == nil && digest(text) != wantDigest {
		err = errors.New("it was edited after the run wrote it")
	}
	if err != nil {
		return tidy.Damaged(path, err)
	}
	r.Scenario, err = scenario.ParseStored(path, text)
	return err
}

func (r *Recording) tablePath(table int) string {
	return r.folder.path(manifest{}.layouts()[table].file)
}

func (r *Recording) read(table int, columns string, visit func(*tidy.Row)) error {
	return tidy.Read(r.tablePath(table), !r.Finished, strings.Split(columns, ","), visit)
}

func (r *Recording) loadBacteria() error {
	count, starts := r.Bacteria(), len(r.Scenario.Starts())
	stride := max(1, (count+MaxTracks-1)/MaxTracks)
	r.Tracks = map[int][]Waypoint{}
	err := r.read(bacteriaTable, "time,bacterium,x,y,distance", func(row *tidy.Row) {
		time, id := row.Number(0), row.Index(1, count)
		if id < starts {
			r.starterRows++
		}
		if time == r.End() {
			r.finalRows++
		}
		if id%stride == 0 && time <= r.End() {
			r.Tracks[id] = append(r.Tracks[id], Waypoint{time, row.Point(2), row.Number(4)})
		}
	})
	if err != nil {
		return err
	}
	err = r.read(eventTable, r.withCell("time,bacterium,outcome,x,y"), func(row *tidy.Row) {
		e := engine.Event{Time: row.Number(0), Bacterium: row.Index(1, count), Outcome: engine.Outcome(row.Text(2)), Position: row.Point(3)}
		if e.Outcome != engine.Caught && e.Outcome != engine.Escaped {
			row.Fail("%.20q is not an outcome", e.Outcome)
		}
		if e.Outcome == engine.Caught {
			e.Cell = r.cellOf(row, 5)
		}
		if e.Time <= r.End() {
			r.Events = append(r.Events, e)
		}
	})
	r.endTracks(stride)
	return err
}

func (r *Recording) loadProbes() error {
	if r.Probes = make([][]Reading, len(r.Scenario.Signal.Probes)); len(r.Probes) == 0 {
		return nil
	}
	return r.read(probeTable, "time,probe,folate", func(row *tidy.Row) {
		time, probe := row.Number(0), row.Index(1, len(r.Probes))
		switch next := len(r.Probes[probe]); {
		case next == len(r.Samples): // an interrupted run may have written this table further
		case time != r.Samples[next].Time:
			row.Fail("the row for time %g is missing", r.Samples[next].Time)
		default:
			r.Probes[probe] = append(r.Probes[probe], Reading{time, row.Number(2)})
		}
	})
}

// checkComplete finds a table of a finished run that has lost its last rows.
func (r *Recording) checkComplete(options Options) error {
	result, err := r.folder.readSummary()
	if err != nil {
		return err
	}
	r.Warnings = result.Warnings
	var short int
	switch {
	case r.End() != result.Time:
		short = cellTable
	case r.Samples[len(r.Samples)-1].Bound == nil:
		short = receptorTable
	case len(r.Events) != result.Caught+result.Escaped:
		short = eventTable
	case r.lacksBacteriaRows(len(result.Bacteria)):
		short = bacteriaTable
	case slices.ContainsFunc(r.Probes, func(readings []Reading) bool { return len(readings) < len(r.Samples) }):
		short = probeTable
	case options.Fields > 0 && (r.SnapshotTimes == nil || r.SnapshotTimes[len(r.SnapshotTimes)-1] != result.Time):
		short = snapshotTable
	default:
		return nil
	}
	return tidy.Damaged(r.tablePath(short), errors.New("its last rows are missing"))
}

// lacksBacteriaRows reports whether bacteria.csv lacks a row for a bacterium that is left at the
// end, or for one of the starting bacteria at a sample that it lived to see.
func (r *Recording) lacksBacteriaRows(left int) bool {
	starts := len(r.Scenario.Starts())
	want := starts * len(r.Samples)
	for _, e := range r.Events {
		if e.Bacterium < starts {
			want -= len(r.Samples) - r.sampleFrom(e.Time)
		}
	}
	return r.starterRows < want || r.finalRows < left
}
