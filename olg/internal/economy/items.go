package economy

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
)

// items returns all the items of social insurance in period t, for each adult. They follow the wage.
func (e *Economy) items(t calendar.Period) (all scheme.Items) {
	wage := e.Pensions.Economy.Prices[t].WageIndex
	all.Add(wage, e.Model.Items.At(t))
	for _, s := range e.Model.Schemes {
		all.Add(wage, s.Terms().Items.At(t))
	}
	return all
}

// accountItems enters them in the public budget. That includes the public schemes, so subsidies cancel.
func (e *Economy) accountItems(a *accounts.National, t calendar.Period) {
	items := e.items(t)
	a.Spending.Transfers += items.Payments * a.Adults * a.Unit
	a.Revenue.LumpSum += items.Charges * a.Adults * a.Unit
}
