package record

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/amoeba/amoeba/internal/base/version"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

// summary is summary.json.
type summary struct {
	Format  int    `json:"format"`
	Version string `json:"version"`
	engine.Result
}

func (f folder) writeSummary(result engine.Result) error {
	return writeJSON(f.path(summaryFile), summary{format, version.String(), result})
}

func (f folder) readSummary() (engine.Result, error) {
	path := f.path(summaryFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return engine.Result{}, err
	}
	var s summary
	if json.Unmarshal(data, &s) != nil || s.Format < 1 || s.Format > format || s.Outcome == "" {
		return engine.Result{}, fmt.Errorf("%s is damaged; delete it and resume again to recompute the run", path)
	}
	if len(s.Cells) == 0 {
		if err := f.addLoneCell(&s.Result); err != nil {
			return engine.Result{}, err
		}
	}
	if s.Format < 3 { // Only the first cell's were kept.
		if s.Warnings, s.Cells[0].ChemotacticIndex = []string{}, s.ChemotacticIndex; stats.HasTurned(s.Time) {
			s.Cells[0].MeanPCI = new(s.MeanPCI)
		}
	}
	return s.Result, nil
}

// addLoneCell completes a summary of format 1, whose heading is only in the last row of cell.csv.
func (f folder) addLoneCell(r *engine.Result) error {
	path, end := f.path(manifest{}.layouts()[cellTable].file), math.NaN()
	err := tidy.Read(path, false, []string{"time", "heading"}, func(row *tidy.Row) { end, r.Heading = row.Number(0), row.Number(1) })
	if err == nil && end != r.Time {
		return tidy.Damaged(path, errors.New("its last rows are missing"))
	}
	r.Cells = []engine.CellResult{{Position: r.Cell, Heading: r.Heading, Caught: r.Caught, Bound: r.Bound}}
	return err
}
