package vital

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// stub reads the labels at the side of a table, row after row.
type stub struct {
	*layout
	byRole [roles][]column
	above  table.Row
}

func newStub(l *layout) *stub {
	s := &stub{layout: l}
	for r := countryRole; r < roles; r++ {
		s.byRole[r] = l.labels(r)
	}
	return s
}

func (s *stub) text(r role, row table.Row) string {
	if len(s.byRole[r]) == 0 {
		return ""
	}
	return s.byRole[r][0].text(row)
}

// fillDown repeats a label that is written only where it changes, as in merged cells. Those are
// the blanks to the left of a row's first label.
func (s *stub) fillDown(row table.Row) table.Row {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	if first > 0 && slices.ContainsFunc(s.columns, func(c column) bool { return c.index == first && c.role != noRole }) {
		for index := range first {
			row = row.With(index, s.above.Text(index))
		}
	}
	s.above = row
	return row
}

// holdsData tells a row of data, even a spoilt one, from a legend or a heading among the rows.
func (s *stub) holdsData(row table.Row, values []column) bool {
	return slices.ContainsFunc(values, func(c column) bool { return s.unflag(row, c.index).IsNumber(c.index) }) ||
		readable(ageRole, s.text(ageRole, row)) || readable(yearRole, s.text(yearRole, row))
}

// countries returns the names and codes of a row's country.
func (s *stub) countries(row table.Row) []string {
	var labels []string
	for _, c := range s.byRole[countryRole] {
		label := c.text(row)
		if label != "" {
			labels = append(labels, label)
		}
	}
	switch {
	case len(labels) > 0:
		return labels
	case len(s.byRole[countryRole]) > 0:
		return []string{"(blank)"}
	case s.country != "":
		return []string{s.country}
	}
	return nil
}

// key reads a row's year, sex and age.
func (s *stub) key(row table.Row) (k key, err error) {
	columns := s.byRole[yearRole]
	if len(columns) > 0 {
		label := columns[0].text(row)
		ok := false
		before, cut := strings.CutSuffix(label, "-")
		if cut && readable(yearRole, before) {
			return key{age: unknownAge, hasAge: true}, nil // before a change of borders; "1959+" follows
		}
		k.period, ok = parsePeriod(label)
		if !ok {
			return k, fault.At(row.Place(columns[0].index), "Write a year as 2025, and a period as 2025-2030.", "%.60q is not a year", label)
		}
	}
	columns = s.byRole[sexRole]
	if len(columns) > 0 {
		k.sex, k.hasSex = parseSex(columns[0].text(row))
		if !k.hasSex {
			return k, fault.At(row.Place(columns[0].index), "Write male, female or total.", "%.60q is not a sex", columns[0].text(row))
		}
	}
	columns = s.byRole[ageRole]
	if len(columns) > 0 {
		k.age, k.hasAge = parseAge(columns[0].text(row))
		if !k.hasAge {
			_, err = row.With(columns[0].index, columns[0].text(row)).Age(columns[0].index)
		}
	}
	return k, err
}
