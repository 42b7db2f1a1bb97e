package results

import (
	"io"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// fundFiles returns the files about a run's pension funds, if it has any. docs/fund.md describes them.
func fundFiles(run *result.Run, file func(string, func(io.Writer, *result.Run) error) folder.File) []folder.File {
	if run.Funds == nil {
		return nil
	}
	var funds []namedFund
	for s, fund := range run.Funds {
		funds = append(funds, namedFund{fund, run.Schemes[s].Name})
	}
	var types []string
	for _, household := range run.Types {
		types = append(types, household.Name)
	}
	fundFile := func(name string, write func(io.Writer, []namedFund, []string) error) folder.File {
		return file(name, func(w io.Writer, _ *result.Run) error { return write(w, funds, types) })
	}
	return []folder.File{
		fundFile("fund_undertakings.csv", writeUndertakings),
		fundFile("fund_vintages.csv", writeVintages),
		fundFile("fund_members.csv", writeFundMembers),
		fundFile("fund.csv", writeFundYears),
	}
}

// namedFund is the detailed accounts of one scheme.
type namedFund struct {
	accounts.Fund
	name string
}

func writeFundYears(w io.Writer, funds []namedFund, _ []string) error {
	csv := tabular.NewStream(w, "year", "scheme", "actual_assets", "required_assets", "bonus", "investment_income", "return_tax", "migrants", "closing_assets")
	for _, f := range funds {
		for _, r := range f.Years {
			csv.Int(int(r.Year)).Text(f.name)
			csv.Num(r.ActualAssets, r.RequiredAssets, r.Bonus, r.InvestmentIncome, r.ReturnTax, r.Migrants, r.ClosingAssets).End()
		}
	}
	return csv.Flush()
}

func writeFundMembers(w io.Writer, funds []namedFund, types []string) error {
	csv := tabular.NewStream(w, "year", "scheme", "type", "kind",
		"people", "new", "contributions", "disablement_premiums", "spouse_premiums", "pensions", "lump_sums", "assets")
	for _, f := range funds {
		for _, r := range f.Members {
			csv.Int(int(r.Year)).Text(f.name).Text(types[r.Type]).Text(r.State)
			csv.Num(r.People, r.New, r.Contributions, r.DisablementPremiums, r.SpousePremiums, r.Pensions, r.LumpSums, r.Assets).End()
		}
	}
	return csv.Flush()
}

func writeUndertakings(w io.Writer, funds []namedFund, types []string) error {
	csv := tabular.NewStream(w, "year", "scheme", "type", "age",
		"active", "contribution", "disablement_premium", "spouse_premium", "undertaking", "lump_sum_undertaking", "assets")
	for _, f := range funds {
		for _, r := range f.Undertakings {
			csv.Int(int(r.Year)).Text(f.name).Text(types[r.Type]).Int(int(r.Age))
			csv.Num(r.Active, r.Contribution, r.DisablementPremium, r.SpousePremium, r.Undertaking, r.LumpSumUndertaking, r.Assets).End()
		}
	}
	return csv.Flush()
}

func writeVintages(w io.Writer, funds []namedFund, types []string) error {
	csv := tabular.NewStream(w, "year", "scheme", "type", "kind", "began", "people", "pensions", "assets")
	for _, f := range funds {
		for _, r := range f.Vintages {
			csv.Int(int(r.Year)).Text(f.name).Text(types[r.Type]).Text(r.State)
			if r.Began < 0 {
				csv.Blank()
			} else {
				csv.Int(int(r.Began))
			}
			csv.Num(r.People, r.Pensions, r.Assets).End()
		}
	}
	return csv.Flush()
}
