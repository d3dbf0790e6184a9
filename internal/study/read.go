package study

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

// Results is a sweep's table of runs, read back.
type Results struct {
	Folder
	// Groups has each replicate's outcome, time, counts, Bound, MeanPCI, ChemotacticIndex and any pooled
	// values. A failed one has no outcome.
	Groups [][]engine.Result
}

// Read reads the runs.csv of a sweep folder. If a file is damaged, the error names it.
func Read(dir string) (*Results, error) {
	f, err := Load(dir)
	if err != nil {
		return nil, err
	}
	path := f.path(runsFile)
	if f.tabulated == 0 {
		return nil, fmt.Errorf("%s is not written yet; finish the sweep by running its command again", path)
	}
	f.Plan.Replicates = f.tabulated
	r := &Results{f, make([][]engine.Result, f.Plan.Groups())}
	columns := strings.Split("group,outcome,time,caught,escaped,mean_pci,bound_0,bound_90,bound_180,bound_270,chemotactic_index", ",")
	if r.pooled() {
		columns = append(columns, "pooled_pci", "pooled_chemotactic_index")
	}
	err = tidy.Read(path, false, columns, func(row *tidy.Row) {
		group, result := row.Index(0, len(r.Groups)), readResult(row)
		if r.pooled() {
			result.PooledPCI, result.PooledIndex = optional(row, 11), optional(row, 12)
		}
		r.Groups[group] = append(r.Groups[group], result)
	})
	if err == nil && slices.ContainsFunc(r.Groups, func(g []engine.Result) bool { return len(g) != f.tabulated }) {
		err = tidy.Damaged(path, errors.New("it does not have a row for each hunt; run the sweep's command again to rewrite it"))
	}
	return r, err
}

func readResult(row *tidy.Row) engine.Result {
	r := engine.Result{Outcome: engine.Outcome(row.Text(1))}
	if r.Outcome == Failed {
		return engine.Result{}
	}
	if !slices.Contains(outcomes(), r.Outcome) {
		row.Fail("%.20q is not an outcome", r.Outcome)
	}
	r.Time, r.Caught, r.Escaped = row.Number(2), row.Index(3, math.MaxInt32), row.Index(4, math.MaxInt32)
	if row.Text(5) != "" {
		r.MeanPCI = row.Number(5)
	}
	for k := range r.Bound {
		r.Bound[k] = row.Number(6 + k)
	}
	r.ChemotacticIndex = optional(row, 10)
	return r
}

func optional(row *tidy.Row, column int) *float64 {
	if row.Text(column) == "" {
		return nil
	}
	return new(row.Number(column))
}

// Failed counts the hunts that could not be computed.
func (r *Results) Failed() (count int) {
	for _, hunts := range r.Groups {
		for _, hunt := range hunts {
			if hunt.Outcome == "" {
				count++
			}
		}
	}
	return count
}

func (f Folder) pooled() bool { return f.scope.cells > 1 && !f.firstCellOnly }

// Whose ends the label of a mean PCI or chemotactic index.
func (f Folder) Whose() string {
	switch {
	case f.pooled():
		return ", all cells"
	case f.scope.cells > 1:
		return ", cell 0"
	}
	return ""
}

// Scenario is that of one hunt.
func (f Folder) Scenario(group, replicate int) (scenario.Scenario, error) {
	sc, err := f.Plan.Group(group)
	sc.Seed = f.Plan.SeedIn(group, replicate)
	return sc, err
}

// Track reads a hunt's track, as a history with no events and one mean R in each sample. Of
// several cells, a sample has the first, or at an event the one in its row; Nearest is to any of them.
func (r *Results) Track(group, replicate int) (*record.History, error) {
	sc, err := r.Scenario(group, replicate)
	if err != nil {
		return nil, err
	}
	h, path := &record.History{Scenario: sc, Tracks: map[int][]record.Waypoint{}}, r.TrackPath(group, replicate)
	err = tidy.Read(path, false, strings.Split("time,cell_x,cell_y,bacterium,x,y,distance,pci,mean_bound", ","), func(row *tidy.Row) {
		time, distance := row.Number(0), row.Optional(6)
		if len(h.Samples) == 0 || time > h.End() {
			s := record.Sample{Time: time, Nearest: distance, Bound: []float64{row.Number(8)}}
			if s.Position, s.HasPCI = row.Point(1), row.Text(7) != ""; s.HasPCI {
				s.PCI = row.Number(7)
			}
			h.Samples = append(h.Samples, s)
		}
		if last := &h.Samples[len(h.Samples)-1]; !math.IsNaN(distance) {
			if !(last.Nearest < distance) {
				last.Nearest = distance
			}
			if id := row.Index(3, math.MaxInt32); id < record.MaxTracks {
				h.Tracks[id] = append(h.Tracks[id], record.Waypoint{Time: time, Position: row.Point(4), Distance: distance})
			}
		}
	})
	if err == nil && (len(h.Samples) == 0 || h.End() < r.Groups[group][replicate].Time-1) {
		err = tidy.Damaged(path, errors.New("it stops before the hunt did; delete it and run the sweep's command again"))
	}
	return h, err
}
