package pension

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// builder gives one scheme its parts.
type builder struct {
	*System
	stated  *scenario.Scheme
	built   *rules.Scheme
	indexed indexed
}

func (s *System) buildSchemes() error {
	if err := s.checkNoneRemoved(); err != nil {
		return err
	}
	if err := s.checkCohortsRetireInTurn(); err != nil {
		return err
	}
	if err := s.checkPremiumPeriod(); err != nil {
		return err
	}
	for i := range s.scenario.Pension.Schemes {
		b := &builder{System: s, stated: &s.scenario.Pension.Schemes[i]}
		b.built = &rules.Scheme{Rules: b.commonRules(i), ByBirth: b.byBirth()}
		if b.stated.Kind != "flat" && s.scenario.Pension.NotRetired.Given() {
			return s.scenario.Fault("pension.not_retired", "Use pension.retirement_age.", "the scheme %q needs one age at which its pensions begin", b.stated.Name)
		}
		if err := b.checkStart(); err != nil {
			return err
		}
		for _, add := range slices.Concat(kindNamed(b.stated.Kind).parts, commonParts) {
			if err := add(b); err != nil {
				return err
			}
		}
		b.built.Accrues = b.built.Accrual != nil || b.built.Fund != nil
		b.built.Covers = b.built.Insurance != nil
		s.schemes = append(s.schemes, b.built)
	}
	s.insuring = s.schemes
	if err := s.checkNoCircle(); err != nil {
		return err
	}
	s.markUniform()
	return nil
}

// markUniform tells households which schemes price all members with the same claim alike.
func (s *System) markUniform() {
	for _, i := range scheme.PricingOrder(s.schemes) {
		built := s.schemes[i]
		personal := HasMembers(s.scenario) || built.ByService || built.PaysBonus || built.ChargesFees || built.OwnPremiums || built.Threshold != nil || built.Averages != nil || built.Credits
		built.Uniform = !personal && !slices.ContainsFunc(built.Reads, func(read int) bool { return !s.schemes[read].Uniform })
		built.ByType = !built.Uniform && !HasMembers(s.scenario) && !built.Funded && built.Divisors == nil && built.Reads == nil
		built.ReadsMeanEarnings = built.ReadsMeanEarnings || !built.Uniform
	}
}

func (s *System) checkNoneRemoved() error {
	if s.before == nil {
		return nil
	}
	stated := s.scenario.Pension.Schemes
	for i, old := range s.before.schemes {
		if i >= len(stated) || stated[i].Name != old.Name {
			return s.scenario.Fault("pension.schemes."+old.Name, "Set its contribution_rate or its benefit_factor to 0 instead.",
				"a reform cannot remove the scheme %q, in which people hold rights", old.Name)
		}
	}
	return nil
}

// commonRules returns the contribution base and the financing, which every kind of scheme has.
func (b *builder) commonRules(index int) rules.Rules {
	stated := b.stated
	years := float64(b.calendar.PeriodLength)
	r := rules.Rules{
		Terms: scheme.Terms{
			Name:             stated.Name,
			Index:            index,
			ContributionRate: b.means(b.contributionRate),
			Pensionable:      rule(b, func(s *scenario.Scheme) float64 { return s.Base }),
			Maturity:         math.Inf(1),
			BufferFund:       stated.Buffer,
			BondShare:        stated.BondShare,
			RefundsTo:        -1,
			TopsUp:           -1,
		},
		BenefitFactor: b.path(stated.Benefits),
		BufferLimit:   math.Inf(1),
	}
	if stated.Benefits.ByBirth() {
		r.BenefitFactor = slices.Repeat([]float64{1}, int(b.calendar.Span())) // see byBirth
	}
	if stated.Ceiling.Given() {
		r.Ceiling = b.means(func(year calendar.Year) float64 { return years * stated.Ceiling.At(year) })
	}
	if stated.Started.Given {
		r.Maturity = float64(b.calendar.BaseYear-stated.Started.Value) / years
	}
	if stated.BufferLimit.Given {
		r.BufferLimit = stated.BufferLimit.Value
	}
	switch stated.Closure {
	case "state":
		r.Financing = closure.ByGovernment
	case "buffer_fund":
		r.Financing = closure.ByBufferFund
		r.RingFenced = stated.RingFenced
	default:
		r.Financing = closure.ByOwnInstrument
		r.Instrument = closure.Named(stated.Closure)
		r.KeepsStateTransfer = stated.StateTransfer
	}
	return r
}

// byBirth returns a benefit factor that goes by year of birth, or nil.
func (b *builder) byBirth() rules.CohortFactor {
	c := b.calendar
	factor := &b.stated.Benefits
	if !factor.ByBirth() {
		return nil
	}
	return func(t calendar.Period, age calendar.Age) float64 {
		return cohortMean(c, factor, t, c.Year(t)-calendar.Year(age), 1)
	}
}

// contributionRate returns the rate in a year, which is zero until the scheme has started.
func (b *builder) contributionRate(year calendar.Year) float64 {
	if b.stated.Started.Given && year < b.stated.Started.Value {
		return 0
	}
	return b.stated.ContributionRate.At(year)
}

// open returns, by period, whether the scheme has started.
func (b *builder) open() []bool {
	started := b.stated.Started
	open := make([]bool, b.calendar.Span())
	for t := range b.calendar.Span() {
		open[t] = !started.Given || b.calendar.Year(t) >= started.Value
	}
	return open
}

// fault refuses one of the scheme's keys.
func (b *builder) fault(key, remedy, format string, args ...any) error {
	return b.scenario.Fault(schemeKey(b.stated, key), remedy, format, args...)
}

func schemeKey(s *scenario.Scheme, key string) string { return "pension.schemes." + s.Name + "." + key }
