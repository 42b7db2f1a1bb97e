package study_test

import (
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/result"
)

// Two ways to state a tax of 30% on earnings.
var (
	proportionalTax = []string{"tax.labour=0.3"}
	flatSchedule    = []string{"tax.labour=0", "tax.income={form='brackets', pension_share=0, brackets.all={from=0, rate=0.3}}"}
)

// workingPastClaim lets people work for three years after their pensions must begin.
var workingPastClaim = []string{
	"households.retirement=chosen", "households.exit={first_age=52, last_age=58}", "pension.earliest_age=53", "pension.latest_age=55", "government.bridge_benefit=0.1",
}

// taxIsOnWhatIsLeft checks that each life and the whole economy pay 30% of earnings, less a share of what they
// contribute to the first scheme. Walras's law then shows that households' budgets have the same tax.
func taxIsOnWhatIsLeft(t *testing.T, run *result.Run, share float64) {
	t.Helper()
	var w worst
	for period := range min(30, run.Horizon) {
		a := &run.Accounts[period]
		var revenue float64
		for age := range run.AgeGroups {
			for k := range run.Types {
				l, j := run.LifeAt(period, k, age)
				step := &l.Steps[j]
				paid := &l.Schemes[0].Steps[j]
				tax := 0.3 * (step.Earnings - share*(paid.Contributions+paid.AboveCeiling))
				w.add("a person's tax", int(run.Age(age)), step.LabourTax+step.IncomeTax.OnEarnings, tax, a.GDP/a.Adults)
				revenue += step.People * tax
			}
		}
		w.add("the revenue", int(a.Year), a.Revenue.Labour+a.Revenue.Income, revenue, a.GDP)
	}
	w.within(t, 1e-9)
}

// marginIs checks what a worker of some age pays in tax on one more unit of earnings, and keeps of it.
func marginIs(t *testing.T, run *result.Run, age int, tax, kept float64) {
	t.Helper()
	for group := range run.AgeGroups {
		if int(run.Age(group)) != age {
			continue
		}
		worker := personAt(run, 5, 0, group)
		if !(worker.Earnings > 0) {
			t.Fatalf("nobody earns at %d", age)
		}
		var w worst
		w.add("the marginal tax", age, worker.MarginalTax, tax, 1)
		w.add("what is kept", age, worker.NetOfTax, kept, 1)
		w.within(t, 1e-9)
		return
	}
	t.Fatalf("nobody is %d", age)
}

func TestWhoeverWorksOnOutsideAFundDeductsNothingForIt(t *testing.T) {
	const fund = "pension.schemes.first={kind='pension_fund', contribution_rate=0.1, ceiling=3, fund.deductible=true}"
	laterFund := []string{"pension.schemes.second={kind='pension_fund', experience.retirement_delay=3}"}
	for name, sets := range map[string][]string{
		"legal age":             laterFund,
		"chosen":                workingPastClaim,
		"legal age, under risk": slices.Concat(laterFund, someRisk),
		"chosen, under risk":    slices.Concat(workingPastClaim, someRisk),
	} {
		for form, tax := range map[string][]string{"proportional": proportionalTax, "progressive": flatSchedule} {
			t.Run(name+", "+form, func(t *testing.T) {
				run := baseline(t, combinationsEconomy, slices.Concat([]string{fund}, sets, tax)...).Result
				taxIsOnWhatIsLeft(t, run, 1)
				marginIs(t, run, 50, 0.3*0.9, 0.7*0.9)
				marginIs(t, run, 56, 0.3, 0.7)
			})
		}
	}
}

func TestTheDeductibleShareIsOfWhatIsContributed(t *testing.T) {
	const notional = "pension.schemes.first={kind='notional', contribution_rate=0.1}"
	for name, c := range map[string]struct {
		sets []string
		rate float64 // of contributions, on one more unit of earnings at 50
	}{
		"above a ceiling": {[]string{notional, "projection.ceiling=100"}, 0},
		"an upper rate":   {[]string{"pension.schemes.first={kind='funded', contribution_rate=0.05, upper_rate_from=0.1, upper_rate=0.2}"}, 0.2},
		"own premiums": {[]string{
			"pension.schemes.first={kind='supplementary', contribution_rate=0.05, supplement.premium=0.02}", "pension.schemes.second={kind='pension_base', base.accrual=0.1}",
		}, 0.07},
	} {
		for households, sets := range map[string][]string{"legal age": nil, "chosen": workingPastClaim, "under risk": someRisk} {
			t.Run(name+", "+households, func(t *testing.T) {
				run := baseline(t, combinationsEconomy, slices.Concat(c.sets, sets, flatSchedule, []string{"tax.income.deductible_share=0.5"})...).Result
				taxIsOnWhatIsLeft(t, run, 0.5)
				tax := 0.3 * (1 - 0.5*c.rate)
				marginIs(t, run, 50, tax, 1-c.rate-tax)
			})
		}
	}
}
