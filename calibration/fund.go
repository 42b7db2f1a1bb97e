package calibration

import (
	"errors"
	"math"
	"reflect"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
	"github.com/overlap/overlap/pension/fund"
)

// fundPlan builds one pension fund.
type fundPlan struct {
	*Economy
	stated *scenario.Scheme
	fund   *fund.Fund
}

func (e *Economy) pensionFund(s *scenario.Scheme, rules pension.Rules) (*fund.Fund, error) {
	m := e.Model
	rules.Funded = true
	p := fundPlan{e, s, &fund.Fund{
		Rules: rules, Ages: fund.Ages{Entry: m.EntryAge, Years: m.Years, Steps: m.Ages}, Deductible: s.Fund.Deductible,
		ReturnTax: e.path(s.Fund.ReturnTax, 1), LumpSumShare: e.path(s.Fund.LumpSumShare, 1), TakeUp: e.path(s.Fund.TakeUp, 1),
	}}
	men, err := p.terms(demography.Male, nil)
	if err != nil {
		return nil, err
	}
	women, err := p.terms(demography.Female, men)
	if err != nil {
		return nil, err
	}
	for k, kind := range m.Households.Types {
		category := fund.Category{
			Terms: men, Spouse: k,
			Disablement: p.fund.Ages.Chance(p.experience(s.Experience.Disablement, kind.Sex)),
			Marriage:    p.fund.Ages.AtTurn(p.experience(s.Experience.Marriage, kind.Sex)),
		}
		if kind.Sex == "female" {
			category.Terms = women
		}
		other := slices.IndexFunc(m.Households.Types, func(t olg.Type) bool { return t.Sex != kind.Sex })
		if other >= 0 {
			category.Spouse = other
		}
		p.fund.Categories = append(p.fund.Categories, category)
	}
	return p.fund, nil
}

// byYearOfAge tabulates a function up to the end of the last period of life.
func (p *fundPlan) byYearOfAge(value func(age calendar.Age) float64) []float64 {
	values := make([]float64, p.Model.YearsOld(p.Model.Ages))
	for age := range values {
		values[age] = value(calendar.Age(age))
	}
	return values
}

// experience returns a profile's mean over the sexes that a type stands for.
func (p *fundPlan) experience(profile scenario.BySex[scenario.Profile], sex string) []float64 {
	both := sexes(sex)
	return p.byYearOfAge(func(age calendar.Age) float64 {
		return (of(profile, both[0]).At(calendar.Age(age)) + of(profile, both[len(both)-1]).At(calendar.Age(age))) / 2
	})
}

// terms prices the basis of each period from the first, at one sex's formal age. It reuses the men's terms,
// where they are given and that age is the same, and those of the period before where nothing changes.
func (p *fundPlan) terms(sex demography.Sex, men []fund.Terms) ([]fund.Terms, error) {
	all := make([]fund.Terms, p.Model.Span())
	var before fund.Basis
	for t := p.first; t < len(all); t++ {
		year := p.Model.Year(t)
		if men != nil && p.RetirementAge(year, sex) == p.RetirementAge(year, demography.Male) {
			all[t] = men[t]
			before = fund.Basis{}
			continue
		}
		var err error
		b := p.basis(year, sex)
		if reflect.DeepEqual(b, before) {
			all[t] = all[t-1]
		} else {
			before = b
			all[t], err = b.Terms(p.fund.Ages)
		}
		if err == nil && p.hasOpened(t) {
			contribution := p.fund.ContributionRate[t] * p.fund.Pensionable * float64(p.Model.Years)
			err = all[t].CheckPremiums(p.fund.Ages, contribution)
		}
		if flaw, ok := errors.AsType[*fund.Flaw](err); ok {
			return nil, p.refuse(p.stated, year, flaw)
		}
	}
	return all, nil
}

// hasOpened reports whether anyone has contributed by period t.
func (p *fundPlan) hasOpened(t int) bool { return slices.Max(p.fund.ContributionRate[:t+1]) > 0 }

func (p *fundPlan) basis(year int, sex demography.Sex) fund.Basis {
	pays := &p.stated.Fund
	assumes := &p.stated.Basis
	factor := assumes.DisablementFactor.At(calendar.Year(year))
	return fund.Basis{
		Interest: assumes.InterestRate.At(calendar.Year(year)), Mortality: p.mortality(year), Marriage: p.byYearOfAge(assumes.Marriage.At),
		Disablement: p.byYearOfAge(func(age calendar.Age) float64 { return factor * assumes.Disablement.At(calendar.Age(age)) }),
		FormalAge:   p.RetirementAge(year, sex), Early: pays.RetireEarly, Late: pays.RetireLate,

		DisablementShare: pays.DisablementPension.At(calendar.Year(year)), DisablementLumpSum: p.byYearOfAge(pays.DisablementLumpSum.At),
		SpouseShare: pays.SpousePension.At(calendar.Year(year)), SpouseDecline: pays.SpouseDecline.At(calendar.Year(year)),
		SpouseLumpSum: [...][]float64{
			fund.Active:   p.byYearOfAge(pays.SpouseLumpSum.Active.At),
			fund.Retired:  p.byYearOfAge(pays.SpouseLumpSum.Retired.At),
			fund.Disabled: p.byYearOfAge(pays.SpouseLumpSum.Disabled.At),
		},
	}
}

// mortality returns the basis's probabilities of dying in a year.
func (p *fundPlan) mortality(year int) []float64 {
	assumes := &p.stated.Basis
	s := p.Scenario
	factor := assumes.MortalityFactor.At(calendar.Year(year))
	settles := s.Demography.Settles
	years := float64(min(year, int(settles)) - int(min(s.Time.BaseYear, settles)))
	return p.byYearOfAge(func(age calendar.Age) float64 {
		switch {
		case int(age) >= int(s.Demography.LastAge):
			return 1
		case assumes.Mortality.Given():
			return factor * assumes.Mortality.At(calendar.Age(age)) * math.Pow(1-assumes.MortalityTrend.At(calendar.Age(age)), years)
		}
		var people, deaths float64
		for _, sex := range sexes("both") {
			n := max(p.People.People(calendar.Year(year), sex)[age], math.SmallestNonzeroFloat64)
			people += n
			deaths += n * (1 - p.People.Survival(calendar.Year(year), sex)[age])
		}
		return factor * deaths / people
	})
}

// refuse words a flaw for the user, at the key that most likely caused it.
func (e *Economy) refuse(s *scenario.Scheme, year int, flaw *fund.Flaw) error {
	blamed := [...]struct{ key, remedy string }{
		fund.Mortality:   {"basis.mortality_factor", "Lower basis.mortality_factor, or basis.mortality at that age."},
		fund.Disablement: {"basis.disablement_factor", "Lower basis.disablement_factor, or basis.disablement at that age."},
		fund.Marriage:    {"basis.marriage", "Lower basis.marriage at that age."},
		fund.Retirement:  {"fund.retire_late", "Lower fund.retire_late or pension.retirement_age."},
		fund.Premiums:    {"basis", "Lower the insured pensions or the lump sums under fund, or the probabilities under basis."},
	}[flaw.Part]
	if flaw.Part == fund.Premiums && s.ContributionRate.At(calendar.Year(year)) == 0 {
		blamed.key = "contribution_rate"
		blamed.remedy = "Set the lump sums under fund to 0 as well."
	}
	return e.Scenario.Fault(schemeKey(s, blamed.key), blamed.remedy, "the basis of the fund %q cannot work in %d: %v", s.Name, year, flaw)
}

// CheckFunds refuses a solved path on which a fund would have to pay a negative pension. Only
// lump sums can cause one: they are paid whatever the premiums leave.
func (e *Economy) CheckFunds(path *olg.Path) (err error) {
	for i := range e.Scenario.Pension.Schemes {
		s := &e.Scenario.Pension.Schemes[i]
		if !paysLumpSums(&s.Fund) {
			continue
		}
		path.FundYears(i, func(y *fund.Year) {
			flaw := y.NegativePension()
			if flaw != nil && err == nil {
				err = e.refuse(s, e.Model.Year(y.Period), flaw)
			}
		})
	}
	return err
}

func paysLumpSums(f *scenario.Fund) bool {
	spouse := &f.SpouseLumpSum
	return f.LumpSumShare.Given() || f.DisablementLumpSum.Given() || spouse.Active.Given() || spouse.Retired.Given() || spouse.Disabled.Given()
}
