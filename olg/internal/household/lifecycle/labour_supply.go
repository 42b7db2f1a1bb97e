package lifecycle

import (
	"math"

	"github.com/overlap/overlap/internal/model"
)

// labourSupply chooses a step's consumption and hours at its λ. The first-order conditions of
// MIMER 1.5, 1.6 and 1.8 are
//
//	 U_c = Price·λ
//	−U_l = Wage·(NetOfTax·λ + ν)      with inequality at a bound on hours
//
// where ν is the worth of the pension rights that a unit of earnings brings. Above a ceiling it
// brings fewer, so the stretches between ceilings are tried in turn; hours stay at a ceiling where
// they are worth raising below it but not above.
func (s *Solver) labourSupply(j int) {
	p := s.problem
	plan := s.plan
	step := &p.Steps[j]
	marginal := plan.Marginal[j]
	ch := choice{c: plan.Consumption[j]}
	r := &s.rows[j]
	if step.Working == 0 {
		p.Preferences.choose(&ch, &s.powers, &step.Taste, marginal*step.Price, 0, 0, 0)
		plan.Consumption[j] = ch.c
		plan.Hours[j] = 0
		plan.Earnings[j] = 0
		r.netByMarginal = -step.Price * ch.cPrice
		r.netByRights = 0
		r.earningsByMarginal = 0
		r.earningsByRights = 0
		return
	}
	least, most := p.Preferences.hourBounds(&step.Taste)
	hourly := step.Wage
	if step.Working < 1 {
		hourly /= step.Working
	}
	// The slopes of an hour's reward, in ln λ and in the worth of rights:
	byMarginal := hourly * marginal * step.NetOfTax
	byRights := hourly / s.weight[j]
	for earnings := least * step.Wage; ; {
		rights, ceiling := s.rights(j, earnings)
		top := most
		if ceiling < most*step.Wage {
			top = ceiling / step.Wage
		}
		p.Preferences.choose(&ch, &s.powers, &step.Taste, marginal*step.Price, byMarginal+byRights*rights, least, top)
		if ch.l < top || top == most {
			break
		}
		least = top
		earnings = ceiling
	}
	plan.Consumption[j] = ch.c
	plan.Hours[j] = ch.l
	plan.Earnings[j] = step.Wage * ch.l

	r.earningsByMarginal = step.Wage * (ch.lPrice + ch.lReward*byMarginal)
	r.earningsByRights = step.Wage * ch.lReward * byRights
	r.netByMarginal = step.NetOfTax*r.earningsByMarginal - step.Price*(ch.cPrice+ch.cReward*byMarginal)
	r.netByRights = step.NetOfTax*r.earningsByRights - step.Price*ch.cReward*byRights
}

// rights returns the worth of the rights that earnings just above a level bring, and the next ceiling.
func (s *Solver) rights(j int, earnings float64) (worth, ceiling float64) {
	ceiling = math.Inf(1)
	for _, i := range s.earned {
		a := &s.problem.Accounts[i]
		s.credits[i][j] = 0
		top := a.Ceiling[j]
		if earnings < top {
			s.credits[i][j] = a.Accrual[j]
			worth += a.Accrual[j] * s.margins[i].Worth
			if a.Ancillary != nil {
				worth += s.extra[i][j]
			}
			if top < ceiling {
				ceiling = top
			}
		}
	}
	return worth, ceiling
}

// choice is consumption and hours, with their derivatives in the logarithm of the price of
// consumption and in the reward for an hour, both measured in utility.
type choice struct {
	c, cPrice, cReward float64
	l, lPrice, lReward float64
}

// choose sets ch to what maximises U(c, l) − price·c + Working·reward·l for l in [least, most].
// On entry ch.c is a guess.
func (p *Preferences) choose(ch *choice, raise *powers, t *Taste, price, reward, least, most float64) {
	if p.Utility == model.CES {
		p.chooseBundle(ch, t, price, reward, least, most)
		return
	}
	c := t.Needs / price
	if p.Elasticity != 1 {
		c = t.Needs * raise.consumption.Of(price)
	}
	*ch = choice{c: c, cPrice: -p.Elasticity * c, l: least}
	if least == most || reward <= 0 {
		return
	}
	l := raise.hours.Of(reward / t.LeisureWeight)
	slope := raise.hours.Exponent() * l / reward
	if p.Utility == model.Leisure {
		l = t.Time - l
		slope = -slope
	}
	switch {
	case l >= most:
		ch.l = most
	case l > least:
		ch.l = l
		ch.lReward = slope
	}
}

// hourBounds returns the least and most hours of a step.
func (p *Preferences) hourBounds(t *Taste) (least, most float64) {
	switch {
	case t.Working == 0:
		return 0, 0
	case p.Utility == model.FixedHours:
		return p.MaxHours * t.Time, p.MaxHours * t.Time
	default:
		return p.MinHours * t.Time, p.MaxHours * t.Time
	}
}
