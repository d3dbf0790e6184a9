// Package conformal transports folate on a grid that follows the cell's conformal map.
//
// Nodes lie on rays of constant arg ζ and rings of constant |ζ|, the first ring on the membrane.
// There the Laplacian is the plain five-point one, and each ring moves so that the area inside it
// stays the same, which leaves the distant grid almost at rest in the fluid. Every stroke is alike
// in the body frame, so the volumes that cross each face are computed once, in an [Atlas].
//
// A turn of the cell to a receptor site only renumbers the rays, and any other interpolates round each ring.
// The rings are evenly spaced in the logarithm of the radius, which resolves the edge of a plume equally well
// from any distance. They come into use as the folate spreads, so a cycle's cost grows with the logarithm of
// its reach. Their edge is open, and what crosses it still counts as dissolved.
//
// # The scheme
//
//   - Fluxes are central, conservative and of sixth order, except beside the membrane. They fade to
//     second order on rings where the wider terms would be unstable: where a step diffuses across a
//     whole cell of the grid, or the flow outruns diffusion. The volume through each face balances
//     the exact change of each cell's area.
//   - Time steps are Douglas's alternating-direction scheme, with implicit weight
//     θ = min(1, ½ + D·dt/2r²) at radius r. That is of second order, and damps stiff modes. Any decay is
//     taken exactly, half before each step and half after.
//   - Where a ring's cells exchange little in a step, the first term of a series stands in for the
//     solve around it. That conserves and is of second order too, and spares most of the transposing.
//   - Uptake is implicit, and the fluid loses exactly what the receptors take.
//   - A source is shared among 6 × 6 nodes by Lagrange's weights. That is right for the receptors, but leaves
//     ripples about the source. Negative values are kept, since clipping would shift folate, and read as zero.
//   - Where the ripples would be seen, young folate stays out of the grid. It is kept as puffs: Gaussians that
//     the flow carries and shears, until they are wide enough for the grid. A reading is the sum of both.
//   - A background, with any gradient, fills each ring as it comes into use, and is held beyond the
//     edge. The budget counts it as secreted, so that sum grows with the grid.
//
// # Resolution
//
// Before each tick, demand.go picks the level and the longest step from the lengths then in the field: the
// edges of young plumes, the gap to the nearest source, and the layers of slow diffusion and fast decay. The
// field moves to a new level by interpolation. After a step, the change in the flux into the cell is an estimate
// of its error, and can shorten the next.
//
// docs/numerics.md gives the measured errors.
package conformal
