package valuation

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/projection"
)

// DefinedBenefit is the kind of scheme whose benefits are formulas.
const DefinedBenefit = "defined_benefit"

func schemeNames(s *scenario.Scenario) []string {
	return tabulate(len(s.Pension.Schemes), func(i int) string { return s.Pension.Schemes[i].Name })
}

// schemeIndex returns the place of the scheme that a key names.
func schemeIndex(s *scenario.Scenario, key, name string) (int, error) {
	index := slices.Index(schemeNames(s), name)
	if index < 0 {
		return 0, s.Fault(key, "The schemes are: "+strings.Join(schemeNames(s), ", ")+".", "%s names %q, which is no scheme", key, name)
	}
	return index, nil
}

func (b *builder) schemes() error {
	if len(b.Pension.Schemes) == 0 {
		return b.Fault("projection.groups", "Add one, such as [pension.schemes.general] with kind = \"defined_benefit\".", "there are members but no pension scheme")
	}
	for _, g := range b.Projection.Groups {
		for _, name := range g.Schemes {
			if _, err := schemeIndex(b.Scenario, groupKey(g.Name)+".schemes", name); err != nil {
				return err
			}
		}
	}
	for i := range b.Pension.Schemes {
		scheme, err := b.scheme(i)
		if err != nil {
			return err
		}
		b.model.Schemes = append(b.model.Schemes, scheme)
	}
	return b.checkCarving()
}

// firstYear returns the first year t in which a scheme exists.
func (b *builder) firstYear(scheme int) calendar.Period {
	stage := slices.IndexFunc(b.Stages, func(s Stage) bool { return scheme < len(s.Scenario.Pension.Schemes) })
	return min(b.Horizon, calendar.Period(max(0, b.Stages[stage].From-b.Time.BaseYear)))
}

// stated returns a scheme as a scenario has it, or as the last stage does if it is added later.
func (b *builder) stated(s *scenario.Scenario, scheme int) *scenario.Scheme {
	if scheme >= len(s.Pension.Schemes) {
		s = b.Scenario
	}
	return &s.Pension.Schemes[scheme]
}

func (b *builder) scheme(i int) (scheme projection.Scheme, err error) {
	s := &b.Pension.Schemes[i]
	if err := b.checkScheme(i); err != nil {
		return scheme, err
	}
	scheme = projection.Scheme{Name: s.Name, Rate: b.path(s.ContributionRate), Paid: b.path(s.Benefits)}
	clear(scheme.Rate[:b.firstYear(i)])
	for k, g := range b.Projection.Groups {
		if len(g.Schemes) == 0 || slices.Contains(g.Schemes, s.Name) || b.inheritsMembers(s, g) {
			scheme.Groups = append(scheme.Groups, k)
		}
	}
	if len(scheme.Groups) == 0 {
		return scheme, b.Fault(schemeKey(s.Name), "Name it in some group's schemes, or remove it.", "no group belongs to the scheme %s", s.Name)
	}
	scheme.Participation = b.participation(i)
	scheme.OpeningBalances = b.openingBalances(s)
	scheme.ByResidence = s.Kind == "flat" || s.Kind == "guarantee"
	if s.Started.Given {
		clear(scheme.Rate[:min(b.Horizon, calendar.Period(max(0, s.Started.Value-b.Time.BaseYear)))])
	}
	for _, name := range s.AlsoTests {
		other, err := schemeIndex(b.Scenario, schemeKey(s.Name)+".also_tests", name)
		if err != nil {
			return scheme, err
		}
		if other == i || name == s.Tests || s.Tests == "" || slices.Contains(scheme.AlsoTests, other) {
			return scheme, b.Fault(schemeKey(s.Name)+".also_tests", "Name one scheme in tests, and each of the others once here.", "the guarantee cannot also test %s", name)
		}
		scheme.AlsoTests = append(scheme.AlsoTests, other)
	}
	if err := b.finance(&scheme, i); err != nil {
		return scheme, err
	}
	scheme.CarvedFrom, err = b.carvedFrom(i)
	if err != nil || s.Kind != DefinedBenefit {
		return scheme, err
	}
	scheme.Claiming = b.Schemes[i].Claiming
	return scheme, b.benefits(&scheme, i)
}

// inheritsMembers reports whether a group belongs to a scheme because it does to the one that pays for it.
func (b *builder) inheritsMembers(s *scenario.Scheme, g scenario.MemberGroup) bool {
	named := slices.ContainsFunc(b.Projection.Groups, func(g scenario.MemberGroup) bool { return slices.Contains(g.Schemes, s.Name) })
	return !named && slices.Contains(g.Schemes, s.CarvedFrom)
}

// checkScheme refuses what only a scenario without groups can have.
func (b *builder) checkScheme(i int) error {
	s := &b.Pension.Schemes[i]
	key := schemeKey(s.Name)
	switch {
	case s.Ceiling.Given():
		return b.Fault(key+".ceiling", "Give projection.ceiling, in money.", "with groups of members, one ceiling holds for all schemes")
	case s.Base != 1:
		return b.Fault(key+".pensionable_share", "Leave it out, and give the groups' insured salaries.", "with groups of members, all insured earnings are pensionable")
	case (s.Kind == "flat" || s.Kind == "guarantee") && !b.Calibration.GDP.Given:
		return b.Fault(key+".amount", "Give calibration.gdp, or state the pension in money in a defined_benefit scheme.", "the amount is in units of GDP a head, which is not known")
	case scheme.IndexationNamed(s.Indexation).IsShare():
		return b.Fault(key+".indexation", "Choose wages or prices.", "with groups of members, an amount cannot be a share of households' wage or earnings")
	case b.firstYear(i) > 0 && b.openingBalances(s)[0] != nil:
		return b.Fault(key+".accounts.opening_balance", "Leave it out, or put the scheme in the baseline.", "a scheme that a reform adds has no balances in the base year")
	case s.Kind == DefinedBenefit && s.Benefits.ByBirth():
		return b.Fault(key+".benefit_factor", "Multiply the formula by a figure that has by_cohort.", "with groups of members, a defined-benefit scheme's benefit_factor cannot go by year of birth")
	case s.Brake:
		return b.Fault(key+".brake", "Set it to false.", "a brake is not available with groups of members")
	case s.Kind == DefinedBenefit && b.firstYear(i) > 0:
		return b.Fault(key, "Put the scheme in the baseline with contribution_rate = 0 and old_age.pension = \"0\", and let the reform change those.",
			"a reform cannot add a defined-benefit scheme, because its members' service would have no past")
	}
	return nil
}

// openingBalances returns the balances that a scheme states. Nobody brings one to the first age.
func (b *builder) openingBalances(s *scenario.Scheme) (balances [projection.Sexes][]float64) {
	stated := s.Accounts.Opening
	if !stated.Male.Given() {
		return balances
	}
	for sex, profile := range []scenario.Profile{stated.Male, stated.Female} {
		balances[sex] = b.byAge(profile)
		clear(balances[sex][:b.model.FirstAge+1])
	}
	return balances
}

func (b *builder) participation(i int) (shares [projection.Sexes]projection.Grid) {
	rates := b.path(b.Pension.Schemes[i].Participation)
	cohorts := b.stagedBySex(func(s *scenario.Scenario) scenario.BySex[scenario.Profile] { return b.stated(s, i).Cohorts })
	for sex := range shares {
		shares[sex] = tabulate(b.Horizon, func(t calendar.Period) []float64 {
			return tabulate(b.model.Ages, func(age calendar.Age) float64 { return rates[t] * cohorts[sex][t][max(0, age-calendar.Age(t))] })
		})
	}
	return shares
}

func (b *builder) carvedFrom(i int) (parents []int, err error) {
	parents = slices.Repeat([]int{-1}, len(b.Stages))
	for stage := range b.Stages {
		s := b.stated(b.Stages[stage].Scenario, i)
		key := schemeKey(s.Name)
		if s.CarvedFrom == "" {
			if s.Accounts.Inheritance == "reserve" {
				return nil, b.Fault(key+".accounts.inheritance", "Give carved_from too.", "there is no scheme whose reserve would inherit")
			}
			continue
		}
		parents[stage], err = schemeIndex(b.Scenario, key+".carved_from", s.CarvedFrom)
		if err != nil {
			return nil, err
		}
		parent := &b.Pension.Schemes[parents[stage]]
		if parent.Kind != DefinedBenefit && parent.Kind != "flat" {
			return nil, b.Fault(key+".carved_from", "Name a defined_benefit or flat scheme. To divide contributions between accounts, give each its own rate.",
				"contributions cannot be carved from the %s scheme %s", parent.Kind, parent.Name)
		}
	}
	return tabulate(b.Horizon, func(t calendar.Period) int { return parents[b.stage(t)] }), nil
}

// checkCarving refuses a scheme that would pass on more than it gets.
func (b *builder) checkCarving() error {
	m := b.model
	for s, scheme := range m.Schemes {
		if !slices.ContainsFunc(m.Schemes, func(other projection.Scheme) bool { return slices.Contains(other.CarvedFrom, s) }) {
			continue
		}
		for k := range m.Groups {
			for t := range m.Horizon {
				for age := m.FirstAge; age <= m.LastAge; age++ {
					if m.NetRate(s, k, t, age) < 0 {
						return b.Fault(schemeKey(scheme.Name)+".contribution_rate", "Raise it, or lower the rates of the schemes that are carved from it.",
							"in %d more is carved from %s than group %s pays into it", m.Year(t), scheme.Name, m.Groups[k].Name)
					}
				}
			}
		}
	}
	return nil
}

// benefits gives a defined-benefit scheme its rules and its pensions in payment.
func (b *builder) benefits(scheme *projection.Scheme, i int) error {
	s := &b.Pension.Schemes[i]
	stages := make([]projection.Rules, len(b.Stages))
	for stage := range stages {
		c := compiler{Scenario: b.Stages[stage].Scenario, prefix: schemeKey(s.Name)}
		stages[stage] = c.rules(&c.Pension.Schemes[i])
		if stage == 0 {
			scheme.Opening = c.member("old_age.opening", s.OldAge.Opening, projection.Annuity)
		}
		if c.err != nil {
			return c.err
		}
	}
	scheme.Rules = tabulate(b.Horizon, func(t calendar.Period) *projection.Rules {
		return withPaths(stages[b.stage(t)], s, func(p scenario.Path) float64 { return p.At(b.year(t)) })
	})
	scheme.InPayment = make([][][result.PensionKinds]result.Stock, len(b.model.Groups))
	for _, k := range scheme.Groups {
		var err error
		scheme.InPayment[k], err = b.pensions(&b.Projection.Groups[k], s)
		if err != nil {
			return err
		}
	}
	return nil
}
