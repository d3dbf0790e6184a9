package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/store/record"
)

// Options say how to export a run.
type Options struct {
	// Every is the interval between frames. Zero stands for the recorded snapshots or, if there are
	// none, for each whole cycle.
	Every float64
	// WholeMesh keeps the triangles that are far from the arena and the cell.
	WholeMesh bool
}

// Export is a run that has been read and can be written.
type Export struct {
	series    *series
	times     []float64
	wholeMesh bool
	sketched  bool // from the tables, with no fields
}

// Open reads the run folder dir. If a file is damaged, the error names it.
func Open(dir string, options Options) (*Export, error) {
	recording, err := record.Load(dir)
	if err != nil {
		return nil, err
	}
	e := &Export{wholeMesh: options.WholeMesh}
	if e.series, err = loadSeries(dir, recording); err != nil {
		return nil, err
	}
	if e.times, err = frameTimes(recording, options.Every); err != nil {
		return nil, err
	}
	return e, nil
}

// KeepToFiles is for after a [record.ErrUnrepeatable]. It makes the frames the recorded snapshots, or else
// the samples nearest to those asked for, which have no fields.
func (e *Export) KeepToFiles() error {
	if recorded := e.series.SnapshotTimes; len(recorded) > 0 {
		e.times = recorded
		return nil
	}
	samples := e.series.Sketchable(e.times)
	if e.sketched, e.times = true, nil; samples == nil {
		return fmt.Errorf("%s stopped before it had recorded a whole sample", e.series.dir)
	}
	for _, k := range samples {
		e.times = append(e.times, e.series.Samples[k].Time)
	}
	return nil
}

// HasFields reports whether the frames have the folate and the flow.
func (e *Export) HasFields() bool { return !e.sketched }

func (e *Export) layers() []layer {
	return slices.DeleteFunc(layers(), func(l layer) bool { return l.name == fieldsLayer && !e.HasFields() })
}

// snapshots visits the frames at some of their times.
func (e *Export) snapshots(ctx context.Context, times []float64, visit func(record.Snapshot) error) error {
	if e.HasFields() {
		return e.series.AccurateSnapshots(ctx, times, visit)
	}
	for _, k := range e.series.Sketchable(times) {
		if err := cmp.Or(visit(e.series.sketch(k)), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// Recording is the run.
func (e *Export) Recording() *record.Recording { return e.series.Recording }

// Finished reports whether the run reached its end.
func (e *Export) Finished() bool { return e.series.Finished }

// Frames is the most frames that will be written. There are fewer if one step reaches several.
func (e *Export) Frames() int { return len(e.times) }

// FramesUpTo is how many of [Export.Frames] are due by a time.
func (e *Export) FramesUpTo(time float64) int {
	const slack = 1e-9
	due, _ := slices.BinarySearch(e.times, time+slack)
	return due
}

// End is the time of the last frame.
func (e *Export) End() float64 { return e.times[len(e.times)-1] }

// Write replaces any export in the folder out, tells reached the time of each frame, and returns
// the number of frames. If it stops early, those frames are still a usable series.
func (e *Export) Write(ctx context.Context, out string, reached func(time float64)) (frames int, err error) {
	lock, err := safefile.Claim(out, "export or run")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()

	f := folder(out)
	planned := manifest{format, len(e.times), e.series.Walls != nil}
	if err := e.refuseToLoseFields(f); err != nil {
		return 0, err
	}
	if err := f.prepare(planned); err != nil {
		return 0, err
	}
	if err := safefile.Stream(f.path(seriesFile), e.series.writeNPZ); err != nil {
		return 0, err
	}
	if planned.Walls {
		if err := safefile.Stream(f.path(wallsFile), wallsGrid(e.series.Walls).writeVTU); err != nil {
			return 0, err
		}
	}
	var written []float64
	err = e.snapshots(ctx, e.times, func(s record.Snapshot) error {
		if err := e.writeFrame(f, len(written), s); err != nil {
			return errors.Join(err, f.remove(frameFiles(len(written))))
		}
		written = append(written, s.Time)
		reached(s.Time)
		return nil
	})
	return len(written), errors.Join(err, e.writeIndexes(f, planned, written))
}

// refuseToLoseFields spares an export whose fields another method replayed, which nothing here can do again.
func (e *Export) refuseToLoseFields(f folder) error {
	earlier, err := f.readManifest()
	if earlier != nil && e.series.Outdated && earlier.Frames != len(e.series.SnapshotTimes) && safefile.Exists(f.path(layer{name: fieldsLayer}.indexFile())) {
		return safefile.Refuse("%s holds an export whose fields this version cannot compute again; move it or choose another --out", f)
	}
	return err
}

func (e *Export) writeFrame(f folder, frame int, s record.Snapshot) error {
	return e.encodeFrame(frame, s, func(name string, encode func(io.Writer) error) error {
		return safefile.Stream(f.path(name), encode)
	})
}

// encodeFrame hands each of a frame's files to save.
func (e *Export) encodeFrame(frame int, s record.Snapshot, save func(name string, encode func(io.Writer) error) error) error {
	view := wholePlane()
	if !e.wholeMesh {
		view = regionOf(e.series.Scenario.Arena.HalfWidth, s)
	}
	for _, l := range e.layers() {
		if err := save(l.frameFile(frame), l.grid(s, view).writeVTU); err != nil {
			return err
		}
	}
	return save(snapshotFile(frame), s.WriteNPZ)
}

func (e *Export) writeIndexes(f folder, m manifest, times []float64) error {
	for _, l := range e.layers() {
		if err := safefile.Stream(f.path(l.indexFile()), func(w io.Writer) error { return l.writePVD(w, times) }); err != nil {
			return err
		}
	}
	m.Frames = len(times)
	return f.writeManifest(m)
}
