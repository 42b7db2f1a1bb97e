package tables

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// WelfareUnits are those of an equivalent variation.
const WelfareUnits = "% of remaining lifetime consumption"

const equivalentVariation = "The uniform change in consumption, without the reform, that is worth as much as the reform."

// WelfareCaveats returns what a reform's welfare figures leave out.
func WelfareCaveats(run *result.Run) (notes []string) {
	if analysis.ChangesSurvival(run) {
		notes = append(notes, "Survival changes under "+run.Name+". Welfare is compared at the earlier survival, so the length of life itself counts for nothing.")
	}
	if run.Instrument == closure.PublicConsumption {
		notes = append(notes, "Public consumption closes the budget under "+run.Name+", and what it is worth to households is not counted.")
	}
	return notes
}

func (s *Set) welfare() *tabular.Table { return s.cohortGains(false) }

// cohortGains returns each reform's total gain by cohort and sex, and on request its direct effect.
func (s *Set) cohortGains(direct bool) *tabular.Table {
	m := s.Baseline
	several := len(s.Reforms) > 1
	t := &tabular.Table{Name: "welfare", Title: "Welfare by year of birth", Units: WelfareUnits, Definition: equivalentVariation, Notes: s.sequels()}
	entries := m.RoundEntries(s.FirstSurprise())
	if several {
		t.Columns = append(t.Columns, tabular.Text("reform", "Reform"))
		if len(entries) > 9 { // two labels leave room for fewer cohorts
			entries = slices.Delete(entries, 7, 8)[1:]
		}
	} else {
		t.Title += ": " + s.Reforms[0].Name
	}
	t.Columns = append(t.Columns, tabular.Text("group", ""))
	addBirthYears(t, m, entries, tabular.Signed(2))
	for _, run := range s.Reforms {
		add := func(label string, rows func(calendar.Period) []result.Welfare, g analysis.Group) {
			row := t.Row()
			if several {
				row.Text(run.Name)
			}
			addCohorts(row.Text(label), run, rows, append(entries, run.LongRunEntry()), g)
		}
		for _, sex := range analysis.Sexes(m) {
			add(sex.Name, run.CohortWelfare, sex)
		}
		if direct {
			add("Direct", run.CohortDirect, analysis.Everyone(m))
		}
		if run.Compensated != nil {
			add("Compensated", run.Compensated.CohortWelfare, analysis.Everyone(m))
		}
		t.Notes = append(t.Notes, WelfareCaveats(run)...)
	}
	return t
}

// addCohorts appends a group's gain in each cohort, or a blank for one that has died before the reform.
func addCohorts(row *tabular.Row, run *result.Run, rows func(calendar.Period) []result.Welfare, entries []calendar.Period, g analysis.Group) {
	for _, entry := range entries {
		if entry < run.OldestAlive() {
			row.Blank()
		} else {
			row.Num(100 * analysis.Judge(rows(entry), g.Has).Equivalent)
		}
	}
}

func (*Set) welfareByType(run *result.Run) *tabular.Table {
	money, format := Money(run)
	t := &tabular.Table{
		Name: "welfare-types", Title: "Welfare by cohort, sex and income", Units: WelfareUnits + "; " + money + " a person",
		Definition: equivalentVariation,
		Notes:      append([]string{fmt.Sprintf("The gain in money is its present value in %s. The direct effect is that of the new rules alone.", When(run, run.Announced()))}, directCaveats(run)...),
		Columns: []tabular.Column{
			tabular.Year("birth_year", "Born"), tabular.Text("group", "Group"),
			tabular.Number("ev_percent", "Gain, %", tabular.Signed(2)), tabular.Number("ev_money", "Gain in money", format),
		},
	}
	if run.Compensated != nil {
		t.Columns = append(t.Columns, tabular.Number("transfer", "Compensation", format),
			tabular.Number("ev_compensated_percent", "Gain after it, %", tabular.Signed(2)), tabular.Number("ev_compensated_money", "Gain after it in money", format))
		t.Notes = append(t.Notes, "Compensation is valued in the year in which it begins: at the announcement, or on entry to adult life.")
	}
	addColumn(t, "ev_direct_percent", "Direct effect, %", tabular.Signed(2))
	groups := analysis.Groups(run)
	for _, entry := range run.ShownEntries() {
		for _, g := range groups {
			v := analysis.Judge(run.CohortWelfare(entry), g.Has)
			row := t.Row().Int(int(run.BirthYear(entry))).Text(g.Name).Num(100*v.Equivalent, v.Money)
			if run.Compensated != nil {
				v = analysis.Judge(run.Compensated.CohortWelfare(entry), g.Has)
				row.Num(v.Transfer, 100*v.Equivalent, v.Money)
			}
			row.Num(100 * analysis.Judge(run.CohortDirect(entry), g.Has).Equivalent)
		}
	}
	return t
}

func (*Set) gainers(run *result.Run) *tabular.Table {
	adults := run.AdultWelfare()
	money, format := Money(run)
	t := &tabular.Table{
		Name: "gainers", Title: "Who gains among today's adults", Units: "per cent; " + money + " a person",
		Definition: fmt.Sprintf("Everyone aged %d or more in %s, and their mean equivalent variation.", run.EntryAge, When(run, run.Announced())),
		Notes:      WelfareCaveats(run),
		Columns: []tabular.Column{
			tabular.Text("group", "Group"), tabular.Number("share", "Share of adults", tabular.Fixed(1)),
			tabular.Number("gaining", "Gain", tabular.Fixed(1)), tabular.Number("losing", "Lose", tabular.Fixed(1)),
			tabular.Number("ev_percent", "Mean gain, % of consumption", tabular.Signed(2)), tabular.Number("ev_money", "Mean gain in money", format),
		},
	}
	all := analysis.Judge(adults, nil)
	add := func(name string, keep func(result.Welfare) bool) {
		v := analysis.Judge(adults, keep)
		if v.People > 0 {
			t.Row().Text(name).Num(percent(v.People/all.People, v.Gaining, v.Losing, v.Equivalent)...).Num(v.Money)
		}
	}
	add("All adults", nil)
	for _, band := range ageBands(run, run.Scenario.Demography.LastAge) {
		add(band.name, func(w result.Welfare) bool {
			age := calendar.Age(run.Announced() - w.BirthYear)
			return band.from <= age && age < band.to
		})
	}
	groups := analysis.Groups(run)
	if len(groups) > 1 {
		for _, g := range groups {
			add(g.Name, g.Has)
		}
	}
	return t
}

// ageBand holds the ages in years from one up to, not including, another.
type ageBand struct {
	name     string
	from, to calendar.Age
}

// ageBands divides adult life into a few bands of whole periods.
func ageBands(run *result.Run, lastAge calendar.Age) (bands []ageBand) {
	for age := range run.AgeGroups {
		from := run.Age(age)
		to := min(run.Age(age+1), lastAge+1)
		if run.LongLived() && age > 0 && !slices.ContainsFunc([]calendar.Age{35, 50, 65, 80}, func(limit calendar.Age) bool { return run.Age(age-1) < limit && limit <= from }) {
			bands[len(bands)-1].to = to
		} else {
			bands = append(bands, ageBand{from: from, to: to})
		}
	}
	for i, b := range bands {
		bands[i].name = fmt.Sprint("Aged ", b.from)
		if b.to > b.from+1 {
			bands[i].name += fmt.Sprint(" to ", b.to-1)
		}
	}
	return bands
}

// SourceNames names the sources of a gain, by result.Stage.
var SourceNames = [result.StageCount]string{"Pensions", "Taxes", "Wages", "Interest", "Inheritance", "Other"}

func (*Set) sources(run *result.Run) *tabular.Table {
	groups := withEveryone(run, analysis.Sexes(run))
	t := &tabular.Table{
		Name: "sources", Title: "Where the gain comes from", Units: WelfareUnits,
		Definition: "The gain as each kind of term in turn, from left to right, takes the reform's values and the household plans again.",
		Notes: []string{"Pensions covers retirement, contributions and benefits. Taxes covers transfers too, wages covers prices, " +
			"and interest covers annuities, rents and capital gains. Other is what remains, such as planning for a longer life."},
		Columns: []tabular.Column{tabular.Year("birth_year", "Born"), tabular.Text("group", "Group")},
	}
	for _, name := range SourceNames {
		addColumn(t, key(name), name, tabular.Signed(2))
	}
	addColumn(t, "total", "Total", tabular.Signed(2))
	sources := analysis.WelfareSources(run, groups)
	for i, staged := range run.Stages {
		entry := staged.Entry
		for j, g := range groups {
			total := analysis.Judge(run.CohortWelfare(entry), g.Has).Equivalent
			t.Row().Int(int(run.BirthYear(entry))).Text(g.Name).Num(percent(sources[i][j][:]...)...).Num(100 * total)
		}
	}
	return t
}
