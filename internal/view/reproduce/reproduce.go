package reproduce

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/study"
	"github.com/amoeba/amoeba/internal/view/chart"
	"github.com/amoeba/amoeba/internal/view/figure"
	"github.com/amoeba/amoeba/internal/view/movie"
)

// ReportFile is the name of the report in its folder.
const ReportFile = "report.html"

const (
	manifestFile = "reproduce.json"
	format       = 3 // Earlier ones have no method.
	claimsFile   = "claims.csv"
	countsFile   = "counts.csv"
	studyDir     = "studies"
	runDir       = "runs"
	figureDir    = "figures"
	movieFile    = "movie.gif"
)

// Run does what is left of the studies and writes the report. It returns the claims, or nil while
// Slurm jobs are left to work.
func Run(ctx context.Context, r Request) (claims []Claim, err error) {
	requests, err := r.requests(allStudies())
	for k := 0; k < len(requests) && err == nil; k++ {
		err = requests[k].Check()
	}
	if err != nil {
		return nil, err
	}
	lock, err := safefile.Claim(r.Dir, "reproduction")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()
	outdated, err := markFolder(r.Dir)
	if err == nil && outdated {
		outdated, err = r.supersede(ctx, requests)
	}
	if err != nil {
		return nil, err
	}
	evidence, err := r.Gather(ctx, allStudies())
	if evidence == nil {
		return nil, err
	}
	if claims, err = evidence.Judge(); err != nil || outdated {
		return claims, err
	}
	r.Reporter.Note("drawing the figures and the movie")
	g := gallery{Evidence: evidence, ctx: ctx, dir: r.Dir}
	plates := g.plates()
	if g.save(plates); g.err != nil {
		return nil, g.err
	}
	return claims, writeReport(r.Dir, evidence, claims, plates)
}

// supersede sets aside what another method left, unless that is all that is asked for and can be kept.
func (r Request) supersede(ctx context.Context, requests []study.Request) (kept bool, err error) {
	kept = safefile.Exists(filepath.Join(r.Dir, ReportFile))
	for _, request := range requests {
		again, err := study.MustRecompute(ctx, request)
		if err != nil {
			return false, err
		}
		kept = kept && !again && study.IsFolder(request.Dir)
	}
	if kept {
		return true, nil
	}
	aside, err := record.SetAside(r.Dir, []string{manifestFile}, []string{ReportFile, claimsFile, countsFile, runDir, studyDir})
	if err != nil {
		return false, err
	}
	r.Reporter.Note(record.Recomputing(r.Dir, aside))
	return false, writeManifest(r.Dir)
}

type manifest struct {
	Format int `json:"format"`
	Method int `json:"method"`
}

// markFolder reports whether another method began the folder, and refuses one that holds anything else.
func markFolder(dir string) (outdated bool, err error) {
	path := filepath.Join(dir, manifestFile)
	data, err := os.ReadFile(path)
	if !errors.Is(err, fs.ErrNotExist) {
		var m manifest
		if err != nil || json.Unmarshal(data, &m) != nil || m.Format < 1 || m.Format > format {
			return false, safefile.Refuse("%s is damaged or is from a newer amoeba; choose another --out", path)
		}
		return m.Method != engine.Method, nil
	}
	if empty, _ := safefile.IsEmpty(dir, manifestFile); !empty {
		return false, safefile.Refuse("%s is not empty and holds no reproduction; choose another --out", dir)
	}
	return false, writeManifest(dir)
}

func writeManifest(dir string) error {
	data, err := json.Marshal(manifest{format, engine.Method})
	if err != nil {
		return err
	}
	return safefile.Write(filepath.Join(dir, manifestFile), append(data, '\n'))
}

// movieCycles keeps the movie small enough to be part of the report.
const movieCycles = 15

func (g *gallery) save(plates []plate) {
	var figures []chart.Figure
	for _, p := range plates {
		figures = append(figures, p.figures...)
	}
	dir, r := filepath.Join(g.dir, figureDir), g.example(Group{crowd, "6"})
	if g.err == nil {
		g.fail(figure.Save(g.ctx, dir, figures, chart.Formats(), 200))
	}
	if g.err != nil {
		return
	}
	// It ends with the first catch, if there is one.
	shot := figure.Shot{To: r.End(), Width: 480, FramesPerSecond: 25}
	if len(r.Events) > 0 {
		shot.To = min(shot.To, r.Events[0].Time+1)
	}
	shot.From = max(0, shot.To-movieCycles)
	var mp4 string
	if movie.CanMakeMP4() {
		mp4 = filepath.Join(dir, "movie.mp4")
	}
	g.fail(figure.ModelUnits().Movie(g.ctx, r, shot, filepath.Join(dir, movieFile), mp4))
}
