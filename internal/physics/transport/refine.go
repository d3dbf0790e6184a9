package transport

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Floor is the concentration below which a plume counts as faint, and its errors are measured against
// the floor instead. It is for a source of some rate s, and is a hundredth of s/4πD.
func Floor(rate, diffusion float64) float64 { return 0.01 * rate / (4 * math.Pi * diffusion) }

// Refiner halves the edges of a mesh until linear interpolation along them follows a chemical.
// Edges on the mesh's boundary stay whole.
type Refiner struct {
	Follow   func(world.Place) float64 // which may be negative
	Floor    float64
	Quality  int
	Shortest float64 // edge that is cut
	Between  func(a, b world.Place) world.Place
	// Hides reports whether a peak above a level could lie between points some way apart, about x. It may be nil.
	Hides func(x complex128, apart, level float64) bool

	places  []world.Place
	values  []float64
	middles map[[2]int32]int32
}

// mostPoints bounds a field's size.
const mostPoints = 1 << 21

// Refine gives the field on the finer mesh, and its places, of which the first are those given. Each stands for
// a third of its triangles.
func (r Refiner) Refine(places []world.Place, triangles [][3]int32) (field Field, _ []world.Place) {
	for _, place := range places {
		r.add(place)
	}
	r.middles = map[[2]int32]int32{}
	for _, t := range triangles { // An edge that only one triangle has is on the boundary.
		for k, a := range t {
			edge := edgeOf(a, t[(k+1)%3])
			if _, seen := r.middles[edge]; seen {
				delete(r.middles, edge)
			} else {
				r.middles[edge] = whole
			}
		}
	}
	for k := 0; k < len(triangles); k++ { // Breadth first, so that the bound on points coarsens all alike.
		if halves, cut := r.cut(triangles[k]); cut {
			triangles = append(triangles, halves[:]...)
		} else {
			field.Triangles = append(field.Triangles, triangles[k])
		}
	}
	for k, place := range r.places {
		field.Points, field.Folate = append(field.Points, place.X), append(field.Folate, max(0, r.values[k]))
	}
	field.Areas = make([]float64, len(field.Points))
	for _, t := range field.Triangles {
		for _, k := range t {
			field.Areas[k] += plane.Cross(field.Points[t[1]]-field.Points[t[0]], field.Points[t[2]]-field.Points[t[0]]) / 6
		}
	}
	return field, r.places
}

// whole marks an edge with no point in its middle.
const whole = -1

func edgeOf(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

func (r *Refiner) add(place world.Place) {
	r.places, r.values = append(r.places, place), append(r.values, r.Follow(place))
}

// cut halves a triangle through the longest of its edges that need it.
func (r *Refiner) cut(t [3]int32) (halves [2][3]int32, cut bool) {
	var longest float64
	for k, a := range t {
		b, c := t[(k+1)%3], t[(k+2)%3]
		if middle, length2 := r.middle(a, b), plane.Abs2(r.places[a].X-r.places[b].X); middle != whole && length2 > longest {
			halves, longest = [2][3]int32{{a, middle, c}, {middle, b, c}}, length2
		}
	}
	return halves, longest > 0
}

// middle judges an edge once, for both of its triangles.
func (r *Refiner) middle(a, b int32) int32 {
	edge := edgeOf(a, b)
	middle, judged := r.middles[edge]
	if judged {
		return middle
	}
	middle = whole
	if length := math.Sqrt(plane.Abs2(r.places[a].X - r.places[b].X)); length > r.Shortest && len(r.places) < mostPoints {
		place := r.Between(r.places[edge[0]], r.places[edge[1]])
		f := r.Follow(place)
		allowed := 0.024/float64(r.Quality*min(r.Quality, 4))*(math.Abs(f)+r.Floor) + 1e-300
		if math.Abs(f-(r.values[a]+r.values[b])/2) > allowed || r.Hides != nil && r.Hides(place.X, length, allowed) {
			middle, r.places, r.values = int32(len(r.places)), append(r.places, place), append(r.values, f)
		}
	}
	r.middles[edge] = middle
	return middle
}
