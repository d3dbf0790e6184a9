package scenario

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const listed = `scales = {radius = "10 um", period = "60 s", receptor_density = "50 /um^2", depth = "10 um"}
cell.modes = [{cos = [0.1, 0.02]}]
signal.background = 1
signal.sources = [{position = ["50 um", 0]}, {position = [0, 4], on = 2}]
bacteria.positions = [[4, 3]]
`

func TestSettingsReachIntoLists(t *testing.T) {
	s, err := Parse("f", []byte(listed), "signal.sources[0].secretion=7", "signal.sources[1].position=[1, '20 um']",
		"signal.sources[1].on=3 min", "signal.gradient[1]=0.01", "bacteria.positions[0][1]=-2", "cell.modes[0].cos[1]=0.5 um")
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(s.Signal.Sources, []Source{{Position: Point{5, 0}, Secretion: 7}, {Position: Point{1, 2}, Secretion: 1, On: 3}}) ||
		s.Signal.Gradient != (Point{0, 0.01}) || s.Bacteria.Positions[0] != (Point{4, -2}) || !slices.Equal(s.Cell.Modes[0].Cos, []float64{0.1, 0.05}) {
		t.Errorf("got\n%s", s.TOML())
	}
	wider, err := With(s, "scales.radius=5 um", "signal.sources[0].position[1]=1")
	if err != nil || wider.Signal.Sources[0].Position != (Point{10, 1}) || s.Signal.Sources[0].Position != (Point{5, 0}) {
		t.Errorf("the units were lost, or the original changed: %v, %v, %v", wider.Signal.Sources, s.Signal.Sources, err)
	}
}

func TestBadPartsAndAssaysAreRefused(t *testing.T) {
	for sets, want := range map[string]string{
		"signal.sources[2].on=1":                          "signal.sources[2] does not exist: items count from 0, and the last is signal.sources[1]",
		"signal.gradient[2]=1":                            "the last is signal.gradient[1]",
		"signal.probes[0]=[1,1]":                          "signal.probes is empty",
		"cell.modes[0].sin[0]=0.1":                        "cell.modes[0].sin is empty",
		"signal.sources[-1].on=1":                         "an index from 0",
		"signal.sources[0.on=1":                           "an index from 0",
		"signal.sources[=1":                               "an index from 0",
		"signal.sources.0.on=1":                           "as in signal.sources[0].position",
		"signal.sources[0].rate=1":                        "has no key rate; it is a table with the keys position",
		"cycles[0]=1":                                     "cycles is a single value",
		"signal.sorces[0].on=1":                           "the nearest key is signal.sources",
		"signal.sources[0].secretion=-1":                  "signal.sources[0].secretion = -1 is out of range; allowed: a number from 0",
		"signal.sources[0].on=3 um":                       "wrong dimension",
		"signal.sources[0].on=":                           "has no value",
		"signal.sources[0].position[0]=99":                "outside the arena",
		"signal.gradient=[0.03, -0.02]":                   "signal.background of at least 1.25 (",
		"signal.gradient=[0.05, 0]":                       "up to 0.04, or arena.half_width up to 20",
		"signal.probes=[[0, nan]]":                        "not finite",
		"signal.probes=[[10001, 0]]":                      "too far",
		"signal.gradient[0]=0.01;numerics.solver=voronoi": "closed tank",
	} {
		if _, err := Parse("f", []byte(listed), strings.Split(sets, ";")...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", sets, err, want)
		}
	}
}

// A unit of folate is 50/µm² ÷ 10 µm = 5 molecules/µm³, and 1 nM is 0.602214 molecules/µm³.
func TestTheAssayTakesUnitsAndAFile(t *testing.T) {
	file := filepath.Join(t.TempDir(), "probes.csv")
	if err := os.WriteFile(file, []byte("x (um),y (um)\n500,-20\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := Parse("f", []byte(listed), "signal.background=125 nM", `signal.gradient=["0.5 nM/um", 0]`, "signal.probes="+file)
	near := func(x, want float64) bool { return x > want*(1-1e-6) && x < want*(1+1e-6) }
	if err != nil || !near(s.Signal.Background, 125*0.602214/5) || !near(s.Signal.Gradient[0], 0.602214) || !slices.Equal(s.Signal.Probes, []Point{{50, -2}}) {
		t.Errorf("%+v, %v", s.Signal, err)
	}
}

func TestAStudyOfPartsIsStoredWhole(t *testing.T) {
	study, err := ParseStudy("f", []byte(listed+"[vary]\nsignal.sources[0].on = [0, 5.0]\n"), StudyChanges{
		Vary: []string{"signal.sources[0].secretion=lin:100:200:2 molecules/s", "signal.gradient=[[0, 0], [0.01, 0]]"},
	})
	if err != nil {
		t.Fatal(err)
	}
	again, err := ParseStudy("stored", study.TOML(), StudyChanges{})
	if err != nil || string(again.TOML()) != string(study.TOML()) {
		t.Fatalf("%v\n%s", err, study.TOML())
	}
	last, err := Plan(again).Group(7)
	if err != nil || last.Signal.Sources[0] != (Source{Position: Point{5, 0}, Secretion: 2.4, On: 5}) || last.Signal.Gradient != (Point{0.01, 0}) {
		t.Errorf("%+v, %v", last.Signal, err)
	}
	if p := ParameterAt("signal.sources[0].secretion"); p.Unit != "folate/cycle" || p.Kind != KindNumber {
		t.Errorf("%+v", p)
	}
	for want, vary := range map[string][]string{
		"one is part of the other": {"signal.gradient=[0,0],[0.01,0]", "signal.gradient[1]=0,0.01"},
		"is listed twice":          {"signal.sources[1].on=1,1.0"},
	} {
		if _, err := ParseStudy("f", []byte(listed), StudyChanges{Vary: vary}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", vary, err)
		}
	}
}

func TestListLabels(t *testing.T) {
	for want, axis := range map[string]Axis{
		"secretion 1|secretion 10":    {keySources, []string{"[{position = [10, 0]}]", "[{position = [10, 0], secretion = 10}]"}},
		"[1].on 0|[1].on 3":           {keySources, []string{"[{position = [9, 0]}, {position = [0, 9]}]", "[{position = [9, 0]}, {position = [0, 9], on = 3}]"}},
		"list of 0|list of 1":         {keySources, []string{"[]", "[{position = [10, 0]}]"}},
		"[0.5 nM/um, 0]|[1 nM/um, 0]": {keyGradient, []string{`["0.5 nM/um", 0]`, `["1 nM/um", 0]`}},
		"":                            {keyCycles, []string{"1", "2"}},
	} {
		if got := strings.Join(ListLabels(axis), "|"); got != want {
			t.Errorf("%q, want %q", got, want)
		}
	}
}

func TestASweepWarnsOnceOfAKeyThatActsInNoGroup(t *testing.T) {
	const pipette = "bacteria.count = 0\nsignal.sources = [{position = [5, 0]}]\n"
	for _, c := range []struct {
		file, want string
		vary       []string
	}{
		{pipette, "signal.secretion", []string{"signal.secretion=1,10", "signal.diffusion=1,2"}},
		{pipette, "", []string{"signal.secretion=1,10", "bacteria.count=0,1"}},
		{pipette, "", []string{"signal.sources[0].secretion=0,10", "signal.sources[0].on=0,400"}},
		{pipette, "signal.sources[0].off", []string{"signal.sources[0].off=400,500"}},
		{"", "", []string{"bacteria.rheotaxis=none,with", "bacteria.jump=0,0.05"}},
		{"bacteria.jump = 0", "bacteria.rheotaxis", []string{"bacteria.rheotaxis=none,with"}},
		{"bacteria.rheotaxis_cutoff = 2", "", []string{"bacteria.rheotaxis=none,with"}},
		{"", "scales.radius", []string{"scales.radius=5 um,10 um"}},
	} {
		study, err := ParseStudy("f", []byte(c.file), StudyChanges{Vary: c.vary})
		if err != nil {
			t.Fatal(err)
		}
		warnings := Plan(study).IdleKeys()
		if key, _, _ := strings.Cut(strings.Join(warnings, ""), " "); key != c.want || len(warnings) > 1 {
			t.Errorf("%v: %q", c.vary, warnings)
		}
	}
}
