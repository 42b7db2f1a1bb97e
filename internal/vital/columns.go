package vital

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// plainMeasures are the headings that do not say what their values are.
var plainMeasures = []string{"value", "obsvalue", "values", ""}

// personYears is the heading in a life table that only its case tells from the survivors, lx.
const personYears = "Lx"

// valueColumns returns the columns of the chosen heading, or else of the first of the measures
// that the header has, or else of its only measure.
func (l *layout) valueColumns(chosen string, measures []string) ([]column, error) {
	candidates := slices.DeleteFunc(l.labels(noRole), func(c column) bool { return c.part > 0 })
	slices.SortStableFunc(candidates, func(a, b column) int { return a.index - b.index })
	where := func(test func(column) bool) []column {
		return slices.DeleteFunc(slices.Clone(candidates), func(c column) bool { return !test(c) })
	}
	var headings []string
	for _, c := range candidates {
		headings = append(headings, c.heading)
	}
	if chosen != "" {
		exact := where(func(c column) bool { return c.heading == chosen })
		if len(exact) > 0 {
			return exact, nil
		}
		found := where(func(c column) bool {
			return table.Key(c.heading) == table.Key(chosen) || c.measure == table.Key(chosen)
		})
		if len(found) == 0 {
			return nil, fault.At(l.header.Place(-1), "Choose one of: "+some(headings)+".", "there is no column %q", chosen)
		}
		return found, nil
	}
	for _, measure := range slices.Concat(measures, plainMeasures) {
		found := where(func(c column) bool { return c.measure == measure && c.heading != personYears })
		if len(found) > 0 {
			return l.withTotals(found), nil
		}
	}
	numeric := where(func(c column) bool {
		return slices.ContainsFunc(l.rows, func(row table.Row) bool { return row.IsNumber(c.index) })
	})
	if len(numeric) == 0 || slices.ContainsFunc(numeric, func(c column) bool { return c.measure != numeric[0].measure }) {
		return nil, fault.At(l.header.Place(-1), choice("HEADING"), "it is not clear which column holds the figures: %s", some(headings))
	}
	return numeric, nil
}

// withTotals makes a column "Total" beside columns of ages the total of those, not of the sexes.
func (l *layout) withTotals(columns []column) []column {
	byAge := l.across(func(k key) bool { return k.hasAge })
	for i, c := range columns {
		if byAge && !c.hasAge && c.hasSex && c.sex == Both {
			columns[i].key = key{age: AllAges, hasAge: true}
		}
	}
	return columns
}

// keeper returns a test of a row against the filters on columns.
func (l *layout) keeper(filters []filter) (func(table.Row) bool, error) {
	columns := make([]column, len(filters))
	for i, f := range filters {
		at := slices.IndexFunc(l.columns, func(c column) bool { return table.Key(c.heading) == table.Key(f.column) })
		if at < 0 {
			return nil, fault.At(l.header.Place(-1), "Its columns are: "+some(l.header.Cells)+".", "there is no column %q to choose %q in", f.column, f.value)
		}
		columns[i] = l.columns[at]
	}
	return func(row table.Row) bool {
		for i, c := range columns {
			if !strings.EqualFold(c.text(row), filters[i].value) {
				return false
			}
		}
		return true
	}, nil
}

// difference returns a choice that tells two cells apart, such as "MEASURE=LF_RATE", or "".
func difference(a, b Cell) string {
	for _, c := range a.layout.columns {
		isLabel := c.role == countryRole || c.role >= variantRole || c.role == noRole && c.measure != "" && !a.row.IsNumber(c.index)
		if isLabel && c.text(a.row) != c.text(b.row) && c.text(a.row) != "" {
			return c.heading + "=" + c.text(a.row)
		}
	}
	if a.layout.sheet.Name != b.layout.sheet.Name {
		return "sheet=" + a.layout.sheet.Name
	}
	return ""
}
