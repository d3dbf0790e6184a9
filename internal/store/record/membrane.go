package record

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

// MembranePoints is how many points of a living membrane each sample has.
const MembranePoints = 64

// waveInterval is the longest time between samples that still shows the waves on a membrane.
const waveInterval = 0.1

func (r *recorder) writeMembrane(now float64, k int) {
	m, _ := r.cells[k].Membrane(MembranePoints)
	for i, p := range m.Points {
		r.endRow(r.tables[membraneTable].number(now).integer(i).point(p).number(m.Activator[i]).number(m.Curvature[i]), k)
	}
	r.endRow(r.tables[powerTable].number(now).number(m.Power).number(m.Work).point(m.Polarity), k)
}

// loadMembranes gives a membrane to each sample for which both tables have all their rows.
func (r *Recording) loadMembranes() error {
	if !r.Living() {
		return nil
	}
	cells := r.Cells()
	// sampleOf checks that a row is that of the nth sample, counting the cells in turn.
	sampleOf := func(row *tidy.Row, n, cellColumn int) *Sample {
		if n >= len(cells)*len(r.Samples) { // an interrupted run may have written this table further
			return nil
		}
		s := &cells[n%len(cells)][n/len(cells)]
		if row.Number(0) != s.Time || r.cellOf(row, cellColumn) != n%len(cells) {
			row.Fail("a row for time %g is missing", s.Time)
		}
		return s
	}
	var membranes []engine.Membrane
	err := r.read(powerTable, r.withCell("time,power,work,polarity_x,polarity_y"), func(row *tidy.Row) {
		if sampleOf(row, len(membranes), 5) != nil {
			membranes = append(membranes, engine.Membrane{Power: row.Number(1), Work: row.Number(2), Polarity: row.Point(3)})
		}
	})
	if err != nil {
		return err
	}
	var whole int
	err = r.read(membraneTable, r.withCell("time,point,x,y,activator,curvature"), func(row *tidy.Row) {
		if whole == len(membranes) {
			return
		}
		s, m := sampleOf(row, whole, 6), &membranes[whole]
		if row.Index(1, MembranePoints) != len(m.Points) {
			row.Fail("its point is out of order")
		}
		m.Points, m.Activator, m.Curvature = append(m.Points, row.Point(2)), append(m.Activator, row.Number(4)), append(m.Curvature, row.Number(5))
		if len(m.Points) == MembranePoints {
			s.Membrane = m
			whole++
		}
	})
	switch all := len(cells) * len(r.Samples); {
	case err != nil || !r.Finished || whole == all:
		return err
	case len(membranes) < all:
		return tidy.Damaged(r.tablePath(powerTable), errors.New("its last rows are missing"))
	}
	return tidy.Damaged(r.tablePath(membraneTable), errors.New("its last rows are missing"))
}

// Waves has the first cell's living membrane over [WaveWindow] cycles, often enough to show its waves. The
// samples may have only Time and Membrane. They go up to a time, or at the [Recording.Moment] to the end.
func (r *Recording) Waves(ctx context.Context, at float64) (samples []Sample, err error) {
	from := max(0, math.Ceil(at)-WaveWindow)
	to := from + WaveWindow
	if r.Every <= waveInterval {
		return slices.DeleteFunc(slices.Clone(r.Samples), func(s Sample) bool { return s.Time < from || s.Time > to || s.Membrane == nil }), nil
	}
	if w := r.album.Waves; w != nil && (at == r.album.Moment || w[0].Time <= from) {
		for _, w := range w {
			m := engine.Membrane{Points: w.Points, Activator: w.Activator, Curvature: w.Curvature, Polarity: w.Polarity, Power: w.Power}
			samples = append(samples, Sample{Time: w.Time, Membrane: &m})
		}
		return samples, nil
	}
	err = r.Replay(ctx, to, func(sim *engine.Simulation) error {
		if sim.Time() >= from {
			m, _ := sim.Cells(nil)[0].Membrane(MembranePoints)
			samples = append(samples, Sample{Time: sim.Time(), Membrane: &m})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return samples, nil
}
