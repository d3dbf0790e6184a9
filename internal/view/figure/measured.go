package figure

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/amoeba/amoeba/internal/input/quantity"
	"github.com/amoeba/amoeba/internal/input/sheet"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

const maxMeasurements = 10000

// An output is a column of groups.csv that measurements can be set beside.
type output struct {
	column      string
	least, most float64
	measure
}

func (s *Sweep) outputs() []output {
	of := func(column string, m mean) output { return output{column, m.least, m.most, m.withInterval()} }
	return []output{
		of("chemotactic_index", s.chemotacticIndex()), of("mean_pci", s.meanPCI()), of("bacteria_caught", bacteriaCaught()), {"caught_fraction", 0, 1, catchRate()},
	}
}

// A measured output has its points in the unit of the sweep's first factor.
type measured struct {
	output
	points []plane.Point
}

// readMeasured reads a table of the first factor and one or more outputs.
func (s *Sweep) readMeasured(data []byte) (all []measured, err error) {
	along := s.factors[0]
	if s.Plan.Sampled() {
		return nil, errors.New("the sweep samples its keys, so it has no curve to compare; run one with only --vary")
	}
	if along.Key == "" {
		return nil, errors.New("the sweep varies no key to plot it against; run the sweep with --vary")
	}
	if len(along.numbers()) < len(along.Values) {
		return nil, fmt.Errorf("it would be plotted against %s, the key with the most values, but those are not numbers in one unit", along.Key)
	}
	columns, names := []sheet.Column{{Names: []string{along.Key}}}, []string{}
	for _, o := range s.outputs() {
		columns = append(columns, sheet.Column{Names: []string{o.column, strings.ReplaceAll(o.column, "_", " ")}, Optional: true})
		names = append(names, o.column)
	}
	for _, other := range s.factors[1:len(s.Plan.Vary)] {
		columns = append(columns, sheet.Column{Names: []string{other.Key}, Optional: true})
	}
	table, err := sheet.Read(data, maxMeasurements, columns...)
	if err != nil {
		return nil, err
	}
	for k := 1 + len(names); k < len(columns); k++ {
		if table.Columns[k] != nil {
			return nil, fmt.Errorf("its rows can differ only in %s; keep those for one value of %s, and delete that column", along.Key, columns[k].Names[0])
		}
	}
	size, err := along.sizeOf(table.Units[0])
	if err != nil {
		return nil, err
	}
	for k, o := range s.outputs() {
		if table.Columns[1+k] == nil {
			continue
		}
		if unit := table.Units[1+k]; unit != "" {
			return nil, fmt.Errorf("%s has no unit, but its header says %q; give plain numbers under the name alone", o.column, unit)
		}
		if !s.has(func(g group) bool { _, ok := o.estimate(g); return ok }) {
			return nil, fmt.Errorf("no group of the sweep has a hunt with a %s; delete that column, or run a sweep that measures it", o.column)
		}
		m := measured{output: o}
		for row, y := range table.Columns[1+k] {
			x := size * table.Columns[0][row]
			if math.Abs(x) > 1e100 || y > 1e100 {
				return nil, fmt.Errorf("line %d: a number is too large to draw; correct or delete the row", table.Lines[row])
			}
			if y < o.least || y > o.most {
				return nil, fmt.Errorf("line %d: %s is %g, but can only be from %g to %g", table.Lines[row], o.column, y, o.least, o.most)
			}
			m.points = append(m.points, plane.Point{x, y})
		}
		all = append(all, m)
	}
	if all == nil {
		return nil, fmt.Errorf("it needs a header that names %s and one of %s", along.Key, strings.Join(names, ", "))
	}
	return all, nil
}

// sizeOf is the unit in a column's header, in that of the factor's values.
func (f factor) sizeOf(unit string) (float64, error) {
	switch {
	case f.unit == "" && (unit == "" || unit == f.parameter().Unit):
		return 1, nil
	case f.unit == "":
		return 0, fmt.Errorf("the sweep has %s in the model's units, and not in %q; give it so, under the name alone", f.Key, unit)
	case unit == "":
		return 0, fmt.Errorf("the header must say the unit, as in %s (%s)", f.Key, f.unit)
	}
	theirs, theirErr := quantity.Unit(unit)
	ours, ourErr := quantity.Unit(f.unit)
	if theirErr != nil || ourErr != nil || theirs.Dimension != ours.Dimension {
		return 0, fmt.Errorf("%q cannot be converted to the sweep's unit; give the column as %s (%s)", unit, f.Key, f.unit)
	}
	return theirs.Value / ours.Value, nil
}
