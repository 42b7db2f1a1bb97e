package pension

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/pension/internal/projection"
	"github.com/overlap/overlap/pension/internal/valuation"
)

// formula makes the scheme one that pays by formula: on its members' projection or, without groups of
// members, on each household's own career.
func (b *builder) formula() error {
	b.built.ByService = true
	if HasMembers(b.scenario) {
		return nil
	}
	own, err := b.asMembers().Formula(&b.built.Rules.Terms)
	if err != nil {
		return err
	}
	own.Claiming = b.built.Claiming // which the minimum overrides
	b.built.Claiming = nil
	b.built.Accrual = own
	b.built.Benefit = own
	b.built.RateEarnsRights = own.ReadsBalance()
	own.Ruled = b.ruled()
	b.indexed = indexed{own.StatedGrowth, true}
	disability := &b.stated.Disability
	if given(disability.Prevalence) {
		if own.ReadsBalance() {
			return b.fault("disability.prevalence", "Leave it out, or base the pension on reference or salary.", "a disability pension cannot be reckoned on a balance")
		}
		b.built.Disability = &projection.DisabilityFormula{OwnFormula: own, Pensionable: b.built.Pensionable, Multiple: b.path(disability.Entitlement), YearsDrawn: disability.YearsDrawn}
	}
	return nil
}

// asMembers describes the household types as the members of the schemes.
func (s *System) asMembers() *valuation.Households {
	h := &valuation.Households{Stages: s.stages, Calendar: s.calendar, People: s.people, Money: s.money()}
	for _, household := range s.households {
		men := 0.5
		switch household.Sex {
		case "male":
			men = 1
		case "female":
			men = 0
		}
		h.Men = append(h.Men, men)
	}
	for _, sex := range bothSexes {
		h.NormalAge[sex] = s.byPeriod(func(year calendar.Year) float64 { return s.meanRetirementAge(s.calendar.Period(year), sex) })
	}
	return h
}

// limit confines a scheme without groups of members to earnings between projection.floor and projection.ceiling.
func (b *builder) limit() error {
	if HasMembers(b.scenario) {
		return nil
	}
	limits, err := b.asMembers().Limits(&b.built.Rules.Terms)
	switch {
	case limits == nil:
		return err
	case !kindNamed(b.stated.Kind).takesGroups:
		return b.fault("kind", "Leave out projection.floor and projection.ceiling.", "a scheme of kind %s cannot have limits on insured earnings", b.stated.Kind)
	case b.built.Insurance != nil:
		return b.fault("upper_rate_from", "Leave out one of the two.", "the scheme %q cannot have an upper rate beside projection.floor or projection.ceiling", b.stated.Name)
	case b.stated.Ceiling.Given():
		return b.fault("ceiling", "Keep this one if contributions go on above it, and projection.ceiling if they stop.",
			"the scheme %q cannot have a ceiling of its own beside projection.floor or projection.ceiling", b.stated.Name)
	}
	b.built.Insurance = limits
	b.built.OwnPremiums = true
	return nil
}
