package government

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/olg/internal/timeline"
)

// DebtRate returns the interest on public net debt and on buffer funds (MIMER 1.23′ and 1.38). Abroad
// the public sector borrows and lends at the rate after tax, unless its bonds have a rate of their
// own. At home it collects that tax itself.
func (g *Government) DebtRate(t calendar.Period, interest float64) float64 {
	if g.open && !g.statesBondRate(t) {
		return interest - g.Taxes[t].OnInterest(interest)
	}
	return interest
}

// BondRate returns the interest on gross debt, given that on net debt.
func (g *Government) BondRate(t calendar.Period, debtRate float64) float64 {
	if g.statesBondRate(t) {
		return g.stated.BondRate[t]
	}
	return debtRate
}

func (g *Government) statesBondRate(t calendar.Period) bool {
	return g.stated.BondRate != nil && !math.IsNaN(g.stated.BondRate[t])
}

// BondsAreCheap reports whether their rate is in the end no higher than growth, so that debt is bounded under any deficit.
func (g *Government) BondsAreCheap() bool {
	last := g.time.End - 1
	return g.statesBondRate(last) && 1+g.stated.BondRate[last] <= g.time.LongRunGrowth()
}

// balance returns period t's primary balance with the interest that bonds B save, and writes that:
//
//	(r^p − r^b)·B_{t−1}
func balance(a *timeline.Accounts, t calendar.Period) float64 {
	now := &a.Periods[t]
	now.InterestSaved = (now.DebtRate - now.BondRate) * a.Before(t).Bonds
	return now.PrimaryBalance + now.InterestSaved
}

// owe writes the net debt with which period t ends, and the gross debt that goes with it (MIMER 1.25′,
// 1.27 and 1.39): the government's bonds that no buffer fund holds, and the debts of its schemes.
func (g *Government) owe(a *timeline.Accounts, t calendar.Period, netDebt float64) {
	now := &a.Periods[t]
	gdp := a.YearlyGDP(t)
	now.GovernmentDebt = netDebt
	gross, owedBySchemes := g.withReserves(now, netDebt+g.stated.Assets*gdp)
	given := g.firstYears.GrossDebt
	switch {
	case g.time.First > 0 || len(given) == 0:
	case int(t) < len(given):
		g.furtherAssets[t] = given[t] - gross/gdp
	default:
		g.furtherAssets[t] = g.furtherAssets[t-1]
	}
	gross += g.furtherAssets[t] * gdp
	now.Bonds = max(gross, owedBySchemes)
	now.GrossDebt = max(gross+now.AuthorityDebt, owedBySchemes)
}

// withReserves adds to a debt the buffer funds that are netted in it, as far as they are not held in bonds.
func (g *Government) withReserves(a *accounts.National, debt float64) (gross, owedBySchemes float64) {
	for s, terms := range g.schemes {
		if !terms.Funded {
			debt += (1 - terms.BondShare) * max(0, a.Schemes[s].Reserve)
			owedBySchemes += max(0, -a.Schemes[s].Reserve)
		}
	}
	return debt, owedBySchemes
}
