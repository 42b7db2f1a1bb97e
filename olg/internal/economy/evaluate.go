package economy

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// Evaluate runs through the blocks at the unknowns' values, with households solved to a relative
// accuracy, and writes every condition's gaps. It returns the largest error in Walras's law, or
// NaN where the economy is undefined.
func (e *Economy) Evaluate(accuracy float64) float64 { return e.evaluate(e.Households.Solve, accuracy) }

// Estimate is a cheap Evaluate for values close to those of the last one: see household.Sector.Estimate and scheme.Ledger.Held.
func (e *Economy) Estimate(accuracy float64) float64 {
	e.Pensions.hold(true)
	defer e.Pensions.hold(false)
	return e.evaluate(e.Households.Estimate, accuracy)
}

func (e *Economy) evaluate(households func(*household.Inputs, float64) bool, accuracy float64) float64 {
	parameters := &e.Model.Parameters
	for i, target := range e.targets {
		target.Set(parameters, e.fitted[i].Values[0])
	}
	e.Pensions.adjust(&e.opening)
	e.Government.SetPolicy(&parameters.SAMParameters)
	e.Firms.Technology.Prepare(e.Government.Taxes, e.Households.Threads())
	e.Firms.Plan(parameters, e.opening.Firms, e.Government.Taxes)
	e.revalue()
	if !e.setPrices() {
		return math.NaN()
	}
	e.revalueEarnedRights()
	if !households(&e.inputs, accuracy) {
		return math.NaN()
	}

	for t := e.Time.First; t < e.Time.End; t++ {
		e.account(t)
	}
	if !e.Pensions.close(e.Accounts, &e.Households.Sums, e.Government, e.Bases, &e.opening) {
		return math.NaN()
	}
	if e.Authority != nil {
		e.Authority.Borrow(e.Accounts)
	}
	e.Government.Borrow(e.Accounts, e.opening.GDP)
	for t := e.Time.First; t < e.Time.End; t++ {
		e.settleAbroad(t)
		e.clearMarkets(t)
		e.firstYears.follow(e.Accounts, t)
		for i, target := range e.targets {
			e.fitted[i].SetGap(t, target.Gap(&e.Accounts.Periods[t], e.Accounts.Before(t), parameters))
		}
	}
	if e.Government.LargestShortfall() != nil {
		return 0 // what the instrument leaves open is missing from the accounts too
	}
	return e.Walras()
}

// Walras returns the largest error in the balance of payments, as a share of GDP.
func (e *Economy) Walras() (largest float64) {
	for t := e.Time.First; t < e.Time.End; t++ {
		largest = max(largest, math.Abs(e.Accounts.Periods[t].Walras))
	}
	return largest
}

// setPrices sets all that households and schemes face, and reports whether a plan can exist there.
func (e *Economy) setPrices() bool {
	time := e.Time
	m := e.Model
	patience := math.Pow(m.DiscountFactor, time.Years())
	wageBefore := e.opening.Wage
	feasible := true
	var discount float64
	for t := time.First; t < time.Priced; t++ {
		if t == time.First || m.Growth[t] != m.Growth[t-1] {
			discount = patience * math.Pow(m.Growth[t], 1-1/m.Households.Preferences.Elasticity)
		}
		plan := &e.Firms.Plans[t]
		census := &time.Census[t]
		p := &e.Prices[t]
		*p = household.Prices{
			Discount:      discount,
			LeisureWeight: m.LeisureWeight,
			Growth:        m.Growth[t],
			Consumption:   plan.Prices.Consumption,
			Bundles:       plan.Prices.Bundles,
			LabourCost:    plan.Prices.Labour * e.firstYears.effective(t),
			Interest:      plan.Interest - e.forgone.At(t),
			Annuitised:    m.Households.Annuities[max(0, t-1)],
			AssetScale:    1,
			Tax:           e.Government.Taxes[t],
			Contributions: e.Government.Contributions[t],
			Fees:          e.Government.Fees(t, plan.Output) / (time.Unit[t] * census.Adults),
			Unearned:      plan.Rent/census.Adults + time.Years()*(m.ForeignEarnings+m.Remittances+m.HouseholdCapitalTransfer),
			Inheritance:   e.inheritance.At(t) * time.Scale * census.PotentialLabour / census.Heirs,
		}
		if t == time.First {
			p.Interest += e.Revaluation.HouseholdReturn
			p.AssetScale = e.Revaluation.AssetScale
		}
		if t == 0 && e.ownBaseWage() {
			wageBefore = p.Wage()
		}
		e.Pensions.Economy.Prices[t] = e.schemePrices(t, wageBefore)
		e.Government.IndexIncomeTax(t, e.Pensions.Economy.Prices[t].WageIndex)
		p.Tax.Income = e.Government.Taxes[t].Income
		e.Pensions.follow(t, &e.opening)
		wageBefore = e.Pensions.Economy.Prices[t].Wage

		transfers := e.Government.Transfers(t, &m.Parameters, &e.Pensions.Economy.Prices[t])
		p.TransferIndex = transfers.Index
		p.TaxedTransfer = transfers.Taxed
		p.Transfer = transfers.Untaxed + e.firstYears.transfer.At(t)*time.OutputPerAdult()
		p.Bridge = m.Government.Spending[t].Bridge
		p.Disability = m.Government.Spending[t].Disability
		items := e.items(t)
		p.Insurance = items.Payments
		p.Charges = items.Charges
		e.inputs.Prices[t] = p.AfterTax(m.Households.SharedAtOnce)
		feasible = feasible && e.inputs.Prices[t].Feasible()
	}
	e.inputs.WorkCost = m.WorkCost
	if e.Authority != nil {
		e.inputs.Gain = e.Authority.Gain.Values[0]
	}
	return feasible
}

// ownBaseWage reports whether the wage index starts from the economy's own first wage.
func (e *Economy) ownBaseWage() bool {
	return e.Time.Stationary || e.Model.Anchored && e.Time.First == 0
}

// baseWage returns the wage at the start of the base year, detrended.
func (e *Economy) baseWage() float64 {
	if e.ownBaseWage() {
		return e.Prices[0].Wage()
	}
	return e.opening.BaseWage
}

func (e *Economy) schemePrices(t calendar.Period, wageBefore float64) scheme.Prices {
	plan := &e.Firms.Plans[t]
	employed := e.firstYears.employed(t)
	wage := e.Prices[t].Wage() / employed
	labour := plan.Factors.Labour / e.firstYears.effective(t)
	p := scheme.Prices{
		Trend:        e.Time.Trend[t],
		Growth:       e.Model.Growth[t],
		Wage:         wage,
		WageIndex:    wage / e.baseWage(),
		WageGrowth:   wage / wageBefore,
		Return:       1 + plan.Interest - e.forgone.At(t),
		MeanEarnings: wage * labour / (e.expectedActive(t) * e.Time.Years()),
	}
	switch {
	case t > e.Time.First:
		p.LastEarnings = e.Pensions.Economy.Prices[t-1].MeanEarnings / p.Growth
	case t == 0 && e.ownBaseWage():
		p.LastEarnings = p.MeanEarnings / p.Growth
	default:
		p.LastEarnings = e.opening.MeanEarnings / p.Growth
	}
	return p
}

// expectedActive returns the number of people who have not stopped work, as schemes take it.
func (e *Economy) expectedActive(t calendar.Period) float64 {
	if e.employment == nil {
		return e.Time.Census[t].Active
	}
	return e.Time.Census[t].Active * math.Exp(e.employment.At(t))
}
