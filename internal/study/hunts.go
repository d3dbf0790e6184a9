package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// hunts runs some of a folder's hunts.
type hunts struct {
	Folder
	cache    engine.Cache
	keep     func(entry) error // called by several goroutines
	reporter Reporter
	latest   atomic.Pointer[groupScenario] // The hunts come group by group.

	mutex sync.Mutex // guards the reporter and the fields below
	done  int
}

type groupScenario struct {
	scenario.Scenario
	group int
}

// run keeps an entry for each hunt, even one that fails. It stops only if nothing can be stored.
func (h *hunts) run(ctx context.Context, slots []slot, workers int) error {
	return parallel.Each(ctx, min(parallel.Workers(workers), len(slots)), slices.Values(slots), func(ctx context.Context, s slot) error {
		group, replicate := h.split(s)
		result, failure := h.one(ctx, group, replicate)
		if failure != nil && (ctx.Err() != nil || isFull(failure)) {
			return failure
		}
		if failure != nil {
			result.Result = engine.Result{Outcome: Failed}
			if err := h.keepReason(s, failure); err != nil {
				return err
			}
		}
		if err := h.keep(newEntry(s, result, h.extras)); err != nil {
			return err
		}
		h.mutex.Lock()
		defer h.mutex.Unlock()
		if failure != nil {
			h.reporter.Note(h.describeFailure(s) + failure.Error())
		}
		h.done++
		h.reporter.Reach(h.done)
		return nil
	})
}

func (f Folder) reasonPath(s slot) string { return f.path(failureDir, fmt.Sprint(s)) }

// keepReason uses a file for each hunt, so that Slurm's tasks can do the same.
func (f Folder) keepReason(s slot, failure error) error {
	if err := os.MkdirAll(f.path(failureDir), 0o777); err != nil {
		return err
	}
	return os.WriteFile(f.reasonPath(s), []byte(strings.Join(strings.Fields(failure.Error()), " ")), 0o666)
}

func (f Folder) reasonFor(s slot) string {
	reason, _ := os.ReadFile(f.reasonPath(s))
	return cmp.Or(string(reason), "the reason was lost; run the sweep again")
}

func (f Folder) describeFailure(s slot) string {
	group, replicate := f.split(s)
	return fmt.Sprintf("replicate %d of group %d %v, with seed %d, failed: ", replicate, group, f.Plan.Settings(group), f.Plan.SeedIn(group, replicate))
}

func isFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG)
}

func (h *hunts) one(ctx context.Context, group, replicate int) (r ending, err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("a fault in the program: %v", problem)
		}
	}()
	latest := h.latest.Load()
	if latest == nil || latest.group != group {
		latest = &groupScenario{group: group}
		if latest.Scenario, err = h.Scenario(group, replicate); err != nil {
			return r, err
		}
		h.latest.Store(latest)
	}
	sc := latest.Scenario
	sc.Seed = h.Plan.SeedIn(group, replicate)
	r.start = sc.Cell.Position
	sim, err := h.cache.New(sc, engine.Rules{})
	if err != nil {
		return r, err
	}
	if h.Tracks {
		err = safefile.Stream(h.TrackPath(group, replicate), func(w io.Writer) error {
			r.Result, err = sim.Run(ctx, newTrackWriter(w))
			return err
		})
	} else {
		r.Result, err = sim.Run(ctx)
	}
	if err != nil {
		return r, err
	}
	sum := r.MeanPCI + r.BudgetError
	for _, cell := range r.Cells {
		sum += cell.Position[0] + cell.Position[1] + cell.Heading + cell.Bound[0]
	}
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return r, errors.New("its result is not finite")
	}
	return r, nil
}

// pending lists the hunts still to be run, group by group so that they share the solver's tables.
// Those that failed are tried again. It also counts the records that cannot be read.
func (f Folder) pending(results *store) (slots []slot, unreadable int, err error) {
	for group := range f.Plan.Groups() {
		for replicate := range f.Plan.Replicates {
			e, state := entry{}, absent
			if results != nil {
				if e, state, err = results.get(f.slot(group, replicate)); err != nil {
					return nil, 0, err
				}
			}
			if state == damaged {
				unreadable++
			}
			if state != present || e.outcome() == Failed || f.Tracks && !safefile.Exists(f.TrackPath(group, replicate)) {
				slots = append(slots, f.slot(group, replicate))
			}
		}
	}
	return slots, unreadable, nil
}
