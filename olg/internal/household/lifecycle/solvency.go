package lifecycle

import "math"

// subsistence is the share of each step's income that no creditor can take.
const subsistence = 1e-4

// LeastOpening returns the lowest opening assets with which a household that no longer works can
// meet all its bounds. For one that can still work it returns −Inf.
func (p *Problem) LeastOpening() float64 {
	least := 0.0
	for j := len(p.Steps) - 2; j >= 0; j-- {
		step := &p.Steps[j]
		if step.Wage > 0 {
			return math.Inf(-1)
		}
		income := step.Income
		for i := range p.Accounts {
			benefit, _, _ := p.Accounts[i].Benefit(j, p.Accounts[p.Accounts[i].Basis].Opening)
			income += step.PensionNetOfTax * benefit
		}
		least = (max(least, step.LeastAssets, p.pole(j)) - income + subsistence*math.Abs(income)) / step.Return
	}
	return least
}

// pole returns the assets at which the marginal utility of a step's estate is infinite.
func (p *Problem) pole(j int) float64 {
	next := &p.Steps[j+1]
	if p.Preferences.bequeaths(next) {
		return -p.Preferences.BequestShift / next.EstateReturn
	}
	return math.Inf(-1)
}
