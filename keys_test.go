package amoeba_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// A keyCase is a value that must change the result where its key applies.
type keyCase struct {
	value      string
	needs      []string // without which it is refused
	shownBy    []string // in which its effect is seen
	replacedBy string
}

const livingCell = "cell.model=living"

const keyBase = "cycles = 2\nbacteria.distance = 2.5\narena.half_width = 5\nnumerics.quality = 'draft'"

func keyCases() map[string]keyCase {
	runs := []string{tumbling, "bacteria.speed=3", "bacteria.run_time=0.1"}
	sensing := append(slices.Clip(runs), "bacteria.chemotaxis=away")
	scented, meshed := []string{"scent.secretion=5"}, []string{onMesh}
	const box = "[[-3,-3],[4,-3],[4,3],[-3,3]]"
	pictured := []string{"walls.image=" + box, "walls.pixel_size=1"}
	const ring, jumps = "bacteria.positions=[[3,1]]", tumbling
	membrane := func(value string) keyCase {
		return keyCase{value: value, needs: []string{livingCell}, shownBy: []string{"cycles=1"}}
	}
	return map[string]keyCase{
		"seed": {value: "2"}, "cycles": {value: "3"},
		"scales.radius":           {value: "20 um", shownBy: []string{"scales.radius=10 um", "bacteria.jump=1 um"}},
		"scales.period":           {value: "20 s", shownBy: []string{"scales.period=60 s", "receptors.unbinding=0.1 /s"}},
		"scales.receptor_density": {value: "9 /um^2", shownBy: append(allScales(), "receptors.binding=1e7 /(M s)")},
		"scales.depth":            {value: "9 um", shownBy: append(allScales(), "signal.secretion=50 molecules/s")},

		"cell.amplitude": {value: "0.2", replacedBy: threeModes}, "cell.modes": {value: "[{cos=[0.1]}]"},
		"cell.polarization_time": {value: "0.2"}, "cell.reach": {value: "2"}, "cell.steering": {value: "fixed"}, "cell.heading": {value: "5"},
		"signal.diffusion": {value: "2"}, "signal.secretion": {value: "2"}, "signal.sources": {value: "[{position=[0,2]}]"},
		"signal.background": {value: "1"}, "signal.gradient": {value: "[0, 0.1]", shownBy: []string{"signal.background=1"}},
		"signal.probes":   {value: "[[3, 1]]"},
		"scent.secretion": {value: "1"},
		"scent.diffusion": {value: "3", needs: scented, shownBy: append(slices.Clip(sensing), "bacteria.senses=scent")},
		"scent.decay":     {value: "3", needs: scented, shownBy: append(slices.Clip(sensing), "bacteria.senses=scent")},

		"bacteria.dipole":  {value: "0.1", needs: runs, shownBy: []string{"cycles=1"}},
		"bacteria.size":    {value: "0.5", needs: append(slices.Clip(runs), "bacteria.dipole=0.1"), shownBy: []string{"cycles=1"}},
		"bacteria.heading": {value: "30", needs: runs},

		"cell.model":       {value: "living"},
		"membrane.tension": membrane("4"), "membrane.stiffness": membrane("30"), "membrane.bending": membrane("0.06"),
		"membrane.push": membrane("20"), "membrane.pull": membrane("10"), "membrane.firing": membrane("25"),
		"membrane.recovery": membrane("3"), "membrane.spread": membrane("0.4"), "membrane.threshold": membrane("1.05"),
		"membrane.noise": membrane("0.3"), "membrane.noise_time": membrane("0.3"), "membrane.bias": membrane("0.3"),
		"membrane.alignment": membrane("2"), "membrane.memory": membrane("1"), "membrane.polarity": membrane("2"),
		"membrane.cue": membrane("[0, 1]"), "membrane.sensitivity": membrane("50"),

		"receptors.sites": {value: "12"}, "receptors.binding": {value: "2"}, "receptors.unbinding": {value: "1"},
		"receptors.degradation": {value: "1"}, "receptors.noise": {value: "0"}, "receptors.threshold": {value: "1"},

		"bacteria.count": {value: "3", replacedBy: ring}, "bacteria.distance": {value: "3", replacedBy: ring}, "bacteria.angle": {value: "9", replacedBy: ring},
		"bacteria.positions": {value: "[[0,3]]"}, "bacteria.region": {value: "[[2,2],[3,3]]", replacedBy: ring},
		"bacteria.arrivals": {value: "[{time=1, position=[0,3]}]"}, "bacteria.motility": {value: "run-and-tumble"},
		"bacteria.jump": {value: "0.1", replacedBy: jumps}, "bacteria.jump_interval": {value: "0.2", replacedBy: jumps},
		"bacteria.rheotaxis":        {value: "with", replacedBy: jumps},
		"bacteria.rheotaxis_cutoff": {value: "9", shownBy: []string{"bacteria.rheotaxis=with"}, replacedBy: jumps},
		"bacteria.rheotaxis_reads":  {value: "after", shownBy: []string{"bacteria.rheotaxis=with"}, replacedBy: jumps},
		"bacteria.speed":            {value: "2", needs: runs}, "bacteria.run_time": {value: "0.2", needs: runs},
		"bacteria.rotational_diffusion": {value: "1", needs: runs}, "bacteria.turn": {value: "ecoli", needs: runs},
		"bacteria.aspect_ratio": {value: "4", needs: runs}, "bacteria.chemotaxis": {value: "toward", needs: runs},
		"bacteria.senses": {value: "scent", needs: sensing, shownBy: scented}, "bacteria.gain": {value: "3", needs: sensing},
		"bacteria.dissociation": {value: "3", needs: sensing}, "bacteria.memory": {value: "0.3", needs: sensing},

		"cell.position": {value: "[0.5, 0]"}, "cell.others": {value: "[{position=[0,3]}]"},
		"walls.dish": {value: "4"}, "walls.channel": {value: "2"}, "walls.outline": {value: box}, "walls.image": {value: "[[-9,-9],[9,-9],[0,9]]", shownBy: pictured},
		"walls.pixel_size": {value: "1.2", needs: pictured}, "walls.pillars": {value: "[{position=[0,3], radius=1}]"}, "walls.obstacles": {value: "[[0,2],[1,3],[-1,3]]"},
		"walls.gap": {value: "0.5", needs: []string{"walls.dish=4", "cell.position=[-2.5,0]", "cell.heading=180"}}, "walls.rounding": {value: "2", needs: []string{"walls.outline=" + box}},

		"arena.half_width": {value: "2.6", shownBy: []string{"bacteria.count=4"}}, "arena.edge": {value: "reflect", shownBy: []string{"arena.half_width=2.6", "bacteria.count=4"}},
		"numerics.solver": {value: "voronoi"}, "numerics.quality": {value: "standard"},
		"numerics.spacing": {value: "1", needs: meshed}, "numerics.as_printed": {value: "true", needs: meshed},
	}
}

// Where a key needs other settings and they are missing, or where another key takes its job, it must be refused.
func TestEveryKeyChangesTheHuntOrIsRefused(t *testing.T) {
	skipIfShort(t)
	cases := keyCases()
	results := map[string]string{} // Many keys share a context.
	result := func(settings ...string) (string, error) {
		sc, err := amoeba.ParseScenario("base", []byte(keyBase), settings...)
		if err != nil {
			return "", err
		}
		name := string(sc.TOML())
		if results[name] != "" {
			return results[name], nil
		}
		text, err := json.Marshal(run(t, sc))
		results[name] = string(text)
		return string(text), err
	}
	for _, p := range scenario.Parameters() {
		c, listed := cases[p.Key]
		if !listed {
			t.Errorf("%s has no case in this test", p.Key)
			continue
		}
		setting, context := p.Key+"="+c.value, slices.Concat(c.needs, c.shownBy)
		before, err := result(context...)
		if after, errAfter := result(append(context, setting)...); err != nil || errAfter != nil || before == after {
			t.Errorf("%s changes nothing in %v; errors: %v, %v", setting, context, err, errAfter)
		}
		if c.needs == nil && c.replacedBy == "" {
			continue
		}
		misplaced := slices.DeleteFunc([]string{c.replacedBy, setting}, func(s string) bool { return s == "" })
		if _, err := result(misplaced...); err == nil || !strings.Contains(err.Error(), "would have no effect") {
			t.Errorf("%v is not refused: %v", misplaced, err)
		}
	}
}

func allScales() []string {
	return []string{"scales.radius=10 um", "scales.period=60 s", "scales.receptor_density=50 /um^2", "scales.depth=10 um"}
}

func TestTheIndexFollowsAGradientAndNotASource(t *testing.T) {
	r := run(t, parse(t, draft, "cycles=2", "bacteria.count=0", "cell.steering=fixed", "cell.heading=30",
		"signal.background=1", "signal.gradient=[0, 0.01]", "signal.sources=[{position=[-5,0]}]"))
	if r.ChemotacticIndex == nil || !(math.Abs(*r.ChemotacticIndex-0.5) <= 1e-12) {
		t.Errorf("a heading 60° off the gradient gives %v", numbersOf(r))
	}
}

// A jump on a change of phase must land where one does that is due a moment to the chosen side.
func TestRheotaxisReadsTheChosenSideOfAChange(t *testing.T) {
	const moment = 1e-7
	for _, change := range []float64{0.1, 0.9, 1} { // At 1 the cell also turns.
		firstJump := func(interval float64, reads string) amoeba.Point {
			sim := start(t, parse(t, draft, "cell.steering=random", "bacteria.positions=[[2,1]]", fmt.Sprint("bacteria.jump_interval=", interval),
				"bacteria.rheotaxis=with", "bacteria.rheotaxis_cutoff=1e-9", "bacteria.rheotaxis_reads="+reads))
			for sim.Time() < change+0.01 {
				sim.Step()
			}
			return sim.Bacteria(nil)[0].Position
		}
		early, late := firstJump(change-moment, "before"), firstJump(change+moment, "before")
		if !(distance(early, late) >= 1e-3) {
			t.Fatalf("at %v the two sides are alike", change)
		}
		if before, after := firstJump(change, "before"), firstJump(change, "after"); !(distance(before, early) <= 10*moment) || !(distance(after, late) <= 10*moment) {
			t.Errorf("at %v: before gives %v, want %v; after gives %v, want %v", change, before, early, after, late)
		}
	}
}
