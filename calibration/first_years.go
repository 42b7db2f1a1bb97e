package calibration

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
)

// buildFirstYears gives the model the paths that its baseline follows.
func (e *spec) buildFirstYears() (err error) {
	stated := &e.scenario.FirstYears
	m := e.model
	m.FirstYears = model.FirstYears{}
	level := func(growth scenario.Path) func(calendar.Period) float64 {
		return func(t calendar.Period) float64 {
			return math.Log(compound(m.BaseYear, m.Year(t), func(year calendar.Year) float64 { return 1 + growth.At(year) }))
		}
	}
	for _, each := range []struct {
		key   string
		path  scenario.Path
		grows bool
		into  *[]float64
		value func(calendar.Period) float64
	}{
		{"gdp_growth", stated.GDPGrowth, true, &m.FirstYears.RealGDP, level(stated.GDPGrowth)},
		{"employment_growth", stated.EmploymentGrowth, true, &m.FirstYears.Employment, level(stated.EmploymentGrowth)},
		{"primary_deficit", stated.PrimaryDeficit, false, &m.FirstYears.PrimaryDeficit, func(t calendar.Period) float64 { return m.Mean(t, stated.PrimaryDeficit.At) }},
		{"gross_debt", stated.GrossDebt, false, &m.FirstYears.GrossDebt, func(t calendar.Period) float64 { return stated.GrossDebt.At(m.Year(t+1) - 1) }},
	} {
		if !each.path.Given() {
			continue
		}
		_, last := each.path.Years()
		if each.grows && last == 0 {
			return e.scenario.Fault("first_years."+each.key, "Give it by year, as in { 2027 = 0.01, 2030 = 0.015 }.", "first_years.%s has no last year", each.key)
		}
		for t := calendar.Period(0); m.Year(t) <= max(last, m.BaseYear) && t < m.Horizon; t++ {
			*each.into = append(*each.into, each.value(t))
		}
	}
	return nil
}

// firstYears refuses the paths that end before the second period.
func (a *audit) firstYears() {
	const ended = "it ends before the period after the base year"
	if len(a.model.FirstYears.RealGDP) == 1 {
		a.Refuse(ended, "Give later years.", "first_years.gdp_growth")
	}
	if len(a.model.FirstYears.Employment) == 1 {
		a.Refuse(ended, "Give later years.", "first_years.employment_growth")
	}
	start := a.scenario.Closure.StartYear
	floats := calendar.Period(len(a.model.FirstYears.PrimaryDeficit))
	if start.Given && floats > 1 && a.model.Period(start.Value) <= floats {
		a.Refuse("debt floats for longer under first_years.primary_deficit", "Give a later year, or leave it out.", "closure.start_year")
	}
}
