package economy

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/firm"
	"github.com/overlap/overlap/olg/internal/household"
)

// endowment returns the state in which a baseline starts: the people of the period before the base
// year, each holding what the life cycle of this stationary economy holds at their age.
func (e *Economy) endowment() Opening {
	a := &e.Accounts.Periods[0]
	shrink := 1 / e.Time.Expansion(0)
	o := Opening{Stocks: e.Accounts.Before(0), GDP: a.GDP * shrink, Wage: e.baseWage(), BaseWage: e.baseWage()}
	o.MeanEarnings = e.Pensions.Economy.Prices[0].MeanEarnings
	o.Firms = firm.Opening{Capital: o.Stocks.Capital, CapitalBefore: o.Stocks.Capital * shrink}
	switch {
	case !e.Model.World.Open:
		o.ForeignAssets = new(0.0)
	case e.Model.World.NetForeignAssets != nil:
		o.ForeignAssets = new(*e.Model.World.NetForeignAssets * e.Accounts.YearlyGDP(0))
	}
	for i, s := range a.Schemes {
		opening := SchemeOpening{Balance: accounts.Unbraked(), DisabilityPension: e.Pensions.Economy.Adjustments[i][0].DisabilityPension}
		if !s.Funded {
			opening.Reserve = s.Reserve * shrink
		}
		o.Schemes = append(o.Schemes, opening)
	}

	o.Stocks.HouseholdAssets = 0
	o.Stocks.FundAssets = 0
	o.Households.People = make([][]household.State, e.Time.AgeGroups)
	lives := e.Households.NewReader().Read(0).Lives
	for k, life := range lives {
		e.endow(&o, &e.Model.Households.Types[k], life)
	}
	e.restateRights(&o, lives)
	e.listEarnedRights(&o)
	e.countFunds(&o)
	if e.Model.Households.Types[0].InitialWealth != nil {
		e.reshapeWealth(&o, lives)
	}
	return o
}

// unitBefore returns the money in a detrended amount of one, in the period before the base year.
func (e *Economy) unitBefore() float64 { return e.Model.Money / e.Model.Growth[0] }

// endow gives one type's people their holdings, and adds their assets to the stocks.
func (e *Economy) endow(o *Opening, kind *model.Type, life household.Life) {
	for step, m := range life.Moments() {
		age := calendar.AgeGroup(step)
		people := kind.People(-1, age)
		o.Stocks.HouseholdAssets += people * m.Assets() * e.unitBefore()
		if age+1 == e.Time.AgeGroups {
			o.Households.Oldest += people * m.Saved
			return
		}
		o.Households.People[age+1] = append(o.Households.People[age+1], life.StateAfter(step, false))
	}
}

// countFunds adds everyone's capital in the funded schemes to the stocks.
func (e *Economy) countFunds(o *Opening) {
	for k := range e.Model.Households.Types {
		for age := range e.Time.AgeGroups - 1 {
			people := e.Model.Households.Types[k].People(-1, age)
			for s, rules := range e.Model.Schemes {
				if rules.Terms().Funded {
					capital := people * o.Households.People[age+1][k].MeanRights(s) * e.unitBefore()
					o.Schemes[s].Reserve += capital
					o.Stocks.FundAssets += capital
				}
			}
		}
	}
}

// reshapeWealth spreads households' assets as the types' InitialWealth says, and keeps their
// total. Types of one sex share their profile in proportion to their lifetime earnings.
func (e *Economy) reshapeWealth(o *Opening, lives []household.Life) {
	types := e.Model.Households.Types
	earnings := make([]float64, len(types))
	mean := make([]float64, len(types)) // of the type's sex
	for k, life := range lives {
		for _, m := range life.Moments() {
			earnings[k] += m.Earnings
		}
		for other := range types {
			if types[other].Sex == types[k].Sex {
				mean[other] += types[k].Share * earnings[k]
			}
		}
	}
	// brought returns, up to a scale, what one of type k brings into an age group.
	brought := func(k int, age calendar.AgeGroup) float64 {
		return types[k].InitialWealth[age] * earnings[k] / mean[k]
	}
	var total float64
	for k, life := range lives {
		moments := life.Moments()
		for age := range e.Time.AgeGroups - 1 {
			total += types[k].People(-1, age) * brought(k, age+1) * moments[age].Retained
		}
	}
	scale := o.Stocks.HouseholdAssets / e.unitBefore() / total
	o.Households.Oldest = 0 // they died before the base year, so the profile has no age for them
	for age := calendar.AgeGroup(1); age < e.Time.AgeGroups; age++ {
		for k := range types {
			o.Households.People[age][k].Restate(scale * brought(k, age))
		}
	}
}
