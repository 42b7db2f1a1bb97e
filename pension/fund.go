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
		Ceiling:          b.built.Ceiling,
		Ages:             fund.Ages{Entry: int(c.EntryAge), Years: c.PeriodLength, Steps: int(c.AgeGroups)},
		ReturnTax:        b.path(keys.ReturnTax),
		LumpSumShare:     b.path(keys.LumpSumShare),
		TakeUp:           b.path(keys.TakeUp),
		LateEntrants:     keys.LateEntrants,
		PaysSpouses:      keys.SpouseIncome == "spouse",
	}}
	if f.fund.PaysSpouses && b.households[0].Sex == "both" {
		return b.fault("fund.spouse_income", `Add types with sex = "male" and sex = "female" under households.types, or leave it out.`,
			"a spouse's pension cannot go to the other sex, as the household types have no sex")
	}
	if b.stated.Experience.DisablementStopsWork && b.chosen() {
		return b.fault("experience.disablement_stops_work", "Leave it out, and give households.exit.forced.",
			"where retirement is chosen, only exits end work, so the fund %q cannot stop the disabled from earning", b.stated.Name)
	}
	if err := f.categorise(); err != nil {
		return err
	}
	part := &rules.Fund{Fund: f.fund, Calendar: c, From: b.first}
	if b.before != nil && b.built.Index < len(b.before.schemes) {
		part.Before = b.before.schemes[b.built.Index].Fund
	}
	for k := range b.households {
		part.Standings = append(part.Standings, f.standings(k, part.Before))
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
		happens := &b.stated.Experience
		category := fund.Category{
			Terms:       men,
			Spouse:      b.spouseOf(k),
			Female:      household.Sex == "female",
			Disablement: b.scaled(b.experience(happens.Disablement, household.Sex), happens.DisablementFactor, b.fund.Ages.Chance),
			Marriage:    b.scaled(b.experience(happens.Marriage, household.Sex), happens.MarriageFactor, b.fund.Ages.AtTurn),
		}
		if category.Female {
			category.Terms = women
		}
		b.fund.Categories = append(b.fund.Categories, category)
	}
	return nil
}

// spouseOf returns the type whose survival a type's spouses have: that in the same place among the
// other sex's types, or else the last of them. Types of both sexes marry their own.
func (b *fundBuilder) spouseOf(k int) int {
	place := 0
	var others []int
	for i, household := range b.households {
		if household.Sex != b.households[k].Sex {
			others = append(others, i)
		} else if i < k {
			place++
		}
	}
	if others == nil {
		return k
	}
	return others[min(place, len(others)-1)]
}

// scaled returns, by period, probabilities by year of age times that period's factor, and at most
// one, restated by age group.
func (b *fundBuilder) scaled(yearly []float64, factor scenario.Path, restate func([]float64) []float64) [][]float64 {
	factors := b.path(factor)
	all := make([][]float64, len(factors))
	for t, times := range factors {
		if t > 0 && times == factors[t-1] {
			all[t] = all[t-1]
			continue
		}
		all[t] = restate(b.byYearOfAge(func(age calendar.Age) float64 { return min(1, times*yearly[age]) }))
	}
	return all
}

// standings follows who of a type is at work, by period. Until a reform, they stand as they did in
// the fund before it or, if that is nil, as they did without one.
func (b *fundBuilder) standings(kind int, before *rules.Fund) (all [][]fund.Standing) {
	switch {
	case before != nil:
		all = slices.Clone(before.Standings[kind][:b.first])
	case b.before != nil:
		all = b.before.standings(kind)[:b.first]
	}
	for t := b.first; t < b.calendar.Span(); t++ {
		var last []fund.Standing
		if t > 0 {
			last = all[t-1]
		}
		all = append(all, b.fund.Categories[kind].Standings(t, last, b.stated.Experience.DisablementStopsWork))
	}
	return all
}

// standings returns who of a type is at work, by period and age group. Without a fund, all are until the
// retirement age. With several, people work until they have retired from all, or are disabled in any.
func (s *System) standings(kind int) [][]fund.Standing {
	sex := demography.Male
	if s.households[kind].Sex == "female" {
		sex = demography.Female
	}
	funds := s.funds()
	var all [][]fund.Standing
	for t, working := range s.Working(sex) {
		row := make([]fund.Standing, len(working))
		for age := range row {
			row[age].Able = 1
			if funds == nil {
				row[age].NotRetired = working[age]
			}
			for _, f := range funds {
				row[age].NotRetired = max(row[age].NotRetired, f.Standings[kind][t][age].NotRetired)
				row[age].Able = min(row[age].Able, f.Standings[kind][t][age].Able)
			}
		}
		all = append(all, row)
	}
	return all
}

func (s *System) chosen() bool { return s.scenario.Households.Retirement == "chosen" }

func (s *System) funds() (funds []*rules.Fund) {
	for _, each := range s.schemes {
		if each.Fund != nil {
			funds = append(funds, each.Fund)
		}
	}
	return funds
}

// AtWork returns the share of each period that a type of household spends at work, by period and age
// group, in a system that has been built. It is nil without a pension fund, and where retirement is chosen.
func (s *System) AtWork(kind int) (shares [][]float64) {
	if s.funds() == nil || s.chosen() {
		return nil
	}
	for _, standings := range s.standings(kind) {
		row := make([]float64, len(standings))
		for age, each := range standings {
			row[age] = each.NotRetired * each.Able
		}
		shares = append(shares, row)
	}
	return shares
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
		if men != nil && b.meanRetirementAge(t, sex) == b.meanRetirementAge(t, demography.Male) {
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
		FormalAge:   b.meanRetirementAge(b.calendar.Period(year), sex), Delay: b.stated.Experience.RetirementDelay.At(year), Early: pays.RetireEarly, Late: pays.RetireLate,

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
		fund.Retirement:  {"fund.retire_late", "Lower fund.retire_late, experience.retirement_delay or pension.retirement_age."},
		fund.Premiums:    {"basis", "Lower the insured pensions or the lump sums under fund, or the probabilities under basis."},
	}[flaw.Part]
	if flaw.Part == fund.Premiums && s.ContributionRate.At(year) == 0 {
		blamed.key = "contribution_rate"
		blamed.remedy = "Set the lump sums under fund to 0 as well."
	}
	return b.scenario.Fault(schemeKey(s, blamed.key), blamed.remedy, "the basis of the fund %q cannot work in %d: %v", s.Name, year, flaw)
}
