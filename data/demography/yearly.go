package demography

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/vital"
)

// yearly is a published table's figures, each at the middle year of its period.
type yearly struct {
	years  []calendar.Year
	tables []table
}

func (y *yearly) last() calendar.Year { return y.years[len(y.years)-1] }

// in returns a year's figures: between(a, b, share) on the way from one published year to the next, and flat beyond them.
func (y *yearly) in(year calendar.Year, between func(a, b, share float64) float64) table {
	next, found := slices.BinarySearch(y.years, year)
	if found || next == 0 || next == len(y.years) {
		return y.tables[min(next, len(y.years)-1)]
	}
	share := float64(year-y.years[next-1]) / float64(y.years[next]-y.years[next-1])
	figures := newTable(len(y.tables[0][Male]))
	for sex, row := range figures {
		for age := range row {
			row[age] = between(y.tables[next-1][sex][age], y.tables[next][sex][age], share)
		}
	}
	return figures
}

func linear(a, b, share float64) float64 { return a + share*(b-a) }

func geometric(a, b, share float64) float64 {
	if a == 0 || b == 0 {
		return linear(a, b, share)
	}
	return a * math.Pow(b/a, share)
}

func (a *assumptions) openYearly(file scenario.File, choices string) (vital.Source, error) {
	return vital.Load(file.Name, file.Content, a.ByYear.Country, choices)
}

// tabulate reads each of a table's periods.
func (a *assumptions) tabulate(name string, periods []vital.Period, read func(vital.Period, table) error) (*yearly, error) {
	key := "demography.by_year." + name
	if len(periods) < 2 {
		return nil, a.source.Fault(key, "Give it as demography."+name+".", "the table has only one year")
	}
	y := new(yearly)
	for _, period := range periods {
		year := calendar.Year(period.Middle())
		if len(y.years) > 0 && year <= y.last() {
			return nil, a.source.Fault(key, "Keep either single years or periods of several.", "the table's periods overlap around %d", year)
		}
		figures := newTable(a.ages)
		if err := read(period, figures); err != nil {
			return nil, err
		}
		y.years = append(y.years, year)
		y.tables = append(y.tables, figures)
	}
	return y, nil
}

// readYearlyMortality reads the probabilities of dying by year, if the scenario has them.
func (a *assumptions) readYearlyMortality() error {
	if !a.ByYear.Mortality.Given() {
		return nil
	}
	source, err := a.openYearly(a.ByYear.Mortality, a.ByYear.MortalityChoices)
	if err != nil {
		return err
	}
	m, err := vital.ReadMortality(source)
	if err != nil {
		return err
	}
	a.yearlyMortality, err = a.tabulate("mortality", m.Periods(), func(period vital.Period, q table) error {
		for sex, published := range m.Sexes() {
			life, err := m.Table(period, published)
			if err != nil {
				return err
			}
			for age := range q[sex] {
				q[sex][age] = life.Dying(min(age, len(life)-1))
			}
		}
		return nil
	})
	if err == nil {
		a.mortality = a.yearlyMortality.in(a.base, geometric)
	}
	return err
}

// readYearlyFertility reads the shares of fertility by year and the mother's age.
func (a *assumptions) readYearlyFertility() error {
	source, err := a.openYearly(a.ByYear.FertilityAges, a.ByYear.FertilityChoices)
	if err != nil {
		return err
	}
	f, err := vital.ReadFertility(source)
	if err != nil {
		return err
	}
	a.yearlyMothers, err = a.tabulate("fertility_ages", f.Periods(), func(period vital.Period, mothers table) error {
		shares, err := f.Shares(period)
		if err != nil {
			return err
		}
		copy(mothers[Female], shares)
		total := floats.Sum(mothers[Female])
		if total == 0 {
			return a.source.Fault("demography.last_age", "Raise it.", "fertility is zero at every age up to the last, %d", a.LastAge)
		}
		floats.Scale(1/total, mothers[Female])
		return nil
	})
	return err
}

// mothersIn returns each age's share of a year's total fertility.
func (a *assumptions) mothersIn(year calendar.Year) []float64 {
	if a.yearlyMothers == nil {
		return a.mothers
	}
	return a.yearlyMothers.in(year, linear)[Female]
}
