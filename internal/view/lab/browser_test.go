package lab_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/amoeba/amoeba/internal/base/testenv"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// The pages share a browser, which is slow to start.
func TestBrowser(t *testing.T) {
	b := openBrowser(t)
	replaysWhatItShowed(t, b)
	showsALaboratoryHunt(t, b)
	replaysWhatWasBuilt(t, b)
	worksOnAPhoneBehindAProxy(t, b)
	b.wantQuietConsole()
}

func worksOnAPhoneBehindAProxy(t *testing.T, b tab) {
	p := serveBehindProxy(t, "/user/ada/proxy/8642", proxyHabits{strips: true, keepsHost: true}, "scent.secretion=1", "seed=77")
	b.do(chromedp.EmulateViewport(390, 844), chromedp.Navigate(p.url+"#token="+p.token))
	b.awaitText("time", "t = 0.00")
	b.await(`location.hash === ""`)
	b.do(chromedp.Reload())
	b.awaitText("time", "t = 0.00")
	b.click("step")
	b.awaitText("time", "t = 0.05")
	if sc := must(scenario.Parse("hunt.toml", b.download())); sc.Seed != 77 {
		t.Errorf("downloaded a scenario with seed %d", sc.Seed)
	}
	if log := p.log(); strings.Contains(log, p.token) || !strings.Contains(log, "scenario.toml") {
		t.Errorf("the proxy logged:\n%s", log)
	}
	if widths := must(chromedp.Run(b.ctx, chromedp.Evaluate[[2]int](`[innerWidth, document.documentElement.scrollWidth]`))); widths[0] != 390 || widths[1] > 390 {
		t.Errorf("on a screen of %d px the page is %d px wide", widths[0], widths[1])
	}
}

func replaysWhatItShowed(t *testing.T, b tab) {
	b.do(chromedp.Navigate(serve(t, "cycles=12")))
	b.awaitText("time", "t = 0.00")

	b.click("play")
	b.await(`parseFloat(document.getElementById("time").textContent.slice(4)) > 0.2`)
	b.click("play")
	b.awaitText("play", "Play")
	var paused float64
	must(fmt.Sscanf(b.text("time"), "t = %g", &paused))
	b.do(chromedp.Sleep(150*time.Millisecond), chromedp.KeyEvent("s"))
	dropTime := paused + 0.05
	b.awaitText("time", fmt.Sprintf("t = %.2f ", dropTime))

	// One drop by mouse, up and left of the cell, and one by keyboard, below it.
	centre := must(chromedp.Run(b.ctx, chromedp.Evaluate[[2]float64](
		`(box => [box.x + box.width / 2, box.y + box.height / 2])(document.getElementById("stage").getBoundingClientRect())`)))
	b.do(chromedp.MouseClickXY(centre[0]-150, centre[1]-150))
	b.awaitText("tally", "2 free")
	b.do(chromedp.KeyEvent(strings.Repeat(kb.ArrowDown, 4) + kb.Enter))
	b.awaitText("tally", "3 free")

	diffusion := chromedp.CSS(`[id="key-signal.diffusion"]`)
	b.do(chromedp.SendKeys(diffusion, "<b>"+kb.Enter))
	b.awaitText("fault-signal.diffusion", "<b>")

	b.do(chromedp.Focus(chromedp.ID("stage")), chromedp.KeyEvent("]]] "))
	b.awaitText("notice", "Time ran out")

	sc := must(scenario.Parse("hunt.toml", b.download()))
	drops := sc.Bacteria.Arrivals
	if len(drops) != 2 || !(math.Abs(drops[0].Time-dropTime) <= 1e-9) || !(drops[0].Position[0] <= -2) || !(drops[0].Position[1] >= 2) || !(drops[1].Position[1] <= -1) {
		t.Errorf("the drops at time %g were recorded as %v", dropTime, drops)
	}
	replayed := must(engine.Run(t.Context(), sc))
	if seen := must(chromedp.Run(b.ctx, chromedp.Evaluate[engine.Result](`amoebaLab.result`))); !reflect.DeepEqual(seen, replayed) {
		t.Errorf("saw %+v\nreplayed %+v", seen, replayed)
	}

	b.do(chromedp.SetValue(diffusion, "1"), chromedp.SetValue(chromedp.CSS(`[id="key-scent.secretion"]`), "1"))
	b.click("apply")
	b.awaitText("warnings", "scent.secretion has no effect")
	b.do(chromedp.SendKeys(chromedp.ID("preset"), "Twelve"))
	b.awaitText("tally", "12 free")
}

func showsALaboratoryHunt(t *testing.T, b tab) {
	b.do(chromedp.Navigate(serve(t, "numerics.quality=draft", "scales.radius=10 um", "scales.period=2 s", "scent.secretion=1",
		"signal.sources=[{position = [5, 0]}]", "arena.edge=reflect", "bacteria.motility=run-and-tumble", "bacteria.speed=5 um/s")))
	b.awaitText("time", "of 600 s")
	b.awaitText("chart-0", "µm")
	b.awaitText("marks", "reflects")
	b.click("scent")
	b.awaitText("chemical-name", "Scent")

	b.do(chromedp.SendKeys(chromedp.CSS(`[id="key-bacteria.motility"]`), "j"))
	b.await(`document.getElementById("key-bacteria.speed").disabled && !document.getElementById("key-bacteria.jump").disabled`)
	for k, button := range []string{"apply", "restart", "zoom-in"} {
		b.click(button)
		b.do(chromedp.KeyEvent(" "))
		b.awaitText("play", []string{"Pause", "Play"}[k%2])
	}
	b.awaitText("chemotactic-index", "chemotactic index")
}

func replaysWhatWasBuilt(t *testing.T, b tab) {
	b.do(chromedp.Navigate(serve(t, "numerics.quality=draft", "cycles=1")))
	b.awaitText("time", "t = 0.00")
	b.do(chromedp.SendKeys(chromedp.ID("geometry"), "Dish"))
	b.awaitText("marks", "Walls")
	// The dish has a radius of 12, and fills the stage's shorter side but for a margin.
	stage := must(chromedp.Run(b.ctx, chromedp.Evaluate[[3]float64](
		`(box => [box.x + box.width / 2, box.y + box.height / 2, Math.min(box.width, box.height) / 24 / 1.12])(document.getElementById("stage").getBoundingClientRect())`)))
	clickAt := func(points ...engine.Point) {
		for _, p := range points {
			b.do(chromedp.MouseClickXY(stage[0]+p[0]*stage[2], stage[1]-p[1]*stage[2]))
		}
	}
	b.do(chromedp.SetValue(chromedp.ID("tool"), "obstacle"))
	clickAt(engine.Point{3, 2}, engine.Point{7, 2}, engine.Point{5, 6}, engine.Point{3, 2})
	b.await(`document.getElementById("key-walls.obstacles").value !== ""`)
	b.do(chromedp.SetValue(chromedp.ID("tool"), "cell"))
	clickAt(engine.Point{5, 3})
	b.awaitText("refusal", "puts a cell in a wall")
	clickAt(engine.Point{-4, 3})
	b.await(`amoebaLab.result?.cells.length === 2`)
	b.click("play")
	b.awaitText("notice", "Time ran out")

	sc := must(scenario.Parse("hunt.toml", b.download()))
	if at := sc.Cell.Others[0].Position; sc.Walls.Dish != 12 || len(sc.Walls.Obstacles[0]) != 3 || !(math.Hypot(at[0]+4, at[1]-3) <= 0.1) {
		t.Errorf("downloaded the walls %v and the cells %v", sc.Walls, sc.Cell.Others)
	}
	replayed := must(engine.Run(t.Context(), sc))
	if seen := must(chromedp.Run(b.ctx, chromedp.Evaluate[engine.Result](`amoebaLab.result`))); !reflect.DeepEqual(seen, replayed) {
		t.Errorf("saw %+v\nreplayed %+v", seen, replayed)
	}
	b.click("undo")
	b.await(`amoebaLab.result?.cells.length === 1`)
}

// tab is a page in headless Chromium.
type tab struct {
	t       *testing.T
	ctx     context.Context
	console func(func(chromedp.ConsoleMessage, error) bool)
}

func openBrowser(t *testing.T) tab {
	if testing.Short() {
		t.Skip("starts a browser")
	}
	// chromedp turns the sandbox off for root, and only for root.
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(testenv.Require(t, "chromium")), chromedp.WindowSize(1366, 768), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("ignore-certificate-errors", true), // the test's proxy signs its own
	})
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b := tab{t, ctx, chromedp.Console(ctx)}
	b.do(chromedp.Navigate("about:blank"))
	return b
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func (b tab) click(id string) {
	b.t.Helper()
	b.do(chromedp.Click(chromedp.ID(id)))
}

func (b tab) text(id string) string {
	return must(chromedp.Run(b.ctx, chromedp.TextContent(chromedp.ID(id))))
}

// await polls a JavaScript condition, and says what the page shows if it never holds.
func (b tab) await(condition string) {
	b.t.Helper()
	for deadline := time.Now().Add(20 * time.Second); !must(chromedp.Run(b.ctx, chromedp.Evaluate[bool](condition))); {
		if time.Now().After(deadline) {
			b.wantQuietConsole()
			b.t.Fatalf("never true: %s\nthe page says: %s, %s, %s", condition, b.text("time"), b.text("tally"), b.text("notice"))
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func (b tab) awaitText(id, text string) {
	b.t.Helper()
	b.await(fmt.Sprintf(`document.getElementById(%q).textContent.includes(%q)`, id, text))
}

func (b tab) download() []byte {
	dir := b.t.TempDir()
	must(chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: dir, EventsEnabled: new(true),
	}))
	progress := chromedp.BrowserEvents(b.ctx, browser.DownloadProgress)
	b.click("download")
	for event, err := range progress {
		if must(event, err).State != browser.DownloadProgressStateInProgress {
			break
		}
	}
	return must(os.ReadFile(filepath.Join(dir, "hunt.toml")))
}

func (b tab) wantQuietConsole() {
	b.t.Helper()
	const last = "the last message"
	b.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf("console.log(%q)", last)))
	for message, err := range b.console {
		switch {
		case must(message, err).Text == last:
			return
		case message.IsException() || message.Type == chromedp.ConsoleError:
			b.t.Errorf("console: %s", message)
		}
	}
}
