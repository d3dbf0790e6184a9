package record

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
)

// timeSlack is how far apart two times may be and count as one.
const timeSlack = 1e-9

// ErrUnrepeatable means that running a hunt again does not give its recorded tables.
var ErrUnrepeatable = errors.New("the hunt cannot be replayed")

// Replay runs the hunt again, and shows time 0 and each step up to a time, at most that of its last
// sample. It goes on to the next sample, to check all that it has shown. After [ErrUnrepeatable], that
// must be thrown away.
func (r *Recording) Replay(ctx context.Context, until float64, observe func(*engine.Simulation) error) error {
	if r.Outdated {
		return fmt.Errorf("%w, since another version of amoeba computed it", ErrUnrepeatable)
	}
	sim, err := engine.New(r.Scenario)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrUnrepeatable, err)
	}
	reached, shown := errors.New("reached"), false
	_, err = sim.Run(ctx, engine.ObserverFunc(func(sim *engine.Simulation) error {
		now := sim.Time()
		k := min(r.sampleFrom(now), len(r.Samples)-1)
		sampled := r.Samples[k].Time == now
		if sampled && !r.agrees(sim, k) || now > r.End() {
			return r.departure(now)
		}
		if !shown {
			if err := observe(sim); err != nil {
				return err
			}
		}
		if shown = now >= min(until, r.End())-timeSlack; shown && sampled {
			return reached
		}
		return nil
	}))
	switch {
	case errors.Is(err, reached):
		return nil
	case err == nil || sim.Err() != nil: // The hunt ended sooner than it had.
		return r.departure(sim.Time())
	}
	return err
}

// agrees compares the paths, the receptors and the probes with a sample.
func (r *Recording) agrees(sim *engine.Simulation, sample int) bool {
	const tolerance = 1e-6
	near := func(a, b float64) bool { return math.Abs(a-b) <= tolerance*max(1, math.Abs(b)) }
	for k, cell := range sim.Cells(nil) {
		was := r.Cells()[k][sample]
		if !(distance(cell.State().Position, was.Position) <= tolerance) || was.Bound != nil && !slices.EqualFunc(cell.Occupancy(nil), was.Bound, near) {
			return false
		}
	}
	for _, b := range sim.Bacteria(nil) {
		if was, found := r.bacteriumAt(b.ID, sim.Time()); found && !(distance(b.Position, was) <= tolerance) {
			return false
		}
	}
	return slices.EqualFunc(sim.Probes(nil), r.Probes, func(folate float64, was []Reading) bool {
		return sample >= len(was) || near(folate, was[sample].Folate)
	})
}

func (r *Recording) departure(time float64) error {
	return fmt.Errorf("%w: it departs from its tables at time %g, so they were changed or came from another kind of processor", ErrUnrepeatable, time)
}

// Stills are the times of the snapshots that the run kept for its figures.
func (r *Recording) Stills() (times []float64) {
	for _, s := range r.album.Stills {
		times = append(times, s.Time)
	}
	return times
}

// Moment is the time of the still to show on its own, if the run has stills.
func (r *Recording) Moment() (time float64, kept bool) { return r.album.Moment, r.album.Stills != nil }

// stored finds the snapshot of a time, and the file that lists it.
func (r *Recording) stored(time float64) (name, list string) {
	if k, _ := slices.BinarySearch(r.SnapshotTimes, time-timeSlack); k < len(r.SnapshotTimes) && r.SnapshotTimes[k] <= time+timeSlack {
		return snapshotName(snapshotDir, int64(k)), r.tablePath(snapshotTable)
	}
	for _, s := range r.album.Stills {
		if math.Abs(s.Time-time) <= timeSlack {
			return s.file(), r.folder.path(albumFile)
		}
	}
	return "", ""
}

// Has reports whether the snapshot of a time is in the folder.
func (r *Recording) Has(time float64) bool {
	name, _ := r.stored(time)
	return name != ""
}

// AccurateSnapshots are like [Recording.Snapshots], but never the stills, which are only good for pictures.
func (r *Recording) AccurateSnapshots(ctx context.Context, times []float64, visit func(Snapshot) error) error {
	without := *r
	without.album = album{}
	return without.Snapshots(ctx, times, visit)
}

// Snapshots visits the fields at some ascending times, each at the first step that reaches it, and
// only once if a step reaches several. They are read if all were recorded, and otherwise replayed.
func (r *Recording) Snapshots(ctx context.Context, times []float64, visit func(Snapshot) error) error {
	if slices.ContainsFunc(times, func(time float64) bool { return !r.Has(time) }) {
		return r.replaySnapshots(ctx, times, visit)
	}
	for _, time := range slices.Compact(slices.Clone(times)) {
		name, list := r.stored(time)
		path := r.folder.path(name)
		snapshot, err := readSnapshot(path)
		if err == nil && !(math.Abs(snapshot.Time-time) <= timeSlack) {
			err = fmt.Errorf("%s holds time %g where %s lists %g, so one of them is damaged", path, snapshot.Time, list, time)
		}
		if err == nil {
			snapshot.Walls = r.Walls
			err = visit(snapshot)
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

func (r *Recording) replaySnapshots(ctx context.Context, times []float64, visit func(Snapshot) error) error {
	return r.Replay(ctx, times[len(times)-1], func(sim *engine.Simulation) error {
		due, _ := slices.BinarySearch(times, sim.Time()+timeSlack)
		if times = times[due:]; due == 0 {
			return nil
		}
		return visit(TakeSnapshot(sim))
	})
}
