package sam

import "slices"

// Totals are a SAM's national accounts, in its own units.
type Totals struct {
	Output     float64 // without sales taxes and duties
	FactorCost float64 // what producers pay to labour and capital
	ValueAdded float64 // FactorCost and the taxes whose role is ProductionTax
	GDP        float64 // FactorCost and all indirect taxes
	Labour     float64 // 0 where value added is not split
}

// Totals adds up the SAM as it stands, balanced or not.
func (m *SAM) Totals() Totals {
	makers := m.with(producers...)
	t := Totals{Output: m.statedOutput, FactorCost: m.flow(makers, m.with(factors...)), Labour: m.flow(makers, m.with(Labour, PensionFund))}
	// Some matrices let producers pay their profits, depreciation and contributions straight to institutions.
	t.FactorCost += m.flow(makers, m.with(Household, Enterprise, PensionFund, Investment, DirectTax))
	t.ValueAdded = t.FactorCost + m.flow(makers, m.with(ProductionTax))
	payers := m.with(slices.Concat(production, finalBuyers)...)
	t.GDP = t.FactorCost + m.flow(payers, m.with(indirectTaxes...)) + m.flow(m.with(production...), m.with(Government))
	if t.Output == 0 {
		t.Output = m.output()
	}
	return t
}

// output is what activities sell, and what sectors supply apart from imports and the charges on their good.
func (m *SAM) output() (total float64) {
	for _, i := range m.with(Activity) {
		total += m.Receipts(i)
	}
	sectors := m.with(Sector)
	for _, j := range sectors {
		total += m.Payments(j)
	}
	return total - m.flow(sectors, m.with(Abroad, Duty, SalesTax, ExportTax, Margin, Activity))
}
