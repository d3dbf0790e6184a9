package export

import (
	"io/fs"
	"math"
	"path/filepath"
	"testing"

	"github.com/amoeba/amoeba/internal/store/record"
)

func TestSizeIsCloseToWhatIsWritten(t *testing.T) {
	job, out := open(t, recordUntil(t, math.Inf(1), record.Options{}), Options{Every: 0.5}), t.TempDir()
	estimate, err := job.Size(t.Context())
	must(t, err)
	reached := 0
	_, err = job.Write(t.Context(), out, func(time float64) {
		if reached++; job.FramesUpTo(time) != reached {
			t.Errorf("frame %d is counted as %d", reached, job.FramesUpTo(time))
		}
	})
	must(t, err)
	var written int64
	must(t, filepath.Walk(out, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			written += info.Size()
		}
		return err
	}))
	if !(math.Abs(float64(estimate)/float64(written)-1) <= 0.2) {
		t.Errorf("estimated %d bytes, wrote %d", estimate, written)
	}
}
