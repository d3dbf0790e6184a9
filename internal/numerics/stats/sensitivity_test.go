package stats

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/base/testenv"
)

// ishigami has a = 7 and b = 0.1, and maps the unit cube to ±π.
func ishigami(at func(input int) float64) float64 {
	x, y, z := math.Pi*(2*at(0)-1), math.Pi*(2*at(1)-1), math.Pi*(2*at(2)-1)
	return math.Sin(x)*(1+0.1*z*z*z*z) + 7*math.Sin(y)*math.Sin(y)
}

// ishigamiShares are the estimated and the exact first, total and noise shares. The noise grows with
// the last input, and has the given variance on average.
func ishigamiShares(t *testing.T, cube Hypercube, replicates int, noise float64) (got []Estimate, exact []float64) {
	chance := random.New(cube.Seed, random.Replicate, 0)
	runs := make([][]float64, cube.Points*SobolRow(3))
	for point := range runs {
		x := [3]float64{cube.SobolAt(point, 0, 3), cube.SobolAt(point, 1, 3), cube.SobolAt(point, 2, 3)}
		for range replicates {
			runs[point] = append(runs[point], 1e6+ishigami(func(k int) float64 { return x[k] })+math.Sqrt(2*x[2]*noise)*chance.Normal())
		}
	}
	shares, ok := Sobol(runs, 3)
	if !ok {
		t.Fatal("no estimate")
	}
	b := 0.1 * math.Pow(math.Pi, 4)
	v1, v2, v13 := (1+b/5)*(1+b/5)/2, 49.0/8, 8*b*b/225
	for _, part := range []float64{v1, v2, 0, v1 + v13, v2, v13, noise} {
		exact = append(exact, part/(v1+v2+v13+noise))
	}
	return slices.Concat(shares.First, shares.Total, []Estimate{shares.Noise}), exact
}

func TestSobolFindsIshigamisShares(t *testing.T) {
	for _, c := range []struct {
		replicates int
		noise      float64
	}{{1, 0}, {1, 9}, {3, 9}} {
		got, exact := ishigamiShares(t, Hypercube{1, 4000}, c.replicates, c.noise)
		t.Logf("%v: %.3f, exactly %.3f", c, got, exact)
		for k, e := range got {
			if width := e.High - e.Low; !(math.Abs(e.Value-exact[k]) <= width) || !(width <= 0.12) { // 4 standard errors
				t.Errorf("%v: share %d is %v, want %.4f", c, k, e, exact[k])
			}
		}
	}
}

func ishigamiSample(cube Hypercube) (inputs [][]float64, output []float64) {
	inputs = make([][]float64, 3)
	for point := range cube.Points {
		for k := range inputs {
			inputs[k] = append(inputs[k], cube.At(point, k))
		}
		output = append(output, ishigami(func(k int) float64 { return inputs[k][point] }))
	}
	return inputs, output
}

// ishigamiPRCC is that of the first input, by the midpoint rule. The other two have none, by symmetry,
// so it equals the plain rank correlation.
func ishigamiPRCC() float64 {
	const n = 60
	var first, output []float64
	for k := range n * n * n {
		x := [3]float64{(float64(k%n) + 0.5) / n, (float64(k/n%n) + 0.5) / n, (float64(k/n/n) + 0.5) / n}
		first, output = append(first, x[0]), append(output, ishigami(func(k int) float64 { return x[k] }))
	}
	sorted := slices.Sorted(slices.Values(output))
	for k, y := range output {
		rank, _ := slices.BinarySearch(sorted, y)
		output[k] = float64(rank)
	}
	return stat.Correlation(first, output, nil)
}

func TestIntervalsCoverIshigamisIndices(t *testing.T) {
	testenv.RequireTime(t)
	const trials = 200
	covered, prcc := make([]int, 10), ishigamiPRCC()
	for seed := range int64(trials) {
		got, exact := ishigamiShares(t, Hypercube{seed, 200}, 1, 4)
		partial, _ := PRCC(ishigamiSample(Hypercube{seed, 200}))
		exact = append(exact, prcc, 0, 0)
		for k, e := range append(got, partial...) {
			if e.Low <= exact[k] && exact[k] <= e.High {
				covered[k]++
			}
		}
	}
	t.Logf("of %d, first, total, noise and prcc cover %v", trials, covered)
	if slices.Min(covered) < 0.9*trials { // 3 standard errors below 95%
		t.Errorf("the intervals cover %v of %d", covered, trials)
	}
}

func TestPRCCOfIshigamiAndOfExtremes(t *testing.T) {
	inputs, output := ishigamiSample(Hypercube{1, 1000})
	got, _ := PRCC(inputs, output)
	for k, want := range []float64{ishigamiPRCC(), 0, 0} {
		if e := got[k]; !(math.Abs(e.Value-want) <= e.High-e.Low) || !(e.High-e.Low <= 0.16) {
			t.Errorf("input %d has %v, want %.4f", k, e, want)
		}
	}
	inputs, _ = ishigamiSample(Hypercube{1, 30})
	if got, ok := PRCC(inputs, inputs[1]); !ok || !(got[1].Low >= 0.999999) || !(math.Abs(got[0].Value) <= 1e-3) {
		t.Errorf("an output that is an input has %v", got)
	}
	rare := make([]float64, 30)
	for _, rare[0] = range []float64{0, 1} {
		if got, ok := PRCC(inputs, rare); ok {
			t.Errorf("%v has %v", rare, got)
		}
	}
	if got, ok := Sobol(slices.Repeat([][]float64{{0.1}}, 20*SobolRow(2)), 2); ok {
		t.Errorf("a constant has %v", got)
	}
}

func TestAHypercubeFillsEveryStratum(t *testing.T) {
	for _, n := range []int{1, 2, 13, 256} {
		inputs, _ := ishigamiSample(Hypercube{7, n})
		for _, column := range inputs {
			for k, x := range slices.Sorted(slices.Values(column)) {
				if int(x*float64(n)) != k {
					t.Fatalf("of %d points, number %d is at %v", n, k, x)
				}
			}
		}
	}
}
