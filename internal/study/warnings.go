package study

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// Warnings are the distinct ones about a study's keys and its groups' scenarios, up to about a dozen.
func Warnings(plan scenario.Plan) []string {
	const most = 12
	warnings := []string{}
	for _, group := range plan.Surveyed() {
		if len(warnings) >= most {
			break
		}
		sc, _ := plan.Group(group) // The plan has been checked.
		for _, warning := range engine.Warnings(sc) {
			// The points of a design give one warning with ever different numbers.
			if !slices.ContainsFunc(warnings, func(w string) bool { return w == warning || plan.Sampled() && wordsOf(w) == wordsOf(warning) }) {
				warnings = append(warnings, warning)
			}
		}
	}
	return slices.Insert(warnings, 0, plan.IdleKeys()...)
}

func wordsOf(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }), " ")
}

// Warnings are those that the folder stores, and one for any hunts that failed.
func (r *Results) Warnings() []string {
	if failed := r.Failed(); failed > 0 {
		return append(slices.Clip(r.warnings), fmt.Sprintf("%d of %d hunts failed and are left out, which may bias the rest", failed, r.Plan.Runs()))
	}
	return r.warnings
}
