package results

import (
	"io"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func writeLifeCycles(w io.Writer, run *result.Run) error {
	csv := tabular.NewStream(w, "year", "type", "age", "people", "consumption", "hours", "earnings", "pension", "assets", "employed", "claimed")
	for t := range run.Horizon {
		year := int(run.Year(t))
		for k, kind := range run.Types {
			for _, c := range children(run, t, kind) {
				csv.Int(year).Text(kind.Name).Int(c.age).Num(c.people, 0, 0, 0, 0, 0, 0, 0).End()
			}
			for age := range run.AgeGroups {
				l, j := run.LifeAt(t, k, age)
				s := &l.Steps[j]
				csv.Int(year).Text(kind.Name).Int(int(run.Age(age))).Num(s.People, s.Consumption, s.Hours, s.Earnings, l.Pension(j), s.Assets, s.Employed(), 1-s.Working).End()
			}
		}
	}
	return csv.Flush()
}

// childGroup is the children of one period's ages.
type childGroup struct {
	age    int // the youngest
	people float64
}

// children returns a type's children in a period, the youngest first.
func children(run *result.Run, t calendar.Period, kind result.HouseholdType) []childGroup {
	sexes := []demography.Sex{demography.Male, demography.Female}
	switch kind.Sex {
	case "male":
		sexes = sexes[:1]
	case "female":
		sexes = sexes[1:]
	}
	entry := int(run.EntryAge)
	groups := make([]childGroup, 0, entry)
	for age := range entry {
		if age == 0 || (entry-age)%run.PeriodLength == 0 {
			groups = append(groups, childGroup{age: age})
		}
		for _, sex := range sexes {
			groups[len(groups)-1].people += kind.Share * run.Population.People(run.Year(t), sex)[age]
		}
	}
	return groups
}

func writeRetirement(w io.Writer, run *result.Run) error {
	return tabular.Write(w, tabular.CSV, tables.RetirementRows(run))
}

func writeWelfare(w io.Writer, run *result.Run) error {
	header := []string{"birth_year", "type", "people", "ev_percent", "ev_money"}
	if run.Compensated != nil {
		header = append(header, "transfer", "ev_compensated_percent")
	}
	header = append(header, "ev_direct_percent")
	if run.Risky() {
		header = append(header, "gainers_percent", "ev_level_percent", "ev_insurance_percent", "ev_cohort_percent")
	}
	if run.Risky() && run.Compensated != nil {
		header = append(header, "ev_cohort_compensated_percent")
	}
	csv := tabular.NewStream(w, header...)
	for i, row := range run.Welfare {
		csv.Int(int(row.BirthYear)).Text(run.Types[row.Type].Name).Num(row.People, 100*row.Equivalent, row.Money())
		if run.Compensated != nil {
			compensated := run.Compensated.Welfare[i]
			csv.Num(compensated.Transfer, 100*compensated.Equivalent)
		}
		csv.Num(100 * run.Direct[i].Equivalent)
		if run.Risky() {
			csv.Num(100*row.Risk.Gainers, 100*row.Risk.Level, 100*row.Insured(), 100*row.Risk.Cohort)
		}
		if run.Risky() && run.Compensated != nil {
			csv.Num(100 * run.Compensated.Welfare[i].Risk.Cohort)
		}
		csv.End()
	}
	return csv.Flush()
}
