package record

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/crc32"
)

const (
	checkpointMagic   = "amoeba run checkpoint\n"
	checkpointVersion = 3
)

// checkpoint is a simulation's state together with how much had been recorded by then. On disk it is
// the magic, the version, the position, the album's length and JSON, the simulation and a CRC-32 of
// all that, little-endian. Only a run of the same method reads it.
type checkpoint struct {
	position   position
	album      album
	simulation []byte
}

// position is how far a recording has got. The zero value is its start.
type position struct {
	Tables    [tableCount]extent
	Events    int64
	Snapshots int64
	// Whether the time reached has its rows and its snapshot. A hunt that gets stuck ends at that time.
	Sampled, Snapped bool
}

type checkpointHead struct {
	Version   uint32
	Position  position
	AlbumSize uint32
}

func (c checkpoint) encode() ([]byte, error) {
	album, err := json.Marshal(c.album)
	if err != nil {
		return nil, err
	}
	data, err := binary.Append([]byte(checkpointMagic), binary.LittleEndian, checkpointHead{checkpointVersion, c.position, uint32(len(album))})
	if err != nil {
		return nil, err
	}
	data = append(data, album...)
	data = append(data, c.simulation...)
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)), nil
}

func decodeCheckpoint(data []byte) (checkpoint, error) {
	var c checkpoint
	if !bytes.HasPrefix(data, []byte(checkpointMagic)) || len(data) < len(checkpointMagic)+crc32.Size {
		return c, errors.New("it is not a checkpoint")
	}
	end := len(data) - crc32.Size
	if binary.LittleEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return c, errors.New("its checksum is wrong")
	}
	body := bytes.NewBuffer(data[len(checkpointMagic):end])
	var head checkpointHead
	if err := binary.Read(body, binary.LittleEndian, &head); err != nil || head.Version != checkpointVersion {
		return c, errors.New("it was written by another version of amoeba")
	}
	err := json.Unmarshal(body.Next(int(head.AlbumSize)), &c.album)
	c.position, c.simulation = head.Position, body.Bytes()
	return c, err
}
