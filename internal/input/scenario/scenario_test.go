package scenario

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
)

func TestDefault(t *testing.T) {
	want := Scenario{
		Seed: 1, Cycles: 300,
		Cell: Cell{Model: ModelStroke, Amplitude: 0.3, PolarizationTime: 0.1, Reach: 0.15, Steering: SteerByReceptors},
		Membrane: Membrane{
			Tension: 3, Stiffness: 40, Bending: 0.03, Push: 24, Pull: 14, Firing: 32, Recovery: 4, Spread: 0.25, Threshold: 1,
			Noise: 0.15, NoiseTime: 0.1, Bias: 0.2, Alignment: 6, Memory: 2, Polarity: 1, Sensitivity: 4,
		},
		Signal:    Signal{Diffusion: 1, Secretion: 1},
		Receptors: Receptors{Sites: 32, Binding: 1, Degradation: 0.2, Noise: 0.1, Threshold: 0.001},
		Bacteria: Bacteria{
			Count: 1, Distance: 10, Jump: 0.05, JumpInterval: 0.1, Rheotaxis: RheotaxisNone, RheotaxisCutoff: 1, RheotaxisReads: ReadsBefore,
			Motility: MotilityJump, Speed: 180, RunTime: 0.011, Turn: TurnUniform, AspectRatio: 1, Size: 0.1,
			Chemotaxis: ChemotaxisNone, Senses: ChemicalFolate, Gain: 11, Dissociation: 1, Memory: 0.017,
		},
		Walls:    Walls{Gap: 0.05, Rounding: 0.1},
		Arena:    Arena{HalfWidth: 25, Edge: EdgeEscapes},
		Scent:    Scent{Diffusion: 1},
		Numerics: Numerics{Solver: SolverConformal, Quality: QualityStandard},
	}
	if got := Default(); !reflect.DeepEqual(got, want) || got.Validate() != nil {
		t.Errorf("got %+v\nwant %+v\nfaults: %v", got, want, got.Validate())
	}
}

func TestValidateNamesEveryKeyAtFault(t *testing.T) {
	s := Default()
	s.Cycles, s.Cell.Heading, s.Numerics.Quality = 0, math.NaN(), ""
	s.Bacteria.Count, s.Bacteria.Positions = 5, []Point{{0, 0}}
	var faults Faults
	if !errors.As(s.Validate(), &faults) {
		t.Fatal("no faults")
	}
	var got []string
	for _, f := range faults {
		got = append(got, f.Key)
	}
	if want := []string{"cycles", "cell.heading", keyCount, "numerics.quality", keyPositions}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStarts(t *testing.T) {
	for file, want := range map[string][]Point{
		"":                                    {{10, 0}},
		"bacteria.count = 0":                  {},
		"bacteria.positions = []":             {},
		"bacteria = {count = 4, angle = -90}": {{0, -10}, {10, 0}, {0, 10}, {-10, 0}},
		twoPositions:                          {{4, 3}, {-5, 0.5}},
	} {
		if got := mustParse(t, file).Starts(); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", file, got, want)
		}
	}
	for i, p := range mustParse(t, "bacteria = {count = 7, angle = 750}").Starts() {
		sin, cos := math.Sincos(math.Pi/6 + 2*math.Pi*float64(i)/7)
		if !(math.Hypot(p[0]-10*cos, p[1]-10*sin) <= 1e-13) {
			t.Errorf("bacterium %d of 7 starts at %v", i, p)
		}
	}
}

func TestCloneAndStartsShareNothing(t *testing.T) {
	s := mustParse(t, twoPositions)
	s.Clone().Bacteria.Positions[0][0] = 9
	s.Starts()[0][1] = 9
	if got := s.Bacteria.Positions[0]; got != (Point{4, 3}) {
		t.Errorf("the original became %v", got)
	}
}

func TestParameterValues(t *testing.T) {
	changed := map[string]string{"signal.diffusion": "2.5e-6", keyQuality: `"draft"`, keyPositions: "[[4, 3], [-5, 0.5]]"}
	s := mustParse(t, twoPositions, "signal.diffusion=0.0000025", "numerics.quality=draft")
	for _, p := range Parameters() {
		want, ok := changed[p.Key]
		if !ok {
			want = p.Default
		}
		if got := p.Value(s); got != want {
			t.Errorf("%s = %s, want %s", p.Key, got, want)
		}
	}
}

func BenchmarkValidate(b *testing.B) {
	s := Default()
	for b.Loop() {
		if err := s.Validate(); err != nil {
			b.Fatal(err)
		}
	}
}
