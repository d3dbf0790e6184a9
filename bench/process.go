package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"time"
)

// measurement is what one finished process printed and cost.
type measurement struct {
	stdout    []byte
	wall      time.Duration
	peakBytes int64 // 0 where the system does not tell
}

// measureOnOneCore runs a command with one thread, pinned where the system allows.
func measureOnOneCore(ctx context.Context, command ...string) (measurement, error) {
	return measure(ctx, []string{"GOMAXPROCS=1", "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1"}, append(pinPrefix(), command...)...)
}

func measure(ctx context.Context, variables []string, command ...string) (measurement, error) {
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Env = append(os.Environ(), variables...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	forgetPeak()
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return measurement{}, fmt.Errorf("%s: %w\n%s%s", cmd, err, &stdout, &stderr)
	}
	wall := time.Since(start)
	return measurement{stdout: stdout.Bytes(), wall: wall, peakBytes: peakBytes(cmd.ProcessState)}, nil
}

// forgetPeak shrinks this process, and resets the record of its peak size that a child would inherit.
func forgetPeak() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // Only Linux has it, and only Linux needs it.
}

// medianOnOneCore runs a command several times and returns the run of median duration.
func medianOnOneCore(ctx context.Context, repeats int, command ...string) (measurement, error) {
	runs := make([]measurement, repeats)
	for i := range runs {
		var err error
		if runs[i], err = measureOnOneCore(ctx, command...); err != nil {
			return measurement{}, err
		}
	}
	slices.SortFunc(runs, func(a, b measurement) int { return cmp.Compare(a.wall, b.wall) })
	return runs[repeats/2], nil
}
