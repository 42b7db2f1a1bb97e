package analysis

import (
	"math"
	"slices"

	"github.com/overlap/overlap/olg"
)

// Indicator is a figure of one period.
type Indicator struct {
	Name string
	// Units is "%" or "% of GDP" for a figure that is compared in points, and empty for a level,
	// which is compared in per cent.
	Units string
	At    func(p *olg.Path, t int) float64
}

// Label returns the name with its units.
func (in Indicator) Label() string {
	if in.Units == "" {
		return in.Name
	}
	return in.Name + ", " + in.Units
}

// Shown returns a period's figure as a reader sees it: a level is an index, 100 in the base year.
func (in Indicator) Shown(p *olg.Path, t int) float64 {
	if in.Units == "" {
		return 100 * in.At(p, t) / in.At(p, 0)
	}
	return in.At(p, t)
}

// Effect returns a period's figure under a reform against the path that it departs from.
func (in Indicator) Effect(p *olg.Path, t int) float64 {
	if in.Units == "" {
		return 100 * (in.At(p, t)/in.At(p.Before, t) - 1)
	}
	return in.At(p, t) - in.At(p.Before, t)
}

func level(name string, value func(p *olg.Path, b *olg.Books) float64) Indicator {
	return Indicator{name, "", func(p *olg.Path, t int) float64 { return value(p, &p.Books[t]) }}
}

func rate(name string, value func(p *olg.Path, b *olg.Books) float64) Indicator {
	return Indicator{name, "%", func(p *olg.Path, t int) float64 { return 100 * value(p, &p.Books[t]) }}
}

func ofGDP(name string, value func(p *olg.Path, b *olg.Books) float64) Indicator {
	return Indicator{name, "% of GDP", func(p *olg.Path, t int) float64 { return 100 * value(p, &p.Books[t]) / p.Books[t].GDP }}
}

// The indicators. Stocks are set against a year's GDP.
var (
	Population  = level("Population", func(_ *olg.Path, b *olg.Books) float64 { return b.Population })
	GDP         = level("Real GDP a head", func(p *olg.Path, b *olg.Books) float64 { return p.RealGDP(b) / b.Population })
	Consumption = level("Real consumption a head", func(p *olg.Path, b *olg.Books) float64 { return p.RealConsumption(b) / b.Population })
	Hours       = level("Hours worked", func(_ *olg.Path, b *olg.Books) float64 { return b.Hours * b.Active })
	Capital     = level("Capital", func(_ *olg.Path, b *olg.Books) float64 { return b.Capital })
	Wage        = level("Wage", func(_ *olg.Path, b *olg.Books) float64 { return b.Wage })
	Interest    = rate("Interest rate", func(p *olg.Path, b *olg.Books) float64 { return p.Model.Annual(b.Interest) })

	Pensions          = ofGDP("Public pensions", func(p *olg.Path, b *olg.Books) float64 { return PublicPensions(p.Model, b) })
	PublicConsumption = ofGDP("Public consumption", func(_ *olg.Path, b *olg.Books) float64 { return b.PublicConsumption })
	NetDebt           = ofGDP("Net debt", func(p *olg.Path, b *olg.Books) float64 { return b.PublicNetDebt() * float64(p.Model.Years) })
	GrossDebt         = ofGDP("Gross debt", func(p *olg.Path, b *olg.Books) float64 { return b.GrossDebt * float64(p.Model.Years) })
)

// Closing returns the indicator of an instrument that closes a budget.
func Closing(i olg.Instrument) Indicator {
	switch i {
	case olg.ConsumptionTax:
		return rate("Consumption tax", func(_ *olg.Path, b *olg.Books) float64 { return b.ConsumptionTax })
	case olg.IncomeTax:
		return rate("Income tax", func(_ *olg.Path, b *olg.Books) float64 { return b.LabourTax })
	case olg.LabourTax:
		return rate("Tax on earnings", func(_ *olg.Path, b *olg.Books) float64 { return b.LabourTax })
	case olg.CapitalTax:
		return rate("Capital tax", func(_ *olg.Path, b *olg.Books) float64 { return b.CapitalTax })
	case olg.ContributionRate:
		return rate("Contribution rate", func(_ *olg.Path, b *olg.Books) float64 { return b.ContributionRate() })
	case olg.Benefits:
		return Indicator{"Cut in public pensions", "%", cutInPensions}
	case olg.LumpSum:
		return ofGDP("Lump-sum taxes", func(_ *olg.Path, b *olg.Books) float64 { return b.Revenue.LumpSum })
	}
	return PublicConsumption
}

func cutInPensions(p *olg.Path, t int) float64 {
	stated := p.AsStated(t)
	due := PublicPensions(p.Model, &stated)
	if due != 0 {
		return 100 * (1 - PublicPensions(p.Model, &p.Books[t])/due)
	}
	return 0
}

// Closers returns the indicators of what closes the state's budget on any of some paths, and then
// of the instruments with which schemes balance their own.
func Closers(paths ...*olg.Path) (all []Indicator) {
	add := func(i olg.Instrument) {
		in := Closing(i)
		if !slices.ContainsFunc(all, func(other Indicator) bool { return other.Name == in.Name }) {
			all = append(all, in)
		}
	}
	for _, p := range paths {
		add(p.Model.Closure.Instrument)
	}
	for _, p := range paths {
		for _, s := range p.Model.Schemes {
			if s.Financing == olg.ByItself {
				add(s.Instrument)
			}
		}
	}
	return all
}

// Matters reports whether an indicator is ever more than rounding on any of some paths.
func (in Indicator) Matters(paths ...*olg.Path) bool {
	return slices.ContainsFunc(paths, func(p *olg.Path) bool { return everVisible(p, in.At) })
}

// Moves reports whether a reform's effect on an indicator is ever more than rounding.
func (in Indicator) Moves(p *olg.Path) bool { return everVisible(p, in.Effect) }

func everVisible(p *olg.Path, figure func(*olg.Path, int) float64) bool {
	const rounding = 1e-6
	for t := range p.Books {
		if math.Abs(figure(p, t)) > rounding {
			return true
		}
	}
	return false
}
