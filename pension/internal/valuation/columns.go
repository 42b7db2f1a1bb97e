package valuation

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
)

// column is one of a group's keys by age, from TOML or from a table.
type column struct {
	name      string
	low, high float64
	given     bool
	years     []calendar.Period // in order
	values    [][]float64       // by those years and by age
	slack     float64           // years by which a figure for a group of ages may overshoot at its first age

	key    string
	stated *scenario.Scenario
	places []fault.Place // by age, in a table's first year
}

// at returns the values of year t: linear between the years given, and flat beyond them.
func (c *column) at(t calendar.Period) []float64 {
	next, found := slices.BinarySearch(c.years, t)
	if found || next == 0 || next == len(c.years) {
		return c.values[min(next, len(c.years)-1)]
	}
	a := c.values[next-1]
	b := c.values[next]
	share := float64(t-c.years[next-1]) / float64(c.years[next]-c.years[next-1])
	return tabulate(len(a), func(i int) float64 { return a[i] + share*(b[i]-a[i]) })
}

func (c *column) fault(remedy, cause string, args ...any) error {
	return c.faultAt(0, remedy, cause, args...)
}

func (c *column) faultAt(age calendar.Age, remedy, cause string, args ...any) error {
	if c.places != nil {
		return fault.At(c.places[age], remedy, cause, args...)
	}
	return c.stated.Fault(c.key, remedy, cause, args...)
}

// source is all that one stage says of a group by age.
type source struct {
	stated  *scenario.MemberGroup
	columns []*column
}

func (s source) column(name string) *column {
	return s.columns[slices.IndexFunc(s.columns, func(c *column) bool { return c.name == name })]
}

func (s source) names() []string {
	return tabulate(len(s.columns), func(i int) string { return s.columns[i].name })
}

// readSource reads a group's profiles, whose names and ranges are the schema's, and then its tables.
func (b *builder) readSource(stage *scenario.Scenario, k int) (source, error) {
	g := &stage.Projection.Groups[k]
	s := source{stated: g}
	value := reflect.ValueOf(g).Elem()
	for i := range value.NumField() {
		if p, ok := reflect.TypeAssert[scenario.Profile](value.Field(i)); ok {
			tag := value.Type().Field(i).Tag
			c := &column{name: tag.Get("key"), given: p.Given(), years: []calendar.Period{0}, values: [][]float64{b.byAge(p)}, stated: stage}
			c.key = groupKey(g.Name) + "." + c.name
			if _, err := fmt.Sscanf(tag.Get("range"), "%g,%g", &c.low, &c.high); err != nil {
				return s, fmt.Errorf("the range of %s: %w", c.key, err)
			}
			if c.isCount() { // knots stay flat beyond their ends, but there are no members there
				clear(c.values[0][:b.model.FirstAge])
				clear(c.values[0][b.model.LastAge+1:])
			}
			s.columns = append(s.columns, c)
		}
	}
	var read []fault.Place
	for _, named := range []struct {
		file    scenario.File
		markers string
	}{
		{g.Members, "active|coverage|labour_force|density|inactive|service|invalidity|leaving|reentry|unemployment"},
		{g.Salaries, "salary|salary_middle"},
		{g.Family, "married|children|orphan_continuation"},
	} {
		if !named.file.Given() {
			continue
		}
		t, err := findTable(named.file, named.markers)
		if err == nil && !slices.Contains(read, t.Header.Place(0)) {
			read = append(read, t.Header.Place(0))
			err = b.readColumns(s, t)
		}
		if err != nil {
			return s, err
		}
	}
	return s, nil
}

func (c *column) isCount() bool { return c.name == "active" || c.name == "inactive" }

// ofBaseYear reports whether the column describes only how the projection starts.
func (c *column) ofBaseYear() bool {
	return c.name == "inactive" || strings.Contains(c.name, "service")
}

// mayDescribe reports whether a table may give the column for a year, which may be its first from the base year on.
func (c *column) mayDescribe(t calendar.Period, first bool) bool {
	if t < 0 {
		return strings.HasPrefix(c.name, "salary") || c.name == "dispersion"
	}
	return t == 0 || !c.ofBaseYear() && (!c.isCount() || !first)
}

func (b *builder) readColumns(s source, t *layout.List) error {
	if err := checkHeadings(t, append(s.names(), "year")); err != nil {
		return err
	}
	years, err := b.rowsByYear(t, s.stated, nil)
	if err != nil {
		return err
	}
	last := years[len(years)-1]
	if last.t < 0 {
		return fault.At(last.rows[0].Place(t.Column("year")), fmt.Sprintf("Add rows for %d.", b.Time.BaseYear),
			"the table ends in %d, which is not a year of the projection", b.year(last.t))
	}
	for _, c := range s.columns {
		index := t.Column(c.name)
		if index < 0 {
			continue
		}
		if c.given {
			return c.fault(fmt.Sprintf("Keep only one. A scenario that extends another takes a key back with %s = false.", c.name),
				"%s is given both here and at %s", c.name, t.Header.Place(index))
		}
		if err := b.readColumn(c, years, index); err != nil {
			return err
		}
	}
	return nil
}

// readColumn fills a column from a table. It passes over any other year than the first from the base year on,
// in which all its cells are empty.
func (b *builder) readColumn(c *column, years []ageRows, index int) error {
	c.given = true
	c.years = nil
	c.values = nil
	first := slices.IndexFunc(years, func(rows ageRows) bool { return rows.t >= 0 })
	for i, rows := range years {
		if i != first && !slices.ContainsFunc(rows.rows, func(r layout.Row) bool { return !r.Missing(index) }) {
			continue
		}
		if !c.mayDescribe(rows.t, i == first) {
			return fault.At(rows.rows[0].Place(index),
				fmt.Sprintf("Give it for %d, and leave this cell empty. Only salaries and dispersion may have earlier years, and of the counts only active later ones.", b.Time.BaseYear),
				"%s must describe the base year, not %d", c.name, b.year(rows.t))
		}
		values, err := rows.numbers(index, c.name, c.low, c.high)
		if err != nil {
			return err
		}
		if c.isCount() {
			values, err = rows.counts(values, index, b.model.FirstAge, b.model.LastAge, b.model.Ages, b.Projection.Interpolation)
		} else {
			values = rows.rates(values, b.model.Ages, b.Projection.Interpolation)
		}
		if err != nil {
			return err
		}
		if strings.HasPrefix(c.name, "salary") && !b.Projection.AverageWage.Given {
			values = scaled(values, b.Projection.TableMoney/b.wageIndex(rows.t))
		}
		if c.places == nil {
			c.places = rows.places(index, b.model.Ages)
			c.slack = float64(rows.ages[0].To - rows.ages[0].From)
		}
		c.years = append(c.years, rows.t)
		c.values = append(c.values, values)
	}
	return nil
}

// wageIndex returns real wages in a year that may lie before or beyond the projection.
func (b *builder) wageIndex(t calendar.Period) float64 {
	index := 1.0
	for year := b.Time.BaseYear + 1; year <= b.year(t); year++ {
		index *= 1 + b.Stages[0].Scenario.Growth.Productivity.At(year)
	}
	for year := b.Time.BaseYear; year > b.year(t); year-- {
		index /= 1 + b.Stages[0].Scenario.Growth.Productivity.At(year)
	}
	return index
}
