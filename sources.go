package amoeba

import (
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/persist"
	"github.com/amoeba/amoeba/internal/scenario"
	"github.com/amoeba/amoeba/internal/stroke"
)

// Source is a fixed point that releases folate at a rate, Secretion, from the time On until the time
// Off. An Off of 0 is never.
type Source = scenario.Source

// feedSources releases half of what the sources give in a tick. It is called at both its ends.
func (s *Simulation) feedSources(tick stroke.Interval) {
	start, end := float64(s.cycle)+tick.Start, float64(s.cycle)+tick.End
	for _, source := range s.scenario.Signal.Sources {
		if open := min(end, scenario.EndOf(source)) - max(start, source.On); open > 0 {
			amount := source.Secretion * open / 2
			s.folate.Secrete(s.flow.Locate(toComplex(source.Position)), amount)
			s.secreted += amount
		}
	}
}

// aim gathers the chemotactic index: the mean cosine between each stroke and the way to the nearest
// source that is on. A cell that has come within reach of a source has no way left to go, so its
// strokes stop counting while that one is the nearest.
type aim struct {
	cosines, strokes float64
	reached          []bool // by source
}

func (s *Simulation) noteAim(heading float64) {
	nearest, way, secretes := -1, cmplx.Inf(), false
	for k, source := range s.scenario.Signal.Sources {
		to := toComplex(source.Position) - s.flow.Centre()
		// A source of plain buffer, as in a control, is the target only when there is no other.
		better := source.Secretion > 0 && !secretes || source.Secretion > 0 == secretes && stroke.Abs2(to) < stroke.Abs2(way)
		if now := s.Time(); better && source.On <= now && now < scenario.EndOf(source) {
			nearest, way, secretes = k, to, source.Secretion > 0
		}
	}
	if nearest < 0 {
		return
	}
	if s.aim.reached[nearest] = s.aim.reached[nearest] || cmplx.Abs(way) <= 1+s.scenario.Cell.Reach; !s.aim.reached[nearest] {
		s.aim.cosines += math.Cos(heading - cmplx.Phase(way))
		s.aim.strokes++
	}
}

func (a *aim) persist(c *persist.Codec) {
	c.Float(&a.cosines)
	c.Float(&a.strokes)
	for k := range a.reached {
		c.Bool(&a.reached[k])
	}
}
