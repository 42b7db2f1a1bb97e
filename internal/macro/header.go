package macro

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/overlap/overlap/internal/table"
)

// header says what a table's columns are. Its figures stand in a column for each series, in one for
// each year, or all in one.
type header struct {
	table.Row
	countries []int
	year      int // or −1
	figures   []figureColumn
	codes     []int // the columns that may hold a row's code
}

// figureColumn has the series or the year that its heading gives, if any.
type figureColumn struct {
	column int
	series *series
	year   int
}

var (
	countryHeadings = []string{"country code", "iso", "iso3", "iso3c", "iso code", "ref_area", "country.id", "cou", "location", "economy", "country", "country name"}
	codeHeadings    = []string{"weo subject code", "series code", "indicator code", "indicator.id", "variable code", "standard_revenue", "revenue_code",
		"tax", "indicator", "series", "variable", "subject", "code"}
	yearLabel = regexp.MustCompile(`^(?:YR|[XxYy])?((?:19|20)\d\d)(?:[.,]0+| \[YR\d{4}\])?$`)
)

func yearOf(cell string) int {
	match := yearLabel.FindStringSubmatch(cell)
	if match == nil {
		return 0
	}
	year, _ := strconv.Atoi(match[1])
	return year
}

func columns(row table.Row, headings []string) []int {
	var found []int
	for _, heading := range headings {
		column := row.Column(heading)
		if column >= 0 && !slices.Contains(found, column) {
			found = append(found, column)
		}
	}
	return found
}

// headerOf returns nil if the row is no header.
func headerOf(row table.Row) *header {
	h := &header{Row: row, countries: columns(row, countryHeadings), codes: columns(row, codeHeadings), year: row.Column("year|time_period|time|date")}
	var bySeries, byYear []figureColumn
	for column, cell := range row.Cells {
		s := seriesOf(cell)
		if s != nil {
			bySeries = append(bySeries, figureColumn{column: column, series: s})
		}
		year := yearOf(cell)
		if year != 0 {
			byYear = append(byYear, figureColumn{column: column, year: year})
		}
	}
	value := row.Column("obs_value|value")
	switch {
	case h.year >= 0 && len(bySeries) > 0:
		h.figures = bySeries
		h.codes = nil
	case len(h.codes) > 0 && h.year >= 0 && value >= 0:
		h.figures = []figureColumn{{column: value}}
	case len(h.codes) > 0 && len(byYear) > 0:
		h.figures = byYear
	default:
		return nil
	}
	return h
}

// seriesIn returns the series of a whole row, or nil.
func (h *header) seriesIn(row table.Row) *series {
	for _, column := range h.codes {
		cell := row.Text(column)
		if len(cell) == 4 && row.IsNumber(column) { // the OECD's heading 1100
			cell = "T_" + cell
		}
		s := seriesOf(cell)
		if s != nil {
			return s
		}
	}
	return nil
}

// difference returns the first column of labels in which two rows differ, or −1.
func (h *header) difference(a, b table.Row) int {
	for column, heading := range h.Cells {
		isFigure := slices.ContainsFunc(h.figures, func(f figureColumn) bool { return f.column == column })
		if heading != "" && !isFigure && a.Text(column) != b.Text(column) {
			return column
		}
	}
	return -1
}
