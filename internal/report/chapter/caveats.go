package chapter

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
)

// caveats returns a paragraph for each limit of the model that bears on a study's figures.
func caveats(s *result.Study) (paragraphs []string) {
	for _, run := range s.Reforms {
		paragraphs = append(paragraphs, limitOnWork(run))
	}
	paragraphs = append(paragraphs, longPeriods(s.Baseline), foreignDrift(s))
	return slices.DeleteFunc(paragraphs, func(p string) bool { return p == "" })
}

// limitOnWork says how much of a reform's gain comes from letting people work longer.
func limitOnWork(run *result.Run) string {
	if !slices.ContainsFunc(run.Welfare, func(w result.Welfare) bool { return w.WorksLonger }) {
		return ""
	}
	lifts := "The legal age is also a limit on work here, so " + run.Name + " lets people work longer, which counts as a gain."
	const remedy = `With households.retirement = "chosen" people choose when to stop.`
	adults := analysis.Judge(run.AdultWelfare(), nil)
	later := analysis.Judge(run.CohortWelfare(run.LongRunEntry()), nil)
	if math.IsNaN(adults.Equivalent - adults.Limited + later.Equivalent - later.Limited) {
		return join(lifts, "Some could afford no plan without that work.", remedy)
	}
	return join(lifts, fmt.Sprintf("It is worth %s of consumption to the adults of %s, and %s in the long run.",
		size(adults.Equivalent-adults.Limited), when(run, run.Announced()), size(later.Equivalent-later.Limited)),
		fmt.Sprintf("With the reform's pension rules and prices but the earlier limit, those adults would %s, and in the long run people would %s.",
			gain(adults.Limited), gain(later.Limited)), remedy)
}

// longPeriods says that periods of several years are an approximation.
func longPeriods(run *result.Run) string {
	if run.PeriodLength == 1 {
		return ""
	}
	return fmt.Sprintf("Periods of %d years are an approximation, in which all flows fall at a period's end. "+
		"Check any figure that you publish with --set time.period=1.", run.PeriodLength)
}

// foreignDrift names the first run whose net foreign assets move far from the base year's within the years shown.
func foreignDrift(s *result.Study) string {
	const far = 50 // % of GDP
	periods := tables.RoundPeriods(s.Baseline, 0)
	late := periods[min(6, len(periods)-1)]
	assets := analysis.ForeignAssets
	for _, run := range append([]*result.Run{s.Baseline}, s.Reforms...) {
		if !run.Open || run.PartlyMobile || math.Abs(assets.At(run, late)-assets.At(run, 0)) < far {
			continue
		}
		where := "Under " + run.Name
		if run.Before == nil {
			where = "In the baseline"
		}
		return fmt.Sprintf("%s net foreign assets drift from %.0f%% of GDP in %s to %.0f%% in %s. The world's interest rate is given, so nothing "+
			"pulls them back, and their return counts in incomes and taxes. Compare with another world.interest_rate, or set world.rate_sensitivity.",
			where, assets.At(run, 0), when(run, run.BaseYear), assets.At(run, late), when(run, run.Year(late)))
	}
	return ""
}
