package voronoi

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/stroke"
	"github.com/amoeba/amoeba/internal/voronoi/delaunay"
)

// tiles is the Voronoi diagram of a mesh, clipped by the tank and the cell.
type tiles struct {
	mesh             *delaunay.Mesh
	halfWidth, pitch float64
	tank, cell       polygon    // the cell's outline is clipped by the tank too
	centre           complex128 // of a disc that holds the cell
	extent           float64

	// What measure finds.
	area  []float64 // by node; zero if the tile holds no fluid
	links []link

	weight      []float64 // by half-edge
	clipped     []bool    // by node
	star, edges []int32
	tile, part  region
}

// A link joins two tiles. Its conductance is the length of their face over the distance between their nodes.
type link struct {
	a, b        int32
	conductance float64
}

func newTiles(spec Spec) tiles {
	l := spec.HalfWidth
	return tiles{
		halfWidth: l, pitch: spec.pitch(),
		tank: polygon{{complex(-l, -l), wall}, {complex(l, -l), wall}, {complex(l, l), wall}, {complex(-l, l), wall}},
	}
}

func (t *tiles) inTank(p complex128) bool {
	return math.Abs(real(p)) <= t.halfWidth && math.Abs(imag(p)) <= t.halfWidth
}

// setCell takes the cell's outline from its membrane nodes.
func (t *tiles) setCell(membrane []int32, centre complex128, extent float64) {
	t.centre, t.extent = centre, extent
	t.tile.set(nil, nil)
	for _, v := range membrane {
		t.tile.hole = append(t.tile.hole, corner{t.mesh.Points()[v], wall})
	}
	for _, direction := range [4]complex128{1, 1i, -1, -1i} {
		t.tile.keepNearer(0, stroke.Scale(2*t.halfWidth, direction), wall)
	}
	t.cell = append(t.cell[:0], t.tile.hole...)
}

// neighbour is the node that a half-edge leads to.
func (t *tiles) neighbour(e int32) int32 { return t.mesh.Origins()[delaunay.Next(e)] }

// clip leaves a node's tile in t.tile, and its half-edges in t.star.
func (t *tiles) clip(v int32) {
	t.star = t.mesh.Star(v, t.star[:0])
	points := t.mesh.Points()
	cut := func() {
		for _, e := range t.star {
			t.tile.keepNearer(points[v], points[t.neighbour(e)], e)
		}
	}
	t.tile.set(t.tank, nil)
	cut()
	var farthest float64
	for _, c := range t.tile.outer {
		farthest = max(farthest, stroke.Abs2(c.at-points[v]))
	}
	if reach := math.Sqrt(farthest) + t.extent; len(t.tile.outer) > 0 && stroke.Abs2(points[v]-t.centre) < reach*reach {
		t.tile.set(t.tank, t.cell)
		cut()
	}
}

// A share is the piece that a neighbour would gain if a node were removed.
type share struct {
	node int32
	piece
}

// shares appends the share of each of v's neighbours to dst.
func (t *tiles) shares(v int32, dst []share) []share {
	t.clip(v)
	points := t.mesh.Points()
	for _, e := range t.star {
		heir := t.neighbour(e)
		if heir < delaunay.Corners {
			continue
		}
		t.part.set(t.tile.outer, t.tile.hole)
		for _, other := range t.star {
			if other != e {
				t.part.keepNearer(points[heir], points[t.neighbour(other)], wall)
			}
		}
		dst = append(dst, share{heir, t.part.piece()})
	}
	return dst
}

// measure finds every tile's area and links.
func (t *tiles) measure() {
	nodes := len(t.mesh.Points())
	t.area, t.clipped = zeroed(t.area, nodes), zeroed(t.clipped, nodes)
	t.weight = zeroed(t.weight, len(t.mesh.Origins()))
	t.measureFreeTiles()
	for v := int32(delaunay.Corners); int(v) < nodes; v++ {
		if t.clipped[v] {
			t.measureClippedTile(v)
		}
	}
	clear(t.area[:delaunay.Corners])
	t.collectLinks()
}

// measureFreeTiles uses the cotangent formula: a triangle adds cot(α)/2 to the conductance of the
// edge opposite α, and that times |edge|²/4 to the area at each of its ends. A tile lies within the
// circumcircles of its triangles, which tells the tiles that may be clipped.
func (t *tiles) measureFreeTiles() {
	points, origins := t.mesh.Points(), t.mesh.Origins()
	sliver := 1e-6 * t.pitch * t.pitch
	for e := 0; e+2 < len(origins); e += 3 {
		a, b, c := origins[e], origins[e+1], origins[e+2]
		ab, bc, ca := points[b]-points[a], points[c]-points[b], points[a]-points[c]
		ab2, bc2, ca2 := stroke.Abs2(ab), stroke.Abs2(bc), stroke.Abs2(ca)
		size := cross(ca, ab)
		k := 0.5 / size
		radius := complex(-k*(imag(ca)*ab2+imag(ab)*ca2), k*(real(ab)*ca2+real(ca)*ab2))
		centre := points[a] + radius
		if size < sliver || !t.inTank(centre) || stroke.Abs2(centre-t.centre) < 2*(stroke.Abs2(radius)+t.extent*t.extent) {
			t.clipped[a], t.clipped[b], t.clipped[c] = true, true, true
			continue
		}
		wab, wbc, wca := -k*dot(bc, ca), -k*dot(ca, ab), -k*dot(ab, bc)
		t.weight[e], t.weight[e+1], t.weight[e+2] = wab, wbc, wca
		t.area[a] += (wab*ab2 + wca*ca2) / 4
		t.area[b] += (wab*ab2 + wbc*bc2) / 4
		t.area[c] += (wbc*bc2 + wca*ca2) / 4
	}
}

// measureClippedTile leaves whole conductances in the weights of the node's half-edges.
func (t *tiles) measureClippedTile(v int32) {
	t.clip(v)
	if t.area[v] = t.tile.piece().area; t.area[v] < 1e-9*t.pitch*t.pitch {
		t.area[v] = 0
	}
	for _, e := range t.star {
		t.weight[e] = 0
	}
	t.addFaces(v, t.tile.outer, 1)
	t.addFaces(v, t.tile.hole, -1)
}

func (t *tiles) addFaces(v int32, g polygon, sign float64) {
	points := t.mesh.Points()
	for k, c := range g {
		if c.side != wall {
			edge := points[t.neighbour(c.side)] - points[v]
			t.weight[c.side] += sign * cross(edge, g[(k+1)%len(g)].at-c.at) / stroke.Abs2(edge)
		}
	}
}

func (t *tiles) collectLinks() {
	origins, twins := t.mesh.Origins(), t.mesh.Twins()
	// Each edge is taken at its later half-edge, without a branch, which would be hard to predict.
	t.edges = slices.Grow(t.edges[:0], len(twins))[:len(twins)]
	count := 0
	for e, twin := range twins {
		t.edges[count] = int32(e)
		count += int(uint32((twin-int32(e))&^twin) >> 31)
	}
	t.links = t.links[:0]
	for _, e := range t.edges[:count] {
		twin := twins[e]
		a, b := origins[e], origins[twin]
		conductance := t.weight[e] + t.weight[twin]
		if t.clipped[a] || t.clipped[b] {
			if conductance = t.weight[twin]; t.clipped[a] {
				conductance = t.weight[e]
			}
			if t.area[a] == 0 || t.area[b] == 0 {
				continue
			}
		}
		if conductance > 1e-9 {
			t.links = append(t.links, link{a, b, conductance})
		}
	}
}

// zeroed is n zeros, in the memory of list if they fit.
func zeroed[T float64 | int32 | int8 | bool | complex128](list []T, n int) []T {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}
