package cli

import (
	"bytes"
	"encoding/json"
	"math"
	"strings"
	"testing"
)

// The masks show a stroke that moves 15.77 pixels along x in 40 frame intervals.
func TestSwimReadsMasksAndTheirTags(t *testing.T) {
	const folder = "../input/outline/testdata/"
	for _, c := range []struct {
		args            []string
		pixel, duration float64
		note            string
	}{
		{[]string{folder + "masks.tif"}, 0.25, 60, "0.25 µm, from the file's tags"},
		{[]string{folder + "masks.tif", "--pixel-size", "2 um"}, 2, 60, "not the 0.25 µm"},
		{[]string{folder + "labels.tif", "--cell", "12"}, -1, 40, ""},
	} {
		var stdout, stderr bytes.Buffer
		cmd := swimCommand()
		cmd.SetOut(&stdout)
		cmd.SetErr(&stderr)
		cmd.SetArgs(append(c.args, "--json"))
		if err := cmd.ExecuteContext(t.Context()); err != nil {
			t.Fatal(err)
		}
		var got struct {
			Displacement [2]float64
			Duration     float64
		}
		if err := json.Unmarshal(stdout.Bytes(), &got); err != nil {
			t.Fatal(err)
		}
		miss := math.Hypot(got.Displacement[0]/c.pixel-15.77, got.Displacement[1]/c.pixel)
		if !(miss <= 0.03*15.77) || got.Duration != c.duration || !strings.Contains(stderr.String(), c.note) {
			t.Errorf("%v: %+v\n%s", c.args, got, &stderr)
		}
	}
}
