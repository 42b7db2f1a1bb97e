package sweep

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/trial"
)

// outcome is what is kept of one case.
type outcome struct {
	Row     row
	Years   []calendar.Year
	Fans    [][]float64 // by fan, then year
	Types   []string
	Cohorts []cohort
}

// row is the part of an outcome that cases.csv shows.
type row struct {
	Failure          string // empty if the case was solved
	Warnings         []string
	Results          []float64 // by measure
	Fitted           []fittedValue
	Residual, Walras float64
}

type fittedValue struct {
	Name  string
	Value float64
}

// cohort is the reform's worth to those born in one year, as a share of their consumption.
type cohort struct {
	BirthYear calendar.Year
	Mean      float64
	ByType    []float64
}

// fan is a series whose spread over the cases is charted.
type fan struct {
	name, title, units string
	series             string  // as trial.SeriesNamed reads it
	scale              float64 // from the series to the units
	against            func(s trial.Series, run *result.Run, year calendar.Year) float64
}

var fans = []fan{
	{"gdp_effect", "The reform's effect on real GDP a head", "% of baseline", "real_gdp/population", 100, overBaseline},
	{"consumption_effect", "The reform's effect on real consumption a head", "% of baseline", "real_consumption/population", 100, overBaseline},
	{"gdp_a_head", "Real GDP a head", "base year = 100", "real_gdp/population", 100, overBaseYear},
	{"population", "Population", "base year = 100", "population", 100, overBaseYear},
	{"pensions", "Pensions", "% of GDP", "pensions/gdp", 100, trial.Series.At},
	{"public_net_debt", "Public net debt", "% of a period's GDP", "public_net_debt/gdp", 100, trial.Series.At},
	{"consumption_tax", "Consumption tax", "%", "consumption_tax", 100, trial.Series.At},
	{"labour_tax", "Labour tax", "%", "labour_tax", 100, trial.Series.At},
	{"contribution_rate", "Contribution rate", "%", "contribution_rate", 100, trial.Series.At},
}

func overBaseline(s trial.Series, run *result.Run, year calendar.Year) float64 {
	return s.At(run, year)/s.At(run.Root(), year) - 1
}

func overBaseYear(s trial.Series, run *result.Run, year calendar.Year) float64 {
	return s.At(run, year) / s.At(run, run.BaseYear)
}

func failed(err error) *outcome { return &outcome{Row: row{Failure: trial.Reason(err)}} }

func (p *Plan) observe(run *result.Run) *outcome {
	o := &outcome{Row: row{Warnings: trial.Warnings(run)}, Years: chartedYears(run)}
	for _, r := range run.Study().Runs() {
		o.Row.Residual = max(o.Row.Residual, r.Checks.Residual)
		o.Row.Walras = max(o.Row.Walras, r.Checks.Walras)
	}
	for _, m := range p.measures {
		o.Row.Results = append(o.Row.Results, m.Of(run))
	}
	if p.recalibrates() {
		for _, fit := range run.Root().Fits {
			o.Row.Fitted = append(o.Row.Fitted, fittedValue{fit.Parameter, fit.Value})
		}
	}
	for _, f := range fans {
		series, _ := trial.SeriesNamed(f.series)
		values := make([]float64, len(o.Years))
		for t, year := range o.Years {
			values[t] = f.scale * f.against(series, run, year)
		}
		o.Fans = append(o.Fans, values)
	}
	if run.Before != nil {
		o.observeCohorts(run)
	}
	return o
}

// chartedYears returns up to about fifty years, which run from the base year to well past a life after the announcement.
func chartedYears(run *result.Run) []calendar.Year {
	const most, fewest = 50, 20
	periods := min(run.Horizon, max(fewest, run.First+run.LifeSpan()*5/4))
	var years []calendar.Year
	for t := calendar.Period(0); t < periods; t += max(1, periods/most) {
		years = append(years, run.Year(t))
	}
	return years
}

// observeCohorts keeps those alive at the announcement, and those who enter within one more life.
func (o *outcome) observeCohorts(run *result.Run) {
	const fewest = 10
	for _, kind := range run.Types {
		o.Types = append(o.Types, kind.Name)
	}
	last := min(run.First+max(fewest, run.LifeSpan()), run.LongRunEntry())
	for entry := run.OldestAlive(); entry <= last; entry++ {
		rows := run.CohortWelfare(entry)
		c := cohort{BirthYear: rows[0].BirthYear, Mean: analysis.Judge(rows, nil).Equivalent}
		for _, w := range rows {
			c.ByType = append(c.ByType, w.Equivalent)
		}
		o.Cohorts = append(o.Cohorts, c)
	}
}
