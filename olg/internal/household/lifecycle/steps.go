package lifecycle

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// Circumstances are what a type's steps follow from. Slices run by step, and prices by period.
type Circumstances struct {
	household.Cohort
	Stride   int // periods from one step to the next
	Among    *model.Households
	Type     int
	Survival []float64
	AtWork   []float64 // the share of each step in which it can work
	Prices   []household.AfterTax
}

// prices returns those of a step.
func (c *Circumstances) prices(step int) *household.AfterTax {
	return &c.Prices[c.Start+calendar.Period(step*c.Stride)]
}

// Fill fills in each step's budget and tastes, with the further contributions of the problem's
// accounts as a share of earnings. The problem must have room for them.
func (p *Problem) Fill(c *Circumstances) {
	kind := &c.Among.Types[c.Type]
	steps := p.Steps[:c.Steps+1]
	p.Steps = steps
	for j := range c.Steps {
		t := c.Start + calendar.Period(j*c.Stride)
		prices := &c.Prices[t]
		age := c.Age + calendar.AgeGroup(j)
		efficiency, leisureWeight := kind.AtWork(t, age)
		s := &steps[j]
		s.Discount = prices.Discount
		s.Survival = c.Survival[j]
		s.LeastAssets = c.Among.LeastAssets
		s.Return = prices.Return
		s.EstateReturn = prices.EstateReturn
		if prices.Annuitised > 0 {
			s.Return *= 1 - prices.Annuitised + prices.Annuitised/c.Survival[j]
			s.EstateReturn *= 1 - prices.Annuitised
		}
		s.Price = prices.PriceFor(c.Type)
		s.Wage = prices.Wage * efficiency * c.AtWork[j]
		s.NetOfTax = prices.NetOfTax
		s.PensionNetOfTax = prices.PensionNetOfTax
		s.Income = prices.LumpSum + prices.TaxedTransfer*kind.TaxedTransfers[t][age] + prices.Transfer*kind.Transfers[t][age] + prices.Inheritance*c.Among.Heirs[age]
		s.Needs = kind.NeedsAt(t, age)
		s.LeisureWeight = prices.LeisureWeight * leisureWeight
		s.Time = kind.Time[age]
		s.Working = c.AtWork[j]
	}
	after := c.prices(c.Steps)
	steps[c.Steps-1].LeastAssets = 0
	steps[c.Steps] = Step{Discount: after.Discount, EstateReturn: after.EstateReturn}
	for s := range p.Accounts {
		a := &p.Accounts[s]
		for j, rate := range a.ExtraRate {
			steps[j].NetOfTax -= rate
			if a.Deductible {
				steps[j].NetOfTax += rate * c.prices(j).Relief
			}
		}
	}
}

// FillIncomeTax fills in each step's progressive tax, so that it deducts what the problem's accounts take.
func (p *Problem) FillIncomeTax(c *Circumstances) {
	p.IncomeTax = p.IncomeTax[:0]
	for j := range c.Steps {
		p.IncomeTax = append(p.IncomeTax, c.prices(j).Income)
	}
	for s := range p.Accounts {
		a := &p.Accounts[s]
		for j, rate := range a.ExtraRate {
			p.IncomeTax[j].Deduct(rate, 0, a.Deductible)
		}
		for j, amount := range a.Fixed {
			p.IncomeTax[j].Deduct(0, amount, a.Deductible)
		}
	}
}

// LimitWork lets the household work no more of each step than in another life. A pension that is
// earned by service stays what these earnings give. It changes the steps and the accounts.
func (p *Problem) LimitWork(other []household.Moments, earnings []float64, schemes []scheme.Scheme) {
	for j, earned := range earnings {
		step := &p.Steps[j]
		if other[j].Active >= step.Working {
			continue
		}
		allowed := other[j].Active / step.Working
		step.Wage *= allowed
		step.Working = other[j].Active
		for s := range p.Accounts {
			a := &p.Accounts[s]
			if schemes[s].Terms().ByService {
				a.Opening += (1 - allowed) * a.Accrual[j] * a.Covered(j, earned)
			}
		}
	}
}
