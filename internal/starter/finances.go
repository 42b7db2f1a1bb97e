package starter

import (
	"fmt"

	"github.com/overlap/overlap/internal/macro"
)

// finances are the figures of a draft's firms and government.
type finances struct {
	capitalShare, depreciation, capitalReturn        estimate
	publicConsumption, debt, pension                 estimate
	consumptionTax, labourTax, capitalTax, profitTax estimate
	consumption                                      float64 // private, before tax, as a share of GDP
	revenue                                          string  // how the rates were found, if from the accounts
	contributionRate                                 estimate
}

// trend is the growth of GDP in the steady state in which taxes are estimated.
const trend = 0.025

const lessLabour = "one less labour's share"

// usualMix is each of the OECD's headings as a share of all taxes, where the accounts do not give it.
var usualMix = map[macro.Code]float64{
	macro.PersonalTax: 0.2, macro.CorporateTax: 0.13, macro.Contributions: 0.2, macro.PropertyTax: 0.05, macro.GoodsTax: 0.42,
}

// estimateFinances leaves out what a matrix gives.
func (d *Draft) estimateFinances(m *matrix) *finances {
	f := &finances{
		capitalShare:      d.lookUp(0.65, lessLabour, macro.LabourShare),
		depreciation:      d.within("depreciation", 0.02, 0.1, d.lookUp(0.05, "a share of capital", macro.Depreciation)),
		capitalReturn:     d.lookUp(0.04, "the return on capital in the base year", macro.Return),
		publicConsumption: d.lookUp(0.18, "a share of GDP", macro.PublicConsumption),
		debt:              d.estimateDebt(),
		pension:           d.estimatePension(),
		consumptionTax:    estimate{0.15, false, "in the base year; it then moves to close the budget"},
		labourTax:         estimate{value: 0.18},
		capitalTax:        estimate{value: 0.15},
		contributionRate:  estimate{0.08, false, "the government covers any gap and keeps any surplus"},
	}
	f.capitalShare.value = 1 - f.capitalShare.value
	if m == nil || m.unsplit {
		f.capitalShare = d.within("capital's share", 0.25, 0.45, f.capitalShare)
	}
	if m == nil {
		const mostCapital = 4.5 // times output
		least := max(0.04, f.capitalShare.value/mostCapital-f.depreciation.value)
		f.capitalReturn = d.within("the return on capital", least, 0.085, f.capitalReturn)
		f.publicConsumption = d.within("public consumption over GDP", 0.05, 0.35, f.publicConsumption)
	}
	mostDebt := 1.5
	revenue, taxed := d.estimateRevenue()
	if taxed {
		d.estimateTaxes(f, revenue)
		if m == nil { // debt bears the return on capital, which may take half of all taxes
			mostDebt = min(mostDebt, revenue.value/2/f.capitalReturn.value)
		}
	}
	f.debt = d.within("public debt over GDP", -0.5, mostDebt, f.debt)
	if taxed && m == nil {
		d.coverShortfall(f, revenue.value)
	}
	return f
}

func (d *Draft) estimateDebt() estimate {
	_, net := d.accounts.Near(d.base, macro.NetDebt)
	_, gross := d.accounts.Near(d.base, macro.GrossDebt, macro.CentralDebt)
	if gross && !net {
		return d.lookUp(0, "gross debt over GDP, for want of net debt", macro.GrossDebt, macro.CentralDebt)
	}
	return d.lookUp(0.4, "net debt, as a share of GDP", macro.NetDebt)
}

// estimatePension scales the pension to the size of the government, since none of the tables has pensions.
func (d *Draft) estimatePension() estimate {
	const meaning = "an amount, which then follows wages"
	spending, ok := d.accounts.Near(d.base, macro.Spending, macro.CentralSpending)
	if !ok {
		return estimate{0.3, false, meaning}
	}
	share := spending.Value
	note := "public spending's share of GDP (" + cite(spending) + ")"
	revenue, hasRevenue := d.accounts.In(spending.Year, macro.Revenue)
	balance, hasBalance := d.accounts.In(spending.Year, macro.PrimaryBalance)
	if hasRevenue && hasBalance {
		share = revenue.Value - balance.Value
		note = fmt.Sprintf("primary spending's share of GDP (%s less %s)", revenue.Code, cite(balance))
	}
	return estimate{min(max(share, 0.1), 0.5), false, meaning + "; taken to equal " + note + ", within 0.1 to 0.5"}
}

// estimateRevenue returns taxes and contributions as a share of GDP.
func (d *Draft) estimateRevenue() (estimate, bool) {
	const taxed = 0.85 // the rest is fees, grants and income from property
	f, ok := d.accounts.Near(d.base, macro.Revenue, macro.CentralTaxes)
	if !ok {
		return estimate{}, false
	}
	e := estimate{f.Value, true, cite(f)}
	if f.Code == macro.Revenue {
		e = estimate{taxed * f.Value, true, fmt.Sprintf("an assumed %g%% of %s", 100*taxed, cite(f))}
	}
	return d.within("taxes over GDP", 0.08, 0.48, e), true
}

// estimateMix returns each of the OECD's headings as a share of their sum, and its source, if the accounts have one.
func (d *Draft) estimateMix() (map[macro.Code]float64, string) {
	goods, ok := d.accounts.Near(d.base, macro.GoodsTax)
	if !ok {
		return usualMix, ""
	}
	mix := map[macro.Code]float64{}
	sum := 0.0
	for _, code := range macro.TaxCodes {
		f, _ := d.accounts.In(goods.Year, code)
		mix[code] = max(f.Value, 0)
		sum += mix[code]
	}
	_, personal := d.accounts.In(goods.Year, macro.PersonalTax)
	_, corporate := d.accounts.In(goods.Year, macro.CorporateTax)
	if !personal || !corporate || sum == 0 {
		d.Warnings = append(d.Warnings, fmt.Sprintf("%s lacks %s or %s for %d, so the mix of taxes is assumed", named(goods.File), macro.PersonalTax, macro.CorporateTax, goods.Year))
		return usualMix, ""
	}
	for code := range mix {
		mix[code] /= sum
	}
	return mix, fmt.Sprintf("%d in %s", goods.Year, named(goods.File))
}

// estimateTaxes divides each tax's revenue by its base in a steady state with the draft's figures.
func (d *Draft) estimateTaxes(f *finances, revenue estimate) {
	const forPensions = 0.6 // of social contributions
	mix, source := d.estimateMix()
	f.revenue = fmt.Sprintf("All taxes are %s of GDP: %s. Each rate is its share of them, over its base in a steady state.", figure(revenue.value, 3), revenue.note)
	rate := func(what, headings string, share, base, most float64) estimate {
		note := fmt.Sprintf("%s of %s", headings, source)
		if source == "" {
			note = "a usual share of all taxes"
		}
		return d.within(what, 0, most, estimate{share * revenue.value / base, revenue.sourced && source != "", note})
	}
	onGoods := mix[macro.GoodsTax] + mix[macro.OtherTax]
	output := 1 - onGoods*revenue.value
	earnings := (1 - f.capitalShare.value) * output
	capital := f.capitalShare.value * output / (f.capitalReturn.value + f.depreciation.value)
	profit := f.capitalReturn.value * capital
	f.consumption = max(0.25, output-f.publicConsumption.value-(f.depreciation.value+trend)*capital)
	onLabour := mix[macro.PersonalTax] + mix[macro.OtherIncomeTax] + mix[macro.PayrollTax] + (1-forPensions)*mix[macro.Contributions]

	f.consumptionTax = rate("the tax on consumption", "T_5000 and T_6000", onGoods, f.consumption, 0.5)
	f.labourTax = rate("the tax on labour", "T_1100, T_1300, T_3000 and 40% of T_2000", onLabour, earnings, 0.5)
	f.contributionRate = rate("the contribution rate", "60% of T_2000", forPensions*mix[macro.Contributions], earnings, 0.25)
	f.capitalTax = rate("the tax on capital", "T_4000", mix[macro.PropertyTax], profit, 0.35)
	f.profitTax = rate("the tax on profit", "T_1200", mix[macro.CorporateTax], profit, 0.35)
	if _, ok := d.accounts.Near(d.base, macro.Return); ok {
		f.capitalReturn.value *= 1 - f.profitTax.value
		f.capitalReturn.note += ", less the tax on profit"
	}
}

// coverShortfall raises the tax on consumption where grants, oil or deficits pay for the government. The flat transfer
// would otherwise be a poll tax, which the poorest cannot pay.
func (d *Draft) coverShortfall(f *finances, taxes float64) {
	const tolerated = 0.01
	spending := f.publicConsumption.value + f.pension.value*d.old/d.people + (f.capitalReturn.value-trend)*f.debt.value
	shortfall := spending - taxes
	if shortfall <= tolerated {
		return
	}
	note := fmt.Sprintf("taxes fall short of public consumption, pensions and interest by %s of GDP", figure(shortfall, 2))
	d.Warnings = append(d.Warnings, note+", which the draft adds to the tax on consumption")
	f.consumptionTax = estimate{f.consumptionTax.value + shortfall/f.consumption, false,
		fmt.Sprintf("raised from %s (%s), since %s", figure(f.consumptionTax.value, 3), f.consumptionTax.note, note)}
}
