package firm

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Technology is production within a period, under constant returns. Its quantities are detrended.
type Technology interface {
	// Unknowns lists the series that it needs solved. Zero must be a fair guess.
	Unknowns() []*unknown.Unknown
	// Prepare does the dear part of Prices for all periods, on so many threads. It need not be called.
	Prepare(taxes []tax.Schedule, threads int)
	// Prices returns the prices at which these factors are employed, with so many points of extra VAT.
	Prices(t calendar.Period, p *model.Parameters, f accounts.Factors, extraVAT float64) accounts.Prices
	// Supply meets a demand at those prices, and writes its unknowns' gaps. Where types of household have
	// their own bundles, byType is each one's part of consumption.
	Supply(t calendar.Period, f accounts.Factors, p accounts.Prices, d accounts.Demand, byType []float64) Supply
	// Guess returns the capital services and the output of a stationary economy.
	Guess(p *model.Parameters, g model.Guess) (capital, output float64)
	// Flaws returns the sectors in which the technology has met its limits.
	Flaws() Flaws
}

// Supply is what follows from meeting a demand.
type Supply struct {
	NetExports float64
	Taxes      float64 // on products and production, included in the prices, apart from extra VAT
	// The bases of extra VAT:
	PrivateGoods float64
	PublicGoods  float64
}

// Flaws name sectors, and are empty where there is none.
type Flaws struct {
	Unpriced     string // it had no price at some guess, as costs had fallen too far
	NegativeUse  string // its good is used in a negative amount
	NegativeFrom calendar.Period
}

// cobbDouglas makes a traded good from capital and labour, Y = Z·K^α·L^(1−α), and a public good in
// the same way but with its own productivity (MIMER 1.18, and 1.21 to 1.26).
type cobbDouglas struct {
	publicLag []float64
}

func (cobbDouglas) Unknowns() []*unknown.Unknown { return nil }

func (cobbDouglas) Prepare([]tax.Schedule, int) {}

func (g cobbDouglas) Prices(t calendar.Period, p *model.Parameters, f accounts.Factors, _ float64) accounts.Prices {
	alpha := p.CapitalShare
	perLabour := p.Productivity * math.Pow(f.Capital/f.Labour, alpha)
	return accounts.Prices{
		Capital:     alpha * perLabour * f.Labour / f.Capital,
		Labour:      (1 - alpha) * perLabour,
		Consumption: 1,
		Public:      math.Pow(g.publicLag[t], 1-alpha),
		Investment:  1,
	}
}

// Supply exports what is not used at home.
func (cobbDouglas) Supply(_ calendar.Period, f accounts.Factors, p accounts.Prices, d accounts.Demand, _ []float64) Supply {
	return Supply{NetExports: p.Output(f) - d.Consumption - p.Public*d.Public - d.Investment}
}

func (cobbDouglas) Guess(p *model.Parameters, g model.Guess) (capital, output float64) {
	intensity := math.Pow(p.CapitalShare*p.Productivity/g.Rental, 1/(1-p.CapitalShare))
	return intensity * g.Labour, g.Labour * p.Productivity * math.Pow(intensity, p.CapitalShare)
}

func (cobbDouglas) Flaws() Flaws { return Flaws{} }
