package cli

import (
	"io"
	"os"
	"path/filepath"

	"github.com/amoeba/amoeba/internal/input/scenario"
)

// inputPath returns the file that a command's optional FILE argument stands for. A folder stands
// for the named file in it.
func inputPath(args []string, inFolder string) (string, error) {
	if len(args) == 0 {
		return "", nil
	}
	if args[0] == "" {
		return "", badInput("the scenario's file name is empty")
	}
	if info, err := os.Stat(args[0]); err == nil && info.IsDir() {
		return filepath.Join(args[0], inFolder), nil
	}
	return args[0], nil
}

// loadScenario applies the file at path, unless path is empty, and then sets to the defaults.
func loadScenario(stderr io.Writer, path string, sets []string) (scenario.Scenario, error) {
	data, err := readInput(stderr, path)
	if err != nil {
		return scenario.Scenario{}, err
	}
	return scenario.Parse(path, data, sets...)
}

// readInput reads a scenario or a study, or nothing if path is empty.
func readInput(stderr io.Writer, path string) ([]byte, error) {
	if path == "" {
		return nil, nil
	}
	data, err := scenario.ReadFile(path)
	if err != nil {
		return nil, badInput("cannot read the scenario %s: %v", path, err)
	}
	if scenario.IsBlank(data) { // Only a warning, since a script may rely on an empty file's defaults.
		notify(stderr, "warning: %s is empty or has only comments, so the defaults apply; amoeba init prints a scenario to edit", path)
	}
	return storedInput(stderr, path, data), nil
}
