package pension_test

import "testing"

// Every member earns the mean for 40 years, so has 40 points.
func TestMembersWhoEarnTheMeanGetAPointAYear(t *testing.T) {
	l := vary(t, "calibration.gdp=1e7", "pension.schemes.main=false",
		"pension.schemes.points={kind='points', contribution_rate=0.05, points.value=0.004}")
	value := 0.004 * 1e7 / l.Totals[0].Population
	for _, year := range []int{0, 30, 100} {
		y := l.Schemes[0][year]
		near(t, "the mean pension", y.Benefits/y.Pensioners, 40*value, 1e-10)
		near(t, "contributions", y.Contributions, 0.05*l.Totals[year].Earnings, 1e-12)
	}
}
