package main

import (
	"context"
	"io"
)

func benchmarkReproduce(ctx context.Context, w workspace, out io.Writer) error {
	binary, err := w.buildAmoeba(ctx, "")
	if err != nil {
		return err
	}
	var targets []row
	for _, c := range []struct {
		flag    string
		minutes float64
	}{{"--quick", 1.5}, {"--replicates=100", 10}} {
		folder, err := w.newFolder()
		if err != nil {
			return err
		}
		m, err := measure(ctx, []string{"GOMAXPROCS=2"}, binary, "reproduce", c.flag, "--out="+folder)
		if err != nil {
			return err
		}
		targets = append(targets, limitTarget("Minutes for `reproduce "+c.flag+"` on two cores", m.wall.Minutes(), c.minutes))
	}
	printTargets(out, targets...)
	return nil
}
