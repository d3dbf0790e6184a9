package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/amoeba/amoeba/internal/chart"
	"github.com/amoeba/amoeba/internal/scenario"
)

// A factor is a varied key. Its values are stride apart in the numbering of groups.
type factor struct {
	scenario.Axis
	stride int
}

// factorsOf has the key with the most values first, and stand-ins with one value up to two factors.
func factorsOf(plan scenario.Plan) (factors []factor) {
	stride := plan.Groups()
	for _, axis := range plan.Vary {
		stride /= len(axis.Values)
		factors = append(factors, factor{axis, stride})
	}
	slices.SortStableFunc(factors, func(a, b factor) int { return len(b.Values) - len(a.Values) })
	for len(factors) < 2 {
		factors = append(factors, factor{Axis: scenario.Axis{Values: []string{""}}})
	}
	return factors
}

func (f factor) parameter() scenario.Parameter {
	all := scenario.Parameters()
	if k := slices.IndexFunc(all, func(p scenario.Parameter) bool { return p.Key == f.Key }); k >= 0 {
		return all[k]
	}
	return scenario.Parameter{}
}

// name is a value, short enough for a label.
func (f factor) name(k int) string {
	if x, err := strconv.ParseFloat(f.Values[k], 64); err == nil && x != math.Trunc(x) {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64)
		return chart.Number(rounded)
	}
	name := []rune(strings.Trim(f.Values[k], `"`))
	if len(name) > 24 {
		return fmt.Sprintf("%s… (%d)", string(name[:18]), k+1)
	}
	return string(name)
}

// setting is such as "D = 0.5", or empty for a stand-in.
func (f factor) setting(k int) string {
	if f.Key == "" {
		return ""
	}
	return cmp.Or(f.parameter().Symbol, f.Key[strings.LastIndex(f.Key, ".")+1:]) + " = " + f.name(k)
}

// categories has the values evenly spaced.
func (f factor) categories() chart.Axis {
	p := f.parameter()
	axis := chart.Axis{Label: strings.TrimSpace(p.Key + " " + p.Symbol)}
	if p.Unit != "" {
		axis.Label += " (" + p.Unit + ")"
	}
	for k := range f.Values {
		axis.Names = append(axis.Names, f.name(k))
	}
	return axis
}

// positions has more than three numbers at their true places, logarithmically if they span much.
func (f factor) positions() (axis chart.Axis, at []float64) {
	axis = f.categories()
	for _, text := range f.Values {
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			at = append(at, x)
		}
	}
	if len(at) == len(f.Values) && len(at) > 3 {
		axis.Names, axis.Log = nil, slices.Min(at) > 0 && slices.Max(at) >= 30*slices.Min(at)
		return axis, at
	}
	at = at[:0]
	for k := range f.Values {
		at = append(at, float64(k))
	}
	return axis, at
}

// A facet is one combination of some factors: its title, and its offset in the numbering of groups.
type facet struct {
	title string
	group int
}

func facetsOf(factors []factor) []facet {
	facets := []facet{{}}
	for _, f := range factors {
		var crossed []facet
		for _, earlier := range facets {
			for k := range f.Values {
				crossed = append(crossed, facet{strings.Trim(earlier.title+", "+f.setting(k), ", "), earlier.group + k*f.stride})
			}
		}
		facets = crossed
	}
	return facets
}

// maxPages bounds the figures of one kind.
const maxPages = 10

// paged spreads a figure's panels over numbered figures.
func paged(f chart.Figure, perPage int) (pages []chart.Figure) {
	if f.Width = chart.Wide; len(f.Panels) == 1 {
		f.Width = chart.Narrow
	}
	count := (len(f.Panels) + perPage - 1) / perPage
	for panels := range slices.Chunk(f.Panels, perPage) {
		page := f
		if page.Panels = panels; count > 1 {
			page.Name, page.Title = fmt.Sprint(f.Name, "-", len(pages)+1), fmt.Sprintf("Page %d of %d", len(pages)+1, count)
		}
		if pages = append(pages, page); len(pages) == maxPages {
			break
		}
	}
	return pages
}

func columnsFor(panels int) int {
	if panels == 4 {
		return 2
	}
	return 3
}
