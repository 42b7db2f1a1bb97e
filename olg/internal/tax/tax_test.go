package tax

import (
	"testing"

	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/textbook"
)

func TestRevenueAndTheYieldOfEachInstrument(t *testing.T) {
	s := Schedule{
		TaxRates: model.TaxRates{Consumption: 0.25, Labour: 0.3, Capital: 0.2, Profit: 0.1, Payroll: 0.05, Pension: 0.15, Transfers: 0.4, PublicConsumption: 0.02, LumpSum: 0.5},
	}
	b := &Bases{Consumption: 40, PublicConsumption: 50, Earnings: 100, Deducted: 10, Interest: 10, Profit: 30, Pensions: 20, Transfers: 5, Adults: 8}
	textbook.Near(t, "revenue", s.Revenue(b).Total(), 10+1+27+5+2+3+3+2+4)
	for instrument, want := range map[closure.Instrument]float64{
		closure.ConsumptionTax: 4, closure.LabourTax: 9, closure.CapitalTax: 1, closure.IncomeTax: 10, closure.LumpSum: 0.8, closure.Benefits: 0,
	} {
		textbook.Near(t, "ten points of "+instrument.String(), s.Yield(instrument, 0.1, b).Total(), want)
	}
}
