package fit

import (
	"context"
	"math"
	"math/cmplx"
	"reflect"
	"testing"

	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/input/observed"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// toy has catch times whose logarithm is normal about that of distance/D, with a spread of 0.4. Its
// tracks are random walks whose steps have the cell's amplitude as their mean.
func toy(_ context.Context, order Order) (run Run, _ error) {
	sc := order.Scenario
	chance := random.New(sc.Seed, random.Motility, 0)
	run.Hunt = observed.Hunt{Outcome: observed.Caught, Time: sc.Bacteria.Distance / sc.Signal.Diffusion * math.Exp(0.4*chance.Normal())}
	run.Track = observed.Track{{}}
	for k := 1; order.Interval > 0 && k <= int(order.End); k++ {
		step := cmplx.Rect(sc.Cell.Amplitude*chance.Exponential(), 4*chance.Uniform())
		run.Track = append(run.Track, observed.Spot{Time: float64(k), Place: run.Track[k-1].Place + step})
	}
	return run, nil
}

// toyData has seeds that no fit uses. Each hunt is watched for the time that watch gives.
func toyData(sc scenario.Scenario, set, n int, watch func(k int) float64) (hunts []observed.Hunt) {
	for k := range n {
		sc.Seed = int64(set*n + k)
		run, _ := toy(context.Background(), Order{Scenario: sc})
		if run.Hunt.Time > watch(k) {
			run.Hunt = observed.Hunt{Outcome: observed.Timeout, Time: watch(k)}
		}
		hunts = append(hunts, run.Hunt)
	}
	return hunts
}

func toTheEnd(int) float64 { return 300 }

func fitToy(t *testing.T, r Request, free ...string) Result {
	t.Helper()
	seed := r.Scenario.Seed
	r.Scenario, r.Hunter = scenario.Default(), toy
	r.Scenario.Seed = seed
	for _, text := range free {
		span, err := ParseRange(text)
		if err != nil {
			t.Fatal(err)
		}
		r.Free = append(r.Free, span)
	}
	f, err := New(r)
	if err != nil {
		t.Fatal(err)
	}
	result, err := f.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestOneKeyAgreesWithTheExactPosterior(t *testing.T) {
	sc := scenario.Default()
	sc.Signal.Diffusion = 0.7
	hunts := toyData(sc, 0, 200, toTheEnd)
	var centre float64
	for _, h := range hunts {
		centre += math.Log(sc.Bacteria.Distance/h.Time) / 200
	}
	spread := 0.4 / math.Sqrt(200)
	r := fitToy(t, Request{Groups: []observed.Group{{Hunts: hunts}}}, "signal.diffusion=log:0.1:10")
	e := r.Estimates["signal.diffusion"]
	if width := math.Log(e.High/e.Low) / (2 * 1.96 * spread); !(math.Abs(math.Log(e.Value)-centre) <= spread) || !(width >= 0.9) || !(width <= 1.3) {
		t.Errorf("got %+v, %.2f times as wide as the exact posterior about %.3f", e, width, math.Exp(centre))
	}
	if r.Hunts > 10_000 || !r.Fits || len(r.Uninformed) > 0 {
		t.Errorf("%d hunts, and %q", r.Hunts, r.Warnings)
	}
}

func TestIntervalsCoverTheTruth(t *testing.T) {
	const sets, fewest = 40, 34 // True 95% intervals fall short of this once in 300 times.
	for name, key := range map[string]string{"censored catches": "signal.diffusion", "tracks": "cell.amplitude"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			covered, rejected := 0, 0
			for set := range sets {
				sc, truth := scenario.Default(), 0.15+0.3*(float64(set)+0.5)/sets
				sc.Signal.Diffusion, sc.Cell.Amplitude = truth, truth
				var data observed.Group
				if name == "tracks" {
					for k := range 20 {
						sc.Seed = int64(20*set + k)
						run, _ := toy(t.Context(), Order{Scenario: sc, End: float64(8 + k%5), Interval: 1})
						data.Tracks = append(data.Tracks, run.Track)
					}
				} else {
					data.Hunts = toyData(sc, set, 60, func(k int) float64 { return 20 + float64(k) })
				}
				r := fitToy(t, Request{Scenario: scenario.Scenario{Seed: int64(set)}, Groups: []observed.Group{data}, Hunts: 1000, Workers: 1}, key+"=0.15:0.45")
				e := r.Estimates[key]
				covered, rejected = covered+int(indicator(e.Low <= truth && truth <= e.High)), rejected+int(indicator(!r.Fits))
				if !(e.High/e.Low <= 1.8) {
					t.Errorf("set %d: %+v is too wide to mean much", set, e)
				}
			}
			if t.Logf("%d of %d covered, and %d rejected", covered, sets, rejected); covered < fewest || rejected > 3 {
				t.Fail()
			}
		})
	}
}

func TestOpenKeysAreNamed(t *testing.T) {
	groups := []observed.Group{{Hunts: toyData(scenario.Default(), 0, 60, toTheEnd)}}
	for i := range groups[0].Hunts { // Only outcomes, which keeps the test quick.
		groups[0].Hunts[i] = observed.Hunt{Outcome: map[bool]observed.Outcome{true: observed.Caught, false: observed.Uncaught}[i%2 == 0], Time: math.NaN()}
	}
	groups[0].Settings = []string{"cycles=10"}
	r := fitToy(t, Request{Groups: groups, Hunts: 4000}, "signal.diffusion=log:0.4:2", "bacteria.distance=log:4:20", "receptors.sites=12:100")
	if !reflect.DeepEqual(r.Confounded, [][2]string{{"signal.diffusion", "bacteria.distance"}}) || !reflect.DeepEqual(r.Uninformed, []string{"receptors.sites"}) {
		t.Errorf("got %q", r.Warnings)
	}
	// Half are caught by 10 cycles where distance/D is 10.
	if ratio := r.Best.Bacteria.Distance / r.Best.Signal.Diffusion; !r.Fits || !(math.Abs(math.Log(ratio/10)) <= 0.13) {
		t.Errorf("distance/D is %g, with p = %g", ratio, r.PValue)
	}
}

func TestNoSettingFitsTimesThatSpreadTooWidely(t *testing.T) {
	hunts := toyData(scenario.Default(), 0, 100, toTheEnd)
	for k := range hunts {
		hunts[k].Time *= hunts[k].Time / 10
	}
	request := Request{Groups: []observed.Group{{Hunts: hunts}}, Hunts: 2000, Workers: 1}
	one := fitToy(t, request, "signal.diffusion=log:0.1:10")
	if one.Fits {
		t.Errorf("p = %g", one.PValue)
	}
	request.Workers = 3
	if three := fitToy(t, request, "signal.diffusion=log:0.1:10"); !reflect.DeepEqual(one, three) {
		t.Error("the result depends on the number of workers")
	}
}

func TestDigitsTellTheEndsApart(t *testing.T) {
	for e, want := range map[Estimate]int{{Low: 2.03, High: 3.69}: 3, {Low: 0.2998, High: 0.3003}: 5, {Low: -120.4, High: -120.1}: 5, {}: 3} {
		if got := e.Digits(3); got != want {
			t.Errorf("%+v has %d digits, want %d", e, got, want)
		}
	}
}
