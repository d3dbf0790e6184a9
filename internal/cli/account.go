package cli

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/amoeba/amoeba/internal/engine"
	"github.com/amoeba/amoeba/internal/input/scenario"
	"github.com/amoeba/amoeba/internal/view/display"
)

// account tells how the hunt ended, and where it was recorded if dir is not empty.
func account(r engine.Result, signal scenario.Signal, u display.Units, dir string) string {
	length := func(x float64) string { return lengthText(x * u.Length.Size) }
	probes := signal.Probes
	rows, its, first := placeRows(r, u.Length), "its", ""
	if len(r.Cells) > 1 {
		its, first = "the nearest cell's", ", cell 0"
	}
	if len(r.Bacteria) > 0 {
		rows = append(rows, []string{"nearest bacterium", length(nearestDistance(r)) + " " + u.Length.Name + " from " + its + " centre"})
	}
	if r.Outcome == engine.Stuck {
		rows = append(rows, []string{"stuck", "means that the stroke cannot go on and keep walls.gap; a wider space or a smaller cell.amplitude avoids it"})
	}
	if r.Escaped > 0 {
		rows = append(rows, []string{"escaped", "means leaving the arena, so it depends on arena.half_width"})
	}
	pci, index, whose := r.MeanPCI, r.ChemotacticIndex, first
	if r.PooledPCI != nil || r.PooledIndex != nil {
		pci, index, whose = *cmp.Or(r.PooledPCI, &pci), r.PooledIndex, ", all cells"
	}
	if index != nil {
		rows = append(rows, []string{"chemotactic index" + whose, fmt.Sprintf("%.3f (1 is straight for the source or up the gradient, 0 no preference)", *index)})
	}
	if power := u.Power(); r.MeanPower != nil {
		rows = append(rows, []string{"mean power" + first, fmt.Sprintf("%.3g %s (work on the fluid in unit time, over its viscosity)", *r.MeanPower*power.Size, power.Name)})
	}
	for k, folate := range r.Probes[:min(len(r.Probes), len(probes))] {
		rows = append(rows, []string{fmt.Sprint("folate at probe ", k), fmt.Sprintf("%.4g %s at (%s, %s) %s",
			folate*u.Concentration.Size, u.Concentration.Name, length(probes[k][0]), length(probes[k][1]), u.Length.Name)})
	}
	rows = append(rows,
		[]string{"receptors bound" + first, fmt.Sprintf("%.3g, %.3g, %.3g, %.3g at 0°, 90°, 180°, 270°", r.Bound[0], r.Bound[1], r.Bound[2], r.Bound[3])},
		[]string{"mean PCI" + whose, fmt.Sprintf("%.3f (polarized orientation change index: 0 goes straight, 1 always reverses)", pci)},
		[]string{"budget error", fmt.Sprintf("%.1g of %s", r.BudgetError, budgetedFolate(signal))},
	)
	if r.ScentBudgetError != nil {
		rows = append(rows, []string{"", fmt.Sprintf("%.1g of the scent", *r.ScentBudgetError)})
	}
	if dir != "" {
		rows = append(rows, []string{"recorded in", dir})
	}
	return headline(r, u.Time) + "\n" + columns("  ", rows)
}

func placeRows(r engine.Result, u display.Unit) (rows [][]string) {
	for k, cell := range r.Cells {
		at := fmt.Sprintf("at (%s, %s) %s", lengthText(cell.Position[0]*u.Size), lengthText(cell.Position[1]*u.Size), u.Name)
		if len(r.Cells) == 1 {
			return [][]string{{"cell", at}}
		}
		if r.Caught+r.Escaped+len(r.Bacteria) > 0 {
			at += fmt.Sprint(", caught ", cell.Caught)
		}
		if cell.MeanPCI != nil {
			at += fmt.Sprintf(", mean PCI %.3f", *cell.MeanPCI)
		}
		if cell.ChemotacticIndex != nil {
			at += fmt.Sprintf(", chemotactic index %.3f", *cell.ChemotacticIndex)
		}
		rows = append(rows, []string{fmt.Sprint("cell ", k), at})
	}
	return rows
}

func headline(r engine.Result, time display.Unit) string {
	left := len(r.Bacteria)
	total := r.Caught + r.Escaped + left
	after := "after " + timeText(r.Time*time.Size) + " " + time.Name
	if after == "after 1 cycles" {
		after = "after 1 cycle"
	}
	hunters, one := "The amoeba", "The amoeba"
	if len(r.Cells) > 1 {
		hunters, one = fmt.Sprintf("The %d amoebae", len(r.Cells)), "An amoeba"
	}
	switch {
	case r.Outcome == engine.Stuck && total == 0:
		return fmt.Sprintf("%s got stuck %s.", one, after)
	case r.Outcome == engine.Stuck && total == 1 && left == 1:
		return fmt.Sprintf("%s got stuck %s, with the bacterium still free.", one, after)
	case r.Outcome == engine.Stuck:
		return fmt.Sprintf("%s got stuck %s, with %d caught, %d escaped and %d still free.", one, after, r.Caught, r.Escaped, left)
	case total == 0:
		return fmt.Sprintf("Time ran out %s, with no bacteria to hunt.", after)
	case total == 1 && r.Caught == 1:
		return fmt.Sprintf("%s caught the bacterium %s.", one, after)
	case total == 1 && r.Escaped == 1:
		return fmt.Sprintf("The bacterium escaped %s.", after)
	case total == 1:
		return fmt.Sprintf("Time ran out %s, with the bacterium still free.", after)
	case r.Caught == total:
		return fmt.Sprintf("%s caught all %d bacteria %s.", hunters, total, after)
	case left == 0:
		return fmt.Sprintf("The hunt ended %s: of %d bacteria, %d caught and %d escaped.", after, total, r.Caught, r.Escaped)
	}
	return fmt.Sprintf("Time ran out %s: of %d bacteria, %d caught, %d escaped and %d still free.", after, total, r.Caught, r.Escaped, left)
}

func nearestDistance(r engine.Result) float64 {
	nearest := math.Inf(1)
	for _, b := range r.Bacteria {
		for _, cell := range r.Cells {
			nearest = min(nearest, math.Hypot(b[0]-cell.Position[0], b[1]-cell.Position[1]))
		}
	}
	return nearest
}

func timeText(t float64) string {
	return strconv.FormatFloat(math.Round(t*100)/100, 'f', -1, 64)
}

func lengthText(x float64) string {
	return strings.Replace(fmt.Sprintf("%.2f", x), "-0.00", "0.00", 1)
}

// budgetedFolate names what the budget error is a fraction of, which includes any background.
func budgetedFolate(signal scenario.Signal) string {
	if signal.Background > 0 {
		return "all the folate"
	}
	return "the folate secreted"
}
