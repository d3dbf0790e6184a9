package study

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/store/record"
)

// Request asks for the study of a folder to be completed.
type Request struct {
	Folder
	Workers  int      // 0 for every core here, or for one in each Slurm task
	Cluster  *Cluster // nil to run here
	Reporter Reporter
}

// Reporter hears how a sweep is going, from one goroutine at a time.
type Reporter interface {
	Note(message string)
	// Begin starts a count of finished hunts, which Reach moves on and End closes.
	Begin(done, total int)
	Reach(done int)
	End()
}

// Silent is a [Reporter] that tells nobody.
type Silent struct{}

// Note implements [Reporter].
func (Silent) Note(string) {}

// Begin implements [Reporter].
func (Silent) Begin(_, _ int) {}

// Reach implements [Reporter].
func (Silent) Reach(int) {}

// End implements [Reporter].
func (Silent) End() {}

// Report is how a sweep ended.
type Report struct {
	// Groups is nil if the sweep was left to a Slurm job.
	Groups  []Group
	Whose   string   // as [Folder.Whose]
	Effects []Effect // of a design
	Failed  int      // hunts that lack their result or their track
}

// sweep is a request whose folder is locked.
type sweep struct {
	Request
	results *store
}

// Run does what is left of a study, and writes its tables. However it stops, the same request takes
// it up again. The error is a [safefile.Refusal] if the request does not suit the folder.
func Run(ctx context.Context, request Request) (report Report, err error) {
	lock, err := safefile.Claim(request.Dir, "sweep")
	if err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()
	s := sweep{Request: request}
	if err := s.reconcile(); err != nil {
		return report, err
	}
	if s.outdated {
		if results := s.finishedEarlier(); results != nil {
			s.Reporter.Note("warning: " + record.ByAnotherVersion(s.Dir))
			return results.report()
		}
		if err := s.supersede(ctx); err != nil {
			return report, err
		}
	}
	job, err := s.activeJob(ctx)
	if err != nil {
		return report, err
	}
	if job != nil && (s.Cluster == nil || s.changed()) {
		if err := job.refuseIfStuck(); err != nil {
			return report, err
		}
		return report, safefile.Refuse("Slurm job %d is still working on %s; repeat its --slurm command to wait for it, or stop it with scancel %[1]d", job.ID, s.Dir)
	}
	resumed := !s.changed() && safefile.Exists(s.path(clusterDir, jobFile))
	if err := s.save(); err != nil {
		return report, err
	}
	if s.results, err = s.openStore(s.path(resultsFile), os.O_RDWR|os.O_CREATE); err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, s.results.file.Close()) }()
	if finished, err := s.finish(ctx, job, resumed); !finished {
		return report, err
	}
	return s.report()
}

func (s *sweep) report() (report Report, err error) {
	if report.Groups, err = s.tabulate(s.results); err != nil {
		return report, err
	}
	if s.Plan.Sampled() {
		if report.Effects, err = s.sensitivity(report.Groups); err != nil {
			return report, err
		}
	}
	if s.tabulated != s.Plan.Replicates {
		s.tabulated = s.Plan.Replicates
		if err := s.writeManifest(); err != nil {
			return report, err
		}
	}
	failed, _, err := s.pending(s.results)
	report.Failed, report.Whose = len(failed), s.Whose()
	if s.Cluster != nil { // here each was reported as it failed
		for _, at := range failed[:min(len(failed), 10)] {
			s.Reporter.Note(s.describeFailure(at) + s.reasonFor(at))
		}
	}
	return report, errors.Join(err, os.RemoveAll(s.path(failureDir)))
}

// finish reports whether every hunt now has its record. A job, active or to be collected, that has
// tried every hunt is not followed by another for those that failed.
func (s *sweep) finish(ctx context.Context, active *job, collecting bool) (bool, error) {
	if active != nil {
		s.Reporter.Note(fmt.Sprintf("Slurm job %d is still at work", active.ID))
		return s.follow(ctx, active)
	}
	if err := s.collect(); err != nil {
		return false, err
	}
	slots, unreadable, err := s.pending(s.results)
	if err != nil {
		return false, err
	}
	if untried, err := s.untried(); collecting && untried == 0 && err == nil {
		return true, nil
	}
	if unreadable > 0 {
		s.Reporter.Note(fmt.Sprintf("%s has torn or damaged records (%d); those hunts will be run again", s.path(resultsFile), unreadable))
	}
	done := s.Plan.Runs() - len(slots)
	if len(slots) == 0 {
		s.Reporter.Note(fmt.Sprintf("all %d hunts are already done", done))
		return true, nil
	}
	if s.Cluster != nil {
		return s.runOnCluster(ctx, slots)
	}
	s.Reporter.Note(fmt.Sprintf("hunts to run: %d; already done: %d; workers: %d", len(slots), done, min(parallel.Workers(s.Workers), len(slots))))
	s.Reporter.Begin(done, s.Plan.Runs())
	defer s.Reporter.End()
	h := hunts{Folder: s.Folder, keep: s.results.put, reporter: s.Reporter, done: done}
	if err = h.run(ctx, slots, s.Workers); err == nil {
		err = s.results.sync()
	}
	return err == nil, err
}
