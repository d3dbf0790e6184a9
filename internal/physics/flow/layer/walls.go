package layer

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/numerics/skeleton"
)

// Accuracy is how finely a flow is resolved.
type Accuracy struct {
	Stretch   float64 // of every panel's length; 1 gives six digits
	Tolerance float64 // of sums and solves
}

// Rough is what [Panels] should be.
func (a Accuracy) Rough() bool { return a.Tolerance > 1e-5 }

// Longest is the longest panel that resolves the flow in a gap between a unit circle and a wall. The
// forces there are singular at a distance of √(gap·(gap + 2)) from both.
func (a Accuracy) Longest(gap float64) float64 {
	gap = max(gap, 0.05)
	return a.Beside(math.Sqrt(gap * (gap + 2)))
}

// Beside is the longest panel that resolves a flow which is singular at some distance.
func (a Accuracy) Beside(distance float64) float64 { return 1.6 * a.Stretch * distance }

// Walls are fixed walls, factored for each length of panel that has been asked for. They can be
// shared, also concurrently.
type Walls struct {
	*curve.Region
	Accuracy
	// Coarsening, if set before use, is by how much the panels at a point may be longer than elsewhere.
	Coarsening func(complex128) float64

	length float64
	levels [finestLevel + 5]func() (*Wall, error) // whose panels double in length
}

// finestLevel is how often the panels for the narrowest gap may be halved: enough for the smallest dipole.
const finestLevel = 6

// ErrTooSharp means that the walls would need more panels than memory allows.
var ErrTooSharp = errors.New("a bacterium is so near a wall that its flow is too sharp for walls this long; raise bacteria.size, or shorten the walls")

// NewWalls computes nothing yet.
func NewWalls(region *curve.Region, accuracy Accuracy) *Walls {
	w := &Walls{Region: region, Accuracy: accuracy}
	for _, loop := range region.Loops {
		w.length += loop.Length()
	}
	for level := range w.levels {
		w.levels[level] = sync.OnceValues(func() (*Wall, error) { return w.factor(w.longestAt(level)) })
	}
	return w
}

func (w *Walls) longestAt(level int) float64 { return math.Ldexp(w.Longest(0), level-finestLevel) }

// For has panels short enough for a cell at some gap. It is nil if there are no walls.
func (w *Walls) For(gap float64) (*Wall, error) { return w.Within(w.Longest(gap)) }

// Within has no panel above some length. Rough walls have longer ones rather than too many.
func (w *Walls) Within(longest float64) (*Wall, error) {
	const mostPanels, large = 1 << 15, 500
	if len(w.Loops) == 0 {
		return nil, nil
	}
	if w.Rough() {
		longest = max(longest, 4*w.length/mostPanels)
	}
	level := int(max(0, min(float64(len(w.levels)-1), finestLevel+math.Log2(longest/w.Longest(0)))))
	if w.length > large && level > finestLevel { // Every other level saves memory.
		level -= level % 2
	}
	if level < finestLevel && w.length/w.longestAt(level) > mostPanels {
		return nil, ErrTooSharp
	}
	return w.levels[level]()
}

// Wall is the walls in panels.
type Wall struct {
	Panels
	solver   *skeleton.Solver
	constant float64 // added to the kernel, so that no size of wall makes it singular
	// uniform are the forces that move every wall at unit speed along x and y, and totals their sums.
	uniform [2][]complex128
	totals  [2]complex128
}

func (w *Walls) factor(longest float64) (*Wall, error) {
	wall := &Wall{Panels: Panels{Rough: w.Rough()}}
	var corrections []skeleton.Correction
	for _, loop := range w.Loops {
		first := wall.Len()
		for k, arc := range loop {
			w.cut(&wall.Panels, arc, 0, 1, longest, cornerOf(loop, k, -1), cornerOf(loop, k, 1))
		}
		corrections = wall.fixPressure(corrections, first)
	}
	var own Closeness
	own.addOwn(&wall.Panels) // which also builds the index, before the wall is shared
	for _, c := range own.pairs {
		for j := range Order {
			w := &c.weights
			corrections = append(corrections, skeleton.Correction{Row: int32(c.point), Col: int32(c.panel*Order + j), XX: w[xx+j], XY: w[xy+j], YX: w[xy+j], YY: w[yy+j]})
		}
	}
	var size float64
	for _, x := range wall.Points {
		size = max(size, plane.Abs2(x-wall.Points[0]))
	}
	wall.constant = math.Log(4*math.Sqrt(size)) / (4 * math.Pi)
	var err error
	if wall.solver, err = skeleton.Factor(wall.Points, corrections, wall.constant, w.Tolerance); err != nil {
		return nil, fmt.Errorf("the flow along the walls cannot be solved: %w", err)
	}
	for axis, unit := range [2]complex128{1, 1i} {
		wall.uniform[axis] = slices.Repeat([]complex128{unit}, len(wall.Points))
		wall.solver.Solve(wall.uniform[axis], new(skeleton.Work))
		wall.totals[axis] = total(wall.uniform[axis])
	}
	return wall, nil
}

// cornerOf is the length of the arc on one side of another, if that juts into the fluid as a corner does.
func cornerOf(loop curve.Loop, k, side int) float64 {
	if next := loop[(k+side+len(loop))%len(loop)]; next.Turn < -math.Pi/6 {
		return next.Length()
	}
	return math.Inf(1)
}

// cut adds panels for a stretch of an arc, which grow away from a corner at either end.
func (w *Walls) cut(p *Panels, arc curve.Arc, from, to, longest, before, after float64) {
	length, limit := (to-from)*arc.Length(), longest
	if w.Coarsening != nil {
		middle, _ := arc.At((from + to) / 2)
		limit *= w.Coarsening(middle)
	}
	const growth = 4
	switch graded := growth * w.Stretch; {
	case length > limit:
		parts := math.Ceil(length / limit)
		if w.Coarsening != nil {
			parts = 2
		}
		for k := 0.0; k < parts; k++ {
			w.cut(p, arc, from+(to-from)*k/parts, from+(to-from)*(k+1)/parts, longest*(1+1e-9), before, after)
		}
	case from == 0 && length > graded*before:
		w.cut(p, arc, from, to/growth, longest, before, math.Inf(1))
		w.cut(p, arc, to/growth, to, longest, before, after)
	case to > 1-1e-12 && length > graded*after:
		w.cut(p, arc, from, to-(to-from)/growth, longest, math.Inf(1), after)
		w.cut(p, arc, to-(to-from)/growth, to, longest, before, after)
	default:
		p.Add(from, to, arc.At)
	}
}

// fixPressure makes the system regular. A uniform pressure on a loop moves nothing, so the normal force
// on its longest panel, from the first, is asked to be zero.
func (w *Wall) fixPressure(corrections []skeleton.Correction, first int) []skeleton.Correction {
	start := Order * (first + slices.Index(w.lengths[first:], slices.Max(w.lengths[first:])))
	for i := start; i < start+Order; i++ {
		for j := start; j < start+Order; j++ {
			a, b := plane.Scale(1.0/Order, w.Normal(i)), w.Normal(j)
			corrections = append(corrections, skeleton.Correction{
				Row: int32(i), Col: int32(j), XX: real(a) * real(b), XY: real(a) * imag(b), YX: imag(a) * real(b), YY: imag(a) * imag(b),
			})
		}
	}
	return corrections
}

// Answer turns the velocity that some forces make at the nodes into the forces with which the walls
// stop it. All forces together add up to zero, or the flow would grow with the distance. That takes
// a uniform flow as well.
func (w *Wall) Answer(u []complex128, forces complex128, work *skeleton.Work) (uniform complex128) {
	w.solver.Solve(u, work)
	excess, det := forces-total(u), plane.Cross(w.totals[0], w.totals[1])
	x, y := plane.Cross(excess, w.totals[1])/det, plane.Cross(w.totals[0], excess)/det
	for k := range u {
		u[k] = -u[k] - plane.Scale(x, w.uniform[0][k]) - plane.Scale(y, w.uniform[1][k])
	}
	return complex(x, y) - plane.Scale(w.constant, forces)
}

func total(forces []complex128) (sum complex128) {
	for _, f := range forces {
		sum += f
	}
	return sum
}
