package study

import (
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/study/slurm"
)

// A job's files, in clusterDir. Only the script and any logs with something in them outlast it.
const (
	clusterDir    = "slurm"
	jobFile       = "job.json"
	scriptFile    = "job.sh"
	todoFile      = "todo.bin" // the slots to fill
	programFile   = "amoeba"   // a copy, since the running one may be temporary, or not on a shared disk
	resultsSuffix = ".results"
)

// TaskCommand is the hidden command that a task runs, with the arguments DIR TASKS WORKERS INDEX.
const TaskCommand = "sweep-task"

// Cluster says how to use Slurm.
type Cluster struct {
	Options []string // for sbatch
	Tasks   int      // 0 for one to every ten hunts, up to 100
	Detach  bool     // do not wait for the job
}

// job is job.json.
type job struct {
	slurm.Job
	Hunts int `json:"hunts"`

	status slurm.Status // as last seen
}

func (r Request) array(hunts, limit int) (slurm.Array, error) {
	dir, err := filepath.Abs(r.Dir)
	tasks, workers := min(cmp.Or(r.Cluster.Tasks, min(100, (hunts+9)/10)), hunts, limit), cmp.Or(r.Workers, 1)
	if tasks == limit && r.Cluster.Tasks > limit {
		r.Reporter.Note(fmt.Sprintf("this cluster allows %d tasks in an array, so each will do more hunts", limit))
	}
	return slurm.Array{
		Command: []string{filepath.Join(dir, clusterDir, programFile), TaskCommand, dir, fmt.Sprint(tasks), fmt.Sprint(workers)},
		Tasks:   tasks, CPUs: workers, LogDir: filepath.Join(dir, clusterDir), Options: r.Cluster.Options,
	}, err
}

// DryRun returns the batch script that [Run] would submit, or nil if none, and changes nothing.
func DryRun(ctx context.Context, r Request) ([]byte, error) {
	if err := r.reconcile(); err != nil {
		return nil, err
	}
	if r.outdated && r.finishedEarlier() != nil {
		r.Reporter.Note("warning: " + record.ByAnotherVersion(r.Dir))
		return nil, nil
	} else if r.outdated {
		r.Reporter.Note("the folder was begun by another version of amoeba, so its results will be set aside and computed again")
	} else if safefile.Exists(r.path(clusterDir, jobFile)) {
		r.Reporter.Note("the folder has a Slurm job that must first be waited for or collected")
		return nil, nil
	}
	results, err := r.openStore(r.path(resultsFile), os.O_RDONLY)
	if err == nil {
		defer func() { _ = results.file.Close() }() // Only read.
	} else if results = nil; !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	usable := results
	if r.outdated {
		usable = nil
	}
	slots, _, err := r.pending(usable)
	if err != nil {
		return nil, err
	}
	r.Reporter.Note(fmt.Sprintf("hunts to run: %d; already done: %d", len(slots), r.Plan.Runs()-len(slots)))
	if r.Cluster == nil || len(slots) == 0 {
		return nil, nil
	}
	limit, err := slurm.ArrayLimit(ctx, r.Cluster.Options)
	if err != nil {
		limit = slurm.DefaultArrayLimit
		r.Reporter.Note(fmt.Sprintf("assuming that an array may have %d tasks: %v", limit, err))
	}
	array, err := r.array(len(slots), limit)
	return array.Script(), err
}

// runOnCluster reports whether every hunt now has its record.
func (s *sweep) runOnCluster(ctx context.Context, slots []slot) (bool, error) {
	submitted, err := s.submit(ctx, slots)
	if err != nil {
		return false, errors.Join(err, s.clearUnlessSubmitted())
	}
	return s.follow(ctx, submitted)
}

// follow waits for a job, unless detached, and reports whether every hunt then has its record.
func (s *sweep) follow(ctx context.Context, j *job) (bool, error) {
	if s.Cluster.Detach {
		return false, j.refuseIfStuck()
	}
	if err := s.await(ctx, j); err != nil {
		return false, err
	}
	if err := s.collect(); err != nil {
		return false, err
	}
	untried, err := s.untried()
	if untried > 0 {
		err = fmt.Errorf("job %d has ended with %d of its %d hunts not done; any logs are in %s", j.ID, untried, j.Hunts, s.path(clusterDir))
	}
	return err == nil, err
}

// untried counts the hunts with no record.
func (s *sweep) untried() (count int, err error) {
	for at := range slot(s.Plan.Runs()) {
		_, state, err := s.results.get(at)
		if err != nil {
			return 0, err
		}
		if state != present {
			count++
		}
	}
	return count, nil
}

func (s *sweep) submit(ctx context.Context, slots []slot) (*job, error) {
	limit, err := slurm.ArrayLimit(ctx, s.Cluster.Options)
	if err != nil {
		return nil, err
	}
	array, err := s.array(len(slots), limit)
	if err == nil {
		err = s.stage(array, slots)
	}
	if err != nil {
		return nil, err
	}
	// Once sbatch has been asked, its answer must be heard.
	ctx = context.WithoutCancel(ctx)
	queued, warnings, err := slurm.Submit(ctx, array)
	if warnings != "" {
		s.Reporter.Note(warnings)
	}
	if err != nil {
		if remedy := slurm.RefusalRemedy(err.Error()); remedy != "" {
			err = safefile.Refuse("%v\nSlurm refused the job of %d tasks: %s.", err, array.Tasks, remedy)
		}
		return nil, err
	}
	s.Reporter.Note(fmt.Sprintf("submitted Slurm job %d: %d hunts in %d tasks; you may log out, and collect them by running this command again",
		queued.ID, len(slots), array.Tasks))
	// The number is stored at once, since a busy scheduler may be slow to tell the rest.
	j := &job{Job: queued, Hunts: len(slots)}
	if err := s.saveJob(j); err != nil {
		return nil, err
	}
	j.Stored = time.Now()
	j.Identify(ctx)
	return j, s.saveJob(j)
}

func (s *sweep) saveJob(j *job) error {
	data, err := json.Marshal(j)
	if err != nil {
		return err
	}
	return safefile.Write(s.path(clusterDir, jobFile), data)
}

// stage writes what the tasks need.
func (s *sweep) stage(array slurm.Array, slots []slot) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(s.path(clusterDir), 0o777); err != nil {
		return err
	}
	return errors.Join(
		safefile.Stream(s.path(clusterDir, todoFile), func(w io.Writer) error { return binary.Write(w, binary.LittleEndian, slots) }),
		safefile.Write(s.path(clusterDir, scriptFile), array.Script()),
		safefile.Write(s.path(clusterDir, programFile), program),
		os.Chmod(s.path(clusterDir, programFile), 0o755))
}

func (s *sweep) clearUnlessSubmitted() error {
	if safefile.Exists(s.path(clusterDir, jobFile)) {
		return nil
	}
	return s.collect()
}
