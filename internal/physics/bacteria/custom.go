package bacteria

import (
	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Custom moves each bacterium by a given rule at regular times.
type Custom struct {
	Interval float64
	// Step is the displacement at a time. It may draw from the bacterium's stream and change its Memory.
	Step func(b *Bacterium, at world.Place, time float64) complex128

	made uint64
}

// Next implements [Motility].
func (c *Custom) Next(cycle int) float64 {
	return float64(float64(c.made+1)*c.Interval) - float64(cycle)
}

// Move implements [Motility].
func (c *Custom) Move(p *Population, habitat Habitat) {
	c.made++
	for k, place := range p.Places {
		p.Places[k], _ = habitat.Displace(place, c.Step(&p.Members[k], place, float64(c.made)*c.Interval))
	}
}

// Persist implements [Motility].
func (c *Custom) Persist(codec *persist.Codec) { codec.Uint(&c.made) }
