package rigid

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
	"github.com/amoeba/amoeba/internal/physics/world"
)

func TestAMirroredBlockSolvesAsAWholeOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, accuracy := range []layer.Accuracy{draft, standard} {
		shapes, count := NewShapes(paper, 1, accuracy), 0
		for tick := range shapes.ticks {
			s := shapes.stages[tick][world.Middle]()
			halves, whole := s.free(new(dense.Matrix)), new(block).build(s, s.freeCuts, func(*layer.Panels) {})
			if halves.err != nil || whole.err != nil {
				t.Fatal(halves.err, whole.err)
			}
			if halves.panels.Mirrored { // A panel that only just fits may be cut on one side alone.
				count++
			}
			got := make([]float64, whole.size())
			for k := range got {
				got[k] = rng.NormFloat64()
			}
			want := slices.Clone(got)
			halves.solve(got, make([]float64, 2*len(got)))
			whole.solve(want, nil)
			for k := range want {
				if !(math.Abs(got[k]-want[k]) < 1e-9) {
					t.Fatalf("tick %d: unknown %d is %g, want %g", tick, k, got[k], want[k])
				}
			}
		}
		if t.Log(count); count <= len(shapes.ticks)/2 {
			t.Errorf("only %d blocks are mirrored", count)
		}
	}
}
