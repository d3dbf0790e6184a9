package lab

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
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

func (s *logScale) raster(grid display.Raster, field engine.Field, values []float64) Raster {
	for k, p := range field.Points {
		if !s.background || max(math.Abs(p[0]), math.Abs(p[1])) <= s.halfWidth {
			s.peak = max(s.peak, s.unit*values[k])
		}
	}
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
	for k, value := range grid.Sample(field, values) {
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
