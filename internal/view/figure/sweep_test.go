package figure

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/study"
	"github.com/amoeba/amoeba/internal/view/chart"
)

func resultsOf(t *testing.T, text string, groups ...[]engine.Result) *study.Results {
	t.Helper()
	parsed, err := scenario.ParseStudy("study.toml", []byte(text), scenario.StudyChanges{Replicates: new(len(groups[0]))})
	if err != nil {
		t.Fatal(err)
	}
	return &study.Results{Folder: study.Folder{Dir: t.TempDir(), Plan: scenario.Plan(parsed)}, Groups: groups}
}

// drawn is a sweep's figures, which must have some names.
func drawn(t *testing.T, results *study.Results, want string) []chart.Figure {
	t.Helper()
	figures, err := ModelUnits().Sweep(results).All()
	var names []string
	for _, f := range figures {
		names = append(names, f.Name)
	}
	if err != nil || strings.Join(names, " ") != want {
		t.Fatalf("%v, %v", names, err)
	}
	return figures
}

// checkRows compares the y, low and high of each row of a figure's table.
func checkRows(t *testing.T, f chart.Figure, want ...[3]float64) {
	t.Helper()
	var text strings.Builder
	if err := f.WriteTable(&text); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	if err != nil || len(rows) != 1+len(want) {
		t.Fatalf("%v in\n%s", err, text.String())
	}
	y := slices.Index(rows[0], "y")
	for k, row := range rows[1:] {
		for i, expected := range want[k] {
			if got, err := strconv.ParseFloat(row[y+i], 64); err != nil || !(math.Abs(got-expected) <= 1e-3) {
				t.Errorf("%s has %q, and not %v", f.Name, row, want[k])
			}
		}
	}
}

func TestAHuntWithNoCatchCountsAsItsLimit(t *testing.T) {
	caught, late := engine.Result{Outcome: engine.Caught, Time: 10, Caught: 1}, engine.Result{Outcome: engine.Timeout, Time: 40}
	mixed := []engine.Result{caught, caught, caught, caught, caught, {Outcome: engine.Escaped, Time: 5}, late, late, late, late, {}}
	missed := append(slices.Repeat([]engine.Result{late}, 10), engine.Result{})
	figures := drawn(t, resultsOf(t, "cycles = 40\n[vary]\nsignal.diffusion = [1, 2]", mixed, missed), "summary fractions means curves durations")
	// Wilson's intervals for 5 and 0 of 10. The first mean has a standard error of 5, and t is 2.2622.
	half, none := [3]float64{0.5, 0.2366, 0.7634}, [3]float64{0, 0, 0.27753}
	checkRows(t, figures[0], half, none, [3]float64{25, 13.689, 36.311}, [3]float64{40, 40 * (1 - none[2]), 40})
	checkRows(t, figures[3], none, none, half, half, none, none)
	if got := figures[0].Panels[0].X.Label; got != "Folate diffusivity D (radii²/cycle)" {
		t.Error(got)
	}
}

func TestTheAnswerFollowsTheScenario(t *testing.T) {
	aimed := []engine.Result{{Outcome: engine.Timeout, Time: 9, ChemotacticIndex: new(0.5)}}
	two := "\n[vary]\nsignal.diffusion = [1, 2]\ncell.amplitude = [0.1, 0.2]"
	figures := drawn(t, resultsOf(t, "bacteria.count = 0\nsignal.sources = [{position = [9, 0]}]"+two, aimed, aimed, aimed, aimed), "summary means heatmap")
	if figures[0].Panels[0].Y.Label != "Chemotactic index" || figures[2].Bar.Label != "Chemotactic index" {
		t.Errorf("a pipette gives %q and %q", figures[0].Panels[0].Y.Label, figures[2].Bar.Label)
	}
	crowd := []engine.Result{{Outcome: engine.Timeout, Time: 9, Caught: 3}, {Outcome: engine.Timeout, Time: 9, Caught: 3}}
	checkRows(t, drawn(t, resultsOf(t, "bacteria.count = 8", crowd), "summary fractions means curves durations")[0], [3]float64{3, 3, 3})
}

func TestALoneLivingCellGivesItsSpeedAndPower(t *testing.T) {
	hunt := engine.Result{Outcome: engine.Timeout, Time: 10}
	results := resultsOf(t, "bacteria.count = 0\ncell = {model = \"living\", position = [1, 1]}", []engine.Result{hunt, hunt, {}})
	runs := "group,time,cell_x,cell_y,mean_power\n0,10,4,5,7\n0,10,-4,1,7\n0,,,,\n"
	if err := os.WriteFile(filepath.Join(results.Dir, "runs.csv"), []byte(runs), 0o666); err != nil {
		t.Fatal(err)
	}
	checkRows(t, drawn(t, results, "summary means")[0], [3]float64{0.5, 0.5, 0.5}, [3]float64{7, 7, 7})
}
