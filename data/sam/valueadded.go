package sam

import (
	"math"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// splitColumns are the columns of a file that splits value added.
var splitColumns = []string{"variable|var|component", "industry|ind|sector", valueHeadings}

// parts is a sector's value added.
type parts struct{ labour, capital, tax float64 }

// split is one country and year of such a file, by the key of the sector.
type split struct {
	name    string
	sectors map[string]parts
}

// splitValueAdded takes the country and year whose parts add up to the table's value added.
func (t *ioTable) splitValueAdded(f File) error {
	place := fault.Place{File: f.Name}
	total := t.Cells[t.account(ValueAdded)]
	if grossSum(total) == 0 || grossSum(t.Cells[t.account(ProductionTax)]) > 0 {
		return fault.At(place, "Leave it out.", "%s has its value added in parts already", t.File)
	}
	splits, err := readSplits(f)
	if err != nil {
		return err
	}
	var best split
	least := math.Inf(1)
	for _, s := range splits {
		miss := 0.0
		for j := range t.sectors {
			p := s.sectors[keyOf(t.Accounts[j].Code)]
			miss += math.Abs(p.labour + p.capital + p.tax - total[j])
		}
		if miss < least {
			best = s
			least = miss
		}
	}
	share := least / grossSum(total)
	if share > 0.001 {
		return fault.At(place, "It needs the same country, year, units and industries as the table, and the variables LABR, OTXS and GOPS.",
			"nothing here adds up to the value added of %s: the nearest, %q, is off by %.1f%%", t.File, best.name, 100*share)
	}
	for j := range t.sectors {
		p := best.sectors[keyOf(t.Accounts[j].Code)]
		t.Cells[t.account(Labour)][j] = p.labour
		t.Cells[t.account(ProductionTax)][j] = p.tax
		t.Cells[t.account(Capital)][j] = withoutDust(total[j]-p.labour-p.tax, total[j])
		if p.capital == 0 { // keep the table's rounding from making a surplus where there is none
			t.Cells[t.account(Labour)][j] = total[j] - p.tax
			t.Cells[t.account(Capital)][j] = 0
		}
		total[j] = 0
	}
	return nil
}

func readSplits(f File) ([]split, error) {
	file, _, err := f.open(nil)
	if err != nil {
		return nil, err
	}
	t, err := file.Find(splitColumns...)
	if err != nil {
		return nil, err
	}
	variable := t.Column(splitColumns[0])
	industry := t.Column(splitColumns[1])
	value := t.Column(splitColumns[2])
	country := t.Column(titleHeadings)
	year := t.Column(yearHeadings)
	var splits []split
	at := map[string]int{}
	for _, row := range t.Rows {
		name := strings.TrimSpace(row.Text(country) + " " + row.Text(year))
		_, seen := at[name]
		if !seen {
			at[name] = len(splits)
			splits = append(splits, split{name, map[string]parts{}})
		}
		v, err := number(row, value)
		if err != nil {
			return nil, err
		}
		sectors := splits[at[name]].sectors
		key := keyOf(row.Text(industry))
		p := sectors[key]
		switch (heading{code: row.Text(variable)}).ioRole() {
		case Labour:
			p.labour += v
		case Capital:
			p.capital += v
		case ProductionTax:
			p.tax += v
		}
		sectors[key] = p
	}
	return splits, nil
}
