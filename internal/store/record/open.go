package record

import (
	"cmp"
	"errors"
	"time"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// DefaultCheckpointEvery is the most work, in wall time, that a killed run loses by default.
const DefaultCheckpointEvery = 3 * time.Second

// Mode says what to do with a folder that is not empty.
type Mode int

const (
	// Careful continues an interrupted run of the very same request, and refuses anything else.
	Careful Mode = iota
	// Resume continues the folder's run, finished or not. Options left at zero are the folder's.
	Resume
	// Force starts afresh, replacing the files of an earlier run and no others.
	Force
)

// Request asks for a hunt to be recorded in a folder.
type Request struct {
	Dir  string
	Mode Mode
	// Scenario may be nil with [Resume], and is then the folder's own.
	Scenario *scenario.Scenario
	// Source is the file that Scenario was read from, if any. It is never changed.
	Source  string
	Options Options
	// CheckpointEvery is in wall time. Zero stands for [DefaultCheckpointEvery].
	CheckpointEvery time.Duration
}

// Open locks the folder, creating it if need be, and readies a new or resumed run. The error is a
// [safefile.Refusal] if the request does not suit the folder.
func Open(request Request) (*Run, error) {
	f := folder(request.Dir)
	if !f.has(manifestFile) { // Before the lock, so that no folder is created in vain.
		if request.Scenario == nil {
			return nil, f.nothingToResume()
		}
		if err := engine.Check(*request.Scenario); err != nil {
			return nil, err
		}
	}
	lock, err := safefile.Claim(request.Dir, "run")
	if err != nil {
		return nil, err
	}
	run := &Run{folder: f, lock: lock, checkpointEvery: cmp.Or(request.CheckpointEvery, DefaultCheckpointEvery)}
	if err := run.startOrResume(request); err != nil {
		return nil, errors.Join(err, run.Close())
	}
	return run, nil
}

func (r *Run) startOrResume(request Request) error {
	f := r.folder
	earlier, err := f.readManifest()
	if err != nil {
		return err
	}
	// A run killed between its first two files has a manifest and nothing to resume.
	begun := earlier != nil && (f.has(ScenarioFile) || f.has(checkpointFile) || f.has(summaryFile))
	switch {
	case begun && request.Mode != Force:
		return r.resume(request, *earlier)
	case request.Scenario == nil:
		return f.nothingToResume()
	case earlier == nil && request.Mode != Force:
		empty, err := safefile.IsEmpty(request.Dir, manifestFile)
		if err != nil {
			return err
		}
		if !empty {
			return safefile.Refuse("%s is not empty and holds no run; choose another --out, or use --force to write beside its files", f)
		}
	}
	return r.start(request, earlier)
}

func (f folder) nothingToResume() error {
	return safefile.Refuse("%s holds no run to resume; give the original command to start one", f)
}
