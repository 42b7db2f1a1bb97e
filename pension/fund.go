package pension

import (
	"errors"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/fund"
	"github.com/overlap/overlap/pension/internal/rules"
)

// fundBuilder builds one pension fund.
type fundBuilder struct {
	*builder
	fund *fund.Fund
}

func (b *builder) pensionFund() error {
	keys := &b.stated.Fund
	c := b.calendar
	f := &fundBuilder{b, &fund.Fund{
		Index:            b.built.Index,
		ContributionRate: floats.MulTo(make([]float64, c.Span()), b.built.Pensionable, b.built.ContributionRate),
		Ages:             fund.Ages{Entry: int(c.EntryAge), Years: c.PeriodLength, Steps: int(c.AgeGroups)},
		ReturnTax:        b.path(keys.ReturnTax),
		LumpSumShare:     b.path(keys.LumpSumShare),
		TakeUp:           b.path(keys.TakeUp),
	}}
	if err := f.categorise(); err != nil {
		return err
	}
	part := &rules.Fund{Fund: f.fund, Calendar: c, From: b.first}
	if b.before != nil && b.built.Index < len(b.before.schemes) {
		part.Before = b.before.schemes[b.built.Index].Fund
	}
	if paysLumpSums(keys) {
		part.Refuse = f.refuse
	}
	b.built.Funded = true
	b.built.RateEarnsRights = true
	b.built.PaysBonus = true
	b.built.Deductible = keys.Deductible
	b.built.Fund = part
	return nil
}

// categorise tells the fund how it sees each type of household.
func (b *fundBuilder) categorise() error {
	men, err := b.terms(demography.Male, nil)
	if err != nil {
		return err
	}
	women, err := b.terms(demography.Female, men)
	if err != nil {
		return err
	}
	for k, household := range b.households {
		category := fund.Category{
			Terms:       men,
			Spouse:      k,
			Disablement: b.fund.Ages.Chance(b.experience(b.stated.Experience.Disablement, household.Sex)),
			Marriage:    b.fund.Ages.AtTurn(b.experience(b.stated.Experience.Marriage, household.Sex)),
		}
		if household.Sex == "female" {
			category.Terms = women
		}
		other := slices.IndexFunc(b.households, func(h Household) bool { return h.Sex != household.Sex })
		if other >= 0 {
			category.Spouse = other
		}
		b.fund.Categories = append(b.fund.Categories, category)
	}
	return nil
}

// byYearOfAge tabulates a function up to the end of the last period of life.
func (b *fundBuilder) byYearOfAge(value func(calendar.Age) float64) []float64 {
	end := b.calendar.Age(b.calendar.AgeGroups)
	values := make([]float64, end)
	for age := range end {
		values[age] = value(age)
	}
	return values
}

// experience returns a profile's mean over the sexes that a type stands for.
func (b *fundBuilder) experience(profile scenario.BySex[scenario.Profile], sex string) []float64 {
	switch sex {
	case "male":
		return b.byYearOfAge(profile.Male.At)
	case "female":
		return b.byYearOfAge(profile.Female.At)
	}
	return b.byYearOfAge(func(age calendar.Age) float64 { return (profile.Male.At(age) + profile.Female.At(age)) / 2 })
}

// terms prices the basis of each period from the first, at one sex's formal age. It reuses the men's terms,
// where they are given and that age is the same, and those of the period before where nothing changes.
func (b *fundBuilder) terms(sex demography.Sex, men []fund.Terms) ([]fund.Terms, error) {
	all := make([]fund.Terms, b.calendar.Span())
	var before fund.Basis
	for t := b.first; t < b.calendar.Span(); t++ {
		year := b.calendar.Year(t)
		if men != nil && b.RetirementAge(year, sex) == b.RetirementAge(year, demography.Male) {
			all[t] = men[t]
			before = fund.Basis{}
			continue
		}
		var err error
		basis := b.basis(year, sex)
		if reflect.DeepEqual(basis, before) {
			all[t] = all[t-1]
		} else {
			before = basis
			all[t], err = basis.Terms(b.fund.Ages)
		}
		if err == nil && b.hasOpened(t) {
			err = all[t].CheckPremiums(b.fund.Ages, b.fund.ContributionRate[t]*float64(b.calendar.PeriodLength))
		}
		if flaw, ok := errors.AsType[*fund.Flaw](err); ok {
			return nil, b.refuse(year, flaw)
		}
	}
	return all, nil
}

func (b *fundBuilder) basis(year calendar.Year, sex demography.Sex) fund.Basis {
	pays := &b.stated.Fund
	assumes := &b.stated.Basis
	factor := assumes.DisablementFactor.At(year)
	return fund.Basis{
		Interest: assumes.InterestRate.At(year), Mortality: b.mortality(year), Marriage: b.byYearOfAge(assumes.Marriage.At),
		Disablement: b.byYearOfAge(func(age calendar.Age) float64 { return factor * assumes.Disablement.At(age) }),
		FormalAge:   b.RetirementAge(year, sex), Early: pays.RetireEarly, Late: pays.RetireLate,

		DisablementShare: pays.DisablementPension.At(year), DisablementLumpSum: b.byYearOfAge(pays.DisablementLumpSum.At),
		SpouseShare: pays.SpousePension.At(year), SpouseDecline: pays.SpouseDecline.At(year),
		SpouseLumpSum: [...][]float64{
			fund.Active:   b.byYearOfAge(pays.SpouseLumpSum.Active.At),
			fund.Retired:  b.byYearOfAge(pays.SpouseLumpSum.Retired.At),
			fund.Disabled: b.byYearOfAge(pays.SpouseLumpSum.Disabled.At),
		},
	}
}

// mortality returns the basis's probabilities of dying in a year.
func (b *fundBuilder) mortality(year calendar.Year) []float64 {
	assumes := &b.stated.Basis
	s := b.scenario
	factor := assumes.MortalityFactor.At(year)
	settles := s.Demography.Settles
	years := float64(min(year, settles) - min(s.Time.BaseYear, settles))
	return b.byYearOfAge(func(age calendar.Age) float64 {
		switch {
		case age >= s.Demography.LastAge:
			return 1
		case assumes.Mortality.Given():
			return factor * assumes.Mortality.At(age) * math.Pow(1-assumes.MortalityTrend.At(age), years)
		}
		var people, deaths float64
		for _, sex := range bothSexes {
			n := max(b.people.People(year, sex)[age], math.SmallestNonzeroFloat64)
			people += n
			deaths += n * (1 - b.people.Survival(year, sex)[age])
		}
		return factor * deaths / people
	})
}

// hasOpened reports whether anyone has contributed by period t.
func (b *fundBuilder) hasOpened(t calendar.Period) bool {
	return slices.Max(b.fund.ContributionRate[:t+1]) > 0
}

func paysLumpSums(f *scenario.Fund) bool {
	spouse := &f.SpouseLumpSum
	return f.LumpSumShare.Given() || f.DisablementLumpSum.Given() || spouse.Active.Given() || spouse.Retired.Given() || spouse.Disabled.Given()
}

// refuse words a flaw for the user, at the key that most likely caused it.
func (b *fundBuilder) refuse(year calendar.Year, flaw *fund.Flaw) error {
	s := b.stated
	blamed := [...]struct{ key, remedy string }{
		fund.Mortality:   {"basis.mortality_factor", "Lower basis.mortality_factor, or basis.mortality at that age."},
		fund.Disablement: {"basis.disablement_factor", "Lower basis.disablement_factor, or basis.disablement at that age."},
		fund.Marriage:    {"basis.marriage", "Lower basis.marriage at that age."},
		fund.Retirement:  {"fund.retire_late", "Lower fund.retire_late or pension.retirement_age."},
		fund.Premiums:    {"basis", "Lower the insured pensions or the lump sums under fund, or the probabilities under basis."},
	}[flaw.Part]
	if flaw.Part == fund.Premiums && s.ContributionRate.At(year) == 0 {
		blamed.key = "contribution_rate"
		blamed.remedy = "Set the lump sums under fund to 0 as well."
	}
	return b.scenario.Fault(schemeKey(s, blamed.key), blamed.remedy, "the basis of the fund %q cannot work in %d: %v", s.Name, year, flaw)
}
