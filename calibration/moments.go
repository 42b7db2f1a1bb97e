package calibration

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
)

// moment is a figure of one period to which a parameter can be fitted.
type moment struct {
	name string
	of   func(o observation) float64
}

// observation is one period of a solved economy.
type observation struct {
	*accounts.National
	opening    accounts.Stocks
	parameters *model.Parameters
	calendar   *calendar.Calendar
}

func (o observation) yearly(flow float64) float64 { return flow / float64(o.calendar.PeriodLength) }

// aHead returns a flow as a detrended amount a head and year.
func (o observation) aHead(flow float64) float64 { return o.yearly(flow) / (o.Population * o.Unit) }

// Shares are of GDP, unless the name says otherwise.
var (
	gdpAHead            = &moment{"GDP", func(o observation) float64 { return o.aHead(o.GDP) }}
	meanHours           = &moment{"hours", func(o observation) float64 { return o.Hours }}
	consumptionShare    = &moment{"consumption", func(o observation) float64 { return o.Consumption / o.GDP }}
	investmentShare     = &moment{"investment", func(o observation) float64 { return o.Investment / o.GDP }}
	publicShare         = &moment{"public consumption", func(o observation) float64 { return o.PublicConsumption / o.GDP }}
	publicShareOfOutput = &moment{"public consumption", func(o observation) float64 { return o.Prices.Public * o.Demand.Public / o.Output }}
	interestRate        = &moment{"the interest rate", func(o observation) float64 { return o.calendar.Annual(o.Interest) }}
	instrumentMove      = &moment{"the public budget", func(o observation) float64 { return o.InstrumentMove }}
	foreignAssetsShare  = &moment{"net foreign assets", func(o observation) float64 { return o.opening.NetForeignAssets / o.yearly(o.GDP) }}
)

// The moments that only a SAM sets. Its wage and its rental are one.
var (
	samWage        = &moment{"the wage", func(o observation) float64 { return o.Prices.Labour / o.parameters.Productivity }}
	samRental      = &moment{"the rental of capital", func(o observation) float64 { return o.Prices.Capital / o.parameters.CapitalYield }}
	consumptionTax = &moment{"taxes on consumption", func(o observation) float64 { return o.ConsumptionTax }}
)

// flow returns the moment of a flow, a head and year.
func flow(name string, of func(*accounts.National) float64) *moment {
	return &moment{name, func(o observation) float64 { return o.aHead(of(o.National)) }}
}
