package study

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

func TestEachRowReplaysAndMatchesTheLibrary(t *testing.T) {
	study := scenario.Study{Scenario: scenario.Default(), Replicates: 10, Vary: []scenario.Axis{
		{Key: "bacteria.positions", Values: []string{"[[2, 0]]", "[[0, 2], [3, 3]]"}}, {Key: "cell.steering", Values: []string{"receptors", "random"}},
	}}
	study.Scenario.Cycles, study.Scenario.Numerics.Quality = 5, "draft"
	f := Folder{Dir: t.TempDir(), Plan: scenario.Plan(study)}
	if _, err := Run(t.Context(), Request{Folder: f, Workers: 3, Reporter: Silent{}}); err != nil {
		t.Fatal(err)
	}
	groups, err := engine.RunStudy(t.Context(), study, engine.Rules{}, 2)
	if err != nil {
		t.Fatal(err)
	}
	base, _ := os.ReadFile(f.path("scenario.toml"))
	file, err := os.Open(f.path(runsFile))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) != 41 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for k, row := range rows[1:] {
		sc, err := scenario.Parse("", base, rows[0][0]+"="+row[0], rows[0][1]+"="+row[1], "seed="+row[3])
		if err != nil {
			t.Fatal(err)
		}
		replayed, err := engine.Run(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range []engine.Result{replayed, groups[k/10].Results[k%10]} {
			want := slices.Concat([]string{fmt.Sprint(k % 10), strconv.FormatInt(groups[0].Seeds[k%10], 10), string(r.Outcome)},
				tidy.Numbers(r.Time, float64(r.Caught), float64(r.Escaped), float64(len(r.Bacteria)), r.Cell[0], r.Cell[1]), tidy.Numbers(r.Bound[:]...))
			if !slices.Equal(row[2:2+len(want)], want) {
				t.Errorf("%q, want %q", row, want)
			}
		}
	}

	entries, _ := os.ReadDir(f.Dir)
	var size int64
	for _, entry := range entries {
		info, _ := entry.Info()
		size += info.Size()
	}
	if size > 40*1000 {
		t.Errorf("40 runs take %d bytes", size)
	}
}

func TestCatchTimesDoNotDependOnTheWatch(t *testing.T) {
	catches, nan := []float64{3, 5, 8, 13, 21, 34}, math.NaN()
	for watch, want := range map[float64][3]float64{4: {nan, nan, nan}, 5: {5, nan, nan}, 20: {5, 13, nan}, 100: {5, 13, 34}} {
		results := []engine.Result{{Outcome: engine.Escaped, Time: 1}, {Outcome: engine.Timeout, Time: watch}}
		for _, time := range catches {
			if results = append(results, engine.Result{Outcome: engine.Caught, Time: time}); time > watch {
				results[len(results)-1] = results[1]
			}
		}
		if got := newGroup(engine.Summarize(results)).Times; fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("watching for %v gives %v, want %v", watch, got, want)
		}
	}
}
