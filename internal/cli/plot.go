package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/study"
	"github.com/amoeba/amoeba/internal/view/chart"
	"github.com/amoeba/amoeba/internal/view/figure"
	"github.com/amoeba/amoeba/internal/view/movie"
)

type plotFlags struct {
	out     string
	data    string
	formats []string
	dpi     int
	at      float64
	movie   bool
	units   unitsFlag
	shot    figure.Shot
}

func plotCommand() *cobra.Command {
	var f plotFlags
	cmd := &cobra.Command{
		Use:   "plot DIR",
		Short: "Draw the figures of a run or a sweep, and the movie of a run",
		Example: `  amoeba run --out hunt && amoeba plot hunt
  amoeba plot hunt --format pdf --at 20.8
  amoeba plot hunt --movie --from 40
  amoeba plot gradient --data examples/fuller.csv`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return badInput("expected the folder of one run or sweep, but got %q", args)
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return plot(cmd, args[0], &f) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "", "write into this `FOLDER` (default DIR/figures)")
	flags.StringSliceVar(&f.formats, "format", chart.Formats(), "the `FORMATS` to write")
	flags.IntVar(&f.dpi, "dpi", 300, "the resolution of PNG files, and of the colour maps in the others")
	f.units.declare(cmd)
	flags.StringVar(&f.data, "data", "", "draw a sweep beside the measurements in this CSV `FILE`, headed by the varied key and an output such as chemotactic_index")
	flags.Float64Var(&f.at, "at", 0, "show the folate, flow and mesh at cycle `T` (default: about two thirds of the way)")
	flags.BoolVar(&f.movie, "movie", false, "also write movie.gif, and movie.mp4 if ffmpeg is on the path")
	flags.Float64Var(&f.shot.From, "from", 0, "start the movie at cycle `T`")
	flags.Float64Var(&f.shot.To, "to", 0, "end the movie at cycle `T` (default: the end)")
	flags.IntVar(&f.shot.Width, "width", 640, "the movie's width in `PIXELS`")
	flags.Float64Var(&f.shot.FramesPerSecond, "fps", 25, "the movie's frames a second; a cycle has about 20")
	return cmd
}

func (f *plotFlags) check(cmd *cobra.Command, isSweep bool) error {
	given := cmd.Flags().Changed
	if err := checkOut(f.out); err != nil && given("out") {
		return err
	}
	if given("data") && (!isSweep || f.data == "") {
		return badInput("--data needs the name of a table, and the folder of a sweep to compare it with")
	}
	for _, name := range []string{"at", "movie", "from", "to", "width", "fps"} {
		if given(name) && isSweep {
			return badInput("--%s is for a run; replay a row of the sweep with amoeba run --out, and plot that", name)
		}
		if given(name) && !f.movie && name != "at" && name != "movie" {
			return badInput("--%s needs --movie", name)
		}
	}
	if len(f.formats) == 0 || slices.ContainsFunc(f.formats, func(format string) bool { return !slices.Contains(chart.Formats(), format) }) {
		return badInput("--format is %q; choose among %s", strings.Join(f.formats, ","), strings.Join(chart.Formats(), ", "))
	}
	return cmp.Or(within("dpi", float64(f.dpi), 50, 1200), within("width", float64(f.shot.Width), 200, 4000), within("fps", f.shot.FramesPerSecond, 1, 50))
}

func within(flag string, value, low, high float64) error {
	if !(value >= low && value <= high) {
		return badInput("--%s is %g; it must be from %g to %g", flag, value, low, high)
	}
	return nil
}

func plot(cmd *cobra.Command, dir string, f *plotFlags) error {
	isSweep := study.IsFolder(dir)
	if !isSweep && !record.IsFolder(dir) {
		return badInput("%s has no recording.json and no sweep.json; give the --out folder of a run or a sweep", dir)
	}
	if err := f.check(cmd, isSweep); err != nil {
		return err
	}
	f.out = cmp.Or(f.out, filepath.Join(dir, "figures"))
	if file, found := safefile.FileInPath(f.out); found {
		return badInput("%s is a file, not a folder; choose another --out", file)
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	draw := plotRun
	if isSweep {
		draw = plotSweep
	}
	err := draw(ctx, cmd, dir, f)
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted")
	}
	return err
}

func (f *plotFlags) save(ctx context.Context, cmd *cobra.Command, figures []chart.Figure) error {
	if err := figure.Save(ctx, f.out, figures, f.formats, f.dpi); err != nil {
		return err
	}
	var names []string
	for _, saved := range figures {
		names = append(names, saved.Name)
		if strings.HasSuffix(saved.Title, figure.LastDrawn) {
			notify(cmd.ErrOrStderr(), "%s is the last page of its kind that is drawn; the remaining groups are left out", saved.Name)
		}
	}
	_, err := fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s in %s:\n  %s\n", strings.Join(f.formats, ", "), f.out, strings.Join(names, " "))
	return err
}

func plotSweep(ctx context.Context, cmd *cobra.Command, dir string, f *plotFlags) error {
	results, err := study.Read(dir)
	if err != nil {
		return err
	}
	units, err := f.units.ofStudy(results.Plan)
	if err != nil {
		return err
	}
	sweep := figure.Units(units).Sweep(results)
	figures, err := sweep.All()
	if err != nil {
		return err
	}
	if len(figures) == 0 {
		return fmt.Errorf("%s has no indices to draw; running its sweep again says why", dir)
	}
	if f.data != "" {
		compared, err := compareWith(f.data, sweep)
		if err != nil {
			return badInput("--data %s: %v", f.data, err)
		}
		figures = append(figures, compared...)
	}
	if warn(cmd.ErrOrStderr(), results.Warnings()); results.Outdated() {
		noteOutdated(cmd.ErrOrStderr(), dir)
	}
	if !results.Tracks && !results.Plan.Sampled() && sweep.HasPrey() {
		notify(cmd.ErrOrStderr(), "the distance plots need the sweep to be run with --tracks")
	}
	return f.save(ctx, cmd, figures)
}

func compareWith(path string, sweep *figure.Sweep) ([]chart.Figure, error) {
	table, err := scenario.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if len(table) > scenario.MaxFileSize {
		return nil, fmt.Errorf("it is over %d MiB", scenario.MaxFileSize>>20)
	}
	return sweep.Comparison("Measured: "+filepath.Base(path), table)
}

func plotRun(ctx context.Context, cmd *cobra.Command, dir string, f *plotFlags) error {
	r, err := record.Load(dir)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("at") {
		f.at = figure.SnapshotTime(r)
	}
	if !cmd.Flags().Changed("to") {
		f.shot.To = r.End()
	}
	if err := cmp.Or(within("at", f.at, 0, r.End()), within("to", f.shot.To, 0, r.End()), within("from", f.shot.From, 0, f.shot.To)); err != nil {
		return err
	}
	warnOfRun(cmd.ErrOrStderr(), r, dir)
	if !r.Finished {
		notify(cmd.ErrOrStderr(), "the run is unfinished, so the figures stop at time %s", timeText(r.End()))
	}
	if figure.Undersampled(&r.History) {
		notify(cmd.ErrOrStderr(), "the bacteria swim too far between samples to draw their paths; record the run with --every 0.05")
	}
	shown, err := f.units.of(r.Scenario.Scales)
	if err != nil {
		return err
	}
	units := figure.Units(shown)
	figures, err := units.Run(ctx, r, f.at)
	if errors.Is(err, record.ErrUnrepeatable) {
		warn(cmd.ErrOrStderr(), []string{withRerun(err, "so the figures have only the fields and times that it stored", dir)})
		err = nil
	}
	if err == nil {
		f.spareReplayed(r, figures)
		err = f.save(ctx, cmd, figures)
	}
	if err != nil || !f.movie {
		return err
	}
	return f.film(ctx, cmd, units, r, dir)
}

// spareReplayed renames the figures that would replace ones which another version drew from a replay.
func (f *plotFlags) spareReplayed(r *record.Recording, figures []chart.Figure) {
	for k, drawn := range figures {
		if figure.WasReplayed(r, drawn.Name) && slices.ContainsFunc(f.formats, func(format string) bool {
			return safefile.Exists(filepath.Join(f.out, drawn.Name+"."+format))
		}) {
			figures[k].Name += "-from-tables"
		}
	}
}

func (f *plotFlags) film(ctx context.Context, cmd *cobra.Command, units figure.Units, r *record.Recording, dir string) error {
	name := filepath.Join(f.out, "movie")
	if r.Outdated && safefile.Exists(name+".gif") { // It may show folate that cannot be computed again.
		name += "-from-tables"
	}
	gif, mp4 := name+".gif", name+".mp4"
	if !movie.CanMakeMP4() {
		notify(cmd.ErrOrStderr(), "ffmpeg is not on the path, so there will be no MP4")
		mp4 = ""
	}
	meter := newProgress(cmd.ErrOrStderr(), "movie at cycle", int(f.shot.From), int(math.Ceil(f.shot.To)))
	meter.hedge = "about"
	f.shot.Progress = func(time float64) { meter.reach(int(time)) }
	err := units.Movie(ctx, r, f.shot, gif, mp4)
	meter.close()
	if errors.Is(err, record.ErrUnrepeatable) {
		warn(cmd.ErrOrStderr(), []string{withRerun(err, "so the movie has only the cells and bacteria, at each sample", dir)})
		err = nil
	}
	if err == nil {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), strings.TrimSuffix("Wrote "+gif+" and "+mp4, " and "))
	}
	return err
}
