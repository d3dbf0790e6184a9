package lab

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/scenario"
)

// Form is the text of each key, as a user would type it. Empty text leaves a key at its default.
type Form map[string]string

// Input describes the form's control for one key.
type Input struct {
	Key         string   `json:"key"`
	Symbol      string   `json:"symbol"`
	Unit        string   `json:"unit"`
	Help        string   `json:"help"`
	Range       string   `json:"range"`
	Placeholder string   `json:"placeholder"`
	Choices     []string `json:"choices,omitempty"`
	List        bool     `json:"list"`
}

func inputs() []Input {
	var all []Input
	for _, p := range scenario.Parameters() {
		all = append(all, Input{
			Key: p.Key, Symbol: p.Symbol, Unit: p.Unit, Help: p.Help, Range: p.Range, Choices: p.Choices,
			Placeholder: cmp.Or(p.Example, p.Default),
			List:        p.Kind == scenario.KindPoints || p.Kind == scenario.KindTables,
		})
	}
	return all
}

func formOf(sc amoeba.Scenario) Form {
	form := Form{}
	for _, p := range scenario.Parameters() {
		form[p.Key] = p.Value(sc)
		if p.Kind == scenario.KindChoice {
			form[p.Key] = strings.Trim(form[p.Key], `"`)
		}
	}
	return form
}

// scenario reads the form with the parser of scenario files, and then applies the lab's limits.
// Defaults are left out, because the parser refuses a setting for a key that has no effect.
func (f Form) scenario() (amoeba.Scenario, error) {
	defaults := formOf(scenario.Default())
	var sets []string
	for _, key := range slices.Sorted(maps.Keys(f)) {
		if text := strings.TrimSpace(f[key]); text != "" && text != defaults[key] {
			sets = append(sets, key+"="+text)
		}
	}
	sc, err := scenario.With(scenario.Default(), sets...) // which reads no file
	if err != nil {
		return sc, err
	}
	return sc, checkLimits(sc)
}
