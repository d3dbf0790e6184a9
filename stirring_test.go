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
