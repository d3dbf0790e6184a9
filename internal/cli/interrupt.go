package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// interruptible is the command's context, ended by Ctrl-C, SIGTERM or a logout. A second signal
// ends the process at once, and the user is told so if stopping takes a while.
func interruptible(cmd *cobra.Command) (ctx context.Context, release func()) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(cmd.Context(), signals...)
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
