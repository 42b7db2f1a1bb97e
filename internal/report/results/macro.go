package results

import (
	"io"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Column is one of macro.csv's figures.
type Column struct {
	Name  string
	Value func(run *result.Run, b *accounts.National) float64
}

// Macro lists macro.csv's columns after the year.
var Macro = []Column{
	{"population", func(_ *result.Run, b *accounts.National) float64 { return b.Population }},
	{"gdp", func(_ *result.Run, b *accounts.National) float64 { return b.GDP }},
	{"consumption", func(_ *result.Run, b *accounts.National) float64 { return b.Consumption }},
	{"public_consumption", func(_ *result.Run, b *accounts.National) float64 { return b.PublicConsumption }},
	{"investment", func(_ *result.Run, b *accounts.National) float64 { return b.Investment }},
	{"net_exports", func(_ *result.Run, b *accounts.National) float64 { return b.NetExports }},
	{"capital", func(_ *result.Run, b *accounts.National) float64 { return b.Capital }},
	{"labour", func(_ *result.Run, b *accounts.National) float64 { return b.Labour }},
	{"wage", func(_ *result.Run, b *accounts.National) float64 { return b.Wage }},
	{"interest_rate", func(run *result.Run, b *accounts.National) float64 { return run.Annual(b.Interest) }},
	{"household_assets", func(_ *result.Run, b *accounts.National) float64 { return b.HouseholdAssets }},
	{"fund_assets", func(_ *result.Run, b *accounts.National) float64 { return b.FundAssets }},
	{"firm_value", func(_ *result.Run, b *accounts.National) float64 { return b.FirmValue }},
	{"public_net_debt", func(_ *result.Run, b *accounts.National) float64 { return b.PublicNetDebt() }},
	{"primary_balance", func(_ *result.Run, b *accounts.National) float64 { return b.PrimaryBalance - b.Compensation }},
	{"public_interest", func(_ *result.Run, b *accounts.National) float64 { return b.PublicInterest }},
	{"net_foreign_assets", func(_ *result.Run, b *accounts.National) float64 { return b.NetForeignAssets }},
	{"net_foreign_income", func(_ *result.Run, b *accounts.National) float64 { return b.NetForeignIncome }},
	{"net_foreign_transfers", func(_ *result.Run, b *accounts.National) float64 { return b.NetForeignTransfers }},
	{"contributions", func(_ *result.Run, b *accounts.National) float64 { return b.Contributions }},
	{"pensions", func(_ *result.Run, b *accounts.National) float64 { return b.Pensions }},
	{"consumption_tax", func(_ *result.Run, b *accounts.National) float64 { return b.ConsumptionTax }},
	{"labour_tax", func(_ *result.Run, b *accounts.National) float64 { return b.LabourTax }},
	{"capital_tax", func(_ *result.Run, b *accounts.National) float64 { return b.CapitalTax }},
	{"output", func(_ *result.Run, b *accounts.National) float64 { return b.Output }},
	{"real_gdp", (*result.Run).RealGDP},
	{"real_consumption", (*result.Run).RealConsumption},
	{"earnings", func(_ *result.Run, b *accounts.National) float64 { return b.Earnings }},
	{"hours", func(_ *result.Run, b *accounts.National) float64 { return b.Hours * b.Active }},
	{"inheritance", func(_ *result.Run, b *accounts.National) float64 { return b.Inheritance }},
	{"public_gross_debt", func(_ *result.Run, b *accounts.National) float64 { return b.GrossDebt }},
	{"authority_debt", func(_ *result.Run, b *accounts.National) float64 { return b.AuthorityDebt }},
	{"contribution_rate", func(_ *result.Run, b *accounts.National) float64 { return b.ContributionRate() }},
	{"instrument_change", func(_ *result.Run, b *accounts.National) float64 { return b.InstrumentMove }},
}

func writeMacro(w io.Writer, run *result.Run) error {
	header := []string{"year"}
	for _, c := range Macro {
		header = append(header, c.Name)
	}
	csv := tabular.NewStream(w, header...)
	for t := range run.Accounts {
		b := &run.Accounts[t]
		csv.Int(int(b.Year))
		for _, c := range Macro {
			csv.Num(c.Value(run, b))
		}
		csv.End()
	}
	return csv.Flush()
}

// writeSectors writes the one sector of an economy with one traded good, which is exported or
// imported as a whole.
func writeSectors(w io.Writer, run *result.Run) error {
	csv := tabular.NewStream(w, "year", "sector", "output", "value_added", "price", "labour", "capital", "imports", "exports")
	if run.Sectors != nil {
		return writeEachSector(csv, run)
	}
	for _, b := range run.Accounts {
		inUse := b.Factors.Capital * b.Unit / float64(run.PeriodLength)
		csv.Int(int(b.Year)).Text("all").Num(b.Output, b.Output, 1, b.Labour, inUse, max(0, -b.NetExports), max(0, b.NetExports)).End()
	}
	return csv.Flush()
}
