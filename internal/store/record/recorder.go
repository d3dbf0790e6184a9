package record

import (
	"errors"
	"math"
	"os"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// recorder is the observer that writes the tables and snapshots when they fall due.
type recorder struct {
	folder   folder
	manifest manifest
	tables   [tableCount]*table // nil for those that the run does not have
	probes   []scenario.Point
	position position
	album    *photographer
	observed float64 // The time of the previous step.

	// Reused so that sampling does not allocate.
	cells     []engine.Amoeba
	centres   []plane.Point
	bacteria  []engine.Bacterium
	occupancy []float64
	probed    []float64
}

// openRecorder continues a recording that had reached from when the simulation was as it is.
func openRecorder(f folder, m manifest, from checkpoint, sim *engine.Simulation) (*recorder, error) {
	for _, dir := range m.snapshotDirs() {
		if err := os.MkdirAll(f.path(dir), 0o777); err != nil {
			return nil, err
		}
	}
	r := &recorder{
		folder: f, manifest: m, position: from.position, album: newPhotographer(from.album, m, sim),
		probes: sim.Scenario().Signal.Probes, observed: sim.Time(), cells: sim.Cells(nil),
	}
	for _, layout := range m.tables() {
		t, err := openTable(f.path(layout.file), layout.header, from.position.Tables[layout.index])
		if err != nil {
			return nil, errors.Join(err, r.close())
		}
		r.tables[layout.index] = t
	}
	if m.WallPoints > 0 && from.position.Tables[wallTable].Size == 0 {
		r.writeWalls(sim.Walls())
		r.tables[wallTable].flush() // so that a killed run that has any rows has its walls
	}
	// A checkpoint must never reach the disk ahead of the names of its tables.
	if err := safefile.SyncDir(string(f)); err != nil {
		return nil, errors.Join(err, r.close())
	}
	return r, nil
}

// Observe implements [engine.Observer].
func (r *recorder) Observe(sim *engine.Simulation) error {
	before, now := r.observed, sim.Time()
	r.observed = now
	r.album.observe(sim, before)
	firstOrLast := now == 0 || sim.Done()
	at := &r.position
	if now > before {
		at.Sampled, at.Snapped = false, false
	}
	if !at.Sampled && (firstOrLast || reachesMultiple(before, now, r.manifest.Every)) {
		at.Sampled = true
		r.writeRows(sim)
	}
	if !at.Snapped && r.manifest.Fields > 0 && (firstOrLast || reachesMultiple(before, now, r.manifest.Fields)) {
		at.Snapped = true
		if err := r.writeSnapshot(sim); err != nil {
			return err
		}
	}
	for _, t := range r.tables {
		if t != nil && t.err != nil {
			return t.err
		}
	}
	return nil
}

// reachesMultiple reports whether a multiple of interval lies in (before, now]. Steps are never cut
// to fit the interval, because that would change the result.
func reachesMultiple(before, now, interval float64) bool {
	const slack = 1e-9 // In floating point 0.3/0.1 is just under 3.
	return now-before >= interval || math.Floor((now+slack)/interval) > math.Floor((before+slack)/interval)
}

// sync puts everything recorded so far on the disk, and says how much that is.
func (r *recorder) sync() (position, error) {
	for i, t := range r.tables {
		if t == nil {
			continue
		}
		written, err := t.sync()
		if err != nil {
			return position{}, err
		}
		r.position.Tables[i] = written
	}
	return r.position, nil
}

// close drops the rows since the last sync: resuming writes them again.
func (r *recorder) close() error {
	var err error
	for _, t := range r.tables {
		if t != nil {
			err = errors.Join(err, t.file.Close())
		}
	}
	return err
}
