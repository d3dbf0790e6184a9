// Package grid carries a chemical among any walls and any moving cells, and conserves it exactly.
//
// The mesh is of quadratic triangles with curved sides. Every node moves with the fluid, so there is
// no advection term, and none of its false diffusion. The flow is incompressible, so each element
// keeps the Jacobian determinant J₀ and the mass matrix that it was made with. Only the stiffness,
// ∫ ∇φ·adj(J) adj(J)ᵀ·∇φ / J₀, follows the nodes. However an element is sheared, that conserves the
// total, keeps a uniform field uniform, and only dissipates. Time steps are by the L-stable,
// second-order TR-BDF2 rule, with the decay and the membranes' uptake implicit.
//
// Each step is tried, and the field at its end is judged against a tolerance of the concentration plus
// [transport.Floor]: 1% at the standard quality, and √8 times less at each finer one. The error in space is
// estimated for each element, and that in time by the rule's embedded one of third order. The step is
// tried again on a finer mesh, or in more substeps, until both pass, and only then do the receptors take
// their share. Close to a source, where the field has no bound, elements need only reach a least size.
// A step that cannot pass at a sane cost is an error. A draft makes no estimates, and takes one substep
// with the mesh as it is halfway.
//
// The mesh is also made anew at the start of each cycle, and when it is much distorted. Beyond what the
// estimates ask, its size grows with the distance from the cells and the walls' bends, and is held down
// between a source and a cell while the edge of the plume is steep, which keeps R accurate far below the
// floor. Inner vertices come from nested lattices fixed in the lab, so most elements are made again where
// they were. The field is interpolated, and what that loses in each element is put back there. The rest is
// restored by a factor for each connected part of the fluid, and reported. Nothing is read or loaded across a wall.
//
// Open fluid ends at a circle that keeps ahead of the plumes, and passes only the background's flux.
//
// Quadratic elements may undershoot a little ahead of a steep edge. The solver keeps such values,
// since they are part of the total, and shows them as zero.
package grid
