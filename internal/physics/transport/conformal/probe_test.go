package conformal

import (
	"math"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/physics/body/stroke"
	"github.com/amoeba/amoeba/internal/physics/flow/exact"
	"github.com/amoeba/amoeba/internal/physics/receptor"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// A probe's own rings and the cell's grid share only the membrane's values, so where both resolve the
// plume each checks the other: the flow, the cell's shadow and the background.
func TestAProbesRingsAgreeWithTheCellsGrid(t *testing.T) {
	spec := Spec{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 1, 32, 2, false}
	for _, background := range []transport.Background{{}, {Level: 0.01, Gradient: 0.002i}} {
		s := NewSolver(NewAtlas(spec), exact.NewSwimmer(spec.Stroke, 0), background)
		s.Watch(-2.5 + 1i)
		s.Watch(3 - 2i)
		r, places := rig{s, receptor.NewMembrane(receptor.Kinetics{Binding: 1, Degradation: 0.2}, 32, s.MembraneNodes(), 1, 0)}, []world.Place{s.swimmer.Locate(4 + 1i)}
		for range 4 {
			s.swimmer.Turn(0, places)
			r.cycle(places, func() {})
		}
		for _, p := range s.probes {
			if own, want := p.read(background), s.Sample(s.swimmer.Locate(p.at)); !(math.Abs(own/want-1) < 0.02) {
				t.Errorf("%+v at %v: %v, want %v", background, p.at, own, want)
			}
		}
	}
}

func TestAFieldHasNoUndershootsAndHoldsAllTheFolate(t *testing.T) {
	r := newRig(Spec{stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}, 0.1, 32, 1, false}, receptor.Kinetics{})
	r.cycle([]world.Place{r.swimmer.Locate(20 + 3i), r.swimmer.Locate(-2)}, func() {})
	field, total := r.Field(), 0.0
	for k, f := range field.Folate {
		total += f * field.Areas[k]
	}
	if !(slices.Min(r.grid.Folate) < 0 && slices.Min(field.Folate) >= 0 && math.Abs(total-2) < 1e-12) {
		t.Errorf("f is down to %v on the grid and %v in the field, which holds %v", slices.Min(r.grid.Folate), slices.Min(field.Folate), total)
	}
}
