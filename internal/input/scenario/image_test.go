package scenario

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/tiff"
)

// painted fills a picture with a colour for each share of fluid, from samples² points a pixel. The
// shape takes pixels from the centre, with y up.
func painted(canvas draw.Image, samples int, fluid func(x, y float64) bool, shade func(share float64) color.Color) image.Image {
	size := canvas.Bounds().Size()
	for k := range size.X * size.Y {
		share := 0.0
		for s := range samples * samples {
			x, y := float64(k%size.X)+(float64(s%samples)+0.5)/float64(samples), float64(k/size.X)+(float64(s/samples)+0.5)/float64(samples)
			if fluid(x-float64(size.X)/2, float64(size.Y)/2-y) {
				share++
			}
		}
		canvas.Set(k%size.X, k/size.X, shade(share/float64(samples*samples)))
	}
	return canvas
}

func grey(dark, light float64) func(float64) color.Color {
	return func(share float64) color.Color { return color.Gray16{uint16(dark + share*(light-dark))} }
}

func traced(t *testing.T, picture image.Image, name string, sets ...string) (Scenario, error) {
	t.Helper()
	var data bytes.Buffer
	err := png.Encode(&data, picture)
	if strings.HasSuffix(name, ".tif") {
		data.Reset()
		err = tiff.Encode(&data, picture, nil)
	}
	path := filepath.Join(t.TempDir(), name)
	if err != nil || os.WriteFile(path, data.Bytes(), 0o600) != nil {
		t.Fatal("cannot save the picture: ", err)
	}
	return Parse("", nil, append([]string{"walls.image='" + path + "'", "walls.pixel_size=0.5", "bacteria.count=0"}, sets...)...)
}

func TestEveryKindOfImageGivesTheSameWalls(t *testing.T) {
	// An L that runs off the left edge, and a separate room.
	fluid := func(x, y float64) bool {
		return x < 8 && math.Abs(y) < 5 || x > 3 && x < 8 && y > 0 && y < 12 || x > 9 && x < 15 && y > -9 && y < -2
	}
	want := []Point{{-20, -5}, {-20, 5}, {3, 5}, {3, 12}, {8, -5}, {8, 12}, {9, -9}, {9, -2}, {15, -9}, {15, -2}}
	box := image.Rect(0, 0, 40, 30)
	for kind, picture := range map[string]image.Image{
		"black on white": painted(image.NewGray(box), 1, fluid, grey(0, 0xffff)),
		"grey":           painted(image.NewGray(box), 1, fluid, grey(0x9000, 0xc000)),
		"dim 16-bit":     painted(image.NewGray16(box), 1, fluid, grey(100, 130)),
		"white first":    painted(image.NewPaletted(box, color.Palette{color.White, color.Black}), 1, fluid, grey(0, 0xffff)),
		"blue on yellow": painted(image.NewRGBA(box), 1, fluid, func(s float64) color.Color {
			return color.RGBA{uint8(255 * s), uint8(255 * s), uint8(255 - 255*s), 255}
		}),
		"black on clear": painted(image.NewNRGBA(box), 1, fluid, func(s float64) color.Color { return color.NRGBA{A: uint8(255 - 255*s)} }),
		"white on clear": painted(image.NewNRGBA(box), 1, fluid, func(s float64) color.Color { return color.NRGBA{255, 255, 255, uint8(255 * s)} }),
	} {
		for _, name := range []string{"maze.png", "maze.tif"} {
			s, err := traced(t, picture, name)
			got := slices.Concat(s.Walls.Image...)
			if slices.SortFunc(got, func(a, b Point) int { return slices.Compare(a[:], b[:]) }); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s %s: %v, %v", kind, name, got, err)
			}
			assertRoundTrip(t, s)
		}
	}
}

func TestSlopesAndCurvesBecomeFewPieces(t *testing.T) {
	square := func(angle float64) func(x, y float64) float64 {
		return func(x, y float64) float64 {
			z := complex(x-0.3, y-0.2) * cmplx.Rect(1, angle)
			return max(math.Abs(real(z)), math.Abs(imag(z))) - 40.4
		}
	}
	for name, c := range map[string]struct {
		beyond func(x, y float64) float64 // the distance outside the shape
		most   int
	}{
		"upright": {square(0), 4}, "tilted": {square(0.1), 8}, "turned": {square(0.5), 8}, "diamond": {square(math.Pi / 4), 8},
		"disc": {func(x, y float64) float64 { return math.Hypot(x, y) - 55 }, 40},
	} {
		for _, samples := range []int{1, 4} {
			s, err := traced(t, painted(image.NewGray(image.Rect(0, 0, 120, 120)), samples, func(x, y float64) bool { return c.beyond(x, y) < 0 }, grey(0, 0xffff)), "shape.png",
				"walls.pixel_size=1")
			if err != nil {
				t.Fatal(err)
			}
			worst := 0.0
			for _, arc := range WallsOf(s).Loops[0] {
				p, _ := arc.At(0.5)
				worst = max(worst, math.Abs(c.beyond(real(p), imag(p))))
			}
			if len(s.Walls.Image) != 1 || len(s.Walls.Image[0]) > c.most || !(worst <= 1) {
				t.Errorf("%s, %d samples: off by %v pixels with %v", name, samples, worst, s.Walls.Image)
			}
		}
	}
}

func TestLinesOfOnePixelAreWalls(t *testing.T) {
	for _, slope := range []float64{0, 0.13, 0.5, 0.77, 1} {
		fluid := func(x, y float64) bool { return math.Floor(y) != math.Floor(slope*x+15) }
		s, err := traced(t, painted(image.NewGray(image.Rect(0, 0, 60, 100)), 1, fluid, grey(0, 0xffff)), "line.png", "walls.pixel_size=0.2")
		if err != nil || len(s.Walls.Image) != 2 {
			t.Errorf("slope %v: %v, %v", slope, s.Walls.Image, err)
		}
	}
}

// Any pattern of pixels must give walls that do not cross.
func TestRandomPixelsCanBeTraced(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for k := range 60 {
		fluid := func(x, y float64) bool { return math.Hypot(x, y) < 5 || rng.Float64() < 0.3+0.1*float64(k%6) }
		if _, err := traced(t, painted(image.NewGray(image.Rect(0, 0, 20, 20)), 1, fluid, grey(0, 0xffff)), "noise.png"); err != nil {
			t.Error(k, err)
		}
	}
}

func TestBadImagesAreRefused(t *testing.T) {
	specks := func(x, y float64) bool { return int(x+100)%3 != 0 || int(y+100)%3 != 0 }
	for want, picture := range map[string]image.Image{
		"shows no fluid":           image.NewGray(image.Rect(0, 0, 9, 9)),
		"the limit is 4096 a side": image.NewGray(image.Rect(0, 0, 4097, 1)),
		"over 5000 corners":        painted(image.NewGray(image.Rect(0, 0, 120, 120)), 1, specks, grey(0, 0xffff)),
	} {
		if _, err := traced(t, picture, "bad.png"); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%v, want %s", err, want)
		}
	}
}
