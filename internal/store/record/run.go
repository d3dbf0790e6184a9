package record

import (
	"context"
	"errors"
	"time"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// Run is a hunt bound to its folder, which stays locked until [Run.Close].
type Run struct {
	folder   folder
	lock     *safefile.Lock
	scenario scenario.Scenario

	// An unfinished run has a simulation and a recorder, and a finished one has a result.
	sim      *engine.Simulation
	recorder *recorder
	result   engine.Result
	setAside string

	checkpointEvery time.Duration
	lastCheckpoint  time.Time
}

// Scenario returns the scenario being run.
func (r *Run) Scenario() scenario.Scenario { return r.scenario }

// SetAside is where the files of the folder's unfinished run were put, if another method had begun it.
func (r *Run) SetAside() string { return r.setAside }

// Simulation returns the hunt as it stands, or nil if the folder already held its result. Only
// [Run.Complete] may step it.
func (r *Run) Simulation() *engine.Simulation { return r.sim }

// Complete runs the hunt to its end, recording it. If ctx is cancelled it saves a checkpoint and
// returns ctx.Err(). After any error the folder can be opened again and resumed.
func (r *Run) Complete(ctx context.Context, observers ...engine.Observer) (engine.Result, error) {
	if r.sim != nil {
		if err := r.simulate(ctx, observers); err != nil {
			return engine.Result{}, err
		}
	}
	return r.result, r.folder.clearCheckpoint()
}

func (r *Run) simulate(ctx context.Context, others []engine.Observer) error {
	r.lastCheckpoint = time.Now()
	observers := append([]engine.Observer{r.recorder, engine.ObserverFunc(r.checkpointIfDue)}, others...)
	result, err := r.sim.Run(ctx, observers...)
	if r.sim.Err() != nil { // The rows up to the failure show what led to it.
		_, unsaved := r.recorder.sync()
		return errors.Join(err, unsaved)
	}
	if err != nil {
		if errors.Is(err, ctx.Err()) {
			if err := r.saveCheckpoint(); err != nil {
				return err
			}
		}
		return err
	}
	if _, err := r.recorder.sync(); err != nil {
		return err
	}
	r.result = result
	if err := r.recorder.album.finish(r.folder); err != nil {
		return err
	}
	return r.folder.writeSummary(result)
}

func (r *Run) checkpointIfDue(*engine.Simulation) error {
	if time.Since(r.lastCheckpoint) < r.checkpointEvery {
		return nil
	}
	return r.saveCheckpoint()
}

func (r *Run) saveCheckpoint() error {
	if r.sim.Time() == 0 {
		return nil // There is nothing to save, and a restored run would record time 0 twice.
	}
	position, err := r.recorder.sync()
	if err != nil {
		return err
	}
	album := &r.recorder.album.album
	if err := album.saveStills(r.folder); err != nil {
		return err
	}
	data, err := checkpoint{position, *album, r.sim.CheckpointWithField()}.encode()
	if err != nil {
		return err
	}
	if err = safefile.Write(r.folder.path(checkpointFile), data); err == nil {
		err = album.removeOtherStills(r.folder)
	}
	r.lastCheckpoint = time.Now()
	return err
}

// clearCheckpoint removes it from a finished run, after the stills that only it needed.
func (f folder) clearCheckpoint() error {
	finished, err := f.readAlbum()
	if err == nil && finished.Stills != nil {
		err = finished.removeOtherStills(f)
	}
	if err != nil {
		return err
	}
	return safefile.Remove(f.path(checkpointFile))
}

// Close releases the files and the folder.
func (r *Run) Close() error {
	var err error
	if r.recorder != nil {
		err = r.recorder.close()
	}
	return errors.Join(err, r.lock.Unlock())
}
