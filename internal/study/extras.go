package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// An extra is a number that only some studies keep of each hunt, in its record and in runs.csv.
type extra struct {
	column string
	of     func(ending) float64 // NaN for none
}

// ending is a hunt's result, with where its first cell began.
type ending struct {
	engine.Result
	start engine.Point
}

// netSpeed is the first cell's distance from its start, over the time.
func (e ending) netSpeed() float64 {
	if e.Time == 0 {
		return math.NaN()
	}
	return math.Hypot(e.Cell[0]-e.start[0], e.Cell[1]-e.start[1]) / e.Time
}

// extras are those of a study. They fix the size of its records, so a change needs a new [engine.Method].
func (s scope) extras() (extras []extra) {
	for k := range s.probes {
		extras = append(extras, extra{fmt.Sprint("probe_", k), func(r ending) float64 {
			if k >= len(r.Probes) {
				return math.NaN()
			}
			return r.Probes[k]
		}})
	}
	if s.confined() {
		extras = append(extras, extra{"heading", func(r ending) float64 { return r.Heading }})
	}
	for k := 0; k < s.cells && s.cells > 1; k++ {
		extras = append(extras,
			cellExtra(k, "caught", func(c engine.CellResult) float64 { return float64(c.Caught) }),
			cellExtra(k, "x", func(c engine.CellResult) float64 { return c.Position[0] }),
			cellExtra(k, "y", func(c engine.CellResult) float64 { return c.Position[1] }),
			cellExtra(k, "heading", func(c engine.CellResult) float64 { return c.Heading }))
	}
	if s.living {
		extras = append(extras, extra{"mean_power", func(r ending) float64 { return orNaN(r.MeanPower) }}, extra{"net_speed", ending.netSpeed})
	}
	if s.cells == 1 {
		return extras
	}
	// From here on, the groups have their means too. A group with a lone cell pools just that one.
	extras = append(extras,
		extra{"pooled_pci", func(r ending) float64 {
			if len(r.Cells) == 1 {
				return orNaN(r.Cells[0].MeanPCI)
			}
			return orNaN(r.PooledPCI)
		}},
		extra{"pooled_chemotactic_index", func(r ending) float64 { return orNaN(cmp.Or(r.PooledIndex, r.ChemotacticIndex)) }})
	for k := range s.cells {
		extras = append(extras,
			cellExtra(k, "mean_pci", func(c engine.CellResult) float64 { return orNaN(c.MeanPCI) }),
			cellExtra(k, "chemotactic_index", func(c engine.CellResult) float64 { return orNaN(c.ChemotacticIndex) }))
	}
	return extras
}

// averaged is how many of the last extras have their means in groups.csv.
func (s scope) averaged() int {
	if s.cells == 1 {
		return 0
	}
	return 2 * (1 + s.cells)
}

func cellExtra(cell int, name string, of func(engine.CellResult) float64) extra {
	return extra{fmt.Sprintf("cell_%d_%s", cell, name), func(r ending) float64 {
		if cell >= len(r.Cells) {
			return math.NaN()
		}
		return of(r.Cells[cell])
	}}
}

// scope is the most that any group of a study has.
type scope struct {
	probes, cells       int
	walls, living, prey bool
}

func (s scope) confined() bool { return s.walls || s.cells > 1 }

func (s *scope) include(sc scenario.Scenario) {
	s.probes, s.cells = max(s.probes, len(sc.Signal.Probes)), max(s.cells, len(scenario.CellsOf(sc)))
	s.walls = s.walls || len(scenario.WallsOf(sc).Loops) > 0
	s.prey = s.prey || len(sc.Bacteria.Positions)+len(sc.Bacteria.Arrivals) > 0 || sc.Bacteria.Positions == nil && sc.Bacteria.Count > 0
	s.living = s.living || sc.Cell.Model == scenario.ModelLiving
}

func scopeOf(plan scenario.Plan) scope {
	most := scope{cells: 1, prey: slices.ContainsFunc(plan.Design.Ranges, func(r scenario.Range) bool { return r.Key == "bacteria.count" })}
	varies := func(prefix string) bool {
		return slices.ContainsFunc(plan.Vary, func(a scenario.Axis) bool { return strings.HasPrefix(a.Key, prefix) })
	}
	if !varies("signal.probes") && !varies("walls.") && !varies("cell.others") && !varies("cell.model") &&
		!varies("bacteria.count") && !varies("bacteria.positions") && !varies("bacteria.arrivals") {
		most.include(plan.Scenario)
		return most
	}
	for group := range plan.Groups() {
		if sc, err := plan.Group(group); err == nil {
			most.include(sc)
		}
	}
	return most
}

// Confined reports whether any group has walls or several cells, so that a hunt may end stuck.
func (f Folder) Confined() bool { return scopeOf(f.Plan).confined() }

// HasPrey reports whether any group has bacteria.
func (f Folder) HasPrey() bool { return scopeOf(f.Plan).prey }

// Cells is the most that any group has.
func (r *Results) Cells() int { return r.scope.cells }
