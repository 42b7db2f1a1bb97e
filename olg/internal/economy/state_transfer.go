package economy

import "github.com/overlap/overlap/olg/internal/government"

// keepStateTransfer notes the base year's deficit of a scheme whose ledger is closed. If the scheme keeps
// it as a transfer from the government (the last term of SIOLG 1), its instrument must cover that much
// less. In the base year the transfer is then all that the scheme lacks, and the instrument stays unmoved.
//
// The public budget includes the scheme's, so the transfer needs no entry there.
func (p *Pensions) keepStateTransfer(s int, g *government.Government, opening *Opening) {
	l := &p.ledgers[s]
	switch {
	case l.First == 0:
		p.baseDeficits[s] = (l.Accounts[0].Subsidy - l.Accounts[0].StatedSubsidy + l.BudgetGaps[0]) / (l.Conditions[0].Unit * p.time.Census[0].Adults)
	case s < len(opening.Schemes):
		p.baseDeficits[s] = opening.Schemes[s].BaseDeficit
	}
	if !p.schemes[s].Terms().KeepsStateTransfer {
		return
	}
	for t := l.First; t < l.End; t++ {
		transfer := p.baseDeficits[s] * l.Conditions[t].Unit * p.time.Census[t].Adults
		if t == 0 {
			transfer = l.BudgetGaps[0]
			move := g.Closing(government.Budget(s)).Moves[0]
			l.BudgetGaps[0] = -government.TypicalBase * move * l.Conditions[0].YearlyGDP * p.time.Years()
		} else {
			l.BudgetGaps[t] -= transfer
		}
		l.Accounts[t].Subsidy += transfer
		l.Accounts[t].OtherIncome += transfer
	}
}
