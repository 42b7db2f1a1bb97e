package vital

import (
	"slices"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// ReadSeries reads one figure a year for a sex, or for both where the file has no more. Of a table by age it takes the totals.
func ReadSeries(source Source, sex Sex) (*Data, error) {
	d, err := Read(layout.Want{}, source)
	if err != nil {
		return nil, err
	}
	if source.unit() != "" {
		return nil, source.fault("Scale it with times=0.01.", "a path takes no as=")
	}
	sex, err = d.standingFor(sex)
	if err != nil {
		return nil, err
	}
	d.Cells = slices.DeleteFunc(d.Cells, func(c Cell) bool { return c.Sex != sex })
	first := d.Cells[0]
	if slices.ContainsFunc(d.Cells, func(c Cell) bool { return c.Age != first.Age }) {
		d.Cells = slices.DeleteFunc(d.Cells, func(c Cell) bool { return c.Age != label.AllAges })
	}
	switch {
	case len(d.Cells) == 0:
		return nil, fault.At(first.Place(), "Choose one age by its column, as in #age=65, or give a table with one figure a year.", "the figures are by age, and this key is not")
	case first.Period == Period{}:
		return nil, fault.At(first.Place(), "Say where they are, as in #year_in=A.", "the figures have no years")
	}
	return d, nil
}

// standingFor returns whose figures serve for a sex: its own, those of both together, or those of the one that the file has.
func (d *Data) standingFor(sex Sex) (Sex, error) {
	switch {
	case d.presumesSexes():
		return sex, d.askForCodes("nothing says which is which")
	case d.has(sex):
		return sex, nil
	case d.has(Both):
		return Both, nil
	case d.BySex():
		return sex, d.source.fault(layout.Advise("sex=M", "sex=F"), "the table has each sex, but this key is the same for both")
	}
	return d.Cells[0].Sex, nil
}
