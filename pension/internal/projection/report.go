package projection

import (
	"slices"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/financing"
)

// Report writes the ledger into a result whose Scenario is set.
func (l *Ledger) Report(p *result.Projection) {
	m := l.Model
	p.BaseYear = m.BaseYear
	p.PeriodLength = 1
	p.Totals = l.Totals
	for i, scheme := range m.Schemes {
		p.Schemes = append(p.Schemes, result.ProjectedScheme{
			Name: scheme.Name, Funded: l.Funded(i), ByResidence: scheme.ByResidence,
			PartlyIndexed:  slices.ContainsFunc(scheme.Rules, func(r *Rules) bool { return r.WageShare != 1 }),
			OpeningReserve: l.OpeningReserve(i), Years: l.Schemes[i],
		})
	}
	p.LongTerm = financing.LongTerm(p)
	p.Members = l.membership()
}

func (l *Ledger) membership() *result.ProjectedMembers {
	members := &result.ProjectedMembers{AverageWage: l.AverageWage}
	for k, g := range l.Model.Groups {
		members.Groups = append(members.Groups, result.MemberGroup{Name: g.Name, Sex: g.Sex, Status: l.Status[k], Earnings: l.Workforces[k].Earnings})
	}
	for _, w := range l.Insured {
		members.Insured = append(members.Insured, result.InsuredGroup{Scheme: w.Scheme, Group: w.Group, Years: w.Years, Ages: w.Ages})
	}
	for i, item := range l.Model.Budget {
		members.Budget = append(members.Budget, result.BudgetItem{Name: item.Name, Years: l.Budget[i]})
	}
	return members
}
