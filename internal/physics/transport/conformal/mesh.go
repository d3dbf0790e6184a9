package conformal

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/kernel"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// mesh is a field on the grid around a swimmer, and its exchange with the membrane.
type mesh struct {
	*tables
	swimmer *exact.Swimmer
	grid    *kernel.Grid
	used    int // rings
	sources sources

	gain, release, uptake, folateBefore, areaBefore []float64 // one a membrane node
}

func newMesh(t *tables, swimmer *exact.Swimmer) mesh {
	nodes := func() []float64 { return make([]float64, t.layout.Rays) }
	return mesh{
		tables: t, swimmer: swimmer, grid: kernel.NewGrid(t.layout, kernel.Best()), used: t.layout.Rings,
		sources: sources{t.layout.NewArray(), make([]int, 0, t.layout.Rings*t.layout.Rays)},
		gain:    nodes(), release: nodes(), uptake: nodes(), folateBefore: nodes(), areaBefore: nodes(),
	}
}

// MembraneNodes implements [exact.Mesh].
func (m *mesh) MembraneNodes() int { return m.layout.Rays }

// Turn implements [exact.Mesh].
func (m *mesh) Turn(shift int) {
	copy(m.grid.Area, m.areas[0]) // drops the rounding that a cycle of updates has gathered
	if shift == 0 {
		return
	}
	head := m.uptake[:shift]
	for j := range m.used {
		row := m.layout.Row(m.grid.Folate, j)
		copy(head, row)
		copy(row[copy(row, row[shift:]):], head)
	}
}

// restRadius2 is the squared radius that a place's ring has when the cell is round.
func (m *mesh) restRadius2(at world.Place) float64 {
	return m.swimmer.Pose().Enclosed(max(1, plane.Abs2(at.Note)))
}

// offer comes between the explicit and implicit parts of a step. The uptake is
// gain·(f + θ·Δf) − release. Its implicit part acts as extra area of ring 0, so that both directions
// of the solve see it, however fast the binding is. No node takes more than a volume of fluid, most.
func (m *mesh) offer(dt float64, lengths []float64, most float64, membrane transport.Membrane) {
	g := m.grid
	folate, area, change := m.layout.Row(g.Folate, 0), m.layout.Row(g.Area, 0), m.layout.Row(g.Change, 0)
	copy(m.folateBefore, folate)
	copy(m.areaBefore, area)
	copy(m.uptake, folate)
	// A node that undershoots beside strong folate would look empty, and ask for far more than it can hold.
	var least float64
	for _, f := range folate {
		if f > least {
			least = f
		}
	}
	least /= 1000
	for k, f := range folate {
		if f < least {
			m.uptake[k] = least
		}
	}
	membrane.Linearize(dt, m.uptake, m.gain, m.release)
	n := len(lengths)
	gains, releases, uptake, folate, area, change := m.gain[:n], m.release[:n], m.uptake[:n], folate[:n], area[:n], change[:n]
	for k, length := range lengths {
		gain := gains[k]
		if volume := length * gain; volume > most { // Both rates slow alike, which keeps their balance.
			gain, releases[k] = gain*most/volume, releases[k]*most/volume
		}
		uptake[k] = gain*folate[k] - releases[k]
		change[k] -= length * uptake[k]
		gain *= transport.Implicitness(length * gain / area[k])
		gains[k], area[k] = gain, area[k]+length*gain
	}
}

// completeUptake follows the solve.
func (m *mesh) completeUptake() {
	folate := m.layout.Row(m.grid.Folate, 0)
	copy(m.layout.Row(m.grid.Area, 0), m.areaBefore)
	for k, f := range folate {
		m.uptake[k] += m.gain[k] * (f - m.folateBefore[k])
	}
}

// held is the amount on the rings in use.
func (m *mesh) held() (total float64) {
	for j := range m.used {
		area := m.layout.Row(m.grid.Area, j)
		for k, f := range m.layout.Row(m.grid.Folate, j) {
			total += area[k] * f
		}
	}
	return total
}

func (m *mesh) field() (field transport.Field) {
	for j, r := range m.rings.nodes[:m.used] {
		field.Folate = append(field.Folate, m.layout.Row(m.grid.Folate, j)...)
		field.Areas = append(field.Areas, m.layout.Row(m.grid.Area, j)...)
		m.addRing(&field, r)
	}
	return field
}

// addRing adds the points of the ring with a resting radius, and the triangles inside it.
func (m *mesh) addRing(field *transport.Field, r float64) {
	rays, first := m.layout.Rays, len(field.Points)
	rho := math.Sqrt(m.swimmer.Pose().Enclosing(r * r))
	for k := range rays {
		field.Points = append(field.Points, m.swimmer.At(cmplx.Rect(rho, 2*math.Pi*float64(k)/float64(rays))).X)
		if first > 0 {
			here, next, inward := int32(first+k), int32(first+(k+1)%rays), int32(rays)
			field.Triangles = append(field.Triangles,
				[3]int32{here - inward, here, next}, [3]int32{here - inward, next, next - inward})
		}
	}
}

func (m *mesh) persistGrid(c *persist.Codec) {
	for j := range m.used {
		c.Floats(m.layout.Row(m.grid.Folate, j))
		c.Floats(m.layout.Row(m.grid.Area, j))
	}
}
