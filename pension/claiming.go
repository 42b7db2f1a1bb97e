package pension

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/retirement"
	"github.com/overlap/overlap/pension/internal/rules"
)

// claiming adjusts the scheme's pensions for the claiming age, if any of its rules, past or future, do.
func (b *builder) claiming() error {
	adjusts := rule(b, func(s *scenario.Scheme) bool {
		keys := &s.Claiming
		return keys.Deduction.Given() || keys.SecondDeduction.Given() || keys.Credit.Given() || keys.Factor.Given()
	})
	if !slices.Contains(adjusts, true) {
		return nil
	}
	c := b.calendar
	keys := &b.stated.Claiming
	b.built.Claiming = &rules.Claiming{
		ByAge: rule(b, func(s *scenario.Scheme) func(calendar.Age) float64 { return s.Claiming.Factor.At }),
		Rates: func(t calendar.Period, age calendar.Age) rules.ClaimingRates {
			born := c.Year(t) - calendar.Year(age)
			rates := rules.ClaimingRates{Deduction: cohortMean(c, &keys.Deduction, t, born, 0), Credit: cohortMean(c, &keys.Credit, t, born, 0)}
			rates.SecondDeduction = cohortMean(c, &keys.SecondDeduction, t, born, rates.Deduction)
			rates.SecondAfter = cohortMean(c, &keys.SecondAfter, t, born, 0)
			return rates
		},
	}
	return b.checkDeductions()
}

// cohortMean returns a path's mean over a period for those born in a year. Where they have no value, another stands in.
func cohortMean(c calendar.Calendar, p *scenario.Path, t calendar.Period, born calendar.Year, otherwise float64) float64 {
	return c.Mean(t, func(year calendar.Year) float64 {
		if value, ok := p.For(year, born); ok {
			return value
		}
		return otherwise
	})
}

// checkDeductions refuses deductions that leave nothing of a pension that is claimed at the earliest age.
func (b *builder) checkDeductions() error {
	if b.scenario.Households.Retirement != "chosen" {
		return nil
	}
	c := b.calendar
	for _, sex := range bothSexes {
		earliest := b.retirement.Schedule(retirement.Earliest, sex, c, c.Span())
		for t := b.first; t < c.Span(); t++ {
			claimed := max(earliest.Reached(c, t), float64(b.scenario.Households.Exit.FirstAge))
			g := calendar.AgeGroup((int(claimed) - int(c.EntryAge)) / c.PeriodLength)
			early := b.normalAges[sex].At(t, g) - claimed
			if b.built.Claiming.Rates(t, c.Age(g)).Adjustment(-early) <= 0 {
				return b.fault("claiming.deduction", "Lower the deduction, or raise pension.earliest_age.",
					"in %d the deductions of the scheme %q take the whole of a pension that is claimed at %.4g, %.4g years early", c.Year(t), b.stated.Name, claimed, early)
			}
		}
	}
	return nil
}
