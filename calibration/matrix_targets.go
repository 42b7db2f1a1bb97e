package calibration

import (
	"slices"

	"github.com/overlap/overlap/olg"
)

// matrixTargets returns the targets that make the baseline's first period the matrix. Given the
// matrix's wage, rental and final demands, all its other cells of production follow.
func (e *Economy) matrixTargets() ([]Target, error) {
	if err := e.checkMatrix(); err != nil {
		return nil, err
	}
	m := e.Model
	x := e.Matrix
	c := &e.Scenario.Calibration
	var all []Target
	add := func(key string, value float64, moment olg.Moment, p olg.Parameter, fits string) {
		scale := 1.0
		if moment >= olg.ConsumptionFlow || moment == olg.GDPAHead {
			scale = x.GDP()
		}
		all = append(all, Target{olg.Target{Moment: moment, Value: value / scale, Parameter: p}, key, fits, scale})
	}
	base := x.economy.Base()
	add("matrix: wage", 1, olg.MatrixWage, olg.Productivity, "efficiency of labour")
	if m.Sectors().NoTrade { // the numeraire then ties the rental to the wage
		add("matrix: GDP", x.GDP(), olg.GDPAHead, olg.CapitalYield, "capital income over capital")
	} else {
		add("matrix: rental", 1, olg.MatrixRental, olg.CapitalYield, "capital income over capital")
	}
	add("matrix: consumption", base.Consumption, olg.ConsumptionFlow, olg.HouseholdsGap, "households' capital transfer from abroad")
	if base.Public > 0 {
		add("matrix: public consumption", base.Public, olg.PublicFlow, olg.PublicScale, "scale of public consumption")
	}
	if m.Open {
		add("matrix: investment", base.Investment, olg.InvestmentFlow, olg.Rent, "rents' share of capital income")
	} else {
		add("matrix: investment", base.Investment, olg.InvestmentFlow, olg.DiscountFactor, "households.discount_factor")
	}
	if !m.Open && c.InterestRate.Given {
		add("calibration.interest_rate", c.InterestRate.Value, olg.InterestRate, olg.Rent, "rents' share of capital income")
	}
	if m.NetForeignAssets != nil {
		add("world.net_foreign_assets", *m.NetForeignAssets, olg.ForeignAssetsShare, olg.DiscountFactor, "households.discount_factor")
		all[len(all)-1].Opening = true
	}
	if c.Hours.Given {
		add("calibration.hours", c.Hours.Value, olg.MeanHours, olg.LeisureWeight, "households.leisure_weight")
	}
	add("matrix: mean rate of VAT", m.Sectors().VAT, olg.ConsumptionTaxRate, olg.ConsumptionTaxMove, "added to tax.consumption")
	if m.Shown.DirectTax {
		add("matrix: direct taxes", x.DirectTax, olg.DirectTaxFlow, olg.LabourTaxMove, "added to tax.labour")
	}
	if m.Shown.Transfers {
		add("matrix: transfers", x.Transfers, olg.TransfersFlow, olg.FlatTransfer, "flat transfer")
	}
	if m.Shown.Contributions {
		add("matrix: contributions", x.Contributions, olg.ContributionsFlow, olg.ContributionMove, "added to the contribution rate")
	}
	if m.Shown.Pensions {
		add("matrix: pensions", x.Pensions, olg.PensionsFlow, olg.BenefitCut, "cut in pensions")
	}
	if x.showsAbroad() {
		add("matrix: income from abroad", x.ForeignIncome, olg.ForeignIncomeFlow, olg.ForeignEarnings, "earnings from abroad")
	}
	if m.Shown.DirectTax || m.Shown.Transfers {
		add("calibration.budget", 0, olg.LeverMove, olg.StateGap, "the state's capital transfer from abroad")
	} else {
		add("calibration.budget", 0, olg.LeverMove, olg.FlatTransfer, "flat transfer")
	}
	return all, nil
}

// checkMatrix refuses a scenario that cannot have the matrix as its base year.
func (e *Economy) checkMatrix() error {
	s := e.Scenario
	m := e.Model
	production := e.Model.Sectors()
	if m.Government.Investment[0]*(production.Labour+production.Capital) >= production.Investment {
		return s.Fault("calibration.sam", "Lower government.investment, or check the matrix's roles with 'overlap sam check'.",
			"the matrix's investment, %.3g%% of GDP, leaves nothing for firms", 100*e.Matrix.economy.Base().Investment/e.Matrix.GDP())
	}
	x := e.Matrix
	total := e.Matrix.Total()
	otherTaxes := (m.Tax.Profit[0]+m.Tax.Capital[0])*total.Capital + m.Tax.LumpSum[0]*m.Money*m.Population[0]/float64(m.Years)
	taxes := x.DirectTax + x.Contributions
	if taxes-otherTaxes >= total.Labour {
		return s.Fault("calibration.sam", "Raise tax.profit or tax.lump_sum, so that less falls on earnings.",
			"the matrix's direct taxes, %.3g%% of GDP, would take all of labour's income, %.3g%%", 100*taxes/x.GDP(), 100*total.Labour/x.GDP())
	}
	if !m.Shown.Contributions && !m.Shown.Pensions {
		return nil
	}
	if !slices.ContainsFunc(m.Schemes, func(scheme olg.Scheme) bool { return !scheme.Common().Funded }) {
		return s.Fault("calibration.sam", "Add one under pension.schemes, or give the fund's account the role government in matrix.mapping.",
			"the matrix has a pension fund, but the scenario has no scheme that is not funded")
	}
	for i, scheme := range m.Schemes {
		own := scheme.Instrument == olg.ContributionRate && m.Shown.Contributions || scheme.Instrument == olg.Benefits && m.Shown.Pensions
		stated := &s.Pension.Schemes[i]
		if scheme.Financing == olg.ByItself && own {
			return s.Fault(schemeKey(stated, "closure"), `Set it to "state" in the baseline; a reform can change it.`,
				"the scheme %q balances itself by its %s, which the matrix fixes in the base year", stated.Name, stated.Closure)
		}
	}
	return nil
}
