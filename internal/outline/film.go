package outline

import (
	"fmt"
	"math"
	"slices"
)

// Frame is the cell's outline at one moment.
type Frame struct {
	// Name is how messages name it: "frame 12", "outline 3 (line 410)" or "0007-0123.roi".
	Name string
	// Number is the file's own frame or slice number if it has one, and otherwise 0, 1, 2, ….
	// It ascends strictly and may have gaps.
	Number float64
	// Time comes from the t column if the film is Timed, and then ascends strictly.
	Time float64
	// Points has at least three x + iy, as in the file and in its order. None repeats the one
	// before it, and the last does not repeat the first.
	Points []complex128
}

// Film is a sequence of at least one frame.
type Film struct {
	Frames []Frame
	// Timed reports whether the file gives each frame's time.
	Timed bool
	// LengthUnit and TimeUnit are as written in a table's header, or "".
	LengthUnit, TimeUnit string
	// YDown reports that the format itself has a downward y axis, as ImageJ's has.
	YDown bool
}

// asRing drops repeated points in place, and checks that enough are left to enclose an area.
func asRing(points []complex128) ([]complex128, error) {
	points = slices.Compact(points)
	if last := len(points) - 1; last > 0 && points[last] == points[0] {
		points = points[:last]
	}
	if len(points) < 3 {
		return nil, fmt.Errorf("an outline needs at least 3 distinct points, and this has %d", len(points))
	}
	return slices.Clip(points), nil
}

func checkPoint(p complex128) error {
	// Written so that NaN fails.
	if math.Abs(real(p)) <= maxCoordinate && math.Abs(imag(p)) <= maxCoordinate {
		return nil
	}
	return fmt.Errorf("(%g, %g) is not a position within ±%g", real(p), imag(p), maxCoordinate)
}
