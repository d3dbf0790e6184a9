package outline

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

// roiFile lists the fields of the format in the order of its description. It shares no offset or
// constant with the decoder.
type roiFile struct {
	header  roiHeader
	xs, ys  []uint16
	floats  []float32
	header2 *roiHeader2
}

type roiHeader struct {
	Magic                    [4]byte
	Version                  int16
	Type, _                  byte
	Top, Left, Bottom, Right int16
	Count                    uint16
	Floats                   [4]float32
	StrokeWidth              int16
	ShapeSize                int32
	StrokeColor, FillColor   uint32
	Subtype, Options         int16
	ArrowStyle, ArrowHead    byte
	ArcSize                  int16
	Position, Header2Offset  int32
}

type roiHeader2 struct {
	_, C, Z, T int32
	_          [48]byte
}

// triangle is (10, 20), (14, 20), (10, 23) until the edits change it.
func triangle(edits ...func(*roiFile)) []byte {
	f := roiFile{
		header: roiHeader{
			Magic: [4]byte{'I', 'o', 'u', 't'}, Version: 228, Top: 20, Left: 10, Bottom: 23, Right: 14,
			Count: 3, StrokeWidth: 2, StrokeColor: 0xffffff00,
		},
		xs: []uint16{0, 4, 0}, ys: []uint16{0, 0, 3},
	}
	for _, edit := range edits {
		edit(&f)
	}
	if f.header2 != nil {
		f.header.Header2Offset = int32(64 + 2*len(f.xs) + 2*len(f.ys) + 4*len(f.floats))
	}
	// Fields of fixed size cannot fail to encode.
	data, _ := binary.Append(nil, binary.BigEndian, f.header)
	data, _ = binary.Append(data, binary.BigEndian, slices.Concat(f.xs, f.ys))
	data, _ = binary.Append(data, binary.BigEndian, f.floats)
	if f.header2 != nil {
		data, _ = binary.Append(data, binary.BigEndian, f.header2)
	}
	return data
}

func ofType(kind byte) func(*roiFile) { return func(f *roiFile) { f.header.Type = kind } }

func atPosition(n int32) func(*roiFile) { return func(f *roiFile) { f.header.Position = n } }

func inHyperstack(z, t int32) func(*roiFile) {
	return func(f *roiFile) { f.header2 = &roiHeader2{C: 9, Z: z, T: t} }
}

func subPixel(f *roiFile) {
	f.header.Options = 128
	f.floats = []float32{10.25, 14.5, 10.75, 20.5, 20.125, 23}
}

// withLongCount declares the points as ImageJ does when there are more than 65,535.
func withLongCount(count uint32) func(*roiFile) {
	return func(f *roiFile) { f.header.Count, f.header.Floats[0] = 0, math.Float32frombits(count) }
}

func TestROIPoints(t *testing.T) {
	whole := []complex128{10 + 20i, 14 + 20i, 10 + 23i}
	for name, c := range map[string]struct {
		data []byte
		want []complex128
	}{
		"polygon":                    {triangle(), whole},
		"freehand":                   {triangle(ofType(7)), whole},
		"traced":                     {triangle(ofType(8)), whole},
		"long count":                 {triangle(withLongCount(3)), whole},
		"sub-pixel":                  {triangle(subPixel, inHyperstack(0, 0)), []complex128{10.25 + 20.5i, 14.5 + 20.125i, 10.75 + 23i}},
		"version before sub-pixel":   {triangle(subPixel, func(f *roiFile) { f.header.Version = 221 }), whole},
		"off the top, far right":     {triangle(func(f *roiFile) { f.header.Top, f.header.Left = -7, 40000-65536 }), []complex128{40000 - 7i, 40004 - 7i, 40000 - 4i}},
		"closed by a repeated point": {triangle(func(f *roiFile) { f.header.Count, f.xs, f.ys = 4, append(f.xs, 0), append(f.ys, 0) }), whole},
		"rectangle":                  {triangle(ofType(1)), []complex128{10 + 20i, 14 + 20i, 14 + 23i, 10 + 23i}},
		"sub-pixel rectangle": {
			triangle(ofType(1), func(f *roiFile) { f.header.Options, f.header.Floats = 128, [4]float32{1.5, 2.5, 4, 8} }),
			[]complex128{1.5 + 2.5i, 5.5 + 2.5i, 5.5 + 10.5i, 1.5 + 10.5i},
		},
	} {
		t.Run(name, func(t *testing.T) {
			wantFilm(t, mustRead(t, "cell.dat", c.data), Film{Frames: []Frame{{Name: "cell.dat", Points: c.want}}, YDown: true})
		})
	}
}

func TestROICurves(t *testing.T) {
	for name, c := range map[string]struct {
		data   []byte
		area   float64
		points int
	}{
		"oval":              {triangle(ofType(2)), math.Pi * 2 * 1.5, 128},
		"rounded rectangle": {triangle(ofType(1), func(f *roiFile) { f.header.ArcSize = 2 }), 12 - (4 - math.Pi), 132},
	} {
		points := mustRead(t, "cell.roi", c.data).Frames[0].Points
		var area float64
		var mean complex128
		for i, p := range points {
			area += imag(cmplx.Conj(p)*points[(i+1)%len(points)]) / 2
			mean += p / complex(float64(len(points)), 0)
		}
		if !(math.Abs(area/c.area-1) <= 5e-4) || !(cmplx.Abs(mean-(12+21.5i)) <= 1e-12) || len(points) != c.points {
			t.Errorf("%s: %d points about %v enclose %g, want %d about (12+21.5i) and %g", name, len(points), mean, area, c.points, c.area)
		}
	}
}

func TestROIRefusals(t *testing.T) {
	for _, c := range []struct {
		data   []byte
		phrase string
	}{
		{triangle(ofType(3)), "is a line"},
		{triangle(ofType(4)), "is a line"},
		{triangle(ofType(5)), "is a line"},
		{triangle(ofType(9)), "is a line"},
		{triangle(ofType(6)), "is empty"},
		{triangle(ofType(10)), "set of points"},
		{triangle(ofType(11)), "unknown type 11"},
		{triangle(ofType(1), func(f *roiFile) { f.header.ShapeSize = 3 }), "composite"},
		{triangle(ofType(1), func(f *roiFile) { f.header.Subtype = 1 }), "text or image"},
		{triangle(ofType(2), func(f *roiFile) { f.header.Right = 10 }), "0 by 3 pixels"},
		{triangle(func(f *roiFile) { f.xs[1] = 0 }), "this has 2"},
		{triangle(subPixel, func(f *roiFile) { f.floats[1] = float32(math.NaN()) }), "point 2: (NaN, 20.125)"},
		{triangle(subPixel, func(f *roiFile) { f.floats[5] = 1e13 }), "point 3"},
		{triangle(withLongCount(5_000_001)), "more than 5000000 points"},
		{triangle(withLongCount(1 << 31)), "cannot hold"},
		{triangle(subPixel)[:99], "its 99 bytes cannot hold the 3 points"},
		{triangle()[:63], "cut short at 63 bytes"},
		{triangle(inHyperstack(1, 2))[:91], "second header at byte 76"},
		{bytes.Repeat([]byte{0}, 80), "does not start as an ImageJ ROI"},
	} {
		t.Run(c.phrase, func(t *testing.T) { wantRefusal(t, "cell.roi", c.data, c.phrase) })
	}
}
