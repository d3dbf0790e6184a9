package exact

import (
	"github.com/amoeba/amoeba/internal/numerics/lagrange"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Mesh is a transport solver whose nodes are fitted to a [Swimmer].
type Mesh interface {
	transport.Contents
	// MembraneNodes are evenly spaced in arg ζ, and a multiple of the receptor sites.
	MembraneNodes() int
	// FollowsAxis reports whether those nodes start from the cell's front, so that every stroke is alike
	// to the mesh. Otherwise they start from site 0.
	FollowsAxis() bool
	// Turn follows the swimmer's turn by a fraction of a circle, anticlockwise.
	Turn(turns float64)
	// Advance catches up with the swimmer over a tick, and returns the membrane's net uptake.
	Advance(tick int, membrane transport.Membrane) float64
}

// Fit makes a mesh around the swimmer a solver for the loop.
func (o *Open) Fit(mesh Mesh) transport.Solver {
	o.meshes = append(o.meshes, mesh)
	return &fitted{Mesh: mesh, open: o}
}

type fitted struct {
	Mesh
	open   *Open
	turned turned
}

func (f *fitted) Advance(_ world.Span, membranes []transport.Membrane) (float64, error) {
	if !f.FollowsAxis() {
		return f.Mesh.Advance(f.open.tick, membranes[0]), nil
	}
	f.turned.membrane, f.turned.front = membranes[0], f.open.frontTurns()
	return f.Mesh.Advance(f.open.tick, &f.turned), nil
}

// turned shows a membrane, whose nodes start from site 0, at nodes that start from the front.
type turned struct {
	membrane transport.Membrane
	front    float64 // in turns from site 0
	a, b, c  []float64
}

func (t *turned) Linearize(dt float64, f, gain, release []float64) {
	if n := len(f); n != len(t.a) {
		t.a, t.b, t.c = make([]float64, n), make([]float64, n), make([]float64, n)
	}
	t.turn(t.a, f, -t.front)
	t.membrane.Linearize(dt, t.a, t.b, t.c)
	t.turn(gain, t.b, t.front)
	t.turn(release, t.c, t.front)
}

// turn is for values that are never negative.
func (*turned) turn(dst, src []float64, turns float64) {
	if between := lagrange.Turn(dst, src, turns); between {
		for k, v := range dst {
			dst[k] = max(0, v)
		}
	}
}

func (t *turned) Absorb(dt float64, uptake []float64) {
	if between := lagrange.Turn(t.a, uptake, -t.front); !between {
		t.membrane.Absorb(dt, t.a)
		lagrange.Turn(uptake, t.a, t.front)
		return
	}
	copy(t.b, t.a) // Only what is refused goes back, so that the rest is not smoothed.
	t.membrane.Absorb(dt, t.a)
	for k, taken := range t.a {
		t.b[k] -= taken
	}
	lagrange.Turn(t.c, t.b, t.front)
	for k, refused := range t.c {
		uptake[k] -= refused
	}
}
