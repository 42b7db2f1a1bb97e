package projection

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/financing"
)

// Report writes the ledger into a result whose Scenario is set.
func (l *Ledger) Report(p *result.Projection) {
	m := l.Model
	p.BaseYear = calendar.Year(m.BaseYear)
	p.PeriodLength = 1
	for t, y := range l.Totals {
		p.Totals = append(p.Totals, result.ProjectedTotals{
			Population: y.Population, GDP: y.GDP, Contributors: y.Contributors, Pensioners: y.Pensioners,
			Earnings: y.Earnings, Collected: y.Collected, Interest: m.ReserveInterest[t], PriceIndex: m.Prices.At(t),
		})
	}
	for i, scheme := range m.Schemes {
		s := result.ProjectedScheme{Name: scheme.Name, Funded: l.Funded(i), ByResidence: scheme.ByResidence, OpeningReserve: l.OpeningReserve(i)}
		for _, y := range l.Schemes[i] {
			s.Years = append(s.Years, result.ProjectedYear{Transfers: y.Transfers, Awards: y.Awards, Scheme: accounts.Scheme{
				Funded: s.Funded, Contributors: y.Contributors, Pensioners: y.Pensioners, Insured: y.Insured,
				Contributions: y.Contributions, Benefits: y.Benefits, InvestmentIncome: y.InvestmentIncome, OtherIncome: y.OtherIncome,
				Costs: y.Costs, Reserve: y.Reserve, Subsidy: y.Subsidy, Estates: y.Estates, Refunds: y.Refunds,
			}})
		}
		p.Schemes = append(p.Schemes, s)
	}
	p.LongTerm = financing.LongTerm(p)
	p.Members = l.membership()
}

func (l *Ledger) membership() *result.ProjectedMembers {
	members := &result.ProjectedMembers{AverageWage: l.AverageWage}
	for k, g := range l.Model.Groups {
		members.Groups = append(members.Groups, result.MemberGroup{Name: g.Name, Sex: g.Sex, Status: l.Status[k], Earnings: l.Workforces[k].Earnings})
	}
	for _, w := range l.Walks {
		members.Insured = append(members.Insured, result.InsuredGroup{Scheme: w.Scheme, Group: w.Group, Years: w.Years, Ages: w.Ages})
	}
	for i, item := range l.Model.Budget {
		members.Budget = append(members.Budget, result.BudgetItem{Name: item.Name, Years: l.Budget[i]})
	}
	return members
}
