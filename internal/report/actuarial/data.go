package actuarial

import (
	"io"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/pension/projection"
)

// dataTable starts a table that is both a CSV file and a sheet: years, and then some columns of text.
func dataTable(v *study.Valuation, name, title string, texts ...string) *tabular.Table {
	t := &tabular.Table{
		Name: name, Title: title + " (" + v.Name + ")", Columns: []tabular.Column{tabular.Year("year", "year")},
		Units: "money at the base year's prices; rates as fractions",
	}
	for _, key := range texts {
		t.Columns = append(t.Columns, tabular.Text(key, key))
	}
	return t
}

func numbers(keys ...string) (columns []tabular.Column) {
	for _, key := range keys {
		columns = append(columns, tabular.Number(key, key, tabular.General()))
	}
	return columns
}

// dataTables returns the tables of one run's folder.
func dataTables(v *study.Valuation) []*tabular.Table {
	tables := []*tabular.Table{pensionTable(v), indicatorTable(v), premiumTable(v)}
	if v.Ledger != nil {
		tables = append(tables, replacementTable(v), statusTable(v), budgetTable(v))
	}
	if v.Ledger != nil && len(v.Ledger.Walks) > 0 {
		tables = append(tables, memberTable(v), benefitTable(v))
	}
	return tables
}

// pensionTable returns each scheme's accounts, in the columns of a run's pensions.csv.
func pensionTable(v *study.Valuation) *tabular.Table {
	table := dataTable(v, "pensions", "Each scheme's accounts", "scheme")
	table.Columns = append(table.Columns, numbers("contributors", "pensioners", "contributions", "benefits",
		"investment_income", "other_income", "costs", "reserve", "replacement_rate")...)
	for t := range v.Totals {
		for _, book := range v.Schemes {
			y := &book.Years[t]
			table.Row().Int(v.Year(t)).Text(book.Name).Num(y.Contributors, y.Pensioners, y.Contributions, y.Benefits,
				y.InvestmentIncome, y.OtherIncome, y.Costs, y.Reserve, y.ReplacementRate(meanEarnings(v, t)))
		}
	}
	return table
}

func premiumTable(v *study.Valuation) *tabular.Table {
	table := dataTable(v, "premiums", "Contribution rates by method of financing", "method")
	table.Columns = append(append(table.Columns, tabular.Year("last_year", "last_year")), numbers("rate", "closing_reserve")...)
	whole := v.System.Ladder(len(v.Totals), v.System.Opening, v.System.Level)
	ladders := premiums(v)
	for i, steps := range append(ladders[:], whole) {
		for _, step := range steps {
			method := [...]string{"level", "reserve_ratio", "scaled", "general_average"}[i]
			table.Row().Int(v.Year(step.From)).Text(method).Int(v.Year(step.To+1)-1).Num(step.Rate, step.Reserve)
		}
	}
	return table
}

func replacementTable(v *study.Valuation) *tabular.Table {
	table := dataTable(v, "replacement", "New old-age pensions", "scheme", "sex")
	table.Columns = append(table.Columns, numbers("new_pensioners", "mean_pension", "replacement_rate")...)
	for t := 1; t < len(v.Totals); t++ {
		for s, book := range v.Schemes {
			for sex, awards := range book.Years[t].Awards {
				table.Row().Int(v.Year(t)).Text(book.Name, sexes[sex]).Num(awards.People, awards.Mean(), firstPension(v, s, sex, t))
			}
		}
	}
	return table
}

func statusTable(v *study.Valuation) *tabular.Table {
	table := dataTable(v, "status", "People by status", "group")
	table.Columns = append(table.Columns, numbers("people", "employees", "self_employed", "fully_insured", "uninsured", "unemployed", "disabled", "retired", "others")...)
	for t := range v.Totals {
		for k, g := range v.Ledger.Model.Groups {
			s := &v.Ledger.Status[k][t]
			table.Row().Int(v.Year(t)).Text(g.Name).Num(s.People, s.Employees, s.SelfEmployed, s.FullyInsured, s.Uninsured, s.Unemployed, s.Disabled, s.Retired, s.Others)
		}
	}
	return table
}

// budgetItems returns a year's revenue and spending: of each public scheme, of each other item, and in total.
func budgetItems(v *study.Valuation, t int) (names []string, flows []projection.Flow) {
	var transfers, total projection.Flow
	add := func(name string, flow projection.Flow) {
		names = append(names, name)
		flows = append(flows, flow)
		total.Revenue += flow.Revenue
		total.Spending += flow.Spending
	}
	for _, book := range v.Schemes {
		y := &book.Years[t]
		if !book.Funded {
			add(book.Name, projection.Flow{Revenue: y.Contributions + y.Transfers + y.Refunds, Spending: y.Benefits})
			transfers.Spending += y.Transfers
		}
	}
	add("transfers_to_funded_schemes", transfers)
	for i, item := range v.Ledger.Model.Budget {
		add(item.Name, v.Ledger.Budget[i][t])
	}
	return append(names, "total"), append(flows, total)
}

func budgetTable(v *study.Valuation) *tabular.Table {
	table := dataTable(v, "budget", "The budget of social insurance", "item")
	table.Columns = append(table.Columns, numbers("revenue", "spending", "balance_of_gdp", "balance_of_wage_sum")...)
	for t, totals := range v.Totals {
		names, flows := budgetItems(v, t)
		for i, f := range flows {
			table.Row().Int(v.Year(t)).Text(names[i]).Num(f.Revenue, f.Spending, (f.Revenue-f.Spending)/totals.GDP, (f.Revenue-f.Spending)/totals.Earnings)
		}
	}
	return table
}

// walks visits every walk in every year.
func walks(v *study.Valuation, visit func(t int, scheme, group string, walk *projection.Walk)) {
	m := v.Ledger.Model
	for t := range v.Totals {
		for i := range v.Ledger.Walks {
			walk := &v.Ledger.Walks[i]
			visit(t, m.Schemes[walk.Scheme].Name, m.Groups[walk.Group].Name, walk)
		}
	}
}

func memberTable(v *study.Valuation) *tabular.Table {
	table := dataTable(v, "members", "Members and their flows", "scheme", "group")
	table.Columns = append(table.Columns, numbers("members", "active", "inactive", "old_age", "invalids",
		"entrants", "migrants", "deaths", "paid_off", "lapsed", "reentrants", "leavers", "service_at_retirement")...)
	walks(v, func(t int, scheme, group string, walk *projection.Walk) {
		y := &walk.Years[t]
		table.Row().Int(v.Year(t)).Text(scheme, group).Num(y.Members(), y.Active, y.Inactive,
			projection.Sum(y.Pensions[projection.OldAge][:]).People, projection.Sum(y.Pensions[projection.Invalidity][:]).People,
			y.Entrants, y.Migrants, y.Deaths, projection.Sum(y.Grants[:projection.Widows]).People, y.Lapsed, y.Reentrants, y.Leavers,
			y.Service/projection.Sum(y.Awards[projection.OldAge][:]).People)
	})
	return table
}

var (
	kinds   = [projection.Kinds]string{"old_age", "invalidity", "widows", "orphans"}
	origins = [projection.Origins]string{"initial", "normal", "minimum", "of_member", "of_retired", "of_invalid"}
)

// benefitTable leaves out the rows in which there is nobody. Its amounts are before any benefit factor or closure.
func benefitTable(v *study.Valuation) *tabular.Table {
	table := dataTable(v, "benefits", "Benefits by kind", "scheme", "group", "benefit", "origin")
	table.Columns = append(table.Columns, numbers("people", "amount", "new_people", "new_amount")...)
	walks(v, func(t int, scheme, group string, walk *projection.Walk) {
		add := func(benefit, origin string, all, awards projection.Stock) {
			if all.People > 0 {
				table.Row().Int(v.Year(t)).Text(scheme, group, benefit, origin).Num(all.People, all.Amount, awards.People, awards.Amount)
			}
		}
		y := &walk.Years[t]
		for kind, name := range kinds {
			for origin, stock := range y.Pensions[kind] {
				add(name, origins[origin], stock, y.Awards[kind][origin])
			}
		}
		for kind, name := range []string{"old_age", "invalidity", "survivors"} {
			add("grant", name, y.Grants[kind], y.Grants[kind])
		}
		for origin, stock := range y.Funerals {
			add("funeral", origins[origin], stock, stock)
		}
	})
	return table
}

// writeAges writes the table by age, which is too long for the workbook.
func writeAges(w io.Writer, v *study.Valuation) error {
	header := []string{"year", "scheme", "group", "age", "active", "inactive", "insured_earnings", "lump_sums"}
	for _, kind := range kinds {
		header = append(header, kind, kind+"_amount", "new_"+kind, "new_"+kind+"_amount")
	}
	csv := tabular.NewStream(w, header...)
	walks(v, func(t int, scheme, group string, walk *projection.Walk) {
		for age, d := range walk.Ages[t] {
			csv.Int(v.Year(t)).Text(scheme).Text(group).Int(age).Num(d.Active, d.Inactive, v.Ledger.Workforces[walk.Group].Earnings[t][age], d.LumpSums)
			for kind, stock := range d.Pensions {
				csv.Num(stock.People, stock.Amount, d.Awards[kind].People, d.Awards[kind].Amount)
			}
			csv.End()
		}
	})
	return csv.Flush()
}
