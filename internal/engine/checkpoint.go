package engine

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"strings"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/input/scenario"
)

// Method numbers the numerics. Raise it with any change to a result or to the layout of persisted state:
// what another method stored is then read, but never continued or replayed. Methods 1 and 2 are those of
// amoeba 1.0 and 1.1, which stored no number.
const Method = 3

// A checkpoint is the magic text, the format, the scenario's length and TOML, a preamble, the state,
// and a CRC-32 of all that. Integers are little-endian.
const (
	checkpointMagic  = "amoeba state\n"
	checkpointFormat = 3
)

// Checkpoint is the hunt's whole state. [Restore] continues from it to the very same result,
// or refuses it if the hunt had failed.
func (s *Simulation) Checkpoint() []byte { return s.checkpoint(s.detail.always) }

// CheckpointWithField also holds what was computed for any [Simulation.Field], so that the next one
// after [Restore] need not repeat the whole hunt.
func (s *Simulation) CheckpointWithField() []byte { return s.checkpoint(s.detail.solution != nil) }

func (s *Simulation) checkpoint(detailed bool) []byte {
	text := s.scenario.TOML()
	head := preamble{s.ruled, s.failure != nil, Method, s.Time()}
	data := binary.LittleEndian.AppendUint32([]byte(checkpointMagic), checkpointFormat)
	data = binary.LittleEndian.AppendUint32(data, uint32(len(text)))
	data = persist.Write(append(data, text...), func(c *persist.Codec) {
		head.persist(c)
		s.persist(c, detailed)
	})
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// Restore continues the hunt that a checkpoint was taken from, which must have had this scenario
// and rules of the same kinds. Another [Method]'s state is of no use, so that hunt is computed again up
// to the checkpoint's time, or to its end if that now comes sooner.
func Restore(sc scenario.Scenario, rules Rules, checkpoint []byte) (s *Simulation, recomputed bool, err error) {
	if err := sc.Validate(); err != nil {
		return nil, false, err
	}
	was, state, err := openCheckpoint(checkpoint, sc)
	switch {
	case err != nil:
		return nil, false, err
	case was.failed:
		return nil, false, errors.New("the checkpoint was taken after the hunt had failed, and cannot go on; restore an earlier one")
	case was.ruled != rules.kinds():
		return nil, false, fmt.Errorf("the checkpoint was taken with %v, and cannot go on with %v; restore it with the same Rules", was.ruled, rules.kinds())
	}
	if s, err = new(Cache).New(sc, rules); err != nil {
		return nil, false, err
	}
	if was.method != Method {
		for !s.Done() && s.Time() < was.time-1e-9 {
			s.Step()
		}
		if s.failure != nil {
			return nil, false, fmt.Errorf("the checkpoint is from another version of amoeba, and its hunt cannot be computed again: %w", s.failure)
		}
		return s, true, nil
	}
	if err := persist.Read(state, func(c *persist.Codec) {
		was.persist(c)
		s.persist(c, false)
	}); err != nil {
		return nil, false, fmt.Errorf("the checkpoint cannot be used: %w", err)
	}
	s.stir()
	return s, false, nil
}

// preamble is the part of a checkpoint that any method can use.
type preamble struct {
	ruled  ruled
	failed bool
	method int
	time   float64
}

func (p *preamble) persist(c *persist.Codec) {
	p.ruled.persist(c)
	c.Bool(&p.failed)
	c.Index(&p.method, math.MaxInt)
	c.Float(&p.time)
}

// readEarlier reads formats 1 and 2, which give the time as a cycle and a step.
func (p *preamble) readEarlier(c *persist.Codec, format uint32, sc scenario.Scenario) {
	if format == 2 {
		p.ruled.persist(c)
		c.Bool(&p.failed)
	}
	var cycle, step int
	c.Index(&cycle, sc.Cycles+1)
	c.Index(&step, math.MaxInt)
	switch p.time = float64(cycle); {
	case sc.Bacteria.Dipole != 0: // The length of its steps is not stored, so the cycle's start must do.
	case sc.Cell.Model == scenario.ModelLiving:
		p.time += float64(step) / 20
	default:
		ticks := scenario.StrokeOf(sc).Ticks()
		p.time += ticks[min(step, len(ticks)-1)].Start
	}
}

// openCheckpoint checks that a checkpoint is whole and has this scenario. The state includes the preamble.
func openCheckpoint(data []byte, sc scenario.Scenario) (was preamble, state []byte, err error) {
	format, stored, state, err := splitCheckpoint(data)
	if err != nil {
		return was, nil, err
	}
	// Parsing again lets a scenario stored before a key existed equal one that has its default.
	begun, err := scenario.ParseStored("checkpoint", stored)
	if err != nil {
		return was, nil, errors.New("the checkpoint was taken from another scenario")
	}
	if !bytes.Equal(begun.TOML(), sc.TOML()) {
		return was, nil, fmt.Errorf("the checkpoint was taken from another scenario: %s", strings.Join(scenario.Differences(begun, sc), "; "))
	}
	_ = persist.Read(state, func(c *persist.Codec) { // It would fault the state that is left over.
		if format < checkpointFormat {
			was.readEarlier(c, format, sc)
		} else {
			was.persist(c)
		}
		if c.Failed() {
			err = fmt.Errorf("the checkpoint cannot be used: %w", persist.ErrMismatch)
		}
	})
	return was, state, err
}

func splitCheckpoint(data []byte) (format uint32, text, state []byte, err error) {
	rest, ok := bytes.CutPrefix(data, []byte(checkpointMagic))
	if !ok || len(rest) < 12 {
		return 0, nil, nil, errors.New("this is not a checkpoint")
	}
	if format = binary.LittleEndian.Uint32(rest); format < 1 || format > checkpointFormat {
		return 0, nil, nil, fmt.Errorf("the checkpoint has format %d, and this version reads up to format %d; use a newer one", format, checkpointFormat)
	}
	length, body := binary.LittleEndian.Uint32(rest[4:]), rest[8:len(rest)-4]
	end := len(data) - 4
	if crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) || int64(length) > int64(len(body)) {
		return 0, nil, nil, errors.New("the checkpoint is damaged: its checksum is wrong")
	}
	return format, body[:length], body[length:], nil
}

// persist takes detailed from the checkpoint when it reads one.
func (s *Simulation) persist(c *persist.Codec, detailed bool) {
	c.Index(&s.cycle, s.scenario.Cycles+1)
	c.Index(&s.step, len(s.steps))
	c.Index(&s.arrived, len(s.scenario.Bacteria.Arrivals)+1)
	for _, cell := range s.cells {
		c.Float(&cell.pci)
		c.Float(&cell.pciSum)
	}
	c.Bool(&s.stuck)
	persist.Slice(c, &s.events, func(e *Event, c *persist.Codec) { e.persist(c, len(s.cells)) })
	for _, cell := range s.cells {
		cell.pilot.persist(c)
	}
	s.flow.Persist(c)
	s.prey.Persist(c)
	s.motility.Persist(c)
	for _, cell := range s.cells {
		cell.receptors.Persist(c)
	}
	s.folate.persist(c)
	if c.Bool(&detailed); detailed && s.detail.start != nil {
		if s.detail.solution == nil {
			s.detail.start()
		}
		s.detail.persist(c)
	}
	for _, cell := range s.cells {
		cell.aim.persist(c)
	}
	if s.scent != nil {
		s.scent.persist(c)
	}
}

func (e *Event) persist(c *persist.Codec, cells int) {
	c.Index(&e.Cell, cells)
	c.Float(&e.Time)
	c.Index(&e.Bacterium, math.MaxInt)
	c.Floats(e.Position[:])
	caught := e.Outcome == Caught
	c.Bool(&caught)
	if e.Outcome = Escaped; caught {
		e.Outcome = Caught
	}
}
