package record

import (
	"encoding/json"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
)

func TestCellsAndWallsAreRecordedResumedAndReplayed(t *testing.T) {
	request := shortHunt(t, "cycles=1", "walls.dish=6", "cell.others=[{position=[0, 3.5], heading=180}]", "bacteria.positions=[[-1.05, 3.5], [4, 0]]")
	request.Options = Options{Every: 0.5, Fields: 1}
	result := complete(t, request)
	r, err := Load(request.Dir)
	must(t, err)
	if len(r.Walls) != 1 || !r.Walls.Enclose() || !(math.Abs(math.Hypot(r.Walls[0][0][0], r.Walls[0][0][1])-6) <= 1e-3) {
		t.Errorf("the walls are %v", r.Walls)
	}
	if len(r.Events) != 1 || r.Events[0].Cell != 1 || len(r.Others) != 1 {
		t.Fatalf("%d other cells, and the events %v", len(r.Others), r.Events)
	}
	for k, samples := range r.Cells() {
		last, want := samples[len(samples)-1], result.Cells[k]
		if last.Position != want.Position || last.Heading != want.Heading || last.Bearing == samples[0].Bearing || last.Bound == nil {
			t.Errorf("cell %d ends as %+v, want %+v", k, last, want)
		}
	}
	var read, replayed Snapshot
	must(t, r.Snapshots(t.Context(), []float64{1}, func(s Snapshot) error { read = s; return nil }))
	must(t, r.replaySnapshots(t.Context(), []float64{1}, func(s Snapshot) error { replayed = s; return nil }))
	if len(read.Cells) != 2 || !reflect.DeepEqual(read, replayed) {
		t.Error("the stored snapshot is not the replayed one")
	}

	want := contents(t, request.Dir)
	request.Dir += "-resumed"
	interruptAt(t, request, 0.6)
	complete(t, request)
	wantContents(t, request.Dir, want)

	walls := want["walls.csv"]
	put(t, request.Dir, "walls.csv", walls[:strings.LastIndex(walls[:len(walls)-1], "\n")+1])
	if _, err := Load(request.Dir); err == nil || !strings.Contains(err.Error(), "walls.csv is damaged") {
		t.Errorf("a wall that has lost a point gives %v", err)
	}
}

func TestAStuckHuntHasItsLastTimeOnce(t *testing.T) {
	// It sticks at time 0, or within a stroke at a time that has its rows already, or at one that has not.
	for _, c := range []struct {
		dish   string
		every  float64
		atOnce bool
	}{{"1.15", 1, true}, {"1.4", 0.001, false}, {"1.4", 1, false}} {
		request := shortHunt(t, "cycles=1", "walls.dish="+c.dish, "bacteria.positions=[]")
		request.Options = Options{Every: c.every, Fields: c.every}
		result := complete(t, request)
		r, err := Load(request.Dir)
		must(t, err)
		if result.Outcome != engine.Stuck || (result.Time == 0) != c.atOnce || r.End() != result.Time || len(slices.Compact(slices.Clone(r.SnapshotTimes))) != len(r.Samples) || len(r.SnapshotTimes) != len(r.Samples) {
			t.Fatalf("%s at %g, with %d samples and snapshots at %v", result.Outcome, result.Time, len(r.Samples), r.SnapshotTimes)
		}
		want := contents(t, request.Dir)
		request.Dir += "-resumed"
		interruptAt(t, request, result.Time)
		complete(t, request)
		wantContents(t, request.Dir, want)
	}
}

func TestASummaryWithoutCellsGainsThem(t *testing.T) {
	request := shortHunt(t, "cycles=1", "cell.heading=40", "cell.steering=fixed", "bacteria.positions=[[0.9, 0.8], [0, 9]]")
	want := complete(t, request)
	data, err := os.ReadFile(folder(request.Dir).path(summaryFile))
	must(t, err)
	var keys map[string]json.RawMessage
	must(t, json.Unmarshal(data, &keys))
	delete(keys, "heading")
	delete(keys, "cells")
	data, err = json.Marshal(keys)
	must(t, err)
	put(t, request.Dir, summaryFile, string(data))
	request.Mode = Resume
	if got := complete(t, request); got.Heading != 40 || got.Caught != 1 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
