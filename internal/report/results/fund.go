package results

import (
	"io"
	"slices"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension/fund"
)

// fundFiles returns the files about a run's pension funds, if it has any. docs/fund.md describes them.
func fundFiles(run *study.Run, file func(string, func(io.Writer, *study.Run) error) folder.File) []folder.File {
	if !slices.ContainsFunc(run.Model.Schemes, func(s olg.Scheme) bool { return s.Fund() != nil }) {
		return nil
	}
	return []folder.File{
		file("fund_undertakings.csv", writeUndertakings), file("fund_vintages.csv", writeVintages),
		file("fund_members.csv", writeFundMembers), file("fund.csv", writeBonus),
	}
}

// fundSheet is a CSV file at one period of one fund.
type fundSheet struct {
	*fund.Year
	csv    *tabular.Stream
	scheme string
	year   int
	unit   float64
	types  []olg.Type
}

// row starts a row.
func (s *fundSheet) row() *tabular.Stream { return s.csv.Int(s.year).Text(s.scheme) }

// writeFunds writes a file whose rows start with the year and the scheme.
func writeFunds(w io.Writer, run *study.Run, header []string, rows func(*fundSheet)) error {
	csv := tabular.NewStream(w, append([]string{"year", "scheme"}, header...)...)
	for s, scheme := range run.Model.Schemes {
		run.Path.FundYears(s, func(y *fund.Year) {
			b := &run.Path.Books[y.Period]
			rows(&fundSheet{y, csv, scheme.Common().Name, b.Year, b.Unit, run.Model.Households.Types})
		})
	}
	return csv.Flush()
}

func writeBonus(w io.Writer, run *study.Run) error {
	header := []string{"actual_assets", "required_assets", "bonus", "investment_income", "return_tax", "migrants", "closing_assets"}
	return writeFunds(w, run, header, func(s *fundSheet) {
		s.row().Num(s.unit*s.Actual, s.unit*s.Required, s.Bonus, s.unit*s.Income, s.unit*s.Tax, s.unit*s.Migrants, s.unit*s.Assets).End()
	})
}

func writeFundMembers(w io.Writer, run *study.Run) error {
	header := []string{"type", "kind", "people", "new", "contributions", "disablement_premiums", "spouse_premiums", "pensions", "lump_sums", "assets"}
	return writeFunds(w, run, header, func(s *fundSheet) {
		sums := make([]fund.Record, len(s.types))
		for _, c := range s.Cells {
			sum := &sums[c.Type]
			sum.Contributions += c.People * c.Contributions
			sum.DisablementPremiums += c.People * c.DisablementPremiums
			for kind := range c.Groups {
				sum.Groups[kind].Add(c.People, &c.Groups[kind])
			}
		}
		for k, sum := range sums {
			for kind, g := range sum.Groups {
				s.row().Text(s.types[k].Name).Text(fund.Kind(kind).String()).Num(g.People, g.New, s.unit*sum.Contributions,
					s.unit*sum.DisablementPremiums, s.unit*g.SpousePremiums, s.unit*g.Pensions, s.unit*g.LumpSums, s.unit*g.Assets).End()
				sum.Contributions = 0
				sum.DisablementPremiums = 0 // only the active, who come first, pay these
			}
		}
	})
}

func writeUndertakings(w io.Writer, run *study.Run) error {
	header := []string{"type", "age", "active", "contribution", "disablement_premium", "spouse_premium", "undertaking", "lump_sum_undertaking", "assets"}
	return writeFunds(w, run, header, func(s *fundSheet) {
		for k, kind := range s.types {
			for _, c := range slices.Backward(s.Cells) {
				g := &c.Groups[fund.Active]
				if c.Type == k && g.People > 0 {
					each := s.unit / g.People
					s.row().Text(kind.Name).Int(c.Age).Num(c.People*g.People, each*c.Contributions, each*c.DisablementPremiums,
						each*g.SpousePremiums, each*c.Undertaking, each*c.LumpSumUndertaking, each*g.Assets).End()
				}
			}
		}
	})
}

// writeVintages writes pensioners by the age at which their pension began, once a decade.
func writeVintages(w io.Writer, run *study.Run) error {
	type lineage struct {
		scheme      string
		born, group int
	}
	m := run.Model
	followed := map[lineage]fund.Vintages{}
	return writeFunds(w, run, []string{"type", "kind", "began", "people", "pensions", "assets"}, func(s *fundSheet) {
		for _, c := range s.Cells {
			who := lineage{s.scheme, s.year - c.Age, c.Type}
			followed[who] = followed[who].Follow(&c)
		}
		for k, kind := range s.types {
			delete(followed, lineage{s.scheme, s.year - m.YearsOld(m.Ages), k})
			if s.year%10 >= m.Years {
				continue
			}
			var sums [fund.Kinds][]fund.Group // by age, from Earlier
			for state := range sums {
				sums[state] = make([]fund.Group, m.YearsOld(m.Ages)-fund.Earlier)
			}
			for _, c := range s.Cells {
				if c.Type == k {
					for _, v := range followed[lineage{s.scheme, s.year - c.Age, k}] {
						sums[v.Kind][v.Began-fund.Earlier].Add(c.People, &v.Group)
					}
				}
			}
			for state := range sums {
				s.vintageRows(kind.Name, fund.Kind(state), sums[state])
			}
		}
	})
}

func (s *fundSheet) vintageRows(group string, kind fund.Kind, byAge []fund.Group) {
	for i, g := range byAge {
		if g.People == 0 {
			continue
		}
		row := s.row().Text(group).Text(kind.String())
		if i == 0 {
			row.Blank()
		} else {
			row.Int(i + fund.Earlier)
		}
		s.csv.Num(g.People, s.unit*g.Pensions, s.unit*g.Assets).End()
	}
}
