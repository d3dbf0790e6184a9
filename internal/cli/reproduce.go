package cli

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/reproduce"
)

const quickReplicates = 20

type reproduceFlags struct {
	reproduce.Request
	quick   bool
	compute computeFlags
}

func reproduceCommand() *cobra.Command {
	var f reproduceFlags
	cmd := &cobra.Command{
		Use:   "reproduce [FILE] --out DIR",
		Short: "Rerun the paper's experiments, and report which of its claims hold",
		Long: `Rerun the paper's experiments, and report which of its claims hold.

FILE is a scenario whose changes from the defaults apply to every experiment, as --set does.
The same command again resumes, and more replicates add to those in DIR.
With --quick the intervals are wider, so more verdicts can be undecided than in a full run.

DIR gets report.html, which gives each claim's test, and the figures, movie, tables and hunts.

The catch rate for swimming with the flow rests on two choices, which these sweeps measure:

  amoeba sweep --set bacteria.rheotaxis=with --set numerics.quality=draft \
    --vary bacteria.rheotaxis_reads=before,after --replicates 200 --out reads
  amoeba sweep --set bacteria.rheotaxis=with --set numerics.quality=draft \
    --vary arena.half_width=25,100 --replicates 100 --out arena`,
		Example: `  amoeba reproduce --quick --out paper
  amoeba reproduce examples/fit.toml --out fit`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return runReproduce(cmd, args, &f) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.Dir, "out", "", "write the report, figures and data into the folder `DIR`")
	flags.IntVar(&f.Replicates, "replicates", scenario.DefaultReplicates, "run `N` hunts in each group")
	flags.BoolVar(&f.quick, "quick", false, fmt.Sprintf("run %d hunts in each group", quickReplicates))
	declareSet(cmd, &f.Settings)
	f.compute.declare(cmd)
	return cmd
}

func (f *reproduceFlags) complete(cmd *cobra.Command, args []string) (err error) {
	if err := checkOut(f.Dir); err != nil {
		return err
	}
	if f.quick && cmd.Flags().Changed("replicates") {
		return badInput("--quick sets the replicates to %d; give it or --replicates, not both", quickReplicates)
	} else if f.quick {
		f.Replicates = quickReplicates
	}
	if f.Cluster, err = f.compute.cluster(cmd); err != nil {
		return err
	}
	f.Workers, f.Reporter = f.compute.workers, &sweepReporter{stderr: cmd.ErrOrStderr()}
	path, err := inputPath(args, record.ScenarioFile)
	if err != nil || path == "" {
		return err
	}
	data, err := readInput(cmd.ErrOrStderr(), path)
	if err != nil {
		return err
	}
	sc, err := scenario.Parse(path, data)
	if err == nil {
		f.Settings = append(scenario.Changes(sc), f.Settings...)
	}
	return err
}

func runReproduce(cmd *cobra.Command, args []string, f *reproduceFlags) error {
	if err := f.complete(cmd, args); err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	claims, err := reproduce.Run(ctx, f.Request)
	if err != nil {
		return withResumeHint(err)
	}
	if claims == nil {
		return nil
	}
	var rows [][]string
	for _, c := range claims {
		rows = append(rows, []string{string(c.Verdict), c.Statement})
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\nThe report is %s.\n", columns("", rows), filepath.Join(f.Dir, reproduce.ReportFile))
	return err
}
