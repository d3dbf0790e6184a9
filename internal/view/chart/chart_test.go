package chart

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"os/exec"
	"slices"
	"testing"

	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/display"
)

func testFigure() *Figure {
	scale := &Scale{Axis: Axis{Label: "k₊ ∇f (µm⁻²)", Max: 1}}
	p := Panel{Title: "δ < ζ & η", X: Axis{Label: "x"}, Y: Axis{Label: "y"}, Equal: true}
	p.Add(Image{Scale: scale, Sample: func(g display.Raster) []float64 {
		values := make([]float64, g.Width*g.Height)
		for k := range values[:len(values)/2] {
			values[k] = float64(k%g.Width) / float64(g.Width)
		}
		return values
	}}, Polygon{Points: []plane.Point{{0, 0}, {2, 0}, {2, 2}, {0, 2}}, Fill: Vermilion, Edge: Vermilion}, Line([]plane.Point{{-1, 0}, {3, 4}}, White, "−1 to 3"))
	return &Figure{Panels: []Panel{p}, Bar: scale}
}

func TestEqualAspectKeepsASquareSquare(t *testing.T) {
	picture, err := testFigure().Render(150)
	if err != nil {
		t.Fatal(err)
	}
	var box image.Rectangle
	for k := 0; k < len(picture.Pix)/4; k++ {
		if x, y := k%picture.Rect.Dx(), k/picture.Rect.Dx(); picture.RGBAAt(x, y) == Vermilion.rgba() {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if box.Dx() < 100 || !(math.Abs(float64(box.Dx()-box.Dy())) <= 1) {
		t.Errorf("the square is %v", box.Size())
	}
}

// Other programs' renderings of the SVG and the PDF must look like the PNG, block by block.
func TestFormatsShowTheSame(t *testing.T) {
	const dpi, block = 144, 24
	want, err := testFigure().Render(dpi)
	if err != nil {
		t.Fatal(err)
	}
	for format, command := range map[string][]string{"pdf": {"pdftoppm", "-r", "144", "-png", "-"}, "svg": {"rsvg-convert", "-d", "144", "-p", "144"}} {
		t.Run(format, func(t *testing.T) {
			var encoded bytes.Buffer
			if err := testFigure().Encode(&encoded, format, dpi); err != nil {
				t.Fatal(err)
			}
			cmd := exec.CommandContext(t.Context(), testenv.Require(t, command[0]), command[1:]...)
			cmd.Stdin = &encoded
			out, err := cmd.Output()
			if err != nil {
				t.Fatal(err)
			}
			got, err := png.Decode(bytes.NewReader(out))
			if err != nil {
				t.Fatal(err)
			}
			for y := 0; y+block < want.Rect.Dy(); y += block {
				for x := 0; x+block < want.Rect.Dx(); x += block {
					area := image.Rect(x, y, x+block, y+block)
					if a, b := meanGreen(got, area), meanGreen(want, area); !(math.Abs(a-b) <= 0.07) {
						t.Fatalf("%v has %.2f of green, and %.2f in the PNG", area, a, b)
					}
				}
			}
		})
	}
}

func meanGreen(picture image.Image, area image.Rectangle) (mean float64) {
	for k := range area.Dx() * area.Dy() {
		_, green, _, _ := picture.At(area.Min.X+k%area.Dx(), area.Min.Y+k/area.Dx()).RGBA()
		mean += float64(green) / 0xffff
	}
	return mean / float64(area.Dx()*area.Dy())
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		axis Axis
		want []string
	}{
		{Axis{Min: -0.25, Max: 0.7}, []string{"−0.2", "0", "0.2", "0.4", "0.6"}},
		{Axis{Max: 2, Factor: 60}, []string{"0", "20", "40", "60", "80", "100", "120"}},
		{Axis{Min: 2e-5, Max: 0.3, Log: true}, []string{"10⁻⁴", "0.001", "0.01", "0.1"}},
		{Axis{Max: 1e6}, []string{"0", "2×10⁵", "4×10⁵", "6×10⁵", "8×10⁵", "10⁶"}},
	} {
		var got []string
		for _, tick := range c.axis.ticks(5) {
			got = append(got, tick.label)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v: %q", c.axis, got)
		}
	}
}

func TestSolidLiesToTheRightOfItsOutlines(t *testing.T) {
	dish, pillar := []plane.Point{{-4, -4}, {40, -4}, {40, 4}, {-4, 4}}, []plane.Point{{-1, -1}, {-1, 1}, {1, 1}, {1, -1}}
	for _, c := range []struct {
		solid Solid
		share float64 // of the panel, which cuts the dish
	}{{Solid{Outlines: [][]plane.Point{dish, pillar}, Unbounded: true}, (100 - 72 + 4) / 100.}, {Solid{Outlines: [][]plane.Point{pillar}}, 0.04}} {
		c.solid.Fill = Vermilion
		ground := Polygon{Points: []plane.Point{{-9, -9}, {9, -9}, {9, 9}, {-9, 9}}, Fill: Green}
		panel := Panel{X: Axis{Min: -5, Max: 5}, Y: Axis{Min: -5, Max: 5}, Layers: []Layer{ground, c.solid}}
		picture, err := (&Figure{Aspect: 1, Panels: []Panel{panel}}).Render(100)
		if err != nil {
			t.Fatal(err)
		}
		pixels := map[Colour]float64{}
		for p := range slices.Chunk(picture.Pix, 4) {
			pixels[Colour(p[0])<<16|Colour(p[1])<<8|Colour(p[2])]++
		}
		if got := pixels[Vermilion] / (pixels[Vermilion] + pixels[Green]); !(math.Abs(got-c.share) <= 0.01) {
			t.Errorf("%.3f of the panel is solid, want %.3f", got, c.share)
		}
	}
}
