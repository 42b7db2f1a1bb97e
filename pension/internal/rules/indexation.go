package rules

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// IndexedAmount is a stated amount a year, and what it grows with.
type IndexedAmount struct {
	Stated     []float64
	Indexation scheme.Indexation  // from the base year
	Changes    []IndexationChange // in order
	// Ruled, if not nil, is the scheme whose automatic rule uprates the amount.
	Ruled *scheme.Terms
}

// IndexationChange is a period from which an amount grows with something else. The amount goes on
// from its level in the period before: the new index is chained to the old.
type IndexationChange struct {
	From       calendar.Period
	Indexation scheme.Indexation
}

// at returns the amount in a period.
func (a *IndexedAmount) at(e *scheme.Economy, t calendar.Period) float64 {
	amount := a.indexed(a.Stated[t], e, t)
	if a.Ruled != nil {
		amount *= math.Exp(e.Adjustments[a.Ruled.Index][t].Uprating)
	}
	return amount
}

// Real returns the amount that is stated for one period, as it is indexed in another: at constant prices, not detrended.
func (a *IndexedAmount) Real(e *scheme.Economy, stated, t calendar.Period) float64 {
	if a.Indexation == scheme.WithPrices && a.Changes == nil {
		return a.Stated[stated]
	}
	return a.indexed(a.Stated[stated], e, t) * e.Prices[t].Trend
}

// FollowsWages reports whether it does so in a period.
func (a *IndexedAmount) FollowsWages(t calendar.Period) bool {
	index := a.Indexation
	for _, change := range a.Changes {
		if change.From <= t {
			index = change.Indexation
		}
	}
	return index == scheme.WithWages
}

// StatedGrowth returns the detrended growth of its index into a period after the base year.
func (a *IndexedAmount) StatedGrowth(e *scheme.Economy, t calendar.Period) float64 {
	return a.indexed(1, e, t) / a.indexed(1, e, t-1)
}

// indexed returns what the stated indexation makes of an amount by a period.
func (a *IndexedAmount) indexed(amount float64, e *scheme.Economy, t calendar.Period) float64 {
	index := a.Indexation
	for _, change := range a.Changes {
		if change.From > t {
			break
		}
		p := &e.Prices[change.From]
		before := scheme.Prices{Trend: p.Trend / p.Growth, Wage: p.Wage / p.WageGrowth, WageIndex: p.WageIndex / p.WageGrowth}
		before.MeanEarnings = p.LastEarnings * p.Growth
		before.LastEarnings = before.MeanEarnings / (p.WageGrowth * p.Growth) // as if they had grown then as wages do now
		amount *= index.Factor(&before) / change.Indexation.Factor(&before)
		index = change.Indexation
	}
	return amount * index.Factor(&e.Prices[t])
}

// PensionIndex is an index that follows a share of the growth of wages (SIOLG 14 to 16).
type PensionIndex struct {
	WageShare []float64     // K_WI
	Cut       []float64     // taken off each year's rise of pensions in payment
	Ruled     *scheme.Terms // as for an IndexedAmount
}

// YearlyRise returns a year's growth factor of such an index, given that of wages.
func YearlyRise(wages, wageShare float64) float64 { return 1 + wageShare*(wages-1) }

// growth returns the detrended growth into a period of a pension whose yearly rise is cut so much.
func (i *PensionIndex) growth(e *scheme.Economy, t calendar.Period, cut float64) float64 {
	return i.growthAt(e, t, e.Prices[t].WageGrowth, cut)
}

// growthAt is growth, had the detrended wage grown by some factor.
func (i *PensionIndex) growthAt(e *scheme.Economy, t calendar.Period, wageGrowth, cut float64) float64 {
	p := &e.Prices[t]
	wages := wageGrowth * p.Growth
	if e.PeriodLength == 1 {
		return (YearlyRise(wages, i.WageShare[t]) - cut) / p.Growth
	}
	years := float64(e.PeriodLength)
	return math.Pow(YearlyRise(math.Pow(wages, 1/years), i.WageShare[t])-cut, years) / p.Growth
}

// inPayment returns the detrended growth into a period of a pension in payment.
func (i *PensionIndex) inPayment(e *scheme.Economy, t calendar.Period) float64 {
	return i.StatedGrowth(e, t) * Uprating(i.Ruled, e, t)
}

// StatedGrowth is the same without any automatic rule.
func (i *PensionIndex) StatedGrowth(e *scheme.Economy, t calendar.Period) float64 {
	return i.growth(e, t, i.Cut[t])
}

// Uprating returns the factor that a scheme's automatic rule puts on a period's rise of pensions in payment. Nil is no rule.
func Uprating(ruled *scheme.Terms, e *scheme.Economy, t calendar.Period) float64 {
	if ruled == nil {
		return 1
	}
	return math.Exp(e.Adjustments[ruled.Index][t].Uprating)
}

// WageDrift makes a valuation coefficient and a minimum base follow actual wages (SIOLG 16 and 17).
// Their stated paths have the index over wages at trend growth, and it adds what that leaves out.
type WageDrift struct {
	Index  PensionIndex // without the cut that only pensions in payment bear
	Counts []float64    // the share of the years that lead up to a period in which they are not yet frozen
}

// Into implements scheme.Drift.
func (d *WageDrift) Into(e *scheme.Economy, t calendar.Period) float64 {
	wages := e.Prices[t].WageGrowth
	cut := d.Index.Cut[t]
	return d.Counts[t] * math.Log(d.Index.growthAt(e, t, wages, cut)/wages/d.Index.growthAt(e, t, 1, cut))
}
