package calibration

import (
	"math"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
)

// fit is a baseline's targets as the solver takes them. It implements model.Fit.
type fit struct{ *spec }

// Targets lists those of the path or of the stationary economy. The latter shapes the opening state.
// In an open economy that is the wealth that people have, not what they consume now: the two need
// not agree, because the past was not stationary.
func (f fit) Targets(stationary bool) (all []model.Target) {
	for _, t := range f.targets {
		free := t.parameter
		if stationary {
			free = t.stationary
		}
		if stationary && t.moment == consumptionShare && f.model.World.NetForeignAssets != nil {
			t.moment = foreignAssetsShare
			t.value = *f.model.World.NetForeignAssets
		}
		if free == nil {
			continue
		}
		all = append(all, model.Target{
			Name: t.moment.name,
			Gap: func(a *accounts.National, opening accounts.Stocks, p *model.Parameters) float64 {
				figure := t.moment.of(observation{a, opening, p, &f.model.Calendar})
				if t.band != nil {
					return t.band.excess(figure, t.value) / 10
				}
				return figure - t.value
			},
			Unknown: func(p *model.Parameters) float64 { return free.unknown(*free.in(p)) },
			Set:     func(p *model.Parameters, unknown float64) { *free.in(p) = free.value(unknown) },
		})
	}
	return all
}

func (f fit) InterestRate() (rate float64, given bool) {
	for _, t := range f.targets {
		if t.moment == interestRate {
			return t.value, true
		}
	}
	return 0, false
}

// Guess takes the patience at which consumption grows 1% a year faster than productivity, and the
// productivity at which output is 85% of GDP.
func (f fit) Guess(p *model.Parameters, g model.Guess) {
	m := f.model
	years := float64(m.PeriodLength)
	if f.fits(discountFactor) {
		gross := 1 + g.Interest*(1-m.Government.Taxes[0].Capital)
		growth := m.Growth[0] * math.Pow(1+g.Tilt, years)
		p.DiscountFactor = math.Pow(math.Pow(growth, 1/m.Households.Preferences.Elasticity)/gross, 1/years)
	}
	if f.sam != nil {
		f.guessSAM(p, g)
	} else if f.fits(productivity) {
		perLabour := 0.85 * years * m.Population[0] / g.Labour
		p.Productivity = math.Pow(perLabour, 1-p.CapitalShare) * math.Pow(g.Rental/p.CapitalShare, p.CapitalShare)
	}
}

// guessSAM sets the parameters at which the stationary economy has the SAM's production and trade.
func (f fit) guessSAM(p *model.Parameters, g model.Guess) {
	s := f.model.Firms.Sectors
	years := float64(f.model.PeriodLength)
	publicInvestment := f.model.Government.Spending[0].Investment * (s.Labour + s.Capital)
	capital := (s.Investment - publicInvestment) / g.InvestmentRate
	p.Productivity = s.Labour / g.Labour
	p.CapitalYield = s.Capital / (years * capital)
	if f.fits(rent) {
		p.Rent = 1 - g.RequiredRental*capital/s.Capital
	}
	p.HouseholdCapitalTransfer = -s.NetExports/(years*g.Adults) - p.ForeignEarnings - p.Remittances - p.Aid
}

// Improve moves public consumption, the weight on leisure and the cost of work by how far their targets are missed.
func (f fit) Improve(p *model.Parameters, a *accounts.National) {
	for _, t := range f.targets {
		figure := t.moment.of(observation{National: a, parameters: p, calendar: &f.model.Calendar})
		ratio := figure / t.value
		if t.band != nil {
			*t.stationary.in(p) += f.model.Households.Exit.Dispersion / 20 * min(max(t.band.excess(figure, t.value), -3), 3)
		}
		switch t.stationary {
		case publicScale:
			p.PublicScale /= min(max(ratio, 0.01), 100)
		case leisureWeight:
			p.LeisureWeight *= min(max(ratio, 0.3), 3)
		}
	}
}

// achieved returns each target beside a solved baseline's figure.
func (e *spec) achieved(r *result.Run, fitted *model.Parameters) (all []result.Fit) {
	base := observation{&r.Accounts[0], r.Opening, fitted, &r.Calendar}
	for _, t := range e.targets {
		all = append(all, result.Fit{
			Target: t.key, Wanted: t.scale * t.value, Model: t.scale * t.moment.of(base), Parameter: t.shownAs, Value: *t.stationary.in(fitted),
		})
	}
	return all
}
