package outline

import (
	"cmp"
	"fmt"
	"slices"
)

// filmOf orders the selections by stack position if every one has a position, and else by name.
func filmOf(rois []roi) (Film, error) {
	slices.SortStableFunc(rois, func(a, b roi) int { return compareNaturally(a.name, b.name) })
	alongZ := filmRunsAlongZ(rois)
	frames := make([]Frame, len(rois))
	nameAt := map[int]string{}
	for i, r := range rois {
		position := r.placeInFilm(alongZ)
		frames[i] = Frame{Name: r.name, Number: float64(position), Points: r.points}
		if other, taken := nameAt[position]; taken {
			return Film{}, fmt.Errorf("%s and %s are both at stack position %d, but one cell a frame is needed; save each cell's outlines as a set of their own",
				other, r.name, position)
		}
		if position > 0 {
			nameAt[position] = r.name
		}
	}
	if len(nameAt) == len(frames) {
		slices.SortFunc(frames, func(a, b Frame) int { return cmp.Compare(a.Number, b.Number) })
		return Film{Frames: frames, YDown: true}, nil
	}
	if err := checkNamesFollowPositions(frames); err != nil {
		return Film{}, err
	}
	for i := range frames {
		frames[i].Number = float64(i)
	}
	return Film{Frames: frames, YDown: true}, nil
}

// filmRunsAlongZ recognises a hyperstack that was opened with its frames as slices.
func filmRunsAlongZ(rois []roi) bool {
	differ := func(place func(roi) int) bool {
		first := 0
		return slices.ContainsFunc(rois, func(r roi) bool {
			first = cmp.Or(first, place(r))
			return place(r) != 0 && place(r) != first
		})
	}
	return !differ(func(r roi) int { return r.t }) && differ(func(r roi) int { return cmp.Or(r.z, r.position) })
}

// placeInFilm returns 0 if there is none.
func (r roi) placeInFilm(alongZ bool) int {
	if r.t > 0 && !alongZ {
		return r.t
	}
	return cmp.Or(r.z, r.position, sliceInName(r.name))
}

// checkNamesFollowPositions keeps a set in which only some have a position from being misordered.
func checkNamesFollowPositions(byName []Frame) error {
	var previous Frame
	for _, frame := range byName {
		if frame.Number == 0 {
			continue
		}
		if frame.Number < previous.Number {
			unplaced := byName[slices.IndexFunc(byName, func(f Frame) bool { return f.Number == 0 })]
			return fmt.Errorf("%s has no stack position, and the names cannot give the order since %s comes after %s in the stack; set its position with Properties in the ROI Manager",
				unplaced.Name, previous.Name, frame.Name)
		}
		previous = frame
	}
	return nil
}
