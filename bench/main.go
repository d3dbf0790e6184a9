// Command bench measures amoeba against its performance targets and prints Markdown tables.
//
//	go run ./bench [NAME...] [--samples N] [--seed N] [--family WORD] [--against QUALITY]
//
// With no name it runs every benchmark. Use an idle machine. A missed target shows in the table and
// not in the exit status, because timings depend on the hardware.
//
// FreeFEM is Debian's freefem++, running flyby.edp and dish.edp. Each solver is compared at its
// cheapest quality within 1%. The sweep is compared with the first release, which git must have in
// this checkout's history. The kernels are held against a peak of fused multiply-adds, and against the
// bandwidth of streaming through as much memory as a step uses.
//
// To profile a study:
//
//	go test -run '^$' -bench Study -cpuprofile cpu.prof .
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"slices"
)

type benchmark struct {
	name    string
	summary string
	run     func(ctx context.Context, w workspace, out io.Writer) error
}

func benchmarks(draws sampling) []benchmark {
	return []benchmark{
		{"flyby", "accuracy, speed and memory on one core, beside FreeFEM", benchmarkFlyBy},
		{"dish", "the dish hunt on one core, beside FreeFEM", benchmarkDish},
		{"living", "a cycle of a living cell in a dish, beside a stroking one", benchmarkLiving},
		{"walls", "scaling with cells and with walls, and a maze", benchmarkWalls},
		{"accuracy", "errors of the standard quality in scenarios of every kind, at random", draws.benchmarkAccuracy},
		{"hunts", "hunts caught, and quartiles of the catch time, beside the reference samples", benchmarkHunts},
		{"lab", "frames a second that the lab streams", benchmarkLab},
		{"mesh", "scaling, upkeep and memory of the voronoi solver", benchmarkMesh},
		{"mesh-errors", "errors of the voronoi solver on the coupled cases", benchmarkMeshErrors},
		{"mesh-hunts", "the same hunts in both solvers", benchmarkMeshHunts},
		{"sweep", "a sweep beside the first release, and its scaling with workers and hunts", benchmarkSweep},
		{"kernels", "the vector kernels beside peak arithmetic and memory bandwidth", benchmarkKernels},
		{"crowd", "scaling with the number of bacteria", benchmarkCrowd},
		{"dipoles", "the flow of many bacteria, beside the direct sum", benchmarkDipoles},
		{"cores", "one large run on two cores, beside one", benchmarkCores},
		{"swim", "scaling of amoeba swim with frames", benchmarkSwim},
		{"python", "what steering from Python adds to a stroke", benchmarkPython},
		{"reproduce", "time to reproduce the paper", benchmarkReproduce},
	}
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	chosen, err := choose(os.Args[1:])
	if err != nil {
		log.Print(err)
		fmt.Fprintln(os.Stderr, "usage: go run ./bench [NAME...] [--samples N] [--seed N] [--family WORD] [--against QUALITY]")
		for _, b := range benchmarks(sampling{}) {
			fmt.Fprintf(os.Stderr, "  %-10s %s\n", b.name, b.summary)
		}
		os.Exit(2)
	}
	if err := runAll(chosen, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func choose(args []string) ([]benchmark, error) {
	var draws sampling
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.IntVar(&draws.count, "samples", 60, "how many settings the accuracy benchmark draws")
	flags.Uint64Var(&draws.seed, "seed", 16, "the seed of those draws")
	flags.StringVar(&draws.family, "family", "", "draw only the families of scenarios with this in their name")
	flags.StringVar(&draws.against, "against", "fine", "the quality that they are compared with")
	flags.SetOutput(io.Discard)
	var names []string
	for len(args) > 0 { // Flags may come before or after the names.
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if args = flags.Args(); len(args) > 0 {
			names, args = append(names, args[0]), args[1:]
		}
	}
	if draws.count < 1 {
		return nil, fmt.Errorf("--samples is %d; it must be at least 1", draws.count)
	}
	all := benchmarks(draws)
	if len(names) == 0 {
		return all, nil
	}
	var chosen []benchmark
	for _, name := range names {
		i := slices.IndexFunc(all, func(b benchmark) bool { return b.name == name })
		if i < 0 {
			return nil, fmt.Errorf("no benchmark is named %q", name)
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}

func runAll(chosen []benchmark, out io.Writer) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	dir, err := os.MkdirTemp("", "amoeba-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()

	fmt.Fprintln(out, describeMachine())
	for _, b := range chosen {
		fmt.Fprintf(out, "\n## %s: %s\n", b.name, b.summary)
		if err := b.run(ctx, workspace(dir), out); err != nil {
			return fmt.Errorf("%s: %w", b.name, err)
		}
	}
	return nil
}
