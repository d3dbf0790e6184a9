package lab_test

import (
	"io"
	"math"
	"net/http"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/view/lab"
	"github.com/amoeba/amoeba/internal/view/lab/labclient"
)

func TestDropAfterTheEndReplaysInBothSolvers(t *testing.T) {
	for _, solver := range []string{"conformal", "voronoi"} {
		t.Run(solver, func(t *testing.T) {
			p := open(t, serve(t, "numerics.solver="+solver, "numerics.quality=draft", "arena.half_width=6", "cycles=2", "bacteria.distance=1.2"))
			p.do(lab.Command{Action: lab.SetSpeed, Speed: 50}, lab.Command{Action: lab.Play})
			if first := p.drawUntil(isDone).Result; first.Outcome != engine.Caught {
				t.Fatalf("the first bacterium was not caught: %+v", first)
			}
			p.do(lab.Command{Action: lab.Drop, At: plane.Point{-3, 4}})
			seen := p.drawUntil(func(f *lab.Frame) bool { return f.Result.Time == 2 }).Result

			response := must(http.Get(p.URL + "/scenario.toml"))
			defer func() { _ = response.Body.Close() }()
			replayed := must(engine.Run(t.Context(), must(scenario.Parse("", must(io.ReadAll(response.Body))))))
			if len(seen.Bacteria) != 1 || !reflect.DeepEqual(seen, replayed) {
				t.Errorf("saw %+v\nreplayed %+v", seen, replayed)
			}

			p.do(lab.Command{Action: lab.Restart})
			if again := p.drawUntil(func(f *lab.Frame) bool { return f.Done && f.Result.Time < 2 }); again.Result.Caught != 1 {
				t.Errorf("after a restart: %+v", again.Result)
			}
		})
	}
}

func TestFolateIsBrightestAtTheBacterium(t *testing.T) {
	for _, solver := range []string{"conformal", "voronoi"} {
		p := open(t, serve(t, "numerics.solver="+solver, "arena.half_width=6", "bacteria.positions=[[-2, 3]]"))
		p.do(lab.Command{Action: lab.Look, View: lab.View{Centre: plane.Point{1, 1}, Width: 16, Height: 8}}, lab.Command{Action: lab.Step})
		f := p.drawUntil(func(f *lab.Frame) bool { return f.Result.Time > 0 })
		r, brightest := f.Concentration, 0
		for k, level := range r.Levels {
			if level > r.Levels[brightest] {
				brightest = k
			}
		}
		pixel := (r.Max[0] - r.Min[0]) / float64(r.Width)
		x, y := r.Min[0]+pixel*float64(brightest%r.Width), r.Max[1]-pixel*float64(brightest/r.Width)
		if !(math.Hypot(x+2, y-3) <= 0.4) {
			t.Errorf("%s: the brightest pixel is at (%g, %g)", solver, x, y)
		}
	}
}

func TestFullestReceptorsFaceTheBacterium(t *testing.T) {
	p := open(t, serve(t, "bacteria.positions=[[0, 4]]", "receptors.noise=0", "cell.steering=random", "cell.amplitude=0", "bacteria.jump=0", "cycles=3"))
	p.do(lab.Command{Action: lab.SetSpeed, Speed: 50}, lab.Command{Action: lab.Play})
	f, fullest := p.drawUntil(isDone), 0
	for site, bound := range f.Occupancy {
		if bound > f.Occupancy[fullest] {
			fullest = site
		}
	}
	if at := f.Outline[fullest*len(f.Outline)/len(f.Occupancy)]; f.Heading == 0 || !(at[1] >= 0.98) {
		t.Errorf("heading %g, the fullest site is drawn at %v", f.Heading, at)
	}
}

func TestHuntWaitsForAPageThatDrawsNothing(t *testing.T) {
	p := open(t, serve(t))
	p.do(lab.Command{Action: lab.Play})
	time.Sleep(500 * time.Millisecond) // twenty steps at the default speed
	p.do(lab.Command{Action: lab.Pause})
	if reached := p.drawUntil(func(f *lab.Frame) bool { return !f.Playing }).Result.Time; !(reached <= 0.25) {
		t.Errorf("the hunt ran on to time %g", reached)
	}
}

func TestClosedPageMakesRoomForAnother(t *testing.T) {
	url := serve(t, "numerics.quality=draft")
	first := open(t, url)
	for range 3 {
		open(t, url)
	}
	if _, err := labclient.Open(t.Context(), url); err == nil || !strings.Contains(err.Error(), "already runs 4") {
		t.Fatalf("a fifth page got %v", err)
	}
	first.close()
	for deadline := time.Now().Add(10 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		if _, err := first.Send(t.Context(), lab.Command{Action: lab.Play}); err != nil {
			break
		} else if time.Now().After(deadline) {
			t.Fatal("the hunt outlived its page")
		}
	}
	open(t, url)
}
