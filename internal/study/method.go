package study

import (
	"context"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/store/record"
)

// Outdated reports whether another [engine.Method] began the folder. Its hunts are read, and never added to.
func (f Folder) Outdated() bool { return f.outdated }

// finishedEarlier returns the results of an outdated folder, or nil unless they are all that is asked for.
func (f Folder) finishedEarlier() *Results {
	results, err := Read(f.Dir)
	if err != nil || results.Plan.Replicates != f.Plan.Replicates || results.Failed() > 0 {
		return nil
	}
	for at := range slot(f.Plan.Runs()) {
		if f.Tracks && !safefile.Exists(f.TrackPath(f.split(at))) {
			return nil
		}
	}
	return results
}

// Check refuses a study that cannot be computed, unless its folder needs no new start. It changes nothing.
func (f Folder) Check() error {
	if stored, err := Load(f.Dir); err == nil && (!stored.outdated || f.finishedEarlier() != nil) {
		return nil // Run refuses any other study.
	}
	return engine.CheckPlan(f.Plan, engine.Rules{})
}

// MustRecompute reports whether [Run] would set the folder's results aside. It changes nothing, and
// fails where Run would refuse.
func MustRecompute(ctx context.Context, request Request) (bool, error) {
	s := sweep{Request: request}
	if err := s.reconcile(); err != nil || !s.outdated || s.finishedEarlier() != nil {
		return false, err
	}
	return true, s.refuseIfAtWork(ctx)
}

func (s *sweep) refuseIfAtWork(ctx context.Context) error {
	job, err := s.activeJob(ctx)
	if job != nil {
		return safefile.Refuse("Slurm job %d is still working on %s for another version of amoeba; collect it with that version, or stop it with scancel %[1]d", job.ID, s.Dir)
	}
	return err
}

// supersede sets an outdated folder's results aside, so that all of its hunts are run again.
func (s *sweep) supersede(ctx context.Context) error {
	if err := s.refuseIfAtWork(ctx); err != nil {
		return err
	}
	kept, err := record.SetAside(s.Dir, []string{manifestFile, StudyFile, record.ScenarioFile},
		[]string{runsFile, resultsFile, groupsFile, curvesFile, sensitivityFile, trackDir, clusterDir, failureDir})
	if err == nil {
		s.outdated, s.tabulated = false, 0
		s.Reporter.Note(record.Recomputing(s.Dir, kept))
	}
	return err
}

// report is that of an outdated folder, from its tables.
func (r *Results) report() (report Report, err error) {
	for _, hunts := range r.Groups {
		report.Groups = append(report.Groups, newGroup(engine.Summarize(hunts)))
	}
	if report.Whose = r.Whose(); r.Plan.Sampled() {
		report.Effects, err = r.Effects()
	}
	return report, err
}
