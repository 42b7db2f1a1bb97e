package chapter

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Overview is the part of a report that is quick to make, with the answer first.
type Overview struct {
	Answer   string   // the opening sentences
	Words    []string // the report's other paragraphs
	Caveats  []string
	Warnings []string
	WhoGains page.Section // its charts go by year of birth or by group
	Compared page.Section
	Others   []page.Section
	Accuracy string
}

// OverviewDetail returns what NewOverview reads of a reform of a baseline.
func OverviewDetail(baseline *result.Run) result.Detail {
	if baseline.Diverse() || hasIncomes(baseline) {
		return result.WithWelfare | result.WithDirect
	}
	return result.WithWelfare
}

// NewOverview tells of one of a study's runs, and sets any other reforms beside it.
func NewOverview(s *result.Study, told *result.Run) (*Overview, error) {
	all, err := tables.New(s, nil)
	if err != nil {
		return nil, err
	}
	first, err := tables.New(told.Study(), nil)
	if err != nil {
		return nil, err
	}
	o := &Overview{
		Answer: outlook(all.Baseline), Caveats: caveats(first.Study), Accuracy: accuracy(all.Study),
		Warnings: all.Baseline.Scenario.Warnings(),
		Others: []page.Section{
			newSection("Public finances", financeCharts(all), all.Tables("sustainability")),
			newSection("The economy", economyCharts(all), first.Tables("macro", "baseline")),
			newSection("The parts of the package", nil, first.Tables("package")),
		},
	}
	for _, run := range all.Shown {
		o.Warnings = append(o.Warnings, slices.Concat(run.Scenario.Warnings(), run.Warnings)...)
	}
	slices.Sort(o.Warnings)
	o.Warnings = slices.Compact(o.Warnings)
	if len(first.Reforms) > 0 {
		o.tellOf(first)
	}
	if len(all.Reforms) > len(first.Reforms) {
		o.Compared = newSection("Side by side", comparedGains(all), all.Tables("summary"))
		o.Others = slices.Insert(o.Others, 2, newSection("Side by side, in detail", nil, all.Tables("welfare", "compare")))
	}
	if len(first.Reforms) > 0 && told.Risky() {
		o.Others = slices.Insert(o.Others, 0, newSection("Earnings risk", riskCharts(told), first.Tables("insurance", "welfare-wealth")))
	}
	return o, nil
}

// tellOf adds who gains by a study's one reform.
func (o *Overview) tellOf(set *tables.Set) {
	run := set.Reforms[0]
	charts := []*chart.Chart{welfareChart(run)}
	shown := set.Tables("welfare")
	if OverviewDetail(set.Baseline).Has(result.WithDirect) {
		o.Words = []string{whoGains(run)}
		byIncome := incomeCharts(run)
		slices.Reverse(byIncome) // the fifths by year of birth, before each type's long run
		charts = append(append(charts, byIncome...), directChart(run))
		shown = set.Tables("welfare", "welfare-income")
	}
	o.Words = append(o.Words, o.Answer)
	o.Answer = answer(run)
	o.Caveats = append(tables.WelfareCaveats(run), o.Caveats...)
	o.WhoGains = newSection("Who gains and who pays", charts, shown)
}

// comparedGains draws everyone's gain under each reform.
func comparedGains(set *tables.Set) []*chart.Chart {
	plot := chart.Lines{XLabel: "Year of birth", Zero: true}
	for _, run := range set.Reforms {
		plot.Series = append(plot.Series, gainByCohort(run, run.Name, analysis.AllIncomes(run), run.CohortWelfare))
	}
	return []*chart.Chart{{Name: "welfare", Title: "Welfare by year of birth", Units: "Equivalent variation, " + tables.WelfareUnits, Plot: plot}}
}

// Tile is a headline result of a reform, or of a baseline by itself.
type Tile struct {
	Name     string `json:"name"`
	Label    string `json:"label"`
	Value    string `json:"value"`
	Baseline string `json:"baseline,omitempty"`
}

// Tiles returns the few headline results that lead an overview, as the table of headlines writes them.
func Tiles(run *result.Run) (tiles []Tile) {
	names := []string{"s2", "gainers_percent", "ev_adults_percent", "ev_long_run_percent"}
	if slices.ContainsFunc(run.Root().Scenario.Official, isActuarialBalance) {
		names = append(names, "actuarial_balance")
	}
	for _, name := range names {
		h, _ := analysis.HeadlineNamed(name)
		if !h.Applies(run) {
			continue
		}
		tile := Tile{Name: name, Label: h.Label, Value: tabular.Fixed(2).Sprint(h.Of(run))}
		if run.Before != nil && h.Applies(run.Root()) {
			tile.Baseline = tabular.Fixed(2).Sprint(h.Of(run.Root()))
		}
		tiles = append(tiles, tile)
	}
	return tiles
}

// isActuarialBalance reports whether the country's own officials judge its scheme by that balance.
func isActuarialBalance(f scenario.OfficialFigure) bool { return f.Figure == "actuarial_balance" }
