package reproduce

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/examples/paper"
	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/study"
)

// The studies, by the names of their files in examples/paper.
const (
	control   = "control"
	diffusion = "diffusion"
	unbinding = "unbinding"
	rheotaxis = "rheotaxis"
	crowd     = "crowd"
	angles    = "angles"
)

// ClaimStudies are the studies that the claims and the counts rest on.
func ClaimStudies() []string { return []string{control, diffusion, unbinding, rheotaxis, crowd} }

func allStudies() []string { return append(ClaimStudies(), angles) }

// Request says how to run the studies. Its Folder has only a Dir, under which each gets a folder.
type Request struct {
	study.Request
	Settings   []string // KEY=VALUE, for every study
	Replicates int
}

// Plan is a study with the request's changes.
func (r Request) Plan(name string) (scenario.Plan, error) {
	file := name + ".toml"
	text, err := paper.Files.ReadFile(file)
	if err != nil {
		return scenario.Plan{}, err
	}
	plain, err := scenario.ParseStudy(file, text, scenario.StudyChanges{})
	for _, axis := range plain.Vary {
		if slices.ContainsFunc(r.Settings, func(set string) bool { key, _, _ := strings.Cut(set, "="); return strings.TrimSpace(key) == axis.Key }) {
			err = safefile.Refuse("%s cannot be set, because the paper's experiments vary it; for your own values use amoeba sweep", axis.Key)
		}
	}
	if err != nil {
		return scenario.Plan{}, err
	}
	parsed, err := scenario.ParseStudy(file, text, scenario.StudyChanges{Set: r.Settings, Replicates: &r.Replicates})
	return scenario.Plan(parsed), err
}

// Evidence is the results of some studies, by name.
type Evidence map[string]*study.Results

func (r Request) requests(names []string) ([]study.Request, error) {
	requests := make([]study.Request, len(names))
	for k, name := range names {
		plan, err := r.Plan(name)
		if err != nil {
			return nil, err
		}
		requests[k] = r.Request
		requests[k].Folder = study.Folder{Dir: filepath.Join(r.Dir, studyDir, name), Plan: plan, Tracks: name != angles && name != control}
	}
	return requests, nil
}

// Gather runs what is left of some studies. It is nil while Slurm jobs are left to work on them.
func (r Request) Gather(ctx context.Context, names []string) (Evidence, error) {
	requests, err := r.requests(names)
	if err != nil {
		return nil, err
	}
	if r.Cluster != nil { // Queue every study before waiting for any.
		detached := *r.Cluster
		detached.Detach = true
		if finished, err := r.runEach(ctx, requests, &detached); err != nil || !finished && r.Cluster.Detach {
			return nil, err
		}
	}
	if _, err := r.runEach(ctx, requests, r.Cluster); err != nil {
		return nil, err
	}
	evidence := Evidence{}
	for k, name := range names {
		if evidence[name], err = study.Read(requests[k].Dir); err != nil {
			return nil, err
		}
	}
	return evidence, nil
}

func (r Request) runEach(ctx context.Context, requests []study.Request, cluster *study.Cluster) (finished bool, err error) {
	finished = true
	for k, request := range requests {
		r.Reporter.Note(fmt.Sprintf("study %d of %d: %s", k+1, len(requests), filepath.Base(request.Dir)))
		request.Cluster = cluster
		report, err := study.Run(ctx, request)
		if err == nil && report.Failed > 0 {
			err = fmt.Errorf("%d hunts in %s failed", report.Failed, request.Dir)
		}
		if err != nil {
			return false, err
		}
		finished = finished && report.Groups != nil
	}
	return finished, nil
}

// A Group is named by its study and its values, as in "diffusion", "0.1", "0.5".
type Group []string

// Index finds the group in its study's plan.
func (g Group) Index(plan scenario.Plan) int {
	f := study.Folder{Plan: plan}
	for index := range plan.Groups() {
		if slices.Equal(f.Labels(index), g[1:]) {
			return index
		}
	}
	panic(fmt.Sprintf("reproduce: examples/paper has no group %q", g))
}

// Study is the name of the group's study.
func (g Group) Study() string { return g[0] }

func (e Evidence) results(g Group) []engine.Result {
	return e[g.Study()].Groups[g.Index(e[g.Study()].Plan)]
}
