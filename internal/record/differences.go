package record

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/scenario"
)

// differences describes each key and option on which the request departs from the folder's run.
func (r Request) differences(stored amoeba.Scenario, recorded Options) []string {
	var lines []string
	compare := func(name, there, here string) {
		if there != here {
			lines = append(lines, fmt.Sprintf("%s is %s there and %s here", name, brief(there), brief(here)))
		}
	}
	if r.Scenario != nil {
		for _, p := range scenario.Parameters() {
			compare(p.Key, p.Value(stored), p.Value(*r.Scenario))
		}
	}
	wanted := r.Options.orDefaults()
	if r.Mode == Resume {
		wanted = r.Options.or(recorded)
	}
	compare("--every", intervalText(recorded.Every), intervalText(wanted.Every))
	compare("--fields", intervalText(recorded.Fields), intervalText(wanted.Fields))
	return lines
}

func intervalText(interval float64) string {
	if interval == 0 {
		return ""
	}
	return strconv.FormatFloat(interval, 'g', -1, 64)
}

// brief keeps a long list of positions to one line.
func brief(value string) string {
	const longest = 40
	value = strings.Join(strings.Fields(value), " ")
	switch {
	case value == "":
		return "unset"
	case len(value) > longest:
		return value[:longest] + "..."
	}
	return value
}
