package sam

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/fault"
)

// Supplement holds what an input-output table lacks. Zero means not given.
type Supplement struct {
	// LabourShare is labour's share of value added in every sector, where the table does not split it.
	LabourShare float64

	// Shares of GDP, which replace the matrix's own figures. Where it has direct taxes, contributions
	// are taken out of them and pensions out of transfers, unless those are given too.
	DirectTax, Transfers, Contributions, Pensions float64
}

func (e Supplement) check() error {
	for _, share := range []struct {
		name  string
		value float64
	}{
		{"labour share", e.LabourShare}, {"direct tax", e.DirectTax}, {"transfers", e.Transfers},
		{"contributions", e.Contributions}, {"pensions", e.Pensions},
	} {
		v := share.value
		switch {
		case v >= 1 && v < 100:
			return fault.At(fault.Place{}, "Did you mean "+amount(v/100)+"?", "%s: %g is not a share between 0 and 1", share.name, v)
		case !(v >= 0 && v < 1):
			return fault.At(fault.Place{}, "Write a fraction, such as 0.1.", "%s: %g is not a share between 0 and 1", share.name, v)
		}
	}
	return nil
}

func (s *Standard) supplement(e Supplement) {
	gdp := s.GDP()
	hasTaxes := s.DirectTax != 0
	replace := func(own, rest *float64, share float64) {
		if share == 0 {
			return
		}
		if hasTaxes && rest != nil {
			*rest -= share*gdp - *own
		}
		*own = share * gdp
	}
	replace(&s.Contributions, &s.DirectTax, e.Contributions)
	replace(&s.Pensions, &s.Transfers, e.Pensions)
	replace(&s.DirectTax, nil, e.DirectTax)
	replace(&s.Transfers, nil, e.Transfers)
}

// enterInstitutions adds up the payments between the private sector, the government, the pension fund and abroad.
func (c *conversion) enterInstitutions() {
	owners := c.with(Household, Enterprise)
	factor := c.with(factors...)
	makers := c.with(production...)
	private := slices.Concat(owners, factor)
	state := c.with(Government, DirectTax)
	fund := c.with(PensionFund)
	abroad := c.with(Abroad)
	taxes := c.with(indirectTaxes...)
	net := func(from, to []int) float64 { return c.flow(from, to) - c.flow(to, from) }
	c.out.Institutions = Institutions{
		DirectTax:     c.flow(private, state) + c.flow(makers, c.with(DirectTax)) + c.flow(factor, taxes),
		Transfers:     c.flow(slices.Concat(state, taxes), private),
		Contributions: c.flow(slices.Concat(private, makers), fund),
		Pensions:      c.flow(fund, private),
		ForeignIncome: net(abroad, factor),
		Remittances:   net(abroad, owners),
		ForeignAid:    net(abroad, slices.Concat(state, fund)) - c.flow(taxes, abroad),
	}
}

// checkComplete finds a payment that had no place in the model's accounts, by the gap that it leaves.
func (c *conversion) checkComplete() error {
	s := c.out
	limit := 1e-10 * c.Totals().GDP
	for g, a := range s.Sectors {
		gap := s.Output(g) + c.unsplit[g] + a.Imports + a.Duty - s.HomeUse(g) - a.Exports
		if !(math.Abs(gap) <= limit) {
			return c.fault("Check the roles of the accounts in its row and column with 'overlap sam check'. "+roleRemedy,
				"%s of the payments to or from %s have no place in the model's accounts", amount(math.Abs(gap)), c.Accounts[c.goods[g]])
		}
	}
	return nil
}

// splitFactors divides value added that the table gave in one row.
func (c *conversion) splitFactors(labourShare float64) error {
	if grossSum(c.unsplit) == 0 {
		return nil
	}
	if labourShare == 0 {
		return c.fault("Give a file that splits it with --value-added, or one share for all sectors with --labour-share.",
			"the table does not split value added between labour and capital")
	}
	for g, v := range c.unsplit {
		c.out.Sectors[g].Labour += labourShare * v
		c.out.Sectors[g].Capital += (1 - labourShare) * v
	}
	c.out.Unsplit = true
	c.warn("the table does not split value added, so labour gets %.6g of it in every sector", labourShare)
	return nil
}
