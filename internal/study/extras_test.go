package study

import (
	"os"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

func TestProbesAreColumnsOfAGrowingSweep(t *testing.T) {
	study, err := scenario.ParseStudy("", nil, scenario.StudyChanges{
		Set:  []string{"cycles=1", "numerics.quality=draft", "bacteria.distance=3"},
		Vary: []string{"signal.probes=[[[3, 1]], [[2, 0], [4, 0]]]"},
	})
	if err != nil {
		t.Fatal(err)
	}
	f := Folder{Dir: t.TempDir(), Plan: scenario.Plan(study)}
	for f.Plan.Replicates = 1; f.Plan.Replicates <= 2; f.Plan.Replicates++ {
		if _, err := Run(t.Context(), Request{Folder: f, Reporter: Silent{}}); err != nil {
			t.Fatal(err)
		}
	}
	err = tidy.Read(f.path(runsFile), false, []string{"group", "replicate", "probe_0", "probe_1"}, func(row *tidy.Row) {
		sc, _ := f.Scenario(row.Index(0, 2), row.Index(1, 2))
		r, err := engine.Run(t.Context(), sc)
		if got, want := []string{row.Text(2), row.Text(3)}, append(tidy.Numbers(r.Probes...), "")[:2]; err != nil || !slices.Equal(got, want) || !(r.Probes[0] > 0) {
			row.Fail("%q, want %q; %v", got, want, err)
		}
	})
	if err != nil {
		t.Error(err)
	}
	if records, _ := os.ReadFile(f.path(resultsFile)); len(records) != 4*(112+2*8) {
		t.Errorf("4 records take %d bytes", len(records))
	}
}
