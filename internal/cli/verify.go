package cli

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/study/verify"
)

const maxVerifyReplicates = 100_000

type verifyFlags struct {
	sets                []string
	asJSON              bool
	replicates, workers int
}

func verifyCommand() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify [FILE]",
		Short: "Estimate a scenario's numerical error, and the quality that it needs",
		Long: `Estimate a scenario's numerical error, and the quality that it needs.

One hunt is repeated, with its randomness frozen, at draft, standard and fine quality. If you use fine
or finest, it adds finest, which costs up to about 64 times standard. It also adds that if the first
three leave doubt, unless bacteria stir or the cost is very high. If numerics.spacing is set, that is
doubled and halved instead. --replicates goes up to fine, or to finest if you use one of those two.
FILE is a scenario, or the folder of a run. The exit status is 0 whatever the error, 2 for bad input
and 1 otherwise.

The error is that of R, the fraction of bound receptors, at 0°, 90°, 180° and 270°, in the worst cell.
It is judged at the end of a cycle if R is uneven enough to steer by or at least half of its highest,
and after the last whole cycle unless R has faded. If a catch differs between qualities, R is compared
only before it. At order 2, each quality has a quarter of the error of the last.

The JSON:
  error           at your quality, as a fraction; null if no folate reaches the cell
  order           from the three finest hunts; null if there are only two, or R does not change
  cheapest        the cheapest quality within 1%, or null
  key, quality    the key that was refined, and your value of it
  path_error      for living cells: how far the path strays from the finest quality's, in radii
  levels          for each quality: quality, error, error_at_end, any path_error, and extrapolated
  judged          how many times, from and to when, the time of the worst error, and highest_bound
  frozen, notes   what was frozen, and any cautions, as sentences
  replicates      hunts, differ, and levels with caught, catch_time, chemotactic_index and any stuck;
                  each has value, low, high, difference and differs. A miss counts as the time limit
                  in catch_time, and several cells' indices are pooled`,
		Example: `  amoeba verify hunt.toml
  amoeba verify --set bacteria.distance=20 --replicates 50`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return runVerify(cmd, args, f) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	declareSet(cmd, &f.sets)
	flags.BoolVar(&f.asJSON, "json", false, "print the result as one JSON object")
	flags.IntVar(&f.replicates, "replicates", 0, "also compare the outcomes of `N` hunts at each quality")
	flags.IntVar(&f.workers, "workers", 0, "run `N` of those hunts at once (default: all the cores allowed)")
	return cmd
}

func (f verifyFlags) check(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	if given("replicates") && (f.replicates < 2 || f.replicates > maxVerifyReplicates) {
		return badInput("--replicates is %d; it must be from 2 to %d", f.replicates, maxVerifyReplicates)
	}
	if given("workers") && (f.workers < 1 || f.workers > maxWorkers) {
		return badInput("--workers is %d; it must be from 1 to %d", f.workers, maxWorkers)
	}
	if given("workers") && !given("replicates") {
		notify(cmd.ErrOrStderr(), "warning: --workers has no effect without --replicates")
	}
	return nil
}

func runVerify(cmd *cobra.Command, args []string, f verifyFlags) error {
	if err := f.check(cmd); err != nil {
		return err
	}
	source, err := inputPath(args, record.ScenarioFile)
	if err != nil {
		return err
	}
	s, err := loadScenario(cmd.ErrOrStderr(), source, f.sets)
	if err != nil {
		return err
	}
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	warn(stderr, scenario.IdleKeys(s, scenario.OwnRules{}))
	ctx, stop := interruptible(cmd)
	defer stop()

	report, err := verify.Estimate(ctx, s, watchHunts(stderr))
	if err == nil && !f.asJSON {
		_, err = io.WriteString(stdout, describeVerification(report))
	}
	if err == nil && f.replicates > 0 {
		report.Replicates, err = compareHunts(ctx, s, f, stderr)
	}
	switch {
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted; fewer cycles or replicates would take less time")
	case err != nil:
		return err
	case f.asJSON:
		return printJSON(stdout, report)
	case report.Replicates != nil:
		_, err = io.WriteString(stdout, describeReplicates(s, report.Key, report.Replicates))
	}
	return err
}

// watchHunts says what a slow hunt will cost, and shows its progress.
func watchHunts(stderr io.Writer) verify.Watcher {
	return func(name string, cycles int, forecast time.Duration) (engine.Observer, func()) {
		if forecast > 2*time.Second {
			notify(stderr, "the run at %s will take %s; Ctrl-C stops it", name, scenario.RoughTime(forecast.Seconds()))
		}
		meter := newProgress(stderr, name+": cycle", 0, cycles)
		return engine.ObserverFunc(func(sim *engine.Simulation) error {
			if sim.AtRest() {
				meter.reach(min(sim.Cycle(), cycles))
			}
			return nil
		}), meter.close
	}
}

func compareHunts(ctx context.Context, s scenario.Scenario, f verifyFlags, stderr io.Writer) (*verify.Replicates, error) {
	meter := newProgress(stderr, "hunt", 0, 0)
	meter.hedge = "about"
	defer meter.close()
	return verify.Compare(ctx, s, f.replicates, f.workers, func(done, total int) {
		if done == 1 {
			meter.total = total
		}
		meter.reach(done)
	})
}
