package analysis

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Gap is the S2 indicator: the permanent rise in the primary balance, as a share of GDP from the
// base year on, at which the present value of all primary balances equals the opening net debt,
//
//	S2 = (debt − PV(balance)) / PV(GDP).
//
// A solved path has already closed its gap. So the balance is that of unchanged policy: the path's
// own, less the yield of every closing instrument's move since the base year, whether it closes
// the government's budget or a scheme's. Prices and quantities are the path's.
type Gap struct {
	S2 float64
	// The initial position: the surplus that would serve the opening debt, and the base year's deficit.
	Debt, Deficit float64
	// The cost of ageing: the mean change since the base year in each share of GDP, weighted by
	// discounted GDP, and signed as a cost.
	Pensions, PublicConsumption, OtherSpending, Revenue float64
	// BySchemes is the part of S2 that schemes close with instruments of their own.
	BySchemes float64
	// AtStatedRates is S2 without the instruments' moves in the base year either.
	AtStatedRates float64
}

// InitialPosition returns the gap that there would be if no share of GDP changed.
func (g Gap) InitialPosition() float64 { return g.Debt + g.Deficit }

// Ageing returns the gap that comes from changes after the base year.
func (g Gap) Ageing() float64 { return g.Pensions + g.PublicConsumption + g.OtherSpending + g.Revenue }

// Sustainability returns a path's gap. A reform's is also measured from the base year, so the two compare.
func Sustainability(run *result.Run) Gap {
	d := discount(run, 0, debtRate)
	budgets := run.Unchanged
	debt := openingDebt(run)
	gdp := d.gdp(run)
	rise := func(item func(t calendar.Period) float64) float64 {
		return d.forEver(item)/gdp - item(0)/budgets[0].GDP
	}
	return Gap{
		S2:                (debt - d.forEver(func(t calendar.Period) float64 { return budgets[t].PrimaryBalance })) / gdp,
		Debt:              debt / gdp,
		Deficit:           -budgets[0].PrimaryBalance / budgets[0].GDP,
		Pensions:          rise(func(t calendar.Period) float64 { return PublicPensions(&budgets[t]) }),
		PublicConsumption: rise(func(t calendar.Period) float64 { return budgets[t].Spending.Consumption }),
		OtherSpending:     rise(func(t calendar.Period) float64 { return budgets[t].Spending.Total() - budgets[t].Spending.Consumption }),
		Revenue: -rise(func(t calendar.Period) float64 {
			contributions, _ := publicFlows(&budgets[t])
			return budgets[t].Revenue.Total() + contributions + refunds(&run.Accounts[t])
		}),
		BySchemes:     d.forEver(func(t calendar.Period) float64 { return run.SchemesYield[t] }) / gdp,
		AtStatedRates: (debt - d.forEver(func(t calendar.Period) float64 { return run.AsStated[t].PrimaryBalance })) / gdp,
	}
}

// Drift is the public finances of one period at unchanged policy, in money.
type Drift struct {
	PrimaryBalance, NetDebt float64
	// GrossDebt assumes the path's own public assets. It is NaN where those are unknown: where the
	// path has paid off its gross debt and unchanged policy would owe more.
	GrossDebt float64
}

// Drifting returns, by period, where unchanged policy would take the public finances at the path's
// rates of interest.
func Drifting(run *result.Run) []Drift {
	all := make([]Drift, len(run.Accounts))
	debt := run.During(0).Opening.GovernmentDebt
	solved := debt
	for t, b := range run.Unchanged {
		saved := b.InterestSaved + (b.DebtRate-b.BondRate)*(debt-solved) // further debt is in bonds
		debt = (1+b.DebtRate)*debt - b.PrimaryBalance - saved
		solved = b.GovernmentDebt
		all[t] = Drift{b.PrimaryBalance, debt, max(0, b.GrossDebt+debt-b.GovernmentDebt)}
		if b.GrossDebt == 0 && b.GovernmentDebt < 0 && debt > b.GovernmentDebt {
			all[t].GrossDebt = math.NaN()
		}
	}
	return all
}
