package calibration

import "github.com/overlap/overlap/internal/accounts"

// payments are a period's flows between the private sector and the government with its pension
// schemes. Funded schemes belong to the private sector.
type payments struct {
	directTax     float64
	transfers     float64
	contributions float64
	pensions      float64
}

// cells says which payments a SAM has a figure for.
type cells struct {
	directTax     bool
	transfers     bool
	contributions bool
	pensions      bool
}

func paymentsIn(a *accounts.National) payments {
	r := &a.Revenue
	p := payments{directTax: r.Labour + r.Capital + r.Profit + r.Payroll + r.Benefits + r.LumpSum + r.AboveCeiling + r.Income, transfers: a.Spending.Transfers}
	for i := range a.Schemes {
		if !a.Schemes[i].Funded {
			p.contributions += a.Schemes[i].Contributions
			p.pensions += a.Schemes[i].Benefits
		}
	}
	return p
}

// netted returns the payments as a SAM shows them. Contributions without a cell count as direct
// tax, pensions as transfers, and transfers as a negative direct tax. That has no other place.
func (p payments) netted(shown cells) payments {
	if !shown.contributions {
		p.directTax += p.contributions
		p.contributions = 0
	}
	if !shown.pensions {
		p.transfers += p.pensions
		p.pensions = 0
	}
	if !shown.transfers {
		p.directTax -= p.transfers
		p.transfers = 0
	}
	if !shown.directTax {
		p.directTax = 0
	}
	return p
}

// shown returns the payments for which the SAM has a figure.
func (m *matrix) shown() cells {
	// A table without direct taxes has negative transfers only as the counterpart of losses that count as subsidies.
	transfers := m.Transfers > 0 || m.Transfers < 0 && m.DirectTax != 0
	return cells{directTax: m.DirectTax != 0, transfers: transfers, contributions: m.Contributions != 0, pensions: m.Pensions != 0}
}

// showsAbroad reports whether the SAM has any payments from abroad other than for goods.
func (m *matrix) showsAbroad() bool {
	return m.ForeignIncome != 0 || m.Remittances != 0 || m.ForeignAid != 0
}
