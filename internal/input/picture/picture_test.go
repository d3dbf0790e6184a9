package picture

import (
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/base/testenv"
)

// Each film has 3 frames of 37 × 21 pixels, and the name starts with what its values are taken modulo.
const writeFilms = `
import os, sys, numpy as np, tifffile
from PIL import Image
os.chdir(sys.argv[1])
k, y, x = np.mgrid[:3, :21, :37]
a = (k + 1) * (x // 3) * 977 + y * 31
u8, u16, bit = (a % 256).astype('u1'), a.astype('u2'), a % 2 == 1
def w(name, data, **more): tifffile.imwrite(name + '.tif', data, **{'photometric': 'minisblack', **more})
for order, o in ('<', 'le'), ('>', 'be'):
    for kind in 'u2', 'u4', 'i4', 'i8':
        w(f'65536 {kind} {o} tiles', a.astype(kind), byteorder=order, tile=(16, 16), compression='zlib', predictor=kind != 'i8', bigtiff=True)
    w(f'65536 float {o}', a.astype('f4'), byteorder=order, rowsperstrip=4)
    for run in False, True:
        w(f'65536 scaled {o} {run}', u16, byteorder=order, imagej=True, truncate=run, resolution=(4, 4), metadata=dict(axes='TYX', unit='micron', finterval=1.5))
w('65536 scaled ome', u16, ome=True, metadata=dict(axes='TYX', PhysicalSizeX=250, PhysicalSizeXUnit='nm', TimeIncrement=1500, TimeIncrementUnit='ms'))
w('2 white', bit, photometric='miniswhite')
w('256 lut', u8, photometric='palette', colormap=np.tile(np.arange(255, -1, -1, dtype='u2') * 257, (3, 1)))
w('256 slices', u8, imagej=True, metadata=dict(axes='ZYX'))
for name, data in ('2', bit), ('256', u8), ('65536', u16):
    pages = [Image.fromarray(p) for p in data]
    for code in 'tiff_lzw', 'packbits', 'tiff_adobe_deflate':
        pages[0].save(f'{name} {code}.tif', save_all=True, append_images=pages[1:], compression=code, dpi=(72, 72), tiffinfo={317: 2} if name != '2' and code != 'packbits' else {})
    for kind in 'png', 'tif':
        os.mkdir(f'{name} {kind}')
        for i, p in enumerate(pages): p.save(f'{name} {kind}/c1_t{i + 9}.{kind}')
four = np.stack([u8, u8], 1)
w('hyperstack imagej', four, imagej=True, metadata=dict(axes='TCYX'))
w('hyperstack ome', four, ome=True, metadata=dict(axes='TZYX'))
w('hyperstack array', four)
w('colour rgb', np.moveaxis(u8, 0, 2), photometric='rgb')
w('damaged short', u16, imagej=True, truncate=True, metadata=dict(axes='TYX'))
os.truncate('damaged short.tif', 3000)
os.mkdir('series mixed')
for n in 't1_c1', 't1_c2', 't2_c1': w('series mixed/' + n, u8[0])
`

func TestReadsWhatPythonWrites(t *testing.T) {
	folder := t.TempDir()
	testenv.Python(t, []string{"tifffile", "PIL"}, writeFilms, folder)
	entries, _ := os.ReadDir(folder)
	if len(entries) != 39 {
		t.Fatalf("%d films", len(entries))
	}
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) {
			word, rest, _ := strings.Cut(entry.Name(), " ")
			modulus, frames := map[string]int{"2": 2, "256": 256, "65536": 65536}[word], 0
			tags, err := Read(filepath.Join(folder, entry.Name()), func(f *Frame) error {
				frames++
				for i := 0; modulus > 0 && i < 37*21; i++ {
					want := (frames*(i%37/3)*977 + i/37*31) % modulus
					if got := f.Values[i]; got != float64(want) && (modulus != 2 || got != float64(255*want)) {
						t.Fatalf("%s, pixel %d: %g, want %d", f.Name, i, got, want)
					}
				}
				return nil
			})
			if modulus == 0 {
				if err == nil || !strings.Contains(err.Error(), word) || frames > 0 {
					t.Fatalf("got %v after %d frames", err, frames)
				}
				return
			}
			var size, interval float64
			if strings.HasPrefix(rest, "scaled") {
				size, interval = 0.25, 1.5
			}
			miss := math.Abs(tags.PixelWidth-size) + math.Abs(tags.PixelHeight-size) + math.Abs(tags.Interval-interval)
			if err != nil || frames != 3 || !(miss <= 1e-12) || (len(tags.Notes) > 0) != (rest == "slices.tif") {
				t.Errorf("%d frames, %+v, %v", frames, tags, err)
			}
		})
	}
}

// stackOf is a one-directory ImageJ stack with 8-bit pixels.
func stackOf(side, compression, next uint32, images string, pixels []byte) []byte {
	const textAt = 8 + 2 + 7*12 + 4
	text, order := "ImageJ=1\nimages="+images, binary.LittleEndian
	data := []byte("II*\x00\x08\x00\x00\x00\x07\x00")
	for _, entry := range [][3]uint32{
		{widthTag | 4<<16, 1, side}, {heightTag | 4<<16, 1, side}, {bitsTag | 4<<16, 1, 8}, {compressionTag | 4<<16, 1, compression},
		{descriptionTag | 2<<16, uint32(len(text)), textAt}, {stripOffsetsTag | 4<<16, 1, textAt + uint32(len(text))},
		{stripBytesTag | 4<<16, 1, min(side*side, uint32(len(pixels)))},
	} {
		data, _ = binary.Append(data, order, entry)
	}
	return append(append(order.AppendUint32(data, next), text...), pixels...)
}

func allocatedReading(data []byte) (allocated uint64, frames int, err error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	r := reader{visit: func(*Frame) error { frames++; return nil }}
	_, err = r.tiff(bytes.NewReader(data), int64(len(data)))
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc, frames, err
}

func TestAbsurdHeadersAreRefusedBeforeAllocating(t *testing.T) {
	for want, data := range map[string][]byte{
		"claims 4000000000 ×": stackOf(4e9, uncompressed, 0, "1", nil),
		"cannot hold 8000":    stackOf(8000, deflated, 0, "1", nil),
		"100000 frames":       stackOf(2, uncompressed, 0, "2000000000", nil),
		"cut short":           stackOf(2, uncompressed, 0, "5000", make([]byte, 8)),
		"loop":                stackOf(2, uncompressed, 8, "1", make([]byte, 4)),
	} {
		if allocated, frames, err := allocatedReading(data); err == nil || !strings.Contains(err.Error(), want) || frames > 0 || allocated > 1<<20 {
			t.Errorf("%s: %v, after %d frames and %d bytes", want, err, frames, allocated)
		}
	}
}

func TestMemoryDoesNotGrowWithThePixels(t *testing.T) {
	pixels := make([]byte, 200*128*128)
	if allocated, frames, err := allocatedReading(stackOf(128, uncompressed, 0, "200", pixels)); err != nil || frames != 200 || allocated > uint64(len(pixels))/4 {
		t.Errorf("%d frames took %d bytes: %v", frames, allocated, err)
	}
}

func FuzzTIFF(f *testing.F) {
	f.Add(stackOf(2, uncompressed, 0, "2", make([]byte, 8)))
	f.Add(stackOf(2, packBits, 0, "1", []byte{0xfd, 7}))
	f.Add(stackOf(4, lzwCoded, 0, "1", []byte{0x80, 0, 0x20, 0x50}))
	f.Add([]byte("MM\x00+\x00\x08\x00\x00\x00\x00\x00\x00\x00\x00\x00\x10\x00\x00\x00\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		frames := 0
		r := reader{visit: func(*Frame) error { frames++; return nil }}
		if _, err := r.tiff(bytes.NewReader(data), int64(len(data))); err == nil && frames == 0 {
			t.Error("no frames and no error")
		}
	})
}
