package engine

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/bacteria"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// PartsPerStep is how many of the flow's steps make one of the hunt's. Qualities above standard cut the
// boundary flow's steps finer, so that comparing with them shows its error in time.
func PartsPerStep(sc scenario.Scenario) int {
	if scenario.SolverOf(sc) != scenario.SolverGrid {
		return 1
	}
	return max(scenario.Refinement(sc.Numerics.Quality)/2, stirringParts(sc), chemicalParts(sc))
}

// fineness is 1 at the standard quality, and doubles with each.
func fineness(sc scenario.Scenario) float64 {
	return float64(scenario.Refinement(sc.Numerics.Quality)) / 2
}

// stirringParts are no longer than one of the bacteria's moves, nor, at the standard quality, than 1/80 or the time
// ε²/κ in which a core shears the fluid. Nor may a bacterium swim unseen past a cell, or past a core that would turn it.
func stirringParts(sc scenario.Scenario) int {
	b := sc.Bacteria
	if b.Dipole == 0 {
		return 1
	}
	shear := math.Abs(b.Dipole) / (b.Size * b.Size)
	passing := max(b.Speed/(b.Size+sc.Cell.Reach), min(b.Speed/b.Size, 50*shear))
	if sc.Signal.Secretion > 0 && sc.Numerics.Quality != scenario.QualityDraft { // The core also winds up its own steep plume.
		shear *= 3
	}
	rate := max(max(1, fineness(sc))*MovesPerCycle(sc), fineness(sc)*max(80, shear, passing))
	return int(math.Ceil(rate/20 - 1e-9))
}

// stirring moves bacteria that stir the fluid, by the midpoint rule. From the flow at each, it foresees where
// each will be halfway through a step. Their dipoles stand there through the step, and the flow that they then
// feel halfway carries and turns them.
type stirring struct {
	crowd
	flow     stirredFlow
	swimming *bacteria.RunAndTumble
	prey     *bacteria.Population
	strength float64 // κ
	size     float64 // ε
	fineness float64 // under 1, steps are not shortened

	points, strengths []complex128
	allowed           []float64
}

func (s *Simulation) letStir(r *stirring, swimming *bacteria.RunAndTumble) {
	r.crowd, r.swimming, r.prey = crowd{s.habitat, swimming.Chemotaxis}, swimming, &s.prey
	s.stirring, r.strength, r.size, r.fineness = r, s.scenario.Bacteria.Dipole, s.scenario.Bacteria.Size, fineness(s.scenario)
}

// stir tells the flow where any bacteria that stir it are now.
func (s *Simulation) stir() {
	if r := s.stirring; r != nil {
		r.place(func(_ int, b *bacteria.Bacterium, place world.Place) (at, square complex128) {
			r.swimming.Start(b, place)
			return place.X, b.Heading * b.Heading
		})
	}
}

// place puts each bacterium's dipole at a point, with its axis squared.
func (r *stirring) place(dipole func(k int, b *bacteria.Bacterium, place world.Place) (at, square complex128)) {
	n := len(r.prey.Places)
	r.points, r.strengths = slices.Grow(r.points[:0], n)[:n], slices.Grow(r.strengths[:0], n)[:n]
	r.share(n, func(first, end int) {
		for k := first; k < end; k++ {
			at, square := dipole(k, &r.prey.Members[k], r.prey.Places[k])
			r.points[k], r.strengths[k] = at, plane.Scale(r.strength, square)
		}
	})
	r.flow.stir(r.points, r.strengths)
}

// At the standard quality a step of a bacterium may have this much shear, error in its axis, travel over its
// distance from a wall or a cell, and, as it is caught, duration times κ.
const mostShear, mostTurn, mostTravel, mostAtCatch = 0.08, 0.005, 0.15, 0.001

// longest is the longest of a span's halves, quarters and so on that a bacterium allows.
func (r *stirring) longest(k int, span world.Span, felt bacteria.Felt) float64 {
	place, reach := r.prey.Places[k], r.habitat.cells[0].grasp.reach
	// Its own image in the nearest wall or cell is about as sharp as a dipole at twice this distance.
	distance := math.Hypot(r.size, max(0, min(r.habitat.Flow.Room(place), r.habitat.Clearance(place)+reach)))
	image, shear := math.Abs(r.strength)/(4*distance*distance), math.Hypot(felt.Spin, cmplx.Abs(felt.Strain))
	for h := span.Duration(); ; h /= 2 {
		switch short := h * r.fineness; {
		case !(short > 1e-7):
			return h
		case short*shear > mostShear:
		case short*max(shear, image) > mostTurn && short*(r.swimming.Speed+cmplx.Abs(felt.Velocity)) > mostTravel*distance:
		case short*math.Abs(r.strength) > mostAtCatch && r.habitat.within(place, reach+h*(r.swimming.Speed+(shear+4*image)*reach)): // A catch ends its flow at once.
		case short*image > mostTurn: // It feels the image of its mean axis, which is wrong if it tumbles or rebounds.
			_, square := r.swimming.Foresee(r.prey.Members[k], place, r.habitat, world.Span{Start: span.Start, End: span.Start + h}, bacteria.Felt{})
			if short*image*math.Sqrt(max(0, 1-plane.Abs2(square))) <= mostTurn {
				return h
			}
		default:
			return h
		}
	}
}

// foresee picks the next step, from the start of a span, and places the dipoles for it.
func (r *stirring) foresee(span world.Span) world.Span {
	velocity, spin, strain := r.flow.FeelAhead(span)
	if r.fineness >= 1 {
		r.allowed = append(slices.Grow(r.allowed[:0], len(spin)+1)[:len(spin)], span.Duration())
		r.share(len(spin), func(first, end int) {
			for k := first; k < end; k++ {
				r.allowed[k] = r.longest(k, span, bacteria.Felt{Velocity: velocity[k], Spin: spin[k], Strain: strain[k]})
			}
		})
		if h := slices.Min(r.allowed); h < span.Duration() {
			span.End = span.Start + h
		}
	}
	r.place(func(k int, b *bacteria.Bacterium, place world.Place) (at, square complex128) {
		return r.swimming.Foresee(*b, place, r.habitat, span, bacteria.Felt{Velocity: velocity[k], Spin: spin[k], Strain: strain[k]})
	})
	return span
}

// swim moves the cells and the bacteria through a step that the flow has begun.
func (r *stirring) swim(step world.Span) {
	velocity, spin, strain := r.flow.FeelHalfway()
	middle := (step.Start + step.End) / 2
	r.flow.Carry(world.Span{Start: step.Start, End: middle}, nil)
	r.share(len(velocity), func(first, end int) {
		for k := first; k < end; k++ {
			felt := bacteria.Felt{Velocity: velocity[k], Spin: spin[k], Strain: strain[k]}
			r.prey.Places[k] = r.swimming.Swim(&r.prey.Members[k], r.prey.Places[k], r.habitat, step, felt)
		}
	})
	r.swimming.Moved(step)
	r.flow.Carry(world.Span{Start: middle, End: step.End}, nil)
}

// stirringCostWarning forecasts from parts timed at standard.
func stirringCostWarning(sc scenario.Scenario) string {
	const cellSeconds, bacteriumSeconds = 8e-3, 4e-6
	finer, parts := fineness(sc), 20*PartsPerStep(sc)
	each := cellSeconds*finer*finer*float64(len(scenario.CellsOf(sc))) + bacteriumSeconds*float64(max(sc.Bacteria.Count, len(sc.Bacteria.Positions)))
	if seconds := each * float64(parts) * float64(sc.Cycles); sc.Bacteria.Dipole != 0 && seconds > scenario.SlowSeconds {
		return fmt.Sprintf("stirring takes %d steps a cycle, so cycles = %d could take %s; a lower bacteria.speed or bacteria.dipole, "+
			"a larger bacteria.size or a coarser numerics.quality is faster", parts, sc.Cycles, scenario.RoughTime(seconds))
	}
	return ""
}
