package firm

import (
	"errors"
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/sectors"
	"github.com/overlap/overlap/olg/internal/parallel"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/timeline"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// industries is the technology of a social accounting matrix (SIOLG A2 to A16, which package
// sectors solves). World prices are the numeraire.
//
// A SAM without trade has no world prices. There the investment good is the numeraire, and is
// traded as the one good is.
type industries struct {
	*model.Sectors
	wage   *unknown.Unknown // its logarithm, over the SAM's: the sectors' demand for labour
	rental *unknown.Unknown // likewise, for capital
	traded *unknown.Unknown // without trade, net exports of the numeraire over factor income: its price is one

	time     *timeline.Timeline
	periods  []solution
	unpriced string
}

// solution is a period's last, from which the next one starts.
type solution struct {
	*sectors.State
	terms   sectors.Terms
	err     error
	bundles *accounts.BundlePrices
}

func newIndustries(s *model.Sectors, time *timeline.Timeline) *industries {
	const market = "a market for goods or factors"
	n := &industries{
		Sectors: s,
		wage:    unknown.NewSeries(time, unknown.Market, market),
		rental:  unknown.NewSeries(time, unknown.Market, market),
		time:    time,
		periods: make([]solution, time.Priced),
	}
	if s.NoTrade {
		n.traded = unknown.NewSeries(time, unknown.Market, market)
	}
	return n
}

func (n *industries) Unknowns() []*unknown.Unknown {
	if n.NoTrade {
		return []*unknown.Unknown{n.wage, n.rental, n.traded}
	}
	return []*unknown.Unknown{n.wage, n.rental}
}

func (n *industries) Prepare(taxes []tax.Schedule, threads int) {
	first := n.time.First
	parallel.Do(threads, int(n.time.Priced-first), func(int) func(int) {
		return func(i int) { n.solve(first+calendar.Period(i), taxes[int(first)+i].ExtraVAT) }
	})
}

// solve finds a period's prices, unless it has them already.
func (n *industries) solve(t calendar.Period, extraVAT float64) *solution {
	period := &n.periods[t]
	terms := sectors.Terms{Wage: math.Exp(n.wage.At(t)), Rental: math.Exp(n.rental.At(t)), ExtraVAT: extraVAT}
	if period.State == nil {
		period.State = n.Economy.NewState()
	}
	if terms != period.terms {
		period.terms = terms
		period.err = period.SetPrices(terms)
		relative := period.RelativePrices()
		if len(relative) > 0 {
			period.bundles = new(accounts.BundlePrices(relative))
		}
	}
	return period
}

// Prices are NaN where none give zero profit.
func (n *industries) Prices(t calendar.Period, p *model.Parameters, _ accounts.Factors, extraVAT float64) accounts.Prices {
	period := n.solve(t, extraVAT)
	terms := period.terms
	if period.err != nil {
		if beyond, ok := errors.AsType[*sectors.NoPriceError](period.err); ok && terms.Wage*terms.Rental < 1 {
			n.unpriced = beyond.Sector
		}
		nan := math.NaN()
		return accounts.Prices{Capital: nan, Labour: nan, Consumption: nan, Public: nan, Investment: nan}
	}
	index := period.Indices()
	return accounts.Prices{
		Capital:     terms.Rental * p.CapitalYield,
		Labour:      terms.Wage * p.Productivity,
		Consumption: index.Consumption / (1 + n.VAT),
		Public:      index.Public * n.PublicCost[t],
		Investment:  index.Investment,
		Bundles:     period.bundles,
	}
}

func (n *industries) Supply(t calendar.Period, f accounts.Factors, p accounts.Prices, d accounts.Demand, byType []float64) Supply {
	period := &n.periods[t]
	traded := n.traded.At(t) * p.Output(f)
	d.Investment += traded
	n.traded.SetGap(t, p.Investment-1)
	period.Mix(byType)
	if period.Meet(n.Demand(t, d, 1)) != nil {
		n.wage.SetGap(t, math.NaN())
		n.rental.SetGap(t, math.NaN())
		return Supply{NetExports: math.NaN()}
	}
	total := period.Totals()
	n.wage.SetGap(t, period.terms.Wage*total.Labour/(p.Labour*f.Labour)-1)
	n.rental.SetGap(t, period.terms.Rental*total.Capital/(p.Capital*f.Capital)-1)
	return Supply{
		NetExports:   total.Exports - total.Imports + p.Investment*traded,
		Taxes:        total.Taxes - total.ExtraVAT - n.VAT*p.Consumption*d.Consumption,
		PrivateGoods: total.Household,
		PublicGoods:  total.Public,
	}
}

// Guess is the SAM's own production.
func (n *industries) Guess(p *model.Parameters, _ model.Guess) (capital, output float64) {
	return n.Capital / p.CapitalYield, n.Labour + n.Capital
}

func (n *industries) Flaws() Flaws {
	flaws := Flaws{Unpriced: n.unpriced}
	for t := n.time.First; t < n.time.End; t++ {
		period := &n.periods[t]
		if period.State == nil || period.err != nil {
			break
		}
		if sector, ok := period.Negative(); ok {
			flaws.NegativeUse = sector
			flaws.NegativeFrom = t
			break
		}
	}
	return flaws
}
