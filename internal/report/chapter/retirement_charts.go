package chapter

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

// retirementCharts returns employment by age, and exit and claiming ages by cohort, where people choose them.
func retirementCharts(set *tables.Set) []*chart.Chart {
	if !set.Baseline.Chosen {
		return nil
	}
	from, to := retiringAges(set)
	ages := chart.Lines{XLabel: "Year of birth"}
	exits := chart.Lines{XLabel: "Year of birth"}
	runs := compared(set)
	latest := runs[len(runs)-1]
	oldest := (to - 1).Entry(latest.First)
	for _, run := range runs {
		line := func(name string, g analysis.IncomeGroup, age func(analysis.Retirement) float64) chart.Series {
			s := byCohort(latest, name, oldest, func(entry calendar.Period) float64 { return age(g.Retirement(run, entry)) })
			s.Baseline = run != latest
			return s
		}
		exit := func(r analysis.Retirement) float64 { return r.Exit }
		all := analysis.AllIncomes(run)
		ages.Series = append(ages.Series, line("Exit from work", all, exit), line("Claiming", all, func(r analysis.Retirement) float64 { return r.Claiming }))
		for _, g := range analysis.IncomeGroups(run, mostLines) {
			exits.Series = append(exits.Series, line(g.Name, g, exit))
		}
	}
	note := dashes(set)
	charts := []*chart.Chart{
		{
			Name: "employment", Title: "Employment of those " + born(set) + ", by lifetime earnings", Units: "% at work", Note: note,
			Plot: byIncomeAndAge(set, from, to, func(_ *result.Run, l *result.Life, j int) float64 { return 100 * l.Steps[j].Employed() }),
		},
		{Name: "retirement", Title: "Exit and claiming ages", Units: "The mean age, in years", Note: note, Plot: ages},
	}
	if len(latest.Types) == 1 {
		return charts
	}
	return append(charts, &chart.Chart{Name: "exit-by-income", Title: "Exit ages by lifetime earnings", Units: "The mean age, in years", Note: note, Plot: exits})
}

// retiringAges returns the age groups in which the cohort that the charts follow stops work, with two more on either side.
func retiringAges(set *tables.Set) (from, to calendar.AgeGroup) {
	const margin = 2
	from = set.Baseline.AgeGroups
	for _, run := range compared(set) {
		for _, l := range run.CohortLives(set.LastSurprise()) {
			first := slices.IndexFunc(l.Steps, func(s result.Step) bool { return s.Active < 1-1e-9 })
			from = min(from, calendar.AgeGroup(first))
			for j := range l.Steps {
				if l.Steps[j].Active > 0 {
					to = max(to, calendar.AgeGroup(j+1))
				}
			}
		}
	}
	return max(0, from-margin), min(set.Baseline.AgeGroups, to+margin)
}
