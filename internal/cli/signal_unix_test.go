//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

type process struct {
	*exec.Cmd
	stdout, stderr strings.Builder
}

func launch(t *testing.T, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.CommandContext(t.Context(), "amoeba", args...)}
	p.Stdout, p.Stderr = &p.stdout, &p.stderr
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	return p
}

// wantExit waits for the process. A status of -1 is death by a signal.
func (p *process) wantExit(t *testing.T, status int, message string) *process {
	t.Helper()
	err := p.Wait()
	if p.ProcessState.ExitCode() != status || !strings.Contains(p.stderr.String(), message) {
		t.Fatalf("%v ended with %v and said %q; want status %d and %q", p.Args, err, &p.stderr, status, message)
	}
	return p
}

func (p *process) send(t *testing.T, signal syscall.Signal) *process {
	t.Helper()
	if err := p.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	return p
}

func awaitSize(t *testing.T, path string, size int64) {
	t.Helper()
	poll, deadline := time.Tick(200*time.Microsecond), time.After(time.Minute)
	for {
		if info, err := os.Stat(path); err == nil && info.Size() >= size {
			return
		}
		select {
		case <-poll:
		case <-deadline:
			t.Fatalf("%s never appeared", path)
		}
	}
}

func TestSignalledRunsResumeToTheSameBytes(t *testing.T) {
	if testing.Short() {
		t.Skip("long under the race detector")
	}
	command := func(dir string, more ...string) []string {
		return slices.Concat([]string{
			"run", "--json", "--set", "numerics.quality=draft", "--set", "cycles=1000", "--set", "cell.steering=random",
			"--set", "bacteria.count=3", "--set", "bacteria.distance=20", "--fields", "50", "--out", dir,
		}, more)
	}
	unbroken := t.TempDir()
	want := launch(t, command(unbroken)...).wantExit(t, 0, "").stdout.String()

	wantSameEnd := func(t *testing.T, dir string, p *process) {
		t.Helper()
		if got := p.stdout.String(); got != want {
			t.Errorf("the result is %s, want %s", got, want)
		}
		if err := compareFolders(dir, unbroken); err != nil {
			t.Error(err)
		}
	}

	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "my run")
			p := launch(t, command(dir, "--checkpoint", "1h")...)
			awaitSize(t, filepath.Join(dir, "fields", "000001.npz"), 0)
			p.send(t, signal).wantExit(t, 1, "amoeba run --resume --out '"+dir+"'")
			wantSameEnd(t, dir, launch(t, "run", "--resume", "--out", dir, "--json").wantExit(t, 0, "resuming"))
		})
	}

	t.Run("killed before the first checkpoint", func(t *testing.T) {
		dir := t.TempDir()
		p := launch(t, command(dir, "--checkpoint", "1h")...)
		awaitSize(t, filepath.Join(dir, "recording.json"), 0)
		p.send(t, syscall.SIGKILL).wantExit(t, -1, "")
		wantSameEnd(t, dir, launch(t, command(dir, "--resume")...).wantExit(t, 0, ""))
	})

	t.Run("killed again and again", func(t *testing.T) {
		dir := t.TempDir()
		for _, snapshot := range []string{"000002.npz", "000005.npz", "000009.npz"} {
			p := launch(t, command(dir, "--checkpoint", "2ms")...)
			awaitSize(t, filepath.Join(dir, "fields", snapshot), 0)
			p.send(t, syscall.SIGSTOP) // Holds the first run in the folder while a second tries it.
			launch(t, command(dir, "--force")...).wantExit(t, 2, "another run is writing")
			p.send(t, syscall.SIGKILL).wantExit(t, -1, "")
		}
		wantSameEnd(t, dir, launch(t, command(dir)...).wantExit(t, 0, "resuming"))
	})
}
