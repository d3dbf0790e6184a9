package record

import (
	"encoding/csv"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"codeberg.org/sbinet/npyio/npz"

	"github.com/amoeba/amoeba/internal/engine"
)

// column reads one column of a table, with NaN for an empty cell.
func column(t *testing.T, dir, file, name string) []float64 {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(contents(t, dir)[file])).ReadAll()
	must(t, err)
	var values []float64
	for _, row := range rows[1:] {
		value := math.NaN()
		if text := row[slices.Index(rows[0], name)]; text != "" {
			value, err = strconv.ParseFloat(text, 64)
			must(t, err)
		}
		values = append(values, value)
	}
	return values
}

func TestRecordingNeverChangesTheResult(t *testing.T) {
	want, err := engine.Run(t.Context(), *shortHunt(t).Scenario)
	must(t, err)
	events := map[string]bool{}
	for _, options := range []Options{{}, {Every: 1e-320}, {Every: 0.37, Fields: 1.3}, {Every: 1000}} {
		request := shortHunt(t)
		request.Options = options
		if got := complete(t, request); !reflect.DeepEqual(got, want) {
			t.Errorf("with %+v the result is %+v, want %+v", options, got, want)
		}
		events[contents(t, request.Dir)["events.csv"]] = true
	}
	if len(events) != 1 {
		t.Errorf("the events depend on the sampling: %v", events)
	}
}

func TestRowsFallAtMultiplesAndAtTheEnd(t *testing.T) {
	for _, c := range []struct {
		cycles string
		every  float64
		want   []float64
	}{
		{"cycles=3", 0, []float64{0, 1, 2, 3}},
		{"cycles=7", 3, []float64{0, 3, 6, 7}},
		{"cycles=1", 0.1, []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1}},
	} {
		request := shortHunt(t, c.cycles)
		request.Options.Every = c.every
		complete(t, request)
		got := column(t, request.Dir, "cell.csv", "time")
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("every %v: rows at %v, want %v", c.every, got, c.want)
		}
	}
}

func TestTablesAgreeWithTheResult(t *testing.T) {
	request := shortHunt(t)
	result := complete(t, request)
	distance := math.Hypot(result.Bacteria[0][0]-result.Cell[0], result.Bacteria[0][1]-result.Cell[1])
	for _, c := range []struct {
		file, name string
		want       float64
	}{
		{"cell.csv", "x", result.Cell[0]},
		{"cell.csv", "y", result.Cell[1]},
		{"cell.csv", "nearest_distance", distance},
		{"bacteria.csv", "bacterium", 1},
		{"bacteria.csv", "y", result.Bacteria[0][1]},
		{"bacteria.csv", "distance", distance},
		{"receptors.csv", "angle", 360 - 360.0/32},
		{"events.csv", "bacterium", 0},
		{"budget.csv", "budget_error", result.BudgetError},
	} {
		if values := column(t, request.Dir, c.file, c.name); values[len(values)-1] != c.want {
			t.Errorf("%s ends with %s = %v, want %v", c.file, c.name, values[len(values)-1], c.want)
		}
	}
	pci := column(t, request.Dir, "cell.csv", "pci")
	if mean := (pci[2] + pci[3] + pci[4]) / 3; !math.IsNaN(pci[1]) || !(math.Abs(mean-result.MeanPCI) <= 1e-12) {
		t.Errorf("PCI is %v, want none in the first stroke and then a mean of %v", pci, result.MeanPCI)
	}
}

func TestMissingValuesAreEmpty(t *testing.T) {
	request := shortHunt(t, "bacteria.positions=[]")
	complete(t, request)
	want := "time,x,y,heading,pci,nearest_distance\n0,0,0,0,,\n"
	if got := contents(t, request.Dir)["cell.csv"]; !strings.HasPrefix(got, want) {
		t.Errorf("cell.csv is\n%s\nwant it to begin\n%s", got, want)
	}
}

func TestSnapshotHoldsTheDissolvedFolate(t *testing.T) {
	request := shortHunt(t)
	request.Options.Fields = 3
	complete(t, request)
	wantIndex := "time,file\n0,fields/000000.npz\n3,fields/000001.npz\n4,fields/000002.npz\n"
	if got := contents(t, request.Dir)["fields.csv"]; got != wantIndex {
		t.Errorf("fields.csv is\n%s\nwant\n%s", got, wantIndex)
	}
	archive, err := npz.Open(folder(request.Dir).path("fields/000001.npz"))
	must(t, err)
	defer func() { must(t, archive.Close()) }()
	var folate, areas []float64
	must(t, archive.Read("folate.npy", &folate))
	must(t, archive.Read("areas.npy", &areas))
	if shape := archive.Header("points.npy").Descr.Shape; !slices.Equal(shape, []int{len(folate), 2}) {
		t.Errorf("points has shape %v for %d values", shape, len(folate))
	}
	total := 0.0
	for i := range folate {
		total += folate[i] * areas[i]
	}
	if want := column(t, request.Dir, "budget.csv", "dissolved")[3]; !(math.Abs(total-want) <= 1e-6*want) {
		t.Errorf("the snapshot holds %v of folate and the budget says %v", total, want)
	}
}

func TestFullDiskNamesTheTableAndLosesNothing(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("needs /dev/full")
	}
	unbroken, request := shortHunt(t), shortHunt(t)
	complete(t, unbroken)
	interruptAt(t, request, 2)

	run, err := Open(request)
	must(t, err)
	must(t, run.recorder.tables[budgetTable].file.Close())
	run.recorder.tables[budgetTable].file = full
	if _, err := run.Complete(t.Context()); err == nil || !strings.Contains(err.Error(), "cannot write /dev/full: no space left") {
		t.Errorf("got error %v, want a full disk", err)
	}
	must(t, run.Close())

	complete(t, request)
	wantContents(t, request.Dir, contents(t, unbroken.Dir))
}

func TestRecordingAllocatesNothingAsTheRunGoesOn(t *testing.T) {
	request := shortHunt(t, "cycles=100", "cell.steering=fixed")
	request.Options.Every = 0.01
	run, err := Open(request)
	must(t, err)
	defer func() { must(t, run.Close()) }()
	// The solver widens its tables as the cell travels, so only the recorder is watched, once its buffers have grown.
	var before, after runtime.MemStats
	allocating := 0
	for step := range 1800 {
		run.sim.Step()
		runtime.ReadMemStats(&before)
		err := run.recorder.Observe(run.sim)
		runtime.ReadMemStats(&after)
		if must(t, err); step >= 900 && after.Mallocs > before.Mallocs {
			allocating++
		}
	}
	if held := cap(run.recorder.tables[receptorTable].pending); allocating > MostStills || held > 2*flushSize {
		t.Errorf("%d steps allocated, which is more than take stills, or %d bytes are held", allocating, held)
	}
}
