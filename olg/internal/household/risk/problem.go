package risk

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/grid"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

var infinity = math.Inf(1)

func (k *kind) newProblem() {
	p := &k.problem
	p.Preferences = (*lifecycle.Preferences)(&k.Households.Preferences)
	p.Steps = make([]lifecycle.Step, k.Time.AgeGroups+1)
	p.Terms = make([]grid.Terms, k.Time.AgeGroups)
	p.Nodes = &k.nodes
	p.Insure = k.insure
	k.benefits = make([]float64, int(k.Time.AgeGroups)*len(k.Households.Risk.Entry))
}

// state states the type's problem, whose members are priced, among some households and at some prices.
func (k *kind) state(among *model.Households, survival []float64, prices []household.AfterTax) {
	p := &k.problem
	c := &k.cohort.cohort
	p.Accounts = p.Accounts[:0]
	for s, rules := range k.Schemes {
		if k.byMeans && !rules.Terms().Covers { // rates of their own, whatever the earnings; Insure has the rest
			p.Accounts = append(p.Accounts, k.meanOf(k.lastCareer()).Accounts[s])
		}
	}
	circumstances := lifecycle.Circumstances{Cohort: *c, Stride: k.Time.Stride(), Among: among, Type: k.index, Survival: survival, AtWork: k.atWork, Prices: prices}
	p.Fill(&circumstances)
	p.FillIncomeTax(&circumstances)
	risk := k.Households.Risk
	shocks := len(risk.Entry)
	p.Terms = p.Terms[:c.Steps]
	for j := range p.Terms {
		t := k.period(j)
		now := &prices[t]
		benefits := k.benefits[j*shocks:][:shocks]
		for z := range benefits {
			benefits[z] = now.Transfer * among.Risk.Benefits[t][z]
		}
		p.Terms[j] = grid.Terms{
			Tax: &p.IncomeTax[j], Bridge: now.Bridge, Disability: now.Disability,
			Productivity: risk.Productivity[k.age(j)], Benefits: benefits, Transition: risk.Transitions[k.age(j)],
		}
		if k.Households.Exit != nil && j < k.trunk() {
			p.Terms[j].Terms = exits.TermsAt(k.Setting, &k.in.WorkCost, k.index, t, k.age(j))
		}
	}
	if k.Households.Exit != nil {
		p.Dispersion = k.Households.Exit.Dispersion
		p.Held = k.Households.Types[k.index].HeldExits != nil
	}
	k.stateCareers()
	k.stateRights()
	k.statePensions()
}

// stateCareers gives the problem its careers, and what their people bring.
func (k *kind) stateCareers() {
	p := &k.problem
	p.Careers = slices.Grow(p.Careers[:0], len(k.routes))[:len(k.routes)]
	p.Workers = 1
	for career, route := range k.routes {
		c := &p.Careers[career]
		m := k.standardOf(career)
		*c = grid.Career{Route: route, Unclaimed: m.Working, Pensions: c.Pensions}
		for s := range m.Accounts {
			for j, amount := range m.Accounts[s].Fixed {
				if c.Fixed == nil {
					c.Fixed = make([]float64, k.steps())
				}
				c.Fixed[j] += amount
			}
		}
		if route.Exit < 0 {
			c.Share = k.Opening.People[k.age(0)][k.index].Leavers[career].Share
			c.Opening = k.opening(career, 1)
			p.Workers -= c.Share
		}
	}
	switch {
	case k.routes[k.lastCareer()].Exit < 0:
		p.Workers = 0
	case k.trunk() == 0:
		p.Opening = k.opening(k.lastCareer(), k.spreads[k.lastCareer()].Shocks)
	default:
		p.Opening = k.opening(k.lastCareer(), len(k.Households.Risk.Entry))
	}
	p.Workers = max(p.Workers, 0)
}

// opening returns where a career's people start, with so many shocks and on the type's nodes of rights.
func (k *kind) opening(career, shocks int) household.Distribution {
	brought := household.Distribution{Shocks: 1, Assets: []float64{0}, Mass: []float64{1}}
	if k.spreads[career] != nil {
		brought = k.spreads[career].Distribution
		brought.Assets = restated(&brought, k.holdings(career).Assets, k.in.Prices[k.period(0)].AssetScale)
	}
	width := len(brought.Assets)
	had := len(brought.Mass) / (brought.Shocks * width)
	rights := len(k.nodes.Rights)
	if brought.Shocks == shocks && had == rights {
		return brought
	}
	d := household.Distribution{Shocks: shocks, Assets: brought.Assets, Mass: make([]float64, shocks*rights*width)}
	for z := range shocks {
		share := 1.0
		if brought.Shocks < shocks {
			share = k.Households.Risk.Entry[z]
		}
		from := brought.Mass[min(z, brought.Shocks-1)*had*width:][:had*width]
		into := d.Mass[z*rights*width:]
		if had > 1 || rights == 1 {
			for i, mass := range from {
				into[i] = share * mass
			}
			continue
		}
		cell, weight := grid.Lottery(k.nodes.Rights, 1, 0) // those who bring no rights are as the standard earner
		for i, mass := range from {
			into[cell*width+i] = (1 - weight) * share * mass
			into[(cell+1)*width+i] = weight * share * mass
		}
	}
	return d
}

// restated returns a distribution's nodes of assets, moved so that they have a mean, and then scaled.
func restated(d *household.Distribution, mean, scale float64) []float64 {
	was := meanAssets(d)
	nodes := slices.Clone(d.Assets)
	for i := range nodes {
		if was > 0 && mean > 0 {
			nodes[i] *= mean / was
		} else {
			nodes[i] += mean - was
		}
		nodes[i] *= scale
	}
	return nodes
}

func meanAssets(d *household.Distribution) (mean float64) {
	for row := range slices.Chunk(d.Mass, len(d.Assets)) {
		for i, share := range row {
			mean += share * d.Assets[i]
		}
	}
	return mean
}
