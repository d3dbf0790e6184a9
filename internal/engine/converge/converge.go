// Package converge measures what a quality promises, by running a hunt in step with a finer one.
package converge

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/transport"
)

// Worst is a largest error, and when and where it fell. It is NaN if any was.
type Worst struct {
	Error, Time float64
	At          engine.Point
}

func (w *Worst) include(difference, size, time float64, at engine.Point) {
	if err := math.Abs(difference) / max(size, 1e-300); !(err <= w.Error) && !math.IsNaN(w.Error) {
		*w = Worst{err, time, at}
	}
}

// Errors are relative, as docs/numerics.md defines them.
type Errors struct {
	Bound, Probes, Folate, Scent, Paths Worst
	Steps                               int // that were compared
}

// Largest is the worst of them.
func (e Errors) Largest() float64 {
	return max(e.Bound.Error, e.Probes.Error, e.Folate.Error, e.Scent.Error, e.Paths.Error)
}

// Floors are what the errors of a scenario's folate, scent and R are measured against where those are faint.
func Floors(sc scenario.Scenario) (folate, scent, bound float64) {
	var strongest float64
	if len(sc.Starts())+len(sc.Bacteria.Arrivals) > 0 {
		strongest = sc.Signal.Secretion
	}
	for _, source := range sc.Signal.Sources {
		strongest = max(strongest, source.Secretion)
	}
	folate = transport.Floor(strongest, sc.Signal.Diffusion) + 0.01*sc.Signal.Background
	return folate, transport.Floor(sc.Scent.Secretion, sc.Scent.Diffusion), min(sc.Receptors.Binding*folate, 0.005)
}

const (
	sourceRadius = 0.25 // within which a point source's folate is not compared, as it has no bound
	pathFloor    = 0.25 // added to a path's length
	fieldSamples = 3000 // triangles of a field
)

// Compare reads R, the probes and the paths after every step, and the fields after every few. It stops
// if a catch or an escape falls in different steps, or a tie between sites goes two ways, since the two
// are different hunts from then on.
func Compare(ctx context.Context, sc scenario.Scenario, finer scenario.Quality) (Errors, error) {
	c := comparison{scenario: sc, travelled: map[int]float64{}, last: map[int]complex128{}}
	var err, finerErr error
	c.folateFloor, c.scentFloor, c.boundFloor = Floors(sc)
	c.hunt, err = engine.New(sc)
	sc.Numerics.Quality = finer
	c.truth, finerErr = engine.New(sc)
	for step, look := 1, 1; cmp.Or(err, finerErr) == nil && !c.hunt.Done(); step++ {
		c.hunt.Step()
		c.truth.Step()
		err, finerErr = cmp.Or(c.hunt.Err(), ctx.Err()), c.truth.Err()
		if cmp.Or(err, finerErr) != nil || c.parted() {
			break
		}
		c.Steps++
		c.cells()
		if c.points(); step == look || c.hunt.Done() {
			c.fields()
			look += 1 + look*2/3
		}
	}
	return c.Errors, cmp.Or(err, finerErr)
}

type comparison struct {
	Errors
	scenario                            scenario.Scenario
	hunt, truth                         *engine.Simulation
	folateFloor, scentFloor, boundFloor float64
	// Of each path: bacteria by their IDs, and cells from −1 down.
	travelled map[int]float64
	last      map[int]complex128
}

func (c *comparison) parted() bool {
	sameSite := func(a, b engine.Amoeba) bool { return a.State().Site == b.State().Site }
	return c.hunt.Time() != c.truth.Time() || len(c.hunt.Events()) != len(c.truth.Events()) ||
		c.scenario.Cell.Model != scenario.ModelLiving && !slices.EqualFunc(c.hunt.Cells(nil), c.truth.Cells(nil), sameSite)
}

func (c *comparison) path(id int, got, want engine.Point) {
	if last, begun := c.last[id]; begun {
		c.travelled[id] += cmplx.Abs(plane.Complex(want) - last)
	}
	c.last[id] = plane.Complex(want)
	c.Paths.include(cmplx.Abs(plane.Complex(got)-plane.Complex(want)), c.travelled[id]+pathFloor, c.hunt.Time(), want)
}

func (c *comparison) cells() {
	truths := c.truth.Cells(nil)
	for k, cell := range c.hunt.Cells(nil) {
		want, at := truths[k].Occupancy(nil), truths[k].State().Position
		for site, r := range cell.Occupancy(nil) {
			c.Bound.include(r-want[site], slices.Max(want)+c.boundFloor, c.hunt.Time(), at)
		}
		c.path(-1-k, cell.State().Position, at)
	}
}

func (c *comparison) points() {
	truths := c.truth.Bacteria(nil)
	for k, b := range c.hunt.Bacteria(nil) {
		c.path(b.ID, b.Position, truths[k].Position)
	}
	for _, probe := range c.scenario.Signal.Probes {
		got, _, inFluid := c.hunt.Chemicals(probe)
		if want, _, alike := c.truth.Chemicals(probe); inFluid && alike && !c.nearSource(probe, truths) {
			c.Probes.include(got-want, want+c.folateFloor, c.hunt.Time(), probe)
		}
	}
}

func (c *comparison) nearSource(at engine.Point, bacteria []engine.Bacterium) bool {
	near := func(source engine.Point) bool {
		return plane.Abs2(plane.Complex(at)-plane.Complex(source)) < sourceRadius*sourceRadius
	}
	justLeft := func(e engine.Event) bool { return e.Time > c.truth.Time()-0.05 && near(e.Position) }
	return slices.ContainsFunc(c.truth.Events(), justLeft) || slices.ContainsFunc(bacteria, func(b engine.Bacterium) bool { return near(b.Position) }) ||
		slices.ContainsFunc(c.scenario.Signal.Sources, func(s scenario.Source) bool { return near(s.Position) })
}

// fields compares a corner of some triangles, and the mean of all three corners with the value at their centre.
func (c *comparison) fields() {
	field, bacteria := c.hunt.Field(), c.truth.Bacteria(nil)
	for k := 0; k < len(field.Triangles); k += 1 + len(field.Triangles)/fieldSamples {
		for _, corners := range [][]int32{field.Triangles[k][:1], field.Triangles[k][:]} {
			var at engine.Point
			var folate, scent float64
			for _, n := range corners {
				share := 1 / float64(len(corners))
				at[0], at[1], folate = at[0]+share*field.Points[n][0], at[1]+share*field.Points[n][1], folate+share*field.Folate[n]
				if field.Scent != nil {
					scent += share * field.Scent[n]
				}
			}
			inArena := max(math.Abs(at[0]), math.Abs(at[1])) <= c.scenario.Arena.HalfWidth
			if wantFolate, wantScent, inFluid := c.truth.Chemicals(at); inFluid && inArena {
				if c.Scent.include(scent-wantScent, wantScent+c.scentFloor, c.hunt.Time(), at); !c.nearSource(at, bacteria) {
					c.Folate.include(folate-wantFolate, wantFolate+c.folateFloor, c.hunt.Time(), at)
				}
			}
		}
	}
}
