package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/study"
	"github.com/amoeba/amoeba/internal/view/chart"
)

const (
	panelsPerPage = 12
	tracksShown   = 10
)

// Sweep is a study's results, ready to draw.
type Sweep struct {
	Units
	*study.Results
	factors []factor
	groups  []group
	longest float64
}

// Sweep works out the statistics that a sweep's figures share.
func (u Units) Sweep(results *study.Results) *Sweep {
	s := &Sweep{Units: u, Results: results, factors: factorsOf(results.Plan)}
	if results.Plan.Sampled() { // Its figures are of indices, and not of its many groups.
		return s
	}
	scenarios, horizon := make([]scenario.Scenario, len(results.Groups)), math.Inf(1)
	for k := range scenarios {
		scenarios[k], _ = results.Plan.Group(k) // The folder has been read.
		horizon = min(horizon, float64(scenarios[k].Cycles))
	}
	for k, hunts := range results.Groups {
		s.groups = append(s.groups, newGroup(scenarios[k], hunts, horizon))
		for _, r := range hunts {
			s.longest = max(s.longest, r.Time)
		}
	}
	return s
}

func (s *Sweep) has(quality func(group) bool) bool { return slices.ContainsFunc(s.groups, quality) }

// HasPrey reports whether any group has bacteria.
func (s *Sweep) HasPrey() bool { return s.has(hasPrey) }

// aboutMotion holds of living cells, and of any with nothing to catch or aim at.
func (s *Sweep) aboutMotion() bool { return s.has(isLiving) || !s.has(hasPrey) && !s.has(hasAim) }

// All is every figure that the sweep has something to show in, starting with the summary.
func (s *Sweep) All() ([]chart.Figure, error) {
	if s.Plan.Sampled() {
		return s.Sensitivity()
	}
	if s.aboutMotion() {
		if err := s.readMotion(); err != nil {
			return nil, err
		}
	}
	var fractions, curves, durations []chart.Figure
	if s.HasPrey() || s.Confined() { // Otherwise every hunt times out.
		fractions, durations = s.Fractions(), s.Durations()
	}
	if s.HasPrey() {
		curves = s.Curves()
	}
	figures := slices.Concat(s.Summary(), fractions, s.means(), curves, durations, s.heatMaps())
	if !s.Tracks || !s.HasPrey() {
		return figures, nil
	}
	distances, err := s.Distances()
	return append(figures, distances...), err
}

// Curves has the probability of a catch by each time, within its pointwise 95% interval.
func (s *Sweep) Curves() []chart.Figure {
	along, facets := s.factors[0], facetsOf(s.factors[1:])
	f := chart.Figure{Name: "curves", Title: "Catches through time, with 95% bands", Columns: columnsFor(s.factors[1:]), Aspect: 0.75, ShareY: true}
	for _, facet := range facets {
		// The margin keeps the last catch clear of the frame.
		p := chart.Panel{Title: facet.title, X: s.timeline(1.04 * s.longest), Y: fraction("Fraction of hunts caught")}
		along.headLegend(&p)
		for k := range along.Values {
			band := chart.Band{Intervals: s.groups[facet.group+k*along.stride].catchesUntil(p.X.Max), Name: along.setting(k), Opacity: min(0.15, 0.6/float64(len(along.Values)))}
			if along.Key != "" { // A ramp, since the distinct hues stand for the second key.
				band.Colour = chart.Viridis.At(0.8 * float64(k) / float64(max(1, len(along.Values)-1)))
			}
			if p.Add(band); k%(1+len(along.Values)/16) == 0 {
				p.Add(chart.Lines{Colour: band.Colour, Label: along.name(k)})
			}
		}
		f.Panels = append(f.Panels, p)
	}
	return paged(f, panelsPerPage)
}

// Durations has a mark for each hunt, up to 200 in a group.
func (s *Sweep) Durations() []chart.Figure {
	along, facets := s.factors[0], facetsOf(s.factors[1:])
	f := chart.Figure{Name: "durations", Columns: columnsFor(s.factors[1:]), Aspect: 0.85, ShareY: true}
	shown := min(200, s.Plan.Replicates)
	for _, facet := range facets {
		p := chart.Panel{Title: facet.title, X: along.categories(), Y: s.timeline(1.04 * s.longest)}
		p.Y.Label = axisIn(s.Time, "Duration of the hunt").Label
		ends := map[engine.Outcome][]plane.Point{}
		for k := range along.Values {
			for replicate, r := range s.Groups[facet.group+k*along.stride][:shown] {
				ends[r.Outcome] = append(ends[r.Outcome], plane.Point{float64(k) + 0.7*((float64(replicate)+0.5)/float64(shown)-0.5), r.Time})
			}
		}
		addEnds(&p, ends, min(2, 7/math.Sqrt(float64(shown))+0.3))
		f.Panels = append(f.Panels, p)
	}
	return paged(f, panelsPerPage)
}

func addEnds(p *chart.Panel, ends map[engine.Outcome][]plane.Point, radius float64) {
	for _, outcome := range []engine.Outcome{engine.Caught, engine.Escaped, engine.Timeout, engine.Stuck} {
		if markers := outcomeMarkers(outcome, ends[outcome]); markers.Points != nil {
			markers.Radius = radius
			p.Add(markers)
		}
	}
}

// Distances has the distance to the nearest bacterium in the first hunts of each group.
func (s *Sweep) Distances() ([]chart.Figure, error) {
	order := slices.Clone(s.factors)
	slices.Reverse(order) // so that the key with the most values runs along a row
	facets := facetsOf(order)
	f := chart.Figure{Name: "distances", Columns: columnsFor(order), Aspect: 0.75, ShareY: true}
	var longest, farthest float64
	for k, facet := range facets {
		p, ends := s.distancePanel(0), map[engine.Outcome][]plane.Point{}
		p.Title = facet.title
		for replicate, r := range s.Groups[facet.group][:min(tracksShown, s.Plan.Replicates)] {
			if r.Outcome == "" || k >= maxPages*panelsPerPage {
				continue
			}
			h, err := s.Track(facet.group, replicate)
			if err != nil {
				return nil, err
			}
			var path []plane.Point
			for _, sample := range h.Samples {
				if !math.IsNaN(sample.Nearest) {
					path, farthest = append(path, plane.Point{sample.Time, sample.Nearest}), max(farthest, sample.Nearest)
				}
			}
			if longest = max(longest, h.End()); path == nil {
				p.Note = "No bacteria"
				continue
			}
			p.Add(chart.Lines{Paths: [][]plane.Point{path}, Colour: outcomeMarkers(r.Outcome, nil).Colour, Width: 0.6, Name: fmt.Sprint("Replicate ", replicate)})
			ends[r.Outcome] = append(ends[r.Outcome], path[len(path)-1])
		}
		addEnds(&p, ends, 1.7)
		f.Panels = append(f.Panels, p)
	}
	for k := range f.Panels {
		f.Panels[k].X, f.Panels[k].Y.Max = s.timeline(1.03*longest), 1.05*farthest
	}
	return paged(f, panelsPerPage), nil
}
