package outline

import (
	"fmt"
	"image"
	"image/png"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// maskFolder writes 60 × 30 frames named from t8.png on, so that text order is not their order.
func maskFolder(t *testing.T, frames int, value func(k, x, y int) uint8) string {
	t.Helper()
	folder := t.TempDir()
	for k := range frames {
		grey := image.NewGray(image.Rect(0, 0, 60, 30))
		for i := range grey.Pix {
			grey.Pix[i] = value(k, i%60, i/60)
		}
		var data strings.Builder
		if err := png.Encode(&data, grey); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("t%d.png", k+8)), []byte(data.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// maskSquare is 1 on a square of side 10 whose centre is at (left + 5, 15).
func maskSquare(left, x, y int) uint8 {
	if image.Pt(x, y).In(image.Rect(left, 10, left+10, 20)) {
		return 1
	}
	return 0
}

func TestMasksGiveEachCellsPath(t *testing.T) {
	for name, c := range map[string]struct {
		value       func(k, x, y int) uint8
		paths, note string
	}{
		"binary":   {func(k, x, y int) uint8 { return 255 * maskSquare(5+k, x, y) }, ": 10 11 12;", ""},
		"inverted": {func(k, x, y int) uint8 { return 255 - 255*maskSquare(5+k, x, y) }, ": 10 11 12;", "255 fills most of the border"},
		"blobs":    {func(k, x, y int) uint8 { return maskSquare(5+k, x, y) + maskSquare(40-k, x, y) }, "1: 10 11 12;2: 45 44 43;", "followed by position"},
		"touching": {func(k, x, y int) uint8 { return 12*maskSquare(5+k, x, y) + 7*maskSquare(15+k, x, y) }, "7: 20 21 22;12: 10 11 12;", ""},
		"swapped": {func(k, x, y int) uint8 {
			return uint8(1+k%2)*maskSquare(5, x, y) + uint8(2-k%2)*maskSquare(40, x, y)
		}, "1: 10 10 10;2: 45 45 45;", "do not stay with their cells"},
		"leaving": {func(k, x, y int) uint8 { return maskSquare(2-k, x, y) }, ": 7 6;", "border cuts the cell: t10.png"},
		"hole": {func(_, x, y int) uint8 {
			if x == 7 && y == 12 || x == 50 && y == 3 {
				return 1 - maskSquare(5, x, y)
			}
			return maskSquare(5, x, y)
		}, ": 10 10 10;", "specks of under 16 pixels are ignored (3 in all)"},
	} {
		films, err := Read(maskFolder(t, 3, c.value))
		if err != nil {
			t.Fatal(name, err)
		}
		paths := ""
		for _, film := range films {
			paths += film.Cell() + ":"
			for _, frame := range film.Frames {
				centre := blobOf(frame.Points).centre
				paths += fmt.Sprintf(" %.6g", real(centre))
				if !(cmplx.Abs(centre-complex(real(centre), 15)) <= 1e-9) {
					t.Errorf("%s: centre %v", name, centre)
				}
			}
			paths += ";"
		}
		if notes := strings.Join(films[0].Notes, "\n"); paths != c.paths || !strings.Contains(notes, c.note) || c.note == "" && notes != "" || !films[0].YDown {
			t.Errorf("%s: got %q with notes %q", name, paths, notes)
		}
	}
}

func TestImagesWithNoWholeCellAreRefused(t *testing.T) {
	for want, value := range map[string]func(k, x, y int) uint8{
		"shades of grey":        func(_, x, y int) uint8 { return uint8(x*7+y*13)%40 + 100*maskSquare(5, x, y) },
		"no frame shows a cell": func(_, _, _ int) uint8 { return 0 },
		"border cuts the cell":  func(_, x, y int) uint8 { return maskSquare(0, x, y) },
	} {
		if _, err := Read(maskFolder(t, 2, value)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
