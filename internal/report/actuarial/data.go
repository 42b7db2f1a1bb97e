package actuarial

import (
	"io"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// dataTable starts a table that is both a CSV file and a sheet: years, and then some columns of text.
func dataTable(v *result.Projection, name, title string, texts ...string) *tabular.Table {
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
func dataTables(v *result.Projection) []*tabular.Table {
	tables := []*tabular.Table{pensionTable(v), indicatorTable(v), premiumTable(v)}
	if v.Members != nil {
		tables = append(tables, replacementTable(v), statusTable(v), budgetTable(v))
	}
	if v.Members != nil && len(v.Members.Insured) > 0 {
		tables = append(tables, memberTable(v), benefitTable(v))
	}
	if v.Members != nil && slices.ContainsFunc(v.Members.Insured, func(g result.InsuredGroup) bool { return g.Years[0].Bands != nil }) {
		tables = append(tables, bandTable(v))
	}
	if slices.ContainsFunc(v.Totals, func(y result.ProjectedTotals) bool { return y.PriceIndex != 1 }) {
		tables = append(tables, currentPensionTable(v), currentAccountTable(v))
	}
	return tables
}

// pensionTable returns each scheme's accounts, in the columns of a run's pensions.csv.
func pensionTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "pensions", "Each scheme's accounts", "scheme")
	table.Columns = append(table.Columns, numbers("contributors", "pensioners", "contributions", "benefits",
		"investment_income", "other_income", "costs", "reserve", "replacement_rate")...)
	for t := range v.Horizon() {
		for _, scheme := range v.Schemes {
			y := &scheme.Years[t]
			table.Row().Int(int(v.Year(t))).Text(scheme.Name).Num(y.Contributors, y.Pensioners, y.Contributions, y.Benefits,
				y.InvestmentIncome, y.OtherIncome, y.Costs, y.Reserve, y.ReplacementRate(v.Totals[t].MeanEarnings()))
		}
	}
	return table
}

func premiumTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "premiums", "Contribution rates by method of financing", "method")
	table.Columns = append(append(table.Columns, tabular.Year("last_year", "last_year")), numbers("rate", "closing_reserve")...)
	a := &v.LongTerm
	ladders := [][]result.Premium{a.Level, a.ReserveRatio, a.Scaled, {a.GeneralAverage}}
	if a.Chosen != nil {
		ladders = append(ladders, []result.Premium{a.Chosen.Level}, []result.Premium{a.Chosen.ReserveRatio}, []result.Premium{a.Chosen.Scaled})
	}
	for i, steps := range ladders {
		for _, step := range steps {
			method := [...]string{"level", "reserve_ratio", "scaled", "general_average", "chosen_level", "chosen_reserve_ratio", "chosen_scaled"}[i]
			table.Row().Int(int(v.Year(step.From))).Text(method).Int(int(v.Year(step.To+1)-1)).Num(step.Rate, step.Reserve)
		}
	}
	return table
}

func replacementTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "replacement", "New old-age pensions", "scheme", "sex")
	table.Columns = append(table.Columns, numbers("new_pensioners", "mean_pension", "replacement_rate")...)
	for t := calendar.Period(1); t < v.Horizon(); t++ {
		for s, scheme := range v.Schemes {
			for sex, awards := range scheme.Years[t].Awards {
				table.Row().Int(int(v.Year(t))).Text(scheme.Name, sexes[sex]).Num(awards.People, awards.Mean(), firstPension(v, s, sex, t))
			}
		}
	}
	return table
}

func statusTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "status", "People by status", "group")
	table.Columns = append(table.Columns, numbers("people", "employees", "self_employed", "fully_insured", "uninsured", "unemployed", "disabled", "retired", "others")...)
	for t := range v.Horizon() {
		for _, g := range v.Members.Groups {
			s := &g.Status[t]
			table.Row().Int(int(v.Year(t))).Text(g.Name).Num(s.People, s.Employees, s.SelfEmployed, s.FullyInsured, s.Uninsured, s.Unemployed, s.Disabled, s.Retired, s.Others)
		}
	}
	return table
}

// budgetItems returns a year's revenue and spending: of each public scheme, of each other item, and in total.
func budgetItems(v *result.Projection, t calendar.Period) (names []string, flows []result.BudgetFlow) {
	var transfers, total result.BudgetFlow
	add := func(name string, flow result.BudgetFlow) {
		names = append(names, name)
		flows = append(flows, flow)
		total.Revenue += flow.Revenue
		total.Spending += flow.Spending
	}
	for _, scheme := range v.Schemes {
		y := &scheme.Years[t]
		if !scheme.Funded {
			add(scheme.Name, result.BudgetFlow{Revenue: y.Contributions + y.Transfers + y.Refunds, Spending: y.Benefits})
			transfers.Spending += y.Transfers
		}
	}
	add("transfers_to_funded_schemes", transfers)
	for _, item := range v.Members.Budget {
		add(item.Name, item.Years[t])
	}
	return append(names, "total"), append(flows, total)
}

func budgetTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "budget", "The budget of social insurance", "item")
	table.Columns = append(table.Columns, numbers("revenue", "spending", "balance_of_gdp", "balance_of_wage_sum")...)
	for t := range v.Horizon() {
		totals := &v.Totals[t]
		names, flows := budgetItems(v, t)
		for i, f := range flows {
			table.Row().Int(int(v.Year(t))).Text(names[i]).Num(f.Revenue, f.Spending, (f.Revenue-f.Spending)/totals.GDP, (f.Revenue-f.Spending)/totals.Earnings)
		}
	}
	return table
}

// eachInsured visits every group in every defined-benefit scheme, a year at a time.
func eachInsured(v *result.Projection, visit func(t calendar.Period, scheme, group string, insured *result.InsuredGroup)) {
	for t := range v.Horizon() {
		for i := range v.Members.Insured {
			insured := &v.Members.Insured[i]
			visit(t, v.Schemes[insured.Scheme].Name, v.Members.Groups[insured.Group].Name, insured)
		}
	}
}

func memberTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "members", "Members and their flows", "scheme", "group")
	table.Columns = append(table.Columns, numbers("members", "active", "inactive", "old_age", "invalids",
		"entrants", "migrants", "deaths", "paid_off", "lapsed", "reentrants", "leavers", "service_at_retirement")...)
	eachInsured(v, func(t calendar.Period, scheme, group string, insured *result.InsuredGroup) {
		y := &insured.Years[t]
		table.Row().Int(int(v.Year(t))).Text(scheme, group).Num(y.Members(), y.Active, y.Inactive,
			result.Sum(y.Pensions[result.OldAge][:]).People, result.Sum(y.Pensions[result.Invalidity][:]).People,
			y.Entrants, y.Migrants, y.Deaths, result.Sum(y.Grants[:result.Widows]).People, y.Lapsed, y.Reentrants, y.Leavers,
			y.Service/result.Sum(y.Awards[result.OldAge][:]).People)
	})
	return table
}

// bandTable has the groups whose earnings are in bands. Its pensions are before any benefit factor or closure.
func bandTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "bands", "Earnings and new old-age pensions by earnings band", "scheme", "group", "band")
	table.Columns = append(table.Columns, numbers("contributors", "mean_earnings", "new_pensioners", "mean_pension", "service_at_retirement", "replacement_rate")...)
	eachInsured(v, func(t calendar.Period, scheme, group string, insured *result.InsuredGroup) {
		for b, band := range insured.Years[t].Bands {
			table.Row().Int(int(v.Year(t))).Text(scheme, group, [...]string{"low", "middle", "high"}[b]).Num(band.Earnings.People, band.Earnings.Mean(),
				band.Awards.People, band.Awards.Mean(), band.Service/band.Awards.People, band.Awards.Amount/band.LastSalaries)
		}
	})
	return table
}

var (
	kinds   = [result.PensionKinds]string{"old_age", "invalidity", "widows", "orphans"}
	origins = [result.PensionOrigins]string{"initial", "normal", "minimum", "of_member", "of_retired", "of_invalid"}
)

// benefitTable leaves out the rows in which there is nobody. Its amounts are before any benefit factor or closure.
func benefitTable(v *result.Projection) *tabular.Table {
	table := dataTable(v, "benefits", "Benefits by kind", "scheme", "group", "benefit", "origin")
	table.Columns = append(table.Columns, numbers("people", "amount", "new_people", "new_amount")...)
	eachInsured(v, func(t calendar.Period, scheme, group string, insured *result.InsuredGroup) {
		add := func(benefit, origin string, all, awards result.Stock) {
			if all.People > 0 {
				table.Row().Int(int(v.Year(t))).Text(scheme, group, benefit, origin).Num(all.People, all.Amount, awards.People, awards.Amount)
			}
		}
		y := &insured.Years[t]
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
func writeAges(w io.Writer, v *result.Projection) error {
	header := []string{"year", "scheme", "group", "age", "active", "inactive", "insured_earnings", "lump_sums"}
	for _, kind := range kinds {
		header = append(header, kind, kind+"_amount", "new_"+kind, "new_"+kind+"_amount")
	}
	csv := tabular.NewStream(w, header...)
	eachInsured(v, func(t calendar.Period, scheme, group string, insured *result.InsuredGroup) {
		for age, d := range insured.Ages[t] {
			csv.Int(int(v.Year(t))).Text(scheme).Text(group).Int(age).Num(d.Active, d.Inactive, v.Members.Groups[insured.Group].Earnings[t][age], d.LumpSums)
			for kind, stock := range d.Pensions {
				csv.Num(stock.People, stock.Amount, d.Awards[kind].People, d.Awards[kind].Amount)
			}
			csv.End()
		}
	})
	return csv.Flush()
}
