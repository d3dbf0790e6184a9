package bacteria

import (
	"cmp"
	"math"
	"math/cmplx"

	"github.com/amoeba/amoeba/internal/base/persist"
	"github.com/amoeba/amoeba/internal/base/random"
	"github.com/amoeba/amoeba/internal/numerics/plane"
	"github.com/amoeba/amoeba/internal/physics/world"
)

// Turn draws the rotation of a tumble, as a complex number of modulus 1.
type Turn func(*random.Stream) complex128

// Uniform forgets the old heading.
func Uniform(chance *random.Stream) complex128 { return cmplx.Rect(1, 2*math.Pi*chance.Uniform()) }

// Forward has the density (1 + cos θ)|sin θ|/4. Its mean angle of 67.5° and mean cosine of ⅓ are
// those that Berg and Brown measured in E. coli.
func Forward(chance *random.Stream) complex128 {
	u := 2*chance.Uniform() - 1
	cos := 2*math.Sqrt(math.Abs(u)) - 1
	return complex(cos, math.Copysign(math.Sqrt(1-cos*cos), u))
}

// Chemotaxis is Brown and Berg's rule: tumbles come at the rate λ·exp(−G·S), where S is the rate of
// change of c/(K + c) along the path, averaged over a memory.
type Chemotaxis struct {
	Gain                 float64 // G, negative for a repellent
	Dissociation, Memory float64
	Sense                func(world.Place) float64 // c
}

// RunAndTumble swims in straight runs of exponential length. Tumbles take no time, and fall where
// they are due. Rotational diffusion comes in kicks on a clock of its own. So no draw depends on the length of a move.
type RunAndTumble struct {
	Speed, RunTime, RotationalDiffusion float64
	AspectRatio                         float64
	Turn                                Turn
	Chemotaxis                          *Chemotaxis // nil for none
	Bearing                             float64     // as in [Jumps]
	Heading                             complex128  // of every bacterium at first, or 0 for a random one

	step        world.Span
	graded      bool
	moves, made float64 // in that step
	last        float64 // the duration of the latest move
}

// MovesPerCycle keeps a move within a quarter of a radius, so that a trail has no clumps, and short
// beside the times over which the heading and the tumble rate change.
func (r *RunAndTumble) MovesPerCycle() float64 {
	rate := max(40, r.Speed/0.25, 10*r.RotationalDiffusion)
	if r.Chemotaxis != nil {
		rate = max(rate, 10/min(r.RunTime, r.Chemotaxis.Memory))
	}
	return 20 * math.Ceil(rate/20)
}

// Schedule cuts the next step into moves, some times shorter than [RunAndTumble.MovesPerCycle] asks.
// Graded ones grow shorter toward its end.
func (r *RunAndTumble) Schedule(step world.Span, finer float64, graded bool) {
	r.graded = graded
	r.step, r.moves, r.made = step, max(1, math.Ceil(finer*r.MovesPerCycle()*step.Duration()-1e-9)), 0
}

func (r *RunAndTumble) after(moves float64) float64 {
	left := (r.moves - moves) / r.moves
	if r.graded {
		left *= left
	}
	return r.step.End - left*r.step.Duration()
}

// Next implements [Motility]. A move is made halfway through its time, so that the flow carries the bacteria
// before and after it alike, which is of second order.
func (r *RunAndTumble) Next(int) float64 {
	if r.made == r.moves {
		return math.Inf(1)
	}
	return (r.after(r.made) + r.after(r.made+1)) / 2
}

// Move implements [Motility]. Each bacterium turns in the shear that it will meet halfway.
func (r *RunAndTumble) Move(p *Population, habitat Habitat) {
	move := world.Span{Start: r.after(r.made), End: r.after(r.made + 1)}
	for k, place := range p.Places {
		b := &p.Members[k]
		r.Start(b, place)
		rate, ahead, felt := r.rate(b, place, move.Duration()), *b, Felt{}
		if trip := r.swim(&ahead, place, habitat, world.Span{Start: move.Start, End: (move.Start + move.End) / 2}, rate, Felt{}); !trip.caught {
			felt.Spin, felt.Strain = habitat.Gradient(trip.place)
		}
		p.Places[k] = r.swim(b, place, habitat, move, rate, felt).place
	}
	r.made++
	r.Moved(move)
}

// Felt is the flow at a bacterium, with its gradient as in [world.Flow].
type Felt struct {
	Velocity complex128
	Spin     float64
	Strain   complex128
}

// Swim takes a bacterium through a span in a steady flow, in place of a move, with the cells as they are halfway.
// Several goroutines may each take some. Once all have swum, [RunAndTumble.Moved] must follow.
func (r *RunAndTumble) Swim(b *Bacterium, place world.Place, habitat Habitat, span world.Span, felt Felt) world.Place {
	rate, drift := r.rate(b, place, span.Duration()), plane.Scale(span.Duration()/2, felt.Velocity)
	place, _ = habitat.Displace(place, drift)
	trip := r.swim(b, place, habitat, span, rate, felt)
	if !trip.caught {
		trip.place, _ = habitat.Displace(trip.place, drift)
	}
	return trip.place
}

// Foresee gives the means, through that, of its position and of its axis squared, which is 0 once it is caught.
func (r *RunAndTumble) Foresee(b Bacterium, place world.Place, habitat Habitat, span world.Span, felt Felt) (position, square complex128) {
	rate, middle := r.rate(&b, place, span.Duration()), (span.Start+span.End)/2
	first, second := r.swim(&b, place, habitat, world.Span{Start: span.Start, End: middle}, rate, felt), trip{}
	offset := plane.Scale(span.Duration()/2, felt.Velocity)
	if !first.caught {
		second = r.swim(&b, first.place, habitat, world.Span{Start: middle, End: span.End}, rate, felt)
		offset += plane.Scale(0.25, place.X-2*first.place.X+second.place.X) // for the corner at a tumble
	}
	place, _ = habitat.Displace(first.place, offset)
	return place.X, plane.Scale(1/span.Duration(), first.square+second.square)
}

// Moved notes that every bacterium has swum through a span.
func (r *RunAndTumble) Moved(span world.Span) { r.last = span.Duration() }

// Start gives a new bacterium a heading and a run, which it otherwise gets when it is first moved.
func (r *RunAndTumble) Start(b *Bacterium, place world.Place) {
	if b.Heading != 0 {
		return
	}
	b.Heading, b.fuse = cmp.Or(r.Heading, cmplx.Rect(1, r.Bearing)*Uniform(&b.Chance)), b.Chance.Exponential()
	if r.Chemotaxis != nil {
		b.sensed = r.Chemotaxis.occupancy(place)
	}
}

// rate is that of tumbles through the next move.
func (r *RunAndTumble) rate(b *Bacterium, place world.Place, duration float64) float64 {
	if r.Chemotaxis == nil {
		return 1 / r.RunTime
	}
	return r.Chemotaxis.bias(b, place, cmp.Or(r.last, duration), duration) / r.RunTime
}

// turned follows Jeffery's equation: p turns as dp/dt = iωp + B·S·conj(p), for the fluid's spin ω and
// strain S, and B = (ratio² − 1)/(ratio² + 1). That map squares to a number, so its exponential has two terms.
func (r *RunAndTumble) turned(heading complex128, felt Felt, duration float64) complex128 {
	if felt.Spin == 0 && felt.Strain == 0 {
		return heading
	}
	slender := (r.AspectRatio*r.AspectRatio - 1) / (r.AspectRatio*r.AspectRatio + 1)
	spin, strain := felt.Spin*duration, plane.Scale(slender*duration, felt.Strain)
	square := min(4, max(-4, plane.Abs2(strain)-spin*spin))
	cosh, sinhc := 1+square*(1./2+square*(1./24+square/720)), 1+square*(1./6+square*(1./120+square/5040))
	turned := plane.Scale(cosh, heading) + plane.Scale(sinhc, complex(0, spin)*heading+strain*cmplx.Conj(heading))
	if size := plane.Abs2(turned); size > 0 && size < math.Inf(1) {
		return plane.Scale(1/math.Sqrt(size), turned)
	}
	return heading
}

// A trip is where a swim ended, and the integral of the axis squared on the way.
type trip struct {
	place  world.Place
	square complex128
	caught bool
}

// swim is in the frame of the fluid, and ends early where a cell catches the bacterium. A wall reflects its heading.
func (r *RunAndTumble) swim(b *Bacterium, place world.Place, habitat Habitat, span world.Span, rate float64, felt Felt) trip {
	const probe = 0.02 // radii between tests for capture
	near, walled := habitat.Clearance(place) < r.Speed*span.Duration(), habitat.Room(place) < r.Speed*span.Duration()
	kicks := 20 * math.Ceil(max(40, 10*r.RotationalDiffusion)/20) // a cycle, each in the middle of its time
	kick, lastKick := math.Floor(span.Start*kicks+0.5+1e-9), math.Floor(span.End*kicks+0.5+1e-9)
	var travel, square complex128
	for now := span.Start; ; {
		until, kicked := span.End, r.RotationalDiffusion > 0 && kick < lastKick
		if kicked {
			until = min(until, max(now, (kick+0.5)/kicks))
		}
		run, parts := min(until-now, b.fuse/rate), 1.0
		if near {
			parts = max(1, math.Ceil(r.Speed*run/probe))
		}
		if walled && (felt.Spin != 0 || felt.Strain != 0) { // A rebound reverses the sense of the turning so far.
			parts = max(parts, math.Ceil(16*run/span.Duration()))
		}
		for k := 0.0; k < parts; k++ {
			b.Heading = r.turned(b.Heading, felt, run/parts/2)
			square += plane.Scale(run/parts, b.Heading*b.Heading)
			if step := plane.Scale(r.Speed*run/parts, b.Heading); near || walled {
				var rebound complex128
				if place, rebound = habitat.Displace(place, step); rebound != step {
					b.Heading = plane.Scale(1/math.Sqrt(plane.Abs2(rebound)), rebound)
				}
			} else {
				travel += step
			}
			if b.Heading = r.turned(b.Heading, felt, run/parts/2); near && habitat.Catches(place) {
				return trip{place, square, true}
			}
		}
		if run < until-now {
			now, b.Heading, b.fuse = now+run, b.Heading*r.Turn(&b.Chance), b.Chance.Exponential()
			continue
		}
		if now, b.fuse = until, max(0, b.fuse-run*rate); !kicked {
			break
		}
		kick, b.Heading = kick+1, b.Heading*cmplx.Rect(1, math.Sqrt(2*r.RotationalDiffusion/kicks)*b.wobble.Normal())
	}
	if travel != 0 {
		place, _ = habitat.Displace(place, travel)
	}
	return trip{place, square, false}
}

// Persist implements [Motility].
func (r *RunAndTumble) Persist(c *persist.Codec) { c.Float(&r.last) }

func (c *Chemotaxis) occupancy(place world.Place) float64 {
	concentration := c.Sense(place)
	return concentration / (c.Dissociation + concentration)
}

// bias takes in what was sensed over the last move, and is the factor on the tumble rate in the next.
// It carries the average on to the middle of that move, which would otherwise act as a delay.
func (c *Chemotaxis) bias(b *Bacterium, place world.Place, last, next float64) float64 {
	now := c.occupancy(place)
	change, fading := (now-b.sensed)/last, -math.Expm1(-next/2/c.Memory)
	b.sensed, b.trend = now, b.trend-math.Expm1(-last/c.Memory)*(change-b.trend)
	// At e⁵ tumbles a run a bacterium already stays where it is.
	return math.Exp(min(5, max(-50, -c.Gain*(b.trend+fading*(change-b.trend)))))
}
