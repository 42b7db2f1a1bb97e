package tables

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// DirectAndTotal says what the two are.
const DirectAndTotal = "Direct is the gain from the new rules alone. Total adds the changes in prices, inheritances, the schemes' indices and whatever closes the budgets."

// directCaveats returns what a reform's direct and total gains leave out.
func directCaveats(run *result.Run) []string {
	notes := WelfareCaveats(run)
	if slices.ContainsFunc(run.Direct, func(w result.Welfare) bool { return math.IsNaN(w.Equivalent) }) {
		notes = append(notes, "A direct effect is undefined where someone could afford no plan under the new rules alone.")
	}
	return notes
}

func (*Set) direct(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "direct", Title: "Direct and total gain by year of birth", Units: WelfareUnits, Definition: DirectAndTotal,
		Notes: directCaveats(run), Columns: []tabular.Column{tabular.Text("effect", "")},
	}
	entries := run.RoundEntries(run.First)
	addBirthYears(t, run, entries, tabular.Signed(2))
	entries = append(entries, run.LongRunEntry())
	addCohorts(t.Row().Text("Direct"), run, run.CohortDirect, entries, analysis.Everyone(run))
	addCohorts(t.Row().Text("Total"), run, run.CohortWelfare, entries, analysis.Everyone(run))
	return t
}

func (*Set) welfareByIncome(run *result.Run) *tabular.Table {
	t := gainsByIncome(run, withFifths(run))
	t.Notes = append([]string{DirectAndTotal + " Shares and lifetime earnings are those of the baseline's cohorts in the long run."}, directCaveats(run)...)
	return t
}

// briefByIncome is like welfareByIncome, in at most five rows. It is nil where there is only one type.
func (*Set) briefByIncome(run *result.Run) *tabular.Table {
	if len(run.Types) == 1 {
		return nil
	}
	return gainsByIncome(run, analysis.IncomeGroups(run, 5))
}

func gainsByIncome(run *result.Run, groups []analysis.IncomeGroup) *tabular.Table {
	t := &tabular.Table{
		Name: "welfare-income", Title: "Welfare by lifetime earnings", Units: WelfareUnits,
		Definition: fmt.Sprintf("Adults are those of %s, and entrants the youngest of them. Later is the long run.", When(run, run.Announced())),
		Columns: []tabular.Column{
			tabular.Text("group", "Group"), tabular.Number("share", "Share, %", tabular.Fixed(1)), tabular.Number("earnings", "Earnings, % of mean", tabular.Fixed(0)),
		},
	}
	for _, people := range [][2]string{{"adults", "Adults"}, {"entrants", "Entrants"}, {"long_run", "Later"}} {
		addColumn(t, people[0]+"_direct", people[1]+", direct", tabular.Signed(2))
		addColumn(t, people[0]+"_total", people[1]+", total", tabular.Signed(2))
	}
	for _, g := range groups {
		row := t.Row().Text(g.Name).Num(percent(g.Share, g.Earnings)...)
		for _, rows := range [][]result.Welfare{
			run.AdultDirect(), run.AdultWelfare(), run.CohortDirect(run.First), run.CohortWelfare(run.First),
			run.CohortDirect(run.LongRunEntry()), run.CohortWelfare(run.LongRunEntry()),
		} {
			row.Num(100 * g.Judge(rows).Equivalent)
		}
	}
	return t
}

// withFifths returns a run's income groups, then the outer fifths if those are many types, and then everyone if there are several.
func withFifths(run *result.Run) []analysis.IncomeGroup {
	groups := analysis.IncomeGroups(run, analysis.MostTypes)
	fifths := analysis.IncomeFifths(run)
	if len(groups) > len(fifths) {
		groups = append(groups, fifths[0], fifths[len(fifths)-1])
	}
	if len(groups) > 1 {
		groups = append(groups, analysis.AllIncomes(run))
	}
	return groups
}

// BetweenGroups says how little of real inequality the model has.
func BetweenGroups(run *result.Run) string {
	if run.Risky() {
		return "Each adult stands alone, and all earn the same return, so surveys' figures for families are not comparable."
	}
	return "Only differences between the model's types, ages and careers count. People within each are alike, and each adult stands alone, so surveys' figures are not comparable."
}

func (s *Set) inequality() *tabular.Table {
	periods := s.periods(0)
	_, old := analysis.OldAge(s.Baseline)
	t := &tabular.Table{
		Name: "inequality", Title: "Inequality and old-age poverty", Units: "Gini from 0 to 1; per cent",
		Definition: fmt.Sprintf("Among adults. Income is after taxes and contributions, with interest. The poor are those aged %d or more below a share of all adults' median.", old),
		Notes:      []string{BetweenGroups(s.Baseline)},
		Columns:    []tabular.Column{tabular.Text("figure", ""), tabular.Text("run", "Run")},
	}
	addYears(t, s.Baseline, periods, tabular.Fixed(3))
	add := func(label string, format tabular.Format, figure func(*result.Run, calendar.Period) float64) {
		for _, run := range s.Shown {
			row := t.Row().Text(label, run.Name)
			for _, period := range periods {
				row.NumAs(format, figure(run, period))
			}
		}
	}
	add("Gini of income", tabular.Fixed(3), func(run *result.Run, t calendar.Period) float64 { return run.InequalityAt(t).IncomeGini })
	add("Gini of consumption", tabular.Fixed(3), func(run *result.Run, t calendar.Period) float64 { return run.InequalityAt(t).ConsumptionGini })
	add("Old below 50%", tabular.Fixed(1), func(run *result.Run, t calendar.Period) float64 {
		below, _ := analysis.OldAgePoverty(run, t)
		return 100 * below
	})
	add("Old below 60%", tabular.Fixed(1), func(run *result.Run, t calendar.Period) float64 {
		_, below := analysis.OldAgePoverty(run, t)
		return 100 * below
	})
	return t
}
