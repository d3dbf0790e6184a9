package cli

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/store/export"
	"github.com/amoeba/amoeba/internal/store/record"
)

func exportFilm(cmd *cobra.Command, dir string, flags exportFlags) error {
	if flags.film == "" {
		return badInput("--film needs the name of a file to write, such as film.csv")
	}
	for _, name := range []string{"out", "whole-mesh"} {
		if cmd.Flags().Changed(name) {
			return badInput("--film writes only the file that it names, so leave out --%s", name)
		}
	}
	if err := checkExportable(dir); err != nil {
		return err
	}
	r, err := record.Load(dir)
	if err != nil {
		return err
	}
	warnOfRun(cmd.ErrOrStderr(), r, dir)
	if !r.Finished {
		notify(cmd.ErrOrStderr(), "the run in %s has not finished; exporting it up to time %s", dir, timeText(r.End()))
	}
	if r.Walls != nil || len(r.Others) > 0 {
		notify(cmd.ErrOrStderr(), "amoeba swim takes each cell to be alone in open fluid, which this run's were not")
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	meter := newProgress(cmd.ErrOrStderr(), "cycle", 0, int(math.Ceil(r.End())))
	frames, err := export.WriteFilm(ctx, r, flags.film, float64(flags.every), func(time float64) { meter.reach(int(time)) })
	meter.close()
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted; nothing was written")
	} else if errors.Is(err, record.ErrUnrepeatable) {
		return errors.New(withRerun(err, "and its samples are too far apart for a film", dir))
	} else if err != nil {
		return err
	}
	if every := float64(flags.every); every > 0 && float64(frames) < r.End()/every {
		notify(cmd.ErrOrStderr(), "the film has fewer frames than --every asks for, because it has at most one for each step of the run")
	}
	next := "amoeba swim " + shellWord(flags.film)
	if len(r.Others) > 0 {
		next += " --cell all"
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Exported %s to %s\nTo predict the swim from them: %s\n", exportedFrames(frames), flags.film, next)
	return err
}
