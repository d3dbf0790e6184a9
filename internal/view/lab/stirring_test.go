package lab_test

import (
	"math"
	"testing"

	"github.com/amoeba/amoeba/internal/view/lab"
)

// stirring is the form of one pusher far from a still cell, with one key changed.
func stirring(key, value string) lab.Form {
	form := lab.Form{"numerics.quality": "draft", "bacteria.motility": "run-and-tumble", "bacteria.speed": "1",
		"bacteria.dipole": "0.5", "cell.amplitude": "0", "bacteria.positions": "[[6, 0]]"}
	form[key] = value
	return form
}

func TestAPusherShowsItsAxisAndFlow(t *testing.T) {
	p := open(t, serve(t, "numerics.quality=draft"))
	p.do(lab.Command{Action: lab.Step})
	if f := must(p.Draw(t.Context())); f.Axes != nil {
		t.Errorf("bacteria that jump have the axes %v", f.Axes)
	}
	for _, heading := range []string{"", "0", "90"} { // Unset differs from 0.
		p.do(lab.Command{Action: lab.Load, Form: stirring("bacteria.heading", heading)})
		if f := must(p.Draw(t.Context())); p.Start.Form["bacteria.heading"] != heading || len(f.Axes) != 1 {
			t.Fatalf("the heading %q came back as %q, with the axes %v", heading, p.Start.Form["bacteria.heading"], f.Axes)
		}
	}
	p.do(lab.Command{Action: lab.Look, View: lab.View{Centre: [2]float64{6, 0}, Width: 3, Height: 3}})
	f := p.drawUntil(func(f *lab.Frame) bool { return f.Flow.Spacing < 0.2 })
	if axis := f.Axes[0]; !(math.Hypot(float64(axis[0]), float64(axis[1])-1) <= 1e-6) {
		t.Errorf("the axis is %v", axis)
	}
	var checked int
	for k, u := range f.Flow.Velocities { // u = κ cos 2φ / r, and the cell's reflection is a few per cent of κ
		x, y := f.Flow.First[0]+float64(k%f.Flow.Columns)*f.Flow.Spacing-6, f.Flow.First[1]+float64(k/f.Flow.Columns)*f.Flow.Spacing
		if r := math.Hypot(x, y); math.Abs(r-1) < 0.1 {
			checked++
			if want := 0.5 * (y*y - x*x) / (r * r * r * r); !(math.Hypot(float64(u[0])-want*x, float64(u[1])-want*y) <= 0.025) {
				t.Fatalf("at (%g, %g) from the pusher the flow is %v, want (%g, %g)", x, y, u, want*x, want*y)
			}
		}
	}
	if checked == 0 {
		t.Error("no arrow is near the pusher")
	}
}
