package record

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"codeberg.org/sbinet/npyio/npz"

	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/safefile"
)

const outlinePoints = 128

func snapshotName(index int64) string {
	return fmt.Sprintf("%s/%06d.npz", snapshotDir, index)
}

func (r *recorder) writeSnapshot(sim *amoeba.Simulation) error {
	name := snapshotName(r.position.Snapshots)
	data, err := encodeSnapshot(sim)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", r.folder.path(name), err)
	}
	if err := safefile.Write(r.folder.path(name), data); err != nil {
		return err
	}
	r.tables[snapshotTable].number(sim.Time()).text(name).endRow()
	r.position.Snapshots++
	return nil
}

// encodeSnapshot gives the same bytes every time, since npz stamps no dates on its entries.
func encodeSnapshot(sim *amoeba.Simulation) ([]byte, error) {
	field := sim.Field()
	velocity := make([]amoeba.Point, len(field.Points))
	for i, p := range field.Points {
		velocity[i] = sim.Velocity(p)
	}
	var data bytes.Buffer
	archive := npz.NewWriter(&data)
	err := errors.Join(
		archive.Write("time.npy", sim.Time()),
		archive.Write("points.npy", field.Points),
		archive.Write("folate.npy", field.Folate),
		archive.Write("areas.npy", field.Areas),
		archive.Write("velocity.npy", velocity),
		archive.Write("triangles.npy", field.Triangles),
		archive.Write("outline.npy", sim.Outline(outlinePoints)),
		archive.Close(),
	)
	return data.Bytes(), err
}

// verifySnapshot reads the archive through, which checks the checksum of each array.
func verifySnapshot(path string) error {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return safefile.Cause(err)
	}
	defer func() { _ = archive.Close() }() // Only read.
	for _, entry := range archive.File {
		array, err := entry.Open()
		if err != nil {
			return err
		}
		_, err = io.Copy(io.Discard, array)
		if err := errors.Join(err, array.Close()); err != nil {
			return err
		}
	}
	return nil
}

// snapshots lists the folder's snapshots, finished or not.
func (f folder) snapshots() ([]string, error) {
	dir := f.path(snapshotDir)
	if file, found := safefile.FileInPath(dir); found {
		return nil, safefile.Refuse("%s is a file, and the snapshots need a folder of that name; move it or choose another --out", file)
	}
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var names []string
	for _, entry := range entries {
		stem, _, _ := strings.Cut(entry.Name(), ".")
		index, err := strconv.ParseInt(stem, 10, 64)
		name, found := snapshotName(index), snapshotDir+"/"+entry.Name()
		if err == nil && (found == name || found == safefile.ScratchPath(name)) {
			names = append(names, name)
		}
	}
	return names, err
}
