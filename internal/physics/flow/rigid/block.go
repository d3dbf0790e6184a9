package rigid

import (
	"math"

	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/contact"
	"github.com/amoeba/amoeba/internal/physics/flow/layer"
)

// block is a cell's own part of the system, in its own frame.
type block struct {
	panels layer.Panels // its own, and then any nearby ones of the wall
	own    int          // how many are its own
	// At its own nodes:
	motions, normals []complex128    // by the stroke alone
	lacking          layer.Closeness // from the plain sum over them
	// One of these solves for the panels' forces along x, those along y, and the cell's three rates.
	lu       dense.LU
	mirrored mirrored
	err      error
}

// lay cuts the cell into panels. It reuses the block's memory.
func (b *block) lay(s *shape, cuts []float64) {
	b.panels.Reset()
	b.panels.Rough, b.own = s.accuracy.Rough(), len(cuts)-1
	b.motions, b.normals = sized(b.motions, b.own*layer.Order), sized(b.normals, b.own*layer.Order)
	for k := range b.own {
		b.panels.Add(cuts[k], cuts[k+1], func(sample float64) (point, slope complex128) {
			const angle = 2 * math.Pi / contact.Samples
			zeta := zetaAt(sample)
			b.motions[len(b.panels.Points)] = s.Rate.Map(zeta)
			return s.Map(zeta), complex(0, angle) * zeta * s.Slope(zeta)
		})
	}
	for k := range b.normals {
		b.normals[k] = b.panels.Normal(k)
	}
}

// build takes the cuts, and a function that adds the nearby panels of the wall.
func (b *block) build(s *shape, cuts []float64, addWall func(*layer.Panels)) *block {
	b.lay(s, cuts)
	addWall(&b.panels)
	b.err = b.lu.FactorFilled(b.size(), b.fill)
	return b
}

// free is the block of a cell that is far from everything. The first call builds it, in some scratch memory.
func (s *shape) free(scratch *dense.Matrix) *block {
	b := &s.freeBlock
	s.freeOnce.Do(func() {
		const mostMirrored = 32 // panels, beyond which inverting is slow
		if !symmetric(s.freeCuts) || len(s.freeCuts) > mostMirrored+1 {
			b.build(s, s.freeCuts, func(*layer.Panels) {})
			return
		}
		b.lay(s, s.freeCuts)
		b.panels.Mirrored = true
		scratch.Resize(b.size(), b.size())
		b.fill(*scratch)
		b.err = b.mirrored.invert(*scratch, len(b.normals))
	})
	return b
}

// solve replaces some data with their answer. The scratch is twice as long.
func (b *block) solve(values, scratch []float64) {
	if b.panels.Mirrored {
		b.mirrored.solve(values, scratch)
	} else {
		b.lu.Solve(values)
	}
}

func (b *block) size() int { return 2*len(b.panels.Points) + 3 }

// alone reports whether the block has none of the wall.
func (b *block) alone() bool { return b.own == b.panels.Len() }

func (b *block) fill(m dense.Matrix) {
	b.panels.Matrix(m, &b.lacking, b.own)
	n, own := len(b.panels.Points), len(b.normals)
	normals := make([]float64, 2*n)
	for k, normal := range b.normals {
		normals[k], normals[n+k] = real(normal), imag(normal)
	}
	for k, x := range b.panels.Points[:own] {
		for axis, lever := range [2][3]float64{{1, 0, -imag(x)}, {0, 1, real(x)}} {
			i := axis*n + k
			dense.Axpy(m.Row(i), normals[i]/float64(2*own), normals) // as in addLacking
			for j, share := range lever {
				m.Row(i)[2*n+j], m.Row(2*n + j)[i] = -share, share
			}
		}
	}
	// A piece of wall has no pressure fixed, and a constant keeps its size from making it singular.
	for i := 0; i < 2*n && !b.alone(); i++ {
		along := m.Row(i)[i/n*n:][:n]
		for j := range along {
			along[j] += 0.3
		}
		if i%n >= own {
			along[i%n] += 1e-4
		}
	}
}

// addLacking completes the plain sum over the cell's own forces. A uniform pressure moves nothing, so
// the mean normal force is asked to be zero.
func (b *block) addLacking(u, forces []complex128) {
	b.lacking.Correct(u, forces)
	pressure := dot(b.normals, forces) / float64(2*len(b.normals))
	for k, normal := range b.normals {
		u[k] += plane.Scale(pressure, normal)
	}
}
