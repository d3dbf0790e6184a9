package amoeba_test

import (
	"bytes"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba"
)

// pinned are dipoles along x that neither swim nor tumble.
func pinned(more ...string) []string {
	return append([]string{tumbling, "bacteria.speed=0", "bacteria.run_time=1e9", "bacteria.heading=0", "signal.secretion=0", "cell.steering=fixed"}, more...)
}

func asComplex(p amoeba.Point) complex128 { return complex(p[0], p[1]) }

func driftBeside(z complex128, strength float64) complex128 {
	c := cmplx.Conj(z)
	return complex(strength/2, 0) * (z/(c*c) + 1/z - 2/(c*c*c))
}

func TestAStillCellFollowsADipoleExactly(t *testing.T) {
	for _, z := range []complex128{1.1 + 0.38i, 1.2 + 0.6i, -1 + 2i, 3 - 4i} {
		for _, strength := range []float64{0.01, -0.01} {
			sim := start(t, parse(t, pinned("cell.amplitude=0", "bacteria.size=0.02", fmt.Sprint("bacteria.dipole=", strength),
				fmt.Sprintf("bacteria.positions=[[%v,%v]]", -real(z), -imag(z)))...))
			sim.Step()
			drift := asComplex(sim.Cell().Position) / complex(sim.Time(), 0) / driftBeside(z, strength)
			turn := math.Remainder(sim.Cell().Heading, 360) * math.Pi / 180 / sim.Time() / (strength * imag(z*z) / math.Pow(cmplx.Abs(z), 4))
			if t.Logf("%v: %.5f, %.5f", z, drift, turn); !(cmplx.Abs(drift-1) < 0.005 && math.Abs(turn-1) < 0.005) {
				t.Errorf("at %v the drift and the turn are %v and %v of the exact ones", z, drift, turn)
			}
		}
	}
}

// By Faxén's law a circle drifts at the mean of the flow round it, however near the dipole is.
func TestACellFollowsADipoleThatItAllButTouches(t *testing.T) {
	const strength, size, at, points = 1e-4, 0.01, 1 + 0.2i, 4000
	var want complex128
	for k := range points {
		z := cmplx.Rect(1, 2*math.Pi*float64(k)/points) - at
		x, y, s := real(z), imag(z), real(z*cmplx.Conj(z))+size*size
		want += complex(x*(s-2*y*y), -y*(s-2*x*x)) * complex(strength/(s*s)/points, 0)
	}
	sim := start(t, parse(t, pinned("cell.amplitude=0", "cell.reach=0", "bacteria.size=0.01", "bacteria.dipole=1e-4", "bacteria.positions=[[1,0.2]]")...))
	sim.Step()
	ratio := asComplex(sim.Cell().Position) / complex(sim.Time(), 0) / want
	if t.Logf("%.5f", ratio); !(cmplx.Abs(ratio-1) < 0.005) {
		t.Errorf("the drift is %v of the exact one", ratio)
	}
}

// Once its stretch has settled, a passive membrane drifts as a rigid circle does.
func TestARestingLivingCellFollowsADipole(t *testing.T) {
	const z, strength = 1.5 + 1i, 0.002
	sim := start(t, parse(t, pinned(livingCell, "membrane.push=0", "membrane.pull=0", "membrane.noise=0", "numerics.quality=draft",
		"bacteria.size=0.02", fmt.Sprint("bacteria.dipole=", strength), "bacteria.positions=[[-1.5,-1]]")...))
	var path []complex128
	for range 40 {
		sim.Step()
		path = append(path, asComplex(sim.Cell().Position))
	}
	if drift := (path[39] - path[29]) / 0.5 / driftBeside(z, strength); !(cmplx.Abs(drift-1) < 0.005) {
		t.Errorf("the drift is %v of the exact one", drift)
	}
}

// Side by side, two pushers close as d(r²)/dt = −4κ. Far from its axis, each turns a sphere at κ·sin 2φ/r².
func TestDipolesCarryAndTurnEachOther(t *testing.T) {
	pair := func(positions string) []amoeba.Bacterium {
		return finish(t, parse(t, pinned("cell.amplitude=0", "cell.position=[300,0]", "arena.half_width=400", "cycles=1", "numerics.quality=draft",
			"bacteria.dipole=0.5", "bacteria.positions="+positions)...)).Bacteria(nil)
	}
	if b := pair("[[0,-1.5],[0,1.5]]"); !(math.Abs((9-math.Pow(distance(b[0].Position, b[1].Position), 2))/2-1) <= 0.005) {
		t.Errorf("they end at %v", b)
	}
	if b := pair("[[0,0],[20,20]]"); !(math.Abs(cmplx.Phase(asComplex(b[1].Axis))/(0.5/800)-1) <= 0.005) {
		t.Errorf("they end at %v", b)
	}
}

// With their cores, they close as r²/2 + ε²·ln r = const − 2κt. The fine quality halves the steps.
func TestStirringIsOfSecondOrderInTime(t *testing.T) {
	skipIfShort(t)
	var errs []float64
	for _, quality := range []string{"standard", "fine"} {
		b := finish(t, parse(t, pinned("cell.amplitude=0", "cell.position=[300,0]", "arena.half_width=400", "cycles=1", "numerics.quality="+quality,
			"bacteria.dipole=2", "bacteria.size=0.25", "bacteria.positions=[[0,-1.5],[0,1.5]]")...)).Bacteria(nil)
		r := distance(b[0].Position, b[1].Position)
		errs = append(errs, math.Abs((r*r-9)/2+0.0625*math.Log(r/3)+4))
	}
	if order := math.Log2(errs[0] / errs[1]); !(order > 1.9 && errs[0] < 0.002) {
		t.Errorf("errors %v, order %.2f", errs, order)
	}
}

// By reflection in a plane at a distance h, a dipole that lies along it nears it at 2κh²/a(h + a)², with a² = h² + ε².
func TestADipoleBesideAWallFollowsItsImage(t *testing.T) {
	const strength, size = 1e-3, 0.1
	for _, walls := range []string{"walls.outline=[[-6,0],[6,0],[6,9],[-6,9]]", "walls.obstacles=[[[-6,-0.05],[6,-0.05],[6,0],[-6,0]]]"} {
		for _, h := range []float64{0.02, 0.15} {
			sim := start(t, parse(t, pinned(walls, "cell.amplitude=0", "cell.position=[0,7]", fmt.Sprint("bacteria.dipole=", strength),
				fmt.Sprintf("bacteria.positions=[[0.03,%v]]", h))...))
			sim.Step()
			a, drift := math.Hypot(h, size), (asComplex(sim.Bacteria(nil)[0].Position)-complex(0.03, h))/complex(sim.Time(), 0)
			ratio := drift / complex(0, -2*strength*h*h/(a*(h+a)*(h+a)))
			if t.Logf("%.5f", ratio); !(cmplx.Abs(ratio-1) < 0.005) {
				t.Errorf("%s, at %v: the drift is %v of the exact one", walls, h, ratio)
			}
		}
	}
}

func TestNoFlowPassesAThinWall(t *testing.T) {
	dipole := []string{"cell.amplitude=0", "bacteria.dipole=3.84", "bacteria.size=0.3", "bacteria.heading=30", "bacteria.positions=[[2.4,0]]"}
	sealed := start(t, parse(t, pinned(append(dipole, "walls.outline=[[[-2,-2],[2,-2],[2,2],[-2,2]],[[2.05,-2],[5,-2],[5,2],[2.05,2]]]")...)...))
	baffled := start(t, parse(t, pinned(append(dipole, "cell.position=[-6,0]", "walls.obstacles=[[[2,-8],[2.05,-8],[2.05,8],[2,8]]]")...)...))
	sealed.Step()
	baffled.Step()
	behind := func(sim *amoeba.Simulation, y float64) complex128 {
		return asComplex(sim.Velocity(amoeba.Point{1.8, y}))
	}
	for y := -1.0; y <= 1; y += 0.25 {
		// In front the flow is about 3. What comes round the baffle's tips is smooth, but a leak would be as narrow as the core.
		u, bump := behind(sealed, y), behind(baffled, y-0.5)-2*behind(baffled, y)+behind(baffled, y+0.5)
		if t.Logf("%.1e %.1e", cmplx.Abs(u), cmplx.Abs(bump)); !(cmplx.Abs(u) < 1e-4 && cmplx.Abs(bump) < 1e-3) {
			t.Errorf("at %v the flow is %v in a sealed chamber, and has a bump of %v behind a baffle", y, u, bump)
		}
	}
	if speed := cmplx.Abs(asComplex(sealed.Cell().Position)) / sealed.Time(); !(speed < 1e-4) {
		t.Errorf("the cell moves at %v", speed)
	}
}

func TestTheStirredFlowVanishesOnWalls(t *testing.T) {
	for _, model := range []string{"cell.amplitude=0", livingCell} {
		sim := start(t, parse(t, pinned(model, "walls.dish=4", "bacteria.dipole=1", "bacteria.positions=[[2,1],[-1,-3.3],[-2,2]]")...))
		sim.Step()
		for degrees := 0.0; degrees < 360; degrees += 7 {
			at := cmplx.Rect(4-1e-6, degrees*math.Pi/180)
			if u := sim.Velocity(amoeba.Point{real(at), imag(at)}); !(math.Hypot(u[0], u[1]) < 1e-3) {
				t.Errorf("%s: the flow at %v is %v", model, at, u)
			}
		}
		if u := sim.Velocity(amoeba.Point{2.5, 1}); !(math.Hypot(u[0], u[1]) >= 0.5) {
			t.Errorf("%s: the flow beside a bacterium is only %v", model, u)
		}
	}
}

func TestStirredHuntsConserveFolateAndResume(t *testing.T) {
	for _, settings := range [][]string{{"walls.dish=4"}, {livingCell, "bacteria.chemotaxis=toward"}} {
		sc := parse(t, slices.Concat([]string{tumbling, "bacteria.speed=4", "bacteria.run_time=0.3", "bacteria.aspect_ratio=3", "bacteria.dipole=1",
			"bacteria.count=12", "bacteria.distance=3", "bacteria.arrivals=[{time=0.5,position=[0,2.5]}]", "cycles=1", "numerics.quality=draft"}, settings)...)
		sim := start(t, sc)
		for range 7 {
			sim.Step()
		}
		resumed, err := amoeba.Restore(sc, sim.Checkpoint())
		if err != nil {
			t.Fatal(err)
		}
		for !sim.Done() {
			sim.Step()
			resumed.Step()
			resumed.Velocity(amoeba.Point{2, 0}) // Looking must change nothing.
		}
		if b := sim.Budget(); sim.Err() != nil || !(b.Imbalance() < 1e-9) || !(b.Absorbed > 0) {
			t.Errorf("%v: %v, %+v", settings, sim.Err(), b)
		}
		if !bytes.Equal(sim.Checkpoint(), resumed.Checkpoint()) {
			t.Errorf("%v: the resumed hunt differs", settings)
		}
	}
}

func TestJumpingBacteriaCannotStir(t *testing.T) {
	if _, err := amoeba.ParseScenario("", nil, "bacteria.dipole=1"); err == nil || !strings.Contains(err.Error(), "no axis") {
		t.Errorf("got %v", err)
	}
}

func TestAMembraneTornByStirringBlamesTheDipole(t *testing.T) {
	sc := parse(t, tumbling, livingCell, "bacteria.speed=3", "bacteria.run_time=0.5", "bacteria.dipole=100", "bacteria.size=1",
		"bacteria.count=12", "bacteria.distance=2.5", "cycles=1", "numerics.quality=draft")
	if _, err := amoeba.Run(t.Context(), sc); err == nil || !strings.Contains(err.Error(), "bacteria.dipole") {
		t.Errorf("got %v", err)
	}
}
