package boundary

import (
	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// stirrers are the bacteria's dipoles, and the flow that each feels.
type stirrers struct {
	*layer.Stirring
	err           error // from placing them, for the next step to report
	points        []complex128
	drift, strain []complex128
	spin          []float64
	copies        [][2]layer.Field // for each worker but the first
}

// stirrerRun is how many bacteria a worker takes at a time.
const stirrerRun = 1024

// Stir puts a force dipole at each point, in place of any before. Its strength is κp² for an axis p. The
// dipoles stand still, and the slices must not change, until the next call.
func (f *Flow) Stir(stirring *layer.Stirring, points, strengths []complex128) {
	s := &f.stirrers
	s.Stirring, s.points, s.err = stirring, points, stirring.Place(points, strengths)
	f.swimmers.Stir(stirring)
}

// FeelAhead gives the flow at each dipole, all but its own in open fluid, at the start of the next step. The
// slices hold until the dipoles next feel it.
func (f *Flow) FeelAhead(step world.Span) (velocity []complex128, spin []float64, strain []complex128) {
	return f.feel(f.swimmers.Ahead(step))
}

// FeelHalfway is the same in the middle of a step that has begun since the dipoles were placed.
func (f *Flow) FeelHalfway() (velocity []complex128, spin []float64, strain []complex128) {
	return f.feel(f.swimmers.Field(world.Middle))
}

func (f *Flow) feel(cells *layer.Field) (velocity []complex128, spin []float64, strain []complex128) {
	s, n := &f.stirrers, len(f.stirrers.points)
	s.drift, s.spin, s.strain = sized(s.drift, n), sized(s.spin, n), sized(s.strain, n)
	s.Mutual(s.drift, s.spin, s.strain)
	workers := parallel.Sharers(0, n, stirrerRun)
	fields := make([][2]*layer.Field, workers)
	fields[0], s.copies = [2]*layer.Field{cells, &s.Echo}, sized(s.copies, workers-1)
	for _, field := range fields[0] {
		field.Share()
	}
	parallel.Split(workers, workers, func(worker, _, _ int) {
		for k := 0; k < 2 && worker > 0; k++ {
			fields[worker][k] = &s.copies[worker-1][k]
			fields[worker][k].Copy(fields[0][k])
		}
	})
	parallel.Runs(workers, n, stirrerRun, func(worker, first, end int) {
		for _, field := range fields[worker] {
			field.Add(s.points[first:end], s.drift[first:end])
			for k := first; k < end; k++ {
				spin, strain := field.Gradient(s.points[k])
				s.spin[k], s.strain[k] = s.spin[k]+spin, s.strain[k]+strain
			}
		}
	})
	return s.drift, s.spin, s.strain
}
