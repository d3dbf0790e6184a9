package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/store/export"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/study"
)

type exportFlags struct {
	out, film string
	every     interval
	wholeMesh bool
}

func exportCommand() *cobra.Command {
	var flags exportFlags
	cmd := &cobra.Command{
		Use:   "export DIR",
		Short: "Write a recorded run for ParaView and NumPy",
		Long: `Write a recorded run for ParaView and NumPy.

DIR is the folder of a run, finished or not. ParaView opens fields.pvd, outline.pvd, bacteria.pvd and
any walls.vtu. NumPy opens run.npz, the time series, and an archive for each frame. With --film it
writes only the cell's outlines, as a table that amoeba swim reads, and replaces no file.

Frames that the run did not record are computed by replaying it, if that gives the same tables. Otherwise
the export keeps to what the files hold. Each frame is taken at the first step that reaches its time,
and --every adds one at the end; a T under 0.001 counts as 0.001. Exporting again replaces the files
that export.json counts, and is refused if it would write over any other.

The arrays of run.npz, for the first cell, with n samples:
  time, heading, pci, nearest_distance   (n)          as in cell.csv
  cell                                   (n, 2)       the path of the centre
  bound                                  (n, sites)   bound receptors, in the order of site_angles;
                                                      a snapshot's start from the cell's front
  site_angles                            (sites)      each site's direction at the start, in degrees
  secreted, dissolved, absorbed, budget_error, restored
                                         (n)          as in budget.csv
  scent_secreted, scent_dissolved, scent_decayed, scent_budget_error, scent_restored
                                         (n)          likewise, if there is a scent
  bacteria_time, _id, _distance          (rows)       as in bacteria.csv
  bacteria_position, bacteria_axis       (rows, 2)    the axes only if they stir
  event_time, event_id, event_caught     (events)     1 for a catch, and 0 for an escape
  event_position                         (events, 2)
  source_secretion, _on, _off            (sources)    _off is infinite for a source that stays on
  source_position                        (sources, 2)
  scale_radius_um, scale_period_s, scale_concentration_uM, scale_receptors_per_um2, scale_depth_um
                                         ()           the scales, or NaN; multiply by the first three
                                                      for µm, s and µM
With a living cell:
  membrane                               (n, 64, 2)   as in membrane.csv; with several cells,
  activator, curvature                   (n, 64)      cells_membrane and so on have each
  power, work, polarity                  (n), (n, 2)  as in power.csv
With walls or several cells:
  cells, cells_bound                     (n, cells, 2), (n, cells, sites)
  cells_heading, _pci, _nearest_distance (n, cells)
  cells_first_site_angle                 (n, cells)   site 0's direction, which turns with the cell;
                                                      the others follow evenly, anticlockwise
  event_cell                             (events)     the catcher, or -1 for an escape
  wall_position, wall_id                 (points, 2), (points)`,
		Example: `  amoeba export hunt
  amoeba export hunt --every 0.05 --out stroke   # enough frames to see the stroke
  amoeba export hunt --film film.csv && amoeba swim film.csv`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return badInput("export needs one run folder, as written by amoeba run --out DIR")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return exportRun(cmd, args[0], flags) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&flags.out, "out", "", "write to the folder `OUT` (default DIR/export)")
	cmd.Flags().Var(&flags.every, "every", "write a frame every `T` cycles (default the recorded snapshots, or else 1)")
	cmd.Flags().BoolVar(&flags.wholeMesh, "whole-mesh", false, "keep the triangles that are far from the arena and the cell")
	cmd.Flags().StringVar(&flags.film, "film", "", "write only the outlines, at every step or as --every says, to this CSV `FILE` for amoeba swim")
	return cmd
}

func exportRun(cmd *cobra.Command, dir string, flags exportFlags) error {
	if cmd.Flags().Changed("film") {
		return exportFilm(cmd, dir, flags)
	}
	if !cmd.Flags().Changed("out") {
		flags.out = filepath.Join(dir, "export")
	} else if err := checkOut(flags.out); err != nil {
		return err
	}
	if err := checkExportable(dir); err != nil {
		return err
	}
	job, err := export.Open(dir, export.Options{Every: float64(flags.every), WholeMesh: flags.wholeMesh})
	if err != nil {
		return err
	}
	warnOfRun(cmd.ErrOrStderr(), job.Recording(), dir)
	if !job.Finished() {
		notify(cmd.ErrOrStderr(), "the run in %s has not finished; exporting it up to time %s", dir, timeText(job.End()))
	}

	ctx, stop := interruptible(cmd)
	defer stop()
	if err = writeExport(ctx, cmd, job, flags.out); !errors.Is(err, record.ErrUnrepeatable) {
		return err
	}
	if err := job.KeepToFiles(); err != nil {
		return err
	}
	instead := "so the frames are its recorded snapshots"
	if !job.HasFields() {
		instead = "so the frames have only the cells and bacteria of its tables"
	}
	warn(cmd.ErrOrStderr(), []string{withRerun(err, instead, dir)})
	return writeExport(ctx, cmd, job, flags.out)
}

func writeExport(ctx context.Context, cmd *cobra.Command, job *export.Export, out string) error {
	size, err := job.Size(ctx)
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted; nothing was written")
	} else if err != nil {
		return err
	}
	announceExport(cmd.ErrOrStderr(), job.Frames(), size, out)
	meter := newProgress(cmd.ErrOrStderr(), "frame", 0, job.Frames())
	meter.hedge = "about"
	frames, err := job.Write(ctx, out, func(time float64) { meter.reach(job.FramesUpTo(time)) })
	meter.close()

	written := exportedFrames(frames)
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("interrupted; %s holds %s", out, written)
	} else if err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Exported %s to %s\n%s", written, out, columns("  ", [][]string{
		{"ParaView", map[bool]string{true: "fields.pvd, "}[job.HasFields()] + "outline.pvd, bacteria.pvd"},
		{"NumPy", "run.npz, frames/snapshot_*.npz"},
	}))
	return err
}

func exportedFrames(count int) string {
	if count == 1 {
		return "1 frame"
	}
	return fmt.Sprintf("%d frames", count)
}

func announceExport(stderr io.Writer, frames int, bytes int64, out string) {
	const megabyte, gigabyte, large = 1e6, 1e9, 100e6
	size, advice := fmt.Sprintf("%.1f MB", max(float64(bytes)/megabyte, 0.1)), ""
	if bytes >= large {
		size, advice = fmt.Sprintf("%.0f MB", float64(bytes)/megabyte), "; for less, press Ctrl-C and give a longer --every"
	}
	if bytes >= gigabyte {
		size = fmt.Sprintf("%.1f GB", float64(bytes)/gigabyte)
	}
	notify(stderr, "writing up to %s, about %s, to %s%s", exportedFrames(frames), size, out, advice)
}

func checkExportable(dir string) error {
	switch info, err := os.Stat(dir); {
	case errors.Is(err, os.ErrNotExist):
		return badInput("there is no folder %s; record a run with amoeba run --out %s", dir, shellWord(dir))
	case err != nil:
		return err
	case !info.IsDir():
		return badInput("%s is a file; export needs the folder of a run, as written by amoeba run --out DIR", dir)
	case study.IsFolder(dir):
		return badInput("%s holds a sweep, and export takes one run. The sweep's tables are already CSV: runs.csv, groups.csv and curves.csv.\n"+
			"To export a row of runs.csv, replay it with its varied keys and its seed:\n"+
			"  amoeba run %s --set KEY=VALUE --set seed=SEED --out hunt\n  amoeba export hunt", dir, shellWord(dir))
	}
	return nil
}
