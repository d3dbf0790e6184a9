package record

import (
	"cmp"
	"encoding/json"
	"math"
	"math/bits"
	"slices"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// photographer fills an album. When a hunt will end is not known, so it holds 4 to 8 evenly spaced
// stills, and drops every other one whenever the time has doubled. Each can cost as much as many cycles.
type photographer struct {
	album
	scenario scenario.Scenario
	cells    []engine.Amoeba
	waves    bool
	events   int      // that have been seen
	previous []Sample // each cell a step ago, while shapes are wanted
}

func newPhotographer(from album, m manifest, sim *engine.Simulation) *photographer {
	p := &photographer{album: from, scenario: sim.Scenario(), cells: sim.Cells(nil), waves: m.Living && m.Every > waveInterval}
	if p.Shapes == nil {
		p.Shapes = map[int][]plane.Point{}
	} else {
		p.events = len(sim.Events())
	}
	for k := range p.cells {
		p.previous = append(p.previous, p.sample(sim.Time(), k))
	}
	return p
}

func (p *photographer) sample(now float64, cell int) Sample {
	s := Sample{Time: now, CellState: p.cells[cell].State()}
	if m, living := p.cells[cell].Membrane(MembranePoints); living {
		s.Membrane = new(m)
	}
	return s
}

// observe follows a step that began at a time.
func (p *photographer) observe(sim *engine.Simulation, before float64) {
	now := sim.Time()
	p.takeStill(sim, before)
	p.takeShapes(sim)
	if p.waves && (len(p.Waves) == 0 || now > before) {
		m := p.sample(now, 0).Membrane
		p.Waves = append(p.Waves, wave{now, m.Points, m.Activator, m.Curvature, m.Polarity, m.Power})
		for p.Waves[0].Time < now-WaveWindow-timeSlack {
			p.Waves = p.Waves[1:]
		}
	}
}

func (p *photographer) takeStill(sim *engine.Simulation, before float64) {
	const briefest = 8 // cycles; few hunts end sooner, and those would not repay the stills of all the others
	now := sim.Time()
	halvings := 1 + bits.Len(uint(math.Ceil(max(now, float64(min(briefest, p.scenario.Cycles)))))-1)
	if markOf(now)>>halvings == markOf(before)>>halvings && !sim.Done() {
		return
	}
	var number int64
	if n := len(p.Stills); n > 0 {
		number = p.Stills[n-1].Number + 1
	}
	p.Stills = slices.DeleteFunc(p.Stills, func(s still) bool { return markOf(s.Time)%(1<<halvings) != 0 || s.Time == now })
	p.Stills = append(p.Stills, still{now, number, new(TakeSketch(sim))})
}

func (p *photographer) takeShapes(sim *engine.Simulation) {
	for _, e := range sim.Events()[p.events:] {
		if p.events++; e.Outcome == engine.Caught && len(p.Shapes) < MostShapes {
			p.Shapes[e.Bacterium] = ShapeAt(p.scenario, p.previous[e.Cell], p.sample(sim.Time(), e.Cell), e.Time)
		}
	}
	for k := 0; k < len(p.cells) && len(p.Shapes) < MostShapes; k++ {
		p.previous[k] = p.sample(sim.Time(), k)
	}
}

// finish writes the album. Its moment is in mid-swim, about two thirds of the way.
func (p *photographer) finish(f folder) error {
	end := p.Stills[len(p.Stills)-1].Time
	p.Moment = slices.MinFunc(p.Stills, func(a, b still) int {
		offBeat := func(s still) int { return min(1, markOf(s.Time)&(marksPerCycle-1)) }
		return cmp.Or(offBeat(a)-offBeat(b), cmp.Compare(math.Abs(a.Time-2*end/3), math.Abs(b.Time-2*end/3)))
	}).Time
	data, err := json.Marshal(p.album)
	if err == nil {
		err = p.saveStills(f)
	}
	if err != nil {
		return err
	}
	return safefile.Write(f.path(albumFile), append(data, '\n'))
}
