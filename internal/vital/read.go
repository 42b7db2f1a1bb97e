package vital

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// Cell is one figure, as the file has it.
type Cell struct {
	Period Period
	Sex    Sex
	Age    table.Age
	Value  float64

	layout  *layout
	row     table.Row
	index   int
	central bool // of the estimates or the medium variant
}

func (c Cell) place() fault.Place { return c.row.Place(c.index) }

// reader gathers the cells of one source.
type reader struct {
	Source
	measures []string
	wanted   func(country string) bool

	cells     []Cell
	blanks    []Cell
	figures   map[figureKey]firstFigure
	measure   string
	words     []string // titles, headings and units
	countries []string // each once, in the order met
	met       map[string]bool
}

// read returns the cells of every sheet that has a table.
func (s Source) read(measures []string) (*reader, error) {
	sheet := s.take("sheet")
	year := s.take("year")
	sex := s.take("sex")
	r := &reader{Source: s, measures: measures, wanted: isCountry(s.Country), met: map[string]bool{}, figures: map[figureKey]firstFigure{}}
	tables := 0
	for _, candidate := range s.File.Sheets {
		if sheet != "" && table.Key(sheet) != table.Key(candidate.Name) {
			continue
		}
		if l, ok := findLayout(candidate); ok {
			tables++
			if err := r.readSheet(l); err != nil {
				return nil, err
			}
		}
	}
	switch {
	case tables == 0 && sheet != "":
		return nil, s.fault("Check the sheet's name.", "there is no sheet %q with a table by age or year", sheet)
	case tables == 0:
		return nil, misfit(s.File)
	}
	if err := r.checkCountry(); err != nil {
		return nil, err
	}
	return r, r.narrow(year, sex)
}

func (r *reader) readSheet(l *layout) error {
	values, err := l.valueColumns(r.column, r.measures)
	if err != nil {
		return err
	}
	keep, err := l.keeper(r.where)
	if err != nil {
		return err
	}
	r.measure = values[0].measure
	r.words = append(r.words, l.title, strings.ToLower(values[0].heading))
	if l.header.Column("LocID") >= 0 && r.measure == "pop" || l.header.Column("Parent code") >= 0 {
		r.words = append(r.words, unLayout)
	}
	stub := newStub(l)
	for _, row := range l.rows {
		row = stub.fillDown(row)
		if !stub.holdsData(row, values) || !r.admits(stub.countries(row)) || !keep(row) {
			continue
		}
		if err := r.readRow(stub, row, values); err != nil {
			return err
		}
	}
	return nil
}

// admits notes a row's country, given by all its labels, and reports whether to read the row.
func (r *reader) admits(labels []string) bool {
	if len(labels) == 0 {
		return true
	}
	name := labels[0]
	if !r.met[name] {
		r.met[name] = true
		r.countries = append(r.countries, name)
	}
	if r.Country == "" {
		return len(r.countries) == 1
	}
	return slices.ContainsFunc(labels, r.wanted)
}

func (r *reader) readRow(s *stub, row table.Row, values []column) error {
	labels, err := s.key(row)
	if err != nil {
		return err
	}
	for _, c := range s.byRole[unitRole] {
		const most = 1000
		unit := "unit " + strings.ToLower(c.text(row))
		if len(r.words) < most && !slices.Contains(r.words, unit) {
			r.words = append(r.words, unit)
		}
	}
	central := among(table.Key(s.text(variantRole, row)), "estimates estimate medium mediumvariant median bsl baseline baselineprojections main principal")
	for _, c := range values {
		cell := s.unflag(row, c.index)
		k := labels.over(c.key).over(s.general).over(key{sex: Both, hasSex: true, age: AllAges, hasAge: true})
		found := Cell{k.period, k.sex, k.age, 0, s.layout, row, c.index, central}
		blank := cell.Missing(c.index)
		if !blank {
			found.Value, err = cell.Number(c.index)
			if err != nil {
				return err
			}
		}
		if err := r.keep(found, blank); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) checkCountry() error {
	switch {
	case r.Country == "" && len(r.countries) > 1:
		return r.fault("Name one, with --country or as #country=NAME after the file's name.", "the file holds several countries: %s", some(r.countries))
	case len(r.cells) > 0:
		return nil
	case len(r.where) > 0:
		return r.fault("Check the country and the choices after #.", "no row with a figure has %s=%s%s", r.where[0].column, r.where[0].value, r.forCountry())
	case len(r.countries) > 0:
		return r.fault("It names: "+some(r.countries)+".", "the file has no figures%s", r.forCountry())
	}
	return r.fault("Check that it was downloaded in full.", "the table has no figures")
}

func (r *reader) forCountry() string {
	if r.Country == "" {
		return ""
	}
	return " for " + r.Country
}

// narrow keeps the central variant, if there is one, and the chosen year and sex.
func (r *reader) narrow(year, sex string) error {
	if slices.ContainsFunc(r.cells, func(c Cell) bool { return c.central }) {
		r.cells = slices.DeleteFunc(r.cells, func(c Cell) bool { return !c.central })
	}
	if year != "" {
		all := (&Data{Cells: r.cells}).yearNames()
		period, ok := parsePeriod(year)
		r.cells = slices.DeleteFunc(r.cells, func(c Cell) bool { return !ok || c.Period.From != period.From })
		if len(r.cells) == 0 {
			return r.fault("Choose one of: "+some(all)+".", "there are no figures for the year %s", year)
		}
	}
	if sex != "" {
		chosen, _ := parseSex(sex)
		r.cells = slices.DeleteFunc(r.cells, func(c Cell) bool { return c.Sex != chosen })
		if len(r.cells) == 0 {
			return r.fault("Choose sex=M, sex=F or sex=T, as the file has them.", "there are no figures for the sex %s", sex)
		}
	}
	return nil
}
