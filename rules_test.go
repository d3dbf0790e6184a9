package amoeba_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba"
)

func startWith(t *testing.T, rules amoeba.Rules, sc amoeba.Scenario) *amoeba.Simulation {
	t.Helper()
	sim, err := rules.New(sc)
	if err != nil {
		t.Fatal(err)
	}
	return sim
}

func finishWith(t *testing.T, rules amoeba.Rules, sc amoeba.Scenario) *amoeba.Simulation {
	t.Helper()
	sim := startWith(t, rules, sc)
	if _, err := sim.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return sim
}

func wantErrorSaying(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want one that says %q", err, text)
	}
}

// wanderers depend on their senses, their streams, and both ends of their memories.
func wanderers() amoeba.Rules {
	return amoeba.Rules{
		Steering: func(c amoeba.CellSenses) float64 {
			c.Memory[0] += 40 * c.Random.NormFloat64()
			c.Memory[15] += 100 * c.Bound[0]
			return c.Heading + c.Memory[0] + c.Memory[15]
		},
		Motility: func(b amoeba.BacteriumSenses) amoeba.Point {
			b.Memory[0] += b.Random.NormFloat64()
			b.Memory[15] += b.Folate + b.Scent + b.Flow[0]
			sin, cos := math.Sincos(b.Memory[0] + b.Memory[15])
			return amoeba.Point{b.Jump * cos, b.Jump * sin}
		},
	}
}

func TestRulesMimicBuiltIns(t *testing.T) {
	for name, rule := range map[string]func(amoeba.CellSenses) float64{
		"fixed":  func(c amoeba.CellSenses) float64 { return c.Heading },
		"random": func(c amoeba.CellSenses) float64 { return c.Angles[c.Random.IntN(len(c.Angles))] },
		"receptors": func(c amoeba.CellSenses) float64 {
			site := c.Random.IntN(len(c.Angles))
			if most := slices.Max(c.Bound); most-slices.Min(c.Bound) >= c.Threshold {
				site = slices.Index(c.Bound, most)
			}
			return c.Angles[site]
		},
	} {
		settings := []string{"cycles=12", "cell.heading=-100", "bacteria.distance=5"}
		got := finishWith(t, amoeba.Rules{Steering: rule}, parse(t, settings...)).Result()
		if want := run(t, parse(t, append(settings, "cell.steering="+name)...)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestACellSwimsAlongARulesHeadingModulo360(t *testing.T) {
	// The sites lie at 10°, 55°, …, 325°.
	cases := [][2]float64{{5, 5}, {32, 32}, {33.25, 33.25}, {0, 0}, {359, 359}, {-13, 347}, {-80, 280}, {-359, 1}, {-660, 60}, {460, 100}, {360e9 + 191, 191}}
	rules := amoeba.Rules{Steering: func(c amoeba.CellSenses) float64 { return cases[int(c.Time)][0] }}
	sim := startWith(t, rules, parse(t, "receptors.sites=8", "cell.heading=-350", "bacteria.count=0"))
	for cycle, c := range cases {
		from := sim.Cell().Position
		for sim.Cycle() == cycle && !sim.Done() {
			sim.Step()
		}
		cell := sim.Cell()
		swum := math.Atan2(cell.Position[1]-from[1], cell.Position[0]-from[0]) * 180 / math.Pi
		if !(math.Abs(cell.Heading-c[1]) <= 1e-12) || !(math.Abs(math.Remainder(swum-c[1], 360)) <= 1e-9) {
			t.Errorf("asked for %v°, the cell heads for %v° and swims along %v°, want %v°", c[0], cell.Heading, swum, c[1])
		}
	}
}

func TestRulesMoveBacteriaByTheirSteps(t *testing.T) {
	// With no flow, n steps of v·Δt lead to x₀ + n·v·Δt. The rule acts even though the jump is 0.
	const interval = 0.07
	sc := parse(t, "cycles=3", "cell.amplitude=0", "bacteria.positions=[[4,3],[-5,1]]", "bacteria.jump=0", fmt.Sprint("bacteria.jump_interval=", interval))
	after := func(id int, steps float64) amoeba.Point {
		from := sc.Bacteria.Positions[id]
		return amoeba.Point{from[0] + 0.3*steps*interval, from[1] - 0.2*steps*interval}
	}
	sim := finishWith(t, amoeba.Rules{Motility: func(b amoeba.BacteriumSenses) amoeba.Point {
		made := b.Memory[0]
		if !(math.Abs(b.Time-(made+1)*interval) <= 1e-12) || !(distance(b.Position, after(b.ID, made)) <= 1e-12) || !(distance(b.Flow, amoeba.Point{}) <= 1e-12) {
			t.Errorf("after %v steps the rule is shown %+v", made, b)
		}
		b.Memory[0]++
		return amoeba.Point{0.3 * b.Interval, -0.2 * b.Interval}
	}}, sc)
	for id := range sc.Bacteria.Positions {
		if got, want := sim.Result().Bacteria[id], after(id, math.Floor(3/interval)); !(distance(got, want) <= 1e-12) {
			t.Errorf("bacterium %d ends at %v, want %v", id, got, want)
		}
	}
	if warnings := sim.Warnings(); len(warnings) > 0 {
		t.Error(warnings)
	}
}

func TestRulesInAStudy(t *testing.T) {
	// Without receptor noise, the seed acts through the rules alone.
	sc := parse(t, "cycles=4", "receptors.noise=0", "numerics.quality=draft")
	study := amoeba.Study{Scenario: sc, Vary: []amoeba.Axis{{Key: "bacteria.jump", Values: []string{"0.1", "0.05"}}}, Replicates: 4}
	var first []amoeba.Group
	for _, workers := range []int{1, 3, 0} {
		groups, err := wanderers().RunStudy(t.Context(), study, workers)
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = groups
		} else if !reflect.DeepEqual(groups, first) {
			t.Errorf("%d workers give other results than 1", workers)
		}
	}
	group := first[1]
	for k, result := range group.Results {
		if sc.Seed = group.Seeds[k]; !reflect.DeepEqual(result, finishWith(t, wanderers(), sc).Result()) {
			t.Errorf("seed %d gives another result alone", sc.Seed)
		}
		for _, other := range group.Results[:k] {
			if result.Cell == other.Cell || !(distance(result.Bacteria[0], other.Bacteria[0]) >= 0.01) {
				t.Errorf("two seeds end alike: %+v and %+v", result, other)
			}
		}
	}
}

func TestRulesResumeExactly(t *testing.T) {
	both := wanderers()
	// The first arrival is caught at once, so that IDs and indices part.
	const arrivals = "bacteria.arrivals=[{time=0.5,position=[0,0]},{time=0.7,position=[0,5]},{time=2.2,position=[-4,1]}]"
	for name, c := range map[string]struct {
		rules    amoeba.Rules
		settings []string
	}{
		"steering": {amoeba.Rules{Steering: both.Steering}, nil},
		"motility": {amoeba.Rules{Motility: both.Motility}, nil},
		"both":     {both, []string{"scent.secretion=1", "bacteria.jump_interval=0.07"}},
		"arrivals": {both, []string{arrivals}},
		"voronoi":  {both, []string{arrivals, "numerics.solver=voronoi", "arena.half_width=7"}},
	} {
		t.Run(name, func(t *testing.T) {
			sc := parse(t, append(c.settings, "cycles=3", "bacteria.count=2", "bacteria.distance=4", "numerics.quality=draft")...)
			sim := startWith(t, c.rules, sc)
			for step := 0; !sim.Done(); step++ {
				if step%7 == 0 {
					var err error
					if sim, err = c.rules.Restore(sc, sim.Checkpoint()); err != nil {
						t.Fatal(err)
					}
				}
				sim.Step()
			}
			if want := finishWith(t, c.rules, sc); !bytes.Equal(sim.Checkpoint(), want.Checkpoint()) || !reflect.DeepEqual(sim.Result(), want.Result()) {
				t.Errorf("got %+v, want %+v and the same checkpoint", sim.Result(), want.Result())
			}
		})
	}
}

func TestRulesMustMatchTheCheckpoint(t *testing.T) {
	sc, both := parse(t, "cycles=1", "numerics.quality=draft"), wanderers()
	kinds := map[string]amoeba.Rules{
		"no rule of your own":                 {},
		"a steering rule alone":               {Steering: both.Steering},
		"a motility rule alone":               {Motility: both.Motility},
		"a steering rule and a motility rule": both,
	}
	for was, rules := range kinds {
		checkpoint := finishWith(t, rules, sc).Checkpoint()
		for now, other := range kinds {
			if _, err := other.Restore(sc, checkpoint); now != was {
				wantErrorSaying(t, err, "taken with "+was+", and cannot go on with "+now+";")
			} else if err != nil {
				t.Errorf("%s: %v", was, err)
			}
		}
	}
	_, err := amoeba.Restore(sc, finishWith(t, both, sc).Checkpoint())
	wantErrorSaying(t, err, "restore it with the same Rules")
}

func TestRulesThatReturnNoNumber(t *testing.T) {
	sc := parse(t, "cycles=3", "bacteria.count=2", "numerics.quality=draft")
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		var badCalls int
		value := func(time float64) float64 {
			if time < 1 {
				return 0
			}
			badCalls++
			return bad
		}
		for kind, rules := range map[string]amoeba.Rules{
			"steering": {Steering: func(c amoeba.CellSenses) float64 { return value(c.Time) }},
			"motility": {Motility: func(b amoeba.BacteriumSenses) amoeba.Point { return amoeba.Point{0, value(b.Time)} }},
		} {
			t.Run(fmt.Sprint(kind, bad), func(t *testing.T) {
				badCalls = 0
				sim := startWith(t, rules, sc)
				for range 2 { // Running again does not get past the failure.
					_, err := sim.Run(t.Context())
					wantErrorSaying(t, err, "the "+kind+" rule returned")
					wantErrorSaying(t, sim.Err(), "at time 1;")
				}
				if !sim.Done() || badCalls != 1 {
					t.Errorf("Done is %v after %d bad values", sim.Done(), badCalls)
				}
				if outcome := sim.Result().Outcome; outcome != "" {
					t.Errorf("a failed hunt has the outcome %q", outcome)
				}
				wantErrorSaying(t, sim.Drop(amoeba.Point{5, 0}), "the "+kind+" rule returned")
				_, err := rules.Restore(sc, sim.Checkpoint())
				wantErrorSaying(t, err, "after the hunt had failed")

				study := amoeba.Study{Scenario: sc, Vary: []amoeba.Axis{{Key: "signal.diffusion", Values: []string{"1"}}}, Replicates: 1}
				groups, err := rules.RunStudy(t.Context(), study, 1)
				wantErrorSaying(t, err, "the "+kind+" rule returned")
				if len(groups) != 1 || groups[0].Results[0].Outcome != "" {
					t.Errorf("a failed hunt should have no outcome: %+v", groups)
				}
			})
		}
	}
}

func TestRulesRefuseSettingsThatTheyReplace(t *testing.T) {
	steering, motility := amoeba.Rules{Steering: wanderers().Steering}, amoeba.Rules{Motility: wanderers().Motility}
	for _, c := range []struct {
		key, value     string
		clashes, suits amoeba.Rules
	}{
		{"cell.steering", "fixed", steering, motility},
		{"bacteria.motility", "run-and-tumble", motility, steering},
		{"bacteria.rheotaxis", "with", motility, steering},
		{"bacteria.rheotaxis_cutoff", "2", motility, steering},
	} {
		sc := parse(t, c.key+"="+c.value)
		startWith(t, c.suits, sc)
		_, alone := c.clashes.New(sc)
		study := amoeba.Study{Scenario: parse(t), Vary: []amoeba.Axis{{Key: c.key, Values: []string{c.value}}}, Replicates: 2}
		_, inStudy := c.clashes.RunStudy(t.Context(), study, 1)
		for _, err := range []error{alone, inStudy} {
			if faults, _ := errors.AsType[amoeba.Faults](err); len(faults) != 1 || faults[0].Key != c.key {
				t.Errorf("%s: got %v", c.key, err)
			}
			wantErrorSaying(t, err, c.key+" would have no effect")
		}
	}
}

// The example is a module of its own, so it can reach only the public API.
func TestRulesExample(t *testing.T) {
	source, err := os.ReadFile("examples/rules/main.go")
	if lines := bytes.Count(source, []byte("\n")); err != nil || lines >= 60 {
		t.Errorf("main.go has %d lines, want under 60 (%v)", lines, err)
	}
	skipIfShort(t)
	cmd := exec.CommandContext(t.Context(), "go", "run", ".")
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = "examples/rules", &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	var caught []int
	for line := range strings.Lines(string(out)) {
		var jump, low, high float64
		var count int
		if _, err := fmt.Sscanf(line, "jump %g: caught %d of 20 (95%% interval %g to %g)", &jump, &count, &low, &high); err != nil {
			t.Fatalf("%v: %s", err, line)
		}
		caught = append(caught, count)
	}
	// A cell that ignores its receptors catches none of the slowest.
	if len(caught) != 3 || caught[0] <= 10 {
		t.Errorf("want three groups, and most of the slowest bacteria caught:\n%s", out)
	}
}
