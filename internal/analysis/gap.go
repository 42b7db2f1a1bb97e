package analysis

import "github.com/overlap/overlap/internal/olg"

// Gap is the S2 indicator: the permanent rise in the primary balance, as a share of GDP from the
// base year on, at which the present value of all primary balances equals the opening net debt,
//
//	S2 = (debt − PV(balance)) / PV(GDP).
//
// A solved path has already closed its gap. So the balance is that of unchanged policy: the path's
// own, less the yield of the closing instrument's moves since the base year. Prices and
// quantities are the path's.
type Gap struct {
	S2 float64
	// The initial position: the surplus that would serve the opening debt, and the base year's deficit.
	Debt, Deficit float64
	// The cost of ageing: the mean change since the base year in each share of GDP, weighted by
	// discounted GDP, and signed as a cost.
	Pensions, PublicConsumption, OtherSpending, Revenue float64
	// AtStatedRates is S2 without the instrument's move in the base year either.
	AtStatedRates float64
}

// InitialPosition returns the gap that there would be if no share of GDP changed.
func (g Gap) InitialPosition() float64 { return g.Debt + g.Deficit }

// Ageing returns the gap that comes from changes after the base year.
func (g Gap) Ageing() float64 { return g.Pensions + g.PublicConsumption + g.OtherSpending + g.Revenue }

// budget is the public sector's primary budget in one period at unchanged policy.
type budget struct {
	revenue, pensions, consumption, other float64
}

func unchangedBudget(p *olg.Path, t int) budget {
	b := &p.Books[t]
	_, yield := p.Yield(t)
	contributions, pensions := publicFlows(p.Model, b)
	return budget{
		revenue:     b.Revenue.Total() + contributions - yield.Revenue,
		pensions:    pensions + yield.Pensions,
		consumption: b.Spending.Consumption + yield.PublicConsumption,
		other:       b.Spending.Total() - b.Spending.Consumption,
	}
}

// publicFlows returns the contributions and benefits of the schemes that are not funded.
func publicFlows(m *olg.Model, b *olg.Books) (contributions, benefits float64) {
	for s, books := range b.Schemes {
		if !m.Schemes[s].Common().Funded {
			contributions += books.Contributions
			benefits += books.Benefits
		}
	}
	return contributions, benefits
}

// UnchangedBalance returns period t's primary balance at unchanged policy, in money.
func UnchangedBalance(p *olg.Path, t int) float64 {
	_, yield := p.Yield(t)
	return p.Books[t].PrimaryBalance - yield.Total()
}

// Sustainability returns a path's gap. A reform's is also measured from the base year, so the two compare.
func Sustainability(p *olg.Path) Gap {
	d, base, debt := atDebtRate(p, 0), p.Books[0].GDP, opening(p, 0).StateDebt
	gdp := d.forEver(func(t int) float64 { return p.Books[t].GDP })
	budgets := make([]budget, len(p.Books))
	for t := range budgets {
		budgets[t] = unchangedBudget(p, t)
	}
	rise := func(item func(budget) float64) float64 {
		return d.forEver(func(t int) float64 { return item(budgets[t]) })/gdp - item(budgets[0])/base
	}
	stated := func(t int) float64 {
		yield, _ := p.Yield(t)
		return p.Books[t].PrimaryBalance - yield.Total()
	}
	return Gap{
		S2:                (debt - d.forEver(func(t int) float64 { return UnchangedBalance(p, t) })) / gdp,
		Debt:              debt / gdp,
		Deficit:           -UnchangedBalance(p, 0) / base,
		Pensions:          rise(func(b budget) float64 { return b.pensions }),
		PublicConsumption: rise(func(b budget) float64 { return b.consumption }),
		OtherSpending:     rise(func(b budget) float64 { return b.other }),
		Revenue:           -rise(func(b budget) float64 { return b.revenue }),
		AtStatedRates:     (debt - d.forEver(stated)) / gdp,
	}
}
