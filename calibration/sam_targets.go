package calibration

import (
	"slices"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/scheme"
)

// listSAMTargets lists the targets that make the baseline's first period the SAM. Given its wage,
// rental and final demands, all its other cells of production follow.
func (e *spec) listSAMTargets() error {
	if err := e.checkSAM(); err != nil {
		return err
	}
	e.listProductionTargets()
	e.listInstitutionTargets()
	return nil
}

// addFlow adds the target that a flow be as in the SAM.
func (e *spec) addFlow(name string, value float64, of func(*accounts.National) float64, p *parameter) {
	e.targets = append(e.targets, newTarget("matrix: "+name, flow(name, of), value, p).inMoney(e.sam.GDP()))
}

func (e *spec) listProductionTargets() {
	m := e.model
	c := &e.scenario.Calibration
	base := e.sam.economy.Base()
	wage := newTarget("matrix: wage", samWage, 1, productivity)
	wage.shownAs = "efficiency of labour"
	rental := newTarget("matrix: rental", samRental, 1, capitalYield)
	if m.Firms.Sectors.NoTrade { // the numeraire then ties the rental to the wage
		rental = newTarget("matrix: GDP", gdpAHead, e.sam.GDP(), capitalYield).inMoney(e.sam.GDP())
	}
	e.targets = append(e.targets, wage, rental)

	e.addFlow("consumption", base.Consumption, func(a *accounts.National) float64 { return a.Consumption }, householdTransfer)
	if base.Public > 0 {
		e.addFlow("public consumption", base.Public, func(a *accounts.National) float64 { return a.PublicConsumption }, publicScale)
	}
	investing := discountFactor
	if m.World.Open {
		investing = rent
	}
	e.addFlow("investment", base.Investment, func(a *accounts.National) float64 { return a.Investment }, investing)
	if !m.World.Open && c.InterestRate.Given {
		e.targets = append(e.targets, newTarget("calibration.interest_rate", interestRate, c.InterestRate.Value, rent))
	}
	if m.World.NetForeignAssets != nil {
		wealth := newTarget("world.net_foreign_assets", foreignAssetsShare, *m.World.NetForeignAssets, discountFactor)
		wealth.parameter = nil
		e.targets = append(e.targets, wealth)
	}
	if c.Hours.Given {
		e.targets = append(e.targets, newTarget("calibration.hours", meanHours, c.Hours.Value, leisureWeight))
	}
}

func (e *spec) listInstitutionTargets() {
	x := e.sam
	shown := x.shown()
	paid := func(a *accounts.National) payments { return paymentsIn(a).netted(shown) }
	e.targets = append(e.targets, newTarget("matrix: mean rate of VAT", consumptionTax, e.model.Firms.Sectors.VAT, consumptionTaxMove))
	if shown.directTax {
		e.addFlow("direct taxes", x.DirectTax, func(a *accounts.National) float64 { return paid(a).directTax }, labourTaxMove)
	}
	if shown.transfers {
		e.addFlow("transfers", x.Transfers, func(a *accounts.National) float64 { return paid(a).transfers }, flatTransfer)
	}
	if shown.contributions {
		e.addFlow("contributions", x.Contributions, func(a *accounts.National) float64 { return paid(a).contributions }, contributionMove)
	}
	if shown.pensions {
		e.addFlow("pensions", x.Pensions, func(a *accounts.National) float64 { return paid(a).pensions }, benefitCut)
	}
	if x.showsAbroad() {
		e.addFlow("income from abroad", x.ForeignIncome, func(a *accounts.National) float64 { return a.NetForeignIncome }, foreignEarnings)
	}
	balancing := flatTransfer
	if shown.directTax || shown.transfers {
		balancing = governmentTransfer
	}
	e.targets = append(e.targets, newTarget("calibration.budget", instrumentMove, 0, balancing))
}

// checkSAM refuses a scenario that cannot have the SAM as its base year.
func (e *spec) checkSAM() error {
	s := e.scenario
	m := e.model
	x := e.sam
	production := m.Firms.Sectors
	if m.Government.Spending[0].Investment*(production.Labour+production.Capital) >= production.Investment {
		return s.Fault("calibration.sam", "Lower government.investment, or check the matrix's roles with 'overlap sam check'.",
			"the matrix's investment, %.3g%% of GDP, leaves nothing for firms", 100*x.economy.Base().Investment/x.GDP())
	}
	total := x.Total()
	rates := &m.Government.Taxes[0]
	taxes := x.DirectTax + x.Contributions
	otherTaxes := (rates.Profit+rates.Capital)*total.Capital + rates.LumpSum*m.Money*m.Population[0]/float64(m.PeriodLength)
	if taxes-otherTaxes >= total.Labour {
		return s.Fault("calibration.sam", "Raise tax.profit or tax.lump_sum, so that less falls on earnings.",
			"the matrix's direct taxes, %.3g%% of GDP, would take all of labour's income, %.3g%%", 100*taxes/x.GDP(), 100*total.Labour/x.GDP())
	}
	shown := x.shown()
	if !shown.contributions && !shown.pensions {
		return nil
	}
	if !slices.ContainsFunc(m.Schemes, func(each scheme.Scheme) bool { return !each.Terms().Funded }) {
		return s.Fault("calibration.sam", "Add one under pension.schemes, or give the fund's account the role government in matrix.mapping.",
			"the matrix has a pension fund, but the scenario has no scheme that is not funded")
	}
	for _, each := range m.Schemes {
		terms := each.Terms()
		fixed := terms.Instrument == closure.ContributionRate && shown.contributions || terms.Instrument == closure.Benefits && shown.pensions
		if terms.Financing == closure.ByOwnInstrument && fixed && !terms.KeepsStateTransfer {
			return s.Fault(schemeKey(terms.Name, "closure"), `Set it to "state" in the baseline; a reform can change it.`,
				"the scheme %q balances itself by its %s, which the matrix fixes in the base year", terms.Name, terms.Instrument.Key())
		}
	}
	return nil
}
