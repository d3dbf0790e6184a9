package scenario

import (
	"fmt"
	"slices"
	"strings"
)

// unknownKey words the fault in a key that is not declared.
func unknownKey(key string, declared []declaration) string {
	if key == keyRevision {
		return revisionIsGone
	}
	if slices.Contains(tables(declared), key) {
		return fmt.Sprintf("%s is a table, not a key; the nearest key is %s", key, firstKeyIn(key, declared))
	}
	nearest := nearestKey(key, declared)
	table, name := splitKey(key)
	message := fmt.Sprintf("unknown key %s; the nearest key is %s", excerpt(key), nearest)
	switch home, nearestName := splitKey(nearest); {
	case name != nearestName || table == home:
		return message
	case home == "":
		return message + ", which goes above the first table"
	default:
		return message + ", which goes under [" + home + "]"
	}
}

// unknownTable words the fault in a table that is not declared.
func unknownTable(table string, declared []declaration) string {
	folded := strings.ToLower(excerpt(table))
	nearest := slices.MinFunc(tables(declared), func(a, b string) int {
		return editDistance(folded, a) - editDistance(folded, b)
	})
	return fmt.Sprintf("unknown table [%s]; the nearest table is [%s]", excerpt(table), nearest)
}

func tables(declared []declaration) []string {
	var names []string
	for _, d := range declared {
		if table, _ := splitKey(d.key); table != "" {
			names = append(names, table)
		}
	}
	return slices.Compact(names)
}

func firstKeyIn(table string, declared []declaration) string {
	for _, d := range declared {
		if strings.HasPrefix(d.key, table+".") {
			return d.key
		}
	}
	return ""
}

// nearestKey returns the key most likely meant. The name counts for more than the table, so a
// right name in the wrong table finds its own; so does the start of a name, or its symbol.
func nearestKey(key string, declared []declaration) string {
	table, written := splitKey(excerpt(key))
	table, name := strings.ToLower(table), strings.ToLower(written)
	nearest, least := "", 0.0
	for _, d := range append([]declaration{{key: keyFormat}}, declared...) {
		realTable, realName := splitKey(d.key)
		cost := unlikeness(name, realName)
		switch {
		case written == d.symbol && written != "":
			cost = 0
		case len(name) >= 3 && strings.Contains(realName, name):
			cost /= 4
		case strings.Contains(name, realName):
			cost /= 2
		}
		cost += unlikeness(table, realTable) / 4
		if nearest == "" || cost < least {
			nearest, least = d.key, cost
		}
	}
	return nearest
}

// unlikeness runs from 0 for equal words to 1 for words with nothing in common.
func unlikeness(a, b string) float64 {
	return float64(editDistance(a, b)) / float64(max(len(a), len(b), 1))
}

// editDistance is the Levenshtein distance in bytes.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
