package analysis

import "github.com/overlap/overlap/olg"

// FundIndicators returns the assets and the bonus of each pension fund.
func FundIndicators(m *olg.Model) (all []Indicator) {
	for s, scheme := range m.Schemes {
		if scheme.Fund() == nil {
			continue
		}
		books := func(b *olg.Books) (own olg.SchemeBooks) {
			if s < len(b.Schemes) { // empty until a reform has created the scheme
				own = b.Schemes[s]
			}
			return own
		}
		name := scheme.Common().Name
		all = append(all,
			ofGDP("Assets of "+name, func(p *olg.Path, b *olg.Books) float64 { return books(b).Reserve * float64(p.Model.Years) }),
			rate("Bonus of "+name, func(p *olg.Path, b *olg.Books) float64 { return p.Model.Annual(books(b).Bonus) }),
		)
	}
	return all
}
