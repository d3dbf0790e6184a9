package scenario

import (
	"fmt"
	"math"
	"slices"
)

// Validate returns nil if s can be run, and otherwise all its [Faults].
func (s Scenario) Validate() error {
	if faults := s.check(nil); len(faults) > 0 {
		return faults
	}
	return nil
}

// A checker gathers the faults in a scenario's values.
type checker struct {
	Scenario
	given  map[string]setting // what the user wrote, to place each fault; nil without a file
	faults Faults
}

func (s Scenario) check(given map[string]setting) Faults {
	c := checker{Scenario: s, given: given}
	for _, d := range declare(&s) {
		if given[d.key].unreadable {
			continue
		}
		if reason := d.field.check(); reason != "" {
			c.refuse(d.key, d.field.text(), reason, d.field.domain().Range)
		} else if d.inactive.reason != "" && !c.harmless(d) {
			c.refuse(d.key, d.field.text(), "would have no effect: "+d.inactive.reason, d.inactive.allowed)
		}
	}
	if s.Bacteria.Positions != nil || given[keyPositions].unreadable {
		c.checkPositions()
	} else {
		c.checkRing()
	}
	c.checkArrivals()
	c.checkMesh()
	return c.faults
}

// harmless reports whether an inactive key asks for nothing that the run will not do. A default
// left in a file asks for nothing, but the same value in a --set does.
func (c *checker) harmless(d declaration) bool {
	if d.key == keyCount && c.Bacteria.Count == len(c.Bacteria.Positions) {
		return true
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

func (c *checker) checkRing() {
	b, halfWidth := c.Bacteria, c.Arena.HalfWidth
	if b.Distance <= halfWidth || !c.sound(keyCount, keyDistance, keyAngle, keyHalfWidth) {
		return
	}
	for i := range b.Count {
		p := b.onRing(i)
		if inSquare(p, halfWidth) {
			continue
		}
		// When the distance is the default, the place to look is where the arena was narrowed.
		blamed, ok := c.given[keyDistance]
		if !ok {
			blamed = c.given[keyHalfWidth]
		}
		reason := fmt.Sprintf("starts a bacterium outside the arena, at [%.6g, %.6g]", p[0], p[1])
		message := refusal(keyDistance, formatNumber(b.Distance), reason, c.allowedStart())
		c.faults = append(c.faults, blamed.fault(keyDistance, message))
		return
	}
}

func (c *checker) checkPositions() {
	given, bad := c.given[keyPositions], 0
	positions, misread := c.Bacteria.Positions, map[int]bool{}
	if given.unreadable { // the items that could be read may have faults of their own
		var flaws []flaw
		positions, flaws = given.value.points()
		for _, f := range flaws {
			misread[f.in.index-1] = true
		}
	} else if !c.sound(keyPositions) {
		return
	}
	halfWidth := c.Arena.HalfWidth
	if !c.sound(keyHalfWidth) {
		halfWidth = math.Inf(1)
	}
	for i, p := range positions {
		reason := startFlaw(p, halfWidth)
		if reason == "" || misread[i] {
			continue
		}
		if bad++; bad <= maxItemFaults {
			message := refusal(itemKey(keyPositions, i), formatPoint(p), reason, c.allowedStart())
			c.faults = append(c.faults, given.item(i).fault(keyPositions, message))
		}
	}
	if bad > maxItemFaults {
		last := given.item(len(positions) - 1)
		c.faults = append(c.faults, last.fault(keyPositions, moreItems(keyPositions, bad-maxItemFaults)))
	}
}

func (c *checker) checkArrivals() {
	if !c.sound(keyArrivals, keyCycles, keyHalfWidth) {
		return
	}
	for i, a := range c.Bacteria.Arrivals {
		var reason, allowed string
		switch {
		case i > 0 && a.Time < c.Bacteria.Arrivals[i-1].Time:
			reason, allowed = "is earlier than the one before it", "arrivals in order of time"
		case a.Time >= float64(c.Cycles):
			reason, allowed = "comes too late", fmt.Sprint("a time before cycles = ", c.Cycles)
		case !inSquare(a.Position, c.Arena.HalfWidth):
			reason, allowed = "is outside the arena", "|x| and |y| up to "+keyHalfWidth+" = "+formatNumber(c.Arena.HalfWidth)
		default:
			continue
		}
		c.faults = append(c.faults, c.given[keyArrivals].item(i).fault(keyArrivals, refusal(itemKey(keyArrivals, i), "", reason, allowed)))
		return
	}
}

func (c *checker) allowedStart() string {
	return fmt.Sprintf("a start more than 1 from the origin, with |x| and |y| up to %s = %s",
		keyHalfWidth, formatNumber(c.Arena.HalfWidth))
}

// startFlaw says why no bacterium can start at p, or returns "".
func startFlaw(p Point, halfWidth float64) string {
	switch {
	case !isFinite(p[0]) || !isFinite(p[1]):
		return "is not finite"
	case p[0]*p[0]+p[1]*p[1] <= 1:
		return "starts inside the cell"
	case !inSquare(p, halfWidth):
		return "starts outside the arena"
	}
	return ""
}

func inSquare(p Point, halfWidth float64) bool {
	return math.Abs(p[0]) <= halfWidth && math.Abs(p[1]) <= halfWidth
}
