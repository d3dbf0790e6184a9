package figure

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
)

// wanderer swims at speed 0.3, while its heading diffuses so that it is forgotten in a time.
func wanderer(cycles int, persistence float64) *record.History {
	const steps = 20
	var h record.History
	var s record.Sample
	chance, heading := rand.New(rand.NewPCG(1, 1)), 0.0
	for ; s.Time <= float64(cycles); s.Time++ {
		h.Samples = append(h.Samples, s)
		for range steps {
			heading += chance.NormFloat64() * math.Sqrt(2/persistence/steps)
			s.Position[0] += 0.3 / steps * math.Cos(heading)
			s.Position[1] += 0.3 / steps * math.Sin(heading)
		}
	}
	return &h
}

func TestPersistenceOfAKnownWalk(t *testing.T) {
	curve, _ := squaredDisplacements(wanderer(20000, 8))
	if fit := fitWalk(curve); !(math.Abs(fit.persistence/8-1) <= 0.15) || !(math.Abs(fit.speed/0.3-1) <= 0.03) {
		t.Errorf("got %+v, want speed 0.3 and persistence 8", fit)
	}
	for want, h := range map[string]*record.History{
		"Persistence time": wanderer(2000, 8), "too short to give": wanderer(40, 1e6), "needs 16 cycles": wanderer(15, 8), "too brief": wanderer(2000, 0.1),
	} {
		if p := ModelUnits().SquaredDisplacement(h); !strings.Contains(p.Title+p.Note, want) {
			t.Errorf("got %q, want %q", p.Title+p.Note, want)
		}
	}
}

func TestKymographRunsEvenlyFromTheFront(t *testing.T) {
	m := engine.Membrane{Polarity: plane.Point{0, 2}}
	var xs []float64
	for k := range 128 { // a circle with its points bunched on one side
		label := 2 * math.Pi * float64(k) / 128
		sin, cos := math.Sincos(label + 0.5*math.Sin(label))
		m.Points, xs = append(m.Points, plane.Point{5 + cos, sin}), append(xs, cos)
	}
	for row, x := range fromFront(&m, xs, 10) { // The cell faces +y, so its left is −x.
		if want := -math.Sin(2 * math.Pi * (0.45 - float64(row)/10)); !(math.Abs(x-want) <= 2e-3) {
			t.Errorf("row %d has %g, want %g", row, x, want)
		}
	}
}
