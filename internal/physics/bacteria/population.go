package bacteria

import (
	"math"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Bacterium is what one bacterium has besides its place.
type Bacterium struct {
	ID     int
	Chance random.Stream
	Memory []float64 // for a [Custom] rule

	// A swimmer's state. The heading has modulus 1, or is 0 until it is drawn.
	Heading       complex128
	wobble        random.Stream // for its rotational diffusion
	fuse          float64       // the integral of the tumble rate that is left until the next tumble
	sensed, trend float64       // its receptors' last occupancy, and the average rate of change
}

// Population is the bacteria still in the hunt, in order of ID. Member k is at Places[k].
type Population struct {
	Members    []Bacterium
	Places     []world.Place
	MemorySize int // of each member
}

// Add puts a bacterium at a place, with the random stream that belongs to its ID.
func (p *Population) Add(id int, place world.Place, seed int64) {
	p.Members = append(p.Members, Bacterium{
		ID: id, Chance: random.New(seed, random.Motility, id), wobble: random.New(seed, random.Wobble, id), Memory: make([]float64, p.MemorySize),
	})
	p.Places = append(p.Places, place)
}

// Part is a run of the members. Changes to them are changes to the whole.
func (p *Population) Part(first, end int) Population {
	return Population{p.Members[first:end], p.Places[first:end], p.MemorySize}
}

// Remove drops those for which gone is true, asking in order.
func (p *Population) Remove(gone func(id int, place world.Place) bool) {
	kept := 0
	for k, place := range p.Places {
		if gone(p.Members[k].ID, place) {
			continue
		}
		if kept < k {
			p.Members[kept], p.Places[kept] = p.Members[k], place
		}
		kept++
	}
	p.Members, p.Places = p.Members[:kept], p.Places[:kept]
}

// Persist saves or restores the population.
func (p *Population) Persist(c *persist.Codec) {
	persist.Slice(c, &p.Members, func(b *Bacterium, c *persist.Codec) {
		c.Index(&b.ID, math.MaxInt)
		b.Chance.Persist(c)
		b.wobble.Persist(c)
		c.Complex(&b.Heading)
		c.Float(&b.fuse)
		c.Float(&b.sensed)
		c.Float(&b.trend)
		if c.Reading() {
			b.Memory = make([]float64, p.MemorySize)
		}
		c.Floats(b.Memory)
	})
	persist.Slice(c, &p.Places, (*world.Place).Persist)
	c.Require(len(p.Members) == len(p.Places))
}
