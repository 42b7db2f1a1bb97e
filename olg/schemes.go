package olg

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
)

// keepSchemes writes each scheme's accounts, the residuals of those that balance themselves or
// have a brake, and the public sector's primary balance.
func (tr *transition) keepSchemes(f []float64) {
	for s := range tr.Schemes {
		tr.closeScheme(s, f)
	}
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		b.Revenue.Benefits += tr.Tax.Pension[t] * b.Pensions
		b.PrimaryBalance += b.Revenue.Total() - b.Spending.Total()
	}
}

// reserveBefore returns the reserve with which a scheme opens period t.
func (tr *transition) reserveBefore(s, t int) float64 {
	switch {
	case tr.stationary():
		return tr.books[0].Schemes[s].Reserve / tr.expansion(0)
	case t == tr.first:
		return tr.opening.schemes[s].reserve
	}
	return tr.books[t-1].Schemes[s].Reserve
}

// yearly returns a year's GDP in period t.
func (tr *transition) yearly(t int) float64 { return tr.books[t].GDP / float64(tr.Years) }

// earmarked returns the revenue of the tax with which a scheme balances itself.
func (tr *transition) earmarked(s, t int) float64 {
	b := &tr.books[t]
	lever := tr.moving(s)
	switch lever.Instrument {
	case ConsumptionTax:
		return lever.values[t] * b.Prices.Consumption * b.Demand.Consumption
	case LabourTax:
		return lever.values[t] * tr.taxedShare(t) * b.Earnings
	case CapitalTax:
		return lever.values[t] * tr.interestIncome(t)
	}
	return 0
}

// closeScheme closes one scheme's ledger, and enters it in the books.
func (tr *transition) closeScheme(s int, f []float64) {
	terms := tr.Schemes[s].Common()
	own := tr.Schemes[s].Financing == ByItself && !terms.Funded
	l := &tr.ledger
	if l.Totals == nil {
		*l = scheme.Ledger{
			First: calendar.Period(tr.first), End: calendar.Period(tr.end), Stationary: tr.stationary(),
			Totals: make([]scheme.Totals, tr.end), Conditions: make([]scheme.Conditions, tr.end), Accounts: make([]accounts.Scheme, tr.end),
			BudgetGaps: make([]float64, tr.end), IndexGaps: make([]float64, tr.end),
		}
	}
	l.Cohorts = tr.society.ledgers[s]
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		l.Totals[t] = tr.society.totals[t].schemes[s]
		c := &l.Conditions[t]
		*c = scheme.Conditions{Unit: b.Unit, Interest: b.Interest, YearlyGDP: tr.yearly(t), Earnings: b.Earnings}
		if terms.Funded {
			continue
		}
		c.Interest = tr.publicRate(t)
		c.Refunds = tr.refunds(s, t)
		c.GovernmentSurcharge = tr.steered(state, Lever{ContributionRate, s}, t)
		c.GovernmentCut = tr.steered(state, Lever{Benefits, s}, t)
		if own {
			c.Earmarked = tr.earmarked(s, t)
		}
		if tr.stationary() {
			c.Target = terms.BufferFund * tr.yearly(t) * tr.expansion(0)
		} else {
			c.Target = tr.opening.schemes[s].reserve / tr.opening.gdp * b.GDP
		}
	}
	switch {
	case !tr.stationary():
		l.OpeningReserve = tr.opening.schemes[s].reserve
		l.OpeningBalance = tr.opening.schemes[s].balance
	case terms.Funded:
		l.OpeningReserve = l.Totals[0].Liability * l.Conditions[0].Unit / tr.expansion(0)
	default:
		l.OpeningReserve = l.Conditions[0].Target / tr.expansion(0)
	}
	tr.Schemes[s].Close(l, &tr.economy)
	gaps := tr.track(f, schemeRole, s)
	indices := tr.track(f, brakeRole, s)
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		a := &l.Accounts[t]
		b.Schemes[s] = *a
		b.Contributions += a.Contributions
		b.Pensions += a.Benefits
		b.Revenue.AboveCeiling += a.AboveCeiling
		b.Revenue.Capital += a.ReturnTax
		if terms.Funded {
			b.FundAssets += a.Reserve
		} else {
			b.PrimaryBalance += a.Contributions + a.Refunds - a.Benefits
		}
		if own {
			gaps.set(t, tr.moving(s).residual(t, l.BudgetGaps[t]/b.GDP))
		}
		if terms.PaysBonus || l.Cohorts != nil {
			indices.set(t, l.IndexGaps[t])
		}
	}
}
