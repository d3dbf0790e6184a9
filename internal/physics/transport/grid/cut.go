package grid

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/physics/world"
)

// moves are the shares of the step at which carried sources move by themselves or fixed ones switch, last first.
// It also gives how far one of the carried ones goes by that.
func (q *sources) moves() (moves []float64, travel float64) {
	var later source // the last of the carried ones in the part that follows
	switched := map[float64]int{}
	for _, from := range slices.Backward(q.waiting) {
		switch {
		case from.kind == fixed:
			switched[from.during.Start]++
			switched[from.during.End]--
		case from.kind != later.kind:
			if later.kind == starting && from.x != later.x {
				moves, travel = append(moves, from.during.End), travel+min(coreRadius, distance(from.x, later.x))
			} else if later.kind == fixed { // the end of them all
				moves = append(moves, from.during.End)
			}
			later = from
		}
	}
	for share, net := range switched {
		if net != 0 {
			moves = append(moves, share)
		}
	}
	slices.Sort(moves)
	slices.Reverse(moves)
	return slices.DeleteFunc(moves, func(share float64) bool { return min(share, 1-share) < 1e-6 }), travel
}

// cut divides the step into about pace parts, which end where the sources move unless they do so much
// more often. At a high pace the early parts may be longer, since their errors have time to fade.
func (s *Solver) cut(pace float64, graded bool) (parts []world.Span) {
	if s.spec.draft() {
		return []world.Span{{End: 1}}
	}
	refinement := float64(s.spec.Refinement)
	longest := func(end float64) float64 {
		if graded {
			return max(1/pace, min((1-end)/4, 1.0/12)/refinement)
		}
		return 1 / pace
	}
	end := 1.0
	back := func(to float64) { // Parts come last first.
		for end > to {
			count := math.Ceil((end-to)/longest(end) - 0.25)
			start := to + (end-to)*(1-1/max(1, count))
			parts, end = append(parts, world.Span{Start: start, End: end}), start
		}
	}
	const few = 3
	moves, _ := s.sources.moves()
	for _, moved := range moves {
		if len(moves) <= few && end-moved > 1e-6 || min(moved, end-moved) >= 0.75*longest(end) {
			back(moved)
		}
	}
	back(0)
	slices.Reverse(parts)
	return parts
}
