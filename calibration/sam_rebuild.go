package calibration

import (
	"math"

	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
)

// rebuild draws up a year of a solved baseline's first period as a matrix. Of the input it uses
// only the sectors' names. It has every payment that the model knows, whether the input does or not.
func (m *matrix) rebuild(fitted *model.Model, b *accounts.National) (*sam.Standard, error) {
	state := m.economy.NewState()
	years := float64(fitted.PeriodLength)
	if err := fitted.Production(0, b, state); err != nil {
		return nil, err
	}
	// The goods' own rates of VAT move in proportion with the consumption tax.
	taxed := (1 + b.ConsumptionTax) / (1 + fitted.Firms.Sectors.VAT)
	total := state.Totals()
	paid := paymentsIn(b)
	out := &sam.Standard{
		PublicTax: total.PublicTax / years, InvestmentTax: total.InvestmentTax / years, ExportTax: total.ExportTax / years,
		Institutions: sam.Institutions{
			DirectTax: paid.directTax / years, Transfers: paid.transfers / years, Contributions: paid.contributions / years, Pensions: paid.pensions / years,
			ForeignIncome: b.NetForeignIncome / years, Remittances: b.FromAbroad.Remittances / years,
			ForeignAid: (-b.Spending.Abroad - b.FromAbroad.GovernmentCapitalTransfer) / years,
		},
	}
	for i, named := range m.Sectors {
		v := state.Sector(i).Values
		uses := make([]float64, len(m.Sectors))
		for j := range uses {
			uses[j] = state.Input(i, j) / years
		}
		out.Inputs = append(out.Inputs, uses)
		out.Sectors = append(out.Sectors, sam.SectorAccounts{
			Code: named.Code, Label: named.Label,
			Labour: v.Labour / years, Capital: v.Capital / years, InputTax: v.InputTax / years, ProductionTax: v.ProductionTax / years,
			Imports: v.Imports / years, Duty: v.Duty / years, Exports: v.Exports / years,
			Household: v.Household / years, Public: v.Public / years, Investment: v.Investment / years,
			VAT: (taxed*(v.Household+v.VAT) - v.Household) / years,
		})
	}
	return out, nil
}

// asShown returns a matrix with only the payments for which the input has a figure.
func (m *matrix) asShown(full *sam.Standard) *sam.Standard {
	out := *full
	p := payments{directTax: full.DirectTax, transfers: full.Transfers, contributions: full.Contributions, pensions: full.Pensions}.netted(m.shown())
	out.DirectTax = p.directTax
	out.Transfers = p.transfers
	out.Contributions = p.contributions
	out.Pensions = p.pensions
	if !m.showsAbroad() {
		out.ForeignIncome = 0
		out.Remittances = 0
		out.ForeignAid = 0
	}
	return &out
}

// compare rebuilds the matrix from a solved baseline, and compares the two cell by cell.
func (m *matrix) compare(fitted *model.Model, base *accounts.National) (*result.SAMComparison, error) {
	rebuilt, err := m.rebuild(fitted, base)
	if err != nil {
		return nil, err
	}
	c := &result.SAMComparison{Input: m.asShown(m.Standard).SAM(), Rebuilt: m.asShown(rebuilt).SAM(), Complete: rebuilt.SAM()}
	for i, row := range c.Input.Cells {
		for j, cell := range row {
			gap := math.Abs(c.Rebuilt.Cells[i][j]-cell) / m.GDP()
			if !(gap <= c.Largest) {
				c.Row = i
				c.Column = j
				c.Largest = gap
			}
		}
	}
	return c, nil
}
