package stats

import "slices"

// Tally gathers the hunts of one group. The zero value is empty.
type Tally struct {
	endings []Ending
	pci     Mean
}

// HasTurned reports whether a hunt that lasted so long has a PCI, which starts with the second stroke.
func HasTurned(time float64) bool { return time > 1 }

// Add takes in one hunt.
func (t *Tally) Add(ending Ending, meanPCI float64) {
	t.endings = append(t.endings, ending)
	if HasTurned(ending.Time) {
		t.pci.Add(meanPCI)
	}
}

// Summary has the fields of the public type of that name, which documents them.
type Summary struct {
	Runs                      int
	Caught, Escaped, TimedOut Fraction
	Quartiles                 []float64
	Curve                     []CurvePoint
	Turned                    int
	MeanPCI, MeanPCIError     float64
}

// Summary works out the statistics.
func (t *Tally) Summary() Summary {
	var times []float64
	var escaped int
	for _, e := range t.endings {
		if e.Caught {
			times = append(times, e.Time)
		} else if e.Escaped {
			escaped++
		}
	}
	runs := len(t.endings)
	s := Summary{
		Runs:   runs,
		Caught: Wilson(len(times), runs), Escaped: Wilson(escaped, runs), TimedOut: Wilson(runs-len(times)-escaped, runs),
		Curve:  Incidence(t.endings),
		Turned: t.pci.Count, MeanPCI: t.pci.Value, MeanPCIError: t.pci.StandardError(),
	}
	if slices.Sort(times); len(times) > 0 {
		s.Quartiles = []float64{Quantile(times, 0.25), Quantile(times, 0.5), Quantile(times, 0.75)}
	}
	return s
}
