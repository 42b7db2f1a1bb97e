package calibration

import (
	"math"

	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/olg"
)

// Rebuild draws up a year of a solved baseline's first period as a matrix. Of the input it uses
// only the sectors' names. It has every payment that the model knows, whether the input does or not.
func (m *Matrix) Rebuild(path *olg.Path) (*sam.Standard, error) {
	state := m.economy.NewState()
	b := &path.Books[0]
	years := float64(path.Model.Years)
	if err := path.Production(0, state); err != nil {
		return nil, err
	}
	// The goods' own rates of VAT move in proportion with the consumption tax.
	taxed := (1 + b.ConsumptionTax) / (1 + path.Model.Sectors().VAT)
	total := state.Totals()
	paid := path.Model.Payments(b)
	out := &sam.Standard{
		PublicTax: total.PublicTax / years, InvestmentTax: total.InvestmentTax / years, ExportTax: total.ExportTax / years,
		Institutions: sam.Institutions{
			DirectTax: paid.DirectTax / years, Transfers: paid.Transfers / years, Contributions: paid.Contributions / years, Pensions: paid.Pensions / years,
			ForeignIncome: b.NetForeignIncome / years, Remittances: b.FromAbroad.Remittances / years,
			ForeignAid: (-b.Spending.Abroad - b.FromAbroad.StateGap) / years,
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

// Shown returns a matrix with only the payments for which the input has a figure.
func (m *Matrix) Shown(full *sam.Standard) *sam.Standard {
	out := *full
	p := olg.Payments{DirectTax: full.DirectTax, Transfers: full.Transfers, Contributions: full.Contributions, Pensions: full.Pensions}.Netted(m.shown())
	out.DirectTax = p.DirectTax
	out.Transfers = p.Transfers
	out.Contributions = p.Contributions
	out.Pensions = p.Pensions
	if !m.showsAbroad() {
		out.ForeignIncome = 0
		out.Remittances = 0
		out.ForeignAid = 0
	}
	return &out
}

// Comparison is the input beside the base year that was rebuilt from a solved path.
type Comparison struct {
	Input, Rebuilt *sam.SAM // in the same accounts
	Complete       *sam.SAM // Rebuilt, with the payments that the input does not show
	Row, Column    int      // of the cell that differs most
	Largest        float64  // its difference, over GDP
}

// Compare rebuilds the matrix from a solved baseline, and compares the two cell by cell.
func (m *Matrix) Compare(path *olg.Path) (*Comparison, error) {
	rebuilt, err := m.Rebuild(path)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Input: m.Shown(m.Standard).SAM(), Rebuilt: m.Shown(rebuilt).SAM(), Complete: rebuilt.SAM()}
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
