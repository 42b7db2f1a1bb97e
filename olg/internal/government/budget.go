package government

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/tax"
)

// This file is the government budget. MIMER numbers two sets of equations 1.23 to 1.26: those of
// the public sector are marked ′.

// Transfers are one period's, apart from pensions. Those that depend on age are in model.Type.
type Transfers struct {
	Index float64 // multiplies every stated amount
	// What each adult gets alike, before indexation:
	Taxed   float64
	Untaxed float64
}

// Transfers returns those of period t (MIMER 1.30 to 1.32).
func (g *Government) Transfers(t calendar.Period, p *model.Parameters, prices *scheme.Prices) Transfers {
	plan := &g.stated.Spending[t]
	fitted := p.FlatTransfer * g.time.Years() * g.population[t] / g.time.Census[t].Adults
	return Transfers{Index: g.stated.Indexation.Factor(prices), Taxed: plan.TaxedTransfers, Untaxed: plan.Transfers + fitted}
}

// Fees returns what households pay the government in fees (MIMER 1.33).
func (g *Government) Fees(t calendar.Period, output float64) float64 {
	return g.stated.Spending[t].Fees * output
}

// Outlays are a period's spending, with the parts of it that other accounts need.
type Outlays struct {
	accounts.Spending
	Volume         float64 // of public consumption
	Depreciation   float64 // of public capital
	TaxedTransfers float64
}

// Spend returns period t's spending in money (MIMER 1.30 to 1.37), given output, the price of the
// public good, and what comes from abroad.
func (g *Government) Spend(t calendar.Period, p *model.Parameters, transfers Transfers, output, price float64, received accounts.Receipts) Outlays {
	plan := &g.stated.Spending[t]
	census := &g.time.Census[t]
	unit := g.time.Unit[t]

	var o Outlays
	o.Volume = g.statedVolume(t, p) * (1 - g.PublicCut[t])
	o.Depreciation = plan.Depreciation * output
	o.Consumption = price*o.Volume + g.Taxes[t].OnPublicConsumption(price*o.Volume) + o.Depreciation
	o.Investment = plan.Investment * output
	o.Abroad = plan.Abroad*output - received.Aid - received.GovernmentCapitalTransfer
	o.TaxedTransfers = transfers.Index * (transfers.Taxed*census.Adults + census.TaxedTransfers) * unit
	o.Transfers = o.TaxedTransfers + transfers.Index*(transfers.Untaxed*census.Adults+census.Transfers)*unit
	return o
}

// statedVolume returns the volume of public consumption before any cut.
func (g *Government) statedVolume(t calendar.Period, p *model.Parameters) float64 {
	return p.PublicScale * g.stated.Spending[t].Consumption * g.time.Unit[t]
}

// Collect returns period t's revenue (MIMER 1.29), apart from what schemes pass on. The taxes
// on products are those that sectors' prices include.
func (g *Government) Collect(t calendar.Period, bases *tax.Bases, outlays *Outlays, output, productTaxes float64) accounts.Revenue {
	r := g.Taxes[t].Revenue(bases)
	r.Products += productTaxes
	r.LumpSum += g.Fees(t, output)
	r.Depreciation = outlays.Depreciation
	return r
}

// Consolidate adds to a budget what the schemes pass on, and writes the primary balance of the
// government and the schemes that are not funded (MIMER 1.24′).
func Consolidate(b *accounts.Government, schemes []accounts.Scheme) {
	var schemesBalance float64
	for i := range schemes {
		s := &schemes[i]
		b.Revenue.AboveCeiling += s.AboveCeiling
		b.Revenue.Capital += s.ReturnTax
		if !s.Funded {
			b.Spending.Administration += s.Administration
			schemesBalance += s.Contributions + s.Refunds - s.Benefits
		}
	}
	b.PrimaryBalance = b.Revenue.Total() - b.Spending.Total() + schemesBalance
}

// deficit returns what is lacking to go from one debt to another. The budget constraint
// (MIMER 1.26′) is that it be zero:
//
//	ND_t = (1 + r^p)·ND_{t−1} − PB_t
func deficit(opening, interest, primaryBalance, closing float64) float64 {
	return (1+interest)*opening - primaryBalance - closing
}
