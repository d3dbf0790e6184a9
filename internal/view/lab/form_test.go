package lab_test

import (
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/lab"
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
	if all := strings.Join(titles, "|") + "|"; !strings.Contains(all, "The paper's single chase|") || strings.Contains(all, " E|") || strings.Contains(all, "#") {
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
		{load(lab.Form{"signal.diffusion": "200 um^2/s"}), "signal.diffusion", "needs scales.radius"},
		{load(lab.Form{"bacteria.count": "2000", "bacteria.motility": "run-and-tumble", "bacteria.speed": "1e4"}), "bacteria.count", "runs and tumbles"},
		{load(lab.Form{"bacteria.count": "2000", "bacteria.motility": "run-and-tumble", "bacteria.run_time": "0.004", "bacteria.chemotaxis": "away"}), "bacteria.count", "runs and tumbles"},
		{load(lab.Form{"numerics.quality": "standard", "signal.diffusion": "0.001"}), "signal.diffusion", "too thin to resolve"},
		{load(lab.Form{"numerics.solver": "voronoi", "scent.secretion": "1", "scent.diffusion": "1000"}), "numerics.solver", "s a step, and the lab allows"},
		{load(lab.Form{"bacteria.positions": "[" + strings.Repeat("[5, 5], ", 2000) + "[5, 5]]"}), "bacteria.positions", "amoeba run"},
		{load(lab.Form{"bacteria.count": "2000", "bacteria.jump_interval": "1e-4"}), "bacteria.jump_interval", "amoeba run"},
		{load(stirring("bacteria.dipole", "500")), "bacteria.dipole", "amoeba run"},
		{load(stirring("bacteria.speed", "1000")), "bacteria.speed", "amoeba run"},
		{load(stirring("bacteria.rotational_diffusion", "1000")), "bacteria.rotational_diffusion", "amoeba run"},
		{load(stirring("bacteria.heading", "north")), "bacteria.heading", "north"},
		{load(lab.Form{"walls.dish": "12", "bacteria.count": "1000", "numerics.quality": "standard"}), "bacteria.count", "so many plumes"},
		{load(lab.Form{"walls.dish": "12", "numerics.quality": "finest"}), "numerics.quality", "this quality"},
		{load(lab.Form{"receptors.sites": "1024"}), "receptors.sites", "amoeba run"},
		{load(lab.Form{"numerics.solver": "voronoi", "arena.half_width": "100"}), "numerics.solver", "MB, and the lab allows"},
		{load(lab.Form{"numerics.solver": "voronoi", "signal.diffusion": "1000"}), "numerics.solver", "s a step, and the lab allows"},
		{lab.Command{Action: lab.Drop, At: plane.Point{0, 26}}, "", "outside the arena"},
		{lab.Command{Action: lab.Look}, "", "too small"},
		{lab.Command{Action: "dance"}, "", "no action"},
	} {
		faults := p.try(c.command)
		if len(faults) != 1 || faults[0].Key != c.key || !strings.Contains(faults[0].Message, c.message) || strings.Contains(faults[0].Message, "--set") {
			t.Errorf("%+v gave %q, want %q beside %q", c.command, faults, c.message, c.key)
		}
	}

	p.do(load(lab.Form{"bacteria.count": "100000"}))
	if faults := p.try(lab.Command{Action: lab.Drop, At: plane.Point{3, 3}}); len(faults) != 1 {
		t.Errorf("one bacterium too many gave %q", faults)
	}
}

func TestQuantitiesNeedNoQuotes(t *testing.T) {
	p := open(t, serve(t))
	p.do(lab.Command{Action: lab.Load, Form: lab.Form{
		"scales.radius": `"10 um"`, "scales.period": "60 s", "signal.diffusion": "2 µm²/s", "cell.reach": `"2 um"`,
	}})
	must(p.Draw(t.Context()))
	if form := p.Start.Form; form["signal.diffusion"] != "2 µm²/s" || form["cell.reach"] != "2 um" || p.Start.Units.Length.Size != 10 {
		t.Errorf("the hunt started as %+v", p.Start)
	}
}

func TestSwitchingLeavesNoFaultOnOtherKeys(t *testing.T) {
	p := open(t, serve(t))
	for _, preset := range p.Welcome.Presets {
		for _, change := range []lab.Form{
			{"bacteria.motility": "jump"}, {"bacteria.motility": "run-and-tumble"},
			{"bacteria.chemotaxis": "none"}, {"bacteria.chemotaxis": "toward"},
			{"scent.secretion": "0", "bacteria.senses": "folate"}, {"scent.secretion": "1"},
			{"numerics.solver": "conformal"}, {"numerics.solver": "voronoi"},
		} {
			form := maps.Clone(preset.Form)
			maps.Copy(form, change)
			for _, fault := range p.try(lab.Command{Action: lab.Check, Form: form}) {
				if _, changed := change[fault.Key]; !changed || strings.Contains(fault.Message, "no effect") {
					t.Errorf("%s, with %v: %s", preset.Title, change, fault.Message)
				}
			}
		}
	}
}

func TestFormReadsNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "positions.csv")
	if err := os.WriteFile(path, []byte("x,y\n4,3\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	must(scenario.Parse("", nil, "bacteria.positions="+strconv.Quote(path))) // The command line does read it.
	p := open(t, serve(t))
	for _, text := range []string{path, strconv.Quote(path)} {
		faults := p.try(lab.Command{Action: lab.Load, Form: lab.Form{"bacteria.positions": text}})
		if len(faults) != 1 || faults[0].Key != "bacteria.positions" {
			t.Errorf("%s gave %q", text, faults)
		}
	}
}
