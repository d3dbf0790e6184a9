package kernel

import (
	"math"
	"os"
	"regexp"
	"testing"
)

// wave is a ripple on even rings that turn, whose cells exchange a share of their folate in a step.
func wave(l Layout, share float64) (*Grid, *Faces) {
	g, around := NewGrid(l, Best()), l.NewArray()
	for j := range l.Rings {
		for k := range l.Rays {
			at, angle := l.Index(j, k), 2*math.Pi*float64(k)/float64(l.Rays)
			g.Folate[at], g.Area[at], around[at] = 2+math.Sin(3*angle+float64(j)), 1, share
		}
	}
	faces := NewFaces(l, l.NewArray(), around, 1)
	for j := range l.Rings {
		faces.SetAround(j, share, 0.5)
	}
	faces.Widen(l, g.Area)
	return g, &faces
}

// The easing leaves out terms of third order in a step, which is second order in a run.
func TestEasingMeetsTheFullSolveAtThirdOrder(t *testing.T) {
	l, previous := Layout{12, 16}, 0.0
	for _, share := range []float64{0.08, 0.04, 0.02} {
		eased, faces := wave(l, share)
		solved, all := wave(l, share)
		all.near = l.Rings
		eased.ExplicitWide(faces)
		eased.ImplicitSigned(faces)
		solved.ExplicitWide(all)
		solved.ImplicitSigned(all)
		var apart float64
		for j := range l.Rings {
			for k, f := range l.Row(eased.Folate, j) {
				apart = max(apart, math.Abs(f-solved.Folate[l.Index(j, k)]))
			}
		}
		if !(apart > 0) || !(previous <= 0) && !(math.Abs(math.Log2(previous/apart)-3) <= 0.1) {
			t.Errorf("share %v: %v apart, after %v", share, apart, previous)
		}
		previous = apart
	}
}

func TestTheWideStepConserves(t *testing.T) {
	for seed, l := range layouts {
		g, faces := randomProblem(l, Best(), uint64(seed))
		faces.SetOutward(l.Rings-1, 0.3, 0.6)
		faces.Widen(l, g.Area)
		faces.near = 4
		for j := range faces.easings {
			faces.easings[j] = easing{0.88, 0.03, 0.3}
		}
		total := func() (sum float64) {
			for j := range l.Rings {
				for k, f := range l.Row(g.Folate, j) {
					sum += f * g.Area[l.Index(j, k)]
				}
			}
			return sum
		}
		before := total()
		g.ExplicitWide(faces)
		if left := g.ImplicitSigned(faces); left == 0 || !(math.Abs(total()+left-before) < 1e-12*before) {
			t.Errorf("%v: %v became %v, and %v left", l, before, total(), left)
		}
	}
}

// The generator takes registers past the sixteenth when it runs short, which only AVX-512 has.
func TestAVX2KernelsKeepToSixteenRegisters(t *testing.T) {
	for _, folder := range []string{".", "../dense", "../periodic", "../sparse", "../stokeslet"} {
		code, err := os.ReadFile(folder + "/kernels_amd64.s")
		if err != nil {
			t.Fatal(err)
		}
		kernels := regexp.MustCompile(`(?s)TEXT ·(\w+AVX2)\(.*?\n\tRET\n`).FindAllSubmatch(code, -1)
		if len(kernels) == 0 {
			t.Errorf("%s has no AVX2 kernels", folder)
		}
		for _, kernel := range kernels {
			if high := regexp.MustCompile(`\b[XY](1[6-9]|[23]\d)\b`).Find(kernel[0]); high != nil {
				t.Errorf("%s uses %s", kernel[1], high)
			}
		}
	}
}
