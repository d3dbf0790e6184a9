package rigid

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/contact"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Shapes are a stroke at each stage of its ticks, in the cell's own frame. Each is worked out when it
// is first needed. They can be shared, also concurrently.
type Shapes struct {
	stroke   stroke.Stroke
	accuracy layer.Accuracy
	ticks    []stroke.Interval
	stages   [][3]func() *shape
	resting  *shape
}

// NewShapes cuts each of the stroke's ticks into parts. It solves nothing yet.
func NewShapes(s stroke.Stroke, parts int, accuracy layer.Accuracy) *Shapes {
	all := &Shapes{stroke: s, accuracy: accuracy}
	if s.Amplitude == 0 && len(s.Modes) == 0 {
		all.resting = newShape(s.At(stroke.Swim, 0.5), accuracy)
	}
	for _, tick := range s.Ticks() {
		for k := range parts {
			all.ticks = append(all.ticks, tick.Part(k, parts))
		}
	}
	// Shapes that would take more than about 100 MB are worked out anew each cycle.
	kept := parts == 1 || float64(len(all.ticks)) <= 100*accuracy.Stretch*accuracy.Stretch
	all.stages = make([][3]func() *shape, len(all.ticks))
	for k, tick := range all.ticks {
		for stage, time := range timesOf(tick) {
			all.stages[k][stage] = func() *shape { return newShape(s.At(tick.Phase, time), accuracy) }
			if kept {
				all.stages[k][stage] = sync.OnceValue(all.stages[k][stage])
			}
		}
		if k > 0 && all.ticks[k-1].Phase == tick.Phase {
			all.stages[k][world.Start] = all.stages[k-1][world.End]
		}
	}
	return all
}

func timesOf(i stroke.Interval) [3]float64 { return [3]float64{i.Start, i.At(0.5), i.End} }

// at is the shape at a time in a tick. A cell that does not stroke has only one.
func (s *Shapes) at(tick int, time float64) *shape {
	if s.resting != nil {
		return s.resting
	}
	times := timesOf(s.ticks[tick])
	if stage := slices.Index(times[:], time); stage >= 0 {
		return s.stages[tick][stage]()
	}
	return newShape(s.stroke.At(s.ticks[tick].Phase, time), s.accuracy)
}

// shape is a stroke at one instant.
type shape struct {
	stroke.Pose
	accuracy layer.Accuracy
	samples  [contact.Samples]complex128
	// lengths and turns run along the outline up to each sample.
	lengths, turns [contact.Samples + 1]float64
	chords         [contact.Samples]float64
	// These serve a cell that is far from everything.
	freeCuts  []float64
	freeOnce  sync.Once
	freeBlock block
}

func zetaAt(sample float64) complex128 { return cmplx.Rect(1, 2*math.Pi/contact.Samples*sample) }

func newShape(p stroke.Pose, accuracy layer.Accuracy) *shape {
	const n = contact.Samples
	s := &shape{Pose: p, accuracy: accuracy}
	zeta, turn := complex(1, 0), cmplx.Rect(1, 2*math.Pi/n)
	for k := range n {
		s.samples[k], zeta = p.Map(zeta), zeta*turn
	}
	for k := range n {
		chord, next := s.samples[(k+1)%n]-s.samples[k], s.samples[(k+2)%n]-s.samples[(k+1)%n]
		s.chords[k] = math.Sqrt(plane.Abs2(chord))
		s.lengths[k+1], s.turns[k+1] = s.lengths[k]+s.chords[k], s.turns[k]+math.Abs(cmplx.Phase(next*cmplx.Conj(chord)))
	}
	s.freeCuts = s.cut([]float64{0}, 0, n, nil)
	return s
}

// cut appends the samples at which panels end. It halves those that bend too far, that are too long for
// the modes, or for the gaps at the samples, if there are any.
func (s *shape) cut(cuts []float64, from, to int, gaps []float64) []float64 {
	stretch := s.accuracy.Stretch
	fits := s.turns[to]-s.turns[from] <= 1.2*stretch && float64((to-from)*max(8, 2*len(s.Modes()))) <= contact.Samples*2*stretch
	if fits { // The forces are singular where the map's slope vanishes, just inside the cell.
		fits = slices.Max(s.chords[from:to]) <= max(1.4, 2*stretch)*slices.Min(s.chords[from:to])
	}
	if fits && gaps != nil {
		fits = s.lengths[to]-s.lengths[from] <= 0.7*s.accuracy.Longest(slices.Min(gaps[from:min(to+1, len(gaps))]))
	}
	if fits && to-from <= contact.Samples/4 || to-from <= 2 {
		return append(cuts, float64(to))
	}
	return s.cut(s.cut(cuts, from, (from+to)/2, gaps), (from+to)/2, to, gaps)
}

// sharpen halves the panels between some cuts until they resolve the flow of dipoles, at points of the cell's frame.
func (s *shape) sharpen(cuts []float64, dipoles []complex128, size float64) []float64 {
	for k := 1; k < len(cuts) && len(dipoles) > 0; {
		middle := (cuts[k-1] + cuts[k]) / 2
		a, b, c := s.Map(zetaAt(cuts[k-1])), s.Map(zetaAt(middle)), s.Map(zetaAt(cuts[k]))
		length := cmplx.Abs(b-a) + cmplx.Abs(c-b)
		if slices.ContainsFunc(dipoles, func(x complex128) bool {
			return length > s.accuracy.Beside(math.Hypot(size, min(plane.DistanceToSegment(x, a, b), plane.DistanceToSegment(x, b, c))))
		}) {
			cuts = slices.Insert(cuts, k, middle)
		} else {
			k++
		}
	}
	return cuts
}
