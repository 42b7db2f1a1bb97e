package study_test

import (
	"fmt"
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// Between a ceiling and the earnings at which contributions resume, people with elastic hours must still find their plans.
func TestContributionsThatResumeAboveACeiling(t *testing.T) {
	for _, limits := range [][2]float64{{1.6e7, 1.2e7}, {1.6e7, 2e7}, {2e7, 2e7}, {2e7, 2.4e7}} {
		run := baseline(t, "../keytest/testdata/statutory.toml", fmt.Sprintf("projection.ceiling=%g", limits[0]),
			fmt.Sprintf("pension.schemes.formula.contributions_resume=%g", limits[1])).Result
		var w worst
		for period := range calendar.Period(10) {
			a := &run.Accounts[period]
			paid := a.Schemes[1].Contributions
			if limits[1] <= limits[0] {
				w.add("contributions on all earnings", int(period), paid, 0.05*a.Earnings, a.Earnings)
			} else if !(paid < 0.05*a.Earnings) {
				t.Errorf("with limits %g, no earnings are exempt in period %d", limits, period)
			}
		}
		if limits[1] <= limits[0] {
			w.within(t, 1e-9)
		}
	}
}
