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

// Endless says why a run has no present values over an endless future, or is empty if it has them.
func Endless(run *result.Run) string {
	if !math.IsNaN(analysis.Sustainability(run).Debt) {
		return ""
	}
	interest, growth := analysis.LongRun(run)
	return fmt.Sprintf("in the long run the government's rate of interest, %.2f%%, does not exceed growth, %.2f%%, so present values are infinite", 100*interest, 100*growth)
}

// endless returns a note on each run that has no such values.
func (s *Set) endless() (notes []string) {
	for _, run := range s.Shown {
		why := Endless(run)
		if why != "" {
			notes = append(notes, fmt.Sprintf("S2 is undefined for %s: %s.", run.Name, why))
		}
	}
	return notes
}

// unchangedPolicy returns the note that says what unchanged policy is.
func (s *Set) unchangedPolicy() []string {
	return []string{"At unchanged policy every instrument that closes a budget stays as in " + s.base() + ", at each run's own prices and quantities."}
}

// line is a row of a table that has a column for each run.
type line[T any] struct {
	label string
	value func(T) float64
}

func addLines[T any](t *tabular.Table, columns []T, lines []line[T]) {
	for _, l := range lines {
		row := t.Row().Text(l.label)
		for _, column := range columns {
			row.Num(100 * l.value(column))
		}
	}
}

func (s *Set) sustainability() *tabular.Table {
	base := s.base()
	t := &tabular.Table{
		Name: "sustainability", Title: "The sustainability gap S2", Units: "% of GDP",
		Definition: fmt.Sprintf("The permanent rise in the primary balance from %s that meets the government's budget over all time, at unchanged policy.", base),
		Columns:    []tabular.Column{tabular.Text("part", "")},
		Notes: slices.Concat(s.unchangedPolicy(), s.endless(),
			[]string{fmt.Sprintf("Ageing covers every change after %s in a share of GDP, including those that a reform makes.", base)}),
	}
	addRuns(t, s.Shown, tabular.Signed(2))
	gaps := make([]analysis.Gap, len(s.Shown))
	for i, run := range s.Shown {
		gaps[i] = analysis.Sustainability(run)
	}
	addLines(t, gaps, []line[analysis.Gap]{
		{"S2", func(g analysis.Gap) float64 { return g.S2 }},
		{"Initial position", analysis.Gap.InitialPosition},
		{"Initial position: net debt", func(g analysis.Gap) float64 { return g.Debt }},
		{"Initial position: primary deficit", func(g analysis.Gap) float64 { return g.Deficit }},
		{"Ageing", analysis.Gap.Ageing},
		{"Ageing: more public pensions", func(g analysis.Gap) float64 { return g.Pensions }},
		{"Ageing: more public consumption", func(g analysis.Gap) float64 { return g.PublicConsumption }},
		{"Ageing: more other spending", func(g analysis.Gap) float64 { return g.OtherSpending }},
		{"Ageing: less revenue", func(g analysis.Gap) float64 { return g.Revenue }},
	})
	const visible = 5e-5
	if slices.ContainsFunc(gaps, func(g analysis.Gap) bool { return math.Abs(g.BySchemes) > visible }) {
		addLines(t, gaps, []line[analysis.Gap]{{"Of S2, closed by the schemes themselves", func(g analysis.Gap) float64 { return g.BySchemes }}})
	}
	if math.Abs(gaps[0].AtStatedRates-gaps[0].S2) > visible {
		addLines(t, gaps, []line[analysis.Gap]{{"S2 at the stated rates", func(g analysis.Gap) float64 { return g.AtStatedRates }}})
		t.Notes = append(t.Notes, fmt.Sprintf("A closing instrument has to leave its stated value in %s already. The last row counts that move as part of the gap.", base))
	}
	return t
}

func (s *Set) debt() *tabular.Table {
	m := s.Baseline
	periods := s.periods(0)
	t := &tabular.Table{
		Name: "debt", Title: "Public debt", Units: "% of a year's GDP",
		Definition: "Debt at the end of the year, with the budget closed and at unchanged policy.", Notes: s.unchangedPolicy(),
		Columns: []tabular.Column{tabular.Text("run", "Run"), tabular.Text("indicator", "")},
	}
	addYears(t, m, periods, tabular.Fixed(1))
	for _, run := range s.Shown {
		drift := analysis.Drifting(run)
		add := func(label string, value func(t calendar.Period) float64) {
			row := t.Row().Text(run.Name, label)
			for _, period := range periods {
				row.Num(100 * value(period))
			}
		}
		add("Gross debt", func(t calendar.Period) float64 { return run.Accounts[t].GrossDebt / yearlyGDP(run, t) })
		add("Net debt", func(t calendar.Period) float64 { return run.Accounts[t].GovernmentDebt / yearlyGDP(run, t) })
		add("Primary balance", func(t calendar.Period) float64 { return run.Accounts[t].PrimaryBalance / run.Accounts[t].GDP })
		add("Unchanged: gross debt", func(t calendar.Period) float64 { return drift[t].GrossDebt / yearlyGDP(run, t) })
		add("Unchanged: net debt", func(t calendar.Period) float64 { return drift[t].NetDebt / yearlyGDP(run, t) })
		add("Unchanged: balance", func(t calendar.Period) float64 { return drift[t].PrimaryBalance / run.Accounts[t].GDP })
	}
	return t
}

func (s *Set) generations(run *result.Run) *tabular.Table {
	sexes := analysis.Sexes(run)
	money, format := Money(run)
	t := &tabular.Table{
		Name: "generations", Title: "Generational accounts", Units: money + " a person",
		Definition: fmt.Sprintf("The present value in %s of the taxes and contributions that a person will pay, less public pensions and transfers.", s.base()),
		Columns:    []tabular.Column{tabular.Year("birth_year", "Born")},
		Notes: []string{
			"Public services are not counted. Only the last column includes what closes the budget; the others are at unchanged policy.",
			fmt.Sprintf("Those who reach %d after %s are valued at that age, less the growth of productivity until then.", run.EntryAge, s.base()),
		},
	}
	for _, g := range withEveryone(run, sexes) {
		addColumn(t, key(g.Name), g.Name, format)
	}
	addColumn(t, "closed", "All, with the budget closed", format)
	unchanged := s.AgeTotals(run).Unchanged()
	closed := s.AgeTotals(run).Closed()
	for _, entry := range run.RoundEntries(0) {
		bySex, all := unchanged.Each(entry)
		row := t.Row().Int(int(run.BirthYear(entry)))
		if len(sexes) > 1 {
			row.Num(bySex...)
		}
		_, paid := closed.Each(entry)
		row.Num(all, paid)
	}
	return t
}

func (s *Set) intertemporalBudget() *tabular.Table {
	base := s.base()
	t := &tabular.Table{
		Name: "intertemporal-budget", Title: "The government's budget over all time", Units: fmt.Sprintf("%% of GDP in %s", base),
		Definition: fmt.Sprintf("Present values in %s at unchanged policy: the sum of all generational accounts, and what they must pay for.", base),
		Columns:    []tabular.Column{tabular.Text("item", "")}, Notes: append(s.unchangedPolicy(), s.endless()...),
	}
	addRuns(t, s.Shown, tabular.Fixed(1))
	accounts := make([]*analysis.Generations, len(s.Shown))
	gdp := yearlyGDP(s.Baseline, 0)
	for i, run := range s.Shown {
		accounts[i] = s.AgeTotals(run).Unchanged()
	}
	addLines(t, accounts, []line[*analysis.Generations]{
		{"Public consumption, investment and payments abroad", func(a *analysis.Generations) float64 { return a.Purchases / gdp }},
		{"Net debt, with the first year's interest", func(a *analysis.Generations) float64 { return a.Debt / gdp }},
		{fmt.Sprintf("Net taxes of the adults of %s", base), func(a *analysis.Generations) float64 { return -a.Adults / gdp }},
		{"Net taxes of migrants who join them", func(a *analysis.Generations) float64 { return -a.Migrants / gdp }},
		{"Net taxes of all later cohorts", func(a *analysis.Generations) float64 { return -a.Future / gdp }},
		{"Other revenue", func(a *analysis.Generations) float64 { return -a.OtherRevenue / gdp }},
		{"Sum: the gap", func(a *analysis.Generations) float64 { return a.Gap() / gdp }},
	})
	row := t.Row().Text("The gap as % of all future GDP: S2")
	for _, a := range accounts {
		row.NumAs(tabular.Fixed(2), 100*a.Gap()/a.GDP)
	}
	return t
}
