package analysis

import (
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
)

// FundIndicators returns the assets and the bonus of each pension fund.
func FundIndicators(run *result.Run) (all []Indicator) {
	for s, scheme := range run.Schemes {
		if !scheme.PaysBonus {
			continue
		}
		fund := func(n *accounts.National) (own accounts.Scheme) {
			if s < len(n.Schemes) { // empty until a reform has created the scheme
				own = n.Schemes[s]
			}
			return own
		}
		name := scheme.Name
		all = append(all,
			ofGDP("Assets of "+name, func(run *result.Run, n *accounts.National) float64 {
				return fund(n).Reserve * float64(run.PeriodLength)
			}),
			rate("Bonus of "+name, func(run *result.Run, n *accounts.National) float64 { return run.Annual(fund(n).Bonus) }),
		)
	}
	return all
}
