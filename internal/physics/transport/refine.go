package transport

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Floor is the concentration below which a plume counts as faint, and its errors are measured against
// the floor instead. It is for a source of some rate s, and is a hundredth of s/4πD.
func Floor(rate, diffusion float64) float64 { return 0.01 * rate / (4 * math.Pi * diffusion) }

// Refiner halves the edges of a mesh until linear interpolation along them follows a chemical.
// Only an edge that is the longest of both its triangles is ever cut, so that they keep their shapes (Rivara).
type Refiner struct {
	Follow     func(world.Place) float64 // which may be negative
	Floor      float64
	Quality    int
	MostPoints int // at which the cutting stops
	Between    func(a, b world.Place) world.Place
	// Hides reports whether a peak above a level could lie between points some way apart, about x, and
	// Unbounded whether x is beside a point source, where no triangles would be small enough. Both may be nil.
	Hides     func(x complex128, apart, level float64) bool
	Unbounded func(x complex128) bool

	places    []world.Place
	values    []float64
	triangles []triangle
}

// triangle numbers each edge by the corner at which it starts.
type triangle struct {
	corners [3]int32
	beyond  [3]int32 // the triangle across each edge, or −1
	fits    [3]bool  // whether an edge has been found to follow the chemical
	done    bool     // whether the inside has too
}

// MostPoints bounds a field's size.
const MostPoints = 1 << 20

// Refine gives the field on the finer mesh, and its places, of which the first are those given. Each stands for
// a third of its triangles.
func (r Refiner) Refine(places []world.Place, triangles [][3]int32) (field Field, _ []world.Place) {
	for _, place := range places {
		r.places, r.values = append(r.places, place), append(r.values, r.Follow(place))
	}
	r.connect(triangles)
	for again := true; again; { // One cut of each a round, so that the bound on points coarsens all alike.
		again = false
		for t := range int32(len(r.triangles)) {
			if len(r.places) < r.MostPoints && !r.fits(t) {
				r.halve(t)
				again = true
			}
		}
	}
	field.Areas = make([]float64, len(r.places))
	for k, place := range r.places {
		field.Points, field.Folate = append(field.Points, place.X), append(field.Folate, max(0, r.values[k]))
	}
	for _, t := range r.triangles {
		corners := t.corners
		area := plane.Cross(field.Points[corners[1]]-field.Points[corners[0]], field.Points[corners[2]]-field.Points[corners[0]]) / 2
		if area < 0 { // a sliver, where chords cut a sharp bend
			corners[1], corners[2] = corners[2], corners[1]
		}
		field.Triangles = append(field.Triangles, corners)
		for _, k := range corners {
			field.Areas[k] += math.Abs(area) / 3
		}
	}
	return field, r.places
}

func (r *Refiner) connect(triangles [][3]int32) {
	owners := make(map[[2]int32]int32, 3*len(triangles))
	for t, corners := range triangles {
		for k, a := range corners {
			owners[[2]int32{a, corners[(k+1)%3]}] = int32(t) + 1
		}
	}
	r.triangles = make([]triangle, len(triangles), 4*len(triangles))
	for t, corners := range triangles {
		r.triangles[t].corners = corners
		for k, a := range corners {
			r.triangles[t].beyond[k] = owners[[2]int32{corners[(k+1)%3], a}] - 1
		}
	}
}

func (r *Refiner) ends(t int32, edge int) (a, b int32) {
	return r.triangles[t].corners[edge], r.triangles[t].corners[(edge+1)%3]
}

func (r *Refiner) length2(t int32, edge int) float64 {
	a, b := r.ends(t, edge)
	return plane.Abs2(r.places[a].X - r.places[b].X)
}

// across is the same edge in the other triangle, which must exist.
func (r *Refiner) across(t int32, edge int) (int32, int) {
	other := r.triangles[t].beyond[edge]
	_, b := r.ends(t, edge)
	return other, slices.Index(r.triangles[other].corners[:], b)
}

// fits tests the middle of each edge, and a point inside, which shows an edge that straddles a bend.
func (r *Refiner) fits(t int32) bool {
	if r.triangles[t].done {
		return true
	}
	shortest, shortestBesideASource := 0.003, 0.05
	if r.Quality == 1 {
		shortest, shortestBesideASource = 0.1, 0.1
	}
	longest, corner := r.longest(t), r.places[r.triangles[t].corners[0]].X
	if length := math.Sqrt(r.length2(t, longest)); length > shortestBesideASource || length > shortest && (r.Unbounded == nil || !r.Unbounded(corner)) {
		for k := range 3 {
			if edge := (longest + k) % 3; !r.triangles[t].fits[edge] && !r.edgeFits(t, edge) {
				return false
			}
		}
		a, b := r.ends(t, longest)
		c := r.triangles[t].corners[(longest+2)%3]
		inside := r.Between(r.Between(r.places[a], r.places[c]), r.places[b])
		if f := r.Follow(inside); math.Abs(f-(r.values[a]+2*r.values[b]+r.values[c])/4) > 1.2*r.allowed(f) {
			return false
		}
	}
	r.triangles[t].done = true
	return true
}

func (r *Refiner) allowed(f float64) float64 {
	return 0.026/float64(r.Quality*min(r.Quality, 3))*(math.Abs(f)+r.Floor) + 1e-300
}

func (r *Refiner) edgeFits(t int32, edge int) bool {
	a, b := r.ends(t, edge)
	middle := r.Between(r.places[a], r.places[b])
	f := r.Follow(middle)
	if math.Abs(f-(r.values[a]+r.values[b])/2) > r.allowed(f) || r.Hides != nil && r.Hides(middle.X, math.Sqrt(r.length2(t, edge)), r.allowed(f)) {
		return false
	}
	if r.triangles[t].fits[edge] = true; r.triangles[t].beyond[edge] >= 0 {
		other, same := r.across(t, edge)
		r.triangles[other].fits[same] = true
	}
	return true
}

// halve cuts a triangle's longest edge, once any longer ones beyond it have been cut.
func (r *Refiner) halve(t int32) {
	edge := r.longest(t)
	for r.triangles[t].beyond[edge] >= 0 {
		other := r.triangles[t].beyond[edge]
		if r.length2(other, r.longest(other)) <= r.length2(t, edge) {
			break
		}
		corners := r.triangles[t].corners
		if r.halve(other); r.triangles[t].corners != corners {
			return
		}
	}
	a, b := r.ends(t, edge)
	place, middle, next := r.Between(r.places[a], r.places[b]), int32(len(r.places)), int32(len(r.triangles))
	r.places, r.values = append(r.places, place), append(r.values, r.Follow(place))
	if r.triangles[t].beyond[edge] < 0 {
		r.split(t, edge, middle, -1, -1)
		return
	}
	other, same := r.across(t, edge)
	r.split(t, edge, middle, next+1, other)
	r.split(other, same, middle, next, t)
}

func (r *Refiner) longest(t int32) (longest int) {
	for edge := 1; edge < 3; edge++ {
		if r.length2(t, edge) > r.length2(t, longest) {
			longest = edge
		}
	}
	return longest
}

// split keeps the half of a triangle at the start of an edge, and adds the other. It takes the triangles
// that will lie across the edge from each.
func (r *Refiner) split(t int32, edge int, middle, beyondKept, beyondAdded int32) {
	old, added, next, last := r.triangles[t], int32(len(r.triangles)), (edge+1)%3, (edge+2)%3
	if old.beyond[next] >= 0 {
		other, same := r.across(t, next)
		r.triangles[other].beyond[same] = added
	}
	a, b, c := old.corners[edge], old.corners[next], old.corners[last]
	r.triangles[t] = triangle{[3]int32{a, middle, c}, [3]int32{beyondKept, added, old.beyond[last]}, [3]bool{2: old.fits[last]}, false}
	r.triangles = append(r.triangles, triangle{[3]int32{middle, b, c}, [3]int32{beyondAdded, old.beyond[next], t}, [3]bool{1: old.fits[next]}, false})
}
