package rigid

import (
	"github.com/amoeba/amoeba/internal/numerics/dense"
	"github.com/amoeba/amoeba/internal/physics/flow/contact"
)

// mirrored solves a block that is its own mirror image in the x axis, as every stroke is. It holds the
// inverses for the even and the odd part of a vector, which are each half the size.
type mirrored [2]dense.Matrix

// A parity is the sign that x takes in the mirror, while y takes the other, and the rates that are like it.
type parity struct {
	sign             float64
	firstRate, rates int
}

func parities() [2]parity { return [2]parity{{1, 0, 1}, {-1, 1, 2}} }

func symmetric(cuts []float64) bool {
	for k, cut := range cuts {
		if cut+cuts[len(cuts)-1-k] != contact.Samples {
			return false
		}
	}
	return true
}

// fold takes a share of the first half of a vector's nodes and of their images, and appends the rates.
func (p parity) fold(half, whole []float64, n int, share float64) {
	for k := range n / 2 {
		half[k], half[n/2+k] = share*(whole[k]+p.sign*whole[n-1-k]), share*(whole[n+k]-p.sign*whole[2*n-1-k])
	}
	copy(half[n:], whole[2*n+p.firstRate:][:p.rates])
}

// invert takes the whole matrix, of a block with n nodes.
func (m *mirrored) invert(whole dense.Matrix, n int) error {
	for k, p := range parities() {
		m[k] = dense.New(n+p.rates, n+p.rates)
		for i := range n / 2 {
			p.fold(m[k].Row(i), whole.Row(i), n, 1)
			p.fold(m[k].Row(n/2+i), whole.Row(n+i), n, 1)
		}
		for i := range p.rates {
			p.fold(m[k].Row(n+i), whole.Row(2*n+p.firstRate+i), n, 1)
		}
		if err := m[k].Invert(); err != nil {
			return err
		}
	}
	return nil
}

// solve is as in [dense.LU], with a scratch twice as long as the values.
func (m *mirrored) solve(values, scratch []float64) {
	n := (len(values) - 3) / 2
	clear(scratch)
	answers, data := [2][]float64{scratch[:n+1], scratch[n+1:][:n+2]}, scratch[len(values):]
	for k, p := range parities() {
		p.fold(data, values, n, 0.5)
		m[k].AddMulVec(answers[k], data)
	}
	even, odd := answers[0], answers[1]
	for k := range n / 2 {
		values[k], values[n-1-k] = even[k]+odd[k], even[k]-odd[k]
		values[n+k], values[2*n-1-k] = even[n/2+k]+odd[n/2+k], odd[n/2+k]-even[n/2+k]
	}
	values[2*n], values[2*n+1], values[2*n+2] = even[n], odd[n], odd[n+1]
}
