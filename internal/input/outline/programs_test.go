package outline

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"slices"
	"strings"
	"testing"
)

func savedFilm(t *testing.T, name string) Film {
	t.Helper()
	film, err := readOne("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return film
}

// wantTwins compares a film whose y points down with a table whose y points up.
func wantTwins(t *testing.T, name, table string, every int, within float64) {
	t.Helper()
	got, want := savedFilm(t, name), savedFilm(t, table)
	if !got.YDown || len(got.Frames) != len(want.Frames) {
		t.Fatalf("%s: %d frames, y down %v", name, len(got.Frames), got.YDown)
	}
	for k, frame := range want.Frames {
		var kept []complex128
		for run := range slices.Chunk(got.Frames[k].Points, every) {
			kept = append(kept, run[0])
		}
		if !slices.EqualFunc(kept, frame.Points, func(a, b complex128) bool { return cmplx.Abs(cmplx.Conj(a)-b) <= within }) {
			t.Fatalf("%s, %s: got %.2f\nwant %.2f", name, frame.Name, kept, frame.Points)
		}
	}
}

func TestProgramsAgreeWithTheirTables(t *testing.T) {
	wantTwins(t, "film.snQP", "clean.csv", 1, 0)
	wantTwins(t, "napari_shapes.csv", "clean.csv", 1, 0)
	// ImageJ drew the twin, which keeps every third point, rounded to 0.01 pixels.
	wantTwins(t, "spline.zip", "spline_twin.csv", 3, 0.02)
}

func TestAHoleIsLeftOut(t *testing.T) {
	traced, holed := savedFilm(t, "traced.zip"), savedFilm(t, "hole.zip")
	if !traced.WholePixels || !holed.WholePixels || len(holed.Frames) != 41 {
		t.Fatalf("whole pixels %v and %v, %d frames", traced.WholePixels, holed.WholePixels, len(holed.Frames))
	}
	for k, frame := range holed.Frames {
		points := traced.Frames[k].Points
		if len(frame.Points) != len(points) || slices.ContainsFunc(frame.Points, func(p complex128) bool { return !slices.Contains(points, p) }) {
			t.Errorf("%s differs from its traced twin", frame.Name)
		}
	}
}

func TestCompositeParts(t *testing.T) {
	square := func(x, side float32) []float32 {
		return []float32{0, x, 0, 1, x + side, 0, 1, x + side, side, 1, x, side, 4}
	}
	composite := func(path ...[]float32) []byte {
		return triangle(ofType(1), func(f *roiFile) {
			f.xs, f.ys, f.floats = nil, nil, slices.Concat(path...)
			f.header.ShapeSize = int32(len(f.floats))
		})
	}
	if got := mustRead(t, "a.roi", composite(square(20, 1), square(0, 10))).Frames[0].Points; !slices.Equal(got, []complex128{0, 10, 10 + 10i, 10i}) {
		t.Errorf("beside a speck, got %v", got)
	}
	if got := mustRead(t, "a.roi", composite([]float32{0, 0, 0, 2, 4, 8, 8, 0, 4})).Frames[0].Points; !slices.Contains(got, 4+4i) {
		t.Errorf("the parabola %v misses its apex", got)
	}
	wantRefusal(t, "a.roi", composite(square(20, 8), square(0, 10)), "separate parts")
}

func TestOneImageIsNoFilm(t *testing.T) {
	wantPathRefused(t, "testdata/one_image.zip", "different cells on one image, not a film")
	far := func(f *roiFile) { f.header.Left = 90 }
	wantRefusal(t, "set.zip", zipOf(t, entry{"a.roi", triangle(atPosition(1))}, entry{"b.roi", triangle(atPosition(1), far)}), "not a film")
	wantRefusal(t, "a_cp_outlines.txt", []byte("0,0,4,0,0,3\n20,0,24,0,20,3\n"), "not a film")
}

// tracks lists each cell's frame numbers and the x of each outline's first point.
func tracks(t *testing.T, path string) string {
	t.Helper()
	films, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, film := range films {
		all = append(all, film.Cell()+":")
		for _, frame := range film.Frames {
			all = append(all, fmt.Sprintf("%g@%g", frame.Number, real(frame.Points[0])))
		}
	}
	return strings.Join(all, " ")
}

func TestCellposeCellsAreLinked(t *testing.T) {
	if film := savedFilm(t, "cellpose"); len(film.Frames) != 5 || film.Frames[0].Points[1] != 183+100i || !film.YDown || !film.WholePixels {
		t.Errorf("got %+v", film)
	}
	box := func(x, width int) string { return fmt.Sprintf("%d,0,%d,0,%[2]d,10,%[1]d,10\n", x, x+width) }
	folder := t.TempDir()
	writeFile(t, folder, "t8_cp_outlines.txt", []byte(box(0, 10)+box(50, 10)))
	writeFile(t, folder, "t9_cp_outlines.txt", []byte(box(52, 10)+"\n"+box(1, 10)))
	writeFile(t, folder, "t11_cp_outlines.txt", []byte(box(2, 10)+box(52, 5)+box(57, 5)))
	if got, want := tracks(t, folder), "1: 8@0 9@1 11@2 2: 8@50 9@52 3: 11@52 4: 11@57"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCellsInTables(t *testing.T) {
	table := func(header string, id func(frame, cell, point int) string) (text string) {
		for i := range 2 * 2 * 12 {
			frame, cell, point := i/24, i/12%2, i%12
			p := cmplx.Rect(5, math.Pi*float64(point)/6)
			text += fmt.Sprintf("%d,%s,%.2f,%.2f\n", frame, id(frame, cell, point), real(p)+float64(30*cell+frame), imag(p))
		}
		return "frame," + header + ",x,y\n" + text
	}
	const linked = "1: 0@5 1@6 2: 0@35 1@36"
	for _, c := range []struct {
		header, want string
		id           func(frame, cell, point int) string
	}{
		{"Cell ID", "a: 0@35 1@36 b: 0@5 1@6", func(_, cell, _ int) string { return []string{"b", `"a"`}[cell] }},
		{"label", "7: 0@5 1@6 12: 0@35 1@36", func(_, cell, _ int) string { return []string{"7.0", "12.0"}[cell] }},
		{"label", linked, func(frame, _, _ int) string { return fmt.Sprint("slice", frame) }},
		{"id", linked, func(_, cell, point int) string { return fmt.Sprint(12*cell + point) }},
		{"note", linked, func(_, _, _ int) string { return "" }},
	} {
		if got := tracks(t, writeFile(t, t.TempDir(), "a.csv", []byte(table(c.header, c.id)))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.header, got, c.want)
		}
	}
	wantRefusal(t, "a.csv", []byte("cell,x,y\n1,0,0\n,4,0\n1,0,3\n"), "line 3: some rows name their cell")
}

func TestNapariShapes(t *testing.T) {
	shape := func(kind string) []byte {
		return fmt.Appendf(nil, "index,shape-type,vertex-index,axis-0,axis-1\n0,%s,0,0,0\n0,%[1]s,1,0,8\n0,%[1]s,2,2,8\n0,%[1]s,3,2,0\n", kind)
	}
	for _, p := range mustRead(t, "a.csv", shape("ellipse")).Frames[0].Points {
		if r := math.Hypot(real(p)/4-1, imag(p)-1); !(math.Abs(r-1) <= 1e-12) {
			t.Fatalf("%v is off the ellipse", p)
		}
	}
	wantRefusal(t, "a.csv", shape("path"), "not a closed outline")
}

func TestQuimPCutShort(t *testing.T) {
	data, err := os.ReadFile("testdata/film.snQP")
	if err != nil {
		t.Fatal(err)
	}
	wantRefusal(t, "a.snQP", data[:len(data)-200], "cut short")
}
