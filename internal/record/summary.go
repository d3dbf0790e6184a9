package record

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/version"
)

// summary is summary.json.
type summary struct {
	Format  int    `json:"format"`
	Version string `json:"version"`
	amoeba.Result
}

func (f folder) writeSummary(result amoeba.Result) error {
	return writeJSON(f.path(summaryFile), summary{format, version.String(), result})
}

func (f folder) readSummary() (amoeba.Result, error) {
	path := f.path(summaryFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return amoeba.Result{}, err
	}
	var s summary
	if json.Unmarshal(data, &s) != nil || s.Format != format || s.Outcome == "" {
		return amoeba.Result{}, fmt.Errorf("%s is damaged; delete it and resume again to recompute the run", path)
	}
	return s.Result, nil
}
