package results

import (
	"io"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

// Column is one of macro.csv's figures.
type Column struct {
	Name  string
	Value func(p *olg.Path, b *olg.Books) float64
}

// Macro lists macro.csv's columns after the year.
var Macro = []Column{
	{"population", func(_ *olg.Path, b *olg.Books) float64 { return b.Population }},
	{"gdp", func(_ *olg.Path, b *olg.Books) float64 { return b.GDP }},
	{"consumption", func(_ *olg.Path, b *olg.Books) float64 { return b.Consumption }},
	{"public_consumption", func(_ *olg.Path, b *olg.Books) float64 { return b.PublicConsumption }},
	{"investment", func(_ *olg.Path, b *olg.Books) float64 { return b.Investment }},
	{"net_exports", func(_ *olg.Path, b *olg.Books) float64 { return b.NetExports }},
	{"capital", func(_ *olg.Path, b *olg.Books) float64 { return b.Capital }},
	{"labour", func(_ *olg.Path, b *olg.Books) float64 { return b.Labour }},
	{"wage", func(_ *olg.Path, b *olg.Books) float64 { return b.Wage }},
	{"interest_rate", func(p *olg.Path, b *olg.Books) float64 { return p.Model.Annual(b.Interest) }},
	{"household_assets", func(_ *olg.Path, b *olg.Books) float64 { return b.HouseholdAssets }},
	{"fund_assets", func(_ *olg.Path, b *olg.Books) float64 { return b.FundAssets }},
	{"firm_value", func(_ *olg.Path, b *olg.Books) float64 { return b.FirmValue }},
	{"public_net_debt", func(_ *olg.Path, b *olg.Books) float64 { return b.PublicNetDebt() }},
	{"primary_balance", func(_ *olg.Path, b *olg.Books) float64 { return b.PrimaryBalance - b.Compensation }},
	{"public_interest", func(_ *olg.Path, b *olg.Books) float64 { return b.PublicInterest }},
	{"net_foreign_assets", func(_ *olg.Path, b *olg.Books) float64 { return b.NetForeignAssets }},
	{"net_foreign_income", func(_ *olg.Path, b *olg.Books) float64 { return b.NetForeignIncome }},
	{"net_foreign_transfers", func(_ *olg.Path, b *olg.Books) float64 { return b.NetForeignTransfers }},
	{"contributions", func(_ *olg.Path, b *olg.Books) float64 { return b.Contributions }},
	{"pensions", func(_ *olg.Path, b *olg.Books) float64 { return b.Pensions }},
	{"consumption_tax", func(_ *olg.Path, b *olg.Books) float64 { return b.ConsumptionTax }},
	{"labour_tax", func(_ *olg.Path, b *olg.Books) float64 { return b.LabourTax }},
	{"capital_tax", func(_ *olg.Path, b *olg.Books) float64 { return b.CapitalTax }},
	{"output", func(_ *olg.Path, b *olg.Books) float64 { return b.Output }},
	{"real_gdp", (*olg.Path).RealGDP},
	{"real_consumption", (*olg.Path).RealConsumption},
	{"earnings", func(_ *olg.Path, b *olg.Books) float64 { return b.Earnings }},
	{"hours", func(_ *olg.Path, b *olg.Books) float64 { return b.Hours * b.Active }},
	{"inheritance", func(_ *olg.Path, b *olg.Books) float64 { return b.Inheritance }},
	{"public_gross_debt", func(_ *olg.Path, b *olg.Books) float64 { return b.GrossDebt }},
	{"authority_debt", func(_ *olg.Path, b *olg.Books) float64 { return b.AuthorityDebt }},
	{"contribution_rate", func(_ *olg.Path, b *olg.Books) float64 { return b.ContributionRate() }},
	{"instrument_change", func(_ *olg.Path, b *olg.Books) float64 { return b.Lever }},
}

func writeMacro(w io.Writer, run *study.Run) error {
	header := []string{"year"}
	for _, c := range Macro {
		header = append(header, c.Name)
	}
	csv := tabular.NewStream(w, header...)
	for t := range run.Path.Books {
		b := &run.Path.Books[t]
		csv.Int(b.Year)
		for _, c := range Macro {
			csv.Num(c.Value(run.Path, b))
		}
		csv.End()
	}
	return csv.Flush()
}

// writeSectors writes the one sector of an economy with one traded good, which is exported or
// imported as a whole.
func writeSectors(w io.Writer, run *study.Run) error {
	csv := tabular.NewStream(w, "year", "sector", "output", "value_added", "price", "labour", "capital", "imports", "exports")
	if run.Matrix != nil {
		return writeMatrixSectors(csv, run)
	}
	for _, b := range run.Path.Books {
		inUse := b.Factors.Capital * b.Unit / float64(run.Model.Years)
		csv.Int(b.Year).Text("all").Num(b.Output, b.Output, 1, b.Labour, inUse, max(0, -b.NetExports), max(0, b.NetExports)).End()
	}
	return csv.Flush()
}
