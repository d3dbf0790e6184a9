package scenario

import (
	"bytes"
	"flag"
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"pgregory.net/rapid"
)

func assertRoundTrip(t rapid.TB, s Scenario) {
	t.Helper()
	text := s.TOML()
	back, err := Parse("s.toml", text)
	// The texts are compared too, because == cannot see the sign of a zero.
	if err != nil || !reflect.DeepEqual(back, s) || !bytes.Equal(back.TOML(), text) {
		t.Fatalf("%.2000s\ndoes not read back the same; error: %v", text, err)
	}
	// Other programs read these files with a strict parser.
	var header struct{ Format int }
	if err := toml.Unmarshal(text, &header); err != nil || header.Format != currentFormat {
		t.Fatalf("%.2000s\nhas format %d; error: %v", text, header.Format, err)
	}
}

// drawValue draws TOML text for any allowed value of a parameter that is not a list.
func drawValue(t *rapid.T, p Parameter) string {
	switch p.Kind {
	case KindChoice, KindBoolean:
		return rapid.SampledFrom(p.Choices).Draw(t, p.Key)
	case KindInteger:
		return strconv.FormatInt(rapid.Int64Range(int64(p.Min), int64(min(p.Max, 1<<62))).Draw(t, p.Key), 10)
	default:
		x := rapid.Float64Range(math.Nextafter(p.Min, p.Max), p.Max).Draw(t, p.Key)
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
}

func TestValidScenariosRoundTrip(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		sets := []string{keyQuality + "=draft"} // which takes the whole range of every key
		for _, p := range Parameters() {
			if p.Example == "" && p.Kind != KindVector && !slices.Contains([]string{keySolver, keySenses, keySteering, keyDish, keyChannel, keySize, keyQuality}, p.Key) {
				sets = append(sets, p.Key+"="+drawValue(t, p))
			}
		}
		steering := []string{"receptors", "fixed", "random"}
		if slices.Contains(sets, living) {
			steering = steering[:2]
		}
		sets = append(sets, keySteering+"="+rapid.SampledFrom(steering).Draw(t, keySteering))
		dropsInactive := input{base: Default(), varied: []string{}}
		s, err := dropsInactive.parse(asSets(append(sets, keyDistance+"=1.0000000000000002")))
		if err != nil {
			t.Fatal(err)
		}
		edge := s.Arena.HalfWidth
		s.Bacteria.Distance = rapid.Float64Range(s.Bacteria.Distance, edge).Draw(t, "distance")
		s.Signal.Gradient = Point{s.Signal.Background / edge / 4, -s.Signal.Background / edge / 2}
		assertRoundTrip(t, s)

		point := rapid.Custom(func(t *rapid.T) Point { return Point{edge, rapid.Float64Range(-edge, edge).Draw(t, "y")} })
		s.Bacteria = Default().Bacteria
		s.Bacteria.Positions = append([]Point{}, rapid.SliceOf(point).Draw(t, "positions")...)
		assertRoundTrip(t, s)
	})
}

// crowded returns the longest list of positions, at full precision.
func crowded() Scenario {
	ring, s := Default(), Default()
	ring.Bacteria.Count = maxBacteria
	s.Bacteria.Positions = ring.Starts()
	return s
}

func TestLongestListFitsAFileInUTF16(t *testing.T) {
	s := crowded()
	assertRoundTrip(t, s)
	if size := 2 * len(s.TOML()); size > MaxFileSize {
		t.Errorf("it takes %d bytes, over the limit of %d", size, MaxFileSize)
	}
}

func TestTOMLLeavesOutTheRingUnderPositions(t *testing.T) {
	if text := mustParse(t, twoPositions).TOML(); bytes.Contains(text, []byte("distance")) {
		t.Errorf("the ring is in:\n%s", text)
	}
}
