package stokeslet

import (
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// Room is a disc that holds a dipole's core. The zero Room is the whole plane.
type Room struct {
	Centre complex128
	Radius float64
}

// confined is a dipole whose core is cut off outside a room, so that its flow is an exact Stokes flow there.
//
// A soft dipole at 0 is point dipoles spread with the density B = 2ε⁴/πs³, where s = |y|² + ε². Its stream
// function is −Im(Q·J)/2, with J(x) = ∫ B·conj(x − y)/(x − y) dy². Over the plane J = conj(x)·a − b, for
// a = conj(x)·(s + ε²)/s² and b = ε²·conj(x)²/s². On the room's edge conj(x) is rational in x, and so are a
// and b, with a double pole on either side. By Pompeiu's formula, J over the room has only their inner
// principal parts outside it, and lacks their outer ones inside it.
type confined struct {
	at, strength complex128
	room         Room
	pole         complex128 // the inner one; τ is measured from it
	// For a and b: the inner part is inner[0]/τ + inner[1]/τ², and the outer (outer[0] + outer[1]·τ)/(l + m·τ)².
	inner, outer [2][2]complex128
	l, m         complex128
}

func confine(at, strength complex128, size float64, room Room) confined {
	c, radius, core := room.Centre-at, room.Radius, complex(size*size, 0)
	offset := cmplx.Abs(c)
	root := cmplx.Abs(complex(radius-offset, size)) * cmplx.Abs(complex(radius+offset, size))
	share := radius * radius / (offset*offset + radius*radius + size*size + root)
	t := scaled(c, -2*share) // from the centre to the pole
	l, m := complex(root, 0), cmplx.Conj(c)
	d := confined{at: at, strength: strength, room: room, pole: room.Centre + t, l: l, m: m}
	// On the edge (t + τ)·conj(x) = n + m·τ, and (t + τ)·s = τ·(l + m·τ).
	n := complex(share*((radius-offset)*(radius+offset)+size*size+root), 0)
	for k, p := range [2][4]complex128{
		{n * core * t, n*(l+core) + m*core*t, m * (n + l + core), m * m},
		{core * n * n, 2 * core * n * m, core * m * m, 0},
	} {
		second := p[0] / (l * l)
		first := (p[1] - 2*second*l*m) / (l * l)
		d.inner[k], d.outer[k] = [2]complex128{first, second}, [2]complex128{p[2] - m*(second*m+2*first*l), p[3] - first*m*m}
	}
	return d
}

// parts gives a and b with their first two derivatives, and whether the whole core's flow must be added to theirs.
func (d *confined) parts(z complex128, derivatives int) (f [2][3]complex128, inside bool) {
	tau := z - d.pole
	if inside = plane.Abs2(z-d.room.Centre) < d.room.Radius*d.room.Radius; inside {
		w := reciprocal(d.l + d.m*tau)
		mw, ww := d.m*w, w*w
		for k, p := range &d.outer {
			value, slope := (p[0]+p[1]*tau)*ww, p[1]*ww
			if f[k][0], f[k][1] = -value, scaled(mw*value, 2)-slope; derivatives > 1 {
				f[k][2] = mw * (scaled(slope, 4) - scaled(mw*value, 6))
			}
		}
		return f, true
	}
	w := reciprocal(tau)
	for k, p := range &d.inner {
		first, second := p[0]*w, p[1]*w*w
		if f[k][0], f[k][1] = first+second, -w*(first+second+second); derivatives > 1 {
			f[k][2] = w * w * (scaled(first, 2) + scaled(second, 6))
		}
	}
	return f, false
}

// velocity is (Q·∂J/∂x̄ − conj(Q·∂J/∂x))/2. The core is ε².
func (d *confined) velocity(z complex128, core float64) complex128 {
	x := z - d.at
	f, inside := d.parts(z, 1)
	u := scaled(d.strength*f[0][0]-cmplx.Conj(d.strength*(cmplx.Conj(x)*f[0][1]-f[1][1])), 0.5)
	if inside {
		w, cx, cy, a := dipolePair(real(x), imag(x), real(d.strength), imag(d.strength), core)
		u += scaled(complex(cx, cy)+complex(0, a)*x, w)
	}
	return u
}

// gradient is as in [Sum.Gradient].
func (d *confined) gradient(z complex128, core float64) (spin float64, strain complex128) {
	x := z - d.at
	f, inside := d.parts(z, 2)
	spin, strain = imag(d.strength*f[0][1]), scaled(cmplx.Conj(d.strength*(cmplx.Conj(x)*f[0][2]-f[1][2])), -0.5)
	if inside { // as in shearingPortable
		w, _, _, a := dipolePair(real(x), imag(x), real(d.strength), imag(d.strength), core)
		spin, strain = spin+a*w*(2*core*w+1), strain+scaled(d.strength, w*(2*core*w-1))-complex(0, 2*a*w*w)*x*x
	}
	return spin, strain
}

// expand adds the outer flow to a leaf's multipole expansion. About a centre c it has φ = −Q·a/2 and
// ψ = −Q·(conj(c − x)·a′ − b′)/2.
func (d *confined) expand(leaf disc, multipole []term) {
	a, b, arm, unit := d.inner[0], d.inner[1], cmplx.Conj(leaf.centre-d.at), 1/leaf.radius
	offset, factor := scaled(d.pole-leaf.centre, unit), scaled(d.strength, -0.5)
	for k, t := range [3]term{{a[0], 0}, {a[1], b[0] - arm*a[0]}, {0, scaled(b[1]-arm*a[1], 2)}} { // of 1/τᵏ⁺¹
		factor = scaled(factor, unit)
		for l, share := k+1, factor; l < len(multipole); l++ {
			multipole[l].phi, multipole[l].psi = multipole[l].phi+share*t.phi, multipole[l].psi+share*t.psi
			share = scaled(share*offset, float64(l)/float64(l-k))
		}
	}
}
