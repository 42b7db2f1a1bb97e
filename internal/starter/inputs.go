package starter

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/vital"
)

// inputs are the files of a request, read. Each is nil if it was not given.
type inputs struct {
	population, migration *vital.Counts
	mortality             *vital.Mortality
	fertility             *vital.Fertility
	matrix                *matrix

	counted vital.Period // the population's period for the base year
}

func read[T any](names []string, country string, reader func(...vital.Source) (*T, error)) (*T, error) {
	if len(names) == 0 {
		return nil, nil
	}
	sources := make([]vital.Source, len(names))
	for i, name := range names {
		var err error
		sources[i], err = vital.Open(name, country)
		if err != nil {
			return nil, err
		}
	}
	return reader(sources...)
}

func (d *Draft) readInputs() (in *inputs, err error) {
	r := &d.request
	in = &inputs{}
	in.population, err = read(r.Population, r.Country, vital.ReadPopulation)
	if err != nil {
		return nil, err
	}
	if in.population != nil {
		r.Country = cmp.Or(r.Country, in.population.Country) // so that the other files must agree
	}
	in.mortality, err = read(r.Mortality, r.Country, vital.ReadMortality)
	if err != nil {
		return nil, err
	}
	if in.mortality != nil {
		r.Country = cmp.Or(r.Country, in.mortality.Country)
	}
	in.fertility, err = read(r.Fertility, r.Country, vital.ReadFertility)
	if err != nil {
		return nil, err
	}
	if r.SAM == "" && r.Map != "" {
		return nil, fault.At(fault.Place{File: "--map"}, "Give the matrix with --sam, or leave this out.", "there is no matrix whose accounts it could map")
	}
	if r.SAM != "" {
		in.matrix, err = d.readMatrix()
		if err != nil {
			return nil, err
		}
	}
	if err := d.readAccounts(); err != nil {
		return nil, err
	}
	in.migration, err = read(r.Migration, r.Country, vital.ReadMigration)
	if err != nil {
		return nil, err
	}
	d.passOn(in)
	return in, nil
}

// passOn repeats what the readers warn of.
func (d *Draft) passOn(in *inputs) {
	var all []*vital.Data
	if in.population != nil {
		all = append(all, in.population.Data)
	}
	if in.mortality != nil {
		all = append(all, in.mortality.Data)
	}
	if in.fertility != nil {
		all = append(all, in.fertility.Data)
	}
	if in.migration != nil {
		all = append(all, in.migration.Data)
	}
	for _, data := range all {
		d.Warnings = append(d.Warnings, data.Warnings...)
	}
}

func (d *Draft) writeTime(in *inputs) error {
	d.open("time")
	d.base = cmp.Or(d.request.Year, d.request.Today)
	var periods []vital.Period
	if in.population != nil {
		periods = in.population.Periods()
	}
	if len(periods) == 0 || periods[0].From == 0 {
		d.assume("base_year", fmt.Sprint(d.base), "no population file gives a year")
	} else {
		in.counted = periods[current(periods, d.base)]
		if d.request.Year != 0 && in.counted.From != d.base {
			return fault.At(fault.Place{File: "--year"}, fmt.Sprintf("Choose a year that it has, such as %d.", in.counted.From),
				"%s has no population for %d", named(d.request.Population...), d.base)
		}
		d.base = in.counted.From
		d.source("base_year", fmt.Sprint(d.base), "the year of the population; init --year chooses another")
	}
	d.assume("horizon", fmt.Sprint(d.horizon()), "long enough for the economy to settle")
	return nil
}

// horizon reaches well beyond 2100, where projections end.
// An open economy, which a matrix gives, settles more slowly.
func (d *Draft) horizon() int {
	years := min(max(150, 2175-d.base), 300)
	if d.request.SAM != "" {
		years += 50
	}
	return years
}

// before returns how many of the periods start before a year.
func before(periods []vital.Period, year int) int {
	n, _ := slices.BinarySearchFunc(periods, year, func(p vital.Period, year int) int { return p.From - year })
	return n
}

// current returns the index of the last period that has begun by a year, or else of the first.
func current(periods []vital.Period, year int) int { return max(0, before(periods, year+1)-1) }

// span writes the years of some periods for a note, after a comma.
func span(periods ...vital.Period) string {
	from := periods[0].From
	to := periods[len(periods)-1].To
	switch {
	case from == 0:
		return ""
	case to == from+1:
		return fmt.Sprintf(", %d", from)
	default:
		return fmt.Sprintf(", %d to %d", from, to-1)
	}
}

// warnIfStale notes that a file's nearest figures lie far from the base year.
func (d *Draft) warnIfStale(files []string, period vital.Period) {
	const tolerated = 10
	gap := period.Middle() - d.base
	if period.From != 0 && max(gap, -gap) > tolerated {
		d.Warnings = append(d.Warnings, fmt.Sprintf("%s has no figures nearer to the base year, %d, than %d", named(files...), d.base, period.Middle()))
	}
}
