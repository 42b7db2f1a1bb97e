package sweep

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/trial"
)

func number(key, heading string) tabular.Column {
	return tabular.Number(key, heading, tabular.General())
}

// Tables returns what to print in a format: for CSV only the cases, for JSON every table in full,
// and for a reader a selection.
func (r *Results) Tables(format tabular.Output) []*tabular.Table {
	switch format {
	case tabular.CSV:
		return []*tabular.Table{r.casesTable()}
	case tabular.JSON:
		return append([]*tabular.Table{r.variedTable()}, r.dataTables()...)
	}
	tables := []*tabular.Table{r.variedTable()}
	if !r.drawn {
		tables = append(tables, r.briefCases())
	}
	tables = append(tables, r.briefSummary(), r.briefTornado())
	if len(r.counts) > 0 {
		tables = append(tables, r.briefCohorts())
	}
	return tables
}

// Figures returns what a script reads first.
func (r *Results) Figures() []tabular.Figure {
	return []tabular.Figure{{Key: "cases", Value: float64(r.cases)}, {Key: "failed", Value: float64(r.failed)}}
}

// dataTables returns the tables for scripts. Each is also a CSV file.
func (r *Results) dataTables() []*tabular.Table {
	tables := []*tabular.Table{r.casesTable(), r.summaryTable(), r.tornadoTable(), r.fansTable()}
	if r.experiment.Reform != "" {
		tables = append(tables, r.cohortsTable())
	}
	return tables
}

// fitted lists the parameters that were fitted anew in each case.
func (r *Results) fitted() []string {
	var names []string
	for _, w := range r.rows[:r.cases] {
		for _, p := range w.Fitted {
			if !slices.Contains(names, p.Name) {
				names = append(names, p.Name)
			}
		}
	}
	return names
}

// keyColumns starts a table of cases.
func (r *Results) keyColumns() []tabular.Column {
	columns := []tabular.Column{tabular.Year("case", "Case")}
	for _, f := range r.factors {
		_, numeric := trial.Number(f.value(f.centre()))
		if numeric {
			columns = append(columns, number(f.Name, f.Name))
		} else {
			columns = append(columns, tabular.Text(f.Name, f.Name))
		}
	}
	return columns
}

func (r *Results) keyCells(t *tabular.Table, i int) *tabular.Row {
	row := t.Row().Int(i + 1)
	for k, u := range r.point(i) {
		valueCell(row, r.factors[k].value(u))
	}
	return row
}

func valueCell(row *tabular.Row, value string) {
	x, numeric := trial.Number(value)
	if numeric {
		row.Num(x)
	} else {
		row.Text(value)
	}
}

func (r *Results) casesTable() *tabular.Table {
	t := &tabular.Table{Name: "cases", Title: "Cases", Columns: append(r.keyColumns(), tabular.Text("converged", "Converged"))}
	for _, m := range r.measures {
		t.Columns = append(t.Columns, number(m.Name, m.Label))
	}
	fitted := r.fitted()
	for _, name := range fitted {
		t.Columns = append(t.Columns, number("fitted:"+name, "Fitted "+name))
	}
	t.Columns = append(t.Columns, number("residual", "Residual"), number("walras", "Walras's law"), tabular.Text("reason", "Reason"), tabular.Text("warnings", "Warnings"))
	for i, w := range r.rows[:r.cases] {
		row := r.keyCells(t, i).Text(strconv.FormatBool(w.Failure == ""))
		for m := range r.measures {
			row.Num(r.result(i, m))
		}
		for _, name := range fitted {
			k := slices.IndexFunc(w.Fitted, func(p fittedValue) bool { return p.Name == name })
			if k >= 0 {
				row.Num(w.Fitted[k].Value)
			} else {
				row.Blank()
			}
		}
		if w.Failure == "" {
			row.Num(w.Residual, w.Walras).Blank().Text(strings.Join(w.Warnings, " | "))
		} else {
			row.Blank().Blank().Text(w.Failure)
		}
	}
	return t
}

// withSpread adds the columns that spreadCells fills.
func withSpread(columns ...tabular.Column) []tabular.Column {
	columns = append(columns, number("mean", "Mean"), number("min", "Least"))
	for _, p := range percentiles {
		columns = append(columns, number(fmt.Sprintf("p%02.0f", p), fmt.Sprintf("%.0f%%", p)))
	}
	return append(columns, number("max", "Greatest"), number("defined", "Defined"), number("failed", "Failed"), number("cases", "Cases"))
}

func (r *Results) spreadCells(row *tabular.Row, sample []float64) {
	s := spreadOf(sample)
	row.Num(s.mean, s.low).Num(s.percentiles...).Num(s.top).Int(s.n).Int(r.failed).Int(r.cases)
}

func (r *Results) sample(measure int) []float64 {
	sample := make([]float64, r.cases)
	for i := range sample {
		sample[i] = r.result(i, measure)
	}
	return sample
}

func (r *Results) summaryTable() *tabular.Table {
	t := &tabular.Table{Name: "summary", Title: "The spread of each result", Columns: withSpread(tabular.Text("result", "Result"))}
	for i, m := range r.measures {
		r.spreadCells(t.Row().Text(m.Name), r.sample(i))
	}
	return t
}

// charted lists the fans that this sweep has.
func (r *Results) charted() []int {
	var charted []int
	for k, f := range fans {
		if r.experiment.Reform != "" || !strings.HasSuffix(f.name, "_effect") {
			charted = append(charted, k)
		}
	}
	return charted
}

func (r *Results) fansTable() *tabular.Table {
	t := &tabular.Table{Name: "fans", Title: "The spread over time", Columns: withSpread(tabular.Text("series", "Series"), tabular.Year("year", "Year"))}
	add := func(name string, s samples) {
		for _, year := range s.years() {
			r.spreadCells(t.Row().Text(name).Int(year), s[year])
		}
	}
	for _, k := range r.charted() {
		add(fans[k].name, r.fans[k])
	}
	add("ev_percent", r.welfare)
	return t
}

func (r *Results) tornadoTable() *tabular.Table {
	t := &tabular.Table{Name: "tornado", Title: "Each key moved alone", Columns: []tabular.Column{
		tabular.Text("result", "Result"), tabular.Text("key", "Key"), number("low_value", "Low value"), number("high_value", "High value"),
		number("at_low", "Result at low"), number("central", "Central result"), number("at_high", "Result at high"),
	}}
	for i, m := range r.measures {
		for _, s := range r.swingsOf(i) {
			row := t.Row().Text(m.Name, s.key)
			valueCell(row, s.lowValue)
			valueCell(row, s.highValue)
			row.Num(s.low, r.result(r.central, i), s.high)
		}
	}
	return t
}

func (r *Results) cohortsTable() *tabular.Table {
	t := &tabular.Table{Name: "cohorts", Title: "Cases in which each cohort gains", Columns: []tabular.Column{
		tabular.Year("birth_year", "Born"), tabular.Text("type", "Type"), number("gains_percent", "Gains, % of cases"),
		number("gains", "Gains"), number("loses", "Loses"), number("indifferent", "Indifferent"), number("failed", "Failed"), number("cases", "Cases"),
	}}
	for _, m := range r.members() {
		c := r.counts[m]
		t.Row().Int(m.birthYear).Text(r.types[m.kind]).Num(r.gaining(m)).Int(c.gains).Int(c.loses).Int(c.indifferent).Int(r.failed).Int(r.cases)
	}
	return t
}
