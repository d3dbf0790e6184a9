package scenario

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
)

func TestTheRevisionIsGone(t *testing.T) {
	const stored = "cycles = 7\n\n[numerics]\nrevision = 1\n"
	_, inFile := Parse("s.toml", []byte(stored))
	_, inSet := Parse("", nil, "numerics.revision=1")
	_, varied := ParseStudy("", nil, StudyChanges{Vary: []string{"numerics.revision=1,2"}})
	for _, err := range []error{inFile, inSet, varied} {
		if err == nil || !strings.Contains(err.Error(), revisionIsGone) {
			t.Errorf("got %v", err)
		}
	}
	want := Default()
	want.Cycles = 7
	for name, parse := range map[string]func() (Scenario, error){
		"its default": func() (Scenario, error) { return Parse("", []byte(strings.Replace(stored, "= 1", "= 2", 1))) },
		"stored":      func() (Scenario, error) { return ParseStored("", []byte(stored)) },
		"run again":   func() (Scenario, error) { return Parse("", WithoutRevision([]byte(stored))) },
	} {
		if got, err := parse(); err != nil || !bytes.Equal(got.TOML(), want.TOML()) {
			t.Errorf("%s: %v\n%s", name, err, got.TOML())
		}
	}
}

func TestAStoredStudyOpensThoughItCannotRun(t *testing.T) {
	study, err := ParseStoredStudy("", "[bacteria]\ndistance = 1e9\n[sweep]\nreplicates = 3\n[vary]\nnumerics.revision = [1, 2]\ncycles = [4, 5]\n")
	if err != nil || Plan(study).Runs() != 12 {
		t.Fatalf("%v, %+v", err, study)
	}
	if last, err := Plan(study).Group(3); err != nil || last.Cycles != 5 || last.Bacteria.Distance != 1e9 || last.Validate() == nil {
		t.Errorf("%v\n%s", err, last.TOML())
	}
}

func TestAStoredStudyIsTheOneWritten(t *testing.T) {
	for _, changes := range []StudyChanges{
		{Vary: []string{"bacteria.rheotaxis=none,with", "signal.diffusion=log:0.1:10:3", "bacteria.positions=[[2,0]],[[3,0],[0,3]]"}},
		{Set: []string{"scales.radius=5 um", "scales.period=60 s"}, Vary: []string{"bacteria.distance=20 um,30 um"}, Sample: []string{"cell.amplitude=0.1:0.3"}},
	} {
		want, err := ParseStudy("", nil, changes)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := ParseStoredStudy("", string(want.TOML())); err != nil || !bytes.Equal(got.TOML(), want.TOML()) || !reflect.DeepEqual(got.Vary, want.Vary) {
			t.Errorf("%v: got\n%s\nwant\n%s", err, got.TOML(), want.TOML())
		}
	}
}
