package lab

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/display"
)

// Raster is a concentration over a rectangle, row by row from the top. Level 0 is off the mesh, and
// levels 1 to 255 run from 10^Low or less up to 10^High of the unit on show, on a logarithmic scale.
type Raster struct {
	Min    plane.Point `json:"min"`
	Max    plane.Point `json:"max"`
	Width  int         `json:"width"`
	Height int         `json:"height"`
	Low    float64     `json:"low"`
	High   float64     `json:"high"`
	Levels []byte      `json:"levels"`
}

// A logScale ends at the power of ten above the highest value so far, so colours do not flicker.
type logScale struct {
	unit float64 // how many of the unit on show make one of the model's
	peak float64
	// With a background, which a gradient raises without end, only the arena counts toward the peak.
	background bool
	halfWidth  float64
}

// picture is the folate or the scent in a view.
func (h *hunt) picture(grid display.Raster, scent bool) Raster {
	scale := &h.folate
	if scent {
		scale = &h.scent
	}
	if scenario.SolverOf(h.origin) != scenario.SolverConformal {
		field := h.Sketch()
		values := field.Folate
		if scent {
			values = field.Scent
		}
		for k, p := range field.Points {
			scale.include(p, values[k])
		}
		return scale.raster(grid, grid.Sample(field, values))
	}
	// In open fluid a field is refined about each bacterium, in view or not, which takes far longer than a frame.
	grid.Width, grid.Height = (grid.Width+1)/2, (grid.Height+1)/2
	var pixels []float64
	for k := range grid.Width * grid.Height {
		across, down := (float64(k%grid.Width)+0.5)/float64(grid.Width), (float64(k/grid.Width)+0.5)/float64(grid.Height)
		p := plane.Point{grid.Min[0] + across*(grid.Max[0]-grid.Min[0]), grid.Max[1] - down*(grid.Max[1]-grid.Min[1])}
		pixels = append(pixels, h.Glance(p, scent))
		scale.include(p, pixels[k])
	}
	return scale.raster(grid, pixels)
}

func (s *logScale) include(p plane.Point, value float64) {
	if s.unit*value > s.peak && (!s.background || max(math.Abs(p[0]), math.Abs(p[1])) <= s.halfWidth) {
		s.peak = s.unit * value
	}
}

func (s *logScale) raster(grid display.Raster, pixels []float64) Raster {
	decades := 4.0
	if s.background {
		decades = 2
	}
	var high float64
	if s.peak > 0 {
		high = math.Ceil(math.Log10(s.peak))
	}
	low := high - decades
	levels := make([]byte, grid.Width*grid.Height)
	for k, value := range pixels {
		switch {
		case value > 0:
			levels[k] = 1 + byte(math.Round(254*min(1, max(0, math.Log10(s.unit*value)-low)/decades)))
		case !math.IsNaN(value):
			levels[k] = 1
		}
	}
	return Raster{grid.Min, grid.Max, grid.Width, grid.Height, low, high, bleed(levels, grid.Width)}
}

// bleed extends the mesh by a pixel, or scaling up would draw a dark, jagged rim around the cell.
func bleed(levels []byte, width int) []byte {
	wider := slices.Clone(levels)
	for k := width; k < len(levels)-width; k++ {
		if column := k % width; levels[k] == 0 && column > 0 && column < width-1 {
			wider[k] = max(levels[k-1], levels[k+1], levels[k-width], levels[k+width])
		}
	}
	return wider
}
