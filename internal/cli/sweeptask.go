package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amoeba/amoeba/internal/study"
)

func sweepTaskCommand() *cobra.Command {
	return &cobra.Command{
		Use: study.TaskCommand + " DIR TASKS WORKERS INDEX", Short: "Do one task of a Slurm sweep",
		Hidden: true, Args: cobra.ExactArgs(4),
		RunE: func(cmd *cobra.Command, args []string) error {
			var tasks, workers, index int
			if _, err := fmt.Sscan(strings.Join(args[1:], " "), &tasks, &workers, &index); err != nil ||
				index < 0 || index >= tasks || workers < 1 || workers > maxWorkers {
				return badInput("%s is only for the batch script that amoeba sweep --slurm writes", study.TaskCommand)
			}
			ctx, stop := interruptible(cmd)
			defer stop()
			return study.RunTask(ctx, args[0], index, tasks, workers, &sweepReporter{stderr: cmd.ErrOrStderr()})
		},
	}
}
