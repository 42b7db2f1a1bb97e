// Package firm is the production side: the prices at which capital and labour are employed
// (production.go, sectors.go), and firms' investment and value (investment.go).
package firm

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/timeline"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Firms is the block of all firms.
type Firms struct {
	// Capital is ln(closing capital / potential labour), and Labour is ln(labour / potential labour).
	// Their conditions are the markets', so the economy writes their gaps.
	Capital    *unknown.Unknown
	Labour     *unknown.Unknown
	Technology Technology
	Plans      []Plan // by period

	firms    *model.Firms
	world    *model.World
	anchored bool
	time     *timeline.Timeline
}

// Plan is what firms do in one period, in money.
type Plan struct {
	Factors accounts.Factors
	Prices  accounts.Prices

	Capital    float64 // a volume, in use
	Closing    float64 // a volume, at the period's end
	Output     float64
	Rent       float64 // detrended
	Rentals    float64 // that the owners of capital get, after the tax on them
	Investment float64 // with its adjustment cost
	Profit     float64 // as taxed
	Dividend   float64
	Value      float64 // at the period's end

	RequiredReturn float64 // the interest rate at which the investment condition holds
	Interest       float64 // the market's

	marginalPayoff float64 // the first two terms on the right of that condition
	costSaved      float64 // x in that condition
}

// Opening is the capital in use in the first period, and in the one before.
type Opening struct {
	Capital       float64
	CapitalBefore float64
	// Premium is the first period's return over the world's, which the foreign assets before it have set.
	Premium float64
}

// New returns the firms of a model.
func New(m *model.Model, time *timeline.Timeline) *Firms {
	f := &Firms{
		Capital:    unknown.NewSeries(time, unknown.Market, "the market for capital"),
		Labour:     unknown.NewSeries(time, unknown.Market, "the labour market"),
		Technology: cobbDouglas{publicLag: m.Firms.PublicLag},
		Plans:      make([]Plan, time.Priced),
		firms:      &m.Firms,
		world:      &m.World,
		anchored:   m.Anchored,
		time:       time,
	}
	if m.Firms.Sectors != nil {
		f.Technology = newIndustries(m.Firms.Sectors, time)
	}
	return f
}

// Unknowns lists the block's.
func (f *Firms) Unknowns() []*unknown.Unknown {
	return append([]*unknown.Unknown{f.Capital, f.Labour}, f.Technology.Unknowns()...)
}

// StartFrom guesses that the unknowns are as in another economy.
func (f *Firms) StartFrom(other *Firms) {
	known := other.Unknowns()
	for i, u := range f.Unknowns() {
		u.Guess(known[i].At)
	}
}

// Plan works out every period's plan at the unknowns' values, under the taxes of each period.
func (f *Firms) Plan(p *model.Parameters, opening Opening, taxes []tax.Schedule) {
	time := f.time
	for t := time.First; t < time.Priced; t++ {
		f.Plans[t].Closing = math.Exp(f.Capital.At(t)) * time.Census[t+1].PotentialLabour * time.Unit[t]
	}
	inUse, before := f.openingCapital(p, opening)
	for t := time.First; t < time.Priced; t++ {
		plan := &f.Plans[t]
		plan.Capital = inUse
		plan.Factors = accounts.Factors{
			Capital: time.Years() * inUse / time.Unit[t],
			Labour:  math.Exp(f.Labour.At(t)) * time.Census[t].PotentialLabour,
		}
		plan.Prices = f.Technology.Prices(t, p, plan.Factors, taxes[t].ExtraVAT)
		plan.Output = plan.Prices.Output(plan.Factors) * time.Unit[t]
		plan.Rent = p.Rent * plan.Prices.Capital * plan.Factors.Capital
		f.invest(plan, before, p.Rent, &taxes[t])
		before = inUse
		inUse = plan.Closing
	}
	f.value(opening.Premium)
}

// openingCapital returns the capital in use in the first period and in the one before.
func (f *Firms) openingCapital(p *model.Parameters, o Opening) (inUse, before float64) {
	time := f.time
	switch {
	case time.Stationary:
		inUse = f.Plans[0].Closing / time.Expansion(0)
		return inUse, inUse / time.Expansion(0)
	case time.First > 0:
		return o.Capital, o.CapitalBefore
	}
	inUse = p.OpeningCapital * o.Capital
	if f.anchored && f.world.Open && f.firms.AdjustmentCost == 0 {
		intensity := math.Exp(f.Capital.At(0) + f.Labour.At(0) - f.Labour.At(1))
		inUse = intensity * time.Census[0].PotentialLabour * time.Unit[0] / time.Trend[1]
	}
	return inUse, p.OpeningCapital * o.CapitalBefore
}

// Next returns the plan of the period after t. A stationary economy's is its only one.
func (f *Firms) Next(t calendar.Period) *Plan { return &f.Plans[min(t+1, f.time.Priced-1)] }
