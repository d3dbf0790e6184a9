package record

import (
	"strconv"

	"github.com/amoeba/amoeba/internal/input/scenario"
)

// differences describes each key and option on which the request departs from the folder's run.
func (r Request) differences(stored scenario.Scenario, recorded Options) []string {
	var lines []string
	if r.Scenario != nil {
		lines = scenario.Differences(stored, *r.Scenario)
	}
	compare := func(name, there, here string) {
		if there != here {
			lines = append(lines, scenario.Difference(name, there, here))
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
