package cli

import (
	"io"
	"os"
	"path/filepath"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/record"
	"github.com/amoeba/amoeba/internal/safefile"
	"github.com/amoeba/amoeba/internal/scenario"
)

// scenarioPath returns the file that a command's optional FILE argument stands for.
func scenarioPath(args []string) (string, error) {
	if len(args) == 0 {
		return "", nil
	}
	if args[0] == "" {
		return "", badInput("the scenario's file name is empty")
	}
	if info, err := os.Stat(args[0]); err == nil && info.IsDir() {
		return filepath.Join(args[0], record.ScenarioFile), nil
	}
	return args[0], nil
}

// loadScenario applies the file at path, unless path is empty, and then sets to the defaults.
func loadScenario(path string, sets []string) (amoeba.Scenario, error) {
	if path == "" {
		return scenario.Parse("", nil, sets...)
	}
	// One byte past the limit is enough for Parse to refuse the file.
	data, err := readAtMost(path, scenario.MaxFileSize+1)
	if err != nil {
		return amoeba.Scenario{}, badInput("cannot read the scenario %s: %v", path, safefile.Cause(err))
	}
	return scenario.Parse(path, data, sets...)
}

func readAtMost(path string, size int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // Only read.
	return io.ReadAll(io.LimitReader(file, size))
}
