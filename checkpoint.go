package amoeba

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"

	"github.com/amoeba/amoeba/internal/persist"
)

// A checkpoint is the magic text, the format, the scenario's length and TOML, the state, and a
// CRC-32 of all that. Integers are little-endian.
const (
	checkpointMagic  = "amoeba state\n"
	checkpointFormat = 1
)

// Checkpoint is the hunt's whole state. [Restore] continues from it to the very same result.
func (s *Simulation) Checkpoint() []byte {
	text := s.scenario.TOML()
	data := binary.LittleEndian.AppendUint32([]byte(checkpointMagic), checkpointFormat)
	data = binary.LittleEndian.AppendUint32(data, uint32(len(text)))
	data = persist.Write(append(data, text...), s.persist)
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// Restore continues the hunt that a checkpoint was taken from, which must have had this scenario.
func Restore(sc Scenario, checkpoint []byte) (*Simulation, error) {
	s, err := New(sc)
	if err != nil {
		return nil, err
	}
	stored, state, err := splitCheckpoint(checkpoint)
	if err != nil {
		return nil, err
	}
	// Parsing again lets a scenario stored before a key existed equal one that has its default.
	if was, err := ParseScenario("checkpoint", stored); err != nil || !bytes.Equal(was.TOML(), sc.TOML()) {
		return nil, errors.New("the checkpoint was taken from another scenario")
	}
	if err := persist.Read(state, s.persist); err != nil {
		return nil, fmt.Errorf("the checkpoint cannot be used: %w", err)
	}
	return s, nil
}

func splitCheckpoint(data []byte) (scenario, state []byte, err error) {
	rest, ok := bytes.CutPrefix(data, []byte(checkpointMagic))
	if !ok || len(rest) < 12 {
		return nil, nil, errors.New("this is not a checkpoint")
	}
	if format := binary.LittleEndian.Uint32(rest); format != checkpointFormat {
		return nil, nil, fmt.Errorf("the checkpoint has format %d, and this version reads format %d; use a newer one", format, checkpointFormat)
	}
	length, body := binary.LittleEndian.Uint32(rest[4:]), rest[8:len(rest)-4]
	end := len(data) - 4
	if crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) || int64(length) > int64(len(body)) {
		return nil, nil, errors.New("the checkpoint is damaged: its checksum is wrong")
	}
	return body[:length], body[length:], nil
}

func (s *Simulation) persist(c *persist.Codec) {
	c.Index(&s.cycle, s.scenario.Cycles+1)
	c.Index(&s.tick, len(s.flow.Ticks()))
	c.Index(&s.arrived, len(s.scenario.Bacteria.Arrivals)+1)
	for _, v := range []*float64{&s.pci, &s.pciSum, &s.secreted, &s.absorbed} {
		c.Float(v)
	}
	persist.Slice(c, &s.events, (*Event).persist)
	s.chance.Persist(c)
	s.flow.Persist(c)
	s.prey.Persist(c)
	s.motility.Persist(c)
	s.membrane.Persist(c)
	s.folate.Persist(c)
	s.aim.persist(c)
	if s.scent != nil {
		s.scent.persist(c)
	}
}

func (e *Event) persist(c *persist.Codec) {
	c.Float(&e.Time)
	c.Index(&e.Bacterium, math.MaxInt)
	c.Floats(e.Position[:])
	caught := e.Outcome == Caught
	c.Bool(&caught)
	if e.Outcome = Escaped; caught {
		e.Outcome = Caught
	}
}
