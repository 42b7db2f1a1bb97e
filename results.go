package overlap

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/trial"
)

// Years returns the first year of each period, from the base year on.
func (r *Run) Years() []int {
	years := make([]int, len(r.solved.Result.Accounts))
	for t := range years {
		years[t] = int(r.solved.Result.Accounts[t].Year)
	}
	return years
}

// Series returns a column of macro.csv, such as "gdp" or "consumption_tax", with a value for each of Years.
func (r *Run) Series(column string) ([]float64, error) {
	series, ok := trial.SeriesNamed(column)
	if !ok {
		return nil, classify(fault.At(fault.Place{}, "Name a column of macro.csv.", "there is no series named %q", column))
	}
	var values []float64
	for _, year := range r.Years() {
		values = append(values, series.At(r.solved.Result, calendar.Year(year)))
	}
	return values, nil
}

// Headline returns a headline result, such as "s2" or "gainers_percent", in per cent or in years of age. It is NaN where
// it is undefined. The gain after compensation is only to be had from the command.
func (r *Run) Headline(name string) (float64, error) {
	h, ok := analysis.HeadlineNamed(name)
	if !ok || !h.Applies(r.solved.Result) {
		return 0, classify(fault.At(fault.Place{}, "docs/tables.md lists them, and which need a reform.", "%s has no headline result named %q", r.solved.Result.Name, name))
	}
	return h.Of(r.solved.Result), nil
}

// Welfare is what a reform is worth to one type of household in one cohort: a row of welfare.csv.
// Later versions may add fields.
type Welfare struct {
	BirthYear int
	Type      string
	People    float64 // at the announcement, or on entering adult life
	// Percent is the uniform change in consumption without the reform, over the remaining life,
	// that gives the reform's utility. Positive is a gain.
	Percent float64
	Money   float64 // its present value a person, in the year of the announcement

	_ struct{}
}

// Welfare returns a reform's worth by cohort and then type, the oldest first. A baseline has none.
func (r *Run) Welfare() []Welfare {
	if r.solved.Result.Before == nil {
		return nil
	}
	var rows []Welfare
	for _, w := range r.solved.Result.Welfare {
		rows = append(rows, Welfare{
			BirthYear: int(w.BirthYear), Type: r.solved.Result.Types[w.Type].Name, People: w.People, Percent: 100 * w.Equivalent, Money: w.Money(),
		})
	}
	return rows
}
