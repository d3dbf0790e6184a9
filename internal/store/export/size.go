package export

import (
	"context"
	"io"
	"slices"

	"github.com/amoeba/amoeba/internal/store/record"
)

type byteCounter int64

func (c *byteCounter) Write(data []byte) (int, error) {
	*c += byteCounter(len(data))
	return len(data), nil
}

// Size estimates the export's bytes, as if every frame were as large as one sample. It writes nothing.
func (e *Export) Size(ctx context.Context) (int64, error) {
	var tables, frame byteCounter
	if err := e.series.writeNPZ(&tables); err != nil {
		return 0, err
	}
	if e.series.Walls != nil {
		if err := wallsGrid(e.series.Walls).writeVTU(&tables); err != nil {
			return 0, err
		}
	}
	err := e.snapshots(ctx, []float64{e.sampleTime()}, func(s record.Snapshot) error {
		return e.encodeFrame(0, s, func(_ string, encode func(io.Writer) error) error { return encode(&frame) })
	})
	return int64(tables) + int64(frame)*int64(len(e.times)), err
}

// sampleTime avoids the start, whose frame is unusually small, and a long replay.
func (e *Export) sampleTime() float64 {
	const longestReplay = 2 // cycles
	middle := e.times[len(e.times)/2]
	if e.sketched || slices.Contains(e.series.SnapshotTimes, middle) {
		return middle
	}
	return min(middle, longestReplay)
}
