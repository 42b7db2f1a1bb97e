package olg

import (
	"math"
	"slices"

	"github.com/overlap/overlap/pension"
)

// keepSchemes writes each scheme's accounts, the residuals of those that balance themselves or
// have a brake, and the public sector's primary balance.
func (tr *transition) keepSchemes(f []float64) {
	for s, scheme := range tr.Schemes {
		gaps := tr.track(f, schemeRole, s)
		for t := tr.first; t < tr.end; t++ {
			tr.payScheme(s, t)
			if scheme.Common().Funded {
				tr.invest(s, t)
			} else if gap := tr.finance(s, t); scheme.Financing == ByItself {
				gaps.set(t, tr.moving(s).residual(t, gap/tr.books[t].GDP))
			}
		}
		fund := scheme.Fund()
		if fund != nil {
			tr.balanceFund(fund, tr.track(f, brakeRole, s))
		}
		if tr.society.ledgers[s] != nil {
			tr.brake(s, tr.track(f, brakeRole, s))
		}
	}
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		b.Revenue.Benefits += tr.Tax.Pension[t] * b.Pensions
		b.PrimaryBalance += b.Revenue.Total() - b.Spending.Total()
	}
}

// payScheme writes a scheme's contributions and benefits.
func (tr *transition) payScheme(s, t int) {
	b := &tr.books[t]
	sum := &tr.society.totals[t].schemes[s]
	rules := tr.Schemes[s].Common()
	rate := rules.ContributionRate[t]
	surcharge := tr.economy.Steering[s].Surcharge[t]
	books := SchemeBooks{
		Pensioners: sum.pensioners, Benefits: sum.benefits * b.Unit, Liability: sum.owed * b.Unit,
		Contributions:    rules.Pensionable * (rate*sum.covered*b.Unit + surcharge*(b.Earnings-sum.uninsured*b.Unit)),
		ContributionRate: rate + surcharge, Balance: pension.Unbraked,
	}
	if sum.premiums != 0 {
		books.Contributions += sum.premiums * b.Unit
		books.ContributionRate += sum.premiums * b.Unit / (rules.Pensionable * b.Earnings)
	}
	if books.Contributions != 0 {
		books.Contributors = sum.contributors
	}
	b.Schemes[s] = books
	b.Revenue.AboveCeiling += rules.Pensionable * rate * (b.Earnings - (sum.covered+sum.exempt)*b.Unit)
	tr.payLeakage(s, t)
	b.Contributions += books.Contributions
	b.Pensions += books.Benefits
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

// invest keeps a funded scheme's books. Its reserve is its members' capital.
func (tr *transition) invest(s, t int) {
	b := &tr.books[t]
	books := &b.Schemes[s]
	books.Reserve = books.Liability
	books.InvestmentIncome = b.Interest * tr.reserveBefore(s, t)
	books.OtherIncome = tr.society.totals[t].schemes[s].migrants*b.Unit - tr.society.totals[t].schemes[s].estates*b.Unit
	b.FundAssets += books.Reserve
}

// finance keeps a public scheme's books, and returns the gap that its own instrument has left.
// A buffer fund that does not take up the scheme's gap keeps its ratio to GDP.
func (tr *transition) finance(s, t int) (gap float64) {
	b := &tr.books[t]
	scheme := &tr.Schemes[s]
	books := &b.Schemes[s]
	refunds := tr.refunds(s, t)
	b.PrimaryBalance += books.Contributions + refunds - books.Benefits
	if tr.stationary() {
		books.Reserve = scheme.Buffer * tr.yearly(t) * tr.expansion(0)
	} else {
		books.Reserve = tr.opening.schemes[s].reserve / tr.opening.gdp * b.GDP
	}
	before := tr.reserveBefore(s, t)
	books.InvestmentIncome = tr.publicRate(t) * before
	available := before + books.InvestmentIncome + books.Contributions - books.Benefits
	switch {
	case scheme.Financing == ByItself:
		books.OtherIncome = tr.earmarked(s, t) + refunds
		return books.Reserve - available - books.OtherIncome
	case scheme.Financing == ByBuffer && !tr.stationary():
		books.Reserve = pension.Limited(available+refunds-tr.stateYield(s, t, books.Benefits), scheme.BufferLimit*tr.yearly(t))
	}
	books.OtherIncome = books.Reserve - available // from the state
	return 0
}

// stateYield returns what the state's levers raise through a scheme that pays out so much. It goes
// to the state, so that a buffer fund and a brake do not work against the closing instrument.
func (tr *transition) stateYield(s, t int, paid float64) float64 {
	insured := tr.books[t].Earnings - tr.society.totals[t].schemes[s].uninsured*tr.unit[t]
	return tr.steered(state, Lever{ContributionRate, s}, t)*tr.Schemes[s].Common().Pensionable*insured +
		tr.steered(state, Lever{Benefits, s}, t)*paid/(1-tr.economy.Steering[s].Cut[t])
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

// brake writes how far a scheme's brake is from what its rule asks for. The rule is run forward
// on each cohort's rights, restated as if its own answers had been applied, which leaves only
// households' response for the solver to find.
func (tr *transition) brake(s int, residuals track) {
	scheme := &tr.Schemes[s]
	applied := tr.economy.Steering[s].Brake
	balance := tr.opening.schemes[s].balance
	buffer := tr.opening.schemes[s].reserve
	factors := slices.Repeat([]float64{1}, tr.Ages)
	entries := make([]pension.Entry, tr.Ages) // by age
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		asked := scheme.Brake.Next(balance)
		residuals.set(t, math.Log(asked/applied[t]))
		copy(entries, tr.society.ledgers[s][t*tr.Ages:])
		copy(factors[1:], factors)
		factors[0] = 1
		paid := 0.0
		for age := range entries {
			factors[age] = entries[age].Rescale(factors[age] * asked / applied[t])
			paid += entries[age].Benefits * b.Unit
		}
		buffer = (1+tr.publicRate(t))*buffer + b.Schemes[s].Contributions - paid - tr.stateYield(s, t, paid)
		buffer = pension.Limited(buffer, scheme.BufferLimit*tr.yearly(t))
		balance = pension.Balance{Level: balance.Level * asked, Ratio: scheme.Brake.Ratio(t, tr.Years, entries, buffer/b.Unit)}
		b.Schemes[s].Balance = balance
	}
}
