package economy

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/olg/internal/firm"
	"github.com/overlap/overlap/olg/internal/household"
)

// Opening is what an economy inherits from the period before its first.
type Opening struct {
	Stocks   accounts.Stocks
	GDP      float64
	Wage     float64 // detrended
	BaseWage float64 // at the start of the base year, likewise
	// MeanEarnings is as in scheme.Prices.
	MeanEarnings float64

	Firms      firm.Opening
	Households household.Opening
	Schemes    []SchemeOpening
	Past       []accounts.National // the periods before
	// ForeignAssets, if not nil, is what a baseline's households' assets are scaled to leave.
	ForeignAssets *float64

	earned []earnedRights // of a baseline that is anchored
}

// SchemeOpening is one scheme's part of it.
type SchemeOpening struct {
	Reserve float64
	Balance accounts.Balance
	// As in scheme.Adjustment:
	Drift             float64
	DisabilityPension float64
	// BaseDeficit is what taxes paid the scheme in the base year, detrended and for each adult.
	BaseDeficit float64
}

// stateAt returns the state that a solved economy has reached at the start of a period.
func (e *Economy) stateAt(first calendar.Period) Opening {
	last := &e.Accounts.Periods[first-1]
	o := Opening{
		Stocks:   last.Stocks,
		GDP:      last.GDP,
		Wage:     e.Pensions.Economy.Prices[first-1].Wage,
		Past:     e.Accounts.Periods[:first],
		BaseWage: e.baseWage(),
		Firms:    firm.Opening{Capital: last.Capital, CapitalBefore: e.Firms.Plans[first-1].Capital, Premium: e.premiumAfter(first - 1)},
	}
	o.MeanEarnings = e.Pensions.Economy.Prices[first-1].MeanEarnings
	for i, s := range last.Schemes {
		adjusted := &e.Pensions.Economy.Adjustments[i][first-1]
		o.Schemes = append(o.Schemes, SchemeOpening{
			Reserve: s.Reserve, Balance: s.Balance, Drift: adjusted.Drift, DisabilityPension: adjusted.DisabilityPension, BaseDeficit: e.Pensions.baseDeficits[i],
		})
	}
	o.Households.People = make([][]household.State, e.Time.AgeGroups)
	reader := e.Households.NewReader()
	for age := e.Time.AgeGroups; age > 0; age-- {
		cohort := reader.Read(age.Entry(first))
		step := int(first - 1 - cohort.Start)
		for _, life := range cohort.Lives {
			if age < e.Time.AgeGroups {
				o.Households.People[age] = append(o.Households.People[age], life.StateAfter(step, true))
				continue
			}
			dying := life.Moments()[step]
			o.Households.Oldest += dying.People * dying.Saved
		}
	}
	return o
}

// Revaluation reconciles what the firms' owners get in the first period with what they paid.
type Revaluation struct {
	// AssetScale multiplies a baseline's opening assets, so that its balance sheet adds up.
	AssetScale float64
	// After a surprise in an open economy, the change in the firms' value is their owners' windfall:
	HouseholdReturn float64 // on households' assets
	ForeignersGain  float64
}

// revalue writes the opening balance sheet and its revaluation. After a surprise in a closed
// economy, the first period's interest is the return that the firms' owners realise.
func (e *Economy) revalue() {
	plan := &e.Firms.Plans[e.Time.First]
	payoff := plan.Dividend + plan.Value
	stocks := e.opening.Stocks
	e.Revaluation = Revaluation{AssetScale: 1}
	switch {
	case e.Time.Stationary:
	case e.Time.First == 0:
		stocks.FirmValue = payoff / (1 + plan.Interest)
		stocks.NetForeignAssets = stocks.NetWealth()
		if e.opening.ForeignAssets != nil {
			stocks.HouseholdAssets += *e.opening.ForeignAssets - stocks.NetForeignAssets
			stocks.NetForeignAssets = *e.opening.ForeignAssets
			e.Revaluation.AssetScale = stocks.HouseholdAssets / e.opening.Stocks.HouseholdAssets
		}
	case e.Model.World.Open:
		gain := payoff - (1+plan.Interest)*stocks.FirmValue
		atHome := gain * min(1, max(0, stocks.HouseholdAssets/stocks.FirmValue))
		e.Revaluation.ForeignersGain = gain - atHome
		if atHome != 0 {
			e.Revaluation.HouseholdReturn = atHome / stocks.HouseholdAssets
		}
	default:
		plan.Interest = payoff/stocks.FirmValue - 1
	}
	e.Accounts.Opening = stocks
}
