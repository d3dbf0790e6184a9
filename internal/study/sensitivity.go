package study

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

const (
	sensitivityFile    = "sensitivity.csv"
	sensitivityColumns = "key,output,index,value,low,high"
)

// Index is a measure of sensitivity.
type Index string

// The indices. A Latin hypercube gives the first, and Sobol's design the rest.
const (
	PRCC  Index = "prcc"
	First Index = "first"
	Total Index = "total"
	Noise Index = "noise" // of the key NoiseKey
)

// NoiseKey is the key to which the hunts' own noise is put down.
const NoiseKey = "seed"

// Effect is a row of sensitivity.csv.
type Effect struct {
	Key    string
	Output string // a measure, and then the [Folder.Condition]
	Index  Index
	stats.Estimate
}

// Condition names the varied keys' values in a group, as in "[bacteria.jump=0.1]", unless all groups share them.
func (f Folder) Condition(group int) string {
	var name string
	labels := f.Labels(group)
	for k, axis := range f.Plan.Vary {
		if len(axis.Values) > 1 {
			name += "[" + axis.Key + "=" + labels[k] + "]"
		}
	}
	return name
}

// A measure is a number for each hunt, or NaN for a hunt that has none.
type measure struct {
	name string
	of   func(entry) float64
}

// measures has the catch time censored at the horizon: a hunt with no catch by then counts as that long.
func (f Folder) measures(horizon float64, crowded bool) []measure {
	share := func(outcome engine.Outcome) measure {
		return measure{string(outcome) + "_fraction", func(e entry) float64 {
			if e.outcome() == outcome {
				return 1
			}
			return 0
		}}
	}
	measures := []measure{
		share(engine.Caught), share(engine.Escaped),
		{"catch_time", func(e entry) float64 {
			if e.outcome() != engine.Caught {
				return horizon
			}
			return min(e.Time, horizon)
		}},
		{"mean_pci", func(e entry) float64 {
			if !stats.HasTurned(e.Time) {
				return math.NaN()
			}
			return e.MeanPCI
		}},
		{"chemotactic_index", func(e entry) float64 { return e.ChemotacticIndex }},
	}
	if !f.scope.prey {
		measures = measures[3:]
	}
	if crowded {
		measures = append(measures, measure{"bacteria_caught", func(e entry) float64 { return float64(e.Caught) }})
	}
	if f.scope.confined() {
		measures = append(measures, share(engine.Stuck))
	}
	for k, x := range f.extras {
		if x.column != "heading" && !strings.HasPrefix(x.column, "cell_") {
			measures = append(measures, measure{x.column, func(e entry) float64 { return e.extras[k] }})
		}
	}
	return measures
}

// A sample is a design's hunts at one combination of the varied keys.
type sample struct {
	inputs  [][]float64 // by key and point
	hunts   [][]entry   // by point and replicate
	horizon float64     // the fewest cycles that any point allows
}

// sampleFrom reads the points from a group on. If a hunt failed, there is no sample: the rest would be biased.
func (f Folder) sampleFrom(results *store, first int) (*sample, error) {
	s := &sample{make([][]float64, len(f.Plan.Design.Ranges)), make([][]entry, f.Plan.Points()), math.Inf(1)}
	for point := range s.hunts {
		err := f.eachEntry(results, first+point, func(_ int, e entry) { s.hunts[point] = append(s.hunts[point], e) })
		if err != nil || slices.ContainsFunc(s.hunts[point], func(e entry) bool { return e.outcome() == Failed }) {
			return nil, err
		}
		sc, err := f.Plan.Group(first + point)
		if err != nil {
			return nil, err
		}
		s.horizon = min(s.horizon, float64(sc.Cycles))
		for k, x := range f.Plan.Point(first + point) {
			s.inputs[k] = append(s.inputs[k], x)
		}
	}
	return s, nil
}

// values has a measure by point and replicate, and counts the hunts that lack it.
func (s *sample) values(m measure) (values [][]float64, missing int) {
	values = make([][]float64, len(s.hunts))
	for point, hunts := range s.hunts {
		for _, e := range hunts {
			if values[point] = append(values[point], m.of(e)); math.IsNaN(m.of(e)) {
				missing++
			}
		}
	}
	return values, missing
}

// effectsOn is nil if the output varies too little.
func (f Folder) effectsOn(output string, inputs, values [][]float64) (effects []Effect) {
	add := func(index Index, estimates []stats.Estimate) {
		for k, e := range estimates {
			effects = append(effects, Effect{f.Plan.Design.Ranges[k].Key, output, index, e})
		}
	}
	if !f.Plan.Design.Sobol {
		means := make([]float64, len(values))
		for point := range means {
			means[point] = stat.Mean(values[point], nil)
		}
		estimates, _ := stats.PRCC(inputs, means)
		add(PRCC, estimates)
	} else if shares, ok := stats.Sobol(values, len(inputs)); ok {
		add(First, shares.First)
		add(Total, shares.Total)
		effects = append(effects, Effect{NoiseKey, output, Noise, shares.Noise})
	}
	return effects
}

// sensitivity writes the table of a finished design, and says what it leaves out.
func (s *sweep) sensitivity(groups []Group) (effects []Effect, err error) {
	crowded := slices.ContainsFunc(groups, Group.HasCrowds)
	for first := 0; first < len(groups); first += s.Plan.Points() {
		condition := s.Condition(first)
		drawn, err := s.sampleFrom(s.results, first)
		if err != nil {
			return nil, err
		}
		if drawn == nil {
			s.Reporter.Note(strings.TrimSpace("there are no indices while hunts have failed " + condition))
			continue
		}
		for _, m := range s.measures(drawn.horizon, crowded) {
			values, missing := drawn.values(m)
			if missing == 0 {
				found := s.effectsOn(m.name+condition, drawn.inputs, values)
				if effects = append(effects, found...); found == nil {
					s.Reporter.Note(m.name + condition + " has no indices, since it is the same in all or nearly all hunts")
				}
			} else if missing < len(values)*s.Plan.Replicates {
				s.Reporter.Note(fmt.Sprintf("%s has no indices, since %d of the hunts have no value of it", m.name+condition, missing))
			}
		}
	}
	return effects, safefile.Stream(s.path(sensitivityFile), func(w io.Writer) error {
		rows := [][]string{strings.Split(sensitivityColumns, ",")}
		for _, e := range effects {
			rows = append(rows, append([]string{e.Key, e.Output, string(e.Index)}, tidy.Numbers(e.Value, e.Low, e.High)...))
		}
		return csv.NewWriter(w).WriteAll(rows)
	})
}

// Effects reads the sensitivity.csv of a design.
func (r *Results) Effects() (effects []Effect, err error) {
	err = tidy.Read(r.path(sensitivityFile), false, strings.Split(sensitivityColumns, ","), func(row *tidy.Row) {
		effects = append(effects, Effect{row.Text(0), row.Text(1), Index(row.Text(2)), stats.Estimate{Value: row.Number(3), Low: row.Number(4), High: row.Number(5)}})
	})
	return effects, err
}
