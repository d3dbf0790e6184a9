package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
)

func runCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run [FILE]",
		Short: "Simulate one hunt and say how it ended",
		Long: `Simulate one hunt and say how it ended.

FILE is a scenario, or the folder of an earlier run to replay. Without it the defaults are used.
Lengths are in resting cell radii, times in cycles and angles in degrees.

The result goes to standard output, and warnings and progress to standard error. The exit
status is 0 for a finished run whatever its outcome, 2 for bad input and 1 otherwise.

If the folder given to --out is not empty, what happens depends on what it holds:

  It holds                              With neither flag   With --resume   With --force
  the same run, unfinished              continues           continues       replaces
  the same run, finished                refused             prints result   replaces
  another scenario or other intervals   refused             refused         replaces
  other files and no run                refused             refused         writes beside
  a run that is under way               refused             refused         refused

An unfinished run of another version of amoeba starts again, and its files are kept in DIR/earlier.
Forcing never writes over another file, a scenario.toml that you have edited, or FILE.
With FILE, --resume also starts a new run, which suits a batch job that may be requeued.
A run that was killed before it wrote scenario.toml needs FILE again.`,
		Example: `  amoeba run --set seed=7 --set bacteria.rheotaxis=with
  amoeba run hunt.toml --out hunt --fields 10
  amoeba run --resume --out hunt`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return run(cmd, args, &flags) },
	}
	flags.declare(cmd)
	listKeysInHelp(cmd)
	return cmd
}

func atMostOneFile(_ *cobra.Command, args []string) error {
	for _, arg := range args {
		if !strings.Contains(arg, "=") {
			continue
		}
		if _, err := os.Stat(arg); errors.Is(err, os.ErrNotExist) {
			return badInput("there is no file %s; to change a key, write --set %s", arg, shellWord(arg))
		}
	}
	if len(args) > 1 {
		return badInput("expected at most one scenario, but got %q", args)
	}
	return nil
}

func run(cmd *cobra.Command, args []string, flags *runFlags) error {
	if err := flags.check(cmd); err != nil {
		return err
	}
	source, err := inputPath(args, record.ScenarioFile)
	if err != nil {
		return err
	}
	request := flags.request(source)
	if !flags.resume || source != "" || len(flags.sets) > 0 {
		data, err := readInput(cmd.ErrOrStderr(), source)
		if err != nil {
			return err
		}
		s, err := scenario.Parse(source, data, flags.sets...)
		if err != nil {
			return err
		}
		if _, err := flags.units.of(s.Scales); err != nil {
			return err
		}
		request.Scenario = &s
	}

	ctx, stop := interruptible(cmd)
	defer stop()

	var result engine.Result
	if flags.out == "" {
		result, err = runUnrecorded(ctx, *request.Scenario, cmd.ErrOrStderr())
	} else {
		result, err = runRecorded(ctx, &request, cmd.ErrOrStderr())
	}
	if err != nil {
		return err
	}
	if flags.asJSON {
		return printJSON(cmd.OutOrStdout(), result)
	}
	units, err := flags.units.of(request.Scenario.Scales)
	if err == nil {
		_, err = io.WriteString(cmd.OutOrStdout(), account(result, request.Scenario.Signal, units, flags.out))
	}
	return err
}

func runUnrecorded(ctx context.Context, s scenario.Scenario, stderr io.Writer) (engine.Result, error) {
	sim, err := engine.New(s)
	if err != nil {
		return engine.Result{}, err
	}
	result, err := watch(ctx, sim, sim.Run, stderr)
	if errors.Is(err, context.Canceled) {
		err = fmt.Errorf("interrupted at time %s; only a run with --out DIR can be resumed", timeText(sim.Time()))
	}
	return result, err
}

// runRecorded fills in the request's scenario, if that is the folder's.
func runRecorded(ctx context.Context, request *record.Request, stderr io.Writer) (result engine.Result, err error) {
	recorded, err := record.Open(*request)
	if err != nil {
		return engine.Result{}, err
	}
	defer func() { err = errors.Join(err, recorded.Close()) }()
	request.Scenario = new(recorded.Scenario())
	if kept := recorded.SetAside(); kept != "" {
		notify(stderr, "%s", record.Recomputing(request.Dir, kept))
	}
	sim := recorded.Simulation()
	if sim == nil {
		notify(stderr, "the run in %s has already finished", request.Dir)
		if result, err = recorded.Complete(ctx); record.Outdated(request.Dir) {
			result.Warnings = append(result.Warnings, record.ByAnotherVersion(request.Dir))
		}
		warn(stderr, result.Warnings)
		return result, err
	}
	if sim.Time() > 0 {
		notify(stderr, "resuming %s from time %s", request.Dir, timeText(sim.Time()))
	}
	result, err = watch(ctx, sim, recorded.Complete, stderr)
	if errors.Is(err, context.Canceled) {
		err = fmt.Errorf("interrupted at time %s", timeText(sim.Time()))
	} else if !errors.As(err, new(syscall.Errno)) {
		return result, err // Unlike a full disk, a failure of the simulation would only happen again.
	}
	return result, fmt.Errorf("%w\nTo continue: amoeba run --resume --out %s", err, shellWord(request.Dir))
}

// runner takes a simulation to its end.
type runner func(context.Context, ...engine.Observer) (engine.Result, error)

// watch reports the simulation's warnings and progress while finish runs it.
func watch(ctx context.Context, sim *engine.Simulation, finish runner, stderr io.Writer) (engine.Result, error) {
	warn(stderr, sim.Warnings())
	meter := newProgress(stderr, "cycle", sim.Cycle(), sim.Scenario().Cycles)
	result, err := finish(ctx, engine.ObserverFunc(func(sim *engine.Simulation) error {
		if sim.AtRest() {
			meter.reach(sim.Cycle())
		}
		return nil
	}))
	meter.close()
	return result, err
}

func warn(stderr io.Writer, warnings []string) {
	for _, warning := range warnings {
		notify(stderr, "warning: %s", warning)
	}
}
