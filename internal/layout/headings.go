package layout

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// figureColumns returns the columns of figures.
func (t *Table) figureColumns() (columns []*Column) {
	for i := range t.Columns {
		if t.Columns[i].Figures {
			columns = append(columns, &t.Columns[i])
		}
	}
	return columns
}

// readHeadings reads what the header says of each column of figures.
func (t *Table) readHeadings() {
	columns := t.figureColumns()
	if len(columns) == 0 {
		return
	}
	rows := t.tellingRows(columns)
	seek := label.Seek{Years: t.year == nil, Sexes: t.sex == nil, Ages: t.age == nil}
	t.parseHeadings(columns, rows, seek)
	if t.doubtsSexes(columns) {
		seek.Sexes = false
		t.parseHeadings(columns, rows, seek)
	}
	const manyAges = 15
	if seek.Ages && !t.hasAcross(label.AgeRole) && len(columns) >= manyAges {
		bare := seek
		bare.BareAges = true
		t.parseHeadings(columns, rows, bare)
		ages := map[label.Age]bool{}
		for _, c := range columns {
			ages[c.Says.Age] = true
		}
		if len(ages) < manyAges {
			t.parseHeadings(columns, rows, seek)
		}
	}
}

// tellingRows returns the rows of the header that tell columns of figures apart. The others join the title.
func (t *Table) tellingRows(columns []*Column) (rows []int) {
	var uniform []int
	for r, row := range t.Header {
		var labels []string
		for _, c := range columns {
			if c.byRow[r] != "" {
				labels = append(labels, c.byRow[r])
			}
		}
		own := slices.DeleteFunc(slices.Clone(columns), func(c *Column) bool { return row.Text(c.Index) == "" })
		switch {
		case len(distinctTexts(labels)) > 1, t.statedRow(r) != label.NoRole, len(rows) > 0 && len(labels) > 0 && len(labels) < len(columns):
			rows = append(rows, r)
		case len(own) > 0 || !namesRole(row) || t.isPair(row):
			uniform = append(uniform, r)
		}
	}
	if len(rows) == 0 { // the lowest row that has a heading and is not of units
		for _, r := range slices.Backward(uniform) {
			heading := columns[0].byRow[r] + columns[len(columns)-1].byRow[r]
			if heading != "" && (len(rows) == 0 || namesUnit(columns[0].byRow[rows[0]]) && filled(t.Header[r]) >= filled(t.Header[rows[0]])) {
				rows = []int{r}
			}
		}
	}
	for _, r := range uniform {
		if !slices.Contains(rows, r) {
			t.readTitleRow(t.Header[r])
		}
	}
	return rows
}

// isPair reports whether a row of the header is a name and a label, as "Sex, Females" is, and heads no column.
func (t *Table) isPair(row table.Row) bool {
	cells := texts(row)
	return len(cells) == 2 && roleOfCell(cells[1]) == label.NoRole
}

// namesUnit reports whether a label is no more than a unit of counting.
func namesUnit(text string) bool {
	text = strings.Trim(text, "()[]")
	if readable(label.AgeRole, text) {
		return false
	}
	return label.Is(text, label.Count) || label.Is(text, label.Thousands) || label.Is(text, label.Millions) || label.Is(text, label.Years)
}

func (t *Table) parseHeadings(columns []*Column, rows []int, seek label.Seek) {
	countries := make([]bool, len(t.Header))
	for _, r := range rows {
		names := slices.DeleteFunc(slices.Clone(columns), func(c *Column) bool { return !label.IsCountryName(c.byRow[r]) })
		countries[r] = t.statedRow(r) == label.CountryRole || len(names) > 1 && 2*len(names) >= len(columns) && !t.hasDown(label.CountryRole)
	}
	for _, c := range columns {
		c.Says = label.Heading{}
		var labels []string
		unit := ""
		for _, r := range rows {
			text := c.byRow[r]
			if text == "" || slices.Contains(labels, text) {
				continue
			}
			labels = append(labels, text)
			switch {
			case countries[r]:
				c.Country = text
			case namesUnit(text):
				unit = label.Fold(text)
			case !isDimension(roleOfCell(text)) || r == rows[len(rows)-1]:
				c.add(t.parseHeading(text, t.statedRow(r), seek))
			}
		}
		if c.Says == (label.Heading{}) && c.Country == "" {
			c.Says.Measure = unit
		}
		c.Heading = strings.Join(strings.Fields(strings.Join(labels, " ")), " ")
	}
}

// add joins what a lower label says to what those above it have said.
func (c *Column) add(h label.Heading) {
	c.Says = label.Heading{Key: h.Over(c.Says.Key), Total: h.Total || c.Says.Total, Measure: c.Says.Measure + h.Measure}
}

// skipped is the measure of a column that the user has said to pass over.
const skipped = "(skipped)"

// parseHeading reads one label of the header, by the user's codes if any is for it.
func (t *Table) parseHeading(text string, row label.Role, seek label.Seek) label.Heading {
	text = meaning(t.codes, headingRole, text)
	if text == skip {
		return label.Heading{Measure: skipped}
	}
	for _, role := range []label.Role{label.SexRole, label.AgeRole, label.YearRole} {
		sought := role == label.SexRole && t.sex == nil || role == label.AgeRole && t.age == nil || role == label.YearRole && t.year == nil
		meant := meaning(t.codes, role, text)
		switch {
		case !sought || meant == text || row != label.NoRole && row != role:
		case meant == skip:
			return label.Heading{Measure: skipped}
		default:
			return label.ParseHeading(meant, everything)
		}
	}
	if row != label.NoRole {
		seek = label.Seek{Years: row == label.YearRole, Sexes: row == label.SexRole, Ages: row == label.AgeRole, BareAges: true}
	}
	return label.ParseHeading(text, seek)
}

// doubtsSexes reports whether the only sex across rests on a single letter that may mean something else:
// M alone is also a death rate, and beside H or V it may be the women.
func (t *Table) doubtsSexes(columns []*Column) bool {
	var found [3]bool
	doubtful := false
	for _, c := range columns {
		if c.Says.HasSex {
			found[c.Says.Sex] = true
		}
		letters := strings.FieldsFunc(strings.ToUpper(c.Heading), func(r rune) bool { return strings.ContainsRune(" _-.", r) })
		lone := c.Says.HasSex && len(c.Heading) == 1 && !strings.EqualFold(c.Heading, "F") && meaning(t.codes, label.SexRole, c.Heading) == c.Heading
		doubtful = doubtful || lone || slices.Contains(letters, "H") || slices.Contains(letters, "V") || strings.HasSuffix(c.Heading, "H") && c.Heading != strings.ToUpper(c.Heading)
	}
	return doubtful && found[label.Male] != found[label.Female]
}
