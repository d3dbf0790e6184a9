package scenario

import (
	"fmt"
	"math"

	"github.com/amoeba/amoeba/internal/numerics/plane"
)

// checkAssay covers the background, the gradient and the probes. A solver that lacks them refuses
// them outright: to drop them, as with other keys that do not apply, would change the experiment.
func (c *checker) checkAssay() {
	for _, d := range declare(&c.Scenario) {
		if d.key != keyBackground && d.key != keyGradient && d.key != keyProbes || d.field.isDefault() || !c.sound(d.key) {
			continue
		}
		text, _ := c.spelt(&d)
		if c.Numerics.Solver == SolverVoronoi && d.key == keyGradient {
			c.refuse(d.key, text, "would even out in the voronoi solver's closed tank", keySolver+` = "conformal", or no gradient`)
		} else if d.key == keyGradient {
			c.checkGradient(text)
		}
	}
	if !c.sound(keyProbes) {
		return
	}
	for i, p := range c.Signal.Probes {
		if !inSquare(p, maxHalfWidth) {
			c.refuseItem(keyProbes, i, "is too far away or not finite", allowedAnywhere)
		} else if inWall(p, c.fluid) {
			c.refuseItem(keyProbes, i, walledIn(p), allowedFluid)
		}
	}
}

// checkGradient looks at the lowest corner of the arena, where f = c₀ − w(|gx| + |gy|), or at
// the lowest point of an enclosure.
func (c *checker) checkGradient(text string) {
	background, halfWidth := c.Signal.Background, c.Arena.HalfWidth
	slope := math.Abs(c.Signal.Gradient[0]) + math.Abs(c.Signal.Gradient[1])
	drop, within := slope*halfWidth, "the arena"
	if c.Walls.encloses() {
		drop, within = c.extent(-plane.Complex(c.Signal.Gradient)), "the walls"
	}
	// The margin is wider than the rounding of the remedies, so that each works as printed.
	if !c.sound(keyBackground, keyHalfWidth) || drop <= background*(1+1e-9) {
		return
	}
	allowed := fmt.Sprintf("%s of at least %.10g", keyBackground, drop)
	if micromolar := Concentration(c.Scales); micromolar > 0 {
		allowed += fmt.Sprintf(` ("%.10g nM")`, 1000*micromolar*drop)
	}
	if background > 0 && c.Walls.encloses() {
		allowed += fmt.Sprintf(", or up to %.10g times this gradient", background/drop)
	} else if background > 0 {
		allowed += fmt.Sprintf(", or a gradient with |x| + |y| up to %.10g", background/halfWidth)
	}
	if background/slope > 1 && !c.Walls.encloses() {
		allowed += fmt.Sprintf(", or %s up to %.10g", keyHalfWidth, background/slope)
	}
	c.refuse(keyGradient, text, "makes the folate negative within "+within, allowed)
}
