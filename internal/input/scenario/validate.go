package scenario

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/curve"
)

// Validate returns nil if s can be run, and otherwise all its [Faults].
func (s Scenario) Validate() error {
	if _, faults := s.check(nil); len(faults) > 0 {
		return faults
	}
	return nil
}

// A checker gathers the faults in a scenario's values.
type checker struct {
	Scenario
	given  map[string]setting // what the user wrote, to place each fault; nil without a file
	fluid  *curve.Region
	faults Faults
}

// check also returns s with its walls built.
func (s Scenario) check(given map[string]setting) (Scenario, Faults) {
	c := checker{Scenario: s, given: given}
	for _, d := range declare(&s) {
		if given[d.key].unreadable {
			continue
		}
		text := func() string {
			if written, hasUnits := s.spelt(&d); hasUnits {
				return written + ", or " + d.field.text() + " in the model's units,"
			}
			return d.field.text()
		}
		if reason := d.field.check(); reason != "" {
			c.refuse(d.key, text(), reason, d.field.domain().Range)
		} else if d.inactive.reason != "" && !c.harmless(d) {
			c.refuse(d.key, text(), "would have no effect: "+d.inactive.reason, d.inactive.allowed)
		}
	}
	c.checkSolver()
	c.checkLiving()
	c.checkWalls()
	c.checkCells()
	if s.Bacteria.Positions != nil || given[keyPositions].unreadable {
		c.checkPositions()
	} else if s.Bacteria.Region != nil {
		c.checkRegion()
	} else {
		c.checkRing()
	}
	c.checkModes()
	c.checkSources()
	c.checkAssay()
	if s.Bacteria.Chemotaxis != ChemotaxisNone && s.Bacteria.Senses == ChemicalScent && s.Scent.Secretion == 0 && c.sound(keyScent, keySenses) {
		c.refuse(keySenses, `"scent"`, "has nothing to sense", "that choice with "+keyScent+" above 0")
	}
	if b := s.Bacteria; c.sound(keyDipole, keySize) && math.Abs(b.Dipole) > 1e5*b.Size*b.Size {
		c.refuse(keyDipole, formatNumber(b.Dipole), "would need over 100,000 steps a cycle", "up to 100,000 × "+keySize+"², or a larger "+keySize)
	} else if c.sound(keyDipole, keySize, keySpeed) && b.Dipole != 0 && b.Speed > 1e5*b.Size {
		c.refuse(keySpeed, formatNumber(b.Speed), "would need over 100,000 steps a cycle for bacteria that stir", "up to 100,000 × "+keySize+", or a larger "+keySize)
	}
	c.checkArrivals()
	c.checkMesh()
	c.checkResolvable()
	return c.Scenario, c.faults
}

// harmless reports whether an inactive key asks for nothing that the run will not do. A default
// left in a file asks for nothing, but the same value in a --set does.
func (c *checker) harmless(d declaration) bool {
	if d.key == keyCount && c.Bacteria.Count == len(c.Bacteria.Positions) {
		return true
	}
	if (d.key == keyPixelSize || d.key == keyGap || d.key == keyRounding) && !c.sound(keyOutline, keyImage, keyPillars, keyObstacles) {
		return true // The walls that it is for were refused already.
	}
	return d.field.isDefault() && (d.inactive.offByDefault || !c.given[d.key].isOverride())
}

func (c *checker) refuse(key, value, reason, allowed string) {
	c.faults = append(c.faults, c.given[key].fault(key, refusal(key, value, reason, allowed)))
}

// sound reports whether none of keys is at fault, so that a check between them means something.
func (c *checker) sound(keys ...string) bool {
	for _, key := range keys {
		if c.given[key].unreadable || slices.ContainsFunc(c.faults, func(f Fault) bool { return f.Key == key }) {
			return false
		}
	}
	return true
}
