package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/study"
)

// storedInput readies a scenario or study for running, if it is the one that a run or a sweep stored.
func storedInput(stderr io.Writer, path string, data []byte) []byte {
	dir := filepath.Dir(path)
	if name := filepath.Base(path); name != record.ScenarioFile && name != study.StudyFile {
		return data
	}
	if sweep, err := study.Load(dir); (err != nil || !sweep.Outdated()) && !record.Outdated(dir) {
		return data
	}
	notify(stderr, "%s is from another version of amoeba, so anything computed now will differ from its results", dir)
	return scenario.WithoutRevision(data)
}

// warnOfRun gives a recording's warnings.
func warnOfRun(stderr io.Writer, r *record.Recording, dir string) {
	if warn(stderr, r.Warnings); r.Outdated {
		noteOutdated(stderr, dir)
	}
}

func noteOutdated(stderr io.Writer, dir string) {
	notify(stderr, "%s holds the results of another version of amoeba, whose numerics differ", dir)
}

// withRerun says what was done in place of a replay, and how to get a run that can be replayed.
func withRerun(unrepeatable error, instead, dir string) string {
	again := shellWord(filepath.Clean(dir) + "-again")
	if absolute, err := filepath.Abs(dir); err == nil && strings.HasSuffix(filepath.Clean(dir), ".") {
		again = shellWord(absolute + "-again")
	}
	return fmt.Sprintf("%v, %s\nFor the rest, run it again and use the new folder: amoeba run %s --out %s", unrepeatable, instead, shellWord(dir), again)
}
