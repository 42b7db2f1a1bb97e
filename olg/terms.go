package olg

import "math"

// terms are what every household faces in one period, detrended.
type terms struct {
	discount, leisure float64
	price, wage       float64
	wageIndex         float64
	meanEarnings      float64
	kept, pensionKept float64 // shares left after tax and contributions
	gross             float64 // one plus the return after tax, over growth
	bequeathed        float64 // the estate from a unit of assets that is not annuitised
	annuitised        float64 // share of the assets brought into the period
	taxedTransfer     float64 // net income from a unit of each kind of transfer
	transfer          float64
	equal             float64 // income that every adult gets alike
	inheritance       float64 // for each unit of an heir's weight
	restated          float64 // multiplies opening assets
}

// offer sets the terms that households and schemes face.
func (tr *transition) offer() {
	e := &tr.economy
	bequests := tr.track(tr.x, bequestRole, 0)
	patience := math.Pow(tr.DiscountFactor, float64(tr.Years))
	wageBefore := tr.opening.wage
	baseWage := tr.opening.baseWage
	for t := tr.first; t < tr.priced(); t++ {
		p := tr.policy(t)
		r := &tr.rates[t]
		f := &tr.firms[t]
		c := &tr.census[t]
		wage := f.prices.Labour / (1 + tr.Tax.Payroll[p])
		if tr.stationary() {
			wageBefore = wage
			baseWage = wage
		} else if t == 0 && tr.Anchored {
			wageBefore = wage
			baseWage = wage
			tr.opening.baseWage = wage
		}
		e.Prices[t].Wage = wage
		e.Prices[t].WageIndex = wage / baseWage
		e.Prices[t].WageGrowth = wage / wageBefore
		e.Prices[t].Return = 1 + f.interest
		e.Prices[t].MeanEarnings = wage * f.factors.Labour / (c.active * float64(tr.Years))
		wageBefore = wage

		index := tr.Government.Indexation.Factor(&e.Prices[t])
		taxed, untaxed := tr.equalTransfers(t)
		offer := terms{
			discount: patience * math.Pow(tr.Growth[p], 1-1/tr.Households.Preferences.Elasticity),
			leisure:  tr.LeisureWeight,
			price:    f.prices.Consumption * (1 + r.consumption), wage: wage, wageIndex: e.Prices[t].WageIndex, meanEarnings: e.Prices[t].MeanEarnings,
			kept: 1 - r.labour*tr.taxedShare(t) - r.contributions, pensionKept: 1 - tr.Tax.Pension[p],
			gross:         (1 + tr.householdReturn(t)*(1-r.capital)) / tr.Growth[p],
			annuitised:    tr.Households.Annuities[max(0, p-1)],
			taxedTransfer: index * (1 - tr.Tax.Transfers[p]), transfer: index,
			inheritance: bequests.at(t) * tr.size0 * c.potential / c.heirs,
			restated:    1,
		}
		offer.bequeathed = offer.gross
		if tr.Households.SharedAtOnce {
			offer.bequeathed = 1 / tr.Growth[p]
		}
		fees := tr.Government.FromHouseholds[p] * f.output / (tr.unit[t] * c.adults)
		offer.equal = offer.taxedTransfer*taxed + offer.transfer*untaxed - fees - r.lumpSum + tr.unearned(t)
		tr.terms[t] = offer
	}
	tr.terms[tr.first].restated = tr.opening.restated
}

// equalTransfers returns the transfers that each adult gets alike in period t, before indexation.
func (tr *transition) equalTransfers(t int) (taxed, untaxed float64) {
	p := tr.policy(t)
	fitted := tr.FlatTransfer * float64(tr.Years) * tr.Population[p] / tr.census[p].adults
	return tr.Government.TaxedTransfers[p], tr.Government.Transfers[p] + fitted
}
