package lifecycle

import (
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/tax"
)

// Problem is what a household knows about the rest of its life. Money is detrended.
type Problem struct {
	Preferences *Preferences
	// Steps has one more element than the life has steps. Of the last only Discount and
	// EstateReturn matter: nobody survives into it.
	Steps    []Step
	Assets   float64 // held at the end of the period before step 0
	Accounts []scheme.Account
	// IncomeTax is each step's progressive tax, for the solvers that know one: see FillIncomeTax.
	IncomeTax []tax.Progressive
}

// Step is one period of a life.
type Step struct {
	Discount     float64 // of this step's utility, seen from the one before
	Survival     float64 // into this step
	Return       float64 // to a survivor, on each unit of the last step's assets
	EstateReturn float64 // the estate that such a unit leaves otherwise
	LeastAssets  float64 // −Inf where borrowing is free

	Price           float64 // of consumption, with its tax
	Wage            float64 // earnings for each unit of hours, over the part of the period worked
	NetOfTax        float64 // share of earnings left after tax and contributions
	PensionNetOfTax float64 // share of pensions left after tax
	Income          float64 // transfers and inheritance, less lump-sum taxes

	Taste
}

// Taste is what shapes the utility of one step.
type Taste struct {
	Needs         float64 // weight on consumption: household size times health
	LeisureWeight float64
	Time          float64 // left after school
	Working       float64 // share of the period not in retirement
}

// Plan is a household's choices by step. A solved plan is the starting point of the next solve.
type Plan struct {
	Marginal     []float64 // utility of a unit of money at the step, λ
	Assets       []float64
	Consumption  []float64
	Hours        []float64 // while not retired
	Earnings     []float64
	Entitlements []float64 // by scheme
}

// NewPlan returns an empty plan.
func NewPlan(steps, schemes int) Plan {
	room := make([]float64, 5*steps+schemes)
	take := func(n int) []float64 {
		part := room[:n:n]
		room = room[n:]
		return part
	}
	return Plan{take(steps), take(steps), take(steps), take(steps), take(steps), take(schemes)}
}

// StartFrom makes the last steps of another plan this one's starting point.
func (p *Plan) StartFrom(other *Plan) {
	skip := len(other.Assets) - len(p.Assets)
	copy(p.Marginal, other.Marginal[skip:])
	copy(p.Assets, other.Assets[skip:])
	copy(p.Consumption, other.Consumption[skip:])
	copy(p.Hours, other.Hours[skip:])
	copy(p.Earnings, other.Earnings[skip:])
}

// Combine makes a weighted sum of plans with as many steps this one's starting point. It leaves alone
// any step at which that would more than halve the marginal utility.
func (p *Plan) Combine(weights []float64, plans []*Plan) {
	for j := range p.Marginal {
		var marginal, assets, earnings float64
		for n, other := range plans {
			marginal += weights[n] * other.Marginal[j]
			assets += weights[n] * other.Assets[j]
			earnings += weights[n] * other.Earnings[j]
		}
		if marginal > p.Marginal[j]/2 {
			p.Marginal[j] = marginal
			p.Assets[j] = assets
			p.Earnings[j] = max(0, earnings)
		}
	}
}

// Follow moves a starting point as a neighbour's plan has moved from where it was, and then makes
// was this plan as it stood. All three must have as many steps.
func (p *Plan) Follow(neighbour, was *Plan) {
	for j, marginal := range p.Marginal {
		assets := p.Assets[j]
		earnings := p.Earnings[j]
		if was.Marginal[j] > 0 {
			p.Marginal[j] *= neighbour.Marginal[j] / was.Marginal[j]
			p.Assets[j] += neighbour.Assets[j] - was.Assets[j]
			p.Earnings[j] = max(0, earnings+neighbour.Earnings[j]-was.Earnings[j])
		}
		was.Marginal[j] = marginal
		was.Assets[j] = assets
		was.Earnings[j] = earnings
	}
}
