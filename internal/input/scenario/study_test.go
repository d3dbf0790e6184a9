package scenario

import (
	"reflect"
	"strings"
	"testing"
)

func TestValuesOfAnAxis(t *testing.T) {
	for vary, want := range map[string]string{
		"bacteria.jump=0.10, 2e-2,":                  "0.1 0.02",
		"bacteria.jump=[0.1, 0.2]":                   "0.1 0.2",
		"bacteria.jump=lin:0:0.4:5":                  "0 0.1 0.2 0.3 0.4",
		"cell.heading=lin:0.2:-0.1:4":                "0.2 0.1 0 -0.1",
		"signal.diffusion=log:0.01:100:3":            "0.01 1 100",
		"bacteria.count=log:1:100:5":                 "1 3 10 32 100",
		"cell.steering=fixed,'random'":               `"fixed" "random"`,
		"bacteria.positions=[[4,3]]":                 "[[4, 3]]",
		"bacteria.positions=[[4,3]],[[5,0],[0,5]]":   "[[4, 3]] [[5, 0], [0, 5]]",
		"bacteria.positions=[[[4,3]],[[5,0],[0,5]]]": "[[4, 3]] [[5, 0], [0, 5]]",
	} {
		study, err := ParseStudy("", nil, StudyChanges{Vary: []string{vary}})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(study.Vary[0].Values, " "); got != want {
			t.Errorf("%s: %s", vary, got)
		}
		if back, err := ParseStudy("", study.TOML(), StudyChanges{}); err != nil || !reflect.DeepEqual(back, study) {
			t.Errorf("%s does not read back: %v", study.TOML(), err)
		}
	}
}

func TestOnlyTheCombinationsMustBeValid(t *testing.T) {
	changes := StudyChanges{Set: []string{"numerics.spacing=1"}, Vary: []string{"numerics.solver=voronoi", "numerics.as_printed=false,true"}}
	if _, err := ParseStudy("", nil, changes); err != nil {
		t.Error(err)
	}
}

func TestFaultsInAStudy(t *testing.T) {
	for _, c := range []struct{ file, vary, want string }{
		{"", "signal.difusion=1,2", "the nearest key is signal.diffusion"},
		{"", "signal.diffusion=1,-2", "--vary signal.diffusion=1,-2: signal.diffusion = -2 is out of range"},
		{"", "signal.diffusion", "KEY=VALUES"},
		{"", "signal.diffusion=", "has no values"},
		{"", "receptors.threshold=0,5,0,2", "decimal comma"},
		{"", "receptors.noise=0,5;0,2", "decimal comma"},
		{"", "receptors.noise=log:0:1:3", "above 0"},
		{"", "receptors.noise=0:1:3", "is not a range"},
		{"", "receptors.noise=lin:0:1:1e9", "must count"},
		{"scales.radius = '10 um'", "cell.reach=1,2 um", "a unit on only some"},
		{"", "seed=1,2", "more replicates"},
		{"", "bacteria.distance=5,30", "outside the arena"},
		{"[vary]\nreceptors.noise = 'lin:0:1:5000'", "cycles=1,2,3", "too many combinations"},
		{"[vary]\n\ncycles = [1, 2.5]", "", "s.toml:3: cycles = 2.5 is not a whole number"},
		{"[vary]\ncycles = [1]\ncycles = [2]", "", "s.toml:3: cycles is varied twice"},
		{"[vary]\ncycles = [\n1,\n2]\n[cell]\nreach = -1", "", "s.toml:6: cell.reach"},
		{"[sweep]\nreplicates = 0", "", "s.toml:2: replicates = 0 is out of range"},
		{"sweep.replicates = 2\n[vary.signal]\ndiffusion = [0]", "", "s.toml:3: signal.diffusion = 0 is out of range"},
		{"", "cycles=lin:1:3:5", "2 comes twice"},
		{"[sweep]\nworkers = 2", "", "s.toml:2: cannot use `workers = 2`"},
		{"bacteria.positions = [[4, 3]]", "bacteria.count=0,2", "would have no effect"},
		{"bacteria.speed = 3", "cycles=1,2", "s.toml:1: bacteria.speed = 3 would have no effect"},
	} {
		var changes StudyChanges
		if c.vary != "" {
			changes.Vary = []string{c.vary}
		}
		if _, err := ParseStudy("s.toml", []byte(c.file), changes); err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q with %q: %v", c.file, c.vary, err)
		}
	}
}
