package analysis

import (
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Debt is run forward, which S2's own formula never does. With the balance raised by S2 it must end
// at the level that the last period's surplus can serve for ever.
func TestRaisingTheBalanceByS2MeetsTheBudget(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		s2 := Sustainability(run).S2
		interest, yearly := LongRun(run)
		if interest <= yearly {
			if !math.IsNaN(s2) {
				t.Errorf("S2 is %g although interest is %g and growth %g", s2, interest, yearly)
			}
			return
		}
		debt := run.During(0).Opening.GovernmentDebt
		compounded := 1.0
		surplus := 0.0
		for period, b := range run.Accounts {
			surplus = run.Unchanged[period].PrimaryBalance + b.InterestSaved + s2*b.GDP
			debt = (1+b.DebtRate)*debt - surplus
			compounded *= (1 + b.DebtRate)
		}
		growth := run.LongRunGrowth
		servable := surplus * growth / (1 + run.Accounts[len(run.Accounts)-1].DebtRate - growth)
		near(t, "the unpaid debt, in the base year's GDP,", (debt-servable)/compounded/run.Accounts[0].GDP, 0, 1e-9)
	})
}

func TestThePartsOfS2SumToIt(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		g := Sustainability(run)
		if !math.IsNaN(g.S2) {
			near(t, "the sum of the parts", g.InitialPosition()+g.Ageing(), g.S2, 1e-12)
		}
	})
}

func TestASteadyStateHasNoGap(t *testing.T) {
	g := Sustainability(solved(t, "dynare-60", "", "government.debt=0.6"))
	near(t, "S2", g.S2, 0, 1e-9)
	near(t, "the cost of ageing", g.Ageing(), 0, 1e-9)
	if g.Debt <= 0 {
		t.Errorf("debt adds %g to the gap", g.Debt)
	}
}

// With world prices and fixed hours, output does not respond. So whichever instrument pays for a
// lasting transfer abroad, it must yield that bill.
func TestEachInstrumentYieldsWhatItPaysFor(t *testing.T) {
	const bill = 0.01
	for _, instrument := range []string{
		"consumption_tax", "labour_tax", "capital_tax", "income_tax", "contribution_rate", "benefits", "lump_sum", "public_consumption",
	} {
		t.Run(instrument, func(t *testing.T) {
			sets := smallOpen("closure.instrument="+instrument, "tax.lump_sum=0.1",
				"pension.schemes.flat.kind=flat", "pension.schemes.flat.amount=0.1", "pension.schemes.flat.contribution_rate=0.05",
				"pension.schemes.flat.indexation=wage_rate")
			p := solved(t, "fk3-tax", "announced = 1\ngovernment.transfers_abroad = 0.01", sets...)
			for period, b := range p.Accounts[1:] {
				yield := b.PrimaryBalance - p.Unchanged[period+1].PrimaryBalance
				// What the base year's rate raises on a smaller base is missing too.
				eroded := p.Before.Unchanged[period+1].Revenue.Total() - p.Unchanged[period+1].Revenue.Total()
				near(t, "the yield over output", (yield-eroded)/b.Output, bill, 1e-8)
			}
			if instrument == "lump_sum" { // the bill starts a period after the base year
				near(t, "S2", Sustainability(p).S2, bill*slowGrowth/worldReturn, 1e-8)
			}
		})
	}
}

// A new pension's contribution rate is a closing instrument too, so its whole cost is a gap.
func TestASchemesOwnInstrumentIsNoPolicy(t *testing.T) {
	reform := "announced = 1\n[pension.schemes.flat]\nkind = 'flat'\namount = 0.5\nindexation = 'wage_rate'\nclosure = 'contribution_rate'"
	g := Sustainability(solved(t, "fk3-tax", reform, smallOpen("closure.instrument=lump_sum")...))
	const wageShare = 0.7
	cost := wageShare * 0.5 / (slowGrowth * (1 + slowGrowth)) * slowGrowth / worldReturn
	near(t, "S2", g.S2, cost, 1e-8)
	near(t, "the part that the scheme closes", g.BySchemes, cost, 1e-8)
	near(t, "the part from pensions", g.Pensions, cost, 1e-8)
}

func TestS2IsUndefinedWhereGrowthExceedsInterest(t *testing.T) {
	run := solved(t, "fk3-tax", "", "world.open=true", "world.interest_rate=0.15")
	s2, _ := HeadlineNamed("s2")
	if !math.IsNaN(s2.Of(run)) {
		t.Errorf("S2 is %g", s2.Of(run))
	}
}

// A reform that moves to another instrument keeps the first one's path, which is no policy either.
func TestChangingTheInstrumentAloneLeavesTheGap(t *testing.T) {
	run := solved(t, "fk3-tax", "announced = 3\nclosure.instrument = 'labour_tax'", "government.transfers_abroad={ 0 = 0, 5 = 0.03 }")
	before := Sustainability(run.Before).S2
	near(t, "S2", Sustainability(run).S2, before, 1e-8)
	if before < 0.005 {
		t.Errorf("the baseline's S2 is only %g", before)
	}
}

func TestDebtDriftsByWhatTheInstrumentWouldHaveRaised(t *testing.T) {
	p := solved(t, "fk3-tax", "announced = 1\ngovernment.transfers_abroad = 0.01", smallOpen("closure.instrument=lump_sum")...)
	drift := Drifting(p)
	bill := func(t calendar.Period) float64 { return 0.01 * p.Accounts[t].Output }
	near(t, "debt in the base year", drift[0].GrossDebt, 0, 1e-9)
	near(t, "debt two periods on", drift[2].GrossDebt, worldReturn*bill(1)+bill(2), 1e-9)
}

func TestGenerationalAccountsSumToS2(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		s2 := Sustainability(run).S2
		if math.IsNaN(s2) {
			return
		}
		g := SumByAge(run)
		unchanged := g.Unchanged()
		closed := g.Closed()
		near(t, "their gap", unchanged.Gap()/unchanged.GDP, s2, 1e-10)
		// The horizon is not quite a steady state, so a little debt is left there.
		near(t, "their gap with the budget closed", closed.Gap()/closed.GDP, 0, 1e-5)
	})
}

// Shares are right only if the bases are those of the national accounts.
func TestLivesAddUpToTheAccounts(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		g := SumByAge(run)
		for period, b := range run.Accounts {
			sums := &g.totals[period]
			for name, pair := range map[string][2]float64{
				"consumption": {sums.Consumption, b.Consumption}, "earnings": {sums.Earnings, b.Earnings},
				"assets": {sums.Assets, b.HouseholdAssets}, "pensions": {sums.Pensions, b.Pensions},
				"public pensions": {sums.publicPensions, PublicPensions(&b)},
				"transfers":       {sums.transfers, b.Spending.Transfers}, "tax on benefits": {sums.benefitTax, b.Revenue.Benefits},
			} {
				near(t, name, pair[0]/b.GDP, pair[1]/b.GDP, 1e-9)
				if t.Failed() {
					t.Fatalf("in %d", b.Year)
				}
			}
		}
	})
}

func TestGenerationalAccountsOfThreePeriods(t *testing.T) {
	run := solved(t, "fk3-survival-pension", "", append(halfTheWage, "tax.labour=0.1")...)
	b := &run.Accounts[0]
	survival := []float64{0.85, 0.8, 0}
	accounts := SumByAge(run).Unchanged()
	want := 0.0
	for age := calendar.AgeGroup(2); age >= 0; age-- {
		person := personAt(run, 0, age)
		paid := person.Consumption*b.ConsumptionTax/(1+b.ConsumptionTax) + (0.1+b.ContributionRate())*person.Earnings - person.Pension
		want = paid + survival[age]*want/(1+b.Interest)
		_, got := accounts.Each(age.Entry(0))
		near(t, "the account", got, want, 1e-8)
	}
	_, later := accounts.Each(7)
	near(t, "a later cohort's account", later, want, 1e-8)
	near(t, "migrants' account", accounts.Migrants, 0, 1e-9)
	_, beyond := accounts.Each(run.Horizon - 1)
	if !math.IsNaN(beyond) {
		t.Errorf("a life beyond the horizon has the account %g", beyond)
	}
}

func TestContributionsAddUpToTheAccounts(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		const period = 30
		paid := make([]float64, len(run.Schemes))
		for l, steps := range run.History(run.OldestEntry(period), period+1) {
			j := int(period - l.Start)
			if 0 <= j && j < steps {
				for s, member := range l.Schemes {
					paid[s] += l.Steps[j].People * member.Steps[j].Contributions
				}
			}
		}
		for s, b := range run.Accounts[period].Schemes {
			near(t, "contributions", paid[s]/run.Accounts[period].GDP, b.Contributions/run.Accounts[period].GDP, 1e-10)
		}
	})
}
