package chapter

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

// LifeGroups returns everyone, and then each group that a reform's charts of welfare name.
func LifeGroups(run *result.Run) []analysis.IncomeGroup {
	named := []analysis.IncomeGroup{analysis.AllIncomes(run)}
	for _, g := range charted(run) {
		named = append(named, g.ByIncome(run))
	}
	if hasIncomes(run) {
		named = slices.Concat(named, analysis.IncomeFifths(run), analysis.IncomeGroups(run, analysis.MostTypes))
	}
	var groups []analysis.IncomeGroup
	for _, g := range named {
		if !slices.ContainsFunc(groups, func(other analysis.IncomeGroup) bool { return other.Name == g.Name }) {
			groups = append(groups, g)
		}
	}
	return groups
}

// LifeEntries returns the periods of entry of the cohorts that those charts show. The last stands for the long run.
func LifeEntries(run *result.Run) (entries []calendar.Period) {
	for entry := oldestShown(run); entry <= lastCharted(run); entry++ {
		entries = append(entries, entry)
	}
	return slices.Compact(append(entries, run.LongRunEntry()))
}

// OneLife tells, in a sentence and some charts, of one group of one cohort with and without a study's
// first reform. Both runs must have their lives.
func OneLife(set *tables.Set, entry calendar.Period, g analysis.IncomeGroup) (string, []*chart.Chart) {
	run := set.Reforms[0]
	who := "born in " + when(run, run.BirthYear(entry))
	if g.Name != analysis.Everyone(run).Name {
		who += " (" + g.Name + ")"
	}
	share := g.Judge(run.CohortWelfare(entry)).Equivalent
	words := fmt.Sprintf("Those %s %s of their remaining lifetime consumption.", who, gain(share))
	if neither(share) {
		words = fmt.Sprintf("Those %s neither gain nor lose.", who)
	}
	return words, lifeCharts(set, cohort{"those " + who, entry, g.Aged})
}
