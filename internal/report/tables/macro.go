package tables

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// indicators returns those of some indicators that matter on some runs, and what closes their budgets.
func indicators(runs []*result.Run, wanted ...analysis.Indicator) []analysis.Indicator {
	closers := analysis.Closers(runs...)
	wanted = slices.DeleteFunc(wanted, func(in analysis.Indicator) bool {
		return !in.Matters(runs...) || slices.ContainsFunc(closers, func(c analysis.Indicator) bool { return c.Name == in.Name })
	})
	return append(wanted, closers...)
}

// compared returns the indicators by which some reforms are set against the runs before them. It
// leaves out rates and shares that no reform moves.
func compared(reforms []*result.Run) []analysis.Indicator {
	wanted := append([]analysis.Indicator{
		analysis.GDP, analysis.Consumption, analysis.Hours, analysis.Capital, analysis.Wage, analysis.Interest, analysis.Pensions, analysis.NetDebt,
	}, analysis.FundIndicators(reforms[0])...)
	return indicators(withBefore(reforms), slices.DeleteFunc(wanted, func(in analysis.Indicator) bool {
		return in.Units != "" && !slices.ContainsFunc(reforms, in.Moves)
	})...)
}

func withBefore(reforms []*result.Run) (runs []*result.Run) {
	for _, run := range reforms {
		runs = append(runs, run, run.Before)
	}
	return runs
}

// leading shows the few indicators and years for which several reforms leave room on a screen.
func (s *Set) leading() *tabular.Table {
	periods := s.periods(s.FirstSurprise())
	if len(s.years) == 0 && len(periods) > 7 {
		periods = slices.Delete(periods, 4, 5)[:6]
	}
	return s.sideBySide(indicators(withBefore(s.Reforms), analysis.GDP, analysis.Pensions), periods)
}

func (s *Set) baseline() *tabular.Table {
	run := s.Baseline
	periods := s.periods(0)
	t := &tabular.Table{
		Name: "baseline", Title: "The baseline: " + cmp.Or(run.Title, run.Scenario.Name()), Units: "levels as an index, " + s.base() + " = 100",
		Definition: "The economy without a reform, with the public budget closed.",
		Columns:    []tabular.Column{tabular.Text("indicator", "")},
	}
	addYears(t, run, periods, tabular.Fixed(1))
	wanted := []analysis.Indicator{
		analysis.Population, analysis.GDP, analysis.Hours, analysis.Interest, analysis.Pensions, analysis.PublicConsumption, analysis.GrossDebt,
	}
	for _, in := range indicators([]*result.Run{run}, append(wanted, analysis.FundIndicators(run)...)...) {
		row := t.Row().Text(in.Label())
		for _, period := range periods {
			row.Num(in.Shown(run, period))
		}
	}
	return t
}

const effectUnits = "levels in per cent, rates and shares in points"

func (s *Set) effects(run *result.Run) *tabular.Table {
	periods := s.periods(run.First)
	t := &tabular.Table{
		Name: "macro", Title: "Effects on the economy", Units: effectUnits,
		Definition: fmt.Sprintf("The reform against %s in the same year.", Against(run)),
		Columns:    []tabular.Column{tabular.Text("indicator", "")},
	}
	addYears(t, run, periods, tabular.Signed(2))
	for _, in := range compared([]*result.Run{run}) {
		addEffects(t.Row().Text(in.Label()), in, run, periods)
	}
	return t
}

func addEffects(row *tabular.Row, in analysis.Indicator, run *result.Run, periods []calendar.Period) {
	for _, period := range periods {
		row.Num(in.Effect(run, period))
	}
}

// Against names the run that a reform departs from.
func Against(run *result.Run) string {
	if run.Before.Before == nil {
		return "the baseline"
	}
	return run.Before.Name
}

func (s *Set) compare() *tabular.Table {
	return s.sideBySide(compared(s.Reforms), s.periods(s.FirstSurprise()))
}

// sideBySide shows the effects of all reforms, an indicator at a time.
func (s *Set) sideBySide(shown []analysis.Indicator, periods []calendar.Period) *tabular.Table {
	t := &tabular.Table{
		Name: "compare", Title: "The reforms side by side", Units: effectUnits,
		Definition: "Each reform against the baseline in the same year.", Notes: s.sequels(),
		Columns: []tabular.Column{tabular.Text("indicator", ""), tabular.Text("reform", "Reform")},
	}
	addYears(t, s.Baseline, periods, tabular.Signed(2))
	for _, in := range shown {
		for _, run := range s.Reforms {
			addEffects(t.Row().Text(in.Label(), run.Name), in, run, periods)
		}
	}
	return t
}

// sequels returns a note on each reform that follows another.
func (s *Set) sequels() (notes []string) {
	for _, run := range s.Reforms {
		if run.Before != s.Baseline {
			notes = append(notes, fmt.Sprintf("%s follows %s, and is measured against that reform.", run.Name, run.Before.Name))
		}
	}
	return notes
}
