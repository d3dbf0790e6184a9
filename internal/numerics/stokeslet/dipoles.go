package stokeslet

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/base/parallel"
)

// Dipoles is the flow of force dipoles with soft cores. One of strength κ along the unit vector p has
// Q = κp², and at an offset z the stream function Im(conj(Q)·z²)/2(|z|² + ε²).
//
// Sums err by under 1e-4 of the flow's root mean square. They give the same bits for any number of
// workers. Queries fill caches, so they must not run concurrently.
type Dipoles struct {
	Size    float64 // ε, which must be positive
	Workers int     // 0 means one for each core
	// Rooms, if there are any, confine the cores: one for each dipole of the next Place.
	Rooms []Room

	points, strengths []complex128
	blocks            []block      // leaf by leaf, with 4πQ as the force
	all               []int32      // lists every block
	confined          [][]confined // by block, in whose lanes they have no force; or empty
	far               field
	at, u             []complex128 // of a mutual sum, leaf by leaf
}

// A power is Q·offsetˡ for one dipole of a leaf, and |offset|².
type power struct {
	value, offset complex128
	square        float64
}

const (
	dipoleTerms = 20
	// CoreReach is how many ε from a dipole the series may be used. They leave out a part in (ε/r)⁴.
	CoreReach  = 8
	dipoleLeaf = 64
	// dipoleRatio is larger than for point forces, since a sum is judged beside the whole flow and not its worst source.
	dipoleRatio = 0.6
)

// Place sets the dipoles' positions and their Q. Neither may change until the next Place.
func (d *Dipoles) Place(points, strengths []complex128) {
	d.points, d.strengths, d.all = points, strengths, d.all[:0]
	if len(points) == 0 {
		return
	}
	d.far.least, d.far.leafSize, d.far.nearBlocks, d.far.ratio = CoreReach*d.Size/(1/dipoleRatio-1), dipoleLeaf, 80, dipoleRatio
	d.far.workers = parallel.Sharers(d.Workers, len(points), 4*targetRun)
	d.far.place(points)
	d.blocks = resized(d.blocks, int(d.far.blocks))
	d.confined = d.confined[:0]
	if slices.ContainsFunc(d.Rooms, func(r Room) bool { return r.Radius > 0 }) {
		d.confined = slices.Grow(d.confined, len(d.blocks))[:len(d.blocks)]
	}
	for k := range d.confined {
		d.confined[k] = d.confined[k][:0]
	}
	for k := range d.far.blocks {
		d.all = append(d.all, k)
	}
	d.far.load(d, dipoleTerms)
}

// expand also fills the leaf's blocks. With r = z − x, a dipole at x has φ = −Q/2r and
// ψ = −conj(x−c)·Q/2r² − ε²Q/r³.
func (d *Dipoles) expand(leaf *node, multipole []term) {
	blocks := d.blocks[leaf.firstBlock:leaf.endBlock]
	clear(blocks)
	var sums [dipoleTerms]struct{ plain, shifted complex128 }
	powers := make([]power, 0, dipoleLeaf)
	for k, site := range d.far.sites[leaf.first:leaf.end] {
		q, to := d.strengths[site.index], &blocks[k/lanes]
		if len(d.confined) > 0 && d.Rooms[site.index].Radius > 0 {
			list := &d.confined[int(leaf.firstBlock)+k/lanes]
			*list, q = append(*list, confine(site.at, q, d.Size, d.Rooms[site.index])), 0
		}
		to.x[k%lanes], to.y[k%lanes], to.fx[k%lanes], to.fy[k%lanes] = real(site.at), imag(site.at), 4*math.Pi*real(q), 4*math.Pi*imag(q)
		offset := scaled(site.at-leaf.centre, 1/leaf.radius)
		powers = append(powers, power{q, offset, real(offset)*real(offset) + imag(offset)*imag(offset)})
		sums[0].shifted += q * cmplx.Conj(offset)
	}
	for l := range dipoleTerms - 1 {
		var plain, shifted complex128
		for k := range powers {
			p := &powers[k]
			plain, shifted, p.value = plain+p.value, shifted+scaled(p.value, p.square), p.value*p.offset
		}
		sums[l].plain, sums[l+1].shifted = plain, shifted
	}
	unit, core := -0.5/leaf.radius, d.Size*d.Size/(leaf.radius*leaf.radius)
	for l := 1; l < dipoleTerms; l++ {
		multipole[l].phi = scaled(sums[l-1].plain, unit)
		if l > 1 {
			multipole[l].psi = scaled(sums[l-2].shifted, unit*float64(l-1))
		}
		if l > 2 {
			multipole[l].psi += scaled(sums[l-3].plain, unit*core*float64((l-1)*(l-2)))
		}
	}
	d.eachConfined(d.all[leaf.firstBlock:leaf.endBlock], func(c *confined) { c.expand(leaf.disc, multipole) })
}

func (d *Dipoles) eachConfined(blocks []int32, visit func(*confined)) {
	for k := 0; k < len(blocks) && len(d.confined) > 0; k++ {
		for i := range d.confined[blocks[k]] {
			visit(&d.confined[blocks[k]][i])
		}
	}
}

func (d *Dipoles) addNear(blocks []int32, at, u []complex128) {
	fastest().stirring(d.blocks, blocks, d.Size*d.Size, at, u)
	d.eachConfined(blocks, func(c *confined) {
		for k, z := range at {
			u[k] += c.velocity(z, d.Size*d.Size)
		}
	})
}

func (d *Dipoles) few() bool { return len(d.points) <= 600 }

// AddVelocities adds the flow at any points to u.
func (d *Dipoles) AddVelocities(at, u []complex128) {
	if d.few() {
		d.AddDirect(at, u)
		return
	}
	d.far.share(at, func(b *batch, order []int32) { d.far.addInOrder(d, b, order, at, u) })
}

// AddDirect does the same pair by pair, exactly.
func (d *Dipoles) AddDirect(at, u []complex128) { d.addNear(d.all, at, u) }

// Mutual sets the velocity that the others make at each dipole, and, unless spin is nil, its gradient
// as in [Sum.Gradient].
func (d *Dipoles) Mutual(u []complex128, spin []float64, strain []complex128) {
	sites := d.far.sites[:len(d.points)]
	d.at, d.u = resized(d.at, len(sites)), resized(d.u, len(sites))
	for k, site := range sites {
		d.at[k], d.u[k] = site.at, 0
	}
	report := func(k int) {
		index := sites[k].index
		if u[index] = d.u[k]; spin != nil {
			spin[index], strain[index] = d.gradientAt(k)
		}
	}
	if d.few() {
		d.AddDirect(d.at, d.u)
		for k := range sites {
			report(k)
		}
		return
	}
	d.far.share(d.at, func(b *batch, order []int32) {
		d.far.addInOrder(d, b, order, d.at, d.u)
		for _, k := range order {
			report(int(k))
		}
	})
}

// gradientAt is that at the k-th site. It leaves out the dipole's own, which is the strain Q/ε².
func (d *Dipoles) gradientAt(k int) (spin float64, strain complex128) {
	own, near := d.far.sites[k], d.all
	if !d.few() {
		spin, strain, near = d.far.gradientIn(d.far.homes[k], own.at)
	}
	d.eachConfined(near, func(c *confined) {
		turning, stretching := c.gradient(own.at, d.Size*d.Size)
		spin, strain = spin+turning, strain+stretching
	})
	nearSpin, nearStrain := fastest().shearing(d.blocks, near, d.Size*d.Size, own.at)
	return spin + nearSpin, strain + (nearStrain - scaled(d.strengths[own.index], 1/(d.Size*d.Size)))
}
