package vital

import (
	"fmt"
	"strings"

	"github.com/overlap/overlap/internal/layout"
)

// Summary is what a source comes to, read as one kind of table.
type Summary struct {
	*Data
	Unit  string
	Total string // the latest period's people, life expectancy, children or migrants
}

// Kinds are the kinds of table that Summarise reads.
var Kinds = []string{"population", "mortality", "fertility", "migration"}

// Summarise reads a source as one of Kinds. With any other kind it reads the cells as they stand.
func Summarise(kind string, source Source) (Summary, error) {
	switch kind {
	case "population":
		return summariseCounts(ReadPopulation, source, "people")
	case "migration":
		return summariseCounts(ReadMigration, source, "net migrants")
	case "mortality":
		return summariseMortality(source)
	case "fertility":
		return summariseFertility(source)
	}
	source.Stated.Take("mean")
	source.Stated.Take("times")
	d, err := Read(layout.Want{}, source)
	if err != nil {
		return Summary{}, err
	}
	return Summary{Data: d, Unit: strings.Join(d.Notes, "; ")}, nil
}

func (d *Data) lastPeriod() Period { return d.Cells[len(d.Cells)-1].Period }

func during(p Period) string {
	if p == (Period{}) {
		return ""
	}
	return " in " + layout.Years(p)
}

func summariseCounts(read func(...Source) (*Counts, error), source Source, what string) (Summary, error) {
	c, err := read(source)
	if err != nil {
		return Summary{}, err
	}
	period := c.lastPeriod()
	total, err := c.Total(period)
	text := fmt.Sprintf("%.0f %s%s", total, what, during(period))
	if err == nil && c.BySex() && c.ByAge() {
		var sexes [2]Groups
		for sex := range sexes {
			sexes[sex], err = c.Of(period, Sex(sex))
			if err != nil {
				return Summary{}, err
			}
		}
		text += fmt.Sprintf(": %.0f men and %.0f women", sexes[Male].Sum(), sexes[Female].Sum())
	}
	return Summary{c.Data, c.Unit, text}, err
}

func summariseMortality(source Source) (Summary, error) {
	m, err := ReadMortality(source)
	if err != nil {
		return Summary{}, err
	}
	var lives []string
	for i, sex := range m.Sexes() {
		t, err := m.Table(m.lastPeriod(), sex)
		if err != nil {
			return Summary{}, err
		}
		if i == 0 || m.BySex() {
			lives = append(lives, fmt.Sprintf("%.1f for %s", t.Expectancy(0), sex))
		}
	}
	return Summary{m.Data, m.Unit, "life expectancy" + during(m.lastPeriod()) + " is " + strings.Join(lives, " and ")}, nil
}

func summariseFertility(source Source) (Summary, error) {
	f, err := ReadFertility(source)
	if err != nil {
		return Summary{}, err
	}
	if !f.HasLevel() {
		return Summary{Data: f.Data, Unit: f.Unit}, nil
	}
	total, err := f.Total(f.lastPeriod())
	return Summary{f.Data, f.Unit, fmt.Sprintf("%.2f children a woman%s", total, during(f.lastPeriod()))}, err
}

// Labels returns the headings, units and indicators of the figures.
func (d *Data) Labels() []string { return d.labels }
