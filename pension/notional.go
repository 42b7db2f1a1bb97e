package pension

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/lifetable"
	"github.com/overlap/overlap/pension/internal/rules"
)

func (b *builder) notionalAccount() error {
	b.built.RateEarnsRights = true
	b.built.Accrual = rules.NotionalAccount{}
	if b.stated.Costs.Given() {
		b.built.ChargesFees = true
		b.built.Costs = b.means(func(year calendar.Year) float64 { return -b.calendar.Compound(-b.stated.Costs.At(year)) })
	}
	return nil
}

func (b *builder) threshold() error {
	if !b.stated.Threshold.Given() {
		return nil
	}
	c := b.calendar
	b.built.Threshold = &rules.Threshold{Amount: b.path(b.stated.Threshold)}
	for _, household := range b.households {
		standard := make([]float64, c.Age(c.AgeGroups))
		for g := range c.AgeGroups {
			standard[c.Age(g)] = household.Efficiency[g] * household.Hours[g] / float64(c.PeriodLength)
		}
		b.built.Threshold.Standard = append(b.built.Threshold.Standard, standard)
	}
	return nil
}

func (b *builder) notionalAnnuity() error {
	norm := b.means(func(year calendar.Year) float64 { return 1 + b.calendar.Compound(b.stated.Norm.At(year)) })
	monthly := rule(b, func(s *scenario.Scheme) bool { return s.Divisor == "monthly" })
	divisors := make([][]float64, len(norm))
	for t := range b.calendar.Span() {
		year := b.calendar.Year(t)
		if t > 0 && norm[t] == norm[t-1] && monthly[t] == monthly[t-1] && b.sameLifeTable(t) {
			divisors[t] = divisors[t-1]
		} else {
			divisors[t] = b.lifeTable(year).Divisors(b.calendar.Mean(t, b.stated.Norm.At), monthly[t])
		}
	}
	b.built.Divisors = divisors
	b.built.Benefit = &rules.NotionalAnnuity{Norm: norm}
	return nil
}

// tableLag is the age of the life table that a year's divisors use. The law takes the five years
// before the year before it (Socialförsäkringsbalk 62:17); their middle year stands for them.
const tableLag = 4

// lifeTable returns the unisex table that a year's divisors use.
func (b *builder) lifeTable(year calendar.Year) lifetable.Table {
	boys := b.scenario.Demography.BoysPerGirl
	men := lifetable.New(b.people.Survival(year-tableLag, demography.Male))
	women := lifetable.New(b.people.Survival(year-tableLag, demography.Female))
	return lifetable.Unisex(men, women, boys/(1+boys))
}

// sameLifeTable reports whether a period's table is that of the period before.
func (b *builder) sameLifeTable(t calendar.Period) bool {
	return !slices.ContainsFunc(bothSexes, func(sex demography.Sex) bool {
		return !slices.Equal(b.people.Survival(b.calendar.Year(t)-tableLag, sex), b.people.Survival(b.calendar.Year(t-1)-tableLag, sex))
	})
}
