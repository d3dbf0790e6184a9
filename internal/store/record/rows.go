package record

import (
	"math"
	"slices"

	"github.com/amoeba/amoeba/internal/engine"
)

// The tables, in the order that checkpoints store them. A change needs a new checkpointVersion.
const (
	cellTable = iota
	receptorTable
	bacteriaTable
	eventTable
	budgetTable
	snapshotTable
	probeTable
	wallTable
	membraneTable
	powerTable
	tableCount
)

type tableLayout struct {
	index        int
	file, header string
	kept         bool
}

// layouts has every table, and says which this run keeps.
func (m manifest) layouts() []tableLayout {
	var cell, axis string
	if m.OtherCells > 0 {
		cell = ",cell"
	}
	if m.Stirred {
		axis = ",axis_x,axis_y"
	}
	return []tableLayout{
		{cellTable, "cell.csv", "time,x,y,heading,pci,nearest_distance" + cell, true},
		{receptorTable, "receptors.csv", "time,site,angle,bound" + cell, true},
		{bacteriaTable, "bacteria.csv", "time,bacterium,x,y,distance" + axis, true},
		{eventTable, "events.csv", "time,bacterium,outcome,x,y" + cell, true},
		{budgetTable, "budget.csv", "time,secreted,dissolved,absorbed,budget_error,scent_secreted,scent_dissolved,scent_decayed,scent_budget_error,restored,scent_restored", true},
		{snapshotTable, "fields.csv", "time,file", m.Fields > 0},
		{probeTable, "probes.csv", "time,probe,x,y,folate", m.Probes > 0},
		{wallTable, "walls.csv", "wall,x,y", m.WallPoints > 0},
		{membraneTable, "membrane.csv", "time,point,x,y,activator,curvature" + cell, m.Living},
		{powerTable, "power.csv", "time,power,work,polarity_x,polarity_y" + cell, m.Living},
	}
}

// tables are those that the run keeps.
func (m manifest) tables() []tableLayout {
	return slices.DeleteFunc(m.layouts(), func(t tableLayout) bool { return !t.kept })
}

// writeRows adds the simulation's present state, and the events since the last call, to the tables.
func (r *recorder) writeRows(sim *engine.Simulation) {
	now := sim.Time()
	r.bacteria, r.centres = sim.Bacteria(r.bacteria[:0]), r.centres[:0]
	for k, cell := range r.cells {
		r.centres = append(r.centres, cell.State().Position)
		r.writeCell(now, k)
		if r.manifest.Living {
			r.writeMembrane(now, k)
		}
	}
	for _, b := range r.bacteria {
		_, distance := Nearest(r.centres, b.Position)
		row := r.tables[bacteriaTable].number(now).integer(b.ID).point(b.Position).number(distance)
		if r.manifest.Stirred {
			row.point(b.Axis)
		}
		row.endRow()
	}

	r.probed = sim.Probes(r.probed[:0])
	for probe, folate := range r.probed {
		r.tables[probeTable].number(now).integer(probe).point(r.probes[probe]).number(folate).endRow()
	}

	for _, e := range sim.Events()[r.position.Events:] {
		row := r.tables[eventTable].number(e.Time).integer(e.Bacterium).text(string(e.Outcome)).point(e.Position)
		if e.Outcome != engine.Caught {
			e.Cell = noCell
		}
		r.endRow(row, e.Cell)
		r.position.Events++
	}

	scent, scented := sim.ScentBudget()
	if none := math.NaN(); !scented {
		scent = engine.Budget{Secreted: none, Dissolved: none, Absorbed: none, Restored: none}
	}
	row := r.tables[budgetTable].number(now)
	folate := sim.Budget()
	for _, b := range [...]engine.Budget{folate, scent} {
		row.number(b.Secreted).number(b.Dissolved).number(b.Absorbed).number(b.Imbalance())
	}
	row.number(folate.Restored).number(scent.Restored).endRow()
}

func (r *recorder) writeCell(now float64, k int) {
	cell := r.cells[k].State()
	nearest, pci := math.NaN(), math.NaN()
	for i, b := range r.bacteria {
		if d := distance(b.Position, cell.Position); i == 0 || d < nearest {
			nearest = d
		}
	}
	if cell.HasPCI {
		pci = cell.PCI
	}
	r.endRow(r.tables[cellTable].number(now).point(cell.Position).number(cell.Heading).number(pci).number(nearest), k)

	r.occupancy = r.cells[k].Occupancy(r.occupancy[:0])
	for site, bound := range r.occupancy {
		r.endRow(r.tables[receptorTable].number(now).integer(site).number(r.cells[k].SiteAngle(site)).number(bound), k)
	}
}

const noCell = -1

// endRow names the row's cell, if there are several.
func (r *recorder) endRow(row *table, cell int) {
	switch {
	case len(r.cells) == 1:
	case cell == noCell:
		row.text("")
	default:
		row.integer(cell)
	}
	row.endRow()
}
