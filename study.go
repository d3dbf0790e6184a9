package amoeba

import (
	"context"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// ParseStudy reads the contents of a study file, and then settings of the form "KEY=VALUE".
func ParseStudy(name string, data []byte, settings ...string) (Study, error) {
	return scenario.ParseStudy(name, data, scenario.StudyChanges{Set: settings})
}

// RunStudy runs a study in memory on some goroutines; 0 workers means one for each core. The
// results do not depend on that number, and are those of the sweep command. If a hunt fails or the
// context ends, the error comes with the results of the hunts that did finish.
func RunStudy(ctx context.Context, study Study, workers int) ([]Group, error) {
	return Rules{}.RunStudy(ctx, study, workers)
}

// Summarize works out the statistics of the results that have an outcome. Of several cells it takes
// the pooled PCI and chemotactic index.
func Summarize(results []Result) Summary { return engine.Summarize(results) }

// TimeToCatch is when the Curve of a [Summary] first reaches a fraction of the hunts, such as 0.5 for the
// median, and false if it never does. Unlike Quartiles, it does not depend on how long the hunts were watched.
func TimeToCatch(curve []CurvePoint, fraction float64) (time float64, reached bool) {
	return engine.TimeToCatch(curve, fraction)
}
