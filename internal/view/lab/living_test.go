package lab_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/view/lab"
)

func TestALivingCellShowsItsActivatorAndPolarity(t *testing.T) {
	p := open(t, serve(t, "numerics.quality=draft"))
	if _, grey := p.Start.Inactive["membrane.push"]; !grey {
		t.Error("a stroking cell is offered membrane.push")
	}
	form := lab.Form{"numerics.quality": "draft", "cell.model": "living", "cell.steering": "fixed", "cell.heading": "90",
		"cycles": "1", "membrane.noise": "0", "membrane.threshold": "0.95", "membrane.polarity": "2"}
	p.do(lab.Command{Action: lab.Load, Form: form})
	first := must(p.Draw(t.Context()))
	if first.Living == nil || len(first.Living.Activator) != len(first.Outline) {
		t.Fatalf("an outline of %d points has %+v", len(first.Outline), first.Living)
	}
	// The cell starts with a = −threshold, and P along its heading.
	a, polarity := first.Living.Activator, first.Living.Polarity
	if !(slices.Min(a) >= -0.9501) || !(slices.Max(a) <= -0.9499) || !(math.Hypot(polarity[0], polarity[1]-2) <= 1e-9) {
		t.Errorf("the activator starts from %g to %g, and the polarity at %v", slices.Min(a), slices.Max(a), polarity)
	}

	p.do(lab.Command{Action: lab.Play})
	fired := p.drawUntil(func(f *lab.Frame) bool { return f.Done || slices.Max(f.Living.Activator) > 0.5 })
	a = fired.Living.Activator
	if crest := fired.Outline[slices.Index(a, slices.Max(a))]; fired.Done || !(crest[1] >= 0.7) {
		t.Errorf("the first wave must rise at the front, but at time %g the crest is at %v; failure %q", fired.Result.Time, crest, fired.Failure)
	}

	form["membrane.stiffness"] = "-1"
	if faults := p.try(lab.Command{Action: lab.Check, Form: form}); len(faults) != 1 || faults[0].Key != "membrane.stiffness" {
		t.Errorf("a negative stiffness gave %v", faults)
	}
}

func TestLivingCellsHaveTheirOwnLimits(t *testing.T) {
	p := open(t, serve(t))
	others := func(count int) string {
		var cells []string
		for k := range count {
			cells = append(cells, fmt.Sprintf("{position = [%d, %d]}", 3*(k%7)-9, 3*(k/7)+3))
		}
		return "[" + strings.Join(cells, ", ") + "]"
	}
	for key, change := range map[string]lab.Form{
		"cell.others":        {"cell.others": others(30)},
		"membrane.firing":    {"cell.others": others(3), "membrane.firing": "500"},
		"membrane.spread":    {"cell.others": others(11), "membrane.spread": "0.01"},
		"membrane.stiffness": {"cell.others": others(5), "membrane.stiffness": "1000"},
		"walls.dish":         {"walls.dish": "200"},
		"numerics.quality":   {"numerics.quality": "finest", "membrane.firing": "100"},
	} {
		p.do(lab.Command{Action: lab.Check, Form: change}) // Stroking cells are light enough.
		form := lab.Form{"cell.model": "living"}
		maps.Copy(form, change)
		if faults := p.try(lab.Command{Action: lab.Check, Form: form}); len(faults) != 1 || faults[0].Key != key || !strings.Contains(faults[0].Message, "amoeba run") {
			t.Errorf("a heavy %s gave %q", key, faults)
		}
	}
	p.do(lab.Command{Action: lab.Check, Form: lab.Form{"cell.model": "living", "cell.others": others(19)}})
	for _, geometry := range p.Welcome.Geometries {
		p.do(lab.Command{Action: lab.Build, Form: lab.Form{"cell.model": "living"}, Edit: lab.Edit{Geometry: geometry}})
	}
}
