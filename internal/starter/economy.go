package starter

// writeEconomy writes everything but demography.
func (d *Draft) writeEconomy(in *inputs) error {
	d.writeHouseholds()
	d.writeMarkets(in.accounts)
	d.writeGovernment(in.accounts)
	d.writePensions()
	d.writeTargets(in.accounts)
	return nil
}

func (d *Draft) writeHouseholds() {
	d.open("growth")
	d.assume("productivity", "0.015", "growth of output an hour in the long run")

	d.open("households")
	d.assume("entry_age", "20", "people start to work and save")
	d.assume("intertemporal_elasticity", "1", "log utility")
	d.assume("leisure_curvature", "3", "a Frisch elasticity of about 0.7")
	d.assume("efficiency", "{ 20 = 0.55, 30 = 0.9, 45 = 1.1, 55 = 1.05, 65 = 0.9, 90 = 0.3 }", "the hourly wage by age")
	d.assume("heirs", "{ 20 = 0.1, 40 = 0.4, 55 = 1, 70 = 0.3, 85 = 0 }", "most people inherit between 40 and 70")
	d.fixed("types.men.sex", `"male"`, "")
	d.fixed("types.women.sex", `"female"`, "")
}

func (d *Draft) writeMarkets(a *accounts) {
	d.open("firms")
	if a == nil {
		d.assume("capital_share", "0.35", "")
	}
	d.assume("depreciation", "0.05", "")

	d.open("world")
	if a == nil {
		d.assume("open", "false", "the country's own saving sets its interest rate")
		return
	}
	d.assume("open", "true", "a small open economy, so that trade need not balance")
	d.assume("interest_rate", "0.04", "the real return on all assets")
	d.assume("net_foreign_assets", "0", "a share of GDP")
}

func (d *Draft) writeGovernment(a *accounts) {
	d.open("tax")
	if a == nil {
		d.assume("consumption", "0.15", "in the base year; it then moves to close the budget")
	}
	if a == nil || !a.directTaxes {
		d.assume("labour", "0.18", "")
	}
	d.assume("capital", "0.15", "")

	d.open("government")
	d.assume("consumption", "{ 0 = 0.15, 8 = 0.25, 18 = 0.25, 25 = 0.14, 60 = 0.15, 75 = 0.22, 90 = 0.35 }", "the shape by age of schools, health and care")
	d.assume("debt", "0.4", "net debt, as a share of GDP")
}

func (d *Draft) writePensions() {
	d.open("pension")
	d.assume("retirement_age", "65", "")
	d.open("pension.schemes.basic")
	d.fixed("kind", `"flat"`, `the same pension for all; "notional" and "funded" link it to earnings`)
	d.assume("amount", "0.3", "an amount, which then follows wages")
	d.assume("contribution_rate", "0.08", "the government covers any gap and keeps any surplus")

	d.open("closure")
	d.assume("instrument", `"consumption_tax"`, "")
	d.assume("rule", `"balanced"`, "the debt ratio is held every year")
}

func (d *Draft) writeTargets(a *accounts) {
	d.open("calibration")
	d.assume("hours", "0.33", "a third of disposable time; it fits the weight on leisure")
	if a != nil {
		d.writeMatrix(a)
		return
	}
	d.assume("gdp", figure(d.people, 9), "one unit a head; GDP in money gives results in money")
	d.assume("public_consumption", "0.18", "a share of GDP")
	d.assume("interest_rate", "0.04", "the return on capital in the base year")
	d.fixed("budget", "true", "a flat transfer stands for whatever else the budget holds")
}
