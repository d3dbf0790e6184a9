package grid

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/curve"
	"github.com/amoeba/amoeba/internal/numerics/delaunay"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// mesher lays out meshes. Each depends only on the geometry, the plumes and the sizes wanted.
type mesher struct {
	spec     *Spec
	motion   world.Motion
	region   *curve.Region
	walls    []wall
	bends    *demand
	bounds   box // of the walls
	delaunay delaunay.Region
}

const (
	cellGrade    = 0.55 // the growth of a draft's elements with the distance from a cell
	wallGrade    = 1.0  // and from a wall
	denseGrade   = 0.6  // and, at any other quality, from a membrane with extra nodes
	mostDensity  = 32   // of a membrane's nodes to the fewest
	mostAttempts = 40   // to part boundaries that cross
	wantedPinch  = 0.25 // below which a curved side is worth halving
	mostExtent   = 5e8
)

func newMesher(spec *Spec, motion world.Motion) *mesher {
	m := &mesher{spec: spec, motion: motion, region: curve.NewRegion(spec.Walls)}
	refinement := float64(spec.Refinement)
	var seeds []seed
	for k, loop := range spec.Walls {
		w := newWall(loop, m.region, refinement)
		m.walls, seeds = append(m.walls, w), append(seeds, w.seeds(refinement)...)
		if k == 0 {
			m.bounds = boxAround(loop[0].From, 0)
		}
		for _, x := range loop.Points(0.01) {
			m.bounds = m.bounds.with(x)
		}
	}
	m.bends = newDemand(seeds, wallGrade/refinement)
	return m
}

// draft is one attempt at a layout. Each ring is the vertices and middles of a boundary.
type draft struct {
	membranes, walls [][]complex128
	horizon          []complex128
	pinches          []seed // where the walls' sides must be shorter
}

func (m *mesher) membrane(cell int, stage world.Stage, nodes int) []complex128 {
	ring := make([]complex128, nodes)
	m.motion.Membrane(cell, stage, ring)
	return ring
}

func (m *mesher) layOut(stage world.Stage, p *plumes, wanted *demand) (layout, error) {
	var d draft
	for cell := range m.motion.Cells() {
		d.membranes = append(d.membranes, m.membrane(cell, stage, m.spec.membraneNodes()))
		if !allFinite(d.membranes[cell]) {
			return layout{}, errNotFinite
		}
		for tooCoarse(d.membranes[cell], sizes{wanted}) && m.densify(&d, cell, stage) {
		}
	}
	radius, bounds := p.horizon(m.spec), m.bounds
	if radius > mostExtent {
		return layout{}, fmt.Errorf("the chemical spreads farther than %g radii; lower its diffusion", mostExtent)
	}
	if radius > 0 {
		bounds, d.horizon = boxAround(0, radius), make([]complex128, 24*m.spec.Refinement)
		for k := range d.horizon {
			d.horizon[k] = cmplx.Rect(radius, 2*math.Pi*float64(k)/float64(len(d.horizon)))
		}
	}
	sizes := append(m.sizes(d.membranes, p, radius), wanted)
	inner, clearance := sizes.lattice(bounds, func(x complex128, reach float64) bool {
		_, _, room := m.region.Nearest(x)
		return room > -reach
	})
	for attempt, polished := 0, 0; ; attempt++ {
		m.cutWalls(&d, sizes)
		l, err := m.triangulate(&d, inner, clearance)
		l.horizon = radius
		switch at, crossed := d.crossing(err); {
		case crossed && attempt < mostAttempts:
			m.part(&d, at, stage)
		case err != nil:
			return l, fmt.Errorf("the fluid cannot be meshed: %w", err)
		case polished == 2 || !m.polish(&d, &l, stage):
			return l, nil
		default:
			polished++
		}
	}
}

func (m *mesher) sizes(membranes [][]complex128, p *plumes, horizon float64) sizes {
	refinement := float64(m.spec.Refinement)
	var seeds, dense []seed
	centres := make([]complex128, len(membranes))
	for cell, ring := range membranes {
		for k := 0; k < len(ring); k += 2 {
			length := distance(ring[k], ring[(k+2)%len(ring)])
			if density := len(ring) / m.spec.membraneNodes(); density == 1 || m.spec.draft() {
				seeds = append(seeds, seed{ring[k+1], length / 4, max(length, 1e-3)})
			} else { // A thin layer is all that is finer.
				dense = append(dense, seed{ring[k+1], length / 4, max(length, 1e-3)})
				seeds = append(seeds, seed{ring[k+1], length / 4, length * float64(density)})
			}
			centres[cell] += plane.Scale(2/float64(len(ring)), ring[k])
		}
	}
	for _, s := range p.seeds(m.spec, centres) {
		seeds = append(seeds, seed{s.centre, s.radius, s.size / refinement})
	}
	if horizon > 0 {
		seeds = append(seeds, seed{0, horizon, 0.6 * horizon / refinement})
	}
	return sizes{newDemand(seeds, cellGrade/refinement), newDemand(dense, denseGrade), m.bends}
}

func (m *mesher) cutWalls(d *draft, wanted sizes) {
	wanted = append(wanted[:len(wanted):len(wanted)], newDemand(d.pinches, 0.5))
	d.walls = d.walls[:0]
	for k := range m.walls {
		d.walls = append(d.walls, m.walls[k].nodes(wanted.halves))
	}
}

// halves reports whether a side of some length is too long.
func (s sizes) halves(at side, length float64) bool {
	limit := length / math.Sqrt2
	return s.within(at[1], length/4, limit) < limit
}

// tooCoarse is slower to say so than halves, since all of a membrane is halved at once.
func tooCoarse(ring []complex128, wanted sizes) bool {
	for k := 0; k < len(ring); k += 2 {
		if s := (side{ring[k], ring[k+1], ring[(k+2)%len(ring)]}); wanted.halves(s, 0.7*distance(s[0], s[2])) {
			return true
		}
	}
	return false
}

// crossing finds where a triangulation failed because sides were taken as straight: two chords cross, or a
// whole small wall lies between a side and its chord.
func (d *draft) crossing(err error) (at complex128, found bool) {
	if err == nil {
		return 0, false
	}
	if crossing := (*delaunay.CrossingError)(nil); errors.As(err, &crossing) {
		return crossing.At, true
	}
	for _, ring := range slices.Concat(d.membranes, d.walls) {
		for k := 0; k < len(ring); k += 2 {
			a, b := ring[k], ring[(k+2)%len(ring)]
			apex := bezier(a, ring[k+1], b)
			for _, other := range d.walls {
				x := other[0]
				if turn := plane.Cross(a-x, b-x); turn*plane.Cross(b-x, apex-x) > 0 && turn*plane.Cross(apex-x, a-x) > 0 {
					return x, true
				}
			}
		}
	}
	return 0, false
}

// part halves the sides of every boundary near a crossing.
func (m *mesher) part(d *draft, at complex128, stage world.Stage) {
	longestNear := func(ring []complex128) (longest float64) {
		for k := 0; k < len(ring); k += 2 {
			a, b := ring[k], ring[(k+2)%len(ring)]
			if length := distance(a, b); plane.DistanceToSegment(at, a, b) <= length/2 {
				longest = max(longest, length)
			}
		}
		return longest
	}
	for cell, ring := range d.membranes {
		if longestNear(ring) > 0 {
			m.densify(d, cell, stage)
		}
	}
	for _, ring := range d.walls {
		if length := longestNear(ring); length > 1e-4 {
			d.pinches = append(d.pinches, seed{at, 2 * length, length / 2})
		}
	}
}

func (m *mesher) densify(d *draft, cell int, stage world.Stage) bool {
	nodes := 2 * len(d.membranes[cell])
	if nodes > mostDensity*m.spec.membraneNodes() {
		return false
	}
	d.membranes[cell] = m.membrane(cell, stage, nodes)
	return true
}

// polish halves the curved sides that pinch their elements, and reports whether there were any.
func (m *mesher) polish(d *draft, l *layout, stage world.Stage) (changed bool) {
	pinched := make([]bool, len(d.membranes))
	for k := range l.elements {
		e := &l.elements[k]
		if int(min(e[3], e[4], e[5])) >= l.free {
			continue
		}
		if c := chartOf(e, l.born); c.pinch() > wantedPinch {
			continue
		}
		for i, middle := range e[3:] {
			s := sideOf(e, i, l.born)
			switch {
			case distance(s.bulge(), 0) < wallTolerance/float64(m.spec.Refinement):
			case int(middle) < l.wetted():
				pinched[l.cellOf(middle)] = true
			case l.onWall(middle):
				d.pinches, changed = append(d.pinches, seed{s[1], 0, distance(s[0], s[2]) / 2}), true
			}
		}
	}
	for cell := range pinched {
		changed = pinched[cell] && m.densify(d, cell, stage) || changed
	}
	return changed
}
