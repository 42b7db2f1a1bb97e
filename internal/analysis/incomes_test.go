package analysis

import (
	"testing"

	"github.com/overlap/overlap/internal/result"
)

// Half earn 2, a tenth earn 1 and the rest 5, so the mean is 3.1.
func TestFifthsShareTheTypesThatStraddleThem(t *testing.T) {
	run := &result.Run{
		Types:   []result.HouseholdType{{Name: "middle"}, {Name: "top"}, {Name: "bottom"}},
		LongRun: []result.Outline{{People: 50, Earnings: 2}, {People: 40, Earnings: 5}, {People: 10, Earnings: 1}},
	}
	rows := []result.Welfare{{Type: 0, People: 5, Equivalent: 0.2}, {Type: 1, People: 4, Equivalent: -0.5}, {Type: 2, People: 1, Equivalent: 0.1}}
	gains := []float64{0.15, 0.2, 0.2, -0.5, -0.5}
	for i, earnings := range []float64{1.5, 2, 2, 5, 5} {
		fifth := IncomeFifths(run)[i]
		near(t, fifth.Name+": its share", fifth.Share, 0.2, 1e-15)
		near(t, fifth.Name+": its earnings", fifth.Earnings, earnings/3.1, 1e-15)
		near(t, fifth.Name+": its gain", fifth.Judge(rows).Equivalent, gains[i], 1e-15)
	}
	groups := IncomeGroups(run, 3)
	if groups[0].Name != "bottom" || groups[2].Name != "top" || len(IncomeGroups(run, 2)) != 5 {
		t.Errorf("the groups are %+v", groups)
	}
}

// Each cohort is a hundredth larger than the last, nobody dies before the last age, and all stop at 62.
func TestEmploymentCountsThePartOfAnAgeGroupWithinTheAges(t *testing.T) {
	for period, want := range map[string]float64{"1": (1.01*1.01*1.01*1.01 + 1.01*1.01*1.01) / (1 + 1.01 + 1.01*1.01 + 1.01*1.01*1.01 + 1.01*1.01*1.01*1.01), "5": 0.4} {
		run := solved(t, "fk3-tax", "", "time.period="+period, "time.horizon=150", "demography.last_age=79", "demography.cohort_growth=0.01",
			"households.entry_age=20", "households.discount_factor=0.98", "households.efficiency=1", "pension.retirement_age=62", "government.consumption=0")
		near(t, "employment at 60 to 64", SumByAge(run).Employment(2, 60, 65), want, 1e-12)
		near(t, "the exit age", LongRunRetirement(run).Exit, 62, 1e-12)
		near(t, "the claiming age", AllIncomes(run).Retirement(run, 0).Claiming, 62, 1e-12)
	}
}
