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
		scheme.Price(&w.members, &w.economy)
		if scheme.Coverage != nil {
			scheme.Coverage.Restate(&w.members, &w.economy)
		}
	}
}

// chargeInsured gives a household back the contributions on earnings that are not insured.
func (w *workshop) chargeInsured(k int) {
	for s := range w.Schemes {
		rates := w.Schemes[s].Common().ContributionRate
		surcharges := w.economy.Steering[s].Surcharge
		for j, cover := range w.members.Members[k].Accounts[s].Covers {
			t := w.members.Period(j)
			step := &w.problems[k].Steps[j]
			rate := rates[w.policy(t)]
			surcharge := surcharges[t]
			step.Kept += rate*(1-cover.Share) + surcharge*(1-cover.Insured)
			step.Income -= (rate + surcharge) * cover.Extra
		}
	}
}

// countInsured is countScheme for such a scheme, which has no ceiling and no brake.
func (w *workshop) countInsured(c *cohort, k, s int, sums []tally) {
	m := &w.members.Members[k]
	plan := &c.plans[k]
	scheme := &w.Schemes[s]
	a := &m.Accounts[s]
	rules := scheme.Common()
	_, byFormula := scheme.Scheme.(*pension.Unpriced) // whose pensioners count even if it gives them nothing
	basis := m.Accounts[a.Basis].Entitlement(plan.Earnings)
	earned := a.Opening
	for j := range w.counted(c) {
		total := &sums[j*w.stride]
		n := w.people[k][j]
		y := plan.Earnings[j]
		t := &total.schemes[s]
		cover := m.Cover(s, j)
		covered := cover.Share*y + cover.Extra
		t.covered += n * covered
		t.exempt += n * (y - covered)
		t.uninsured += n * (y - cover.Insured*y - cover.Extra)
		t.contributors += n * cover.Contributors
		benefit, _, _ := a.Benefit(j, basis)
		if benefit != 0 || byFormula {
			t.benefits += n * benefit
			t.pensioners += n * cover.Pensioners
		}
		if rules.Funded {
			t.migrants += (n - m.Survival[j]*m.Before[j]) * (a.Carry[j] + a.Payout[j]) * earned
		}
		if a.Drains != nil {
			fees, estates := m.Drained(s, j, earned, n*covered*rules.Pensionable*rules.ContributionRate[c.start+j*w.stride])
			t.fees += fees
			t.estates += estates
			total.estates += fees
			if !scheme.Refunds {
				total.estates += estates
			}
		}
		earned += a.Accrual[j] * y
		t.owed += n * a.Owed[j] * earned
	}
}

// payLeakage completes such a scheme's books.
func (tr *transition) payLeakage(s, t int) {
	b := &tr.books[t]
	sum := &tr.society.totals[t].schemes[s]
	books := &b.Schemes[s]
	books.Costs = sum.fees * b.Unit
	books.Carved = tr.Schemes[s].Carved
	coverage := tr.Schemes[s].Coverage
	if coverage != nil {
		books.Insured = (b.Earnings - sum.uninsured*b.Unit) / coverage.Collected(t)
	}
}

// refunds returns the estates that other schemes hand to a scheme.
func (tr *transition) refunds(s, t int) (sum float64) {
	for other := range tr.Schemes {
		scheme := &tr.Schemes[other]
		if scheme.Refunds && scheme.Parent == s {
			sum += tr.society.totals[t].schemes[other].estates * tr.books[t].Unit
		}
	}
	return sum
}

// Living shows the plans of everyone who is an adult in period First, by cohort and then type.
func (p *Path) Living(see func(*Life)) { p.solved.visit(p.First-p.Model.Ages+1, p.First+1, see) }
