package results

import (
	"io"
	"slices"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

func writePensions(w io.Writer, run *study.Run) error {
	csv := tabular.NewStream(w, "year", "scheme", "contributors", "pensioners", "contributions", "benefits",
		"investment_income", "other_income", "costs", "reserve", "replacement_rate", "contribution_rate", "balance_ratio", "balance_index")
	for _, b := range run.Path.Books {
		for s, scheme := range run.Model.Schemes {
			var books olg.SchemeBooks // empty until a reform has created the scheme
			if s < len(b.Schemes) {
				books = b.Schemes[s]
			}
			csv.Int(b.Year).Text(scheme.Common().Name).Num(books.Contributors, books.Pensioners, books.Contributions, books.Benefits,
				books.InvestmentIncome, books.OtherIncome, books.Costs, books.Reserve, b.ReplacementRate(books), books.ContributionRate)
			if scheme.Brake != nil {
				csv.Num(books.Balance.Ratio, books.Balance.Level).End()
			} else {
				csv.Blank().Blank().End()
			}
		}
	}
	return csv.Flush()
}

func hasDivisors(run *study.Run) bool {
	return slices.ContainsFunc(run.Model.Schemes, func(s olg.Scheme) bool {
		_, notional := s.Scheme.(*pension.Notional)
		return notional
	})
}

// writeDivisors writes, for those who retire in each year, the divisors at the ages around retirement.
func writeDivisors(w io.Writer, run *study.Run) error {
	const youngest, oldest = 55, 80
	csv := tabular.NewStream(w, "year", "scheme", "age", "divisor")
	for t := range run.Model.Periods {
		for _, scheme := range run.Model.Schemes {
			if n, ok := scheme.Scheme.(*pension.Notional); ok {
				for age := youngest; age <= min(oldest, len(n.Divisors[t])-1); age++ {
					csv.Int(run.Model.Year(t)).Text(n.Name).Int(age).Num(n.Divisors[t][age]).End()
				}
			}
		}
	}
	return csv.Flush()
}
