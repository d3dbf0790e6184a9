package record

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/amoeba/amoeba/internal/base/safefile"
	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/store/npz"
	"github.com/amoeba/amoeba/internal/store/tidy"
)

const outlinePoints = 128

// Snapshot is everything to be seen at one time.
type Snapshot struct {
	Time float64
	engine.Field
	Velocity []plane.Point // at each point of the field
	Cells    []Body
	Bacteria []engine.Bacterium
	Stirred  bool  // by the bacteria, whose axes are stored and drawn only then
	Walls    Walls // which the archive leaves out, since they never change
}

// Body is a cell in a snapshot.
type Body struct {
	Centre  plane.Point
	Outline []plane.Point // anticlockwise from the cell's front
	Bound   []float64     // R at each site, anticlockwise from the cell's front
	// Activator and Curvature are at each point of the outline, and nil unless the cell is living.
	Activator, Curvature []float64
}

// TakeSnapshot copies a hunt's present state.
func TakeSnapshot(sim *engine.Simulation) Snapshot { return snapshotWith(sim, sim.Field()) }

// TakeSketch is a snapshot that is good enough for a picture, and far cheaper.
func TakeSketch(sim *engine.Simulation) Snapshot { return snapshotWith(sim, sim.Sketch()) }

func snapshotWith(sim *engine.Simulation, field engine.Field) Snapshot {
	s := Snapshot{Time: sim.Time(), Field: field, Bacteria: sim.Bacteria(nil), Walls: sim.Walls()}
	s.Stirred = sim.Scenario().Bacteria.Dipole != 0
	s.Velocity = make([]plane.Point, len(s.Points))
	for i, p := range s.Points {
		s.Velocity[i] = sim.Velocity(p)
	}
	for _, cell := range sim.Cells(nil) {
		s.Cells = append(s.Cells, bodyOf(cell))
	}
	return s
}

func bodyOf(cell engine.Amoeba) Body {
	state, bound := cell.State(), cell.Occupancy(nil)
	body := Body{Centre: state.Position, Bound: startingAt(state.Site, bound)}
	perSite := (outlinePoints + len(bound) - 1) / len(bound) // so that a point lies on the front site
	if m, living := cell.Membrane(perSite * len(bound)); living {
		front := perSite * state.Site
		body.Outline, body.Activator, body.Curvature = startingAt(front, m.Points), startingAt(front, m.Activator), startingAt(front, m.Curvature)
	} else {
		body.Outline = cell.Outline(outlinePoints)
	}
	return body
}

func startingAt[T float64 | plane.Point](first int, loop []T) []T {
	return slices.Concat(loop[first:], loop[:first])
}

func snapshotName(dir string, index int64) string {
	return fmt.Sprintf("%s/%06d.npz", dir, index)
}

func (r *recorder) writeSnapshot(sim *engine.Simulation) error {
	name := snapshotName(snapshotDir, r.position.Snapshots)
	if err := safefile.Stream(r.folder.path(name), TakeSnapshot(sim).WriteNPZ); err != nil {
		return err
	}
	r.tables[snapshotTable].number(sim.Time()).text(name).endRow()
	r.position.Snapshots++
	return nil
}

// WriteNPZ writes the snapshot as a NumPy archive.
func (s Snapshot) WriteNPZ(w io.Writer) error {
	corners := make([]int32, 0, 3*len(s.Triangles))
	for _, t := range s.Triangles {
		corners = append(corners, t[:]...)
	}
	ids, places := make([]int32, len(s.Bacteria)), make([]plane.Point, len(s.Bacteria))
	for k, b := range s.Bacteria {
		ids[k], places[k] = int32(b.ID), b.Position
	}
	archive := npz.NewWriter(w)
	npz.Write(archive, "time", []float64{s.Time})
	npz.WritePoints(archive, "points", s.Points)
	npz.Write(archive, "folate", s.Folate, len(s.Folate))
	npz.Write(archive, "scent", s.Scent, len(s.Scent))
	npz.Write(archive, "areas", s.Areas, len(s.Areas))
	npz.WritePoints(archive, "velocity", s.Velocity)
	npz.Write(archive, "triangles", corners, len(s.Triangles), 3)
	writeBodies(archive, s.Cells)
	npz.WritePoints(archive, "bacteria", places)
	npz.Write(archive, "bacterium_ids", ids, len(ids))
	if s.Stirred {
		npz.WritePoints(archive, "bacteria_axis", s.Axes())
	}
	return archive.Close()
}

// Axes has each bacterium's axis.
func (s Snapshot) Axes() []plane.Point {
	axes := make([]plane.Point, len(s.Bacteria))
	for k, b := range s.Bacteria {
		axes[k] = b.Axis
	}
	return axes
}

// writeBodies gives the first cell its own arrays, and stacks all the cells if there are several.
func writeBodies(archive *npz.Writer, cells []Body) {
	first := cells[0]
	npz.Write(archive, "cell", first.Centre[:], 2)
	npz.WritePoints(archive, "outline", first.Outline)
	npz.Write(archive, "bound", first.Bound, len(first.Bound))
	if first.Activator != nil {
		npz.Write(archive, "activator", first.Activator, len(first.Outline))
		npz.Write(archive, "curvature", first.Curvature, len(first.Outline))
	}
	if len(cells) == 1 {
		return
	}
	var centres, outlines, bound, activator, curvature []float64
	for _, cell := range cells {
		activator, curvature = append(activator, cell.Activator...), append(curvature, cell.Curvature...)
		centres, bound = append(centres, cell.Centre[:]...), append(bound, cell.Bound...)
		for _, p := range cell.Outline {
			outlines = append(outlines, p[:]...)
		}
	}
	npz.Write(archive, "cells", centres, len(cells), 2)
	npz.Write(archive, "cells_outline", outlines, len(cells), len(first.Outline), 2)
	npz.Write(archive, "cells_bound", bound, len(cells), len(first.Bound))
	if activator != nil {
		npz.Write(archive, "cells_activator", activator, len(cells), len(first.Outline))
		npz.Write(archive, "cells_curvature", curvature, len(cells), len(first.Outline))
	}
}

// readBodies returns nil if the arrays do not fit together.
func readBodies(archive *npz.Reader) (cells []Body) {
	name, prefix := "cell", ""
	if archive.Has("cells") {
		name, prefix = "cells", "cells_"
	}
	centres := npz.ReadPoints[plane.Point](archive, name)
	outlines, bound := npz.ReadPoints[plane.Point](archive, prefix+"outline"), npz.Read[float64](archive, prefix+"bound")
	n := len(centres)
	if n == 0 || len(outlines) < 3*n || len(bound) < 3*n || len(outlines)%n != 0 || len(bound)%n != 0 {
		return nil
	}
	points, sites := len(outlines)/n, len(bound)/n
	for k, centre := range centres {
		cells = append(cells, Body{Centre: centre, Outline: outlines[k*points : (k+1)*points], Bound: bound[k*sites : (k+1)*sites]})
	}
	if !archive.Has(prefix + "activator") {
		return cells
	}
	activator, curvature := npz.Read[float64](archive, prefix+"activator"), npz.Read[float64](archive, prefix+"curvature")
	if len(activator) != len(outlines) || len(curvature) != len(outlines) {
		return nil
	}
	for k := range cells {
		cells[k].Activator, cells[k].Curvature = activator[k*points:(k+1)*points], curvature[k*points:(k+1)*points]
	}
	return cells
}

func readSnapshot(path string) (Snapshot, error) {
	s, err := decodeSnapshot(path)
	if err != nil {
		return s, tidy.Damaged(path, err)
	}
	return s, nil
}

func decodeSnapshot(path string) (s Snapshot, err error) {
	archive, err := npz.Open(path)
	if err != nil {
		return s, safefile.Cause(err)
	}
	floats := func(name string) []float64 { return npz.Read[float64](archive, name) }
	points := func(name string) []plane.Point { return npz.ReadPoints[plane.Point](archive, name) }
	s.Points, s.Folate, s.Areas, s.Velocity = points("points"), floats("folate"), floats("areas"), points("velocity")
	s.Cells = readBodies(archive)
	if scent := floats("scent"); len(scent) > 0 {
		s.Scent = scent
	}
	time, places := floats("time"), points("bacteria")
	axes := make([]plane.Point, len(places))
	if s.Stirred = archive.Has("bacteria_axis"); s.Stirred {
		axes = points("bacteria_axis")
	}
	corners, ids := npz.Read[int32](archive, "triangles"), npz.Read[int32](archive, "bacterium_ids")
	if err := archive.Close(); err != nil {
		return s, err
	}
	n := len(s.Points)
	if len(time) != 1 || s.Cells == nil || len(s.Folate) != n || len(s.Areas) != n || len(s.Velocity) != n || s.Scent != nil && len(s.Scent) != n ||
		len(ids) != len(places) || len(axes) != len(places) || len(corners)%3 != 0 ||
		slices.ContainsFunc(corners, func(k int32) bool { return k < 0 || int(k) >= n }) {
		return s, errors.New("its arrays do not fit together")
	}
	s.Time = time[0]
	for triangle := range slices.Chunk(corners, 3) {
		s.Triangles = append(s.Triangles, [3]int32(triangle))
	}
	for k, id := range ids {
		s.Bacteria = append(s.Bacteria, engine.Bacterium{ID: int(id), Position: places[k], Axis: axes[k]})
	}
	return s, nil
}

// snapshots lists those in a subfolder, finished or not.
func (f folder) snapshots(dir string) ([]string, error) {
	if file, found := safefile.FileInPath(f.path(dir)); found {
		return nil, safefile.Refuse("%s is a file, and the snapshots need a folder of that name; move it or choose another --out", file)
	}
	entries, err := os.ReadDir(f.path(dir))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var names []string
	for _, entry := range entries {
		stem, _, _ := strings.Cut(entry.Name(), ".")
		index, err := strconv.ParseInt(stem, 10, 64)
		name, found := snapshotName(dir, index), dir+"/"+entry.Name()
		if err == nil && (found == name || found == safefile.ScratchPath(name)) {
			names = append(names, name)
		}
	}
	return names, err
}
