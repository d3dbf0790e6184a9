package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/amoeba/amoeba/internal/base/parallel"
	"github.com/amoeba/amoeba/internal/engine/converge"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// sampling is what the accuracy benchmark draws.
type sampling struct {
	count   int
	seed    uint64
	family  string // a part of the names of those to draw
	against string // the quality that stands for the truth
}

// accuracySample is one draw, and its errors at the standard quality.
type accuracySample struct {
	family  family
	sets    []string
	errors  converge.Errors
	refusal error
}

func (a *accuracySample) settings() string {
	return "--set '" + strings.Join(a.sets, "' --set '") + "'"
}

func (a *accuracySample) worsts() []converge.Worst {
	return []converge.Worst{a.errors.Bound, a.errors.Probes, a.errors.Folate, a.errors.Scent, a.errors.Paths}
}

func (a *accuracySample) measure(ctx context.Context, s sampling, index int) {
	d := draw{Rand: rand.New(rand.NewPCG(s.seed, uint64(index)))}
	a.family.fill(&d)
	a.sets = d.sets
	sc, err := scenario.With(scenario.Default(), a.sets...)
	if a.refusal = err; err == nil {
		a.errors, a.refusal = converge.Compare(ctx, sc, scenario.Quality(s.against))
	}
}

func (s sampling) benchmarkAccuracy(ctx context.Context, _ workspace, out io.Writer) error {
	drawn := slices.DeleteFunc(families(), func(f family) bool { return !strings.Contains(f.name, s.family) })
	if len(drawn) == 0 {
		return fmt.Errorf("no family of scenarios has %q in its name", s.family)
	}
	samples := make([]accuracySample, s.count)
	err := parallel.Each(ctx, 0, parallel.Range(s.count), func(ctx context.Context, k int) error {
		a, began := &samples[k], time.Now()
		a.family = drawn[k%len(drawn)]
		a.measure(ctx, s, k)
		log.Printf("sample %d of %d, in %.0f s: %s %.3g %v with %s", k+1, s.count, time.Since(began).Seconds(), percent(a.errors.Largest()), a.worsts(), a.refusal, a.settings())
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "\nThe worst errors of `standard` against `%s`, at any step of %d scenarios with seed %d. bench/draws.go has their ranges.\n", s.against, s.count, s.seed)
	var rows []row
	for _, f := range drawn {
		rows = append(rows, accuracyRow(f.name, slices.DeleteFunc(slices.Clone(samples), func(a accuracySample) bool { return a.family.name != f.name })))
	}
	printTable(out, row{"Scenarios", "Run", "Steps", "R", "Probes", "Folate", "Scent", "Paths"}, append(rows, accuracyRow("All", samples))...)
	worst := samples[0]
	for _, a := range samples {
		if a.refusal != nil {
			fmt.Fprintf(out, "\n- Refused: `%s`: %v", a.settings(), a.refusal)
		}
		if largest := a.errors.Largest(); largest > worst.errors.Largest() || math.IsNaN(largest) {
			worst = a
		}
	}
	fmt.Fprintf(out, "\n- Worst, %s (target: under 2%%): `%s`\n", percent(worst.errors.Largest()), worst.settings())
	return nil
}

// accuracyRow counts the steps of a refused scenario up to its refusal.
func accuracyRow(name string, samples []accuracySample) row {
	var worst [5]float64
	var run, steps int
	for _, a := range samples {
		for k, e := range a.worsts() {
			worst[k] = max(worst[k], e.Error)
		}
		if steps += a.errors.Steps; a.refusal == nil {
			run++
		}
	}
	r := row{name, fmt.Sprintf("%d of %d", run, len(samples)), fmt.Sprint(steps)}
	for _, e := range worst {
		r = append(r, percent(e))
	}
	return r
}
