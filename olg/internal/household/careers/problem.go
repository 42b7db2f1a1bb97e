package careers

import (
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/household/tree"
)

// state states the type's problem, with its priced accounts and any payment from the authority,
// among some households and at some prices.
func (k *kind) state(p *tree.Problem, among *model.Households, survival []float64, prices []household.AfterTax) {
	c := &k.cohort.cohort
	k.stateCareers(p)
	circumstances := lifecycle.Circumstances{Cohort: *c, Stride: k.Time.Stride(), Among: among, Type: k.index, Survival: survival, AtWork: k.atWork, Prices: prices}
	p.Fill(&circumstances)
	p.FillIncomeTax(&circumstances)
	if k.Claims != nil {
		for j, share := range c.Claims[k.index].Shape {
			p.Steps[j].Income += k.cohort.payments[k.index] * share
		}
	}
	p.WritesOff = k.WritesOff
	p.Terms = p.Terms[:c.Steps]
	for j := range p.Terms {
		now := &prices[k.period(j)]
		p.Terms[j] = tree.Terms{Tax: &p.IncomeTax[j], Bridge: now.Bridge, Disability: now.Disability}
	}
	if k.Households.Exit != nil {
		k.stateExit(p)
	}
}

// stateCareers gives a problem its careers, and what their people bring.
func (k *kind) stateCareers(p *tree.Problem) {
	c := &k.cohort.cohort
	scale := k.in.Prices[c.Start].AssetScale
	p.Careers = p.Careers[:0]
	p.Workers = 1
	for i, route := range k.plan.Routes {
		m := &k.careers()[i]
		career := tree.Career{Route: route, Assets: scale * k.holdings(i).Assets, Unclaimed: m.Working, Accounts: m.Accounts}
		if route.Exit < 0 {
			career.Share = k.Opening.People[c.Age][k.index].Leavers[i].Share
			p.Workers -= career.Share
		}
		p.Careers = append(p.Careers, career)
	}
	last := &p.Careers[len(p.Careers)-1]
	p.Assets = last.Assets
	p.Accounts = last.Accounts
	p.Workers = max(p.Workers, 0)
	if last.Exit < 0 {
		p.Workers = 0
	}
}

// stateExit gives a problem the terms on which people stop work.
func (k *kind) stateExit(p *tree.Problem) {
	p.Dispersion = k.Households.Exit.Dispersion
	p.Held = k.Households.Types[k.index].HeldExits != nil
	for j := range k.plan.Hours {
		p.Terms[j].Terms = exits.TermsAt(k.Setting, &k.in.WorkCost, k.index, k.period(j), k.age(j))
	}
}
