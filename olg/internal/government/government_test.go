package government

import (
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/textbook"
	"github.com/overlap/overlap/olg/internal/timeline"
)

// steady returns a government from period 1 on, and accounts with a GDP of 100, interest of 4%, an
// opening debt of 50, and a primary balance by period.
func steady(m *model.Model, balance func(calendar.Period) float64) (*Government, *timeline.Accounts) {
	time := timeline.New(m, 1, nil)
	a := timeline.NewAccounts(time, 0)
	a.Opening.GovernmentDebt = 50
	for t := range time.End {
		a.Periods[t].GDP = 100
		a.Periods[t].DebtRate = 0.04
		a.Periods[t].BondRate = 0.04
		a.Periods[t].PrimaryBalance = balance(t)
	}
	return New(m, time, nil), a
}

func TestABalancedBudgetNeedsASurplusThatPaysTheInterest(t *testing.T) {
	g, a := steady(textbook.Diamond(6), func(t calendar.Period) float64 { return float64(t) })
	g.Borrow(a, 100)
	for i, want := range []float64{0.01, 0, -0.01} {
		textbook.Near(t, "the deficit", g.Closing(Public).wanted.Gaps[i], want)
	}
	textbook.Near(t, "debt", a.Periods[3].GovernmentDebt, 50)
	textbook.Near(t, "interest", a.Periods[3].PublicInterest, 2)
}

func TestDebtReachesItsTargetInEqualSteps(t *testing.T) {
	m := textbook.Diamond(8)
	m.Government.Closure.Rule = closure.DebtTarget
	m.Government.Closure.DebtTarget = new(0.2)
	m.Government.Closure.TargetPeriod = 3
	g, a := steady(m, func(calendar.Period) float64 { return 0 })
	g.Borrow(a, 100)
	for i, want := range []float64{40, 30, 20, 20} {
		textbook.Near(t, "debt", a.Periods[i+1].GovernmentDebt, want)
	}
}

func TestDebtFloatsAndThenHalvesItsDistanceFromTheTarget(t *testing.T) {
	m := textbook.Diamond(8)
	m.Government.Closure.Rule = closure.Gradual
	m.Government.Closure.Speed = 0.5
	m.Government.Closure.Start = 3
	g, a := steady(m, func(calendar.Period) float64 { return -8 })
	g.Borrow(a, 100)
	for i, want := range []float64{60, 70.4, 60.2, 55.1} {
		textbook.Near(t, "debt", a.Periods[i+1].GovernmentDebt, want)
	}
	textbook.Near(t, "the first deficit to close", g.Closing(Public).wanted.Gaps[2], (1.04*70.4+8-60.2)/100)
}

func TestUnderTheSmoothRuleDebtTakesUpAPassingDeficit(t *testing.T) {
	m := textbook.Diamond(6)
	m.Government.Closure.Rule = closure.Smooth
	// A deficit of 8 raises debt to 60, which a surplus of 2.4 serves for ever.
	g, a := steady(m, func(t calendar.Period) float64 {
		if t == 1 {
			return -8
		}
		return 2.4
	})
	g.debt.Guess(func(calendar.Period) float64 { return 0.6 / debtScale })
	g.Borrow(a, 100)
	textbook.Near(t, "the first budget's gap", g.Closing(Public).wanted.Gaps[0], 0)
	for _, gap := range g.debt.Gaps {
		textbook.Near(t, "a later budget's gap", gap, 0)
	}
}

func TestAnInstrumentStopsAtItsBoundAndLeavesAShortfall(t *testing.T) {
	m := textbook.Diamond(6)
	m.Government.Closure.Instrument.Kind = closure.CapitalTax
	m.Government.Taxes[2].Capital = 0.3
	g, _ := steady(m, func(calendar.Period) float64 { return 0 })
	g.Closing(Public).wanted.Values[1] = 0.9
	g.SetPolicy(&m.SAMParameters)
	textbook.Near(t, "the capital tax", g.Taxes[2].Capital, 1)
	left := g.LargestShortfall()
	if left == nil || !left.AtBound || left.Period != 2 || left.Deficit <= 0 {
		t.Errorf("the shortfall is %+v, want a deficit at the bound in period 2", left)
	}
}

func TestAnEarlierInstrumentKeepsItsPathUntilItIsRestated(t *testing.T) {
	m := textbook.Diamond(6)
	before := New(m, timeline.New(m, 0, nil), nil)
	before.Closing(Public).wanted.Guess(func(calendar.Period) float64 { return 0.1 })
	before.SetPolicy(&m.SAMParameters)

	reform := textbook.Diamond(6)
	reform.Government.Closure = model.Closure{
		Instrument: model.Instrument{Kind: closure.LabourTax},
		Restated:   []model.Restatement{{Instrument: model.Instrument{Kind: closure.ConsumptionTax}, From: 4}},
	}
	g := New(reform, timeline.New(reform, 2, nil), before)
	g.SetPolicy(&m.SAMParameters)
	textbook.Near(t, "the consumption tax before it is restated", g.Taxes[3].Consumption, 0.1)
	textbook.Near(t, "the consumption tax after", g.Taxes[4].Consumption, 0)
}

func TestTheBudgetAddsUpAndAMoveCanBeTakenBack(t *testing.T) {
	m := textbook.Diamond(6)
	m.Government.Taxes[1] = model.TaxRates{Consumption: 0.2, PublicConsumption: 0.1}
	m.Government.Spending[1] = model.Spending{Consumption: 10, Transfers: 1.5, Fees: 0.01, Investment: 0.03, Depreciation: 0.02}
	g, _ := steady(m, func(calendar.Period) float64 { return 0 })
	g.Closing(Public).wanted.Values[0] = 0.05
	g.SetPolicy(&m.SAMParameters)

	var a accounts.National
	bases := &tax.Bases{Consumption: 60, PublicConsumption: 20}
	outlays := g.Spend(1, &m.Parameters, Transfers{Index: 1, Untaxed: 1.5}, 100, 2, accounts.Receipts{Aid: 1})
	a.Spending = outlays.Spending
	a.Revenue = g.Collect(1, bases, &outlays, 100, 0)
	Consolidate(&a.Government, []accounts.Scheme{{Contributions: 9, Benefits: 11, AboveCeiling: 1}, {Funded: true, Contributions: 70}})
	textbook.Near(t, "spending", a.Spending.Total(), 24+3+3-1)
	textbook.Near(t, "revenue", a.Revenue.Total(), 15+2+1+2+1)
	textbook.Near(t, "the primary balance", a.PrimaryBalance, 21-29-2)

	stated := g.WithMoves(&Outcome{Period: 1, Accounts: &a, Bases: bases}, func(*Path) float64 { return 0 })
	textbook.Near(t, "the primary balance at the stated rate", stated.PrimaryBalance, -13)
}

func TestTheAuthorityLivesOnTheInterestOfWhatItFirstTakes(t *testing.T) {
	g, a := steady(textbook.Diamond(6), func(calendar.Period) float64 { return 0 })
	for t := range a.Periods {
		a.Periods[t].Interest = 0.05
		a.Periods[t].Compensation = 1
	}
	a.Periods[1].Compensation = -20
	r := NewAuthority(g.time)
	r.debt.Guess(func(calendar.Period) float64 { return -0.2 / debtScale })
	r.Borrow(a)
	for _, gap := range append(r.debt.Gaps, r.Gain.Gaps[0]) {
		textbook.Near(t, "a budget's gap", gap, 0)
	}
}
