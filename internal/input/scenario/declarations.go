package scenario

// Keys that a check names beside their own declaration.
const (
	keyCount            = "bacteria.count"
	keyDistance         = "bacteria.distance"
	keyAngle            = "bacteria.angle"
	keyPositions        = "bacteria.positions"
	keyHalfWidth        = "arena.half_width"
	keySeed             = "seed"
	keyArrivals         = "bacteria.arrivals"
	keyReach            = "cell.reach"
	keyRegion           = "bacteria.region"
	keySources          = "signal.sources"
	keyBackground       = "signal.background"
	keyGradient         = "signal.gradient"
	keyProbes           = "signal.probes"
	keyDipole           = "bacteria.dipole"
	keySpeed            = "bacteria.speed"
	keySize             = "bacteria.size"
	keySenses           = "bacteria.senses"
	keyScent            = "scent.secretion"
	keyScentDiffusion   = "scent.diffusion"
	keyModes            = "cell.modes"
	keyCycles           = "cycles"
	keyAmplitude        = "cell.amplitude"
	keyPolarizationTime = "cell.polarization_time"
	keyDiffusion        = "signal.diffusion"
	keyBinding          = "receptors.binding"
	keyNoise            = "receptors.noise"
	keySites            = "receptors.sites"
	keySolver           = "numerics.solver"
	keyQuality          = "numerics.quality"
	keySpacing          = "numerics.spacing"
)

const (
	maxCycles    = 10_000_000
	maxBacteria  = 100_000
	maxHalfWidth = 1e4
	maxDegrees   = 1e6
)

// A declaration describes one parameter, and binds it to its place in one Scenario.
type declaration struct {
	key, symbol, unit string
	name              string // in a few words, for a figure; of a list, that of one item
	origin            Origin
	help              string
	field             field
	measure           measure // of its numbers, if they may be given with units

	inactive inactivity  // why it is refused here
	idle     []condition // under any of which it cannot act, and gets a warning
}

// An inactivity says why a key has no effect in a scenario. It is zero when the key has one.
type inactivity struct {
	reason, allowed string
	offByDefault    bool // the default asks for nothing, wherever it is given
}

// replaced is the inactivity of a key whose job another has taken, if one has.
func replaced(taken bool, reason string) inactivity {
	if !taken {
		return inactivity{}
	}
	return inactivity{reason: reason, allowed: "either key, but not both"}
}

// needs is the inactivity of a key that only works with a setting, unless that is in force.
func needs(inForce bool, setting string) inactivity {
	if inForce {
		return inactivity{}
	}
	return inactivity{reason: "it needs " + setting, allowed: "that setting, or this key's default", offByDefault: true}
}

// lookup returns the declaration of key, or nil.
func lookup(declared []declaration, key string) *declaration {
	for i := range declared {
		if declared[i].key == key {
			return &declared[i]
		}
	}
	return nil
}

// Default returns the scenario that an empty file describes.
func Default() Scenario {
	var s Scenario
	for _, d := range declare(&s) {
		d.field.reset()
	}
	return s
}
