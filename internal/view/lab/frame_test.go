package lab_test

import (
	"slices"
	"testing"
	"time"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/lab"
)

func TestSourcesSwitchOnAndOff(t *testing.T) {
	p := open(t, serve(t, "numerics.quality=draft", "signal.sources=[{position = [5, 0], on = 0.01, off = 0.06}]"))
	var on []bool
	for range 3 {
		p.do(lab.Command{Action: lab.Step})
		on = append(on, must(p.Draw(t.Context())).Sources[0].On)
	}
	if on = slices.Compact(on); !slices.Equal(on, []bool{true, false}) {
		t.Errorf("the source was on: %v", on)
	}
}

func TestScentIsShownInTheLaboratorysUnits(t *testing.T) {
	shown := func(scales ...string) lab.Raster {
		p := open(t, serve(t, append(scales, "numerics.quality=draft", "bacteria.count=0", "scent.secretion=100")...))
		p.do(lab.Command{Action: lab.Step}, lab.Command{Action: lab.Look, View: lab.View{Width: 9, Height: 9, Scent: true}})
		return p.drawUntil(func(f *lab.Frame) bool { return f.Chemical == "scent" }).Concentration
	}
	// These scales make the model's unit of concentration 100 nM.
	model, nanomolar := shown(), shown("scales.radius=10 um", "scales.receptor_density=602.214076 /um^2")
	if slices.Max(model.Levels) < 190 || nanomolar.High != model.High+2 || !slices.Equal(model.Levels, nanomolar.Levels) {
		t.Errorf("the scale ends at 10^%g and at 10^%g nM, and the brightest level is %d", model.High, nanomolar.High, slices.Max(model.Levels))
	}
}

// The arena holds from 1 to 5, however much lies far up the gradient.
func TestGradientIsShownOnTheArenasScale(t *testing.T) {
	p := open(t, serve(t, "numerics.quality=draft", "bacteria.count=0", "signal.background=3", "signal.gradient=[0.08, 0]"))
	p.do(lab.Command{Action: lab.Step})
	if r := must(p.Draw(t.Context())).Concentration; r.Low != -1 || r.High != 1 {
		t.Errorf("the scale runs from 10^%g to 10^%g", r.Low, r.High)
	}
}

// A field of this crowd takes over a minute.
func TestACrowdIsDrawnWithoutDelay(t *testing.T) {
	p := open(t, serve(t, "bacteria.count=20000", "bacteria.region=[[-24,-24],[24,24]]"))
	began := time.Now()
	p.do(lab.Command{Action: lab.Step})
	r := p.drawUntil(func(f *lab.Frame) bool { return f.Result.Time > 0 }).Concentration
	if took := time.Since(began); took > 20*time.Second || slices.Max(r.Levels) < 128 {
		t.Errorf("the frame took %v, and its highest level is %d", took, slices.Max(r.Levels))
	}
}

func TestWarningsFollowADrop(t *testing.T) {
	p := open(t, serve(t, "bacteria.count=0", "bacteria.jump=0.3"))
	p.do(lab.Command{Action: lab.Step})
	before := must(p.Draw(t.Context())).Result.Warnings
	p.do(lab.Command{Action: lab.Drop, At: plane.Point{4, 0}})
	if after := p.drawUntil(func(f *lab.Frame) bool { return len(f.IDs) == 1 }).Result.Warnings; len(before) != 1 || len(after) != 0 {
		t.Errorf("the warnings were %q, and are %q", before, after)
	}
}
