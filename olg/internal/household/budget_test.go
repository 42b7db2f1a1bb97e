package household

import (
	"testing"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/textbook"
)

func TestWhatAHouseholdLosesToTaxesIsTheRevenue(t *testing.T) {
	untaxed := Prices{Growth: 1, Consumption: 1.1, LabourCost: 2, Interest: 0.05, TransferIndex: 1.2, TaxedTransfer: 0.3}
	taxed := untaxed
	taxed.Tax = tax.Schedule{
		TaxRates:   model.TaxRates{Consumption: 0.25, Labour: 0.3, Capital: 0.2, Payroll: 0.25, Pension: 0.15, Transfers: 0.4, LumpSum: 0.07},
		Deductible: 0.1,
	}
	// saving is what is left to someone with assets of 10, 3 units of labour and a pension of 2, who consumes 4.
	saving := func(p *Prices) float64 {
		a := p.AfterTax(false)
		return a.Return*10 + a.NetOfTax*a.Wage*3 + a.PensionNetOfTax*2 + a.LumpSum - a.Consumption*4
	}
	revenue := taxed.Tax.Revenue(&tax.Bases{Consumption: 4.4, Earnings: 4.8, Deducted: 0.48, Interest: 0.5, Pensions: 2, Transfers: 0.36, Adults: 1})
	textbook.Near(t, "the loss", saving(&untaxed)-saving(&taxed), revenue.Total())
}
