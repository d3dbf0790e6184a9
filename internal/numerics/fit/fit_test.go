package fit

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/numerics/laurent"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// pixelated is a curve of a given radius at each angle, rounded to whole numbers.
func pixelated(radius func(angle float64) float64) (points []complex128) {
	for k := range 1500 {
		angle := 2 * math.Pi * float64(k) / 1500
		z := cmplx.Rect(radius(angle), angle)
		points = append(points, complex(math.Round(real(z)), math.Round(imag(z))))
	}
	return slices.Compact(points)
}

func lobed() []complex128 {
	return pixelated(func(angle float64) float64 { return 40 + 11*math.Cos(4*angle) + 4*math.Sin(3*angle+1) })
}

func ring() []complex128 { return laurent.Map{R: 10}.Outline(100) }

// slot is a square with a narrow bay that reaches its middle.
func slot() []complex128 {
	return []complex128{0, 100, 100 + 100i, 51 + 100i, 51 + 50i, 49 + 50i, 49 + 100i, 100i}
}

// bruteError measures a fit by comparing every point of each curve with every side of the other.
func bruteError(points []complex128, s Shape) (largest float64) {
	curve := polygon(s.Sample(max(2048, 8*len(s.C))))
	for k := range curve {
		curve[k] += s.Centre
	}
	for _, pair := range [][2]polygon{{slices.Concat(points, polygon(points).resampled(1500)), curve}, {curve, points}} {
		for _, z := range pair[0] {
			nearest := math.Inf(1)
			for k, a := range pair[1] {
				if side := pair[1].at(k+1) - a; side != 0 {
					nearest = min(nearest, length(z-a-scaled(min(1, max(0, plane.Dot(z-a, side)/plane.Dot(side, side))), side)))
				}
			}
			largest = max(largest, nearest)
		}
	}
	var diameter float64
	for _, a := range points {
		for _, b := range points {
			diameter = max(diameter, length(a-b))
		}
	}
	return largest / diameter
}

func TestAMapIsRecoveredFromItsOutline(t *testing.T) {
	want := laurent.Map{R: 12, C: []complex128{2 + 1i, -1.5i, 0.5}}
	points := want.Outline(300)
	for k := range points {
		points[k] += 100 - 40i
	}
	got, err := Outline(t.Context(), points, DefaultTolerance)
	if err != nil || len(got.C) != fewestModes {
		t.Fatalf("%d modes, with error %v", len(got.C), err)
	}
	worst := max(math.Abs(got.R-want.R), cmplx.Abs(got.Centre-(100-40i)))
	for k, c := range want.C {
		worst = max(worst, cmplx.Abs(got.C[k]-c))
	}
	if !(worst < 3e-4*want.R) {
		t.Errorf("a coefficient is off by %g", worst)
	}
}

func TestRoughOutlinesFitAndTheirErrorIsTrue(t *testing.T) {
	for name, points := range map[string][]complex128{
		"lobed":                lobed(),
		"kidney":               pixelated(func(angle float64) float64 { return 30 - 18*math.Exp(4*(math.Cos(angle)-1)) }),
		"a point lost":         slices.Delete(ring(), 3, 4),
		"two flat sides":       slices.Concat(ring()[:20], ring()[30:70], ring()[80:]),
		"one long side of few": {0, 10 + 8i, 25 + 12i, 40 + 14i, 55 + 14i, 70 + 12i, 85 + 8i, 95},
		"triangle":             {0, 3, 1i},
		"wide bay":             {0, 100, 100 + 100i, 80 + 100i, 65 + 70i, 35 + 70i, 20 + 100i, 100i},
		"retraced spike":       {0, 40, 40 + 20i, 52 + 20i, 40 + 20i, 40 + 40i, 40i},
		"pinched":              {0, 40, 40 + 40i, 44 + 41i, 45 + 45i, 41 + 44i, 40 + 40i, 40i},
		"slip":                 {0, 50, 101, 100 - 1i, 100 + 50i, 100 + 100i, 100i},
	} {
		t.Run(name, func(t *testing.T) {
			s, err := Outline(t.Context(), points, DefaultTolerance)
			if err != nil {
				t.Fatal(err)
			}
			if measured := bruteError(points, s); s.Crosses() || !(s.Error <= DefaultTolerance) || !(math.Abs(measured-s.Error) < 3e-4) {
				t.Errorf("%d modes claim an error of %g and have %g; crossing is %v", len(s.C), s.Error, measured, s.Crosses())
			}
		})
	}
}

func TestOffsetStartAndDirectionDoNotMatter(t *testing.T) {
	points := lobed()
	other := slices.Concat(points[77:], points[:77])
	slices.Reverse(other)
	for k := range other {
		other[k] += 1e4 - 3e3i
	}
	a, errA := Outline(t.Context(), points, DefaultTolerance)
	b, errB := Outline(t.Context(), other, DefaultTolerance)
	if err := errors.Join(errA, errB); err != nil {
		t.Fatal(err)
	}
	if !slices.EqualFunc(a.C, b.C, func(x, y complex128) bool { return cmplx.Abs(x-y) < 1e-6 }) {
		t.Error("the fits differ")
	}
}

func TestOutlinesWithNoFitAreRefused(t *testing.T) {
	for name, c := range map[string]struct {
		points []complex128
		want   error
	}{
		"nothing":         {nil, ErrTooFew},
		"one point":       {[]complex128{1, 1, 1}, ErrTooFew},
		"cut short":       {ring()[:80], ErrCutShort},
		"rows lost":       {slices.Delete(ring(), 30, 45), ErrCutShort},
		"two cells":       {[]complex128{10, 10 + 10i, 10i, 0, 9.9 + 0.1i, 40 + 5i, 40 + 10i, 30 + 10i, 30, 40, 40 + 4.9i}, ErrTangled},
		"line":            {[]complex128{0, 1 + 1i, 3 + 3i}, ErrDegenerate},
		"figure of eight": {[]complex128{0, 1 + 1i, 1, 1i}, ErrTangled},
		"traced twice":    {slices.Repeat([]complex128{0, 1, 1i}, 2), ErrTangled},
		"not a number":    {[]complex128{0, 1, cmplx.NaN()}, ErrOutOfRange},
	} {
		if _, err := Outline(t.Context(), c.points, DefaultTolerance); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestANarrowBayIsMissedAndSaysByHowMuch(t *testing.T) {
	_, err := Outline(t.Context(), slot(), DefaultTolerance)
	if miss, ok := errors.AsType[Miss](err); !ok || !(miss.Best >= 0.2) || !(miss.Best <= 50/(100*math.Sqrt2)) {
		t.Errorf("got %v", err)
	}
}

func TestTouchingIsNotCrossing(t *testing.T) {
	for _, p := range []polygon{{0, 4, 4 + 2i, 6 + 2i, 4 + 2i, 4 + 4i, 4i}, {0, 4, 4 + 4i, 2, 4i}} {
		if newTree(p).crosses() {
			t.Errorf("%v crosses", p)
		}
	}
}

func TestAFitCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Outline(ctx, slot(), DefaultTolerance); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
