package record

import (
	"math"
	"sort"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// History is the samples of one hunt, as figures need them.
type History struct {
	Scenario scenario.Scenario
	Walls    Walls
	// Samples are the first cell's. Others has those of each further cell, at the same times.
	Samples []Sample
	Others  [][]Sample
	// Tracks has a path for each of up to [MaxTracks] bacteria, with any capture or escape at its end.
	Tracks map[int][]Waypoint
	Events []engine.Event
	// Shapes are the outlines of the cells that made the first catches, by bacterium, if the run kept them.
	Shapes map[int][]plane.Point
}

// MaxTracks bounds the paths in a [History]. Of more bacteria it follows an even selection.
const MaxTracks = 200

// Sample is a cell at one time.
type Sample struct {
	Time float64
	engine.CellState
	Bearing float64   // the lab direction of site 0
	Nearest float64   // the distance to a bacterium, or NaN
	Bound   []float64 // R at each site; it may be missing at the end of an interrupted run
	// Only a living cell has these, which may likewise be missing.
	Angles   []float64 // the lab direction of each site
	Membrane *engine.Membrane
}

// Waypoint is a bacterium at one time.
type Waypoint struct {
	Time     float64
	Position plane.Point
	Distance float64 // from the nearest cell's centre
}

// End is the time of the last sample.
func (h *History) End() float64 { return h.Samples[len(h.Samples)-1].Time }

// Bacteria is how many take part in the hunt.
func (h *History) Bacteria() int {
	return len(h.Scenario.Starts()) + len(h.Scenario.Bacteria.Arrivals)
}

// Living reports whether the cells have living membranes.
func (h *History) Living() bool { return h.Scenario.Cell.Model == scenario.ModelLiving }

// Stirred reports whether the bacteria stir the fluid.
func (h *History) Stirred() bool { return h.Scenario.Bacteria.Dipole != 0 }

// Cells has the samples of every cell.
func (h *History) Cells() [][]Sample { return append([][]Sample{h.Samples}, h.Others...) }

// CellsAt interpolates each cell's path.
func (h *History) CellsAt(time float64) (centres []plane.Point) {
	k := min(h.sampleFrom(time), len(h.Samples)-1)
	for _, samples := range h.Cells() {
		centres = append(centres, positionBetween(samples[max(0, k-1)], samples[k], time))
	}
	return centres
}

func positionBetween(before, after Sample, time float64) plane.Point {
	if after.Time <= time || before.Time == after.Time {
		return after.Position
	}
	share := (time - before.Time) / (after.Time - before.Time)
	return plane.Point{
		before.Position[0] + share*(after.Position[0]-before.Position[0]),
		before.Position[1] + share*(after.Position[1]-before.Position[1]),
	}
}

// sampleFrom is the index of the first sample that is not before a time.
func (h *History) sampleFrom(time float64) int {
	return sort.Search(len(h.Samples), func(k int) bool { return h.Samples[k].Time >= time })
}

// WaypointOf is where an event took place.
func (h *History) WaypointOf(e engine.Event) Waypoint {
	_, distance := Nearest(h.CellsAt(e.Time), e.Position)
	return Waypoint{e.Time, e.Position, distance}
}

// Nearest is which of some centres is nearest to a point, and how far away.
func Nearest(centres []plane.Point, to plane.Point) (index int, least float64) {
	least = math.Inf(1)
	for k, centre := range centres {
		if d := distance(to, centre); d < least {
			index, least = k, d
		}
	}
	return index, least
}

func distance(a, b plane.Point) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }

// endTracks adds each event to its bacterium's path.
func (h *History) endTracks(stride int) {
	for _, e := range h.Events {
		if e.Bacterium%stride == 0 {
			h.Tracks[e.Bacterium] = append(h.Tracks[e.Bacterium], h.WaypointOf(e))
		}
	}
}
