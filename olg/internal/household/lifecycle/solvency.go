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

// Unaffordable returns the first step at which a household would be at or below its least assets,
// even if it always worked the most that is allowed and consumed nothing.
func (p *Problem) Unaffordable() (step int, found bool) {
	earnings := make([]float64, len(p.Steps)-1)
	for j := range earnings {
		if p.Steps[j].Wage > 0 {
			_, most := p.Preferences.hourBounds(&p.Steps[j].Taste)
			earnings[j] = p.Steps[j].Wage * most
		}
	}
	assets := p.Assets
	for j, earned := range earnings {
		s := &p.Steps[j]
		assets = s.Return*assets + s.Income + s.NetOfTax*earned
		for i := 0; i < len(p.Accounts) && s.Working < 1; i++ {
			benefit, _, _ := p.Accounts[i].Benefit(j, p.Accounts[p.Accounts[i].Basis].Entitlement(earnings))
			assets += s.PensionNetOfTax * benefit
		}
		if assets <= max(s.LeastAssets, p.pole(j)) {
			return j, true
		}
	}
	return 0, false
}

// pole returns the assets at which the marginal utility of a step's estate is infinite.
func (p *Problem) pole(j int) float64 {
	next := &p.Steps[j+1]
	if p.Preferences.bequeaths(next) {
		return -p.Preferences.BequestShift / next.EstateReturn
	}
	return math.Inf(-1)
}
