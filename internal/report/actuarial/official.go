package actuarial

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

const highNetRate = "A net rate above 100% sets a pension against what is left of earnings after tax and contributions, with whatever closes the budgets. " +
	"The table standard-careers takes it apart."

// Official returns the table of some runs' comparisons with official figures, or none if there are none.
func Official(runs []string, comparisons [][]analysis.Comparison, basis string) []*tabular.Table {
	t := &tabular.Table{
		Name: "official", Title: "The model beside official figures", Units: basis,
		Definition: "A figure that is fitted says nothing about the model. The others are tests of it.",
		Columns: []tabular.Column{
			tabular.Text("run", "Run"), tabular.Text("figure", "Figure"), tabular.Year("year", "Year"), tabular.Number("model", "Model", tabular.Fixed(2)),
			tabular.Number("official", "Official", tabular.Fixed(2)), tabular.Number("difference", "Difference", tabular.Signed(2)), tabular.Text("fitted", ""),
		},
	}
	for i, all := range comparisons {
		for _, c := range all {
			addComparison(t.Row().Text(runs[i], c.Label), c)
			source := c.Label + ": " + strings.TrimSuffix(c.Source, ".") + "."
			if c.Source != "" && !slices.Contains(t.Notes, source) {
				t.Notes = append(t.Notes, source)
			}
			if c.Figure == "net_replacement" && c.Model > 100 && !slices.Contains(t.Notes, highNetRate) {
				t.Notes = append(t.Notes, highNetRate)
			}
		}
	}
	if t.Len() == 0 {
		return nil
	}
	return []*tabular.Table{t}
}

func addComparison(row *tabular.Row, c analysis.Comparison) {
	if c.Year == 0 {
		row.Blank()
	} else {
		row.Int(int(c.Year))
	}
	if c.Figure == "depletion_year" {
		row.NumAs(tabular.Fixed(0), c.Model, c.Official).NumAs(tabular.Signed(0), c.Model-c.Official)
	} else {
		row.Num(c.Model, c.Official, c.Model-c.Official)
	}
	if c.Fitted {
		row.Text("fitted")
	} else {
		row.Text("not fitted")
	}
}

func official(all []*result.Projection) []*tabular.Table {
	var runs []string
	var comparisons [][]analysis.Comparison
	for _, v := range all {
		runs = append(runs, v.Name)
		comparisons = append(comparisons, analysis.Compare(v, nil))
	}
	return Official(runs, comparisons, "at given wages and interest")
}

// AddParts adds a row of some figures for each part of a package, for their interaction, and for the whole.
func AddParts[T any](t *tabular.Table, whole T, parts []T, name func(T) string, figures []func(T) float64) {
	sums := make([]float64, len(figures))
	for _, part := range parts {
		row := t.Row().Text(name(part))
		for i, figure := range figures {
			value := figure(part)
			sums[i] += value
			row.Num(value)
		}
	}
	interaction := t.Row().Text("Interaction")
	for i, figure := range figures {
		interaction.Num(figure(whole) - sums[i])
	}
	total := t.Row().Text("The package")
	for _, figure := range figures {
		total.Num(figure(whole))
	}
}

// packages scores each package part by part.
func packages(all []*result.Projection) (tables []*tabular.Table) {
	for _, v := range all {
		if len(v.Parts) == 0 {
			continue
		}
		t := &tabular.Table{
			Name: "package-" + v.Name, Title: "The package, part by part: " + v.Name, Units: "% of payroll",
			Definition: "The change that each part makes by itself. The interaction is the package less their sum.",
			Columns: []tabular.Column{
				tabular.Text("part", ""), tabular.Number("actuarial_balance_change", "Actuarial balance", tabular.Signed(2)),
				tabular.Number("general_average_premium_change", "General average premium", tabular.Signed(2)),
			},
		}
		AddParts(t, v, v.Parts, func(p *result.Projection) string { return p.Name }, []func(*result.Projection) float64{
			func(p *result.Projection) float64 { return 100 * analysis.ActuarialChange(p) },
			func(p *result.Projection) float64 {
				return 100 * (p.LongTerm.GeneralAverage.Rate - p.Baseline.LongTerm.GeneralAverage.Rate)
			},
		})
		tables = append(tables, t)
	}
	return tables
}

// balances returns the table of actuarial balances, or none if the baseline has no such balance.
func balances(all []*result.Projection) []*tabular.Table {
	if !analysis.HasActuarialBalance(all[0]) {
		return nil
	}
	table := &tabular.Table{
		Name: "actuarial-balance", Title: "The actuarial balance", Units: "% of insured earnings",
		Definition: "The surplus over 75 years, with a closing reserve of a year's cost.",
		Columns: []tabular.Column{
			tabular.Text("run", ""), tabular.Number("actuarial_balance", "Balance", tabular.Signed(2)),
			tabular.Number("actuarial_balance_change", "Change", tabular.Signed(2)),
		},
	}
	for _, v := range all {
		row := table.Row().Text(v.Name).Num(100 * analysis.ActuarialBalance(v))
		if v.Baseline == nil {
			row.Blank()
		} else {
			row.Num(100 * analysis.ActuarialChange(v))
		}
	}
	return []*tabular.Table{table}
}
