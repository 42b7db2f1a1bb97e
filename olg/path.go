package olg

// Path is an equilibrium. It does not change once it is returned, and may be shared by goroutines.
type Path struct {
	// Model is the economy that was solved, with its fitted parameters.
	Model *Model
	// First is the period of the surprise, or 0 for a baseline. Earlier periods are Before's.
	First  int
	Before *Path
	Books  []Books // by period, from the base year
	// Opening is the balance sheet at the start of period First.
	Opening Stocks

	Residual    float64 // the largest, as a share of GDP
	Walras      float64 // the largest error in the market that was left out, likewise
	Evaluations int     // passes over all households

	// Determinate is false where the economy, linearised far from both ends of the horizon, has
	// many stable paths or none, so that this one may depend on where the horizon ends.
	Determinate bool

	solved *transition
}

// Lives shows every plan that was made in period First or later, by cohort and then type.
func (p *Path) Lives(see func(*Life)) {
	p.solved.visit(p.First-p.Model.Ages+1, p.Model.Periods, see)
}

// Unit returns the money in a detrended amount of one, in any period in which a plan has a step.
func (p *Path) Unit(t int) float64 { return p.solved.unit[t] }

// Discount returns, by period, the worth in period first of a unit of money, at the market rate.
// It covers every period from first in which a plan has a step; first must not be before p.First.
func (p *Path) Discount(first int) []float64 { return p.solved.discountTo(first) }

// Moment returns a figure of the base year.
func (p *Path) Moment(m Moment) float64 {
	if p.Before != nil {
		return p.Before.Moment(m)
	}
	return p.solved.moment(m, 0)
}

// OpeningScale returns the factor by which households' opening assets differ from those of the
// stationary life cycle.
func (p *Path) OpeningScale() float64 { return p.solved.opening.restated }

// LongRunGrowth returns the economy's growth factor a period at the horizon.
func (p *Path) LongRunGrowth() float64 { return p.solved.longRunGrowth() }
