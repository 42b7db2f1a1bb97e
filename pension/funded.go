package pension

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/rules"
)

func (b *builder) investedAccount() error {
	b.built.Funded = true
	b.built.RateEarnsRights = true
	b.built.Accrual = rules.InvestedAccount{}
	return nil
}

func (b *builder) upperRate() error {
	if !slices.Contains(rule(b, func(s *scenario.Scheme) bool { return s.UpperRateFrom.Given() }), true) {
		return nil
	}
	if b.stated.Ceiling.Given() {
		return b.fault("ceiling", "Leave out one of the two.", "the scheme %q cannot have both a ceiling and an upper rate", b.stated.Name)
	}
	upper := &rules.UpperRate{From: b.path(b.stated.UpperRateFrom), Further: make([]float64, b.calendar.Span())}
	for t, rate := range b.path(b.stated.UpperRate) {
		lower := b.built.ContributionRate[t]
		switch {
		case upper.From[t] == 0:
		case lower > 0:
			upper.Further[t] = rate/lower - 1
		case rate > 0 && b.open()[t]:
			return b.fault("contribution_rate", "Give it a small value, such as 0.001, or set upper_rate to 0 too.",
				"in %d the scheme %q has an upper rate, but none below it", b.calendar.Year(calendar.Period(t)), b.stated.Name)
		}
	}
	b.built.Insurance = upper
	b.built.OwnPremiums = true
	return nil
}

func (b *builder) lifeAnnuity() error {
	b.built.Benefit = &rules.LifeAnnuity{}
	return nil
}

func (b *builder) fees() error {
	keys := &b.stated.Accounts
	if keys.Inheritance == "reserve" && b.stated.CarvedFrom == "" {
		return b.fault("accounts.inheritance", "Give carved_from too.", "there is no scheme whose reserve would inherit")
	}
	b.built.ChargesFees = true
	b.built.Fees = &rules.Fees{
		Entry:      b.path(keys.EntryFee),
		Assets:     b.means(func(year calendar.Year) float64 { return -b.calendar.Compound(-keys.AssetFee.At(year)) }),
		Conversion: b.path(keys.ConversionFee),
		Loading:    b.means(func(year calendar.Year) float64 { return b.calendar.Compound(keys.Loading.At(year)) }),
		MidYear:    keys.MidYear,
		Mutual:     keys.Inheritance == "survivors",
	}
	return nil
}

// premiums gives the scheme its members' own premiums, and a life annuity. That follows the index
// of the first pillar, if there is one, so that a total which starts at its target stays there.
func (b *builder) premiums() error {
	keys := &b.stated.Supplement
	premiums := &rules.Premiums{
		ByAge:        make([]float64, b.calendar.Age(b.calendar.AgeGroups)),
		Open:         b.open(),
		Target:       b.atRetirement(keys.Target),
		MostRate:     keys.MostRate,
		PeriodLength: b.calendar.PeriodLength,
	}
	for g, premium := range b.byAgeGroup(keys.Premium) {
		premiums.ByAge[b.calendar.Age(calendar.AgeGroup(g))] = premium
	}
	annuity := &rules.LifeAnnuity{}
	first, err := b.firstPillar()
	if err != nil {
		return err
	}
	if first >= 0 {
		b.built.Reads = []int{first}
		base := &b.scenario.Pension.Schemes[first].PensionBase
		premiums.FirstAccrual = b.accrualRate(base)
		annuity.Index = b.pensionIndex(base)
	} else if slices.Max(premiums.Target) > 0 {
		return b.fault("supplement.target", `Add a scheme of kind "pension_base".`,
			"the scheme %q has a target, but no first pillar to top up", b.stated.Name)
	}
	b.built.OwnPremiums = true
	b.built.Supplementary = true
	b.built.TopsUp = first
	b.built.Mandatory = slices.Max(premiums.Target) > 0
	b.built.Premiums = premiums
	b.built.Benefit = annuity
	return nil
}
