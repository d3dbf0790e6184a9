// Package random derives independent streams from a seed, a purpose and an index, so that drawing
// from one stream, or adding another, never shifts the rest.
package random

import (
	"encoding/binary"
	"math/rand/v2"

	"github.com/amoeba/amoeba/internal/base/persist"
)

// Purpose names what a stream is for. The values decide every seed's results: never renumber them.
type Purpose uint64

// The purposes.
const (
	Steering      Purpose = 1
	ReceptorNoise Purpose = 2 // one stream a site
	Motility      Purpose = 3 // one stream a bacterium
	Replicate     Purpose = 4 // the seeds of a study
	Resampling    Purpose = 5 // for bootstrap intervals
	Placement     Purpose = 6 // one stream a bacterium
	MembraneNoise Purpose = 7 // one stream a site
	Design        Purpose = 8 // the points of a Latin hypercube
	Wobble        Purpose = 9 // one stream a bacterium
)

// Stream is a sequence of random numbers.
type Stream struct{ pcg rand.PCG }

// New is the stream for (seed, purpose, index).
func New(seed int64, purpose Purpose, index int) Stream {
	high := mix(mix(uint64(seed)) + uint64(purpose))
	low := mix(high + uint64(index))
	return Stream{*rand.NewPCG(mix(high^low), low)}
}

// mix is the SplitMix64 bijection, which sends neighbouring keys far apart.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Uniform is uniform on [0, 1).
func (s *Stream) Uniform() float64 { return float64(s.pcg.Uint64()>>11) / (1 << 53) }

// Normal is standard normal.
func (s *Stream) Normal() float64 { return rand.New(&s.pcg).NormFloat64() }

// Exponential has mean 1.
func (s *Stream) Exponential() float64 { return rand.New(&s.pcg).ExpFloat64() }

// Index is uniform on 0 … n−1.
func (s *Stream) Index(n int) int { return rand.New(&s.pcg).IntN(n) }

// Persist saves or restores the stream's place.
func (s *Stream) Persist(c *persist.Codec) {
	state, err := s.pcg.MarshalBinary()
	c.Require(err == nil)
	state = state[len(state)-16:]
	high, low := binary.BigEndian.Uint64(state), binary.BigEndian.Uint64(state[8:])
	c.Uint(&high)
	c.Uint(&low)
	s.pcg.Seed(high, low)
}

// Rand draws from the stream through the standard library's methods.
func (s *Stream) Rand() *rand.Rand { return rand.New(&s.pcg) }
