package export

import (
	"errors"
	"io"
	"math"
	"path/filepath"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/npz"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

// series is a run's time series: its history, and what that leaves out of the tables.
type series struct {
	*record.Recording
	dir string

	siteAngles []float64
	budget     [][]float64 // each of budgetColumns, at each sample

	// Every row of bacteria.csv, where a history follows only some of the bacteria.
	bacteriaTimes, bacteriaDistances []float64
	bacteriaIDs                      []int32
	bacteriaPositions, bacteriaAxes  []plane.Point
}

func (s *series) budgetColumns() []string {
	columns := []string{"secreted", "dissolved", "absorbed", "budget_error"}
	ofScent := []string{"scent_secreted", "scent_dissolved", "scent_decayed", "scent_budget_error"}
	if s.Format >= 3 {
		columns, ofScent = append(columns, "restored"), append(ofScent, "scent_restored")
	}
	if s.Scenario.Scent.Secretion > 0 {
		columns = append(columns, ofScent...)
	}
	return columns
}

func loadSeries(dir string, recording *record.Recording) (*series, error) {
	s := &series{Recording: recording, dir: dir}
	return s, errors.Join(s.loadSiteAngles(), s.loadBudget(), s.loadBacteria())
}

// missing stands for values that a killed run had yet to write.
func missing(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

func (s *series) loadSiteAngles() error {
	s.siteAngles = missing(s.Scenario.Receptors.Sites)
	return tidy.Read(filepath.Join(s.dir, "receptors.csv"), !s.Finished, []string{"site", "angle"}, func(row *tidy.Row) {
		if site := row.Index(0, len(s.siteAngles)); math.IsNaN(s.siteAngles[site]) { // the first cell's, at the start
			s.siteAngles[site] = row.Number(1)
		}
	})
}

func (s *series) loadBudget() error {
	path, columns, sample := filepath.Join(s.dir, "budget.csv"), s.budgetColumns(), 0
	for range columns {
		s.budget = append(s.budget, missing(len(s.Samples)))
	}
	err := tidy.Read(path, !s.Finished, append([]string{"time"}, columns...), func(row *tidy.Row) {
		if sample == len(s.Samples) {
			return // A killed run may have got further in this table than in cell.csv.
		}
		if row.Number(0) != s.Samples[sample].Time {
			row.Fail("its time is not that of the same line of cell.csv")
		}
		for k := range s.budget {
			s.budget[k][sample] = row.Number(1 + k)
		}
		sample++
	})
	if err == nil && s.Finished && sample < len(s.Samples) {
		return tidy.Damaged(path, errors.New("its last rows are missing"))
	}
	return err
}

func (s *series) loadBacteria() error {
	count, columns := s.Bacteria(), []string{"time", "bacterium", "x", "y", "distance"}
	if s.Stirred() {
		columns = append(columns, "axis_x", "axis_y")
	}
	return tidy.Read(filepath.Join(s.dir, "bacteria.csv"), !s.Finished, columns, func(row *tidy.Row) {
		if time := row.Number(0); time <= s.End() {
			s.bacteriaTimes = append(s.bacteriaTimes, time)
			s.bacteriaIDs = append(s.bacteriaIDs, int32(row.Index(1, count)))
			s.bacteriaPositions = append(s.bacteriaPositions, row.Point(2))
			s.bacteriaDistances = append(s.bacteriaDistances, row.Number(4))
			if s.Stirred() {
				s.bacteriaAxes = append(s.bacteriaAxes, row.Point(5))
			}
		}
	})
}

// sketch is [record.History.Sketch] with every bacterium.
func (s *series) sketch(sample int) record.Snapshot {
	frame := s.Sketch(sample)
	frame.Bacteria, frame.Stirred = nil, s.Stirred()
	for row, _ := slices.BinarySearch(s.bacteriaTimes, frame.Time); row < len(s.bacteriaTimes) && s.bacteriaTimes[row] == frame.Time; row++ {
		b := engine.Bacterium{ID: int(s.bacteriaIDs[row]), Position: s.bacteriaPositions[row]}
		if frame.Stirred {
			b.Axis = s.bacteriaAxes[row]
		}
		frame.Bacteria = append(frame.Bacteria, b)
	}
	return frame
}

func (s *series) writeNPZ(w io.Writer) error {
	archive := npz.NewWriter(w)
	s.addSamples(archive)
	addList(archive, "site_angles", s.siteAngles)
	for k, name := range s.budgetColumns() {
		addList(archive, name, s.budget[k])
	}
	addList(archive, "bacteria_time", s.bacteriaTimes)
	addList(archive, "bacteria_id", s.bacteriaIDs)
	npz.WritePoints(archive, "bacteria_position", s.bacteriaPositions)
	addList(archive, "bacteria_distance", s.bacteriaDistances)
	if s.Stirred() {
		npz.WritePoints(archive, "bacteria_axis", s.bacteriaAxes)
	}
	s.addEvents(archive)
	addSources(archive, s.Scenario.Signal.Sources)
	addScales(archive, s.Scenario.Scales)
	if s.Walls != nil || len(s.Others) > 0 {
		s.addCells(archive)
		addWalls(archive, s.Walls)
	}
	if s.Living() {
		addMembranes(archive, "", s.Cells()[:1], len(s.Samples))
		if len(s.Others) > 0 {
			addMembranes(archive, "cells_", s.Cells(), len(s.Samples), 1+len(s.Others))
		}
	}
	return archive.Close()
}

func (s *series) addSamples(archive *npz.Writer) {
	n, sites := len(s.Samples), len(s.siteAngles)
	times, headings, nearest, path := make([]float64, n), make([]float64, n), make([]float64, n), make([]plane.Point, n)
	pci, bound := missing(n), missing(n*sites)
	for k, sample := range s.Samples {
		times[k], headings[k], nearest[k], path[k] = sample.Time, sample.Heading, sample.Nearest, sample.Position
		if sample.HasPCI {
			pci[k] = sample.PCI
		}
		copy(bound[k*sites:], sample.Bound)
	}
	addList(archive, "time", times)
	npz.WritePoints(archive, "cell", path)
	addList(archive, "heading", headings)
	addList(archive, "pci", pci)
	addList(archive, "nearest_distance", nearest)
	npz.Write(archive, "bound", bound, n, sites)
}

// addCells has every cell, with the turning of its sites and its catches.
func (s *series) addCells(archive *npz.Writer) {
	cells := s.Cells()
	n, sites := len(s.Samples), len(s.siteAngles)
	var positions, headings, nearest []float64
	bearings, pci, bound := missing(n*len(cells)), missing(n*len(cells)), missing(n*len(cells)*sites)
	for k := range n * len(cells) {
		sample := cells[k%len(cells)][k/len(cells)]
		positions, headings, nearest = append(positions, sample.Position[:]...), append(headings, sample.Heading), append(nearest, sample.Nearest)
		if sample.HasPCI {
			pci[k] = sample.PCI
		}
		if copy(bound[k*sites:], sample.Bound) > 0 {
			bearings[k] = sample.Bearing
		}
	}
	npz.Write(archive, "cells", positions, n, len(cells), 2)
	npz.Write(archive, "cells_heading", headings, n, len(cells))
	npz.Write(archive, "cells_pci", pci, n, len(cells))
	npz.Write(archive, "cells_nearest_distance", nearest, n, len(cells))
	npz.Write(archive, "cells_first_site_angle", bearings, n, len(cells))
	npz.Write(archive, "cells_bound", bound, n, len(cells), sites)
	catchers := make([]int32, len(s.Events))
	for k, e := range s.Events {
		if catchers[k] = -1; e.Outcome == engine.Caught {
			catchers[k] = int32(e.Cell)
		}
	}
	addList(archive, "event_cell", catchers)
}

func (s *series) addEvents(archive *npz.Writer) {
	n := len(s.Events)
	times, ids, caught, positions := make([]float64, n), make([]int32, n), make([]int32, n), make([]plane.Point, n)
	for k, e := range s.Events {
		times[k], ids[k], positions[k] = e.Time, int32(e.Bacterium), e.Position
		if e.Outcome == engine.Caught {
			caught[k] = 1
		}
	}
	addList(archive, "event_time", times)
	addList(archive, "event_id", ids)
	addList(archive, "event_caught", caught)
	npz.WritePoints(archive, "event_position", positions)
}

func addList[T float64 | int32](archive *npz.Writer, name string, values []T) {
	npz.Write(archive, name, values, len(values))
}
