package reproduce

import (
	"cmp"
	_ "embed" // for the template
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"html"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/base/version"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/stats"
	"github.com/amoeba/amoeba/internal/view/chart"
)

//go:embed report.html
var page string

func writeReport(dir string, e Evidence, claims []Claim, plates []plate) error {
	claimRows := [][]string{{"Claim", "Verdict", "The paper", "Ours, with a 95% interval", "Test"}}
	for _, c := range claims {
		claimRows = append(claimRows, []string{c.Statement, string(c.Verdict), c.Paper, c.Ours, c.Test})
	}
	pictures, err := platesHTML(dir, plates)
	if err != nil {
		return err
	}
	countRows := e.compareCounts()
	for name, rows := range map[string][][]string{claimsFile: claimRows, countsFile: countRows} {
		if err := safefile.Stream(filepath.Join(dir, name), func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) }); err != nil {
			return err
		}
	}
	// The files keep their short names, which programs may rely on.
	countRows[0] = []string{"Group\n(D in radii²/cycle, δ in radii)", "Outcome", "The paper's hunts", "Ours (95% Wilson interval)", "Fisher's exact p", "Comparison"}
	for _, row := range countRows[1:] {
		row[1] = cmp.Or(map[string]string{string(engine.Timeout): "timed out"}[row[1]], row[1])
	}
	claimRows[0][3] = "Ours (95% interval)"
	for _, row := range claimRows {
		row[3] = strings.ReplaceAll(row[3], ". ", ".\n")
	}
	var links []string
	for _, name := range allStudies() {
		links = append(links, fmt.Sprintf(`<li>%s: <a href="studies/%[1]s/study.toml">the study</a>, <a href="studies/%[1]s/groups.csv">its groups</a>, <a href="studies/%[1]s/runs.csv">its hunts</a></li>`, name))
	}
	text := strings.NewReplacer(
		"{{version}}", html.EscapeString(version.String()), "{{replicates}}", fmt.Sprint(e[control].Plan.Replicates),
		"{{few}}", warnOfFew(e[control].Plan.Replicates),
		"{{settings}}", html.EscapeString(describeSettings(e[control].Plan.Scenario)), "{{chase}}", html.EscapeString(e.describeChase()),
		"{{claims}}", tableHTML(claimRows, 1), "{{counts}}", tableHTML(countRows, len(countRows[0])-1),
		"{{halfWidth}}", fmt.Sprint(e[control].Plan.Scenario.Arena.HalfWidth),
		"{{plates}}", pictures, "{{data}}", strings.Join(links, "\n"),
	).Replace(page)
	return safefile.Write(filepath.Join(dir, ReportFile), []byte(text))
}

// warnOfFew is a paragraph for a report with fewer hunts than the manual's, and otherwise empty.
func warnOfFew(replicates int) string {
	if replicates >= scenario.DefaultReplicates {
		return ""
	}
	margin := func(hunts int) float64 { f := stats.Wilson(hunts/2, hunts); return 50 * (f.High - f.Low) }
	return fmt.Sprintf(`<p class="note"><b>These counts and verdicts can differ from the manual's</b>, which use %d hunts a group.
Hunts are random, so a catch rate near one half is known to about ±%.0f percentage points from %d of them, and to ±%.0f from %[1]d.
Wider intervals leave more claims undecided, and a close one can fall on the other side.
To add the other hunts, repeat the command without <code>--quick</code> or <code>--replicates</code>.</p>`,
		scenario.DefaultReplicates, margin(replicates), replicates, margin(scenario.DefaultReplicates))
}

func describeSettings(sc scenario.Scenario) string {
	if changed := scenario.Changes(sc); changed != nil {
		return "the defaults, but for " + strings.Join(changed, ", ")
	}
	return "the defaults"
}

func (e Evidence) describeChase() string {
	curve := engine.Summarize(e.results(Group{rheotaxis, "none"})).Curve
	var parts []string
	for k, share := range []string{"a quarter", "half", "three quarters"} {
		if time, reached := engine.TimeToCatch(curve, float64(k+1)/4); reached {
			parts = append(parts, fmt.Sprintf("%s by cycle %.0f", share, time))
		}
	}
	if parts == nil {
		return "with no rheotaxis, under a quarter of our hunts ended in a catch"
	}
	return "with no rheotaxis, our hunts had ended in a catch: " + strings.Join(parts, ", ")
}

// tableHTML takes the first row for the header, and lets the style sheet colour one column by its text.
func tableHTML(rows [][]string, marked int) string {
	var b strings.Builder
	b.WriteString("<table>\n")
	for k, row := range rows {
		b.WriteString("<tr>")
		for column, cell := range row {
			switch text := html.EscapeString(cell); {
			case k == 0:
				fmt.Fprintf(&b, "<th>%s</th>", text)
			case column == marked:
				fmt.Fprintf(&b, `<td><span data-mark="%s">%[1]s</span></td>`, text)
			default:
				fmt.Fprintf(&b, "<td>%s</td>", text)
			}
		}
		b.WriteString("</tr>\n")
	}
	return b.String() + "</table>"
}

func platesHTML(dir string, plates []plate) (string, error) {
	var b strings.Builder
	embed := func(file, title string, width float64) error {
		data, err := os.ReadFile(filepath.Join(dir, figureDir, file))
		fmt.Fprintf(&b, `<img style="width:%.0fpx" alt="%s: %s" src="data:image/%s;base64,%s">`+"\n",
			1.7*width, html.EscapeString(title), file, filepath.Ext(file)[1:], base64.StdEncoding.EncodeToString(data))
		return err
	}
	for _, p := range plates {
		fmt.Fprintf(&b, "<h3>%s</h3>\n<p>%s</p>\n", html.EscapeString(p.title), html.EscapeString(p.caption))
		for _, f := range p.figures {
			if err := embed(f.Name+".png", p.title, cmp.Or(f.Width, chart.Narrow)); err != nil {
				return "", err
			}
		}
	}
	fmt.Fprintf(&b, "<h3>Movie (supplement)</h3>\n<p>Six bacteria, for up to %d cycles before the first one is gone.</p>\n", movieCycles)
	err := embed(movieFile, "Movie", 280)
	return b.String(), err
}
