package starter

import "github.com/overlap/overlap/internal/macro"

// writeEconomy writes everything but demography.
func (d *Draft) writeEconomy(in *inputs) error {
	f := d.estimateFinances(in.matrix)
	d.writeGrowth()
	d.writeHouseholds()
	d.writeMarkets(f, in.matrix)
	d.writeGovernment(f, in.matrix)
	d.writePensions(f)
	d.writeTargets(f, in)
	return nil
}

func (d *Draft) writeHouseholds() {
	d.open("households")
	d.assume("entry_age", "20", "people start to work and save")
	d.assume("intertemporal_elasticity", "1", "log utility")
	d.assume("leisure_curvature", "3", "a Frisch elasticity of about 0.7")
	d.assume("efficiency", "{ 20 = 0.55, 30 = 0.9, 45 = 1.1, 55 = 1.05, 65 = 0.9, 90 = 0.3 }", "the hourly wage by age")
	d.assume("heirs", "{ 20 = 0.1, 40 = 0.4, 55 = 1, 70 = 0.3, 85 = 0 }", "most people inherit between 40 and 70")
	d.fixed("retirement", `"chosen"`, "people choose when to stop work")
	d.fixed("types.men.sex", `"male"`, "")
	d.fixed("types.women.sex", `"female"`, "")

	d.open("households.groups")
	d.assume("count", "2", "income groups of each sex; a run's time grows in proportion")
	d.assume("gini", "0.2", "of earning power, between the groups")
	d.assume("life_expectancy_gap", "4", "years at 40, between the highest group and the lowest")

	d.open("households.exit")
	d.assume("first_age", "60", "nobody stops work earlier")
	d.assume("last_age", "70", "nobody works from this age")
	d.assume("forced", "{ 60 = 0.15, 61 = 0.02 }", "the share of workers who must stop, for ill health or a lost job")
	d.assume("dispersion", "0.8", "how far tastes for work differ; with much less, employment may not fit")
	d.assume("pull", "0.8", "the retirement age is also a norm")
}

func (d *Draft) writeMarkets(f *finances, m *matrix) {
	d.open("firms")
	if m == nil {
		d.write("capital_share", f.capitalShare)
	}
	d.write("depreciation", f.depreciation)

	d.open("world")
	if m == nil {
		d.assume("open", "false", "the country's own saving sets its interest rate")
		return
	}
	d.assume("open", "true", "a small open economy, so that trade need not balance")
	d.assume("interest_rate", "0.04", "the real return on all assets")
	d.assume("net_foreign_assets", "0", "a share of GDP")
}

func (d *Draft) writeGovernment(f *finances, m *matrix) {
	d.open("tax")
	if f.revenue != "" {
		d.comment(f.revenue)
	}
	if m == nil {
		d.write("consumption", f.consumptionTax)
	}
	if m == nil || !m.directTaxes {
		d.write("labour", f.labourTax)
	}
	d.write("capital", f.capitalTax)
	if f.profitTax.value > 0 {
		d.write("profit", f.profitTax)
	}

	d.open("government")
	d.assume("consumption", "{ 0 = 0.15, 8 = 0.25, 18 = 0.25, 25 = 0.14, 60 = 0.15, 75 = 0.22, 90 = 0.35 }", "the shape by age of schools, health and care")
	d.write("debt", f.debt)
	net, hasNet := d.accounts.Near(d.base, macro.NetDebt)
	gross, hasGross := d.accounts.In(net.Year, macro.GrossDebt)
	if hasNet && hasGross && gross.Value > f.debt.value {
		d.write("assets", estimate{min(gross.Value-f.debt.value, 3), true, "what turns that into gross debt: " + cite(gross)})
	}
}

func (d *Draft) writePensions(f *finances) {
	d.open("pension")
	d.assume("retirement_age", "65", "the pension can be claimed from this age, by those who have stopped work")
	d.open("pension.schemes.basic")
	d.fixed("kind", `"flat"`, `the same pension for all; "notional" and "funded" link it to earnings`)
	d.write("amount", f.pension)
	d.write("contribution_rate", f.contributionRate)
	d.assume("claiming.credit", "0.03", "added for each year by which it is claimed later")

	d.open("closure")
	d.assume("instrument", `"consumption_tax"`, "")
	d.assume("rule", `"gradual"`, "debt returns to its opening ratio by a tenth of the distance a year")
}

func (d *Draft) writeTargets(f *finances, in *inputs) {
	d.open("calibration")
	d.assume("hours", "0.33", "a third of disposable time; it fits the weight on leisure")
	d.assume("employment", "{ ages = [60, 65, 70], shares = [0.55, 0.25] }", "in work at 60 to 64 and at 65 to 69; it fits the cost of work")
	if in.matrix != nil {
		d.writeMatrix(in.matrix, f.capitalShare)
		return
	}
	d.writeGDP(in.population != nil)
	d.write("public_consumption", f.publicConsumption)
	d.write("interest_rate", f.capitalReturn)
	d.fixed("budget", "true", "a flat transfer stands for whatever else the budget holds")
}
