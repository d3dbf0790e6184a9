package voronoi

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/numerics/delaunay"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/transport/lattice"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Solver is one folate field in a tank with one swimmer. It implements [exact.Mesh].
type Solver struct {
	nodes
	spec      lattice.Spec
	across    int
	swimmer   *exact.Swimmer
	meshed    exact.Swimmer // the swimmer as it was when the mesh last moved
	sigma     []complex128  // the membrane nodes' preimages
	membrane  []int32       // anticlockwise from site 0
	diffusion diffusion
	nearby    []int32 // by square of the lattice, a node to start a search from

	supplied float64

	fresh   []world.Place
	targets []complex128
}

// NewSolver starts with no folate. The swimmer must be at rest, and have the spec's stroke.
func NewSolver(spec lattice.Spec, swimmer *exact.Swimmer) *Solver {
	s := &Solver{spec: spec, across: spec.Across(), swimmer: swimmer, meshed: *swimmer, diffusion: newDiffusion(spec)}
	s.tiles, s.asPrinted = newTiles(spec), spec.AsPrinted
	s.layOut()
	count := len(s.roles)
	s.folate, s.pending, s.amount = make([]float64, count), make([]float64, count), make([]float64, count)
	s.remeasure()
	return s
}

// Fill gives the whole tank a concentration, before the first step.
func (s *Solver) Fill(level float64) {
	for v, area := range s.area {
		if area > 0 {
			s.folate[v] = level
		}
	}
	s.supplied = s.Dissolved()
}

// Supplied implements [exact.Mesh].
func (s *Solver) Supplied() float64 { return s.supplied }

// layOut makes the first mesh.
func (s *Solver) layOut() {
	s.roles, s.places = make([]role, delaunay.Corners), make([]world.Place, delaunay.Corners)
	var points []complex128
	add := func(place world.Place, as role) {
		points, s.places, s.roles = append(points, place.X), append(s.places, place), append(s.roles, as)
	}
	for k, count := 0, s.spec.MembraneNodes(); k < count; k++ {
		s.sigma = append(s.sigma, cmplx.Rect(1, 2*math.Pi*float64(k)/float64(count)))
		s.membrane = append(s.membrane, int32(len(s.roles)))
		add(s.swimmer.At(s.sigma[k]), onMembrane)
	}
	for _, place := range s.layer() {
		add(place, inLayer)
	}
	const frame = 4 // lattice lines beyond the last
	for j := -frame; j < s.across+frame; j++ {
		for i := -frame; i < s.across+frame; i++ {
			p := complex(s.spec.Line(i), s.spec.Line(j))
			onFrame := min(i, j) == -frame || max(i, j) == s.across+frame-1
			if onFrame {
				add(s.swimmer.Locate(p), fixed)
			} else if s.inTank(p) && s.clearOfCell(p) {
				add(s.swimmer.Locate(p), fluid)
			}
		}
	}
	s.mesh = delaunay.Build(points)
	for v := range s.roles {
		if !s.mesh.Has(int32(v)) {
			s.roles[v] = unused
		}
	}
}

// FollowsAxis implements [exact.Mesh].
func (*Solver) FollowsAxis() bool { return false }

// MembraneNodes implements [exact.Mesh].
func (s *Solver) MembraneNodes() int { return len(s.membrane) }

// Turn implements [exact.Mesh]. The membrane nodes stay where they are.
func (s *Solver) Turn(float64) {
	for k, v := range s.membrane {
		s.sigma[k] = (s.mesh.Points()[v] - s.swimmer.Centre()) * cmplx.Conj(s.swimmer.Axis())
		s.sigma[k] = plane.Scale(1/cmplx.Abs(s.sigma[k]), s.sigma[k])
	}
	for v, p := range s.mesh.Points() {
		s.places[v] = s.swimmer.Locate(p)
	}
	s.weigh()
	s.renewDisc()
	s.settle()
	s.prepare()
}

// Advance implements [exact.Mesh].
func (s *Solver) Advance(tick int, receptors transport.Membrane) float64 {
	half := s.swimmer.Ticks()[tick].Duration() / 2
	absorbed := s.diffusion.advance(&s.nodes, s.membrane, half, receptors)
	s.weigh()
	s.move(tick)
	s.thin()
	s.fill()
	s.renewLayer()
	s.settle()
	s.prepare()
	absorbed += s.diffusion.advance(&s.nodes, s.membrane, half, receptors)
	clear(s.pending)
	return absorbed
}

// move carries the nodes through a tick that the swimmer has already made.
func (s *Solver) move(tick int) {
	s.meshed.Advance(tick, s.meshed.Ticks()[tick], s.places)
	s.targets = append(s.targets[:0], s.mesh.Points()...)
	for v, role := range s.roles {
		if role != fluid && role != inLayer {
			continue
		}
		// No tick moves the fluid a whole radius, but a node beside a cusp can meet a singularity.
		if !(plane.Abs2(s.places[v].X-s.targets[v]) < 1) {
			s.places[v] = s.swimmer.Locate(s.targets[v])
		}
		s.targets[v] = s.places[v].X
	}
	for k, v := range s.membrane {
		s.targets[v] = s.swimmer.At(s.sigma[k]).X
	}
	s.mesh.Move(s.targets)
	s.outlineCell()
}

func (s *Solver) outlineCell() { s.setCell(s.membrane, s.swimmer.Centre(), s.swimmer.Pose().Extent()) }

// remeasure derives all else from the mesh and the swimmer.
func (s *Solver) remeasure() {
	s.outlineCell()
	s.measure()
	s.prepare()
}

// prepare readies a measured mesh for sources and diffusion.
func (s *Solver) prepare() {
	s.meshed = *s.swimmer
	s.diffusion.plan(&s.nodes, s.membrane)
	s.index()
}

// Restored implements [exact.Mesh].
func (*Solver) Restored() float64 { return 0 }

// Decayed implements [exact.Mesh].
func (s *Solver) Decayed() float64 { return s.diffusion.decayed }

// Dissolved implements [exact.Mesh].
func (s *Solver) Dissolved() (total float64) {
	for v, area := range s.area {
		total += area * s.folate[v]
	}
	return total
}

// Field implements [exact.Mesh]. It has the nodes whose tiles hold fluid.
func (s *Solver) Field() transport.Field {
	var field transport.Field
	index := make([]int32, len(s.area))
	for v, p := range s.mesh.Points() {
		if s.area[v] > 0 {
			index[v] = int32(len(field.Points))
			field.Points, field.Folate, field.Areas = append(field.Points, p), append(field.Folate, s.folate[v]), append(field.Areas, s.area[v])
		}
	}
	for triangle := range slices.Chunk(s.mesh.Origins(), 3) {
		if s.inFluid(triangle) {
			field.Triangles = append(field.Triangles, [3]int32{index[triangle[0]], index[triangle[1]], index[triangle[2]]})
		}
	}
	return field
}

// inFluid leaves out the triangles that span the cell or reach the frame.
func (s *Solver) inFluid(triangle []int32) bool {
	spansCell := true
	for _, v := range triangle {
		if s.area[v] == 0 {
			return false
		}
		spansCell = spansCell && s.roles[v] == onMembrane
	}
	return !spansCell
}

// Persist implements [exact.Mesh]. The swimmer must be restored first.
func (s *Solver) Persist(c *persist.Codec) {
	s.mesh.Persist(c)
	count := len(s.mesh.Points())
	if c.Reading() {
		s.roles, s.places = make([]role, count), make([]world.Place, count)
		s.folate, s.pending, s.amount = make([]float64, count), make([]float64, count), make([]float64, count)
	}
	for v := range count {
		stored := int(s.roles[v])
		c.Index(&stored, int(retiring))
		s.roles[v] = role(stored)
		s.places[v].Persist(c)
	}
	c.Floats(s.folate)
	for k, v := range s.membrane {
		stored := int(v)
		c.Index(&stored, count)
		s.membrane[k] = int32(stored)
		c.Complex(&s.sigma[k])
	}
	c.Float(&s.diffusion.decayed)
	if c.Reading() && !c.Failed() {
		s.remeasure()
	}
}
