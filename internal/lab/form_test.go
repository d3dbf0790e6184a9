package lab_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/lab"
)

func TestEveryPresetLoadsAsItIs(t *testing.T) {
	p := open(t, serve(t))
	var titles []string
	for _, preset := range p.Welcome.Presets {
		p.do(lab.Command{Action: lab.Load, Form: preset.Form})
		must(p.Draw(t.Context()))
		if !maps.Equal(p.Start.Form, preset.Form) {
			t.Errorf("%s: sent %v\nloaded %v", preset.Title, preset.Form, p.Start.Form)
		}
		titles = append(titles, preset.Title)
	}
	if all := strings.Join(titles, "|") + "|"; !strings.Contains(all, "The paper's single chase|") || strings.Contains(all, "#") {
		t.Errorf("the titles are %q", titles)
	}
}

func TestRefusals(t *testing.T) {
	p := open(t, serve(t))
	load := func(form lab.Form) lab.Command { return lab.Command{Action: lab.Load, Form: form} }
	for _, c := range []struct {
		command      lab.Command
		key, message string
	}{
		{load(lab.Form{"signal.diffusion": "-1"}), "signal.diffusion", "signal.diffusion = -1 is out of range"},
		{load(lab.Form{"bacteria.positions": "[[0, 0]]"}), "bacteria.positions", "inside the cell"},
		{load(lab.Form{"numerics.spacing": "0.5"}), "numerics.spacing", "would have no effect"},
		{load(lab.Form{"bacteria.count": "100000"}), "bacteria.count", "amoeba run"},
		{load(lab.Form{"bacteria.count": "2000", "bacteria.jump_interval": "1e-4"}), "bacteria.jump_interval", "amoeba run"},
		{load(lab.Form{"receptors.sites": "1024"}), "receptors.sites", "amoeba run"},
		{load(lab.Form{"numerics.solver": "voronoi", "arena.half_width": "100"}), "numerics.solver", "MB, and the lab allows"},
		{load(lab.Form{"numerics.solver": "voronoi", "signal.diffusion": "1000"}), "numerics.solver", "s a step, and the lab allows"},
		{lab.Command{Action: lab.Drop, At: amoeba.Point{0, 26}}, "", "outside the arena"},
		{lab.Command{Action: lab.Look}, "", "too small"},
		{lab.Command{Action: "dance"}, "", "no action"},
	} {
		faults := p.try(c.command)
		if len(faults) != 1 || faults[0].Key != c.key || !strings.Contains(faults[0].Message, c.message) || strings.Contains(faults[0].Message, "--set") {
			t.Errorf("%+v gave %q, want %q beside %q", c.command, faults, c.message, c.key)
		}
	}

	p.do(load(lab.Form{"bacteria.count": "2000"}))
	if faults := p.try(lab.Command{Action: lab.Drop, At: amoeba.Point{3, 3}}); len(faults) != 1 {
		t.Errorf("one bacterium too many gave %q", faults)
	}
}
