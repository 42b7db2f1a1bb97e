package study_test

import (
	"math"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/study"
)

// smallSlovenia returns the settings of a Slovenia with two types, and some more.
func smallSlovenia(more ...string) []string {
	return append([]string{
		"time.horizon=150", "pension.retirement_age={2015=60,2040=67}",
		"households.types={q1={share=0.5}, q5={share=0.5}, q2=false, q3=false, q4=false}",
		"households.types={q1-family=false, q2-family=false, q3-family=false, q4-family=false, q5-family=false}",
	}, more...)
}

// In an open economy firms hire capital until its marginal product is (1 + τ)·(r + δ).
func TestTheTaxOnRentalsRaisesTheCostOfCapital(t *testing.T) {
	t.Parallel()
	const pension = "[pension.schemes.basic]\nkind = 'flat'\namount = 0.05\nclosure = 'rental_tax'\n"
	for name, run := range map[string]*study.Run{
		"a scheme's":       baseline(t, file(t, "scheme", frictionless+pension), "time.horizon=60"),
		"the government's": baseline(t, file(t, "state", frictionless), "time.horizon=60", "closure.instrument=rental_tax", "government.flat_transfer=0.02"),
	} {
		var w worst
		for period, b := range run.Result.Accounts[1:] {
			capital := run.Result.Accounts[period].Capital
			w.add("the marginal product", int(b.Year), 0.33*b.Output/capital, (1+b.RentalTax)*(0.04+0.05), 1)
			w.add("the revenue", int(b.Year), b.RentalTax*(0.04+0.05)*capital, b.Pensions+b.Spending.Transfers, b.GDP)
			if b.RentalTax < 0.01 {
				t.Fatalf("%s tax is only %g", name, b.RentalTax)
			}
		}
		w.within(t, 1e-9)
	}
}

// SIOLG (1): the scheme gets the extra points on all that households and the government buy, and the
// base year's transfer.
func TestExtraVATCoversTheDeficitBeyondTheStateTransfer(t *testing.T) {
	t.Parallel()
	const first = "pension.schemes.first."
	byState := baseline(t, "slovenia", smallSlovenia(first+"closure=state")...)
	for name, run := range map[string]*study.Run{
		"baseline": baseline(t, "slovenia", smallSlovenia(first+"closure=extra_vat", first+"keeps_state_transfer=true")...),
		"reform":   reform(t, byState, "announced = 2020\n"+first+"closure = 'extra_vat'\n"+first+"keeps_state_transfer = true\n"),
	} {
		base := &run.Result.Accounts[0]
		transfer := (base.Schemes[0].Benefits - base.Schemes[0].Contributions) / (base.Unit * base.Adults)
		var w worst
		w.add("the base year's rate", 0, base.ExtraVAT, 0, 1)
		for _, b := range run.Result.Accounts {
			const vat = 1771. / 18960 // the matrix's rates, alike on all goods
			const publicTax = 28. / 7169
			private := b.Consumption * (1 + vat) / (1 + b.ConsumptionTax) / (1 + vat + b.ExtraVAT)
			goods := private + b.PublicConsumption/(1+publicTax+b.ExtraVAT)
			w.add("the deficit", int(b.Year), b.Schemes[0].Benefits-b.Schemes[0].Contributions, b.ExtraVAT*goods+transfer*b.Unit*b.Adults, b.GDP)
		}
		w.within(t, 1e-9)
		if transfer <= 0 || math.Abs(run.Result.Accounts[10].ExtraVAT) < 0.005 {
			t.Errorf("%s: the transfer is %g, and the rate %g", name, transfer, run.Result.Accounts[10].ExtraVAT)
		}
	}
}

func TestAStateTransferLeavesTheBaseYearsContributionRate(t *testing.T) {
	t.Parallel()
	const pension = "[pension.schemes.basic]\nkind = 'flat'\namount = 0.2\ncontribution_rate = 0.02\nclosure = 'contribution_rate'\nkeeps_state_transfer = true\n"
	run := baseline(t, file(t, "steady", frictionless+pension), "time.horizon=60")
	var w worst
	for _, b := range run.Result.Accounts { // on a steady path the transfer keeps covering all the deficit
		w.add("the rate", int(b.Year), b.Schemes[0].ContributionRate, 0.02, 1)
	}
	w.within(t, 1e-9)
}

func TestExtraVATIsRefusedWhereItCannotWork(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ preset, set, want string }{
		{"denmark", "closure.instrument=extra_vat", "has no matrix"},
		{"denmark", "pension.schemes.basic.closure=extra_vat", "has no matrix"},
		{"slovenia", "pension.schemes.first.closure=extra_vat", "keeps_state_transfer"},
		{"slovenia", "tax.extra_vat=0.02", "are the matrix's"},
	} {
		_, err := study.Baseline(t.Context(), load(t, c.preset, c.set), plainRun)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v", c.set, err)
		}
	}
}

// With hours fixed and one wage for all, the base is the wage times the valuation coefficient, which is
// the pension index (14) or (16) over wages. A closed economy's wage leaves its trend when capital is taxed.
func TestTheValuationCoefficientFollowsActualWages(t *testing.T) {
	t.Parallel()
	const pillar = `[pension.schemes.first]
kind = "pension_base"
contribution_rate = 0.1
base = { accrual = 0.4, frozen_after = 50, actual_wages = true }
`
	for _, index := range []struct {
		set              string
		share, deduction float64
	}{{"wage_indexation=0.6", 0.6, 0}, {"index_deduction=0.005", 1, 0.005}} {
		base := baseline(t, file(t, "closed", frictionless+pillar), append(fullTime, "world={open=false, interest_rate=false}",
			"pension.retirement_age=60", "tax.profit={3=0, 6=0.4}", "pension.schemes.first.base."+index.set)...)
		run := reform(t, base, "announced = 12\ntax.capital = 0.5\n").Result
		valuation := 1.0
		var w worst
		for year := calendar.Period(1); year < 70; year++ {
			wages := run.Accounts[year].Wage / run.Accounts[year-1].Wage
			rise := 1 + index.share*(wages-1) - index.deduction
			if year <= 50 {
				valuation *= rise / wages
			}
			first := personAt(run, year, 0, 60-25).Pension
			w.add("the first pension", int(year), first, 0.4*valuation*run.Accounts[year].Wage, first)
			w.add("its rise", int(year), personAt(run, year, 0, 61-25).Pension/personAt(run, year-1, 0, 60-25).Pension, rise, 1)
		}
		w.within(t, 1e-10)
		if run.Accounts[50].Wage/run.Accounts[0].Wage > 0.97*math.Pow(1.015, 50) {
			t.Error("the wage has not left its trend")
		}
	}
}

// With fair annuities, consumption a head is in proportion to needs, apart from a steady growth.
func TestSurvivorsNeedMoreThanCouples(t *testing.T) {
	t.Parallel()
	run := baseline(t, file(t, "survivors", frictionless), "time.horizon=70", "households.survivor_needs=1.4", "demography.mortality=0.02").Result
	var w worst
	for age := range calendar.AgeGroup(60) {
		inCouples := math.Pow(0.98, float64(age))
		want := math.Pow(0.985*1.04, float64(age)) * (inCouples + 1.4*(1-inCouples))
		w.add("consumption", int(age), personAt(run, calendar.Period(age), 0, age).Consumption/personAt(run, 0, 0, 0).Consumption, want, want)
	}
	w.within(t, 1e-9)
}

func TestTypesWithTheirOwnBundlesStillBuyTheMatrix(t *testing.T) {
	t.Parallel()
	base := baseline(t, "slovenia", smallSlovenia("households.types.q1.goods.public_services.weight=3", "households.types.q5.goods.primary.weight=0.5")...)
	if !(base.Result.SAM.Largest <= 1e-9) {
		t.Errorf("the base year is %g of GDP off the matrix", base.Result.SAM.Largest)
	}
	run := compensated(t, base, file(t, "vat", "announced = 2020\ntax.extra_vat = 0.03\n")).Result
	const period = 8
	var spent float64
	for k := range run.Types {
		for age := range run.AgeGroups {
			p := personAt(run, period, k, age)
			spent += p.People * p.Consumption
		}
	}
	prices := run.Accounts[period].Prices.Bundles
	if math.Abs(spent/run.Accounts[period].Consumption-1) > 1e-12 || (prices.Of(0)-1)*(prices.Of(1)-1) >= 0 {
		t.Errorf("households spend %g of %g, at relative prices of %v", spent, run.Accounts[period].Consumption, *prices)
	}
}
