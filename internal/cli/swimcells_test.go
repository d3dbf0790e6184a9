package cli

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func swimSaved(t *testing.T, status int, name string, flags ...string) (stdout []byte, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	if got := Execute(t.Context(), append([]string{"swim", "../input/outline/testdata/" + name}, flags...), &out, &errs); got != status {
		t.Fatalf("%s %v: status %d, want %d: %s", name, flags, got, status, &errs)
	}
	return out.Bytes(), errs.String()
}

// wantStroke takes a JSON report. The paper's stroke at a radius of 60 pixels moves 15.77.
func wantStroke(t *testing.T, report []byte, direction float64) {
	t.Helper()
	var got struct{ Displacement [2]float64 }
	if err := json.Unmarshal(report, &got); err != nil {
		t.Fatal(err)
	}
	if !(math.Hypot(got.Displacement[0]-15.77*direction, got.Displacement[1]) <= 0.03*15.77) {
		t.Errorf("moved %v, want %g along x", got.Displacement, 15.77*direction)
	}
}

func TestSwimFromTracedROIs(t *testing.T) {
	report, _ := swimSaved(t, 0, "traced.zip", "--json", "--y-down")
	wantStroke(t, report, 1)
	if !bytes.Contains(report, []byte(`"y_flipped":true`)) {
		t.Error("--y-down undid the format's own downward y")
	}
}

func TestSwimSeveralCells(t *testing.T) {
	for _, flags := range [][]string{nil, {"--cell", "3"}} {
		if _, message := swimSaved(t, exitBadInput, "two_cells.csv", flags...); !strings.Contains(message, "2     21") || !strings.Contains(message, "--cell all") {
			t.Errorf("%v: %s", flags, message)
		}
	}
	report, _ := swimSaved(t, 0, "two_cells.csv", "--cell", "2", "--json")
	wantStroke(t, report, -1)

	out := t.TempDir()
	report, _ = swimSaved(t, 0, "two_cells.csv", "--cell", "all", "--json", "--out", out)
	var all struct{ Cells []json.RawMessage }
	if err := json.Unmarshal(report, &all); err != nil || len(all.Cells) != 2 {
		t.Fatalf("%d cells, %v", len(all.Cells), err)
	}
	wantStroke(t, all.Cells[0], 1)
	wantStroke(t, all.Cells[1], -1)
	if table, err := os.ReadFile(filepath.Join(out, "cells.csv")); !bytes.Contains(table, []byte("\n2,21,40,-15.")) {
		t.Errorf("got %s, %v", table, err)
	}
	if _, err := os.Stat(filepath.Join(out, "cell-2", "swim.png")); err != nil {
		t.Error(err)
	}
}

func TestRowsOfCellsGiveTheUncertainty(t *testing.T) {
	rows := cellRows([]cellResult{
		{Cell: "smoothed", swimReport: &swimReport{Frames: make([]swimFrame, 2), Uncertainty: &swimUncertainty{Displacement: 0.123, Speed: 0.0456, Power: 7.89}}},
		{Cell: "raw", swimReport: &swimReport{Frames: make([]swimFrame, 2)}},
	}, 4)
	for k, want := range []string{"Displacement ± (95%),Speed ± (95%),Power ± (95%),Note", "0.12,0.046,7.9,", ",,,"} {
		if got := strings.Join(rows[k][8:], ","); got != want {
			t.Errorf("row %d ends in %q, want %q", k, got, want)
		}
	}
}
