package export

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

const (
	filmPoints = 128
	// sparsestFilm is the longest interval between samples that still shows a stroke.
	sparsestFilm = 0.1
)

type addFrame func(time float64, outline func(cell int) []plane.Point) error

// WriteFilm replays a run, and writes its cells' outlines as a table that amoeba swim reads. There is
// a frame at the first step that reaches each multiple of every, or at each step if that is zero, and
// one at the end. It tells reached the time of each, and returns their number. A run that cannot be replayed
// gives its samples, if those are close enough.
func WriteFilm(ctx context.Context, r *record.Recording, path string, every float64, reached func(time float64)) (frames int, err error) {
	if safefile.Exists(path) { // Nothing tells an earlier film from one that was traced by hand.
		return 0, safefile.Refuse("%s is in the way; move it or give --film another name", path)
	}
	if file, found := safefile.FileInPath(filepath.Dir(path)); found {
		return 0, safefile.Refuse("%s is a file, not a folder; give --film another name", file)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return 0, err
	}
	header := []string{"frame", "t", "x", "y"}
	if len(r.Others) > 0 {
		header = append(header, "cell")
	}
	const slack = 1e-9
	every = max(every, finestInterval)
	write := func(film func(addFrame) error) error {
		return safefile.Stream(path, func(w io.Writer) error {
			table, due := csv.NewWriter(w), 0.0
			frames, _ = 0, table.Write(header) // Error reports it
			return film(func(now float64, outline func(cell int) []plane.Point) error {
				if now < min(due, r.End())-slack {
					return nil
				}
				for k := range 1 + len(r.Others) {
					for _, p := range outline(k) {
						_ = table.Write(tidy.Numbers(float64(frames), now, p[0], p[1], float64(k))[:len(header)])
					}
				}
				frames, due = frames+1, every*(math.Floor((now+slack)/every)+1)
				reached(now)
				table.Flush()
				return cmp.Or(table.Error(), ctx.Err())
			})
		})
	}
	err = write(func(add addFrame) error {
		return r.Replay(ctx, r.End(), func(sim *engine.Simulation) error {
			return add(sim.Time(), func(cell int) []plane.Point { return sim.Cells(nil)[cell].Outline(filmPoints) })
		})
	})
	if !errors.Is(err, record.ErrUnrepeatable) || r.Every > max(every, sparsestFilm) {
		return frames, err
	}
	err = write(func(add addFrame) error {
		var times []float64
		for _, s := range r.Samples {
			times = append(times, s.Time)
		}
		for _, k := range r.Sketchable(times) {
			s := r.Sketch(k)
			if err := add(s.Time, func(cell int) []plane.Point { return s.Cells[cell].Outline }); err != nil {
				return err
			}
		}
		return nil
	})
	return frames, err
}
