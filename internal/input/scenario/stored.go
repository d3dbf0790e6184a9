package scenario

import (
	"regexp"
	"slices"
)

// keyRevision is gone. amoeba 1.1 wrote it into every scenario that it stored or started, so its default,
// which asks for nothing, is passed over.
const (
	keyRevision     = "numerics.revision"
	defaultRevision = "2"
	revisionIsGone  = keyRevision + " is gone, with the inaccurate solver that it chose; delete it. Stored results still open, and amoeba 1.1 repeats them"
)

// WithoutRevision is the text of a stored scenario or study, ready to be run again.
func WithoutRevision(stored []byte) []byte {
	return regexp.MustCompile(`(?m)^revision = 1$`).ReplaceAll(stored, nil)
}

// ParseStored reads a scenario that a release stored beside its results. It describes those whether or
// not it can still be run, so it and its variations by [With] are checked only by [Scenario.Validate].
func ParseStored(name string, data []byte) (Scenario, error) {
	base := Default()
	base.stored = true
	return input{base: base, name: name, text: string(data)}.parse(nil)
}

// ParseStoredStudy is the same for a study.
func ParseStoredStudy(name, text string) (Study, error) {
	var r studyReader
	s, err := ParseStored(name, []byte(r.readFile(name, text)))
	if err != nil {
		return Study{}, err
	}
	r.applyDesign(StudyChanges{})
	study := Study{Scenario: s, Vary: planOf(r.axes).Vary, Replicates: r.replicates}
	if r.design.Ranges != nil {
		study.Design = r.design
	}
	faults := slices.DeleteFunc(append(r.faults, checkSize(r.axes, r.replicates, r.replicatesAt)...), func(f Fault) bool { return f.Key == keyRevision })
	if len(faults) > 0 {
		return Study{}, faults
	}
	return study, nil
}
