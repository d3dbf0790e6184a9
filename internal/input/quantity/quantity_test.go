package quantity

import (
	"math"
	"testing"
)

func TestParse(t *testing.T) {
	for want, texts := range map[Quantity][]string{
		{200, Dimension{2, -1, 0}}:             {"200 um^2/s", "200µm²/s", "200 μm² s⁻¹", "2e-6 cm2/s", "2e-10 m**2·s^(-1)", "12000 um^2 / min"},
		{5400, Dimension{Time: 1}}:             {"1.5 h", "90min", " 5400\u00a0s "},
		{0.2, Dimension{Time: -1}}:             {"0.2/s", ".2 1/s", "12 /min", "0.2 Hz", "0.2 s-1", "0.2 rad^2/s"},
		{60.2214076, Dimension{-3, 0, 1}}:      {"100 nM", "0.1 µM", "1e-7 mol/L"},
		{1 / 60.2214076, Dimension{3, -1, -1}}: {"1e7 /(M s)", "10 uM^-1 s^-1", "1e7/M/s"},
	} {
		for _, text := range texts {
			if got, err := Parse(text); err != nil || got.Dimension != want.Dimension || !(math.Abs(got.Value/want.Value-1) <= 1e-14) {
				t.Errorf("%q: %v, %v", text, got, err)
			}
		}
	}
	for _, text := range []string{"", "5", "um", "0,5 um", "1 000 um", "1.2.3 um", "5 furlongs", "5 um^", "5 (um", "5 um)", "5 /", "1e999 s", "5 km"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("%q: %v", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("1e7 /(µM·s)^-2")
	f.Fuzz(func(t *testing.T, text string) {
		if q, err := Parse(text); err == nil && (math.IsNaN(q.Value) || math.IsInf(q.Value, 0)) {
			t.Errorf("%q: %v", text, q)
		}
	})
}
