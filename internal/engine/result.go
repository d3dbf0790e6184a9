package engine

import (
	"cmp"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/stats"
)

// Outcome is how a hunt ended, or what became of one bacterium.
type Outcome string

// The outcomes.
const (
	Caught  Outcome = "caught"  // every bacterium was caught
	Escaped Outcome = "escaped" // none is left, and at least one escaped
	Timeout Outcome = "timeout" // some are left, or there never were any
	Stuck   Outcome = "stuck"   // a cell is wedged between walls or other cells
)

// Result sums up a hunt.
type Result struct {
	Outcome Outcome `json:"outcome"`
	Time    float64 `json:"time"`
	Caught  int     `json:"caught"`
	Escaped int     `json:"escaped"`
	// Cell is the position of the cell's centre, and Bacteria those of the bacteria that are left.
	Cell     Point   `json:"cell"`
	Bacteria []Point `json:"bacteria"`
	// Bound is the fraction of bound receptors at lab angles 0°, 90°, 180° and 270°.
	Bound [4]float64 `json:"bound"`
	// MeanPCI is the mean of [CellState.PCI] from the second stroke on, or 0 if there was none.
	MeanPCI float64 `json:"mean_pci"`
	// BudgetError is [Budget.Imbalance].
	BudgetError float64 `json:"budget_error"`
	// ScentBudgetError is the same for the cell's scent, and nil if it gives off none.
	ScentBudgetError *float64 `json:"scent_budget_error,omitempty"`
	// ChemotacticIndex is the mean cosine between each stroke and the way to the nearest [Source] that
	// is on, until the cell reaches it; in a gradient, the way is up the gradient. It is nil if no
	// stroke had a way.
	ChemotacticIndex *float64 `json:"chemotactic_index,omitempty"`
	// Probes is the folate at each of signal.probes.
	Probes []float64 `json:"probes,omitempty"`
	// MeanPower is the first cell's [Membrane] work over the time, and nil unless it is living.
	MeanPower *float64 `json:"mean_power,omitempty"`
	// Heading is in degrees. Like Cell, Bound, MeanPCI and ChemotacticIndex, it is the first cell's.
	Heading float64      `json:"heading"`
	Cells   []CellResult `json:"cells"`
	// PooledPCI and PooledIndex are the means of the cells' MeanPCI and ChemotacticIndex, over the cells
	// that have one. They are nil for a lone cell.
	PooledPCI   *float64 `json:"pooled_pci,omitempty"`
	PooledIndex *float64 `json:"pooled_chemotactic_index,omitempty"`
	// Warnings are those of [Simulation.Warnings].
	Warnings []string `json:"warnings"`
}

// CellResult sums up one cell's hunt, with the meanings that [Result] gives.
type CellResult struct {
	Position Point      `json:"position"`
	Heading  float64    `json:"heading"`
	Caught   int        `json:"caught"`
	Bound    [4]float64 `json:"bound"`
	// MeanPCI is nil if there was no second stroke, and ChemotacticIndex if no stroke had a way.
	MeanPCI          *float64 `json:"mean_pci,omitempty"`
	ChemotacticIndex *float64 `json:"chemotactic_index,omitempty"`
}

func (c *cell) result(turns int) CellResult {
	r := CellResult{Position: plane.PointOf(c.body.Centre()), Heading: c.heading()}
	for k := range r.Bound {
		r.Bound[k] = c.receptors.At(c.pilot.turnsTo(c, 90*float64(k)))
	}
	if turns > 0 {
		r.MeanPCI = new(c.pciSum / float64(turns))
	}
	if c.aim.strokes > 0 {
		r.ChemotacticIndex = new(c.aim.cosines / c.aim.strokes)
	}
	return r
}

func pool(cells []CellResult, of func(CellResult) *float64) *float64 {
	var mean stats.Mean
	for _, c := range cells {
		if value := of(c); value != nil {
			mean.Add(*value)
		}
	}
	if mean.Count == 0 || len(cells) == 1 {
		return nil
	}
	return &mean.Value
}

// Result sums up the hunt so far. One that has failed with [Simulation.Err] has no Outcome.
func (s *Simulation) Result() Result {
	r := Result{
		Time:        s.Time(),
		Bacteria:    make([]Point, len(s.prey.Places)),
		Probes:      s.Probes(nil),
		BudgetError: s.Budget().Imbalance(),
		Warnings:    s.Warnings(),
	}
	for _, c := range s.cells {
		r.Cells = append(r.Cells, c.result(s.strokesBegun()-1))
	}
	r.Cell, r.Heading, r.Bound = r.Cells[0].Position, r.Cells[0].Heading, r.Cells[0].Bound
	for k, place := range s.prey.Places {
		r.Bacteria[k] = plane.PointOf(place.X)
	}
	for _, event := range s.events {
		if event.Outcome == Caught {
			r.Caught++
			r.Cells[event.Cell].Caught++
		} else {
			r.Escaped++
		}
	}
	switch {
	case s.failure != nil: // No outcome, so that Summarize leaves the hunt out.
	case s.stuck:
		r.Outcome = Stuck
	case len(r.Bacteria) > 0 || len(s.events) == 0:
		r.Outcome = Timeout
	case r.Escaped > 0:
		r.Outcome = Escaped
	default:
		r.Outcome = Caught
	}
	r.MeanPCI, r.ChemotacticIndex = *cmp.Or(r.Cells[0].MeanPCI, new(0.0)), r.Cells[0].ChemotacticIndex
	r.PooledPCI = pool(r.Cells, func(c CellResult) *float64 { return c.MeanPCI })
	r.PooledIndex = pool(r.Cells, func(c CellResult) *float64 { return c.ChemotacticIndex })
	if p, living := s.cells[0].pilot.(*livingPilot); living && r.Time > 0 {
		r.MeanPower = new(p.body.Work() / r.Time)
	}
	if budget, ok := s.ScentBudget(); ok {
		r.ScentBudgetError = new(budget.Imbalance())
	}
	return r
}
