package receptor

import (
	"math"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/base/random"
)

// soak holds the membrane in a constant concentration.
func soak(m *Membrane, f, dt float64, steps int) {
	n := len(m.bound)
	level, gain, release := slices.Repeat([]float64{f}, n), make([]float64, n), make([]float64, n)
	for range steps {
		m.Linearize(dt, level, gain, release)
		for k := range gain {
			gain[k] = gain[k]*f - release[k]
		}
		m.Absorb(dt, gain)
		m.Fluctuate(dt)
	}
}

func TestKineticsMatchTheExactSolution(t *testing.T) {
	for _, k := range []Kinetics{{1, 0, 0.2, 0}, {3, 0.5, 0.1, 0}, {1e9, 1e6, 1e5, 0}, {1, 0, 1e6, 0}} {
		const f, time = 0.4, 2.0
		m := NewMembrane(k, 4, 8, 1, 0)
		soak(m, f, 0.05, 40)
		rate := k.Binding*f + k.Unbinding + k.Degradation
		if want := k.Binding * f / rate * -math.Expm1(-rate*time); !(math.Abs(m.Site(1)/want-1) < 2e-4) {
			t.Errorf("%+v: R = %v, want %v", k, m.Site(1), want)
		}
	}
}

// For dR = (α − κR)dt + ςR dW in Itô's sense, the mean is α/κ and the variance mean²·ς²/(2κ − ς²).
func TestNoiseHasItoMomentsAtAnySpeedOfKinetics(t *testing.T) {
	for _, degradation := range []float64{0.5, 10, 1000} {
		const sites, noise = 20000, 0.3
		m := NewMembrane(Kinetics{degradation, 0, degradation, noise}, sites, sites, 1, 0)
		soak(m, 0.1, 0.05, 10+int(300/(1+degradation)))
		kappa, wantMean := 1.1*degradation, 1/11.0
		wantVariance := wantMean * wantMean * noise * noise / (2*kappa - noise*noise)
		var mean, variance float64
		for _, r := range m.bound {
			mean += r / sites
			variance += (r - wantMean) * (r - wantMean) / sites
		}
		if !(math.Abs(mean-wantMean) <= 4*math.Sqrt(wantVariance/sites)) || !(math.Abs(variance/wantVariance-1) <= 0.06) {
			t.Errorf("γ = %v: mean %v of %v, variance %v of %v", degradation, mean, wantMean, variance, wantVariance)
		}
	}
}

func TestMoreNodesLeaveTheSitesAlone(t *testing.T) {
	k := Kinetics{1, 0, 0.2, 0.1}
	coarse, fine := NewMembrane(k, 8, 8, 5, 0), NewMembrane(k, 8, 32, 5, 0)
	soak(coarse, 1, 0.05, 20)
	soak(fine, 1, 0.05, 20)
	for site := range 8 {
		if r := coarse.Site(site); r != fine.Site(site) || r != fine.At(float64(site)/8) || r == coarse.Site((site+1)%8) {
			t.Errorf("site %d: %v, %v and %v", site, r, fine.Site(site), fine.At(float64(site)/8))
		}
	}
}

func TestHighestNeedsTheThreshold(t *testing.T) {
	m := NewMembrane(Kinetics{}, 8, 16, 1, 0)
	m.bound[10] = 0.01 // site 5
	m.bound[3] = 0.5   // between sites, so it must not steer
	chance := random.New(1, random.Steering, 0)
	guessed := map[int]bool{}
	for range 200 {
		if site := Highest(0.01)(m, 2, &chance); site != 5 {
			t.Fatalf("chose site %d", site)
		}
		guessed[Highest(0.011)(m, 2, &chance)] = true
	}
	if len(guessed) != 8 {
		t.Errorf("guessed only %v", guessed)
	}
}
