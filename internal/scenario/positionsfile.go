package scenario

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/amoeba/amoeba/internal/quantity"
	"github.com/amoeba/amoeba/internal/safefile"
	"github.com/amoeba/amoeba/internal/sheet"
)

// ReadFile reads one byte more than [MaxFileSize] at most, which is enough to refuse a larger file.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, safefile.Cause(err)
	}
	defer func() { _ = file.Close() }() // Only read.
	data, err := io.ReadAll(io.LimitReader(file, MaxFileSize+1))
	return data, safefile.Cause(err)
}

// readPositionsFile takes the positions from the table that v names. A name in a file starts from
// that file's folder.
func (r *reader) readPositionsFile(at place, v value) []flaw {
	if r.scalesOnly {
		return nil
	}
	if !r.mayReadFiles {
		return []flaw{{v, "is not a list of pairs, and no file can be read here"}}
	}
	path := v.data
	if !at.isOverride() && !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(at.source), path)
	}
	positions, lines, err := r.positionsIn(path)
	if err != nil {
		return []flaw{{v, "names a file that cannot be used: " + err.Error()}}
	}
	r.scenario.Bacteria.Positions, r.rows = positions, make([]place, len(lines))
	for k, line := range lines {
		r.rows[k] = place{path, line}
	}
	return nil
}

func (r *reader) positionsIn(path string) (positions []Point, lines []int, err error) {
	data, err := ReadFile(path)
	if err == nil && len(data) > MaxFileSize {
		err = fmt.Errorf("it is over %d MiB", MaxFileSize>>20)
	}
	if err != nil {
		return nil, nil, err
	}
	table, err := sheet.Read(data, maxBacteria, sheet.Column{Names: []string{"x"}}, sheet.Column{Names: []string{"y"}})
	if err != nil {
		return nil, nil, err
	}
	positions = make([]Point, len(table.Lines))
	for axis, column := range table.Columns {
		size, reason := r.columnUnit(cmp.Or(table.Units[axis], table.Units[1-axis]))
		if reason != "" {
			return nil, nil, fmt.Errorf("its header %s", reason)
		}
		for k, x := range column {
			positions[k][axis] = x * size
		}
	}
	return positions, table.Lines, nil
}

// columnUnit is a header's unit in radii.
func (r *reader) columnUnit(unit string) (size float64, reason string) {
	if unit == "" || unit == "radii" {
		return 1, ""
	}
	q, err := quantity.Unit(strings.ToLower(unit))
	if err != nil {
		return 0, err.Error()
	}
	size, reason = aLength().accept(q)
	radius, missing := aLength().unit(r.scales)
	return size / radius, cmp.Or(reason, missing)
}
