package engine

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// resolved is the range in which a quality was measured to be within 2%: signals no fainter than
// distance² = faintness·D·t, diffusion no slower than some, and strokes no larger.
type resolved struct {
	quality                        scenario.Quality
	faintness, diffusion, stroking float64
	// The grid solver needs a plume that is leastAge cycles old, from leastDistance or more away. It
	// resolves perCycle more faintness for each cycle of its age, or less if D < ½. Zero sets no such limit.
	leastAge, leastDistance, perCycle float64
}

var conformalRanges = []resolved{
	{quality: scenario.QualityDraft, faintness: 20, diffusion: 0.5, stroking: 0.5},
	{quality: scenario.QualityStandard, faintness: 40, diffusion: 0.1, stroking: 0.5},
	{quality: scenario.QualityFine, faintness: 60, diffusion: 0.01, stroking: 0.9},
}

var gridRanges = []resolved{
	{quality: scenario.QualityDraft, faintness: 20, diffusion: 1, stroking: 0.5, leastAge: 5, leastDistance: 2, perCycle: 4},
	{quality: scenario.QualityStandard, faintness: 30, diffusion: 0.1, stroking: 0.5, perCycle: 8},
	{quality: scenario.QualityFine, faintness: 40, diffusion: 0.1, stroking: 0.5, perCycle: 20},
}

const faintAtCell = "only the faintest edge of the folate arrives"

// faintestAtCell is the most faintness at which a plume of some age gives an accurate R.
func (r resolved) faintestAtCell(age, diffusion float64) float64 {
	if r.perCycle == 0 {
		return r.faintness
	}
	return min(r.faintness, r.perCycle*age*min(1, 2*diffusion))
}

// faintestAtProbe is less than at the cell, since the cell's shadow is fainter than the plume, and sharp
// if diffusion is slow. The steps are too long for the edge of a plume that is under a cycle or so old.
func (r resolved) faintestAtProbe(age, diffusion float64) float64 {
	share := 0.7
	if diffusion < 0.3 {
		share = 0.35
	}
	return r.faintness * min(share, 0.75*age)
}

// outside says how a scenario leaves the range, and what may then be wrong, if it does.
func (r resolved) outside(s scenario.Scenario) string {
	const soR = ", so R"
	d := s.Signal.Diffusion
	atCell, found := strongestPlume(s, plane.Complex(s.Cell.Position))
	switch {
	case !found && s.Signal.Background == 0:
		return "" // there is no folate
	case d < r.diffusion:
		return fmt.Sprintf("signal.diffusion = %g makes plumes thinner than the grid may resolve", d) + soR
	case found && atCell.age < r.leastAge && atCell.fainterThan(0, s.Signal.Background):
		return fmt.Sprintf("the steps are too long for a plume under %g cycles old", r.leastAge) + soR
	case found && atCell.faintness*d*atCell.age < r.leastDistance*r.leastDistance*(1-1e-9):
		return fmt.Sprintf("the grid is too coarse for a source within %g radii of the cell's centre", r.leastDistance) + soR
	case found && atCell.fainterThan(r.faintestAtCell(atCell.age, d), s.Signal.Background):
		return fmt.Sprintf(faintAtCell+" within cycles = %d (distance² is %.3g·D·t)", s.Cycles, atCell.faintness) + soR
	case d < 1 && scenario.StrokeOf(s).Effort().Size > r.stroking:
		return "so large a stroke folds a slow plume more finely than the grid may resolve" + soR
	}
	for k, other := range s.Cell.Others {
		if p, found := strongestPlume(s, plane.Complex(other.Position)); found && p.fainterThan(r.faintestAtCell(p.age, d), s.Signal.Background) {
			return fmt.Sprintf("only the faintest edge of the folate reaches cell.others[%d] (distance² is %.3g·D·t), so its R", k, p.faintness)
		}
	}
	for k, source := range s.Signal.Sources {
		if source.Secretion > 0 && source.On == 0 && plane.Abs2(plane.Complex(source.Position)-plane.Complex(s.Cell.Position)) < 1 {
			return fmt.Sprintf("signal.sources[%d] starts inside the cell", k) + soR
		}
	}
	for k, probe := range s.Signal.Probes {
		at := plane.Complex(probe)
		for n, source := range s.Signal.Sources {
			running := source.Secretion > 0 && source.On < float64(s.Cycles) && (source.Off == 0 || source.Off >= float64(s.Cycles))
			if running && cmplx.Abs(plane.Complex(source.Position)-at) < probeRadius*(1-1e-9) {
				return fmt.Sprintf("signal.probes[%d] is within %g radii of signal.sources[%d], where the folate has no bound, so its value", k, probeRadius, n)
			}
		}
		background := s.Signal.Background + plane.Dot(plane.Complex(s.Signal.Gradient), at)
		if p, found := strongestPlume(s, at); found && p.fainterThan(r.faintestAtProbe(p.age, d), background) {
			return fmt.Sprintf("only the faintest edge of the folate reaches signal.probes[%d] (distance² is %.3g·D·t), so its value", k, p.faintness)
		}
	}
	return ""
}

// probeRadius is the most over which a probe averages.
const probeRadius = 0.02

// plume is what one source has sent to a point by the end of a hunt, were the fluid still and empty.
type plume struct {
	faintness float64 // distance²/(D·age)
	age       float64
	logFolate float64
}

// fainterThan reports whether the plume is past a faintness, and not lost in the background.
func (p plume) fainterThan(faintness, background float64) bool {
	return p.faintness > faintness*(1+1e-9) && (background <= 0 || p.logFolate > math.Log(0.02*background))
}

// strongestPlume is the one that brings most to a point, if any source runs. It brings s·E₁(x)/4πD with
// x = faintness/4, and E₁(x) is within a factor of 2 of e⁻ˣ·ln(1 + 1/x).
func strongestPlume(s scenario.Scenario, to complex128) (strongest plume, found bool) {
	include := func(at Point, from, secretion float64) {
		age, d := float64(s.Cycles)-from, s.Signal.Diffusion
		if secretion <= 0 || age <= 0 {
			return
		}
		x := plane.Abs2(plane.Complex(at)-to) / (4 * d * age)
		if logFolate := math.Log(secretion/(4*math.Pi*d)*math.Log1p(1/x)) - x; !found || logFolate > strongest.logFolate {
			strongest, found = plume{4 * x, age, logFolate}, true
		}
	}
	if starts := s.Starts(); len(starts) > 0 {
		include(slices.MinFunc(starts, func(a, b Point) int {
			return cmp.Compare(plane.Abs2(plane.Complex(a)-to), plane.Abs2(plane.Complex(b)-to))
		}), 0, s.Signal.Secretion)
	}
	for _, arrival := range s.Bacteria.Arrivals {
		include(arrival.Position, arrival.Time, s.Signal.Secretion)
	}
	for _, source := range s.Signal.Sources {
		include(source.Position, source.On, source.Secretion)
	}
	return strongest, found
}

// resolutionWarning names a quality that covers the scenario, if the one chosen does not.
func resolutionWarning(s scenario.Scenario) string {
	const measure = "amoeba verify measures the error"
	if s.Numerics.Solver == scenario.SolverVoronoi {
		if h := scenario.MeshOf(s).Spacing; s.Signal.Diffusion < 2*h*h {
			return fmt.Sprintf("signal.diffusion = %g makes plumes thinner than the mesh may resolve; set numerics.spacing to %.2g or less; %s",
				s.Signal.Diffusion, 0.95*math.Sqrt(s.Signal.Diffusion/2), measure)
		}
		return ""
	}
	ranges, onGrid := conformalRanges, scenario.SolverOf(s) == scenario.SolverGrid
	if onGrid {
		ranges = gridRanges
	}
	chosen := slices.IndexFunc(ranges, func(r resolved) bool { return r.quality == s.Numerics.Quality })
	if chosen < 0 {
		chosen = len(ranges) - 1
	}
	reason := ranges[chosen].outside(s)
	if reason == "" && !onGrid && s.Signal.Secretion > 0 && takesHalfRays(s) {
		if k := slices.IndexFunc(s.Bacteria.Arrivals, func(a scenario.Arrival) bool { return tooFarForHalfRays(s, a.Position) }); k >= 0 {
			reason = fmt.Sprintf("bacteria.arrivals[%d] is farther than the grid was made for, so its share of R", k)
		}
	}
	if reason == "" {
		return ""
	}
	for _, finer := range ranges[chosen+1:] {
		if finer.outside(s) == "" {
			return fmt.Sprintf("%s may be more than 2%% off; set numerics.quality = %q", reason, finer.quality)
		}
	}
	return reason + " may be more than 2% off at any quality; " + measure
}

// takesHalfRays reports whether the conformal solver's standard quality does as well with half its rays.
// That needs the paper's stroke, mild, with no thin layers, diffusion slow enough for the wide fluxes, near sources,
// and nothing in the hunt but the receptors to read the field. It ignores the cycles and the arrivals, so that a
// hunt begins alike whatever comes later.
func takesHalfRays(s scenario.Scenario) bool {
	stroke, starts := scenario.StrokeOf(s), s.Starts()
	return s.Numerics.Quality == scenario.QualityStandard &&
		stroke.Effort().Size <= 0.35 && len(stroke.Modes) == 0 && s.Signal.Diffusion >= 0.5 && s.Signal.Diffusion <= 2 && s.Receptors.Binding <= 3 &&
		len(starts) > 0 && !slices.ContainsFunc(starts, func(at Point) bool { return tooFarForHalfRays(s, at) }) &&
		len(s.Signal.Sources)+len(s.Signal.Probes) == 0 && s.Scent.Secretion == 0 && s.Bacteria.Chemotaxis == scenario.ChemotaxisNone
}

// tooFarForHalfRays is where the stroke sweeps the rays through a plume faster than it diffuses.
func tooFarForHalfRays(s scenario.Scenario, source Point) bool {
	return plane.Abs2(plane.Complex(source)-plane.Complex(s.Cell.Position)) > 150*s.Signal.Diffusion
}
