package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/store/record"
)

type runFlags struct {
	sets            []string
	asJSON          bool
	units           unitsFlag
	out             string
	every, fields   interval
	checkpointEvery time.Duration
	resume, force   bool
}

func (f *runFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	declareSet(cmd, &f.sets)
	flags.BoolVar(&f.asJSON, "json", false, "print the result as one JSON object")
	f.units.declare(cmd)
	flags.StringVar(&f.out, "out", "", "record the run in the folder `DIR`")
	flags.Var(&f.every, "every", "add rows to the tables every `T` cycles (default 1)")
	flags.Var(&f.fields, "fields", "save the folate and the flow every `T` cycles (default never)")
	flags.DurationVar(&f.checkpointEvery, "checkpoint", record.DefaultCheckpointEvery, "wall time between checkpoints, a `DURATION` such as 30s")
	flags.BoolVar(&f.resume, "resume", false, "continue the run in DIR, or print its result if it has finished")
	flags.BoolVar(&f.force, "force", false, "start afresh in DIR, replacing only the files of an earlier run")
}

func declareSet(cmd *cobra.Command, sets *[]string) {
	cmd.Flags().StringArrayVar(sets, "set", nil, "change one key, as `KEY=VALUE`; repeat it for more")
}

func checkOut(dir string) error {
	if dir == "" {
		return badInput("--out needs the name of a folder")
	}
	if strings.HasPrefix(dir, "--") {
		return badInput("--out needs the name of a folder, but got the flag %s", dir)
	}
	return nil
}

// check refuses flags that would be ignored or that contradict each other.
func (f *runFlags) check(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	if err := checkOut(f.out); err != nil && given("out") {
		return err
	}
	for _, name := range []string{"every", "fields", "checkpoint", "resume", "force"} {
		if given(name) && f.out == "" {
			return badInput("--%s needs --out DIR", name)
		}
	}
	if f.asJSON && f.units == "lab" {
		return badInput("--json is always in the model's units; leave out --units lab")
	}
	if f.resume && f.force {
		return badInput("--resume continues a run and --force discards it; give only one of them")
	}
	if f.checkpointEvery <= 0 {
		return badInput("--checkpoint is %v; it must be above 0", f.checkpointEvery)
	}
	return nil
}

func (f *runFlags) request(source string) record.Request {
	request := record.Request{
		Dir:             f.out,
		Source:          source,
		Options:         record.Options{Every: float64(f.every), Fields: float64(f.fields)},
		CheckpointEvery: f.checkpointEvery,
	}
	switch {
	case f.resume:
		request.Mode = record.Resume
	case f.force:
		request.Mode = record.Force
	}
	return request
}

// interval is a flag that takes a positive number of cycles. It is zero when not given.
type interval float64

func (i *interval) Set(text string) error {
	if strings.Contains(text, ",") {
		return errors.New("write a decimal point, not a decimal comma")
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || value <= 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return errors.New("it must be a number of cycles above 0")
	}
	*i = interval(value)
	return nil
}

func (i *interval) String() string { return fmt.Sprint(float64(*i)) }

func (*interval) Type() string { return "interval" }
