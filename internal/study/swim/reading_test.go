package swim

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/laurent"
)

// swimPower is that of the swim phase at unit radius and duration.
const swimPower = 67.416

func swimPhase(t float64) laurent.Map { return paperStroke(0.1 + 0.8*t) }

func stillCell(float64) laurent.Map { return swimPhase(0.15) }

// A tracing turns an exact shape into an outline with errors.
type tracing func(m laurent.Map, random *rand.Rand) []complex128

func wholePixels(m laurent.Map, random *rand.Rand) []complex128 {
	points, offset := m.Outline(100), complex(random.Float64(), random.Float64())
	for k, z := range points {
		points[k] = complex(math.Round(real(z+offset)), math.Round(imag(z+offset)))
	}
	return points
}

func jittered(m laurent.Map, random *rand.Rand) []complex128 {
	points := m.Outline(60)
	for k := range points {
		points[k] += 0.3 * complex(random.NormFloat64(), random.NormFloat64())
	}
	return points
}

func traced(shape func(float64) laurent.Map, trace tracing, n int, radius float64, seed int) []Frame {
	random, frames := rand.New(rand.NewPCG(uint64(seed), 3)), make([]Frame, n)
	for k := range frames {
		t := float64(k) / float64(n-1)
		frames[k] = Frame{fmt.Sprint("frame ", k), t, trace(shape(t).Scaled(radius), random)}
	}
	return frames
}

func spun(frames []Frame, angle float64) []Frame {
	for _, frame := range frames {
		for k := range frame.Outline {
			frame.Outline[k] *= cmplx.Rect(1, angle*frame.Time)
		}
	}
	return frames
}

func TestARigidTurnDoesNotSwim(t *testing.T) {
	p := predictAs(t, spun(film(stillCell, 11, 1), 1), Reading{})
	nearPoint(t, "displacement", p.FixedAngles.Displacement(), 0, 1e-3)
	near(t, "observed turn", p.Turns[10], 1, 1e-3)
}

func TestACleanStrokeKeepsItsResultWithOrWithoutATurn(t *testing.T) {
	want := predict(t, film(swimPhase, 31, 1)).FixedAngles
	for _, angle := range []float64{0, -2} {
		p := predictAs(t, spun(film(swimPhase, 31, 1), angle), Reading{})
		nearPoint(t, "displacement", p.FixedAngles.Displacement(), want.Displacement(), 1e-3*paperDisplacement)
		near(t, "energy", p.FixedAngles.Energy, want.Energy, 1e-3*swimPower)
		near(t, "observed turn", p.Turns[30], angle, 1e-3)
	}
}

func meanSpeed(p *Prediction) (mean float64) {
	for _, speed := range p.FixedAngles.Speeds {
		mean += speed / float64(len(p.Steps))
	}
	return mean
}

func TestNoiseIsSmoothedOutAndTheUncertaintyCoversTheTruth(t *testing.T) {
	for name, c := range map[string]struct {
		shape         func(float64) laurent.Map
		trace         tracing
		radius, swims float64
	}{
		"pixels at 25": {swimPhase, wholePixels, 25, 1},
		"pixels at 60": {swimPhase, wholePixels, 60, 1},
		"jitter":       {swimPhase, jittered, 25, 1},
		"still":        {stillCell, jittered, 25, 0},
	} {
		t.Run(name, func(t *testing.T) {
			p := predictAs(t, traced(c.shape, c.trace, 41, c.radius, 0), Reading{})
			displacement, power, u := paperDisplacement*c.radius, swimPower*c.radius*c.radius, p.Uncertainty
			nearPoint(t, "displacement", p.FixedAngles.Displacement(), complex(c.swims*displacement, 0), u.Displacement)
			near(t, "power", p.FixedAngles.Energy, c.swims*power, u.Power)
			if !(u.Displacement > 0 && u.Displacement < 0.1*displacement && u.Power > 0 && u.Power < 0.1*power) {
				t.Errorf("the uncertainty is %+v", u)
			}
		})
	}
}

func TestEveryFourthFrameOfANoisyFilmGivesTheSameSpeed(t *testing.T) {
	frames := traced(func(t float64) laurent.Map { return swimPhase(0.1 * t) }, jittered, 61, 25, 0)
	var fourths []Frame
	for k := 0; k < len(frames); k += 4 {
		fourths = append(fourths, frames[k])
	}
	all := meanSpeed(predictAs(t, frames, Reading{}))
	near(t, "mean speed", meanSpeed(predictAs(t, fourths, Reading{})), all, 0.2*all)
	if raw, rawFourths := meanSpeed(predict(t, frames)), meanSpeed(predict(t, fourths)); !(math.Abs(rawFourths-raw) > 0.2*raw) {
		t.Errorf("the film passes even unsmoothed, with %g and %g", raw, rawFourths)
	} else {
		t.Logf("unsmoothed, it gives %g and %g", raw, rawFourths)
	}
}

func TestTheUncertaintyCoversFewFramesAndFewPoints(t *testing.T) {
	for _, c := range []struct{ frames, points int }{{17, 200}, {41, 60}, {41, 24}} {
		exact := func(m laurent.Map, _ *rand.Rand) []complex128 { return m.Outline(c.points) }
		p := predictAs(t, traced(swimPhase, exact, c.frames, 1, 0), Reading{})
		nearPoint(t, "displacement", p.FixedAngles.Displacement(), paperDisplacement, p.Uncertainty.Displacement)
		near(t, "power", p.FixedAngles.Energy, swimPower, p.Uncertainty.Power)
	}
}
