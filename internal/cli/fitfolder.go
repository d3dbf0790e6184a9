package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/base/version"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/study/fit"
	"github.com/amoeba/amoeba/internal/view/chart"
	"github.com/amoeba/amoeba/internal/view/display"
	"github.com/amoeba/amoeba/internal/view/figure"
)

const (
	fitFormat                                = 1
	fitReportFile, fitBestFile, fitDrawsFile = "fit.json", "best.toml", "draws.csv"
	fitDPI                                   = 150
)

type fitReport struct {
	Format  int    `json:"format"`
	Version string `json:"version"`
	Method  int    `json:"method"`
	Data    string `json:"data"`
	fit.Result
}

func newFitReport(data string, result fit.Result) fitReport {
	return fitReport{fitFormat, version.String(), engine.Method, filepath.Base(data), result}
}

// claimFitFolder takes only an empty folder, since even an earlier fit's files may have been edited.
func claimFitFolder(dir string) (*safefile.Lock, error) {
	lock, err := safefile.Claim(dir, "fit")
	if err != nil {
		return nil, err
	}
	empty, err := safefile.IsEmpty(dir, fitReportFile)
	if err == nil && !empty {
		err = safefile.Refuse("%s is not empty, and a fit replaces nothing; choose another --out", dir)
	}
	if err != nil {
		_ = lock.Unlock()
		return nil, err
	}
	return lock, nil
}

func (r fitReport) save(ctx context.Context, dir string) error {
	report, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	for _, file := range []struct {
		name string
		data []byte
	}{{fitReportFile, append(report, '\n')}, {fitBestFile, r.Best.TOML()}, {fitDrawsFile, r.drawsTable()}} {
		if err := safefile.Write(filepath.Join(dir, file.name), file.data); err != nil {
			return err
		}
	}
	return figure.Save(ctx, dir, []chart.Figure{figure.Units(display.Lab(r.Best.Scales)).Fit(r.Result)}, chart.Formats(), fitDPI)
}

func (r fitReport) drawsTable() (table []byte) {
	for _, free := range r.Free {
		table = append(table, free.Key+","...)
	}
	for row := range r.Draws[0] {
		table[len(table)-1] = '\n'
		for _, column := range r.Draws {
			table = append(strconv.AppendFloat(table, column[row], 'g', -1, 64), ',')
		}
	}
	table[len(table)-1] = '\n'
	return table
}

func (r fitReport) text(dir string) string {
	rows := [][]string{{"key", "estimate", "95% interval", "in the best setting"}}
	for _, free := range r.Free {
		e := r.Estimates[free.Key]
		n := e.Digits(4)
		rows = append(rows, []string{free.Key, strings.TrimSpace(fmt.Sprintf("%.*g %s", n, e.Value, free.Unit)), fmt.Sprintf("%.*g to %.*g", n, e.Low, n, e.High), fmt.Sprintf("%.*g", n, e.Best)})
	}
	text := columns("", rows) + "\n"
	if len(r.Groups) > 1 && r.Groups[0].Caught != nil {
		rows = [][]string{{"group", "caught", "in the fit", "conditions"}}
		for k, g := range r.Groups {
			data, fitted := g.Caught.Data, g.Caught.Fit
			rows = append(rows, []string{strconv.Itoa(k + 1), fmt.Sprint(data.Count, " of ", data.Total), fmt.Sprint(fitted.Count, " of ", fitted.Total), strings.Join(g.Settings, " ")})
		}
		text += columns("", rows) + "\n"
	}
	verdict := "The best setting fits the data (p = %.2g)."
	if !r.Fits {
		verdict = "No setting fits the data (p ≤ %.2g)."
	}
	return text + fmt.Sprintf(verdict+" This took %d hunts. The figure and the best setting are in %s.\n", r.PValue, r.Hunts, dir)
}
