package lab

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Frame is all that the page draws of one moment.
type Frame struct {
	Serial  int     `json:"serial"` // counts a session's frames from 1
	Playing bool    `json:"playing"`
	Speed   float64 `json:"speed"`
	Done    bool    `json:"done"`

	// Result is the hunt so far, as `amoeba run --json` prints it.
	Result engine.Result `json:"result"`
	// IDs name the bacteria of Result, so that trails can follow them.
	IDs       []int     `json:"ids"`
	Axes      []spot    `json:"axes,omitempty"` // of the same bacteria, if they stir
	Heading   float64   `json:"heading"`
	PCI       *float64  `json:"pci"` // nil in the first stroke
	Outline   []spot    `json:"outline"`
	Occupancy []float64 `json:"occupancy"`        // of sites evenly spread along Outline, from its first point
	Living    *Living   `json:"living,omitempty"` // nil for a stroking cell
	Flow      Arrows    `json:"flow"`
	Sources   []Source  `json:"sources"`
	// Others are the cells after the first, which the fields above describe. Result has their centres.
	Others []Cell `json:"others"`
	// Failure is why a hunt with no outcome could not go on.
	Failure string `json:"failure,omitempty"`

	// Concentration is that of the Chemical that the view asks for.
	Concentration Raster            `json:"concentration"`
	Chemical      scenario.Chemical `json:"chemical"`
}

// Cell is the look of one cell, with the meanings that [Frame] gives.
type Cell struct {
	Heading   float64   `json:"heading"`
	Outline   []spot    `json:"outline"`
	Occupancy []float64 `json:"occupancy"`
	Living    *Living   `json:"living,omitempty"`
}

// Living is what only a living cell has to show.
type Living struct {
	Activator []float32   `json:"activator"` // at each point of the cell's outline
	Polarity  plane.Point `json:"polarity"`
}

// A spot is a point or a vector that is only drawn, and so can be short on the wire.
type spot [2]float32

func spotOf(p plane.Point) spot { return spot{float32(p[0]), float32(p[1])} }

func spotsOf(points []plane.Point) []spot {
	spots := make([]spot, len(points))
	for k, p := range points {
		spots[k] = spotOf(p)
	}
	return spots
}

const leastOutlinePoints = 128

func cellOf(a engine.Amoeba) Cell {
	state, bound := a.State(), a.Occupancy(nil)
	// An even number of points to a site lets each site's stretch of membrane be centred on it.
	perSite := 2 * int(math.Ceil(leastOutlinePoints/float64(2*len(bound))))
	points := perSite * len(bound)
	membrane, isLiving := a.Membrane(points)
	if !isLiving { // The outline starts at the front, and a living membrane at site 0.
		return Cell{Heading: state.Heading, Outline: spotsOf(a.Outline(points)), Occupancy: slices.Concat(bound[state.Site:], bound[:state.Site])}
	}
	living := &Living{Polarity: membrane.Polarity}
	for _, level := range membrane.Activator {
		living.Activator = append(living.Activator, float32(level))
	}
	return Cell{Heading: state.Heading, Outline: spotsOf(membrane.Points), Occupancy: bound, Living: living}
}

func (h *hunt) frame(view View) *Frame {
	var cells []Cell
	for _, a := range h.Cells(nil) {
		cells = append(cells, cellOf(a))
	}
	cell, field := h.Cell(), h.Sketch()
	grid := view.grid(cell.Position)
	f := &Frame{
		Done: h.Done(), Result: h.Result(), IDs: []int{},
		Heading: cells[0].Heading, Outline: cells[0].Outline, Occupancy: cells[0].Occupancy, Living: cells[0].Living, Others: cells[1:],
		Sources: sourcesAt(h.Time(), h.origin.Signal.Sources),
		Flow:    arrowsOn(grid, h.Velocity),
	}
	if view.Scent && field.Scent != nil {
		f.Chemical, f.Concentration = scenario.ChemicalScent, h.scent.raster(grid, field, field.Scent)
	} else {
		f.Chemical, f.Concentration = scenario.ChemicalFolate, h.folate.raster(grid, field, field.Folate)
	}
	if cell.HasPCI {
		f.PCI = &cell.PCI
	}
	for _, b := range h.Bacteria(nil) {
		f.IDs = append(f.IDs, b.ID)
		if h.origin.Bacteria.Dipole != 0 {
			f.Axes = append(f.Axes, spotOf(b.Axis))
		}
	}
	if err := h.Err(); err != nil {
		f.Failure = err.Error()
	}
	return f
}
