package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/study"
)

type sweepFlags struct {
	changes        scenario.StudyChanges
	replicates     int
	points         int
	design, out    string
	tracks, dryRun bool
	units          unitsFlag
	computeFlags
}

func sweepCommand() *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "sweep [FILE] --out DIR",
		Short: "Run many hunts for each combination of some keys' values, with statistics",
		Long: `Run many hunts for each combination of some keys' values, with statistics.

Each combination is a group, and each hunt in it a replicate. FILE is a scenario, a study file, or the
folder of an earlier sweep. The same command again resumes the sweep, and a larger --replicates adds
to it. The exit status is 0 if every hunt finished, 2 for bad input and 1 otherwise.

Values are a list, or a range lin:FIRST:LAST:COUNT or log:FIRST:LAST:COUNT, rounded to 12 digits or to
the whole numbers that a key takes. The last --vary changes fastest. A key that has an effect in only
some groups applies to those, and one that can act in none gets a warning.

Tables:
  Each starts with the varied keys and ends with the group's number. Groups and replicates count from
  0. A value of over 200 characters appears as list 1, list 2 and so on. Only a sweep with walls or
  several cells has the columns for stuck.

  runs.csv
    replicate, seed, left     left counts the bacteria that are still free
    outcome, time, caught, escaped, cell_x, cell_y, bound_0 ... bound_270, mean_pci, budget_error,
    scent_budget_error, chemotactic_index
                              as in a run's result
    probe_0 ...               with signal.probes: the folate at each when the hunt ended
    heading                   with walls or several cells: the first cell's, at the end
    mean_power, net_speed     with living cells: the first cell's mean power (empty if it strokes),
                              and its distance from its start over the time
    cell_0_caught, cell_0_x, cell_0_y, cell_0_heading ...
                              with several cells: each one's catches and final place
    cell_0_mean_pci, cell_0_chemotactic_index ..., pooled_pci, pooled_chemotactic_index
                              with several cells: each one's, and their means over the cells;
                              mean_pci and chemotactic_index are the first cell's
    failure                   why a hunt could not be computed
  groups.csv
    runs, failed              hunts that count, and hunts that could not be computed
    caught, escaped, timeout, stuck
                              hunts with that outcome; each also has _fraction, _low and _high
    time_to_25, time_to_50, time_to_75
                              when the catch curve reaches 25%, 50% and 75%, or empty if it does not
    catch_time_q1, catch_time_median, catch_time_q3
                              among the catches alone, so fewer cycles make them shorter
    mean_pci, bacteria_caught, chemotactic_index
                              means over the hunts that have them, each with its standard _error;
                              PCI, the size of a turn, needs a second stroke
    pooled_pci, cell_0_mean_pci ...
                              likewise for those columns of runs.csv
    curve_10 ... curve_100    the catch curve at 10% ... 100% of cycles
  curves.csv
    time, at_risk             each time at which a hunt ended, and the hunts that lasted that long
    caught, escaped, stuck    the probability of having ended that way by then
  tracks/GROUP-REPLICATE.csv
    time, cell_x, cell_y, heading, pci, mean_bound
                              the cell, and its mean fraction of bound receptors, at the step's end
    bacterium, x, y, distance each bacterium at each whole cycle, at its catch or escape, and when
                              the hunt gets stuck
    axis_x, axis_y            if bacteria stir: the unit axis, empty at a catch or an escape
    cell                      with several cells: the catcher or the nearest; each cell also has
                              rows without a bacterium

Sampling:
  To find which keys matter, --sample them at random points within their ranges, which may have units.
  sensitivity.csv has the columns key, output, index, value, low and high. The index is prcc for lhs,
  and first, total or noise (under the key seed) for sobol. Every hunt has its own seed, and sobol
  repeats each point to measure the noise. A hunt without a catch has a catch_time of cycles, or of the
  least cycles sampled. An output that hardly varies, or that some hunts lack, is left out with a note.
  --vary repeats the design with the same seeds, for outputs such as catch_time[bacteria.jump=0.1].`,
		Example: `  amoeba sweep --vary bacteria.rheotaxis=none,with,against --replicates 200 --out rheotaxis
  amoeba sweep --vary signal.diffusion=log:0.1:10:5 --vary bacteria.jump=0.02,0.1 --out grid
  amoeba sweep pipette.toml --vary 'signal.sources[0].secretion=1,10' --out dose
  amoeba sweep --sample cell.amplitude=0.1:0.5 --sample signal.diffusion=log:0.1:10 --points 200 --out effects
  amoeba sweep study.toml --out study --slurm --partition short --time 30`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return sweep(cmd, args, &f) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	declareSet(cmd, &f.changes.Set)
	flags.StringArrayVar(&f.changes.Vary, "vary", nil, "vary one key, as `KEY=A,B,C`; repeat it to cross several")
	flags.StringArrayVar(&f.changes.Sample, "sample", nil, "sample one key, as `KEY=LOW:HIGH` or KEY=log:LOW:HIGH; repeat it for more")
	flags.IntVar(&f.points, "points", 0, fmt.Sprintf("sample `N` points (default: the file's, or %d)", scenario.DefaultPoints))
	flags.StringVar(&f.design, "design", "", "the `DESIGN`: lhs for rank correlations, or sobol for shares of the variance, at keys + 3 times the cost (default: the file's, or lhs)")
	flags.IntVar(&f.replicates, "replicates", 0, fmt.Sprintf("run `N` hunts in each group (default: the file's, or %d, or 1 with --sample)", scenario.DefaultReplicates))
	flags.StringVar(&f.out, "out", "", "keep the results in the folder `DIR`")
	flags.BoolVar(&f.tracks, "tracks", false, "also keep the paths of the cell and the bacteria in every hunt")
	flags.BoolVar(&f.dryRun, "dry-run", false, "show the plan, and with --slurm print the batch script, but run nothing")
	f.units.declare(cmd)
	f.declare(cmd)
	listKeysInHelp(cmd)
	return cmd
}

func sweep(cmd *cobra.Command, args []string, f *sweepFlags) error {
	request, err := f.request(cmd, args)
	if err != nil {
		return err
	}
	units, err := f.units.ofStudy(request.Plan)
	if err == nil {
		err = request.Check()
	}
	if err != nil {
		return err
	}
	showPlan(cmd.ErrOrStderr(), request.Folder)
	ctx, stop := interruptible(cmd)
	defer stop()
	if f.dryRun {
		script, err := study.DryRun(ctx, request)
		if err == nil {
			_, err = cmd.OutOrStdout().Write(script)
		}
		return err
	}
	report, err := study.Run(ctx, request)
	if err != nil {
		return withResumeHint(err)
	}
	if report.Groups == nil {
		return nil
	}
	table := effectTable(request.Folder, report)
	if !request.Plan.Sampled() {
		table = groupTable(request.Folder, report, units.Time)
	}
	if _, err := io.WriteString(cmd.OutOrStdout(), table); err != nil {
		return err
	}
	if report.Failed > 0 {
		return fmt.Errorf("%d of %d hunts failed and are left out, which may bias the rest; runs.csv gives the reasons, and the same command tries them again", report.Failed, request.Plan.Runs())
	}
	return nil
}

func (f *sweepFlags) request(cmd *cobra.Command, args []string) (request study.Request, err error) {
	if err := checkOut(f.out); err != nil {
		return request, err
	}
	if request.Cluster, err = f.cluster(cmd); err != nil {
		return request, err
	}
	if cmd.Flags().Changed("replicates") {
		f.changes.Replicates = &f.replicates
	}
	if cmd.Flags().Changed("points") {
		f.changes.Points = &f.points
	}
	if cmd.Flags().Changed("design") {
		f.changes.Design = &f.design
	}
	path, err := inputPath(args, study.StudyFile)
	if err != nil {
		return request, err
	}
	data, err := readInput(cmd.ErrOrStderr(), path)
	if err != nil {
		return request, err
	}
	parsed, err := scenario.ParseStudy(path, data, f.changes)
	request.Folder = study.Folder{Dir: f.out, Plan: scenario.Plan(parsed), Tracks: f.tracks}
	request.Workers, request.Reporter = f.workers, &sweepReporter{stderr: cmd.ErrOrStderr()}
	return request, err
}

func withResumeHint(err error) error {
	if exitStatus(err) == exitBadInput {
		return err
	}
	message := strings.Replace(err.Error(), context.Canceled.Error(), "interrupted", 1)
	return errors.New(message + "\nThe finished hunts are kept. Run the same command again to do the rest.")
}
