package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/amoeba/amoeba/internal/input/textfile"
)

// MaxFileSize is the most bytes that [Parse] takes: enough for the longest list of positions, at
// full precision and in UTF-16. Read one byte more, and Parse reports a file that is too large.
const MaxFileSize = 16 << 20

const (
	keyFormat     = "format"
	currentFormat = 1

	// maxFaults ends the reading of a file that is plainly not a scenario.
	maxFaults = 50
)

// Parse returns the defaults, changed first by the scenario file in data and then by each of sets.
// A set is KEY=VALUE, with a TOML value or a bare word. The name labels the file's faults, and nil
// data means no file. Any error is a [Faults] that lists everything wrong.
func Parse(name string, data []byte, sets ...string) (Scenario, error) {
	text, err := decodeFile(name, data)
	if err != nil {
		return Scenario{}, err
	}
	return input{base: Default(), name: name, text: text, mayReadFiles: true}.parse(asSets(sets))
}

// With returns s changed by each of sets, as [Parse] does. It reads no file of positions.
func With(s Scenario, sets ...string) (Scenario, error) { return input{base: s}.parse(asSets(sets)) }

// A placedSet is a KEY=VALUE that overrides the file.
type placedSet struct {
	text string
	at   place
}

func asSets(sets []string) []placedSet {
	placed := make([]placedSet, len(sets))
	for k, set := range sets {
		placed[k] = placedSet{set, place{source: "--set " + excerpt(set)}}
	}
	return placed
}

func decodeFile(name string, data []byte) (string, error) {
	if len(data) > MaxFileSize {
		message := fmt.Sprintf("the file is too large for a scenario; allowed: up to %d MiB", MaxFileSize>>20)
		return "", Faults{{Source: name, Message: message}}
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return "", Faults{{Source: name, Message: err.Error() + "; a scenario is a plain text file in TOML"}}
	}
	return text, nil
}

// An input is what settings are applied to: a scenario, and then the text of a file.
type input struct {
	base         Scenario
	name, text   string
	mayReadFiles bool
	// varied is not nil in a study. Any other key that has no effect is then dropped, not refused.
	varied []string
}

func (in input) newReader(s *Scenario) *reader {
	return &reader{
		scenario: s, declared: declare(s), mayReadFiles: in.mayReadFiles,
		given: map[string]setting{}, opened: map[string]place{}, spelt: map[string]spelling{},
	}
}

// scales takes a first pass, since a scale may be given after the quantities that need it.
func (in input) scales(sets []placedSet) Scales {
	s := in.base
	if strings.Contains(in.text, "scales") || slices.ContainsFunc(sets, func(set placedSet) bool { return strings.Contains(set.text, "scales") }) {
		r := in.newReader(&s)
		r.scalesOnly = true
		r.readFile(in.name, in.text)
		r.readSets(sets)
	}
	return s.Scales
}

func (in input) parse(sets []placedSet) (Scenario, error) {
	s := in.base
	r := in.newReader(&s)
	r.scales = in.scales(sets)
	if s.spellings != nil {
		r.rereadSpellings(in.base)
	}
	r.readFile(in.name, in.text)
	before := declare(&s)
	r.readSets(sets)
	if r.fatal != nil {
		return Scenario{}, r.fatal
	}
	r.dropOverridden(before, in.varied)
	s.spellings = r.spellings()
	s, faults := s.check(r.given)
	if s.stored {
		faults = nil
	}
	if faults = append(r.faults, faults...); len(faults) == 0 {
		return s, nil
	}
	slices.SortStableFunc(faults, func(a, b Fault) int {
		return cmp.Compare(cmp.Or(a.Line, math.MaxInt), cmp.Or(b.Line, math.MaxInt))
	})
	return Scenario{}, faults
}

// dropOverridden resets each key of the file whose effect a setting has ended, as another solver does
// that of numerics.spacing. Any other key with no effect is left for the checks to refuse.
func (r *reader) dropOverridden(before []declaration, varied []string) {
	drop := func(key string) {
		lookup(r.declared, key).field.reset()
		delete(r.given, key)
	}
	if r.given[keyCount].isOverride() && r.scenario.Bacteria.Count == 0 && !r.given[keyPositions].isOverride() {
		drop(keyPositions)
	}
	enclosures := r.scenario.Walls.enclosures()
	if slices.ContainsFunc(enclosures, func(key string) bool { return r.given[key].isOverride() }) {
		for _, key := range enclosures { // An enclosure that is set takes the place of the file's.
			if !r.given[key].isOverride() {
				drop(key)
			}
		}
	}
	for k, d := range declare(r.scenario) {
		overridden := before[k].inactive.reason == "" && !r.given[d.key].isOverride()
		if d.inactive.reason != "" && !slices.Contains(enclosures, d.key) && (overridden || varied != nil && !slices.Contains(varied, d.key)) {
			drop(d.key)
		}
	}
}
