package main

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
)

// draw is a scenario made at random, as its settings.
type draw struct {
	*rand.Rand
	sets []string
}

// family is a kind of scenario.
type family struct {
	name string
	fill func(*draw)
}

func families() []family {
	return []family{
		{"Bacteria in open fluid", (*draw).hunt},
		{"Pipettes, touched and timed", (*draw).pipettes},
		{"Scent and gradients", (*draw).scent},
		{"Swimming bacteria", (*draw).swimmers},
		{"Extreme rates and strokes", (*draw).extreme},
		{"Dishes, channels and pillars", (*draw).chamber},
		{"Thin walls and their tips", (*draw).baffle},
		{"Several cells", (*draw).cells},
		{"Living cells", (*draw).living},
		{"Stirring", (*draw).stirring},
	}
}

func (d *draw) set(format string, values ...float64) {
	for _, v := range values {
		format = strings.Replace(format, "#", fmt.Sprintf("%.3g", v), 1)
	}
	d.sets = append(d.sets, strings.Fields(format)...)
}

func (d *draw) uniform(low, high float64) float64 { return low + (high-low)*d.Float64() }

// between is even in the logarithm.
func (d *draw) between(low, high float64) float64 { return low * math.Pow(high/low, d.Float64()) }

func (d *draw) whole(low, high float64) float64 { return math.Floor(d.between(low, high+1)) }

func (d *draw) often() bool { return d.IntN(2) == 0 }

func (d *draw) point(near, far float64) string {
	z := cmplx.Rect(d.between(near, far), d.uniform(0, 2*math.Pi))
	return fmt.Sprintf("[%.2f,%.2f]", real(z), imag(z))
}

// basics are the keys of every family.
func (d *draw) basics(slowest, fastest, cycles, probed float64) {
	d.set("seed=# cycles=# signal.diffusion=# receptors.binding=# cell.heading=#",
		d.whole(1, 999), d.whole(1, cycles), d.between(slowest, fastest), d.between(0.1, 10), d.uniform(0, 360))
	if d.often() {
		d.set("receptors.unbinding=#", d.between(0.01, 3))
	}
	if d.often() {
		d.set("signal.probes=[" + d.point(1.2, probed) + "," + d.point(1.2, probed) + "," + d.point(1.2, probed) + "]")
	}
}

func (d *draw) stroke(largest float64) {
	d.set("cell.amplitude=# cell.steering="+[...]string{"fixed", "random", "receptors"}[d.IntN(3)], d.uniform(0, largest))
}

func (d *draw) hunt() {
	d.basics(0.05, 200, 40, 20)
	d.stroke(0.5)
	d.set("arena.half_width=100 bacteria.distance=# bacteria.angle=# signal.secretion=#", d.between(1.5, 50), d.uniform(0, 360), d.between(0.1, 1000))
	if d.often() {
		d.set("bacteria.count=#", d.whole(2, 50))
	}
}

func (d *draw) pipettes() {
	d.basics(0.1, 200, 12, 8)
	d.stroke(0.5)
	on := d.uniform(0, 1)
	d.set("bacteria.count=0 signal.sources=[{position="+d.point(0.8, 3)+",secretion=#},{position="+d.point(1.2, 15)+",secretion=#,on=#,off=#}]",
		d.between(0.01, 10), d.between(0.01, 10), on, on+d.between(0.1, 10))
}

func (d *draw) scent() {
	d.basics(0.05, 200, 8, 10)
	d.stroke(0.5)
	level, diffusion := d.between(0.01, 10), d.between(0.1, 200)
	d.set("scent.secretion=1 scent.diffusion=# scent.decay=#", diffusion, min(1000, diffusion*d.between(0.01, 50)))
	d.set("bacteria.count=0 signal.background=# signal.gradient=[#,0]", level, level*d.uniform(0, 0.035))
}

func (d *draw) swimmers() {
	d.basics(0.5, 200, 3, 10)
	d.stroke(0.4)
	d.set("bacteria.motility=run-and-tumble bacteria.speed=# bacteria.run_time=# bacteria.count=#", d.between(1, 180), d.between(0.01, 1), d.whole(1, 20))
	d.set("bacteria.region=[[-10,-10],[10,10]] arena.half_width=10 arena.edge=reflect")
}

func (d *draw) extreme() {
	d.basics(0.01, 1e4, 4, 6)
	d.stroke(0.555)
	d.set("bacteria.distance=# bacteria.angle=# signal.secretion=#", d.between(1.3, 10), d.uniform(0, 360), d.between(1e-3, 1e6))
	d.set("receptors.binding=# receptors.degradation=#", d.between(1e-2, 1e4), d.between(1e-2, 1e3))
	d.set("cell.polarization_time=# receptors.sites=#", d.between(0.005, 0.45), d.whole(5, 100))
}

// scentOrPipette adds one of them to some of the scenarios on a mesh.
func (d *draw) scentOrPipette(far float64) {
	switch d.IntN(4) {
	case 0:
		d.set("scent.secretion=1 scent.decay=#", d.between(0.1, 30))
	case 1:
		d.set("signal.sources=[{position="+d.point(1.1, far)+",secretion=#}]", d.between(0.05, 5))
	}
}

func (d *draw) chamber() {
	d.basics(0.2, 100, 3, 2.9)
	d.stroke(0.45)
	d.scentOrPipette(2.5)
	d.set("bacteria.positions=["+d.point(1.6, 2.8)+"] signal.secretion=#", d.between(0.1, 30))
	switch d.IntN(3) {
	case 0:
		d.set("walls.dish=#", d.uniform(3, 8))
	case 1:
		d.set("walls.channel=# arena.half_width=# signal.background=#", d.uniform(3, 5), d.uniform(6, 12), d.between(0.001, 1))
	default:
		d.set("walls.dish=7 walls.pillars=[{position="+d.point(4, 5)+",radius=#}]", d.between(0.1, 1))
	}
}

func (d *draw) baffle() {
	d.basics(0.5, 50, 4, 2)
	d.stroke(0.35)
	x, half := d.uniform(2.1, 3), d.uniform(0.7, 3.5)
	back := x + d.between(0.03, 0.3)
	d.set("walls.dish=6 walls.obstacles=[[#,#],[#,#],[#,#],[#,#]]", x, -half, back, -half, back, half, x, half)
	d.set("bacteria.count=0 signal.sources=[{position=[#,#],secretion=#}]", back+d.between(0.1, 1.5), d.uniform(-2, 2), d.between(0.1, 30))
}

func (d *draw) cells() {
	d.basics(0.2, 100, 3, 8)
	d.stroke(0.4)
	d.scentOrPipette(1.5)
	d.set("cell.others=[{position=[#,#],heading=#}]", d.uniform(3, 5), d.uniform(-2, 2), d.uniform(0, 360))
	if d.set("bacteria.positions=[[#,#]]", d.uniform(-5, -1.5), d.uniform(-3, 3)); d.often() {
		d.set("walls.dish=#", d.uniform(7.5, 10))
	}
}

func (d *draw) living() {
	d.basics(0.2, 100, 3, 3.5)
	d.scentOrPipette(3)
	d.set("cell.model=living membrane.push=# membrane.pull=# membrane.tension=#", d.uniform(15, 30), d.uniform(8, 18), d.uniform(2, 6))
	if d.set("bacteria.positions=[" + d.point(2, 3.5) + "]"); d.often() {
		d.set("walls.dish=#", d.uniform(4, 7))
	}
}

// stirring is chaotic, so it lasts one cycle.
func (d *draw) stirring() {
	d.basics(0.5, 100, 1, 3.5)
	d.stroke(0.35)
	d.set("bacteria.motility=run-and-tumble bacteria.speed=# bacteria.run_time=# bacteria.count=#", d.between(0.1, 3), d.between(0.1, 10), d.whole(1, 5))
	d.set("bacteria.distance=# bacteria.dipole=# bacteria.size=#", d.uniform(2.2, 3.5), d.between(0.1, 3), d.between(0.15, 0.4))
	if d.often() {
		d.set("walls.dish=#", d.uniform(4, 7))
	}
}
