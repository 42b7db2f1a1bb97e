package calibration

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

func (e *Economy) buildSchemes(before *predecessor) error {
	stated := e.Scenario.Pension.Schemes
	if before != nil {
		for i, old := range before.Scenario.Pension.Schemes {
			if i >= len(stated) || stated[i].Name != old.Name {
				return e.Scenario.Fault(schemeKey(&old, ""), "Set its contribution_rate or its benefit_factor to 0 instead.",
					"a reform cannot remove the scheme %q, in which people hold rights", old.Name)
			}
		}
	}
	for i := range stated {
		s := &stated[i]
		scheme := olg.Scheme{Buffer: s.Buffer, BufferLimit: math.Inf(1), BondShare: s.BondShare}
		if s.BufferLimit.Given {
			scheme.BufferLimit = s.BufferLimit.Value
		}
		switch s.Closure {
		case "state":
		case "buffer_fund":
			scheme.Financing = olg.ByBuffer
		default:
			scheme.Financing = olg.ByItself
			scheme.Instrument = instrument(s.Closure)
		}
		if err := e.buildScheme(&scheme, i); err != nil {
			return err
		}
		e.Model.Schemes = append(e.Model.Schemes, scheme)
	}
	return nil
}

func schemeKey(s *scenario.Scheme, key string) string {
	if key == "" {
		return "pension.schemes." + s.Name
	}
	return "pension.schemes." + s.Name + "." + key
}

// buildScheme gives scheme i the rules of its kind.
func (e *Economy) buildScheme(scheme *olg.Scheme, i int) (err error) {
	s := &e.Scenario.Pension.Schemes[i]
	rules := e.rules(i)
	if s.Kind != "flat" && e.Scenario.Pension.NotRetired.Given() {
		return e.Scenario.Fault("pension.not_retired", "Use pension.retirement_age.", "the scheme %q needs one age at which its pensions begin", s.Name)
	}
	switch s.Kind {
	case "notional":
		scheme.Scheme, scheme.Brake = e.notional(s, rules)
	case "funded":
		rules.Funded = true
		scheme.Scheme = &pension.Funded{Rules: rules}
	case "pension_fund":
		scheme.Scheme, err = e.pensionFund(s, rules)
	case "accumulation":
		scheme.Scheme, err = e.accumulation(s, rules)
	case "defined_benefit":
		scheme.Scheme, err = e.definedBenefit(s, rules)
	case "pension_base":
		scheme.Scheme, err = e.pensionBase(s, rules)
	case "supplementary":
		scheme.Scheme, err = e.supplementary(s, rules)
	case "flat":
		scheme.Scheme = e.flat(s, rules)
	case "guarantee":
		scheme.Scheme, err = e.guarantee(s, rules)
	default:
		err = e.Scenario.Fault(schemeKey(s, "kind"), "Choose another kind.", "a scheme of kind %q cannot be solved in equilibrium", s.Kind)
	}
	return err
}

func (e *Economy) rules(i int) pension.Rules {
	s := &e.Scenario.Pension.Schemes[i]
	m := e.Model
	r := pension.Rules{
		Name: s.Name, Index: i, ContributionRate: e.path(s.ContributionRate, 1), Pensionable: s.Base,
		BenefitFactor: e.path(s.Benefits, 1), Maturity: math.Inf(1),
	}
	if s.Ceiling.Given() {
		r.Ceiling = e.path(s.Ceiling, float64(m.Years))
	}
	if s.Started.Given {
		r.Maturity = float64(m.BaseYear-int(s.Started.Value)) / float64(m.Years)
		for t := range r.ContributionRate {
			if m.Year(t) < int(s.Started.Value) {
				r.ContributionRate[t] = 0
			}
		}
	}
	return r
}

func (e *Economy) flat(s *scenario.Scheme, rules pension.Rules) *pension.Flat {
	return &pension.Flat{Rules: rules, Amount: e.path(s.Amount, 1), Indexation: indexation(s.Indexation)}
}

func (e *Economy) guarantee(s *scenario.Scheme, rules pension.Rules) (*pension.Guarantee, error) {
	tests := slices.IndexFunc(e.Model.Schemes, func(earlier olg.Scheme) bool {
		kind := e.Scenario.Pension.Schemes[earlier.Common().Index].Kind
		return kind != "flat" && kind != "guarantee" && (s.Tests == "" || s.Tests == earlier.Common().Name)
	})
	if tests < 0 {
		return nil, e.Scenario.Fault(schemeKey(s, "tests"), "Name a scheme whose pension depends on earnings, and list it before the guarantee.",
			"the guarantee %q has no earlier scheme to test", s.Name)
	}
	if firstPillar(e.Model.Schemes[tests]) != nil {
		return nil, e.Scenario.Fault(schemeKey(s, "tests"), "Give that scheme a base.minimum instead.", "the guarantee %q cannot test a scheme of kind pension_base", s.Name)
	}
	return &pension.Guarantee{Flat: *e.flat(s, rules), Tests: tests, Taper: e.path(s.Taper, 1), Spread: s.Spread}, nil
}

func (e *Economy) notional(s *scenario.Scheme, rules pension.Rules) (*pension.Notional, *pension.Brake) {
	m := e.Model
	n := &pension.Notional{Rules: rules}
	var brake *pension.Brake
	if s.Brake {
		brake = &pension.Brake{Damping: max(1, s.BrakeDamping/float64(m.Years))}
	}
	var table pension.LifeTable
	for t := range m.Span() {
		year := m.Year(t)
		norm := s.Norm.At(calendar.Year(year))
		n.Norm = append(n.Norm, 1+e.perPeriod(norm))
		if t > 0 && n.Norm[t] == n.Norm[t-1] && e.sameLifeTable(year, m.Year(t-1)) {
			n.Divisors = append(n.Divisors, n.Divisors[t-1])
		} else {
			table = e.LifeTable(year)
			n.Divisors = append(n.Divisors, table.Divisors(norm, s.Divisor == "monthly"))
		}
		if brake != nil {
			retirement := (e.RetirementAge(year, demography.Male) + e.RetirementAge(year, demography.Female)) / 2
			brake.PayoutAge = append(brake.PayoutAge, table.PayoutAge(retirement, norm))
		}
	}
	return n, brake
}

// tableLag is the age of the life table that a year's divisors use. The law takes the five years
// before it; their middle year stands for them.
const tableLag = 3

func (e *Economy) sameLifeTable(year, other int) bool {
	return !slices.ContainsFunc(sexes("both"), func(sex demography.Sex) bool {
		return !slices.Equal(e.People.Survival(calendar.Year(year-tableLag), sex), e.People.Survival(calendar.Year(other-tableLag), sex))
	})
}

// LifeTable returns the unisex table that a year's divisors use.
func (e *Economy) LifeTable(year int) pension.LifeTable {
	boys := e.Scenario.Demography.BoysPerGirl
	table := func(sex demography.Sex) pension.LifeTable {
		return pension.NewLifeTable(e.People.Survival(calendar.Year(year-tableLag), sex))
	}
	return pension.Unisex(table(demography.Male), table(demography.Female), boys/(1+boys))
}
