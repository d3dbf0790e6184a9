package swim

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/fit"
	"github.com/amoeba/amoeba/internal/numerics/laurent"
	"github.com/amoeba/amoeba/internal/physics/body/stroke"
)

// paperDisplacement is for amplitude 0.3, from 30-digit arithmetic.
const paperDisplacement = 0.262841819355

func paperStroke(t float64) laurent.Map {
	phase := stroke.Swim
	if t < 0.1 {
		phase = stroke.Polarize
	} else if t > 0.9 {
		phase = stroke.Relax
	}
	return stroke.Stroke{Amplitude: 0.3, PolarizationTime: 0.1}.At(phase, t).Laurent()
}

// chiralStroke has no mirror symmetry, so it turns.
func chiralStroke(t float64) laurent.Map {
	sin, cos := math.Sincos(2 * math.Pi * t)
	m := laurent.Map{R: 1, C: []complex128{complex(0.25*cos, 0.2*sin), complex(0.05-0.15*sin, 0.1*cos), complex(0, 0.04*sin)}}
	return m.Scaled(1 / radius(m))
}

// film traces a stroke with a new offset, starting point, direction and uneven spacing in each frame.
func film(shape func(t float64) laurent.Map, n int, pose complex128) []Frame {
	random := rand.New(rand.NewPCG(1, 2))
	frames := make([]Frame, n)
	for k := range frames {
		t := float64(k) / float64(n-1)
		m, offset, start := shape(t), complex(500*random.Float64(), 500*random.Float64()), 7*random.Float64()
		points := make([]complex128, 150+random.IntN(100))
		for j := range points {
			x := 2 * math.Pi * (float64(j) + 0.8*random.Float64()) / float64(len(points))
			w, _ := m.At(cmplx.Rect(1, start+x+0.4*math.Sin(x)))
			points[j] = offset + pose*w
		}
		if random.IntN(2) == 0 {
			slices.Reverse(points)
		}
		frames[k] = Frame{fmt.Sprint("frame ", k), t, points}
	}
	return frames
}

// predict solves the outlines just as they are.
func predict(t *testing.T, frames []Frame) *Prediction {
	t.Helper()
	return predictAs(t, frames, Reading{KeepTurn: true, Unsmoothed: true})
}

func predictAs(t *testing.T, frames []Frame, reading Reading) *Prediction {
	t.Helper()
	fitted, unfit, err := Fit(t.Context(), frames, fit.DefaultTolerance, nil)
	if err != nil || len(unfit) > 0 {
		t.Fatalf("%d frames are unfit, with error %v", len(unfit), err)
	}
	p, err := Predict(t.Context(), fitted, reading, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func nearPoint(t *testing.T, what string, got, want complex128, tolerance float64) {
	t.Helper()
	if t.Logf("%s is %.6g, against %.6g", what, got, want); !(cmplx.Abs(got-want) <= tolerance) {
		t.Errorf("%s is off by more than %g", what, tolerance)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	nearPoint(t, what, complex(got, 0), complex(want, 0), tolerance)
}

func TestThePapersStrokeGivesBackItsDisplacement(t *testing.T) {
	pose := cmplx.Rect(37, 2.1)
	p := predict(t, film(paperStroke, 100, pose))
	nearPoint(t, "displacement", p.FixedAngles.Displacement()/pose, paperDisplacement, 0.01*paperDisplacement)
	near(t, "rotation", p.FixedAngles.Rotation(), 0, 1e-3)
	if slices.ContainsFunc(p.Steps, Step.Doubtful) || p.Noisy() || p.Turning() {
		t.Error("the film is doubted")
	}
}

func TestPowerOfThePapersSwimPhase(t *testing.T) {
	p := predict(t, film(func(t float64) laurent.Map { return paperStroke(0.1 + 0.8*t) }, 60, 3))
	near(t, "energy × duration", p.FixedAngles.Energy*p.Duration()/9, 67.416, 0.01*67.416)
}

func TestAReciprocalFilmGoesNowhere(t *testing.T) {
	p := predict(t, film(func(t float64) laurent.Map { return chiralStroke(min(t, 1-t)) }, 41, 1))
	for _, track := range []Track{p.FixedAngles, p.EvenStretching} {
		if halfway := cmplx.Abs(track.Path[20]); !(halfway >= 0.05) {
			t.Errorf("it moves only %g on the way out", halfway)
		}
		nearPoint(t, "displacement", track.Displacement(), 0, 2e-4)
		near(t, "rotation", track.Rotation(), 0, 2e-4)
	}
}

func TestTimingChangesOnlySpeedAndPower(t *testing.T) {
	frames := film(chiralStroke, 60, 1)
	steady := predict(t, frames).FixedAngles
	for k := range frames {
		frames[k].Time *= 2
	}
	slow := predict(t, frames).FixedAngles
	nearPoint(t, "slow displacement", slow.Displacement(), steady.Displacement(), 0)
	near(t, "speed", slow.Speeds[7], steady.Speeds[7]/2, 1e-12)
	near(t, "power", slow.Powers[7], steady.Powers[7]/4, 1e-12)
	warped := predict(t, film(func(t float64) laurent.Map { return chiralStroke(t + 0.1*math.Sin(2*math.Pi*t)) }, 60, 1))
	nearPoint(t, "warped displacement", warped.FixedAngles.Displacement(), steady.Displacement(), 0.01*cmplx.Abs(steady.Displacement()))
}

func TestAChiralStrokeTurnsAsDirectIntegrationDoes(t *testing.T) {
	const steps, end = 2000, 0.8 // Part of a cycle, so that the centroid shifts within the body.
	var origin complex128
	var heading float64
	for k := range steps {
		at := end * (float64(k) + 0.5) / steps
		flow, err := laurent.Solve(chiralStroke(at), laurent.AtFixedAngles(mix(chiralStroke(at+1e-6), 5e5, chiralStroke(at-1e-6), -5e5)))
		if err != nil {
			t.Fatal(err)
		}
		origin += cmplx.Rect(end/steps, heading) * flow.Translation
		heading += flow.Rotation * end / steps
	}
	frames := film(func(t float64) laurent.Map { return chiralStroke(end * t) }, 80, 1)
	want := origin + cmplx.Rect(1, heading)*polygonCentroid(chiralStroke(end)) - polygonCentroid(chiralStroke(0))
	track := predict(t, frames).FixedAngles
	near(t, "rotation", track.Rotation(), heading, 0.01*math.Abs(heading))
	nearPoint(t, "displacement", track.Displacement(), want, 0.01*cmplx.Abs(want))

	for _, frame := range frames {
		for k, z := range frame.Outline {
			frame.Outline[k] = cmplx.Conj(z)
		}
	}
	mirrored := predict(t, frames).FixedAngles
	near(t, "mirrored rotation", mirrored.Rotation(), -track.Rotation(), 1e-6)
	nearPoint(t, "mirrored displacement", mirrored.Displacement(), cmplx.Conj(track.Displacement()), 1e-6)
}

func polygonCentroid(m laurent.Map) (moment complex128) {
	var area complex128
	points := m.Outline(2000)
	for k, a := range points {
		b := points[(k+1)%len(points)]
		twice := complex(imag(cmplx.Conj(a)*b), 0)
		area, moment = area+twice, moment+twice*(a+b)/3
	}
	return moment / area
}

func TestAreasAreRescaledToTheirMean(t *testing.T) {
	frames := film(paperStroke, 100, 1)
	for k, frame := range frames {
		for j := range frame.Outline {
			frame.Outline[j] *= complex(math.Sqrt(0.8+0.4*float64(k%2)), 0)
		}
	}
	p := predict(t, frames)
	nearPoint(t, "displacement", p.FixedAngles.Displacement(), paperDisplacement, 0.01*paperDisplacement)
	near(t, "scale of a small frame", p.AreaScale(0), 1/0.8, 2e-3)
	near(t, "scale of a large frame", p.AreaScale(1), 1/1.2, 2e-3)
}

func TestEvenStretchingMovesAlongTheNormalAsTheMapDoesAndStretchesEvenly(t *testing.T) {
	const n, instant = 512, 1e-6
	m, rate := chiralStroke(0.3), mix(chiralStroke(0.301), 500, chiralStroke(0.299), -500)
	motion := evenStretching(m, rate)
	points, moved, tangents, atFixedAngles := m.Outline(n), m.Outline(n), alongCircle(m, n), rate.Outline(n)
	var normalDifference, sliding float64
	for k := range moved {
		sigma := cmplx.Rect(1, 2*math.Pi*float64(k)/n)
		u, _ := laurent.Map{C: motion.Inner}.At(sigma)
		for power, term := range motion.Outer {
			u += term * cmplx.Rect(1, 2*math.Pi*float64(k*power)/n)
		}
		moved[k] += instant * u
		normalDifference = max(normalDifference, math.Abs(imag((u-atFixedAngles[k])*cmplx.Conj(tangents[k]))))
		sliding += real(u*cmplx.Conj(tangents[k])) / n
	}
	strains := make([]float64, n-1)
	for k := range strains {
		strains[k] = (cmplx.Abs(moved[k+1]-moved[k])/cmplx.Abs(points[k+1]-points[k]) - 1) / instant
	}
	near(t, "difference along the normal", normalDifference, 0, 1e-9)
	near(t, "mean sliding", sliding, 0, 1e-9)
	near(t, "range of the strain rate", slices.Max(strains)-slices.Min(strains), 0, 0.01)
}

func TestLargeStepsAreDoubted(t *testing.T) {
	if p := predict(t, film(paperStroke, 8, 1)); !slices.ContainsFunc(p.Steps, Step.Doubtful) {
		t.Error("no step is doubted")
	}
}

func TestPixelsThatOutweighTheMotionAreNoticed(t *testing.T) {
	frames := film(func(t float64) laurent.Map { return paperStroke(0.2 + 0.02*t) }, 5, 25)
	for _, frame := range frames {
		for k, z := range frame.Outline {
			frame.Outline[k] = complex(math.Round(real(z)), math.Round(imag(z)))
		}
	}
	if !predict(t, frames).Noisy() {
		t.Error("the film passes as clean")
	}
}

func TestPixelsAreNoticedUnderALargeMotion(t *testing.T) {
	frames := film(func(t float64) laurent.Map { return paperStroke(0.2 + 0.12*t) }, 7, 25)
	if predict(t, frames).Noisy() {
		t.Error("the exact film is doubted")
	}
	for _, frame := range frames {
		for k, z := range frame.Outline {
			frame.Outline[k] = 0.3 * complex(math.Round(real(z)), math.Round(imag(z)))
		}
	}
	if p := predict(t, frames); !(p.erratic() > erraticShare) || !p.Noisy() {
		t.Errorf("the film passes as clean, with %g erratic", p.erratic())
	}
}

func TestARigidTurnInOneDirectionIsNoticed(t *testing.T) {
	for name, c := range map[string]struct {
		angle func(t float64) float64
		want  bool
	}{
		"anticlockwise": {func(t float64) float64 { return 0.5 * t }, true},
		"clockwise":     {func(t float64) float64 { return -2 * t * t }, true},
		"rocking":       {func(t float64) float64 { return min(t, 1.2-t) }, false},
		"still":         {func(float64) float64 { return 0 }, false},
	} {
		frames := film(func(float64) laurent.Map { return paperStroke(0.25) }, 11, 1)
		for _, frame := range frames {
			for k := range frame.Outline {
				frame.Outline[k] *= cmplx.Rect(1, c.angle(frame.Time))
			}
		}
		if got := predict(t, frames).Turning(); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestAShapeHalfwayThatCrossesItselfIsSmoothed(t *testing.T) {
	folded := laurent.Map{R: 1, C: []complex128{0, 0.6}}
	if s, err := newStep(folded, folded); err != nil || !s.Smoothed {
		t.Errorf("got %+v and error %v", s, err)
	}
}

func TestUnfitFramesAreNamed(t *testing.T) {
	frames := film(paperStroke, 5, 1)
	frames[1].Outline, frames[3].Outline = []complex128{0, 2 + 1i, 2, 2i}, []complex128{0, 1, 2}
	fitted, unfit, err := Fit(t.Context(), frames, fit.DefaultTolerance, nil)
	if err != nil || len(fitted) != 3 || len(unfit) != 2 {
		t.Fatalf("%d fitted and %d unfit, with error %v", len(fitted), len(unfit), err)
	}
	if unfit[0].Name != "frame 1" || !errors.Is(unfit[0].Reason, fit.ErrTangled) || unfit[1].Name != "frame 3" || !errors.Is(unfit[1].Reason, fit.ErrDegenerate) {
		t.Errorf("the unfit frames are %v", unfit)
	}
}
