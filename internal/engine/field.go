package engine

import (
	"gonum.org/v1/gonum/floats"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// detail is the folate once more, resolved everywhere, where the hunt's own solver resolves only what the
// cell and the bacteria sense. It has receptors of its own and acts on nothing, so a hunt that nobody looks
// at does not pay for it. At the first look it is computed from the start, and from then on it keeps step.
type detail struct {
	*solution // nil until then
	receptors *receptor.Membrane
	start     func() // nil where the hunt's own solver resolves all
	always    bool   // it runs from the start: for probes, or since a user's rule for the bacteria cannot be replayed
}

func (d *detail) persist(c *persist.Codec) {
	d.solution.persist(c)
	d.receptors.Persist(c)
}

func (s *Simulation) addDetail(f fluid, rules Rules) {
	if scenario.SolverOf(s.scenario) != scenario.SolverConformal {
		return
	}
	s.detail.start = func() {
		given := s.folate.solute
		given.reader, given.ambient = transport.Observer, s.folate.Sample
		s.detail.solution, _ = f.dissolve(given) // It refuses only what the hunt's own solver does.
		s.detail.receptors = s.newReceptors(0, s.detail.MembraneNodes())
		s.detail.membranes, s.chemicals = []transport.Membrane{s.detail.receptors}, append(s.chemicals, s.detail.solution)
	}
	if s.detail.always = len(s.scenario.Signal.Probes) > 0 || rules.Motility != nil; s.detail.always {
		s.detail.start()
	}
}

// observed is the folate that probes and fields show.
func (s *Simulation) observed() *solution {
	if s.detail.start == nil {
		return s.folate
	}
	if s.detail.solution != nil {
		return s.detail.solution
	}
	var rules Rules
	if s.ruled.steering {
		headings := s.cells[0].pilot.(*strokePilot).headings
		rules.Steering = func(c CellSenses) float64 { return headings[int(c.Time)] }
	}
	again, err := s.cache.New(s.scenario, rules)
	if err == nil {
		again.detail.start()
		for again.Time() < s.Time() && !again.Done() {
			again.Step()
		}
		s.detail.start()
		err = persist.Read(persist.Write(nil, again.detail.persist), s.detail.persist)
	}
	if err != nil {
		panic(err) // The same scenario has been set up before.
	}
	return s.detail.solution
}

// Chemicals are the concentrations at a point. They are 0 unless it is in the fluid.
func (s *Simulation) Chemicals(at Point) (folate, scent float64, inFluid bool) {
	place := s.flow.Locate(plane.Complex(at))
	if inFluid = s.flow.InFluid(place); inFluid {
		if folate = s.observed().Sample(place); s.scent != nil {
			scent = s.scent.Sample(place)
		}
	}
	return folate, scent, inFluid
}

// Probes appends the folate at each of signal.probes to dst. It is 0 where a cell covers the probe.
func (s *Simulation) Probes(dst []float64) []float64 {
	for _, probe := range s.scenario.Signal.Probes {
		f, _, _ := s.Chemicals(probe)
		dst = append(dst, f)
	}
	return dst
}

// Field is the folate on a mesh that follows it.
type Field struct {
	Points    []Point
	Folate    []float64  // the concentration at each point
	Areas     []float64  // of the fluid that each point stands for
	Scent     []float64  // nil if the cell gives off none
	Triangles [][3]int32 // indices of points, anticlockwise
}

// Field is a snapshot of the chemicals, as accurate as the quality. In open fluid the first costs several
// times the hunt so far.
func (s *Simulation) Field() Field {
	f := s.observed().Field()
	if s.detail.start != nil && s.folate.background == (transport.Background{}) {
		weigh(f, s.Budget().Dissolved)
	}
	if s.scent == nil || s.scenario.Numerics.Solver == scenario.SolverVoronoi { // The paper's mesh is shown as it is.
		return s.withScent(f)
	}
	total, known := floats.Dot(f.Folate, f.Areas), f.Folate
	f, places := transport.Refiner{
		Follow: s.scent.Sample, Floor: transport.Floor(s.scent.emission, s.scent.diffusion), MostPoints: transport.MostPoints,
		Quality: scenario.Refinement(s.scenario.Numerics.Quality),
		Between: func(a, b world.Place) world.Place { return s.flow.Locate((a.X + b.X) / 2) },
	}.Refine(s.locate(f.Points), f.Triangles)
	scent := f.Folate
	f.Folate = known
	for _, place := range places[len(known):] {
		f.Folate = append(f.Folate, s.observed().Sample(place))
	}
	weigh(f, total)
	return fieldOf(f, scent)
}

// Sketch is the chemicals on the hunt's own mesh, for a picture. In open fluid that is far cheaper than
// [Simulation.Field], but blurs a source's surroundings.
func (s *Simulation) Sketch() Field { return s.withScent(s.folate.Field()) }

func (s *Simulation) withScent(f transport.Field) Field {
	var scent []float64
	if s.scent != nil {
		for _, place := range s.locate(f.Points) {
			scent = append(scent, s.scent.Sample(place))
		}
	}
	return fieldOf(f, scent)
}

func (s *Simulation) locate(points []complex128) []world.Place {
	places := make([]world.Place, len(points))
	for k, x := range points {
		places[k] = s.flow.Locate(x)
	}
	return places
}

func fieldOf(f transport.Field, scent []float64) Field {
	points := make([]Point, len(f.Points))
	for k, z := range f.Points {
		points[k] = plane.PointOf(z)
	}
	return Field{Points: points, Folate: f.Folate, Areas: f.Areas, Scent: scent, Triangles: f.Triangles}
}

// weigh scales the areas so that they integrate the folate to its known total. A third of each triangle
// misses that by a few thousandths, as the folate curves between the corners.
func weigh(f transport.Field, total float64) {
	if sum := floats.Dot(f.Folate, f.Areas); sum > 0 && total > 0 {
		floats.Scale(total/sum, f.Areas)
	}
}
