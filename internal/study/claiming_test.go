package study_test

import (
	"strconv"
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

const combinationsEconomy = "testdata/combinations.toml"

// Everyone works all the time, so that earnings are known, and a type earns 0.6 to 3 times the amount.
func TestAnUpperRateIsPaidOnTheEarningsAboveItsAmount(t *testing.T) {
	economy := []string{"households.utility=fixed_hours", "households.efficiency=1", "households.types.women.efficiency=0.2", "growth.productivity=0"}
	flat := baseline(t, combinationsEconomy, append(economy, "pension.schemes.x={kind='funded', contribution_rate=0.045}")...).Result
	money := flat.Units[0]
	high := personAt(flat, 0, 0, 5).Earnings / money
	from := high / 3
	graded := baseline(t, combinationsEconomy, append(economy,
		"pension.schemes.x={kind='funded', contribution_rate=0.045, upper_rate=0.3, upper_rate_from="+strconv.FormatFloat(from, 'g', -1, 64)+"}")...).Result
	var off worst
	for _, year := range []calendar.Period{0, 20} {
		var due float64
		for kind := range 2 {
			for age := range calendar.AgeGroup(15) {
				p := personAt(graded, year, kind, age)
				due += p.People * (0.045*p.Earnings + 0.255*max(0, p.Earnings-from*money))
			}
		}
		accounts := graded.Accounts[year]
		off.add("contributions", int(year), accounts.Schemes[0].Contributions, due, due)
		off.add("the mean rate", int(year), accounts.Schemes[0].ContributionRate, due/accounts.Earnings, 1)
	}
	off.within(t, 1e-10)
}

// The age of those born from 1972 rises by a year, which they reach from 2027 on.
func TestAnAgeByBirthGivesThePathOfTheSameLawByYear(t *testing.T) {
	base := baseline(t, combinationsEconomy, "world.open=false", "pension.schemes.x={kind='notional', contribution_rate=0.15}")
	byBirth := reform(t, base, "announced = 2024\npension.retirement_age = { born = { 1972 = 56 } }").Result
	byYear := reform(t, base, "announced = 2024\npension.retirement_age = { 2027 = 56 }").Result
	var off worst
	for year := range 30 {
		off.add("pensions", year, byBirth.Accounts[year].Pensions, byYear.Accounts[year].Pensions, byYear.Accounts[year].GDP)
		off.add("GDP", year, byBirth.Accounts[year].GDP, byYear.Accounts[year].GDP, byYear.Accounts[year].GDP)
	}
	off.within(t, 1e-10)
	if byBirth.Accounts[7].Pensions > 0.95*base.Result.Accounts[7].Pensions {
		t.Error("nobody retires later")
	}
}

// A scheme that promises more than its contributions pay for would run up debt for ever. Under a brake
// its pensions come to what contributions and the interest on its buffer fund, beyond growth, pay for.
func TestABrakeBalancesASchemeWithoutBalances(t *testing.T) {
	for _, keys := range []string{
		"kind='points', points.value=0.07",
		"kind='pension_base', base={accrual=0.35, years=5, wage_indexation=0}",
		"kind='defined_benefit', old_age.pension='0.025 * service * reference', rules.reference_years=20",
	} {
		run := baseline(t, combinationsEconomy, "time.horizon=200", "world.interest_rate=0.015",
			"pension.schemes.x={contribution_rate=0.15, closure='buffer_fund', brake=true, "+keys+"}").Result
		first := run.Accounts[0].Schemes[0]
		late := run.Accounts[150].Schemes[0]
		if first.Benefits < 1.2*first.Contributions {
			t.Errorf("%s starts with benefits of %v and contributions of %v", keys, first.Benefits, first.Contributions)
		}
		var off worst // interest equals growth, so the buffer fund pays for nothing
		off.add("benefits", 150, late.Benefits, late.Contributions, late.Contributions)
		off.add("the balance ratio", 150, late.Balance.Ratio, 1, 1)
		off.within(t, 1e-4)
		t.Logf("index %.3f, buffer fund %.2f years of contributions", late.Balance.Index, late.Reserve/late.Contributions)
	}
}
