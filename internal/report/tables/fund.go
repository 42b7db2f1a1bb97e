package tables

import "github.com/overlap/overlap/internal/olg"

// fundIndicators returns the assets and the bonus of each pension fund.
func fundIndicators(m *olg.Model) (all []indicator) {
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
			stockOfGDP("Assets of "+name, func(b *olg.Books) float64 { return books(b).Reserve }),
			indicator{name: "Bonus of " + name + ", %", value: func(p *olg.Path, b *olg.Books) float64 { return 100 * p.Model.Annual(books(b).Bonus) }},
		)
	}
	return all
}
