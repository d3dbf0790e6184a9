package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// workspace is a scratch folder for binaries, inputs and outputs.
type workspace string

func (w workspace) path(name string) string {
	return filepath.Join(string(w), name)
}

func (w workspace) write(name string, content []byte) (path string, err error) {
	return w.path(name), os.WriteFile(w.path(name), content, 0o600)
}

func (w workspace) newFolder() (string, error) {
	return os.MkdirTemp(string(w), "out-")
}

// buildAmoeba compiles the command as a user would, with the given build tags.
func (w workspace) buildAmoeba(ctx context.Context, tags string) (binary string, err error) {
	binary = w.path("amoeba" + tags)
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	cmd := exec.CommandContext(ctx, "go", "build", "-tags="+tags, "-o", binary,
		"github.com/amoeba/amoeba/cmd/amoeba")
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, output)
	}
	return binary, nil
}
