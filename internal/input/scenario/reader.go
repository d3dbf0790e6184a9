package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// A reader stores settings in the scenario that its declarations are bound to.
type reader struct {
	scenario                 *Scenario
	scales                   Scales // as they will be at the end
	scalesOnly, mayReadFiles bool
	spelt                    map[string]spelling
	rows                     []place // of a file of positions that has just been read

	declared []declaration
	given    map[string]setting
	opened   map[string]place // the file's table headers
	faults   Faults
	fatal    Faults // one that makes all others meaningless
}

func (r *reader) fail(at place, key, message string) {
	r.faults = append(r.faults, at.fault(key, message))
}

func (r *reader) readFile(name, text string) {
	var table string
	var lists []*headedList
	var list *headedList // the one whose table is open
	for line, statement := range statements(text) {
		at := place{name, line}
		if len(r.faults) >= maxFaults {
			r.fail(at, "", "too many faults: the rest of the file was not read")
			return
		}
		if strings.HasPrefix(statement, "[") {
			if list = r.readListHeader(at, statement, &lists); list == nil {
				table = r.readHeader(at, statement)
			}
			continue
		}
		key, v, ok := parseAssignment(statement)
		if !ok {
			r.fail(at, "", fmt.Sprintf("cannot read `%s`; allowed: key = value, [table] or # comment", excerpt(statement)))
			continue
		}
		if list != nil {
			list.add(at, key, v)
			continue
		}
		if table != "" {
			key = table + "." + key
		}
		r.assign(at, key, v)
	}
	for _, list := range lists {
		r.assign(list.at, list.key, list.value)
	}
}

// readListHeader adds a table to the list that a [[key]] header names. It is nil for other headers.
func (r *reader) readListHeader(at place, header string, lists *[]*headedList) *headedList {
	name := strings.Trim(header, "[]")
	key, _ := parseKey(name)
	if d := lookup(r.declared, key); header != "[["+name+"]]" || d == nil || d.field.domain().Kind != KindTables {
		return nil
	}
	k := slices.IndexFunc(*lists, func(l *headedList) bool { return l.key == key })
	if k < 0 {
		k, *lists = len(*lists), append(*lists, &headedList{key, at, value{kind: unstable.Array}})
	}
	(*lists)[k].open(at)
	return (*lists)[k]
}

// readHeader returns the table that a header opens, or seems meant to.
func (r *reader) readHeader(at place, header string) string {
	name := strings.Trim(header, "[]")
	table, ok := parseKey(name)
	first, repeated := r.opened[table]
	switch {
	case !ok || header != "["+name+"]":
		r.fail(at, table, fmt.Sprintf("cannot read `%s`; allowed: a table's name in single brackets, such as [cell]", excerpt(header)))
	case lookup(r.declared, table) != nil && lookup(r.declared, table).field.domain().Kind == KindTables:
		r.fail(at, table, fmt.Sprintf("%s is a list of tables; start each with [[%[1]s]]", table))
	case table == tableSweep || table == tableVary:
		r.fatal = Faults{at.fault(table, "["+table+"] makes this file a study; run it with amoeba sweep")}
	case !slices.Contains(tables(r.declared), table):
		r.fail(at, table, unknownTable(table, r.declared))
	case repeated:
		r.fail(at, table, fmt.Sprintf("[%s] appears twice, first on line %d; put its keys under one header", table, first.line))
	default:
		r.opened[table] = at
	}
	return table
}

func (r *reader) readSets(sets []placedSet) {
	for _, set := range sets {
		r.readSet(set.at, set.text)
	}
}

func (r *reader) readSet(at place, set string) {
	key, v, ok := parseAssignment(set)
	if !ok {
		r.fail(at, "", "cannot read this setting; allowed: KEY=VALUE, such as signal.diffusion=0.5")
		return
	}
	if isBareWord(v) {
		v.kind, v.data = unstable.String, v.text
	}
	r.assign(at, key, v)
}

func isBareWord(v value) bool { return v.kind == unstable.Invalid && v.broken == "" && v.text != "" }

func parseAssignment(text string) (key string, v value, ok bool) {
	left, right, found := strings.Cut(text, "=")
	if key, ok = parsePath(left); !ok || !found {
		return "", value{}, false
	}
	return key, parseValue(right), true
}

func (r *reader) assign(at place, key string, v value) {
	if first, repeated := r.given[key]; repeated && !at.isOverride() {
		r.fail(at, key, fmt.Sprintf("%s is set twice, first on line %d; keep one", key, first.line))
		return
	}
	switch d := lookup(r.declared, key); {
	case d != nil:
		r.rows = nil
		flaws := r.readField(at, d, v)
		r.given[key] = setting{place: at, value: v, rows: r.rows, unreadable: len(flaws) > 0}
		r.reportFlaws(at, d, flaws)
	case !at.isOverride() && (within(key, tableSweep) || within(key, tableVary)):
		r.fatal = Faults{at.fault(key, key+" makes this file a study; run it with amoeba sweep")}
	case key == keyRevision && (r.scenario.stored || v.String() == defaultRevision):
	case key == keyFormat:
		r.given[key] = setting{place: at}
		r.checkFormat(at, v)
	case v.kind == unstable.InlineTable && slices.Contains(tables(r.declared), key):
		for _, item := range v.items[:min(len(v.items), maxFaults)] {
			r.assign(at, key+"."+item.key, item)
		}
	case v.broken != "" && slices.Contains(tables(r.declared), key):
		r.fail(at.below(v.line), key, refusal(key, v.text, v.broken, "a ["+key+"] header with keys under it"))
	default:
		r.assignPart(at, key, v)
	}
}

func (r *reader) reportFlaws(at place, d *declaration, flaws []flaw) {
	for i, f := range flaws {
		if i == maxItemFaults {
			r.fail(at.below(f.in.line), d.key, moreItems(d.key, len(flaws)-i))
			return
		}
		subject := d.key
		if f.in.index > 0 {
			subject = itemKey(d.key, f.in.index-1)
		}
		r.fail(at.below(f.in.line), d.key, refusal(subject, f.in.String(), f.reason, d.field.domain().Range))
	}
}

func (r *reader) checkFormat(at place, v value) {
	switch format, reason := v.integer(); {
	case format > currentFormat:
		r.fatal = Faults{at.fault(keyFormat, fmt.Sprintf(
			"%s = %d is newer than this program, which reads format %d; update amoeba", keyFormat, format, currentFormat))}
	case format != currentFormat:
		r.fail(at, keyFormat, refusal(keyFormat, v.String(), cmp.Or(reason, outOfRange), fmt.Sprint(currentFormat)))
	}
}
