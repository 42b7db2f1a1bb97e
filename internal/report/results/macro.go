package results

import (
	"io"
	"slices"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Column is one of macro.csv's figures.
type Column struct {
	Name  string
	Value func(run *result.Run, n *accounts.National) float64
}

// Macro lists macro.csv's columns after the year.
var Macro = []Column{
	{"population", func(_ *result.Run, n *accounts.National) float64 { return n.Population }},
	{"gdp", func(_ *result.Run, n *accounts.National) float64 { return n.GDP }},
	{"consumption", func(_ *result.Run, n *accounts.National) float64 { return n.Consumption }},
	{"public_consumption", func(_ *result.Run, n *accounts.National) float64 { return n.PublicConsumption }},
	{"investment", func(_ *result.Run, n *accounts.National) float64 { return n.Investment }},
	{"net_exports", func(_ *result.Run, n *accounts.National) float64 { return n.NetExports }},
	{"capital", func(_ *result.Run, n *accounts.National) float64 { return n.Capital }},
	{"labour", func(_ *result.Run, n *accounts.National) float64 { return n.Labour }},
	{"wage", func(_ *result.Run, n *accounts.National) float64 { return n.Wage }},
	{"interest_rate", func(run *result.Run, n *accounts.National) float64 { return run.Annual(n.ReturnOnAssets()) }},
	{"household_assets", func(_ *result.Run, n *accounts.National) float64 { return n.HouseholdAssets }},
	{"fund_assets", func(_ *result.Run, n *accounts.National) float64 { return n.FundAssets }},
	{"firm_value", func(_ *result.Run, n *accounts.National) float64 { return n.FirmValue }},
	{"public_net_debt", func(_ *result.Run, n *accounts.National) float64 { return n.PublicNetDebt() }},
	{"primary_balance", func(_ *result.Run, n *accounts.National) float64 { return n.PrimaryBalance - n.Compensation }},
	{"public_interest", func(_ *result.Run, n *accounts.National) float64 { return n.PublicInterest }},
	{"net_foreign_assets", func(_ *result.Run, n *accounts.National) float64 { return n.NetForeignAssets }},
	{"net_foreign_income", func(_ *result.Run, n *accounts.National) float64 { return n.NetForeignIncome }},
	{"net_foreign_transfers", func(_ *result.Run, n *accounts.National) float64 { return n.NetForeignTransfers }},
	{"contributions", func(_ *result.Run, n *accounts.National) float64 { return n.Contributions }},
	{"pensions", func(_ *result.Run, n *accounts.National) float64 { return n.Pensions }},
	{"consumption_tax", func(_ *result.Run, n *accounts.National) float64 { return n.ConsumptionTax }},
	{"labour_tax", func(_ *result.Run, n *accounts.National) float64 { return n.LabourTax }},
	{"capital_tax", func(_ *result.Run, n *accounts.National) float64 { return n.CapitalTax }},
	{"output", func(_ *result.Run, n *accounts.National) float64 { return n.Output }},
	{"real_gdp", (*result.Run).RealGDP},
	{"real_consumption", (*result.Run).RealConsumption},
	{"earnings", func(_ *result.Run, n *accounts.National) float64 { return n.Earnings }},
	{"hours", func(_ *result.Run, n *accounts.National) float64 { return n.Hours * n.Active }},
	{"inheritance", func(_ *result.Run, n *accounts.National) float64 { return n.Inheritance }},
	{"public_gross_debt", func(_ *result.Run, n *accounts.National) float64 { return n.GrossDebt }},
	{"authority_debt", func(_ *result.Run, n *accounts.National) float64 { return n.AuthorityDebt }},
	{"contribution_rate", func(_ *result.Run, n *accounts.National) float64 { return n.ContributionRate() }},
	{"instrument_change", func(_ *result.Run, n *accounts.National) float64 { return n.InstrumentMove }},
	{"rental_tax", func(_ *result.Run, n *accounts.National) float64 { return n.RentalTax }},
	{"extra_vat", func(_ *result.Run, n *accounts.National) float64 { return n.ExtraVAT }},
	{"progressive_tax_revenue", func(_ *result.Run, n *accounts.National) float64 { return n.Revenue.Income }},
	{"return_on_capital", func(run *result.Run, n *accounts.National) float64 { return run.Annual(n.Interest) }},
	{"bond_rate", func(run *result.Run, n *accounts.National) float64 { return run.Annual(n.BondRate) }},
	{"employment", func(_ *result.Run, n *accounts.National) float64 { return n.Workers }},
}

func writeMacro(w io.Writer, run *result.Run) error {
	header := []string{"year"}
	for _, c := range Macro {
		header = append(header, c.Name)
	}
	csv := tabular.NewStream(w, header...)
	for t := range run.Accounts {
		n := &run.Accounts[t]
		csv.Int(int(n.Year))
		for _, c := range Macro {
			csv.Num(c.Value(run, n))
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
	for _, n := range run.Accounts {
		inUse := n.Factors.Capital * n.Unit / float64(run.PeriodLength)
		csv.Int(int(n.Year)).Text("all").Num(n.Output, n.Output, 1, n.Labour, inUse, max(0, -n.NetExports), max(0, n.NetExports)).End()
	}
	return csv.Flush()
}

// writeBudget writes the public sector's revenue and spending by item.
func writeBudget(w io.Writer, run *result.Run) error {
	items := slices.Concat(analysis.Revenue, analysis.Spending)
	header := []string{"year"}
	for _, item := range items {
		header = append(header, item.Key)
	}
	csv := tabular.NewStream(w, header...)
	for t := range run.Accounts {
		csv.Int(int(run.Accounts[t].Year))
		for _, item := range items {
			csv.Num(item.Of(&run.Accounts[t]))
		}
		csv.End()
	}
	return csv.Flush()
}
