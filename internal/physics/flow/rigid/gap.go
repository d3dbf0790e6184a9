package rigid

import (
	"math/cmplx"
	"slices"

	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/flow/contact"
)

// lever is the force and torque, as a pose, that a unit force at a contact puts on one of its cells.
type lever struct {
	cell int
	pose
}

func leversOf(c contact.Contact, poses []pose) []lever {
	on := func(cell int, force complex128) lever {
		return lever{cell, pose{force, plane.Cross(c.Point-poses[cell].centre, force)}}
	}
	if c.Other == contact.Wall {
		return []lever{on(c.Cell, c.Normal)}
	}
	return []lever{on(c.Cell, c.Normal), on(c.Other, -c.Normal)}
}

// opening is by how much a contact opens when the cells move.
func opening(levers []lever, move func(cell int) pose) (sum float64) {
	for _, l := range levers {
		by := move(l.cell)
		sum += plane.Dot(l.centre, by.centre) + l.angle*by.angle
	}
	return sum
}

// separate moves cells as little as it can to give each its gap, which the error of a step may have
// closed. It is false if nothing nearby does. It leaves a survey of the poses.
func (s *Strokers) separate(poses []pose, shape *shape) bool {
	const rounds, farthest, overlap = 25, 0.5, 1e-4
	v, moves := &s.solver, make([]pose, len(poses))
	for len(v.outlines) < len(poses) {
		v.outlines = append(v.outlines, contact.Outline{Points: make([]complex128, contact.Samples)})
	}
	for range rounds {
		for k, p := range poses {
			axis := cmplx.Rect(1, p.angle)
			for i, x := range &shape.samples {
				v.outlines[k].Points[i] = p.centre + axis*x
			}
			v.outlines[k].Bound()
		}
		v.survey.Take(v.outlines, s.walls.Region)
		if !slices.ContainsFunc(v.survey.Contacts, func(c contact.Contact) bool { return c.Distance < s.gap-overlap }) {
			return true
		}
		levers, forces := make([][]lever, len(v.survey.Contacts)), make([]float64, len(v.survey.Contacts))
		for i, c := range v.survey.Contacts {
			levers[i] = leversOf(c, poses)
		}
		clear(moves)
		for range 100 {
			for i, c := range v.survey.Contacts {
				var own float64
				for _, l := range levers[i] {
					own += 1 + l.angle*l.angle
				}
				more := max(-forces[i], (s.gap-c.Distance-opening(levers[i], func(cell int) pose { return moves[cell] }))/own)
				forces[i] += more
				for _, l := range levers[i] {
					moves[l.cell] = moves[l.cell].plus(more, l.pose)
				}
			}
		}
		for k, move := range moves {
			poses[k] = poses[k].plus(min(1, 2*farthest/rounds/move.size()), move)
		}
	}
	return false
}

// keepGap adds to a solution the frictionless forces that let no contact close faster than would
// reach the gap in half a step.
func (v *solver) keepGap(x []complex128, shape *shape, gap float64) error {
	var (
		contacts []contact.Contact
		levers   [][]lever
		slack    []float64
	)
	pressed := make([]bool, len(v.blocks))
	slackOf := func(c contact.Contact) float64 {
		stroking := v.axes[c.Cell] * shape.Rate.Map(zetaAt(c.At))
		if c.Other != contact.Wall {
			stroking -= v.axes[c.Other] * shape.Rate.Map(zetaAt(c.Place))
		}
		return plane.Dot(c.Normal, stroking) + v.openingBy(x, leversOf(c, v.poses)) + max(0, c.Distance-gap-v.skin)/(v.step/2)
	}
	for _, c := range v.survey.Contacts {
		if slackOf(c) < 0 {
			pressed[c.Cell], pressed[max(c.Cell, c.Other)] = true, true
		}
	}
	for _, c := range v.survey.Contacts {
		if pressed[c.Cell] || pressed[max(c.Cell, c.Other)] {
			contacts, levers, slack = append(contacts, c), append(levers, leversOf(c, v.poses)), append(slack, slackOf(c))
		}
	}
	if v.pressed, v.early = contacts != nil, 0; !v.pressed {
		return nil
	}
	response, answers, err := v.responses(contacts, levers)
	if err != nil {
		return err
	}
	forces := contact.Push(response, slack)
	for k, c := range contacts {
		if forces[k] > 0 {
			v.early = max(v.early, c.Distance-gap-v.skin)
		}
	}
	if len(answers) < len(contacts) {
		answer, err := v.answerTo(levers, forces)
		answers, forces = [][]complex128{answer}, []float64{1}
		if err != nil {
			return err
		}
	}
	for k, answer := range answers {
		axpy(x, forces[k], answer)
	}
	return nil
}

func (v *solver) openingBy(x []complex128, levers []lever) float64 {
	return opening(levers, func(cell int) pose { return v.rateOf(x, cell) })
}

// answerTo solves for some forces at the contacts, on cells that do not stroke.
func (v *solver) answerTo(levers [][]lever, forces []float64) ([]complex128, error) {
	x, data := make([]complex128, v.size()+v.echo.Size()), make([]complex128, v.size())
	for i, force := range forces {
		for _, l := range levers[i] {
			data[v.nodes()+2*l.cell] += plane.Scale(force, l.centre)
			data[v.nodes()+2*l.cell+1] += complex(force*l.angle, 0)
		}
	}
	return x, v.invert(x, data)
}

// responses are how fast each contact opens under a unit force at each. Contacts far apart hardly feel
// each other, so they share a solve, and the cost does not grow with the number of cells.
func (v *solver) responses(contacts []contact.Contact, levers [][]lever) (response [][]float64, answers [][]complex128, err error) {
	const apart = 3 // radii within which a contact feels another
	distance := func(i, j int) float64 { return cmplx.Abs(contacts[i].Point - contacts[j].Point) }
	response, done := make([][]float64, len(contacts)), make([]bool, len(contacts))
	for i := range response {
		response[i] = make([]float64, len(contacts))
	}
	for slices.Contains(done, false) {
		var batch []int
		forces := make([]float64, len(contacts))
		for j := range contacts {
			if !done[j] && !slices.ContainsFunc(batch, func(i int) bool { return distance(i, j) < 2*apart }) {
				batch, forces[j], done[j] = append(batch, j), 1, true
			}
		}
		answer, err := v.answerTo(levers, forces)
		if err != nil {
			return nil, nil, err
		}
		answers = append(answers, answer)
		for _, j := range batch {
			for i := range contacts {
				if distance(i, j) < apart || len(batch) == 1 {
					response[i][j] = v.openingBy(answer, levers[i])
				}
			}
		}
	}
	return response, answers, nil
}
