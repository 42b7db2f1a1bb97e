package olg

import (
	"math"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
)

// opening is what a transition inherits from the period before its first.
type opening struct {
	Stocks
	gdp           float64
	wage          float64 // detrended
	baseWage      float64 // at the start of the base year, likewise
	capitalBefore float64 // in use in that period
	schemes       []schemeOpening
	people        []holding // by age in the first period, then type
	oldest        float64   // the assets of all who were at the last age, detrended

	// A baseline's opening wealth is restated to agree with its first period. After a surprise,
	// the change in the firms' value is their owners' windfall.
	foreignAssets         *float64
	heldAssets            float64 // households', before they are restated
	restated              float64
	homeGain, foreignGain float64
}

type schemeOpening struct {
	reserve float64
	balance accounts.Balance
}

// holding is what one person brings, detrended.
type holding struct {
	assets   float64
	accounts []scheme.Rights // by scheme
}

// openingCapital returns the capital in use in the first period and in the one before.
func (tr *transition) openingCapital() (inUse, before float64) {
	if tr.stationary() {
		inUse = tr.firms[0].closing / tr.expansion(0)
		return inUse, inUse / tr.expansion(0)
	}
	scale := 1.0
	if tr.first == 0 {
		scale = tr.OpeningCapital
	}
	return scale * tr.opening.Capital, scale * tr.opening.capitalBefore
}

// expansion returns the growth factor of the whole economy after period t, were it to grow steadily.
func (tr *transition) expansion(t int) float64 {
	return tr.census[t+1].potential / tr.census[t].potential * tr.unit[t+1] / tr.unit[t]
}

// revalue reconciles what the firms' owners get in the first period with what they paid.
func (tr *transition) revalue() {
	o := &tr.opening
	f := &tr.firms[tr.first]
	payoff := f.dividend + f.value
	o.restated = 1
	switch {
	case tr.stationary():
	case tr.first == 0:
		o.FirmValue = payoff / (1 + f.interest)
		o.HouseholdAssets = o.heldAssets
		o.NetForeignAssets = 0
		if o.foreignAssets == nil {
			o.NetForeignAssets = o.surplusWealth()
			return
		}
		o.NetForeignAssets = *o.foreignAssets
		o.HouseholdAssets -= o.surplusWealth()
		o.restated = o.HouseholdAssets / o.heldAssets
	case tr.Open:
		gain := payoff - (1+f.interest)*o.FirmValue
		o.homeGain = gain * min(1, max(0, o.HouseholdAssets/o.FirmValue))
		o.foreignGain = gain - o.homeGain
	default:
		f.interest = payoff/o.FirmValue - 1
	}
}

// householdReturn returns the return on households' assets in period t, before their tax.
func (tr *transition) householdReturn(t int) float64 {
	o := &tr.opening
	if t == tr.first && o.homeGain != 0 {
		return tr.firms[t].interest + o.homeGain/o.HouseholdAssets
	}
	return tr.firms[t].interest
}

// before returns the stocks with which period t opens. Those of a stationary economy are its
// closing stocks, shrunk by a period's growth, and so are known only as far as those are.
func (tr *transition) before(t int) Stocks {
	switch {
	case tr.stationary():
		return tr.books[0].scaled(1 / tr.expansion(0))
	case t == tr.first:
		return tr.opening.Stocks
	}
	return tr.books[t-1].Stocks
}

// handOver returns the state that a solved transition has reached at the start of a period.
func (tr *transition) handOver(first int, schemes int) opening {
	b := &tr.books[first-1]
	o := opening{
		Stocks: b.Stocks, gdp: b.GDP, wage: tr.economy.Prices[first-1].Wage, baseWage: tr.opening.baseWage,
		capitalBefore: tr.firms[first-1].capital,
		schemes:       make([]schemeOpening, schemes), people: newHoldings(tr.Ages*len(tr.Households.Types), schemes),
	}
	for s := range o.schemes {
		o.schemes[s].balance = accounts.Unbraked()
		if s < len(b.Schemes) {
			o.schemes[s] = schemeOpening{b.Schemes[s].Reserve, b.Schemes[s].Balance}
		}
	}
	tr.visit(first-tr.Ages, first, func(l *Life) {
		step := first - 1 - l.Start
		if l.Age+step+1 == tr.Ages {
			o.oldest += l.People[step] * l.Plan.Assets[step]
			return
		}
		held := &o.people[(l.Age+step+1)*len(tr.Households.Types)+l.Type]
		held.assets = l.Plan.Assets[step]
		for s := range tr.Schemes {
			held.accounts[s] = tr.Schemes[s].Rights(&l.workshop.members, l.Type, &tr.economy, step, math.Inf(1))
		}
	})
	return o
}

func newHoldings(n, schemes int) []holding {
	all := make([]holding, n)
	rights := make([]scheme.Rights, n*schemes)
	for i := range all {
		all[i].accounts = rights[i*schemes : (i+1)*schemes]
	}
	return all
}
