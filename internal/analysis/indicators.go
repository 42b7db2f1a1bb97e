package analysis

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/result"
)

// Indicator is a figure of one period.
type Indicator struct {
	Name string
	// Units is "%" or "% of GDP" for a figure that is compared in points, and empty for a level,
	// which is compared in per cent.
	Units string
	At    func(run *result.Run, t calendar.Period) float64
}

// Label returns the name with its units.
func (in Indicator) Label() string {
	if in.Units == "" {
		return in.Name
	}
	return in.Name + ", " + in.Units
}

// Shown returns a period's figure as a reader sees it: a level is an index, 100 in the base year.
func (in Indicator) Shown(run *result.Run, t calendar.Period) float64 {
	if in.Units == "" {
		return 100 * in.At(run, t) / in.At(run, 0)
	}
	return in.At(run, t)
}

// Effect returns a period's figure under a reform against the path that it departs from.
func (in Indicator) Effect(run *result.Run, t calendar.Period) float64 {
	if in.Units == "" {
		return 100 * (in.At(run, t)/in.At(run.Before, t) - 1)
	}
	return in.At(run, t) - in.At(run.Before, t)
}

func level(name string, value func(run *result.Run, n *accounts.National) float64) Indicator {
	return Indicator{name, "", func(run *result.Run, t calendar.Period) float64 { return value(run, &run.Accounts[t]) }}
}

func rate(name string, value func(run *result.Run, n *accounts.National) float64) Indicator {
	return Indicator{name, "%", func(run *result.Run, t calendar.Period) float64 { return 100 * value(run, &run.Accounts[t]) }}
}

func ofGDP(name string, value func(run *result.Run, n *accounts.National) float64) Indicator {
	return Indicator{name, "% of GDP", func(run *result.Run, t calendar.Period) float64 {
		return 100 * value(run, &run.Accounts[t]) / run.Accounts[t].GDP
	}}
}

// The indicators. Stocks are set against a year's GDP.
var (
	Population  = level("Population", func(_ *result.Run, n *accounts.National) float64 { return n.Population })
	GDP         = level("Real GDP a head", func(run *result.Run, n *accounts.National) float64 { return run.RealGDP(n) / n.Population })
	Consumption = level("Real consumption a head", func(run *result.Run, n *accounts.National) float64 { return run.RealConsumption(n) / n.Population })
	Hours       = level("Hours worked", func(_ *result.Run, n *accounts.National) float64 { return n.Hours * n.Active })
	Capital     = level("Capital", func(_ *result.Run, n *accounts.National) float64 { return n.Capital })
	Wage        = level("Wage", func(_ *result.Run, n *accounts.National) float64 { return n.Wage })
	Interest    = rate("Interest rate", func(run *result.Run, n *accounts.National) float64 { return run.Annual(n.Interest) })

	Pensions          = ofGDP("Public pensions", func(_ *result.Run, n *accounts.National) float64 { return PublicPensions(n) })
	PublicConsumption = ofGDP("Public consumption", func(_ *result.Run, n *accounts.National) float64 { return n.PublicConsumption })
	NetDebt           = ofGDP("Net debt", func(run *result.Run, n *accounts.National) float64 {
		return n.PublicNetDebt() * float64(run.PeriodLength)
	})
	ForeignAssets = ofGDP("Net foreign assets", func(run *result.Run, n *accounts.National) float64 {
		return n.NetForeignAssets * float64(run.PeriodLength)
	})
	GrossDebt = ofGDP("Gross debt", func(run *result.Run, n *accounts.National) float64 { return n.GrossDebt * float64(run.PeriodLength) })
)

// Closing returns the indicator of an instrument that closes a budget.
func Closing(i closure.Instrument) Indicator {
	switch i {
	case closure.ConsumptionTax:
		return rate("Consumption tax", func(_ *result.Run, n *accounts.National) float64 { return n.ConsumptionTax })
	case closure.IncomeTax:
		return rate("Income tax", func(_ *result.Run, n *accounts.National) float64 { return n.LabourTax })
	case closure.LabourTax:
		return rate("Tax on earnings", func(_ *result.Run, n *accounts.National) float64 { return n.LabourTax })
	case closure.CapitalTax:
		return rate("Capital tax", func(_ *result.Run, n *accounts.National) float64 { return n.CapitalTax })
	case closure.RentalTax:
		return rate("Tax on rentals", func(_ *result.Run, n *accounts.National) float64 { return n.RentalTax })
	case closure.ExtraVAT:
		return rate("Extra value-added tax", func(_ *result.Run, n *accounts.National) float64 { return n.ExtraVAT })
	case closure.ContributionRate:
		return rate("Contribution rate", func(_ *result.Run, n *accounts.National) float64 { return n.ContributionRate() })
	case closure.Benefits:
		return Indicator{"Cut in public pensions", "%", cutInPensions}
	case closure.ProgressiveTax:
		return ofGDP("Progressive income tax", func(_ *result.Run, n *accounts.National) float64 { return n.Revenue.Income })
	case closure.LumpSum:
		return ofGDP("Lump-sum taxes", func(_ *result.Run, n *accounts.National) float64 { return n.Revenue.LumpSum })
	}
	return PublicConsumption
}

func cutInPensions(run *result.Run, t calendar.Period) float64 {
	due := PublicPensions(&run.AsStated[t])
	if due != 0 {
		return 100 * (1 - PublicPensions(&run.Accounts[t])/due)
	}
	return 0
}

// Closers returns the indicators of what closes the government's budget on any of some runs, and then
// of the instruments with which schemes balance their own.
func Closers(runs ...*result.Run) (all []Indicator) {
	add := func(i closure.Instrument) {
		in := Closing(i)
		if !slices.ContainsFunc(all, func(other Indicator) bool { return other.Name == in.Name }) {
			all = append(all, in)
		}
	}
	for _, run := range runs {
		add(run.Instrument)
	}
	for _, run := range runs {
		for _, s := range run.Schemes {
			if s.Financing == closure.ByOwnInstrument {
				add(s.Instrument)
			}
		}
	}
	return all
}

// Matters reports whether an indicator is ever more than rounding on any of some runs.
func (in Indicator) Matters(runs ...*result.Run) bool {
	return slices.ContainsFunc(runs, func(run *result.Run) bool { return everVisible(run, in.At) })
}

// Moves reports whether a reform's effect on an indicator is ever more than rounding.
func (in Indicator) Moves(run *result.Run) bool { return everVisible(run, in.Effect) }

func everVisible(run *result.Run, figure func(*result.Run, calendar.Period) float64) bool {
	const rounding = 1e-6
	for t := range run.Horizon {
		if math.Abs(figure(run, t)) > rounding {
			return true
		}
	}
	return false
}
