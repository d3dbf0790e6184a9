package grid

import (
	"fmt"
	"math"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// source is an amount that is released evenly during a part of the step.
type source struct {
	x      complex128
	amount float64
	during world.Span
	kind   kind
}

// kind says whether a source stays at x, or is carried by the fluid and is there as its part starts or ends.
type kind uint8

const (
	fixed kind = iota
	starting
	ending
)

// sources are those of one step.
type sources struct {
	waiting  []source
	spots    []spot // of each in the mesh; that of a fixed one is as of the latest stage
	secreted float64

	carried source // the latest

	crowd         []float64 // at each node, from sources that a draft has had to let go of
	amounts, tilt []float64 // at each node in a substep, from carried sources: the sum, and 12 times the first moment in time
	part          world.Span
	standing      []int // the fixed sources that run in the substep
}

// A draft loads its sources in batches. Other qualities keep them all, to take the step again on another mesh.
const (
	draftBatch  = 1 << 16
	mostWaiting = 1 << 20
)

// Secrete implements [transport.Solver]. The flow must have begun the step. Carried sources come in pairs of
// parts: they are seen at the start of the first, and at the end of the second.
func (s *Solver) Secrete(at world.Place, amount float64, during world.Span) {
	q, from := &s.sources, source{at.X, amount, during, fixed}
	switch {
	case amount == 0 || s.failure != nil:
		return
	case !finite(at.X) || !finite(complex(amount, 0)) || !(during.Duration() > 0):
		s.failure = errNotFinite
		return
	case s.pipettes[at.X]:
	case q.carried.during == during:
		from.kind = q.carried.kind
	case q.carried.kind == starting:
		from.kind, q.carried = ending, source{during: during, kind: ending}
	default:
		from.kind, q.carried = starting, source{during: during, kind: starting}
	}
	switch q.waiting = append(q.waiting, from); {
	case s.spec.draft() && len(q.waiting) == draftBatch:
		if s.failure = s.prepare(world.Span{}); s.failure == nil {
			s.gather(world.Span{End: 1})
			q.crowd, q.waiting = append(q.crowd[:0], q.amounts...), q.waiting[:0]
		}
	case len(q.waiting) > mostWaiting:
		s.failure = fmt.Errorf("the bacteria make over %d moves in a step, too many to follow each one's plume; have fewer or slower ones, %s", mostWaiting/2, orPreview)
	}
}

// prepare turns the waiting sources' times into shares of the step, which a draft need not know. It readies the
// mesh for them, and finds them in it.
func (s *Solver) prepare(step world.Span) error {
	q, p, farthest2 := &s.sources, &s.plumes, 0.0
	for k := range q.waiting {
		from := &q.waiting[k]
		q.secreted, farthest2 = q.secreted+from.amount, max(farthest2, plane.Abs2(from.x))
		if s.spec.draft() {
			from.during = world.Span{End: 1}
			continue
		}
		p.strongest = max(p.strongest, from.amount/from.during.Duration())
		from.during = world.Span{Start: (from.during.Start - step.Start) / step.Duration(), End: (from.during.End - step.Start) / step.Duration()}
	}
	p.farthest = max(p.farthest, math.Sqrt(farthest2))
	if !s.swept {
		if err := s.begin(step.Duration()); err != nil {
			return err
		}
	}
	s.land()
	return nil
}

// begin notes the step's sources, remeshes if need be, and follows the flow.
func (s *Solver) begin(duration float64) error {
	p := &s.plumes
	risen := s.sources.secreted > 1.001*p.rate*duration && (duration > 0 || p.rate == 0)
	if risen {
		p.risen = p.now
	}
	s.stale = p.follow(s.sources.waiting) && risen || s.stale
	for _, node := range s.mesh.cells[:len(s.mesh.cells)-1] {
		p.farthest = max(p.farthest, distance(s.points[node], 0)+2)
	}
	if s.stale || p.horizon(&s.spec) > s.mesh.horizon {
		if err := s.remesh(world.Start, s.wanted()); err != nil {
			return err
		}
	}
	s.swept = true
	return s.sweep()
}

// sourceRun is how many sources a worker locates at a time.
const sourceRun = 512

// land locates the sources on every core, each in the mesh as that was when it was seen.
func (s *Solver) land() {
	q := &s.sources
	q.spots, s.posed = zeroed(q.spots, len(q.waiting)), nil
	when := func(k int) float64 {
		if q.waiting[k].kind == ending {
			return s.staged(q.waiting[k].during.End)
		}
		return s.staged(q.waiting[k].during.Start)
	}
	for first, end := 0, 0; first < len(q.waiting); first = end {
		for end < len(q.waiting) && (when(end) == when(first) || q.waiting[end].kind == fixed) {
			end++
		}
		posed := s.mesh.pose(s.nodesAt(when(first)))
		parallel.Runs(0, end-first, sourceRun, func(_, from, to int) {
			for k := first + from; k < first+to; k++ {
				q.spots[k] = posed.locate(q.waiting[k].x, anyPart)
			}
		})
	}
}

// release is what a source gives in a part of the step, and 12 times the first moment of that about the part's middle.
func (from *source) release(part world.Span) (amount, tilt float64) {
	start, end := max(part.Start, from.during.Start), min(part.End, from.during.End)
	if end <= start {
		return 0, 0
	}
	amount = from.amount * (end - start) / from.during.Duration()
	return amount, 6 * amount * (start - part.Start + end - part.End) / part.Duration()
}

// gather sums what the carried sources give each node in a substep.
func (s *Solver) gather(part world.Span) {
	q := &s.sources
	q.part, q.standing, q.amounts, q.tilt = part, q.standing[:0], zeroed(q.amounts, len(s.points)), zeroed(q.tilt, len(s.points))
	copy(q.amounts, q.crowd)
	for k := range q.waiting {
		switch amount, tilt := q.waiting[k].release(part); {
		case amount == 0:
		case q.waiting[k].kind == fixed && !s.frozen:
			q.standing = append(q.standing, k)
		default:
			q.spots[k].add(q.amounts, amount)
			if tilt != 0 {
				q.spots[k].add(q.tilt, tilt)
			}
		}
	}
}

// load sets dst to the sources' rates at a share of the step and of the substep, times its duration.
func (s *Solver) load(dst []float64, share, within float64) {
	q := &s.sources
	for node, amount := range q.amounts {
		dst[node] = amount + (within-0.5)*q.tilt[node]
	}
	if len(q.standing) == 0 {
		return
	}
	var posed *pose
	points := s.nodesAt(share)
	for _, k := range q.standing {
		from, found := &q.waiting[k], &q.spots[k]
		c := chartOf(found.element, points)
		if at, inside := c.invert(from.x); inside {
			found.at = at
		} else {
			if posed == nil {
				posed = s.mesh.pose(points)
			}
			*found = posed.locate(from.x, anyPart)
		}
		amount, tilt := from.release(q.part)
		found.add(dst, amount+(within-0.5)*tilt)
	}
}
