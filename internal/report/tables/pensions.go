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

func (s *Set) liabilities() *tabular.Table {
	figure := func(key, heading string) tabular.Column { return tabular.Number(key, heading, tabular.Fixed(1)) }
	t := &tabular.Table{
		Name: "liabilities", Title: "Pension liabilities", Units: "% of the year's GDP",
		Definition: "Present values at the market rate: of the pensions earned so far, and of all future flows if the scheme stays open.",
		Notes: append([]string{"The open gap is benefits less contributions and the reserve. Money from the government or from an earmarked tax is not counted. " +
			"The last column is the gap as a share of all future GDP."}, s.unchangedPolicy()...),
		Columns: []tabular.Column{
			tabular.Year("year", "Year"), tabular.Text("run", "Run"), tabular.Text("scheme", "Scheme"),
			figure("accrued", "Accrued to date"), figure("reserve", "Reserve"), figure("benefits", "Future benefits"),
			figure("contributions", "Future contributions"), figure("open_gap", "Open gap"), tabular.Number("open_gap_yearly", "Open gap a year", tabular.Fixed(2)),
		},
	}
	endless := false
	for _, v := range s.valuations() {
		schemes, gdp := analysis.Liabilities(v.run, v.at)
		for i, l := range schemes {
			row := t.Row().Int(int(v.run.Year(v.at))).Text(v.run.Name, v.run.Schemes[i].Name)
			for _, value := range []float64{l.Accrued, l.Reserve, l.Benefits, l.Contributions, l.OpenGap()} {
				row.Num(100 * value / yearlyGDP(v.run, v.at))
			}
			row.Num(100 * l.OpenGap() / gdp)
			endless = endless || math.IsNaN(gdp)
		}
	}
	if endless {
		t.Notes = append(t.Notes, "Where interest does not exceed growth in the long run, the flows of an open scheme have no finite present value.")
	}
	return t
}

// valuation is a run as it is expected in a period.
type valuation struct {
	run *result.Run
	at  calendar.Period
}

// valuations lists the baseline in the base year, and each reform when it is announced beside the run before it.
func (s *Set) valuations() []valuation {
	all := []valuation{{s.Baseline, 0}}
	for _, run := range slices.SortedStableFunc(slices.Values(s.Reforms), byAnnouncement) {
		before := valuation{run.Before, run.First}
		if !slices.ContainsFunc(all, func(v valuation) bool { return v.run.Name == before.run.Name && v.at == before.at }) {
			all = append(all, before)
		}
		all = append(all, valuation{run, run.First})
	}
	return all
}

func (s *Set) pensionSpending() *tabular.Table {
	m := s.Baseline
	periods := s.periods(0)
	working, old := analysis.OldAge(s.Baseline)
	t := &tabular.Table{
		Name: "pension-spending", Title: "What drives public pension spending", Units: "% of GDP",
		Definition: fmt.Sprintf("The change since %s in the benefits of schemes that are not funded, split as in the EU's Ageing Report.", s.base()),
		Notes: []string{fmt.Sprintf("Dependency is those aged %d or more over those aged %d to %d. Coverage is pensioners over the old. "+
			"The benefit ratio is the mean pension over GDP an hour. The labour market is people of working age over hours worked.", old, working, old-1)},
		Columns: []tabular.Column{tabular.Text("run", "Run"), tabular.Text("part", "")},
	}
	addYears(t, m, periods, tabular.Signed(2))
	for _, run := range s.Shown {
		if !hasSchemes(run) {
			continue
		}
		drivers := analysis.SpendingDrivers(run, s.AgeTotals(run))
		add := func(label string, format tabular.Format, value func(analysis.Drivers) float64) {
			row := t.Row().Text(run.Name, label)
			for _, period := range periods {
				row.NumAs(format, 100*value(drivers[period]))
			}
		}
		signed := tabular.Signed(2)
		add("Spending", tabular.Fixed(2), func(d analysis.Drivers) float64 { return d.Spending })
		add("Change", signed, func(d analysis.Drivers) float64 { return d.Spending - drivers[0].Spending })
		add("Dependency", signed, func(d analysis.Drivers) float64 { return d.Dependency })
		add("Coverage", signed, func(d analysis.Drivers) float64 { return d.Coverage })
		add("Benefit ratio", signed, func(d analysis.Drivers) float64 { return d.BenefitRatio })
		add("Labour market", signed, func(d analysis.Drivers) float64 { return d.LabourMarket })
		add("Residual", signed, func(d analysis.Drivers) float64 { return d.Interaction })
	}
	return t
}

func (s *Set) labourMarket() *tabular.Table {
	periods := s.periods(0)
	working, old := analysis.OldAge(s.Baseline)
	t := &tabular.Table{
		Name: "labour-market", Title: "The labour market's effect on public pension spending", Units: "% of GDP",
		Definition: fmt.Sprintf("Its contribution to the change since %s, split as in the EU's Ageing Report.", s.base()),
		Notes: []string{fmt.Sprintf("Employment is those aged %d to %d over the workers among them. Intensity is those workers over their hours. "+
			"The career shift is their share of the hours of all ages.", working, old-1)},
		Columns: []tabular.Column{tabular.Text("run", "Run"), tabular.Text("part", "")},
	}
	addYears(t, s.Baseline, periods, tabular.Signed(2))
	for _, run := range s.Shown {
		if !hasSchemes(run) {
			continue
		}
		drivers := analysis.SpendingDrivers(run, s.AgeTotals(run))
		add := func(label string, value func(analysis.Drivers) float64) {
			row := t.Row().Text(run.Name, label)
			for _, period := range periods {
				row.Num(100 * value(drivers[period]))
			}
		}
		add("Labour market", func(d analysis.Drivers) float64 { return d.LabourMarket })
		add("Employment", func(d analysis.Drivers) float64 { return d.Employment })
		add("Intensity", func(d analysis.Drivers) float64 { return d.Intensity })
		add("Career shift", func(d analysis.Drivers) float64 { return d.CareerShift })
	}
	return t
}

func (s *Set) adequacy(run *result.Run) *tabular.Table {
	if !hasSchemes(run) {
		return nil
	}
	groups := analysis.Groups(run)
	t := &tabular.Table{
		Name: "adequacy", Title: "Adequacy of pensions", Units: "per cent",
		Definition: "The first pension from all schemes over standard earnings, and the real return on contributions.",
		Notes: []string{
			"Standard earnings are the mean of the group's workers of prime age (25 to 54) in that year. Net rates are after tax and contributions.",
			"A return is a year's, from the expected pensions before tax of the schemes that are paid into. " +
				"The last three columns need a career that begins in " + s.base() + " or later.",
		},
		Columns: []tabular.Column{
			tabular.Year("birth_year", "Born"), tabular.Text("group", "Group"), tabular.Number("retirement_age", "Retires at", tabular.Fixed(1)),
			tabular.Number("gross", "Gross rate", tabular.Fixed(1)), tabular.Number("net", "Net rate", tabular.Fixed(1)),
			tabular.Number("of_career", "Gross, of career mean", tabular.Fixed(1)),
			tabular.Number("return", "Return", tabular.Fixed(2)), tabular.Number("public_return", "Return, public schemes", tabular.Fixed(2)),
		},
	}
	if run.Chosen {
		t.Notes = append(t.Notes, "People retire at the mean claiming age. Their pension is the mean in the first period in which all of them draw one.")
	}
	if slices.ContainsFunc(run.Schemes, func(s result.Scheme) bool { return s.PaysBonus }) {
		t.Notes = append(t.Notes, "The pension is that of the first period in which all have retired from the fund and it pays them no lump sum. Only the returns count lump sums on retiring.")
	}
	var highest replacement
	for _, entry := range run.RoundEntries(s.FirstSurprise()) {
		for i, a := range analysis.Adequacies(run, entry, groups) {
			if !math.IsNaN(a.Gross) {
				t.Row().Int(int(run.BirthYear(entry))).Text(groups[i].Name).Num(a.RetirementAge).Num(percent(a.Gross, a.Net, a.OfCareer, a.Return, a.PublicReturn)...)
			}
			highest.raise(replacement{a.Gross, a.Net, a.Deductions})
		}
	}
	t.Notes = append(t.Notes, highest.notes()...)
	return t
}

func (s *Set) implicitTax(run *result.Run) *tabular.Table {
	if !hasSchemes(run) {
		return nil
	}
	entry := s.LastSurprise()
	groups := withEveryone(run, analysis.Groups(run))
	t := &tabular.Table{
		Name: "implicit-tax", Title: "The implicit tax on work", Units: "% of one more unit of earnings",
		Definition: fmt.Sprintf("Contributions less what the rights that they earn are worth to the household, for those born in %s.", When(run, run.BirthYear(entry))),
		Columns:    []tabular.Column{tabular.Year("age", "Age")},
	}
	for _, g := range groups {
		addColumn(t, key(g.Name), g.Name, tabular.Fixed(1))
	}
	addColumn(t, "with_tax", "All, with the tax on earnings", tabular.Fixed(1))
	wedges := analysis.Wedges(run, entry, analysis.Groups(run))
	if len(wedges) > 1 {
		wedges = append(wedges, analysis.Wedges(run, entry, groups[len(groups)-1:])...)
	}
	everyone := wedges[len(wedges)-1]
	for age := range run.AgeGroups {
		all := everyone[age]
		last := age+1 == run.AgeGroups || math.IsNaN(everyone[age+1].Total)
		round := !run.LongLived() || int(run.Age(age))%5 < run.PeriodLength
		if !math.IsNaN(all.Total) && (round || last) {
			row := t.Row().Int(int(run.Age(age)))
			for _, byAge := range wedges {
				row.Num(100 * byAge[age].Pension)
			}
			row.Num(100 * all.Total)
		}
	}
	return t
}
