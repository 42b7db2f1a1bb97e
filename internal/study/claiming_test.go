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
