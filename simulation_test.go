package amoeba_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"sync"
	"testing"

	"github.com/amoeba/amoeba"
)

func TestObservingAndRestoringChangeNothing(t *testing.T) {
	for _, setting := range [][]string{nil, {onMesh}, {onMesh, "numerics.as_printed=true"}, {threeModes, "scent.secretion=1", "signal.sources=[{position=[2,0]}]"}} {
		t.Run(fmt.Sprint(setting), func(t *testing.T) { checkObservingAndRestoring(t, setting) })
	}
}

func checkObservingAndRestoring(t *testing.T, settings []string) {
	sc := parse(t, append(settings, "cycles=12", "numerics.quality=draft", "bacteria.count=20", "bacteria.distance=2.5",
		"bacteria.jump=0.2", "bacteria.jump_interval=0.037", "bacteria.rheotaxis=with", "arena.half_width=5")...)
	plain := finish(t, sc)
	if r := plain.Result(); r.Caught == 0 || r.Escaped == 0 {
		t.Fatalf("the scenario should have both kinds of event: %+v", r)
	}
	watched := finish(t, sc, amoeba.ObserverFunc(checkInvariants))
	restored := start(t, sc)
	for step := 0; !restored.Done(); step++ {
		if step%13 == 0 {
			var err error
			if restored, err = amoeba.Restore(sc, restored.Checkpoint()); err != nil {
				t.Fatal(err)
			}
		}
		restored.Step()
	}
	for _, other := range []*amoeba.Simulation{watched, restored} {
		if !bytes.Equal(other.Checkpoint(), plain.Checkpoint()) || !reflect.DeepEqual(other.Result(), plain.Result()) {
			t.Errorf("%+v, want %+v", other.Result(), plain.Result())
		}
	}
}

func TestRestoreRefusesDamageAndOtherScenarios(t *testing.T) {
	sc := parse(t, "cycles=1", "numerics.quality=draft")
	good := finish(t, sc).Checkpoint()
	flipped := bytes.Clone(good)
	flipped[len(good)/2] ^= 1
	for name, data := range map[string][]byte{"empty": nil, "header": good[:20], "cut": good[:len(good)-9], "flipped": flipped} {
		if _, err := amoeba.Restore(sc, data); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	sc.Seed++
	if _, err := amoeba.Restore(sc, good); err == nil {
		t.Error("another seed: no error")
	}
}

// Only a change of the grid allocates, which cannot fall in each of these stretches.
func TestStepDoesNotAllocate(t *testing.T) {
	sim := start(t, parse(t, "bacteria.count=40", "bacteria.distance=5", "bacteria.rheotaxis=with", "bacteria.jump_interval=0.03"))
	fewest := math.Inf(1)
	for range 4 {
		fewest = min(fewest, testing.AllocsPerRun(1, func() {
			for range 40 {
				sim.Step()
			}
		}))
	}
	if fewest != 0 || sim.Done() {
		t.Errorf("%v allocations, done = %v", fewest, sim.Done())
	}
}

func TestJumpsKeepTheirOwnClock(t *testing.T) {
	for interval, jumps := range map[float64]float64{0.1: 20, 0.013: 153, 0.7: 2, 2: 1} {
		const count = 2000
		sc := parse(t, "cycles=2", "cell.amplitude=0", "cell.polarization_time=0.137", "numerics.quality=draft")
		sc.Bacteria.Count, sc.Bacteria.JumpInterval = count, interval
		starts, squared := sc.Starts(), 0.0
		for k, end := range run(t, sc).Bacteria {
			squared += math.Pow(distance(end, starts[k])/sc.Bacteria.Jump, 2) / count
		}
		if !(math.Abs(squared/jumps-1) <= 4/math.Sqrt(count)) {
			t.Errorf("interval %v: as if %v jumps, want %v", interval, squared, jumps)
		}
	}
}

func TestAnotherBacteriumOrQualityShiftsNoStream(t *testing.T) {
	one := run(t, parse(t, "cycles=5", "cell.steering=random", "bacteria.positions=[[6,1]]"))
	two := run(t, parse(t, "cycles=5", "cell.steering=random", "bacteria.positions=[[6,1],[0,9]]", "numerics.quality=draft"))
	if one.Cell != two.Cell || one.Bacteria[0] != two.Bacteria[0] {
		t.Errorf("%+v and %+v", one, two)
	}
}

func TestBlindCellHasMeanPCIOfAHalf(t *testing.T) {
	const cycles = 400
	r := run(t, parse(t, fmt.Sprint("cycles=", cycles), "cell.steering=random", "bacteria.count=0", "numerics.quality=draft"))
	if !(math.Abs(r.MeanPCI-0.5) <= 4*math.Sqrt(0.125/cycles)) {
		t.Errorf("mean PCI %v", r.MeanPCI)
	}
}

func TestRunStopsWithItsContextAndGoesOn(t *testing.T) {
	sc := parse(t, "cycles=4", "numerics.quality=draft")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	sim := start(t, sc)
	_, err := sim.Run(ctx, amoeba.ObserverFunc(func(s *amoeba.Simulation) error {
		if s.Cycle() == 2 {
			cancel()
		}
		return nil
	}))
	if !errors.Is(err, context.Canceled) || sim.Time() != 2 {
		t.Fatalf("stopped at %v with %v", sim.Time(), err)
	}
	if got, err := sim.Run(t.Context()); err != nil || !reflect.DeepEqual(got, run(t, sc)) {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestCacheIsSharedSafely(t *testing.T) {
	var cache amoeba.Cache
	var workers sync.WaitGroup
	for k := range 12 {
		sc := parse(t, "cycles=2", "numerics.quality=draft", "bacteria.distance=3", fmt.Sprint("signal.diffusion=", 1+k/2))
		want := run(t, sc)
		workers.Go(func() {
			sim, err := cache.New(sc)
			if err != nil {
				t.Error(err)
			} else if got, err := sim.Run(t.Context()); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%+v, %v, want %+v", got, err, want)
			}
		})
	}
	workers.Wait()
}

func TestNewRefusesABadScenario(t *testing.T) {
	var faults amoeba.Faults
	if _, err := amoeba.New(amoeba.Scenario{}); !errors.As(err, &faults) {
		t.Errorf("got %v", err)
	}
}

func TestDroppedBacteriaReplayFromTheScenario(t *testing.T) {
	sim := start(t, parse(t, "cycles=6", "numerics.quality=draft", "bacteria.positions=[[1.1,0]]"))
	if !sim.Done() || sim.Drop(amoeba.Point{26, 0}) == nil {
		t.Fatal("the hunt should be over, and a drop outside the arena refused")
	}
	for _, at := range []amoeba.Point{{0, 0}, {3, 0}, {-2, 2}} {
		if err := sim.Drop(at); err != nil {
			t.Fatal(err)
		}
		for range 27 {
			sim.Step()
		}
	}
	seen, err := sim.Run(t.Context())
	if err != nil || seen.Caught != 2 || len(seen.Bacteria) != 2 {
		t.Fatalf("%+v, %v", seen, err)
	}
	sc, err := amoeba.ParseScenario("", sim.Scenario().TOML())
	if err != nil || !bytes.Equal(finish(t, sc).Checkpoint(), sim.Checkpoint()) {
		t.Errorf("the replay differs; error: %v", err)
	}
}
