package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// readTitle reads the sheet's name and the rows above the header: prose, or pairs such as "Sex, Females".
func (t *Table) readTitle(above []table.Row) {
	ofHeader := t.Title
	t.Title = nil
	for i, row := range above {
		t.readTitleRow(row)
		name, _, comma := strings.Cut(t.Title[i], ",")
		if i == 0 && comma && label.IsCountryName(name) { // as in the Human Mortality Database
			t.country = cmp.Or(t.country, name)
		}
	}
	t.Title = append(t.Title, ofHeader...)
	lines := slices.DeleteFunc(append([]string{t.Sheet.Name}, t.Title...), func(line string) bool { return table.Row{Cells: []string{line}}.IsNote() })
	if len(t.Columns) > 0 && t.Columns[0].isAxis() && isMixed(t.Columns[0].leaf()) {
		lines = append(lines, t.Columns[0].leaf()) // the corner
	}
	for i, line := range lines {
		if t.sex == nil {
			lines[i] = meaning(t.codes, label.SexRole, line)
		}
	}
	said := label.ParseTitle(lines)
	if sex, ok := label.ParseSex(t.Sheet.Name); ok && len(t.Sheet.Name) > 1 && sex == label.Both && !label.Is(t.Sheet.Name, label.Count) {
		said.Sex = sex
	}
	t.general = t.general.Over(said)
	t.correctTitle()
}

func (t *Table) readTitleRow(row table.Row) {
	cells := texts(row)
	t.Title = append(t.Title, strings.Join(strings.Fields(strings.Join(cells, " ")), " "))
	if len(cells) == 1 {
		cells = strings.SplitN(cells[0], ":", 2)
	}
	if len(cells) != 2 {
		return
	}
	text := strings.TrimSpace(cells[1])
	switch roleOfCell(cells[0]) {
	case label.CountryRole:
		if label.Fold(cells[0]) != "code" && roleOfCell(text) == label.NoRole {
			t.country = text
		}
	case label.SexRole:
		t.general.Sex, t.general.HasSex = label.ParseSex(text)
	case label.AgeRole:
		t.general.Age, t.general.HasAge = label.ParseAgeOrTotal(text)
	case label.YearRole:
		if period, ok := label.ParsePeriod(text); ok && label.Fold(cells[0]) != "date" {
			t.general.Period = period
		}
	}
}

// correctTitle drops what the title says of a dimension that the table has itself, and applies the user's codes to the rest.
func (t *Table) correctTitle() {
	own := func(role label.Role) bool { return t.hasDown(role) || t.hasAcross(role) }
	if own(label.SexRole) && (t.sex != nil || t.sexesAcross() > 1) {
		t.general.HasSex = false
	}
	if own(label.AgeRole) {
		t.general.HasAge = false
	}
	if own(label.YearRole) {
		t.general.Period = label.Period{}
	}
	if t.general.HasPeriod() {
		year := strconv.Itoa(t.general.Period.From)
		meant := meaning(t.codes, label.YearRole, year)
		if meant != year {
			t.general.Period, _ = label.ParsePeriod(meant)
		}
	}
	for _, c := range t.stated.codes {
		if sex, ok := label.ParseSex(c.from); ok && c.role == label.SexRole && t.general.HasSex && sex == t.general.Sex && !own(label.SexRole) {
			t.general.Sex, t.general.HasSex = label.ParseSex(c.to)
			break
		}
	}
}

func (t *Table) sexesAcross() int {
	sexes := map[label.Sex]bool{}
	for _, c := range t.figureColumns() {
		if c.Says.HasSex {
			sexes[c.Says.Sex] = true
		}
	}
	return len(sexes)
}

// inherit gives a table what the title of its sheet's first table says of the country, the year and the unit.
func (t *Table) inherit(first *Table) {
	if t == first {
		return
	}
	t.context = first.Title
	t.country = cmp.Or(t.country, first.country)
	if !t.Has(label.YearRole) {
		t.general.Period = first.general.Period
	}
}
