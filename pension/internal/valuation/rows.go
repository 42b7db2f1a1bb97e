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
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
)

// findTable returns the first table in a file that has ages and one of some columns.
func findTable(file scenario.File, markers string) (*layout.List, error) {
	f, stated, err := layout.Load(file.Name, file.Content, "")
	if err != nil {
		return nil, err
	}
	return layout.Named(f, stated, "age", markers)
}

// labels are the columns that any table may have.
var labels = []string{"age", "group", "sex", "note", "notes", "source", "total"}

func isAmong(label string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return table.Key(name) == table.Key(label) })
}

// checkHeadings refuses a column of numbers that would be passed over, as a misspelt one would.
func checkHeadings(t *layout.List, names []string) error {
	for i, heading := range t.Header.Cells {
		switch {
		case heading == "", slices.Contains([]int{t.Column("age"), t.Column("sex")}, i), i == t.Column("year") && slices.Contains(names, "year"), t.IsChosenBy(i):
		case !isAmong(heading, names) && !slices.ContainsFunc(t.Rows, func(r layout.Row) bool { return r.IsNumber(i) }): // comments
		case !isAmong(heading, names) && !isAmong(heading, labels):
			return fault.At(t.Header.Place(i), "The columns may be: "+strings.Join(slices.Concat(labels[:4], names), ", ")+
				". To rename or pass over this one, put #heading:"+heading+"=NAME or =skip after the file's name.", "the column %q is not known", heading)
		case isAmong(heading, t.Header.Cells[:i]):
			return fault.At(t.Header.Place(i), "Keep one of them.", "the column %q is there twice", heading)
		}
	}
	return nil
}

// ageRows are the rows of one group and year, in order of age, with no age missing between them.
type ageRows struct {
	t    calendar.Period
	list *layout.List
	rows []layout.Row
	ages []label.Age
}

// filter keeps the rows that have one of some words in a column, if the table has it. Any other
// word must be among the known.
type filter struct {
	column       string
	words, known []string
}

func (b *builder) filters(g *scenario.MemberGroup) []filter {
	groups := tabulate(len(b.Projection.Groups), func(k int) string { return b.Projection.Groups[k].Name })
	return []filter{{"group", []string{g.Name}, groups}}
}

// ofSex returns the rows of a group's sex, if a column or the titles of blocks give the sexes. Rows for both are totals.
func ofSex(t *layout.List, g *scenario.MemberGroup) ([]layout.Row, error) {
	index := t.Column("sex")
	if index < 0 && !slices.ContainsFunc(t.Rows, func(r layout.Row) bool { return r.Key.HasSex && r.Key.Sex != label.Both }) {
		return slices.Clone(t.Rows), nil
	}
	i := slices.IndexFunc(t.Rows, func(r layout.Row) bool { return !r.Key.HasSex })
	if i >= 0 {
		return nil, fault.At(t.Rows[i].Place(index), "Write male or female, or say what the code means after the file's name, as in #sex:1=male,sex:2=female.", "%q is no sex", t.Rows[i].Text(index))
	}
	sex := label.Male
	if g.Sex == "female" {
		sex = label.Female
	}
	rows := slices.DeleteFunc(slices.Clone(t.Rows), func(r layout.Row) bool { return r.Key.Sex != sex })
	if len(rows) == 0 {
		return nil, fault.At(t.Header.Place(index), "Add its rows.", "no row has the sex %s", cmp.Or(g.Sex, "male"))
	}
	return rows, nil
}

// selected returns a group's rows that pass the filters.
func selected(t *layout.List, g *scenario.MemberGroup, filters []filter) ([]layout.Row, error) {
	rows, err := ofSex(t, g)
	if err != nil {
		return nil, err
	}
	for _, f := range filters {
		index := t.Column(f.column)
		if index < 0 {
			continue
		}
		rows = slices.DeleteFunc(rows, func(r layout.Row) bool {
			return label.Is(r.Text(index), label.Total) && !isAmong(r.Text(index), f.known)
		})
		i := slices.IndexFunc(rows, func(r layout.Row) bool { return !isAmong(r.Text(index), f.known) })
		if i >= 0 {
			return nil, fault.At(rows[i].Place(index), "Write one of: "+strings.Join(f.known, ", ")+".", "%q is no %s", rows[i].Text(index), f.column)
		}
		rows = slices.DeleteFunc(rows, func(r layout.Row) bool { return !isAmong(r.Text(index), f.words) })
		if len(rows) == 0 {
			return nil, fault.At(t.Header.Place(index), "Add its rows.", "no row has the %s %s", f.column, f.words[0])
		}
	}
	return rows, nil
}

// rowsByYear returns a group's rows for each year that a table has, or for the base year if it has no years.
func (b *builder) rowsByYear(t *layout.List, g *scenario.MemberGroup, more []filter) ([]ageRows, error) {
	rows, err := selected(t, g, append(b.filters(g), more...))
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
			years = slices.Insert(years, i, ageRows{t: year, list: t})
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

func (b *builder) yearOf(row layout.Row, index int) (t calendar.Period, err error) {
	if index < 0 && !row.Key.HasPeriod() {
		return 0, nil
	}
	year := float64(row.Key.Period.From)
	if row.Key.Period.To != row.Key.Period.From+1 {
		year, err = row.Number(index)
	}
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
	ageOf := func(row layout.Row) label.Age {
		age, _ := label.ParseAge(row.Text(index))
		return age
	}
	slices.SortStableFunc(r.rows, func(a, b layout.Row) int { return cmp.Compare(ageOf(a).From, ageOf(b).From) })
	r.ages = tabulate(len(r.rows), func(i int) label.Age { return ageOf(r.rows[i]) })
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

// countedColumns hold numbers of people.
var countedColumns = slices.Concat([]string{"active", "inactive"}, pensioners)

// numbers reads one column of the rows.
func (r *ageRows) numbers(index int, name string, low, high float64) ([]float64, error) {
	scale, sure := r.list.Scale(index)
	unit := r.list.Units.Text(index)
	if !sure {
		return nil, fault.At(r.list.Units.Place(index), "If they are fractions, put #heading:"+unit+"=skip after the file's name; otherwise write each with a per cent sign.",
			"the unit of %s is %q, but no figure exceeds 1, so they may be fractions already", name, unit)
	}
	if scale > 1 && !slices.Contains(countedColumns, name) {
		scale = 1 // money is in the unit of all the tables
	}
	values := make([]float64, len(r.rows))
	for i, row := range r.rows {
		var err error
		values[i], err = r.list.Value(row, index)
		values[i] *= scale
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
	i, _ := slices.BinarySearchFunc(r.ages, age, func(a label.Age, age calendar.Age) int { return cmp.Compare(calendar.Age(a.To), age) })
	return min(i, len(r.ages)-1)
}

// places returns the cell of each age in a column.
func (r *ageRows) places(index int, ages calendar.Age) []fault.Place {
	return tabulate(ages, func(age calendar.Age) fault.Place { return r.rows[r.row(age)].Place(index) })
}
