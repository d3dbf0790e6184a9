package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"time"
)

// activeJob is the folder's job, if it has one that is still queued or running.
func (s *sweep) activeJob(ctx context.Context) (*job, error) {
	path := s.path(clusterDir, jobFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var j job
	if err != nil || json.Unmarshal(data, &j) != nil || j.ID <= 0 {
		return nil, fmt.Errorf("cannot read %s; delete it once squeue shows no job for this folder", path)
	}
	status, err := j.Status(ctx)
	if errors.Is(err, exec.ErrNotFound) {
		s.Reporter.Note(fmt.Sprintf("Slurm is not installed here, so job %d is taken to have ended", j.ID))
		return nil, nil
	}
	if err != nil || status.Active == 0 {
		return nil, err
	}
	return &j, nil
}

// await follows a job to its end. It asks less and less often, to spare a shared scheduler.
func (s *sweep) await(ctx context.Context, j *job) error {
	const patience = 5 // failures of squeue in a row
	s.Reporter.Begin(s.countArrived(), j.Hunts)
	defer s.Reporter.End()
	var waiting string
	for began, failures := time.Now(), 0; ; {
		select {
		case <-ctx.Done():
			return fmt.Errorf("%w; Slurm job %d goes on, unless you stop it with scancel %[2]d", ctx.Err(), j.ID)
		case <-time.After(min(30*time.Second, time.Second+time.Since(began)/10)):
		}
		status, err := j.Status(ctx)
		if err != nil {
			if failures++; failures == patience {
				return err
			}
			continue
		}
		failures = 0
		s.Reporter.Reach(min(s.countArrived(), j.Hunts))
		if status.Waiting != waiting && status.Waiting != "" {
			s.Reporter.Note(fmt.Sprintf("job %d is waiting in the queue, for the reason %s", j.ID, status.Waiting))
		}
		if waiting = status.Waiting; status.Active > 0 {
			continue
		}
		if len(status.Mishaps) > 0 {
			s.Reporter.Note(fmt.Sprintf("some tasks of job %d ended as %s", j.ID, strings.Join(status.Mishaps, " or ")))
		}
		return nil
	}
}
