package lifecycle

import (
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// Margins returns what one more unit of earnings and of saving is worth at each step of a solved plan.
func (s *Solver) Margins(p *Problem, plan *Plan) []household.Margins {
	s.load(p, plan)
	s.valuePensions()
	s.valueAncillary()
	s.euler()
	margins := make([]household.Margins, len(plan.Assets))
	for j := range margins {
		rights, _ := s.rights(j, plan.Earnings[j])
		margins[j] = household.Margins{
			Money:      s.weight[j] * plan.Marginal[j],
			NetOfTax:   p.Steps[j].NetOfTax,
			Rights:     rights / (s.weight[j] * plan.Marginal[j]),
			Constraint: s.constraint(j),
		}
	}
	return margins
}

// valuePensions works out the pension at each step, and the worth of each entitlement, at the plan's λ.
func (s *Solver) valuePensions() {
	for j, marginal := range s.plan.Marginal {
		s.worth[j] = s.weight[j] * marginal * s.problem.Steps[j].PensionNetOfTax
	}
	scheme.Pay(s.pension[:len(s.plan.Assets)], s.slopes, s.margins, s.problem.Accounts, s.plan.Entitlements, s.worth)
}

// constraint returns the multiplier on a step's borrowing limit, over the marginal utility of money.
func (s *Solver) constraint(j int) float64 {
	const touching = 1e-9
	if s.plan.Assets[j]-s.problem.Steps[j].LeastAssets > touching*s.plan.Consumption[j] {
		return 0
	}
	euler := max(0, s.rows[j].euler) // 2·(λ − saving)/(λ + saving)
	return 2 * euler / (2 + euler)
}
