package layer

import "github.com/amoeba/amoeba/internal/numerics/skeleton"

// Echo is the walls' answer to the forces on some cells. Its zero value is ready.
type Echo struct {
	field           *Field
	wall            *Wall
	plain           coupling
	onWall, onCells Closeness
	velocities      []complex128
	work            skeleton.Work
}

// Place readies the echo for a field whose cells have been placed. The wall may be nil.
func (e *Echo) Place(f *Field, wall *Wall, tolerance float64) {
	e.field, e.wall, f.Uniform = f, wall, 0
	if wall == nil {
		return
	}
	if f.Walls.Panels != &wall.Panels {
		f.Walls.Place(&wall.Panels, tolerance)
	}
	e.plain.place(&f.Cells, &f.Walls)
	e.onWall.Reset()
	e.onWall.AddAll(f.Cells.Panels, wall.Points)
	e.onCells.Reset()
	e.onCells.AddAll(&wall.Panels, f.Cells.Points)
}

// Sound loads the field's walls with their answer to the forces loaded on its cells.
func (e *Echo) Sound() {
	f := e.field
	if e.wall == nil {
		return
	}
	e.velocities = append(e.velocities[:0], make([]complex128, len(e.wall.Points))...)
	e.plain.addAtWalls(e.velocities)
	e.onWall.Correct(e.velocities, f.Cells.Forces)
	f.Uniform = e.wall.Answer(e.velocities, total(f.Cells.Forces), &e.work)
	f.Walls.Load(e.velocities)
}

// Size is the length of a record of the answer: the walls' forces and the uniform flow, which are linear in their cause.
func (e *Echo) Size() int {
	if e.wall == nil {
		return 0
	}
	return len(e.wall.Points) + 1
}

// Record saves the latest answer.
func (e *Echo) Record(record []complex128) {
	if e.wall != nil {
		record[copy(record, e.velocities)] = e.field.Uniform
	}
}

// Replay loads the field's walls with a record, or with a weighted sum of them.
func (e *Echo) Replay(record []complex128) {
	if e.wall != nil {
		e.field.Walls.Load(record[:len(record)-1])
		e.field.Uniform = record[len(record)-1]
	}
}

// AddAtCells adds that answer's flow at the cells' nodes.
func (e *Echo) AddAtCells(u []complex128) {
	f := e.field
	if e.wall == nil {
		return
	}
	e.plain.addAtCells(u)
	e.onCells.Correct(u, f.Walls.Forces)
	for k := range u {
		u[k] += f.Uniform
	}
}
