package figure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"
	"io"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/store/record"
	"github.com/amoeba/amoeba/internal/view/chart"
	"github.com/amoeba/amoeba/internal/view/movie"
)

// Shot is the part of a run that a movie shows, with a frame for each step.
type Shot struct {
	From, To        float64
	Width           int // in pixels, roughly
	FramesPerSecond float64
	Progress        func(time float64) // may be nil
}

// Movie writes the folate as a GIF, and as an MP4 unless that path is empty. It replays the run twice,
// first to fix the colour scale. If it cannot, it films the bodies at each sample, and then returns
// the [record.ErrUnrepeatable].
func (u Units) Movie(ctx context.Context, r *record.Recording, shot Shot, gifPath, mp4Path string) error {
	view := ViewOf(&r.History, shot.From, shot.To)
	span := newFolateSpan(&r.History, view)
	err := shot.replay(ctx, r, func(sim *engine.Simulation) error {
		span.include(sim.Sketch())
		return nil
	})
	if errors.Is(err, record.ErrUnrepeatable) {
		return cmp.Or(u.movieOfTables(ctx, &r.History, shot, gifPath, mp4Path), err)
	} else if err != nil {
		return err
	}
	scale := span.scale(u)
	return u.film(ctx, shot, gifPath, mp4Path, func(add addFrame) error {
		return shot.replay(ctx, r, func(sim *engine.Simulation) error {
			return add(sim.Time(), chart.Figure{Aspect: view.Aspect(), Panels: []chart.Panel{u.Folate(&r.History, record.TakeSketch(sim), view, scale)}, Bar: scale})
		})
	})
}

func (u Units) movieOfTables(ctx context.Context, h *record.History, shot Shot, gifPath, mp4Path string) error {
	times := []float64{shot.From}
	for _, s := range h.Samples {
		if s.Time > shot.From && s.Time <= shot.To {
			times = append(times, s.Time)
		}
	}
	view, samples := ViewOf(h, shot.From, shot.To), h.Sketchable(times)
	if len(samples) == 0 {
		return errors.New("the run stopped before it had recorded those times")
	}
	if len(h.Samples) > 1 { // Sparse samples would flash by.
		shot.FramesPerSecond = max(1, shot.FramesPerSecond*min(1, 0.2/h.Samples[1].Time))
	}
	return u.film(ctx, shot, gifPath, mp4Path, func(add addFrame) error {
		for _, k := range samples {
			s, p := h.Sketch(k), u.viewed(view, "")
			p.Add(trails(h, s, chart.Grey))
			addBodies(&p, s)
			p.Add(sourceMarkers(h.Scenario, s.Time))
			if err := cmp.Or(ctx.Err(), add(s.Time, chart.Figure{Aspect: view.Aspect(), Panels: []chart.Panel{p}})); err != nil {
				return err
			}
		}
		return nil
	})
}

// addFrame takes a figure of one panel.
type addFrame func(time float64, f chart.Figure) error

func (u Units) film(ctx context.Context, shot Shot, gifPath, mp4Path string, frames func(addFrame) error) error {
	mp4 := movie.NewMP4(mp4Path, shot.FramesPerSecond)
	var mp4Err error // which does not stop the GIF
	err := safefile.Stream(gifPath, func(w io.Writer) error {
		gif := movie.NewGIF(w, moviePalette(), shot.FramesPerSecond)
		err := frames(func(time float64, f chart.Figure) error {
			const width = 400
			f.Width, f.Panels[0].Title = width, fmt.Sprintf("t = %.2f %s", time*u.Time.Size, u.Time.Name) // of a steady width
			if shot.Progress != nil {
				shot.Progress(time)
			}
			frame, err := f.Render(shot.Width * 72 / width)
			if err != nil {
				return err
			}
			if mp4Path != "" && mp4Err == nil {
				mp4Err = mp4.Add(ctx, frame)
			}
			return gif.Add(frame)
		})
		return errors.Join(err, gif.Close())
	})
	if mp4Err = cmp.Or(mp4.Close(err == nil && mp4Err == nil), mp4Err); err == nil && mp4Err != nil {
		return fmt.Errorf("%s is written, but not the MP4: %w", gifPath, mp4Err)
	}
	return err
}

func (s Shot) replay(ctx context.Context, r *record.Recording, observe func(*engine.Simulation) error) error {
	return r.Replay(ctx, s.To, func(sim *engine.Simulation) error {
		if sim.Time() < s.From-1e-9 {
			return nil
		}
		return observe(sim)
	})
}

// moviePalette has few enough shades of folate that most pixels stay the same from frame to frame.
func moviePalette() (palette color.Palette) {
	const shades, greys = 40, 16
	for k := range shades {
		palette = append(palette, chart.Inferno.At(float64(k)/(shades-1)))
	}
	for k := range greys {
		palette = append(palette, chart.Black.Toward(chart.White, float64(k)/(greys-1)))
	}
	for k, colour := range cellColours() {
		palette = append(palette, colour, cellFill(k))
	}
	for _, colour := range activatorShades() {
		palette = append(palette, colour)
	}
	return append(palette, bacteriumColour, bacteriumColour.Toward(chart.Black, 0.5), chart.Yellow)
}
