package study

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync/atomic"

	"github.com/amoeba/amoeba/internal/base/safefile"
)

// RunTask does one task's share of the hunts that were submitted. It writes a file of its own, since
// a shared file system need not keep apart the writes of several machines to one file.
func RunTask(ctx context.Context, dir string, index, tasks, workers int, reporter Reporter) (err error) {
	f, err := Load(dir)
	if err != nil {
		return err
	}
	if f.outdated {
		return safefile.Refuse("%s was submitted by another version of amoeba; run amoeba sweep on it to compute it again", dir)
	}
	todo, err := os.ReadFile(f.path(clusterDir, todoFile))
	if err != nil {
		return err
	}
	var slots []slot
	for k := index; 4*k+4 <= len(todo); k += tasks {
		slots = append(slots, slot(binary.LittleEndian.Uint32(todo[4*k:])))
	}
	// A task that Slurm requeues does only the hunts that its file lacks.
	results, err := f.openStore(f.path(clusterDir, fmt.Sprint(index, resultsSuffix)), os.O_RDWR|os.O_CREATE)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, results.sync(), results.file.Close()) }()
	info, err := results.file.Stat()
	if err != nil {
		return err
	}
	records := int(info.Size()) / recordSize(len(f.extras))
	finished := map[slot]bool{}
	for position := range records {
		e, state, err := results.read(position)
		if err != nil {
			return err
		}
		if state == present && e.outcome() != Failed {
			finished[e.Slot] = true
		}
	}
	slots = slices.DeleteFunc(slots, func(s slot) bool {
		return finished[s] && (!f.Tracks || safefile.Exists(f.TrackPath(f.split(s))))
	})
	var written atomic.Int64
	written.Store(int64(records))
	h := hunts{Folder: f, reporter: reporter, keep: func(e entry) error { return results.write(int(written.Add(1)-1), e) }}
	return h.run(ctx, slots, workers)
}
