package figure

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sort"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
)

// Single is a figure of one panel.
func Single(name string, p chart.Panel) chart.Figure {
	return chart.Figure{Name: name, Panels: []chart.Panel{p}}
}

// SheetTimes are the times of a time-lapse: the run's stills, or recorded ones if there are enough, and
// otherwise spread evenly, at one point of the swim if the hunt has enough cycles.
func SheetTimes(r *record.Recording) (times []float64) {
	const panels = record.MostStills
	if stills := r.Stills(); stills != nil {
		return stills
	}
	for k := range panels {
		time := r.End() * float64(k+1) / panels
		if hasEnoughFields(r) {
			time = nearest(recordedTimes(r), time)
		} else if r.End() > 2*panels && k < panels-1 {
			time = math.Floor(time) + record.MidSwim
		}
		times = append(times, time)
	}
	return slices.Compact(times)
}

// SnapshotTime is about two thirds of the way through: a time that the folder has, or else in the middle of a swim.
func SnapshotTime(r *record.Recording) float64 {
	if time, kept := r.Moment(); kept {
		return time
	}
	if hasEnoughFields(r) {
		return nearest(recordedTimes(r), 2*r.End()/3)
	}
	return min(r.End(), math.Floor(2*r.End()/3)+record.MidSwim)
}

func hasEnoughFields(r *record.Recording) bool {
	return len(recordedTimes(r)) > fewFields || r.Outdated && len(recordedTimes(r)) > 0
}

// fewFields is as many recorded ones as make a poor time-lapse, so that a replay is preferred.
const fewFields = 3

// WasReplayed reports whether the version that computed a run drew a figure from fields that are now lost.
func WasReplayed(r *record.Recording, name string) bool {
	return r.Outdated && r.Stills() == nil && len(recordedTimes(r)) <= fewFields && slices.Contains([]string{"mesh", "timelapse", "folate", "flow", "scent"}, name)
}

// recordedTimes leaves out those that an interrupted run wrote ahead of its tables.
func recordedTimes(r *record.Recording) []float64 {
	return slices.DeleteFunc(slices.Clone(r.SnapshotTimes), func(t float64) bool { return t > r.End() })
}

func nearest(times []float64, to float64) float64 {
	return slices.MinFunc(times, func(a, b float64) int { return cmp.Compare(math.Abs(a-to), math.Abs(b-to)) })
}

// Gather returns a snapshot for each of some times, in any order. Those that the folder lacks come from one replay.
func Gather(ctx context.Context, r *record.Recording, times ...float64) ([]record.Snapshot, error) {
	snapshots := make([]record.Snapshot, len(times))
	for _, stored := range []bool{false, true} {
		elsewhere := func(time float64) bool { return r.Has(time) != stored }
		var taken []record.Snapshot
		if err := r.Snapshots(ctx, slices.DeleteFunc(slices.Sorted(slices.Values(times)), elsewhere), func(s record.Snapshot) error {
			taken = append(taken, s)
			return nil
		}); err != nil {
			return nil, err
		}
		for k, time := range times {
			if !elsewhere(time) { // The first that reaches it.
				snapshots[k] = taken[sort.Search(len(taken)-1, func(i int) bool { return taken[i].Time >= time-1e-9 })]
			}
		}
	}
	return snapshots, nil
}

// nearestStored moves times to the nearest whose fields are in the folder. It is nil if there are none.
func nearestStored(r *record.Recording, times []float64) (moved []float64) {
	stored := append(recordedTimes(r), r.Stills()...)
	for k := 0; k < len(times) && len(stored) > 0; k++ {
		moved = append(moved, nearest(stored, times[k]))
	}
	return moved
}

// flowFigure is the flow where the cells stir it.
func (u Units) flowFigure(sc scenario.Scenario, s record.Snapshot) chart.Figure {
	view := aroundCells(s)
	if s.Stirred && len(s.Bacteria) > 0 {
		s = resolveDipoles(sc, s, view.squared())
	}
	speed := u.SpeedScale(s)
	return chart.Figure{Name: "flow", Aspect: 1, Panels: []chart.Panel{u.Flow(s, view, speed)}, Bar: speed}
}

// aroundCells is where the cells stir the fluid.
func aroundCells(s record.Snapshot) View {
	const reach = 4.5
	v := Around(s.Cells[0].Centre, reach)
	for _, cell := range s.Cells[1:] {
		v.include(cell.Centre, reach)
	}
	if len(s.Cells) > 1 {
		return v.among(s.Walls)
	}
	return v
}

// Run is every figure of a run, with its single snapshots at a time within it. If that needs a replay which
// is impossible, the error is a [record.ErrUnrepeatable], and comes with the figures that the files alone give.
func (u Units) Run(ctx context.Context, r *record.Recording, at float64) ([]chart.Figure, error) {
	h, times := &r.History, append(SheetTimes(r), at)
	var unrepeatable error
	snapshots, err := Gather(ctx, r, times...)
	if errors.Is(err, record.ErrUnrepeatable) {
		unrepeatable, times = err, nearestStored(r, times)
		if snapshots, err = Gather(ctx, r, times...); times != nil {
			at = times[len(times)-1]
		}
	}
	if err != nil {
		return nil, err
	}
	trajectories := Single("trajectories", u.Trajectories(h))
	trajectories.Aspect = ViewOf(h, 0, h.End()).Aspect()
	figures := []chart.Figure{
		trajectories, Single("distance", u.Distance(h)), Single("pci", u.PCI(h)), Single("receptors", u.FourSites(h)),
		u.Kymograph(h),
	}
	if h.Living() {
		waves, err := r.Waves(ctx, at)
		if errors.Is(err, record.ErrUnrepeatable) {
			unrepeatable = err
		} else if err != nil {
			return nil, err
		}
		figures = append(figures, u.living(h, waves)...)
	} else {
		figures = append(figures, u.Stroke(h.Scenario))
	}
	if last := len(snapshots) - 1; last >= 0 {
		figures = append(figures, u.fields(h, snapshots[:last], snapshots[last])...)
	}
	if len(h.Others) > 0 && h.Bacteria() > 0 {
		figures = append(figures, Single("catches", u.Catches(h)))
	}
	if len(r.Probes) > 0 {
		figures = append(figures, Single("probes", u.Probes(r)))
	}
	for k := 0; k < len(figures) && !r.Finished; k++ {
		figures[k].Title = "An unfinished run, up to " + u.when(h.End())
	}
	return figures, unrepeatable
}

// fields are the figures of a time-lapse and of one snapshot.
func (u Units) fields(h *record.History, sheet []record.Snapshot, s record.Snapshot) []chart.Figure {
	view := ViewOf(h, 0, s.Time)
	folate := u.FolateScale(h, view, s)
	figures := []chart.Figure{
		u.Mesh(h.Scenario, s), u.TimeLapse(h, slices.CompactFunc(sheet, func(a, b record.Snapshot) bool { return a.Time == b.Time })),
		{Name: "folate", Aspect: view.Aspect(), Panels: []chart.Panel{u.Folate(h, s, view, folate)}, Bar: folate},
		u.flowFigure(h.Scenario, s),
	}
	if s.Scent != nil {
		figures = append(figures, u.Scent(h, s, view))
	}
	for k := range figures {
		figures[k] = withKey(figures[k], h)
	}
	return figures
}
