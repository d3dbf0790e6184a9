package voronoi

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/transport"
	"github.com/amoeba/amoeba/internal/physics/transport/lattice"
)

// spareLevels is how much more often than on the resting membrane a tile's step may be halved. A
// tile that needs still more is a sliver, and its links are weakened instead.
const spareLevels = 5

// diffusion takes forward Euler steps, and halves them for just those tiles that need it. A link is
// evaluated as often as its faster end, with the slower end's value held, so both see the same flux.
type diffusion struct {
	diffusivity, longestStep float64
	decay, emission, decayed float64
	levels                   []level // level k takes 2ᵏ steps for one of level 0

	change, leak []float64 // by node
	levelOf      []int8
	dose         float64 // the share of what is pending that a step of level 0 releases

	length, folate, gain, release, uptake, asked []float64 // by membrane node
}

type level struct {
	links    []link
	nodes    []int32
	sources  []int32 // the nodes with pending folate
	membrane []int32 // indices into the membrane
}

func newDiffusion(spec lattice.Spec) diffusion {
	ring := func() []float64 { return make([]float64, spec.MembraneNodes()) }
	return diffusion{
		diffusivity: spec.Diffusion, longestStep: spec.LongestStep(), decay: spec.Decay, emission: spec.Emission,
		levels: make([]level, 0, spec.MembraneLevel()+spareLevels+1),
		length: ring(), folate: ring(), gain: ring(), release: ring(), uptake: ring(), asked: ring(),
	}
}

// plan sorts the tiles and links of a measured mesh into levels.
func (d *diffusion) plan(n *nodes, membrane []int32) {
	d.levels = d.levels[:cap(d.levels)]
	for k := range d.levels {
		l := &d.levels[k]
		l.links, l.nodes, l.membrane = l.links[:0], l.nodes[:0], l.membrane[:0]
	}
	d.planTiles(n)
	for _, l := range n.links {
		if excess := max(d.leak[l.a], d.leak[l.b]); excess > 1 {
			l.conductance /= excess
		}
		at := &d.levels[max(d.levelOf[l.a], d.levelOf[l.b])]
		at.links = append(at.links, l)
	}
	points := n.mesh.Points()
	for k, v := range membrane {
		d.length[k] = 0
		if n.area[v] > 0 && n.inTank(points[v]) {
			before, after := points[membrane[(k+len(membrane)-1)%len(membrane)]], points[membrane[(k+1)%len(membrane)]]
			d.length[k] = (distance(before, points[v]) + distance(points[v], after)) / 2
		}
		at := &d.levels[d.levelOf[v]]
		at.membrane = append(at.membrane, int32(k))
	}
	for len(d.levels) > 1 && len(d.levels[len(d.levels)-1].nodes) == 0 {
		d.levels = d.levels[:len(d.levels)-1]
	}
}

// planTiles leaves in leak what each tile can lose in a step of its level, over what it may.
func (d *diffusion) planTiles(n *nodes) {
	count := len(n.area)
	d.change, d.leak, d.levelOf = zeroed(d.change, count), zeroed(d.leak, count), zeroed(d.levelOf, count)
	for _, l := range n.links {
		d.leak[l.a] += l.conductance
		d.leak[l.b] += l.conductance
	}
	for v, area := range n.area {
		if area == 0 {
			continue
		}
		leak, k := d.leak[v]*d.diffusivity*d.longestStep/(lattice.StepSafety*area), 0
		for leak > 1 && k < len(d.levels)-1 {
			leak, k = leak/2, k+1
		}
		d.leak[v], d.levelOf[v] = leak, int8(k)
		d.levels[k].nodes = append(d.levels[k].nodes, int32(v))
	}
}

func distance(a, b complex128) float64 { return math.Sqrt(plane.Dot(a-b, a-b)) }

// advance integrates over half a tick, releases half of what is pending, and returns the net uptake.
func (d *diffusion) advance(n *nodes, membrane []int32, duration float64, receptors transport.Membrane) (absorbed float64) {
	for k := range d.levels {
		d.levels[k].sources = d.levels[k].sources[:0]
	}
	for v, amount := range n.pending {
		if amount > 0 {
			at := &d.levels[d.levelOf[v]]
			at.sources = append(at.sources, int32(v))
		}
	}
	steps := max(1, int(math.Ceil(duration/d.longestStep-1e-9)))
	dt := duration / float64(steps)
	d.dose = 1 / float64(2*steps)
	for range steps {
		for k, v := range membrane {
			d.folate[k] = n.folate[v]
		}
		receptors.Linearize(dt, d.folate, d.gain, d.release)
		clear(d.uptake)
		d.breakDown(n, dt/2)
		d.step(n, membrane, 0, dt)
		d.decayed -= d.emission * dt * (transport.Midway(d.decay*dt) - 1)
		d.breakDown(n, dt/2)

		copy(d.asked, d.uptake)
		receptors.Absorb(dt, d.uptake)
		for k, v := range membrane {
			absorbed += d.length[k] * d.uptake[k]
			if refused := d.length[k] * (d.asked[k] - d.uptake[k]); refused != 0 {
				n.folate[v] = max(0, n.folate[v]+refused/n.area[v])
			}
		}
	}
	return absorbed
}

func (d *diffusion) breakDown(n *nodes, duration float64) {
	share := -math.Expm1(-d.decay * duration)
	for v := 0; v < len(n.area) && share > 0; v++ {
		d.decayed += share * n.area[v] * n.folate[v]
		n.folate[v] -= share * n.folate[v]
	}
}

// step advances one level and all faster ones by its share of dt.
func (d *diffusion) step(n *nodes, membrane []int32, index int, dt float64) {
	l, share := &d.levels[index], 1/float64(int(1)<<index)
	folate, change, area := n.folate, d.change, n.area
	scale := d.diffusivity * dt * share
	for _, link := range l.links {
		flux := scale * link.conductance * (folate[link.b] - folate[link.a])
		change[link.a] += flux
		change[link.b] -= flux
	}
	for _, v := range l.sources {
		change[v] += d.dose * share * n.pending[v]
	}
	if index+1 < len(d.levels) {
		d.step(n, membrane, index+1, dt)
		d.step(n, membrane, index+1, dt)
	}
	for _, v := range l.nodes {
		// The floor only acts on rounding among the smallest floating-point numbers.
		if folate[v] += change[v] / area[v]; folate[v] < 0 {
			folate[v] = 0
		}
		change[v] = 0
	}
	// The uptake is implicit in the tile's own value, so that fast binding needs no shorter step.
	for _, k := range l.membrane {
		v, gain, release := membrane[k], share*d.gain[k], share*d.release[k]
		emitted := d.emission * dt * transport.Midway(d.decay*dt) * share / float64(len(membrane))
		if length := d.length[k]; length > 0 {
			folate[v] = (area[v]*folate[v] + length*release + emitted) / (area[v] + length*gain)
		} else {
			d.decayed += emitted // outside the tank
		}
		d.uptake[k] += gain*folate[v] - release
	}
}
