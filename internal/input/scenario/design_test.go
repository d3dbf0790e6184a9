package scenario

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

const sampledStudy = `
scales.radius = "10 um"
signal.sources = [{position = [5, 0]}]
sweep = {points = 20, design = "sobol"}
[vary]
bacteria.jump = [0.02, 0.1]
[sample]
receptors.sites = "11:14"
bacteria = {distance = "1:2"}
"signal.sources[0].secretion" = "log:0.1:10"
`

func TestADesignSurvivesItsFile(t *testing.T) {
	study, err := ParseStudy("s.toml", []byte(sampledStudy), StudyChanges{Sample: []string{"bacteria.distance=40 um:80 um"}})
	if err != nil {
		t.Fatal(err)
	}
	again, err := ParseStudy("", study.TOML(), StudyChanges{})
	if err != nil || !reflect.DeepEqual(again, study) || study.Validate() != nil {
		t.Fatalf("%v, %v:\n%s", err, study.Validate(), study.TOML())
	}
	plan, seeds, sites := Plan(study), map[int64]bool{}, map[int]int{}
	if plan.Runs() != 2*20*6 {
		t.Fatal(plan.Runs())
	}
	for point := range plan.Points() {
		s, err := plan.Group(point)
		if err != nil || !(s.Bacteria.Distance >= 4) || !(s.Bacteria.Distance <= 8) {
			t.Fatal(s.Bacteria.Distance, err)
		}
		if point%6 == 0 {
			sites[s.Receptors.Sites]++
		}
		seeds[plan.SeedIn(point, 0)], seeds[plan.SeedIn(point, 1)] = true, true
		if other := point + plan.Points(); plan.SeedIn(other, 0) != plan.SeedIn(point, 0) || !slices.Equal(plan.Values(other)[1:], plan.Values(point)[1:]) {
			t.Errorf("point %d differs between the combinations", point)
		}
	}
	if len(seeds) != 2*plan.Points() || !reflect.DeepEqual(sites, map[int]int{11: 5, 12: 5, 13: 5, 14: 5}) {
		t.Errorf("%d seeds, and sites %v", len(seeds), sites)
	}
	// A folder stores no points, so other ones would give its hunts the wrong values.
	if got := strings.Join(plan.Values(127), " "); got != `0.1 14 "65.4643326838 um" 0.580692475763` {
		t.Errorf("the points have changed: %s", got)
	}
}

func TestBadDesignsAreRefused(t *testing.T) {
	for _, c := range []struct{ file, sample, want string }{
		{"", "cell.reach=0.1", "two ends"},
		{"", "cell.reach=log:0.1:1:5", "two ends"},
		{"", "cell.reach=1:0.1", "low end first"},
		{"", "cell.reach=log:0:1", "above 0"},
		{"", "cell.reach=0:nan", "not a finite"},
		{"", "cell.reach=0,1:1", "decimal comma"},
		{"", "cell.reach=1 nm:2 um", "one unit"},
		{"", "cell.reach=1:2 um", "scales.radius"},
		{"", "cell.raech=0:1", "cell.reach"},
		{"", "cell.steering=0:1", "vary it instead"},
		{"", "cell.amplitude=-0.001:0.3", "out of range"},
		{"", "receptors.sites=10.5:20", "whole number"},
		{"", "seed=1:9", "seed cannot"},
		{"vary.cell.reach = [0, 1]", "cell.reach=0:1", "already varied"},
		{"sweep.points = 5", "cell.reach=0:1", "s.toml:1: points = 5"},
		{"sweep.points = 9223372036854775807", "cell.reach=0:1", "out of range"},
		{"sweep.design = 'grid'", "cell.reach=0:1", `"sobol"`},
		{"sweep.points = 50", "", "no key is sampled"},
		{"sample.arena.half_width = '11:30'", "bacteria.distance=4:20", "outside the arena"},
		{"bacteria.positions = [[3, 0]]\nsample.'cell.position[0]' = '0:6'", "", "sampling cell.position[0]="},
	} {
		_, err := ParseStudy("s.toml", []byte(c.file), StudyChanges{Sample: slices.DeleteFunc([]string{c.sample}, func(s string) bool { return s == "" })})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: %v", c, err)
		}
	}
}
