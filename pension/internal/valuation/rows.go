package valuation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// findTable returns the first table in a file that has ages and one of some columns.
func findTable(file scenario.File, markers string) (*table.Table, error) {
	f, err := table.Read(file.Name, file.Content)
	if err != nil {
		return nil, err
	}
	return f.Find("age", markers)
}

// labels are the columns that any table may have.
var labels = []string{"age", "group", "sex", "note", "notes", "source", "total"}

func isAmong(label string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return table.Key(name) == table.Key(label) })
}

// checkHeadings refuses a column of numbers that would be passed over, as a misspelt one would.
func checkHeadings(t *table.Table, names []string) error {
	for i, heading := range t.Header.Cells {
		switch {
		case heading == "":
		case !isAmong(heading, names) && !slices.ContainsFunc(t.Rows, func(r table.Row) bool { return r.IsNumber(i) }): // comments
		case !isAmong(heading, names) && !isAmong(heading, labels):
			return fault.At(t.Header.Place(i), "The columns may be: "+strings.Join(slices.Concat(labels[:4], names), ", ")+".", "the column %q is not known", heading)
		case isAmong(heading, t.Header.Cells[:i]):
			return fault.At(t.Header.Place(i), "Keep one of them.", "the column %q is there twice", heading)
		}
	}
	return nil
}

// ageRows are the rows of one group and year, in order of age, with no age missing between them.
type ageRows struct {
	t    calendar.Period
	rows []table.Row
	ages []table.Age
}

// filter keeps the rows that have one of some words in a column, if the table has it. Any other
// word must be among the known.
type filter struct {
	column       string
	words, known []string
}

func (b *builder) filters(g *scenario.MemberGroup) []filter {
	groups := tabulate(len(b.Projection.Groups), func(k int) string { return b.Projection.Groups[k].Name })
	men := []string{"male", "men", "m", "males"}
	women := []string{"female", "women", "f", "females"}
	sex := filter{"sex", men, slices.Concat(men, women)}
	if g.Sex == "female" {
		sex.words = women
	}
	return []filter{{"group", []string{g.Name}, groups}, sex}
}

// selected returns the rows that pass the filters, without totals.
func selected(t *table.Table, filters []filter) ([]table.Row, error) {
	rows := slices.DeleteFunc(slices.Clone(t.Rows), func(r table.Row) bool {
		return isAmong(r.Text(t.Column("age")), []string{"total", "tot", "all", "all ages", "sum"})
	})
	for _, f := range filters {
		index := t.Column(f.column)
		if index < 0 {
			continue
		}
		i := slices.IndexFunc(rows, func(r table.Row) bool { return !isAmong(r.Text(index), f.known) })
		if i >= 0 {
			return nil, fault.At(rows[i].Place(index), "Write one of: "+strings.Join(f.known, ", ")+".", "%q is no %s", rows[i].Text(index), f.column)
		}
		rows = slices.DeleteFunc(rows, func(r table.Row) bool { return !isAmong(r.Text(index), f.words) })
		if len(rows) == 0 {
			return nil, fault.At(t.Header.Place(index), "Add its rows.", "no row has the %s %s", f.column, f.words[0])
		}
	}
	if len(rows) == 0 {
		return nil, fault.At(t.Header.Place(0), "Add a row for each age.", "the table has only totals")
	}
	return rows, nil
}

// rowsByYear returns a group's rows for each year that a table has, or for the base year if it has no years.
func (b *builder) rowsByYear(t *table.Table, g *scenario.MemberGroup, more []filter) ([]ageRows, error) {
	rows, err := selected(t, append(b.filters(g), more...))
	if err != nil {
		return nil, err
	}
	var years []ageRows
	for _, row := range rows {
		year, err := b.yearOf(row, t.Column("year"))
		if err != nil {
			return nil, err
		}
		i, found := slices.BinarySearchFunc(years, year, func(r ageRows, t calendar.Period) int { return cmp.Compare(r.t, t) })
		if !found {
			years = slices.Insert(years, i, ageRows{t: year})
		}
		years[i].rows = append(years[i].rows, row)
	}
	for i := range years {
		if err := years[i].order(t.Column("age"), b.model.Ages); err != nil {
			return nil, err
		}
	}
	return years, nil
}

func (b *builder) yearOf(row table.Row, index int) (t calendar.Period, err error) {
	if index < 0 {
		return 0, nil
	}
	year, err := row.Number(index)
	base := float64(b.Time.BaseYear)
	if err == nil && (year != math.Trunc(year) || year < base-mostPastYears || year > base+mostYears) {
		err = fault.At(row.Place(index), fmt.Sprintf("Give calendar years from %g to %g.", base-mostPastYears, base+mostYears), "%q is not a year of the projection", row.Text(index))
	}
	return calendar.Period(year - base), err
}

// order sorts the rows by age, and refuses an age that is missing or there twice.
func (r *ageRows) order(index int, ages calendar.Age) error {
	for _, row := range r.rows {
		if _, err := row.Age(index); err != nil {
			return err
		}
	}
	ageOf := func(row table.Row) table.Age {
		age, _ := table.ParseAge(row.Text(index))
		return age
	}
	slices.SortStableFunc(r.rows, func(a, b table.Row) int { return cmp.Compare(ageOf(a).From, ageOf(b).From) })
	r.ages = tabulate(len(r.rows), func(i int) table.Age { return ageOf(r.rows[i]) })
	for i := 1; i < len(r.rows); i++ {
		place := r.rows[i].Place(index)
		due := r.ages[i-1].To + 1
		switch {
		case r.ages[i].From > due:
			return fault.At(place, "Add a row for it, with 0 where there is nobody.", "age %d is missing before this row", due)
		case r.ages[i].From < due:
			return fault.At(place, "Keep one row for each age. If the rows are of different groups, add a column group.",
				"age %d is also on line %d", r.ages[i].From, r.rows[i-1].Line)
		}
	}
	if calendar.Age(r.ages[0].From) >= ages {
		return fault.At(r.rows[0].Place(index), "Give ages in years.", "nobody reaches age %d", r.ages[0].From)
	}
	return nil
}

// numbers reads one column of the rows.
func (r *ageRows) numbers(index int, name string, low, high float64) ([]float64, error) {
	values := make([]float64, len(r.rows))
	for i, row := range r.rows {
		var err error
		values[i], err = row.Number(index)
		switch {
		case err != nil:
			return nil, err
		case values[i] < 0:
			return nil, fault.At(row.Place(index), "Give a number from 0 up.", "%s is negative: %s", name, row.Text(index))
		case values[i] < low || values[i] > high:
			return nil, fault.At(row.Place(index), fmt.Sprintf("Give a value from %g to %g. A share is a fraction, or has a per cent sign.", low, high),
				"%s is %s, outside its range", name, row.Text(index))
		}
	}
	return values, nil
}

// row returns the index of the row that holds an age, or of the nearest.
func (r *ageRows) row(age calendar.Age) int {
	i, _ := slices.BinarySearchFunc(r.ages, age, func(a table.Age, age calendar.Age) int { return cmp.Compare(calendar.Age(a.To), age) })
	return min(i, len(r.ages)-1)
}

// places returns the cell of each age in a column.
func (r *ageRows) places(index int, ages calendar.Age) []fault.Place {
	return tabulate(ages, func(age calendar.Age) fault.Place { return r.rows[r.row(age)].Place(index) })
}
