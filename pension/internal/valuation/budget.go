package valuation

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/pension/internal/formula"
	"github.com/overlap/overlap/pension/internal/ledger"
	"github.com/overlap/overlap/pension/internal/projection"
)

// knowsGDP reports whether the projection has a GDP.
func (b *builder) knowsGDP() bool { return b.model.WageShare != nil || b.model.BaseGDP > 0 }

const giveGDP = "Give calibration.gdp or projection.wage_share."

func (b *builder) budget() error {
	for i, stated := range b.Projection.Budget {
		key := "projection.budget." + stated.Name
		item := projection.Item{Name: stated.Name, Scheme: -1, Charged: stated.Scheme == "" || stated.Payer == "households"}
		revenue := make([]*formula.Formula, len(b.Stages))
		spending := make([]*formula.Formula, len(b.Stages))
		for stage := range b.Stages {
			c := compiler{Scenario: b.Stages[stage].Scenario, prefix: key}
			if i >= len(c.Projection.Budget) {
				continue
			}
			revenue[stage] = c.whole("revenue", c.Projection.Budget[i].Revenue, projection.BudgetVariables())
			spending[stage] = c.whole("spending", c.Projection.Budget[i].Spending, projection.BudgetVariables())
			if c.err != nil {
				return c.err
			}
			gdp := slices.Index(projection.BudgetVariables(), "gdp")
			if !b.knowsGDP() && (revenue[stage].Uses(gdp) || spending[stage].Uses(gdp)) {
				return c.Fault(key, giveGDP, "the item %s uses gdp, which is not known", stated.Name)
			}
		}
		item.Revenue = tabulate(b.Horizon, func(t calendar.Period) *formula.Formula { return revenue[b.stage(t)] })
		item.Spending = tabulate(b.Horizon, func(t calendar.Period) *formula.Formula { return spending[b.stage(t)] })
		if stated.Scheme != "" {
			var err error
			item.Scheme, err = schemeIndex(b.Scenario, key+".scheme", stated.Scheme)
			if err != nil {
				return err
			}
			kind := b.Pension.Schemes[item.Scheme].Kind
			if kind == "funded" || kind == "accumulation" {
				return b.Fault(key+".scheme", "Give an accumulation scheme its fees under accounts.", "the members own the reserve of %s, so it cannot bear a budget item", stated.Scheme)
			}
		}
		b.model.Budget = append(b.model.Budget, item)
	}
	return nil
}

// finance gives a scheme its reserve, and what covers its gap.
func (b *builder) finance(scheme *projection.Scheme, i int) error {
	s := &b.Pension.Schemes[i]
	scheme.Reserve = s.Rules.Reserve
	scheme.Buffer = s.Buffer
	for t := range b.Horizon {
		stated := b.stated(b.inForce(t), i)
		closure := ledger.ByGovernment
		limit := math.Inf(1)
		switch stated.Closure {
		case "state": // an actuary's projection has no state to fall back on
			if !scheme.ByResidence {
				closure = ledger.ByReserve
			}
		case "buffer_fund":
			closure = ledger.ByReserve
		case "contribution_rate":
			closure = ledger.ByContributions
		case "benefits":
			closure = ledger.ByBenefits
		}
		if stated.BufferLimit.Given {
			limit = stated.BufferLimit.Value
		}
		if !b.knowsGDP() && (s.Buffer != 0 || stated.BufferLimit.Given) {
			return b.Fault(schemeKey(s.Name), giveGDP+" Or give rules.reserve, in money.", "the buffer fund of %s is a share of GDP, which is not known", s.Name)
		}
		scheme.Closure = append(scheme.Closure, closure)
		scheme.BufferLimit = append(scheme.BufferLimit, limit)
		scheme.Refunds = append(scheme.Refunds, stated.Accounts.Inheritance == "reserve")
	}
	return nil
}
