package chart

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/display"
)

func tableOf(t *testing.T, panels ...Panel) string {
	t.Helper()
	var text strings.Builder
	if err := (&Figure{Panels: panels}).WriteTable(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestTableHasWhatTheAxesShow(t *testing.T) {
	got := tableOf(t, Panel{X: Axis{Label: "Time (s)", Factor: 60}, Y: Axis{Label: "y (µm)", Factor: 10}, Layers: []Layer{
		Lines{Paths: [][]plane.Point{{{0, 1}}, {{0.5, -2}}}, Label: "=A1, \"b\""},
		Lines{Paths: [][]plane.Point{{{7, 7}}}, Guide: true},
		Markers{Points: []plane.Point{{1, 2}}, Intervals: [][2]float64{{1.5, 3}}, Aside: 4, Label: "Legend", Name: "Mean"},
	}}, Panel{Title: "Keys", X: Axis{Label: "Share"}, Y: Axis{Names: []string{"-1", "@b"}}, Layers: []Layer{
		Markers{Points: []plane.Point{{0.5, 0.15}, {0.25, 0.85}}, Intervals: [][2]float64{{0.4, 0.6}, {math.NaN(), math.NaN()}}, Across: true},
	}})
	want := TableHeader + `
Panel 1: y (µm),"'=A1, ""b""",1,0,10,,,,Time (s),y (µm),
Panel 1: y (µm),"'=A1, ""b""",2,30,-20,,,,Time (s),y (µm),
Panel 1: y (µm),Mean,1,60,20,15,30,,Time (s),y (µm),
Keys,Points,1,0.5,-1,0.4,0.6,,Share,,
Keys,Points,1,0.25,'@b,,,,Share,,
`
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestTableSamplesAColourMap(t *testing.T) {
	ramp := Image{Scale: &Scale{Axis: Axis{Label: "f", Max: 1, Factor: 2}}, Sample: func(g display.Raster) (values []float64) {
		for k := range g.Width * g.Height {
			x := g.Min[0] + (g.Max[0]-g.Min[0])*(float64(k%g.Width)+0.5)/float64(g.Width)
			y := g.Max[1] - (g.Max[1]-g.Min[1])*(float64(k/g.Width)+0.5)/float64(g.Height)
			values = append(values, x+10*y)
		}
		return values
	}}
	for _, c := range []struct {
		x, y        Axis
		least, most int
	}{{Axis{Min: -1, Max: 3}, Axis{Max: 2}, 4000, 4400}, {Axis{Names: []string{"0", "1", "2"}}, Axis{Names: []string{"0", "1"}}, 6, 6}} {
		rows, err := csv.NewReader(strings.NewReader(tableOf(t, Panel{X: c.x, Y: c.y, Layers: []Layer{ramp}}))).ReadAll()
		if n := len(rows) - 1; err != nil || n < c.least || n > c.most {
			t.Fatalf("%d rows, %v", n, err)
		}
		for _, row := range rows[1:] {
			x, _ := strconv.ParseFloat(row[3], 64)
			y, _ := strconv.ParseFloat(row[4], 64)
			if value, err := strconv.ParseFloat(row[7], 64); err != nil || !(math.Abs(value-2*(x+10*y)) <= 1e-5) {
				t.Fatalf("wrong row %q", row)
			}
		}
	}
}
