package results

import (
	"io"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

func writeLifeCycles(w io.Writer, run *study.Run) error {
	csv := tabular.NewStream(w, "year", "type", "age", "people", "consumption", "hours", "earnings", "pension", "assets")
	m := run.Model
	lives := run.Path.LifeCycles()
	for t := range m.Periods {
		for k, kind := range m.Households.Types {
			for _, children := range run.Children(t, k) {
				csv.Int(m.Year(t)).Text(kind.Name).Int(children.Age).Num(children.People, 0, 0, 0, 0, 0).End()
			}
			for age := range m.Ages {
				p := lives.At(t, k, age)
				csv.Int(m.Year(t)).Text(kind.Name).Int(m.YearsOld(age)).Num(p.People, p.Consumption, p.Hours, p.Earnings, p.Pension, p.Assets).End()
			}
		}
	}
	return csv.Flush()
}

func writeWelfare(w io.Writer, run *study.Run) error {
	header := []string{"birth_year", "type", "people", "ev_percent", "ev_money"}
	if run.Compensated != nil {
		header = append(header, "transfer", "ev_compensated_percent")
	}
	csv := tabular.NewStream(w, header...)
	for i, row := range run.Welfare() {
		csv.Int(row.BirthYear).Text(run.Model.Households.Types[row.Type].Name).Num(row.People, 100*row.Equivalent, row.Money())
		if run.Compensated != nil {
			compensated := run.Compensated.Welfare()[i]
			csv.Num(compensated.Transfer, 100*compensated.Equivalent)
		}
		csv.End()
	}
	return csv.Flush()
}
