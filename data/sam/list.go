package sam

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// The headings of a table that has one cell a line.
const (
	rowHeadings    = "t_rows2|prod_na|prd_ava|ind_ava|row"
	columnHeadings = "t_cols2|induse|prd_use|ind_use|column|col"
	valueHeadings  = "obs_value|values|value"
	yearHeadings   = "time_period|time|year"
	originHeadings = "stk_flow|origin"
	titleHeadings  = "geo|country|cou|ref_area|unit|table|var"
)

// list is a table that has one cell a line.
type list struct {
	header                     table.Row
	row, column, value, origin int
	lines                      []table.Row
}

// findLists returns a candidate for each country, unit and year on a sheet that has one cell a line.
func findLists(sheet *table.Sheet) (found []candidate) {
	t, ok := withCodedHeader(sheet).Find(rowHeadings, columnHeadings, valueHeadings)
	if !ok {
		t, ok = unfoldYears(sheet)
	}
	if !ok {
		return nil
	}
	var titleColumns []int
	for name := range strings.SplitSeq(titleHeadings, "|") {
		c := t.Column(name)
		if c >= 0 {
			titleColumns = append(titleColumns, c)
		}
	}
	type choice struct {
		title string
		year  int
	}
	lists := map[choice]*list{}
	yearColumn := t.Column(yearHeadings)
	for _, line := range t.Rows {
		var c choice
		c.year, _ = strconv.Atoi(line.Text(yearColumn))
		for _, column := range titleColumns {
			c.title += " " + strings.ToUpper(codeIn(line, column))
		}
		if lists[c] == nil {
			lists[c] = &list{t.Header, t.Column(rowHeadings), t.Column(columnHeadings), t.Column(valueHeadings), t.Column(originHeadings), nil}
			found = append(found, candidate{title: cmp.Or(strings.TrimSpace(sheet.Name+c.title), "table"), year: c.year, load: lists[c].load})
		}
		lists[c].lines = append(lists[c].lines, line)
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.year, b.year) })
	return found
}

// withCodedHeader cuts the labels off a header such as "prod_na: Products", which a cube has under its title and unit.
func withCodedHeader(sheet *table.Sheet) *table.Sheet {
	for i, row := range sheet.Rows[:min(len(sheet.Rows), 3)] {
		for j := range row.Cells[:min(len(row.Cells), 100)] {
			row = row.With(j, codeIn(row, j))
		}
		if row.Column(rowHeadings) >= 0 && !slices.Equal(row.Cells, sheet.Rows[i].Cells) {
			return &table.Sheet{Rows: append([]table.Row{row}, sheet.Rows[i+1:]...)}
		}
	}
	return sheet
}

// unfoldYears reads Eurostat's TSV, which joins a cell's keys by commas and has a column a year,
// as one cell a line. A flag may follow a figure.
func unfoldYears(sheet *table.Sheet) (*table.Table, bool) {
	t := &table.Table{Header: sheet.Rows[0]}
	keys, _, joined := strings.Cut(t.Header.Text(0), `\`)
	years := t.Header.Cells[1:]
	t.Header.Cells = append(strings.Split(keys, ","), "year", "value")
	if !joined || t.Column(rowHeadings) < 0 || t.Column(columnHeadings) < 0 {
		return nil, false
	}
	for _, line := range sheet.Rows[1:] {
		codes := strings.Split(line.Cells[0], ",")
		figures := line.Cells[1:]
		for k, figure := range figures[:min(len(figures), len(years))] {
			figure, _, _ = strings.Cut(figure, " ")
			if figure != ":" {
				line.Cells = slices.Concat(codes, []string{years[k], figure})
				t.Rows = append(t.Rows, line)
			}
		}
	}
	return t, true
}

// codeIn returns a cell without the label that a download may have put after its code: "B1G:Value added".
func codeIn(line table.Row, column int) string {
	code, _, _ := strings.Cut(line.Text(column), ":")
	return strings.TrimSpace(code)
}

// axis gathers headings in the order in which they first come.
type axis struct {
	index    map[axisKey]int
	headings []heading
}

type axisKey struct {
	code   string
	origin origin
}

func (a *axis) add(line table.Row, column int, originText string) int {
	code := codeIn(line, column)
	key := axisKey{strings.ToUpper(code), originOf(originText)}
	i, ok := a.index[key]
	if !ok {
		h := rowHeading(line, column, code, originText)
		_, label, _ := strings.Cut(line.Text(column), ":")
		h.label = strings.TrimSpace(label)
		i = len(a.headings)
		a.headings = append(a.headings, h)
		a.index[key] = i
	}
	return i
}

func (l *list) load() (*block, error) {
	rows := axis{index: map[axisKey]int{}}
	columns := axis{index: map[axisKey]int{}}
	b := &block{place: l.header.Place(-1), sparse: true}
	lineOf := map[[2]int]table.Row{}
	cells := make([][2]int, len(l.lines))
	for k, line := range l.lines {
		if line.Text(l.row) == "" || line.Text(l.column) == "" {
			return nil, fault.At(line.Place(-1), "Complete or remove it.", "the line does not name both a row and a column")
		}
		cells[k] = [2]int{rows.add(line, l.row, codeIn(line, l.origin)), columns.add(line, l.column, "")}
		first, twice := lineOf[cells[k]]
		if twice {
			return nil, fault.At(line.Place(-1), "Keep one table in the file, or tell them apart by a column named table.",
				"row %s and column %s came already on line %d", line.Text(l.row), line.Text(l.column), first.Line)
		}
		lineOf[cells[k]] = line
		b.rows = rows.headings
		b.columns = columns.headings
		if err := b.checkSize(); err != nil {
			return nil, err
		}
	}
	b.values = zeros(len(b.rows), len(b.columns))
	for k, line := range l.lines {
		var err error
		b.values[cells[k][0]][cells[k][1]], err = number(line, l.value)
		if err != nil {
			return nil, err
		}
	}
	unfit := b.unfit("")
	if unfit != "" {
		return nil, fault.At(b.place, "Download it again with all its rows.", "%s", unfit)
	}
	return b, nil
}
