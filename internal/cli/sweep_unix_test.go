//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/amoeba/amoeba/internal/base/testenv"
)

func smallSweep(dir string, more ...string) []string {
	return append([]string{
		"sweep", "--set", "numerics.quality=draft", "--set", "cycles=20", "--set", "bacteria.distance=2.5", "--set", "arena.half_width=5",
		"--vary", "bacteria.jump=0.05,0.2", "--replicates", "50", "--out", dir,
	}, more...)
}

func TestSweepsGiveTheSameBytesHoweverTheyRun(t *testing.T) {
	t.Parallel()
	root := t.TempDir()
	want := filepath.Join(root, "want")
	launch(t, smallSweep(want, "--workers", "1")...).wantExit(t, 0, "")
	for name, before := range map[string]func(t *testing.T, dir, results string){
		"2 workers": func(t *testing.T, dir, _ string) { launch(t, smallSweep(dir, "--workers", "2")...).wantExit(t, 0, "") },
		"7 workers": func(t *testing.T, dir, _ string) { launch(t, smallSweep(dir, "--workers", "7")...).wantExit(t, 0, "") },
		"grown": func(t *testing.T, dir, _ string) {
			launch(t, smallSweep(dir, "--replicates", "20")...).wantExit(t, 0, "")
			launch(t, smallSweep(dir)...).wantExit(t, 0, "hunts to run: 60; already done: 40")
		},
		"killed": func(t *testing.T, dir, results string) {
			p := launch(t, smallSweep(dir, "--workers", "1")...)
			awaitSize(t, results, 500)
			p.send(t, syscall.SIGSTOP)
			launch(t, smallSweep(dir)...).wantExit(t, 2, "another sweep is writing")
			p.send(t, syscall.SIGKILL).wantExit(t, -1, "")
		},
		"interrupted": func(t *testing.T, dir, results string) {
			p := launch(t, smallSweep(dir, "--workers", "1")...)
			awaitSize(t, results, 500)
			p.send(t, syscall.SIGINT).wantExit(t, 1, "interrupted\nThe finished hunts are kept")
		},
		"torn": func(t *testing.T, dir, results string) {
			launch(t, smallSweep(dir)...).wantExit(t, 0, "")
			if err := os.Truncate(results, 100*112-7); err != nil {
				t.Fatal(err)
			}
			launch(t, smallSweep(dir)...).wantExit(t, 0, "results.bin has torn or damaged records (1); those hunts will be run again\namoeba: hunts to run: 1;")
		},
		"full disk": func(t *testing.T, dir, _ string) {
			// A limit on the size of files fails a write part-way, as a full disk does.
			limited := append([]string{"-c", `ulimit -f 8; exec amoeba "$@"`, "sh"}, smallSweep(dir, "--workers", "1")...)
			out, err := exec.CommandContext(t.Context(), "sh", limited...).CombinedOutput()
			if err == nil || !strings.Contains(string(out), "results.bin: file too large\nThe finished hunts are kept") {
				t.Fatalf("%v: %s", err, out)
			}
			if said := launch(t, smallSweep(dir)...).wantExit(t, 0, "").stderr.String(); strings.Contains(said, "already done: 0") {
				t.Errorf("the finished hunts were lost:\n%s", said)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := filepath.Join(root, name)
			before(t, dir, filepath.Join(dir, "results.bin"))
			launch(t, smallSweep(dir)...).wantExit(t, 0, "")
			if err := compareFolders(want, dir); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestSweepStatisticsAgreeWithSciPy(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	launch(t, smallSweep(dir)...).wantExit(t, 0, "")
	testenv.Python(t, []string{"scipy", "pandas"}, `
import sys, numpy as np, pandas as pd
from numpy.testing import assert_allclose as close
from scipy import stats
runs, groups, curves = (pd.read_csv(f"{sys.argv[1]}/{name}.csv", float_precision="round_trip") for name in ("runs", "groups", "curves"))
assert set(runs.outcome) == {"caught", "escaped", "timeout"} and len(groups) == 2
for _, g in groups.iterrows():
    mine = runs[runs["bacteria.jump"] == g["bacteria.jump"]]
    for outcome in ("caught", "escaped", "timeout"):
        k = int((mine.outcome == outcome).sum())
        low, high = stats.binomtest(k, len(mine)).proportion_ci(method="wilson")
        close([g[outcome + end] for end in ("", "_fraction", "_low", "_high")], [k, k / len(mine), low, high], atol=1e-13)
    times = mine.time[mine.outcome == "caught"]
    close([g.catch_time_q1, g.catch_time_median, g.catch_time_q3], np.quantile(times, [0.25, 0.5, 0.75]))
    waits = mine.time.where(mine.outcome == "caught", np.inf)
    quartiles = np.quantile(waits, [0.25, 0.5, 0.75], method="inverted_cdf")
    close([g.time_to_25, g.time_to_50, g.time_to_75], np.where(np.isinf(quartiles), np.nan, quartiles))
    close([g.mean_pci, g.mean_pci_error], [mine.mean_pci.mean(), stats.sem(mine.mean_pci)])
    close([g[f"curve_{10 * k}"] for k in range(1, 11)], [(times <= 2 * k).sum() / len(mine) for k in range(1, 11)])
    for _, p in curves[curves.group == g.group].iterrows():
        ended = mine.outcome[mine.time <= p.time]
        close([p.at_risk, p.caught, p.escaped], [(mine.time >= p.time).sum(), (ended == "caught").sum() / len(mine), (ended == "escaped").sum() / len(mine)])
`, dir)
}
