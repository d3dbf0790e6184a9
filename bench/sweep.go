package main

import (
	"context"
	"fmt"
	"io"
	"log"
)

func benchmarkSweep(ctx context.Context, w workspace, out io.Writer) error {
	binary, err := w.buildAmoeba(ctx, "")
	if err != nil {
		return err
	}
	var rows []row
	var runs []measurement
	for _, c := range []struct {
		quality             string
		replicates, workers int
	}{{"standard", 1000, 1}, {"standard", 1000, 2}, {"draft", 1000, 2}, {"draft", 10000, 2}} {
		log.Printf("sweep of %v", c)
		folder, err := w.newFolder()
		if err != nil {
			return err
		}
		m, err := measure(ctx, nil, binary, "sweep", "--set=numerics.quality="+c.quality,
			fmt.Sprint("--replicates=", c.replicates), fmt.Sprint("--workers=", c.workers), "--out="+folder)
		if err != nil {
			return err
		}
		runs = append(runs, m)
		rows = append(rows, row{fmt.Sprint(c.replicates), "`" + c.quality + "`", fmt.Sprint(c.workers), duration(m.wall), megabytes(m.peakBytes)})
	}
	printTable(out, row{"Default hunts", "Quality", "Workers", "Time", "Peak memory"}, rows...)
	printTargets(out,
		speedTarget("Two workers, against one", runs[0].wall, runs[1].wall, 1.8),
		limitTarget("Peak memory of 10,000 hunts, over that of 1,000", float64(runs[3].peakBytes)/float64(runs[2].peakBytes), 1.25))
	return nil
}
