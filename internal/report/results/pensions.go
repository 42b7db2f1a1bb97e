package results

import (
	"io"
	"slices"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func writePensions(w io.Writer, run *result.Run) error {
	csv := tabular.NewStream(w, "year", "scheme", "contributors", "pensioners", "contributions", "benefits",
		"investment_income", "other_income", "costs", "reserve", "replacement_rate", "contribution_rate", "balance_ratio", "balance_index")
	for _, b := range run.Accounts {
		for s, scheme := range run.Schemes {
			var own accounts.Scheme // empty until a reform has created the scheme
			if s < len(b.Schemes) {
				own = b.Schemes[s]
			}
			csv.Int(int(b.Year)).Text(scheme.Name).Num(own.Contributors, own.Pensioners, own.Contributions, own.Benefits,
				own.InvestmentIncome, own.OtherIncome, own.Costs, own.Reserve, own.ReplacementRate(b.Earnings/b.Workers), own.ContributionRate)
			if scheme.Braked {
				csv.Num(own.Balance.Ratio, own.Balance.Index).End()
			} else {
				csv.Blank().Blank().End()
			}
		}
	}
	return csv.Flush()
}

func hasDivisors(run *result.Run) bool {
	return slices.ContainsFunc(run.Schemes, func(s result.Scheme) bool { return s.Divisors != nil })
}

// writeDivisors writes, for those who retire in each year, the divisors at the ages around retirement.
func writeDivisors(w io.Writer, run *result.Run) error {
	const youngest, oldest = 55, 80
	csv := tabular.NewStream(w, "year", "scheme", "age", "divisor")
	for t := range run.Horizon {
		for _, scheme := range run.Schemes {
			if scheme.Divisors != nil {
				for age := youngest; age <= min(oldest, len(scheme.Divisors[t])-1); age++ {
					csv.Int(int(run.Year(t))).Text(scheme.Name).Int(age).Num(scheme.Divisors[t][age]).End()
				}
			}
		}
	}
	return csv.Flush()
}

func hasSavers(run *result.Run) bool {
	return slices.ContainsFunc(run.Schemes, func(s result.Scheme) bool { return s.Supplementary })
}

func writeSavers(w io.Writer, run *result.Run) error {
	csv := tabular.NewStream(w, "birth_year", "type", "scheme", "mandatory_rate", "total_rate", "first_pension", "second_pension", "shadow_price")
	for i, scheme := range run.Schemes {
		if !scheme.Supplementary {
			continue
		}
		for _, s := range analysis.Savers(run, i) {
			csv.Int(int(s.BirthYear)).Text(run.Types[s.Type].Name).Text(scheme.Name).Num(s.Mandatory, s.Total, s.First, s.Second, s.ShadowPrice).End()
		}
	}
	return csv.Flush()
}
