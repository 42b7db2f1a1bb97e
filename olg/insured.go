package olg

import "github.com/overlap/overlap/pension"

// This file holds what a scheme needs if it insures only some earnings, or if money leaves its
// accounts in fees and estates. Fees are the managers' income, and reach households as estates do.

// leakage is the part of a schemeTally that only such a scheme has.
type leakage struct {
	exempt, uninsured float64 // earnings that pay no stated rate, and no surcharge
	fees, estates     float64
}

func (l *leakage) addLeakage(o leakage) {
	*l = leakage{l.exempt + o.exempt, l.uninsured + o.uninsured, l.fees + o.fees, l.estates + o.estates}
}

// priceSchemes prices every scheme for the cohort at hand.
func (w *workshop) priceSchemes() {
	for i := range w.Schemes {
		scheme := &w.Schemes[i]
		if scheme.Price(&w.members, &w.economy); scheme.Coverage != nil {
			scheme.Coverage.Restate(&w.members, &w.economy)
		}
	}
}

// chargeInsured gives a household back the contributions on earnings that are not insured.
func (w *workshop) chargeInsured(k int) {
	for s := range w.Schemes {
		rates, surcharges := w.Schemes[s].Common().ContributionRate, w.economy.Steering[s].Surcharge
		for j, cover := range w.members.Members[k].Accounts[s].Covers {
			t, step := w.members.Period(j), &w.problems[k].Steps[j]
			rate, surcharge := rates[w.policy(t)], surcharges[t]
			step.Kept += rate*(1-cover.Share) + surcharge*(1-cover.Insured)
			step.Income -= (rate + surcharge) * cover.Extra
		}
	}
}

// countInsured is countScheme for such a scheme, which has no ceiling and no brake.
func (w *workshop) countInsured(c *cohort, k, s int, sums []tally) {
	m, plan, scheme := &w.members.Members[k], &c.plans[k], &w.Schemes[s]
	a, rules := &m.Accounts[s], scheme.Common()
	_, byFormula := scheme.Scheme.(*pension.Unpriced) // whose pensioners count even if it gives them nothing
	basis, earned := m.Accounts[a.Basis].Entitlement(plan.Earnings), a.Opening
	for j := range w.counted(c) {
		total, n, y := &sums[j*w.stride], w.people[k][j], plan.Earnings[j]
		t, cover := &total.schemes[s], m.Cover(s, j)
		covered := cover.Share*y + cover.Extra
		t.covered += n * covered
		t.exempt += n * (y - covered)
		t.uninsured += n * (y - cover.Insured*y - cover.Extra)
		t.contributors += n * cover.Contributors
		if benefit, _, _ := a.Benefit(j, basis); benefit != 0 || byFormula {
			t.benefits += n * benefit
			t.pensioners += n * cover.Pensioners
		}
		if rules.Funded {
			t.migrants += (n - m.Survival[j]*m.Before[j]) * (a.Carry[j] + a.Payout[j]) * earned
		}
		if a.Drains != nil {
			fees, estates := m.Drained(s, j, earned, n*covered*rules.Pensionable*rules.ContributionRate[c.start+j*w.stride])
			t.fees, t.estates = t.fees+fees, t.estates+estates
			if total.estates += fees; !scheme.Refunds {
				total.estates += estates
			}
		}
		earned += a.Accrual[j] * y
		t.owed += n * a.Owed[j] * earned
	}
}

// payLeakage completes such a scheme's books.
func (tr *transition) payLeakage(s, t int) {
	b, sum := &tr.books[t], &tr.society.totals[t].schemes[s]
	books := &b.Schemes[s]
	books.Costs, books.Carved = sum.fees*b.Unit, tr.Schemes[s].Carved
	if coverage := tr.Schemes[s].Coverage; coverage != nil {
		books.Insured = (b.Earnings - sum.uninsured*b.Unit) / coverage.Collected(t)
	}
}

// refunds returns the estates that other schemes hand to a scheme.
func (tr *transition) refunds(s, t int) (sum float64) {
	for other := range tr.Schemes {
		if scheme := &tr.Schemes[other]; scheme.Refunds && scheme.Parent == s {
			sum += tr.society.totals[t].schemes[other].estates * tr.books[t].Unit
		}
	}
	return sum
}

// Living shows the plans of everyone who is an adult in period First, by cohort and then type.
func (p *Path) Living(see func(*Life)) { p.solved.visit(p.First-p.Model.Ages+1, p.First+1, see) }
