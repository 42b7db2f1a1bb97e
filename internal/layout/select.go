package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// Selection is one country's figures for one measure.
type Selection struct {
	Cells  []Cell // in the order of Compare; no two are equal by it
	Blanks []Cell // where a figure is missing

	Country string   // as the file names it, if it holds no other
	Measure string   // what the heading of the figures says of them, folded
	Labels  []string // that heading, and the labels of their unit, indicator and frequency
	Titles  []string
	Tables  []*Table // that have any of the figures
	Columns []*Column

	Notes    []string // what was chosen where the file has more
	Warnings []string
}

// selector gathers the cells of one file.
type selector struct {
	Stated
	file *table.File
	want Want

	year     label.Period
	sex      label.Key
	wanted   string // the key of the country
	spelt    map[string]string
	met      map[string]bool
	named    []string // each country once, in the order met
	years    []string // that year= has passed over
	unknown  unknowns
	cells    []Cell
	figures  map[figureKey]firstFigure
	admitted int // rows of the country
	Selection
}

// Select reads the figures of one measure and country from every table of a file that has ages or years.
func Select(file *table.File, stated Stated, want Want) (*Selection, error) {
	s := &selector{Stated: stated, file: file, want: want, spelt: map[string]string{}, met: map[string]bool{}, figures: map[figureKey]firstFigure{}}
	if err := s.takeKeys(); err != nil {
		return nil, err
	}
	tables, err := s.tables()
	if err != nil {
		return nil, err
	}
	values, err := s.valueColumns(tables)
	if err != nil {
		return nil, err
	}
	chosen := map[*Column]bool{}
	for _, c := range values {
		chosen[c] = true
	}
	for _, t := range tables {
		columns := where(t.figureColumns(), func(c *Column) bool { return chosen[c] })
		if len(columns) > 0 {
			if err := s.readTable(t, columns); err != nil {
				return nil, err
			}
		}
	}
	for _, step := range []func() error{s.checkCountry, s.unknown.fault, s.checkFound, s.addUp, s.settle, s.checkAlike} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	s.describe()
	return &s.Selection, nil
}

func (s *selector) fault(remedy, cause string, args ...any) error {
	return fault.At(fault.Place{File: s.file.Name}, remedy, cause, args...)
}

// takeKeys reads the choices country=, year= and sex=.
func (s *selector) takeKeys() error {
	if s.Stated.Country != "" {
		s.wanted = label.Country(s.Stated.Country)
	}
	year := s.Take("year")
	sex := s.Take("sex")
	s.year, _ = label.ParsePeriod(year)
	s.sex.Sex, s.sex.HasSex = label.ParseSex(sex)
	switch {
	case year != "" && s.year == label.Period{}:
		return s.fault("Write a year as 2025.", "year=%s is not a year", year)
	case sex != "" && !s.sex.HasSex:
		return s.fault("Choose sex=M, sex=F or sex=T. To say what a code means, write sex:1=male.", "sex=%s is not a sex", sex)
	}
	return nil
}

// tables returns those that have figures by age or year, and every column that a choice names.
func (s *selector) tables() ([]*Table, error) {
	all, err := Find(s.file, s.Stated)
	if err != nil {
		return nil, err
	}
	tables := slices.DeleteFunc(slices.Clone(all), func(t *Table) bool { return !t.isByAgeOrYear() })
	if len(tables) == 0 {
		return nil, misfit(s.file, all)
	}
	if err := tables[0].byYearOfBirth(); err != nil {
		return nil, err
	}
	for _, c := range s.others {
		first := tables[0]
		tables = slices.DeleteFunc(tables, func(t *Table) bool { return t.dimensionCalled(c.key) == nil })
		if len(tables) == 0 {
			var headings []string
			for i := range first.Columns {
				headings = append(headings, first.Columns[i].Name())
			}
			return nil, fault.At(first.Place(), "Its columns are: "+Some(headings)+".", "there is no column %q to choose %q in", c.key, c.value)
		}
	}
	return tables, nil
}

func (t *Table) isByAgeOrYear() bool {
	figures := slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Figures && (c.numbers > 0 || c.blanks > 0 || t.goesOn) })
	return figures && (t.age != nil || t.year != nil || t.hasAcross(label.AgeRole) || t.hasAcross(label.YearRole))
}

func (s *selector) readTable(t *Table, columns []*Column) error {
	countries := where(allColumns(t), func(c *Column) bool { return c.Role == label.CountryRole })
	slices.SortStableFunc(countries, func(a, b *Column) int {
		return cmp.Compare(uint(label.Rank(a.leaf(), label.Class(a.Role))), uint(label.Rank(b.leaf(), label.Class(b.Role))))
	})
	columns = where(columns, func(c *Column) bool { return c.Country == "" || s.admits([]string{c.Country}) })
	keep := t.keeper(s.others)
	dimensions := t.dimensions(columns)
	var labels []string
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		labels = t.countriesOf(&row, countries, labels[:0])
		if row.skipped || !s.admits(labels) {
			continue
		}
		s.admitted++
		if err := s.readRow(t, row, columns, dimensions, keep); err != nil {
			return err
		}
	}
	return nil
}

func allColumns(t *Table) []*Column {
	columns := make([]*Column, len(t.Columns))
	for i := range columns {
		columns[i] = &t.Columns[i]
	}
	return columns
}

// countriesOf appends the names and codes of a row's country.
func (t *Table) countriesOf(row *Row, columns []*Column, labels []string) []string {
	for _, c := range columns {
		text := c.Text(row.Row)
		if text != "" {
			labels = append(labels, text)
		}
	}
	switch {
	case len(labels) > 0:
		return labels
	case len(columns) > 0:
		return append(labels, "(blank)")
	case row.country != "" || t.country != "":
		return append(labels, cmp.Or(row.country, t.country))
	}
	return labels
}

// admits notes a country, given by all its labels, and reports whether to read its figures.
func (s *selector) admits(labels []string) bool {
	const mostKept = 100_000
	for i, text := range labels {
		key, ok := s.spelt[text]
		if !ok {
			key = label.Country(text)
			if len(s.spelt) < mostKept {
				s.spelt[text] = key
			}
		}
		if i == 0 && !s.met[key] && len(s.named) < mostKept {
			s.met[key] = true
			s.named = append(s.named, text)
		}
		if s.wanted == "" {
			return len(s.named) == 1
		}
		if key == s.wanted || !ok && sameLabel(text, s.Stated.Country) {
			s.spelt[text] = s.wanted
			return true
		}
	}
	return len(labels) == 0
}

func (s *selector) readRow(t *Table, row Row, columns []*Column, dimensions []dimension, keep func(*Table, *Row) bool) error {
	if !keep(t, &row) {
		return nil
	}
	if len(row.unread) > 0 {
		for _, c := range row.unread {
			s.unknown.add(c.Role, c.Text(row.Row), row.Place(c.Index))
		}
		return nil
	}
	others := ""
	for _, d := range dimensions {
		others += d.label(t, &row) + "\x00"
	}
	for _, c := range columns {
		k, ok := s.chosen(row.Key.Over(c.Says.Key).Over(row.block).Over(t.general))
		if !ok {
			continue
		}
		cell := Cell{Period: k.Period, Sex: k.Sex, Age: k.Age, blank: t.Missing(row.Row, c.Index), table: t, row: &row, column: c}
		if !cell.blank {
			var err error
			cell.Value, err = t.Value(row.Row, c.Index)
			if err != nil && !t.figure(row.Row, c.Index).IsNumber(c.Index) {
				s.unknown.add(valueRole, row.Text(c.Index), cell.Place())
				continue
			} else if err != nil {
				return err
			}
		}
		if err := s.keep(cell, others); err != nil {
			return err
		}
	}
	return nil
}

// chosen completes a figure's key, and reports whether year= and sex= keep it. They describe a table that has no year or sex.
func (s *selector) chosen(k label.Key) (label.Key, bool) {
	k = k.Over(s.sex).Over(label.Key{Period: s.year, Sex: label.Both, HasSex: true, Age: label.AllAges, HasAge: true})
	if s.year.From != 0 && k.Period.From != s.year.From {
		year := strconv.Itoa(k.Period.From)
		if !slices.Contains(s.years, year) {
			s.years = append(s.years, year)
		}
		return k, false
	}
	return k, k.Age != label.UnknownAge && (!s.sex.HasSex || k.Sex == s.sex.Sex)
}

func (s *selector) checkCountry() error {
	if s.wanted == "" && len(s.named) > 1 {
		return s.fault(fmt.Sprintf("Name one, with --country or as #country=%s after the file's name.", quoted(s.named[0])), "the file holds several countries: %s", Some(s.named))
	}
	if len(s.named) == 1 {
		s.Selection.Country = s.named[0]
	}
	return nil
}

// checkFound says which choice has left no figure.
func (s *selector) checkFound() error {
	country := ""
	if s.wanted != "" {
		country = " for " + s.Stated.Country
	}
	switch {
	case slices.ContainsFunc(s.cells, func(c Cell) bool { return !c.blank }):
		return nil
	case len(s.years) > 0:
		slices.Sort(s.years)
		return s.fault("Choose one of: "+Some(s.years)+".", "there are no figures for the year %d", s.year.From)
	case len(s.others) > 0 && s.admitted > 0:
		return s.fault("Check the country and the choices after #. `overlap read` lists the labels.", "no row with a figure has %s=%s%s", s.others[0].key, s.others[0].value, country)
	case s.sex.HasSex && s.admitted > 0:
		return s.fault("Choose sex=M, sex=F or sex=T, as the file has them.", "there are no figures for %s", s.sex.Sex)
	case len(s.named) > 0:
		return s.fault("It names: "+Some(s.named)+".", "the file has no figures%s", country)
	}
	return s.fault("Check that it was downloaded in full.", "the table has no figures")
}
