package figure

import (
	"math"
	"path/filepath"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/store/tidy"
	"github.com/amoeba/amoeba/internal/view/chart"
)

// A group is the statistics of the hunts at one combination of values.
type group struct {
	stats.Summary
	limit    float64 // the time at which its hunts time out
	horizon  float64 // the least limit of all groups, or a shorter watch would look like a faster hunter
	early    int     // catches by the horizon
	bacteria int     // at the start or arriving
	start    plane.Point
	living   bool
	// wait is the time to a catch, or the horizon if there was none by then. Its mean is the restricted
	// mean: the area above the curve of catches up to the horizon.
	wait, speed, power stats.Mean
}

func newGroup(sc scenario.Scenario, results []engine.Result, horizon float64) group {
	g := group{Summary: engine.Summarize(results), limit: float64(sc.Cycles), horizon: horizon, start: sc.Cell.Position, living: sc.Cell.Model == scenario.ModelLiving}
	if g.bacteria = sc.Bacteria.Count; sc.Bacteria.Positions != nil {
		g.bacteria = len(sc.Bacteria.Positions)
	}
	g.bacteria += len(sc.Bacteria.Arrivals)
	for _, r := range results {
		if r.Outcome == engine.Caught {
			g.wait.Add(min(r.Time, horizon))
			if r.Time <= horizon {
				g.early++
			}
		} else if r.Outcome != "" {
			g.wait.Add(horizon)
		}
	}
	return g
}

// catchesUntil is the steps of the curve of catches. A group's hunts are all censored at one time, so
// until then each level is a binomial fraction, with Wilson's interval.
func (g group) catchesUntil(end float64) (steps []chart.Interval) {
	if g.Runs == 0 {
		return nil
	}
	if g.TimedOut.Count > 0 { // Otherwise nothing can happen later.
		end = g.limit
	}
	level := func(time float64, count int) chart.Interval {
		share := stats.Wilson(count, g.Runs)
		return chart.Interval{X: time, Value: share.Value, Low: share.Low, High: share.High}
	}
	var before int
	steps = append(steps, level(0, 0))
	for _, point := range g.Curve {
		if count := int(math.Round(point.Caught * float64(g.Runs))); count > before {
			steps, before = append(steps, level(point.Time, before), level(point.Time, count)), count
		}
	}
	return append(steps, level(end, before))
}

// readMotion adds the first cell's net speed and mean power in each hunt to its group.
func (s *Sweep) readMotion() error {
	columns := []string{"group", "time", "cell_x", "cell_y"}
	if s.has(isLiving) {
		columns = append(columns, "mean_power")
	}
	for k := range s.groups {
		s.groups[k].speed, s.groups[k].power = stats.Mean{}, stats.Mean{}
	}
	return tidy.Read(filepath.Join(s.Dir, "runs.csv"), false, columns, func(row *tidy.Row) {
		g, time := &s.groups[row.Index(0, len(s.groups))], row.Optional(1)
		if !(time > 0) { // It failed, or ended at once.
			return
		}
		end := row.Point(2)
		if g.speed.Add(math.Hypot(end[0]-g.start[0], end[1]-g.start[1]) / time); g.living {
			g.power.Add(row.Number(4))
		}
	})
}

func isLiving(g group) bool { return g.living }
func hasPrey(g group) bool  { return g.bacteria > 0 }
func isCrowd(g group) bool  { return g.bacteria > 1 }
func hasAim(g group) bool   { return g.ChemotacticIndex.Count > 0 }
