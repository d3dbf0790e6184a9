package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// interruptible is the command's context, ended by Ctrl-C or SIGTERM. A second signal ends the
// process at once, and the user is told so if stopping takes a while.
func interruptible(cmd *cobra.Command) (ctx context.Context, release func()) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	released := make(chan struct{})
	context.AfterFunc(ctx, func() {
		stop()
		select {
		case <-released:
		case <-time.After(quietPeriod):
			notify(cmd.ErrOrStderr(), "stopping after this step; press Ctrl-C again to quit now")
		}
	})
	return ctx, func() {
		close(released)
		stop()
	}
}
