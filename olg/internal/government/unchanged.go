package government

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
)

// Outcome is a solved period, as far as the yield of an instrument depends on it.
type Outcome struct {
	Period     calendar.Period
	Accounts   *accounts.National
	Bases      *tax.Bases
	Insured    []float64 // by scheme: the earnings that bear a surcharge
	Parameters *model.Parameters
}

// WithMoves returns a period's accounts as they would be if each instrument that closes a budget,
// now or under an earlier closure, had moved only so far.
//
// The rest of each move is taken back at the period's own tax base. Only revenue, spending, the
// schemes' contributions and benefits, and the primary balance change.
func (g *Government) WithMoves(o *Outcome, move func(*Path) float64) accounts.National {
	a := *o.Accounts
	a.Schemes = slices.Clone(a.Schemes)
	for _, p := range g.Paths {
		undone := p.Moves[o.Period] - move(p)
		if p.Budget != Calibrated && undone != 0 {
			a.PrimaryBalance -= g.takeBack(&a, o, p.Instrument, undone)
		}
	}
	return a
}

// takeBack undoes an instrument's move in a copy of the accounts, and returns what the move yielded.
func (g *Government) takeBack(a *accounts.National, o *Outcome, i model.Instrument, move float64) float64 {
	t := o.Period
	taxes := &g.Taxes[t]
	switch i.Kind {
	case closure.ContributionRate:
		surcharge := g.schemes[i.Scheme].Contributions(t, 0, 0, o.Insured[i.Scheme], move)
		a.Schemes[i.Scheme].Contributions -= surcharge
		return surcharge
	case closure.Benefits:
		cut := move * o.Accounts.Schemes[i.Scheme].Benefits / (1 - g.Adjustments[i.Scheme][t].Cut)
		a.Schemes[i.Scheme].Benefits += cut
		a.Revenue.Benefits += taxes.OnPensions(cut)
		return cut - taxes.OnPensions(cut)
	case closure.PublicConsumption:
		cut := move * a.Prices.Public * g.statedVolume(t, o.Parameters)
		a.Spending.Consumption += cut + taxes.OnPublicConsumption(cut)
		a.Revenue.Products += taxes.OnPublicConsumption(cut)
		return cut
	case closure.ExtraVAT: // the government pays part of it to itself
		a.Revenue.Products -= move * (o.Bases.PrivateGoods + o.Bases.PublicGoods)
		a.Spending.Consumption -= move * o.Bases.PublicGoods
		return move * o.Bases.PrivateGoods
	}
	yield := taxes.Yield(i.Kind, g.inTaxUnits(i.Kind, move), o.Bases)
	a.Revenue.Consumption -= yield.Consumption
	a.Revenue.Labour -= yield.Labour
	a.Revenue.Capital -= yield.Capital
	a.Revenue.Profit -= yield.Profit
	a.Revenue.Income -= yield.Income
	a.Revenue.LumpSum -= yield.LumpSum
	return yield.Total()
}
