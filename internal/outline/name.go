package outline

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"
)

const digits = "0123456789"

func hasROIExtension(name string) bool { return strings.EqualFold(path.Ext(name), ".roi") }

// isResourceFork recognises the companion that macOS writes beside a file on other file systems.
func isResourceFork(base string) bool { return strings.HasPrefix(base, "._") }

// printable keeps a name from breaking a one-line message.
func printable(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, name)
}

// sliceInName returns the slice in the ROI Manager's name for a selection on a stack, which is
// slice-y-x as in "0007-0123-0456.roi", or 0. Older files record the slice nowhere else.
func sliceInName(name string) int {
	parts := strings.SplitN(strings.TrimSuffix(path.Base(name), path.Ext(name)), "-", 4)
	if len(parts) < 3 {
		return 0
	}
	for _, part := range parts[:3] {
		if len(part) < 4 || len(part) > 6 || strings.Trim(part, digits) != "" {
			return 0
		}
	}
	slice, _ := strconv.Atoi(parts[0])
	return slice
}

// compareNaturally ignores case and compares runs of digits by value, so "Cell 2" precedes "cell 10".
func compareNaturally(a, b string) int {
	a, b = strings.ToLower(a), strings.ToLower(b)
	for a != "" && b != "" {
		restA, restB := strings.TrimLeft(a, digits), strings.TrimLeft(b, digits)
		if len(restA) == len(a) || len(restB) == len(b) {
			if a[0] != b[0] {
				return cmp.Compare(a[0], b[0])
			}
			a, b = a[1:], b[1:]
			continue
		}
		numberA, numberB := strings.TrimLeft(a[:len(a)-len(restA)], "0"), strings.TrimLeft(b[:len(b)-len(restB)], "0")
		if order := cmp.Or(cmp.Compare(len(numberA), len(numberB)), cmp.Compare(numberA, numberB)); order != 0 {
			return order
		}
		a, b = restA, restB
	}
	return cmp.Compare(len(a), len(b))
}
