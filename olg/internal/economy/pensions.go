package economy

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/timeline"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Pensions is the block of pension schemes. Their rules and their ledger are in package pension:
// this gives them what they read of the economy, and takes their accounts into the nation's.
type Pensions struct {
	Economy scheme.Economy

	time    *timeline.Timeline
	schemes []scheme.Scheme
	ledgers []scheme.Ledger
	// indices are ln(balance index / income index) or ln(1 + bonus): the scheme's rule. They are nil where it has neither.
	indices      []*unknown.Unknown
	baseDeficits []float64 // as in SchemeOpening
	// rules are what each scheme's automatic rules set. They are nil where it has no such rule.
	rules    [][scheme.RuleCount]*unknown.Unknown
	baseYear *accounts.National // nil unless it is past
}

func newPensions(schemes []scheme.Scheme, time *timeline.Timeline, adjustments [][]scheme.Adjustment, past []accounts.National) *Pensions {
	p := &Pensions{
		Economy:      scheme.Economy{PeriodLength: time.PeriodLength, Prices: make([]scheme.Prices, time.Priced), Adjustments: adjustments},
		time:         time,
		schemes:      schemes,
		indices:      make([]*unknown.Unknown, len(schemes)),
		baseDeficits: make([]float64, len(schemes)),
	}
	if len(past) > 0 {
		p.baseYear = &past[0]
	}
	for s := range schemes {
		p.ledgers = append(p.ledgers, scheme.Ledger{
			First: time.First, End: time.End, Stationary: time.Stationary,
			Conditions: make([]scheme.Conditions, time.End), Accounts: make([]accounts.Scheme, time.End),
			BudgetGaps: make([]float64, time.End), IndexGaps: make([]float64, time.End),
		})
		terms := schemes[s].Terms()
		p.addRules(s, past)
		switch {
		case terms.PaysBonus:
			p.indices[s] = unknown.NewSeries(time, unknown.Market, fmt.Sprintf("the bonus of the fund %q", terms.Name))
		case terms.Braked && !time.Stationary:
			p.indices[s] = unknown.NewSeries(time, unknown.Market, fmt.Sprintf("the brake of the scheme %q", terms.Name))
		}
	}
	return p
}

func (p *Pensions) unknowns() []*unknown.Unknown {
	all := slices.Clone(p.indices)
	for s := range p.rules {
		all = append(all, p.rules[s][:]...)
	}
	return all
}

// startFrom guesses that the unknowns are as in another economy, and takes its past, which rules may look back on.
func (p *Pensions) startFrom(other *Pensions) {
	copy(p.Economy.Prices[:p.time.First], other.Economy.Prices)
	for s, known := range other.indices {
		copy(p.Economy.Adjustments[s][:p.time.First], other.Economy.Adjustments[s])
		p.indices[s].Guess(known.At)
		for rule, u := range p.rules[s] {
			u.Guess(other.rules[s][rule].At)
		}
	}
}

// adjust gives each scheme's adjustments their unknowns' values.
func (p *Pensions) adjust(opening *Opening) {
	p.setIndexation(opening)
	p.applyRules()
}

// setIndexation gives each brake and bonus its unknown's value. Beyond the horizon a balance
// index follows wages, as one year's braking is no guide to all later years.
func (p *Pensions) setIndexation(opening *Opening) {
	for s, index := range p.indices {
		if index == nil {
			continue
		}
		bonus := p.schemes[s].Terms().PaysBonus
		before := 0.0
		if !bonus && s < len(opening.Schemes) {
			before = math.Log(opening.Schemes[s].Balance.Index)
		}
		for t := p.time.First; t < p.time.Priced; t++ {
			adjustment := &p.Economy.Adjustments[s][t]
			if bonus {
				adjustment.Bonus = math.Expm1(index.At(t))
				continue
			}
			adjustment.Brake = math.Expm1(index.At(t) - before)
			adjustment.Shortfall = -math.Expm1(index.At(t))
			before = index.At(t)
		}
	}
}

// follow carries what depends on the whole history of prices into period t, whose prices are set.
func (p *Pensions) follow(t calendar.Period, opening *Opening) {
	for s, rules := range p.schemes {
		adjustments := p.Economy.Adjustments[s]
		var drift, disability float64
		switch {
		case t > p.time.First:
			drift = adjustments[t-1].Drift
			disability = adjustments[t-1].DisabilityPension
		case s < len(opening.Schemes):
			drift = opening.Schemes[s].Drift
			disability = opening.Schemes[s].DisabilityPension
		}
		terms := rules.Terms()
		if terms.Drift != nil && t > 0 {
			drift += terms.Drift.Into(&p.Economy, t)
		}
		adjustments[t].Drift = drift
		if terms.Disability != nil {
			adjustments[t].DisabilityPension = terms.Disability.MeanPension(&p.Economy, t, disability)
		}
	}
}

// close closes every scheme's ledger, and completes the national accounts and the government's budget with them.
// It reports false where an automatic rule has no solution.
func (p *Pensions) close(national *timeline.Accounts, sums *household.Sums, g *government.Government, bases []tax.Bases, opening *Opening) bool {
	national.Opening.FencedReserves = 0
	for s, rules := range p.schemes {
		l := &p.ledgers[s]
		l.Totals = sums.Schemes[s]
		l.Cohorts = sums.ByAge[s]
		for t := l.First; t < l.End; t++ {
			l.Conditions[t] = p.conditions(s, t, national, sums, g, &bases[t])
		}
		p.open(s, opening)
		rules.Close(l, &p.Economy)
		if l.Unsolved != nil {
			return false
		}
		p.keepStateTransfer(s, g, opening)
		fenced := rules.Terms().RingFenced
		if fenced {
			national.Opening.FencedReserves += l.OpeningReserve
		}
		for t := l.First; t < l.End; t++ {
			a := &national.Periods[t]
			a.Schemes[s] = l.Accounts[t]
			a.Contributions += l.Accounts[t].Contributions
			if rules.Terms().Funded {
				a.FundAssets += l.Accounts[t].Reserve
			}
			if fenced {
				a.FencedReserves += l.Accounts[t].Reserve
			}
			p.indices[s].SetGap(t, l.IndexGaps[t])
			for rule, u := range p.rules[s] {
				if u != nil {
					u.SetGap(t, l.RuleGaps[t][rule])
				}
			}
			g.CloseScheme(s, t, l.BudgetGaps[t]/a.GDP)
		}
	}
	for t := p.time.First; t < p.time.End; t++ {
		government.Consolidate(&national.Periods[t].Government, national.Periods[t].Schemes)
	}
	return true
}

// conditions returns what a scheme's accounts read of period t, apart from its target.
func (p *Pensions) conditions(s int, t calendar.Period, national *timeline.Accounts, sums *household.Sums, g *government.Government, bases *tax.Bases) scheme.Conditions {
	a := &national.Periods[t]
	c := scheme.Conditions{
		Unit:                a.Unit,
		Interest:            a.DebtRate + p.schemes[s].Terms().BondShare*(a.BondRate-a.DebtRate),
		YearlyGDP:           national.YearlyGDP(t),
		Earnings:            a.Earnings,
		Workers:             a.Workers,
		Employed:            a.Employed,
		Earmarked:           g.Earmarked(s, t, bases),
		GovernmentSurcharge: g.Move(government.Public, model.Instrument{Kind: closure.ContributionRate, Scheme: s}, t),
		GovernmentCut:       g.Move(government.Public, model.Instrument{Kind: closure.Benefits, Scheme: s}, t),
	}
	c.LimitBase = c.YearlyGDP
	if p.schemes[s].Terms().RingFenced {
		base := cmp.Or(p.baseYear, &national.Periods[0])
		c.LimitBase = base.GDP / base.Output * a.Output / p.time.Years()
	}
	c.Items.Add(p.Economy.Prices[t].WageIndex*a.Adults*a.Unit, p.schemes[s].Terms().Items.At(t))
	if p.schemes[s].Terms().Funded {
		c.Interest = a.ReturnOnAssets()
	}
	for other, totals := range sums.Schemes {
		if p.schemes[other].Terms().RefundsTo == s {
			c.Refunds += totals[t].Estates * a.Unit
		}
	}
	return c
}

// open sets a scheme's opening reserve, and the targets at which that keeps its ratio to GDP.
func (p *Pensions) open(s int, opening *Opening) {
	l := &p.ledgers[s]
	terms := p.schemes[s].Terms()
	l.OpeningReserve = 0
	l.OpeningBalance = accounts.Unbraked()
	if p.time.Stationary {
		c := &l.Conditions[0]
		l.OpeningReserve = terms.BufferFund * c.YearlyGDP
		if terms.Funded {
			l.OpeningReserve = l.Totals[0].Liability * c.Unit / p.time.Expansion(0)
		}
		c.Target = l.OpeningReserve * p.time.Expansion(0)
		return
	}
	if s < len(opening.Schemes) {
		l.OpeningReserve = opening.Schemes[s].Reserve
		l.OpeningBalance = opening.Schemes[s].Balance
	}
	for t := l.First; t < l.End; t++ {
		l.Conditions[t].Target = l.OpeningReserve / opening.GDP * l.Conditions[t].YearlyGDP * p.time.Years()
	}
}
