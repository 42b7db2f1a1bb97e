package study_test

import "testing"

func TestIdenticalIncomeGroupsEqualOneType(t *testing.T) {
	whole := solveReform(t, coarseSweden(t), "retire-at-68", twoThreads)
	split := solveReform(t, coarseSweden(t, "households.groups={count=3, top_share=0.1}"), "retire-at-68", twoThreads)
	macroGaps(split, whole, whole.Result.Horizon).within(t, 1e-9)
	var w worst
	for i, row := range split.Result.Welfare {
		w.add("the equivalent variation", int(row.BirthYear), row.Equivalent, whole.Result.Welfare[i/3].Equivalent, 1)
	}
	w.within(t, 1e-9)
}

// Each solve checks Walras's law, which fails if the dead or migrants are miscounted.
func TestMoneyAddsUpWhereTheRichLiveLonger(t *testing.T) {
	const groups = "households.groups={count=3, gini=0.25, life_expectancy_gap=10}"
	solveReform(t, coarseSweden(t, groups), "longer-lives", twoThreads)
	nobodyGains(t, reform(t, coarseSweden(t, groups, "world.open=false", "households.survivor_needs=1.2", "households.initial_wealth={20=0, 60=1}"), "announced = 2028"))
	baseline(t, "denmark", groups, "time.period=5", "time.horizon=200")
}
