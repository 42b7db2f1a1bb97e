package economy

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
)

// Partial is a partial equilibrium: households plan under one model's rules at the prices of another
// economy, and no market or budget clears. It has prices and households, and no accounts.
type Partial struct {
	*Economy
	feasible bool
	stuck    []calendar.Period
}

// Planned reports whether all who enter in a period have found a plan.
func (p *Partial) Planned(entry calendar.Period) bool {
	return p.feasible && !slices.Contains(p.stuck, entry)
}

// AtPricesOf has the households of a solved reform plan again from their opening state, in one pass,
// under a model's rules and with these as they are on the path before the reform:
//
//   - the cost of labour, interest and prices before tax, with no capital gain at the announcement
//   - productivity, so amounts are in that path's detrended money
//   - mean earnings, and the inheritance, rents and fees of each adult
//   - every brake, bonus and automatic rule, except those that the reform adds or rewrites
//   - the move of every instrument that closes a budget: see government.Government.Hold
//
// Their plans start from those of like, which is one of the two. A pension index drifts by the model's own rule, at those wages.
func (e *Economy) AtPricesOf(before *Economy, rules *model.Model, like *Economy) *Partial {
	m := *rules
	m.Parameters = before.Model.Parameters
	m.Grid = e.Model.Grid
	m.Growth = before.Model.Growth
	m.Population = before.Model.Population
	time := *before.Time // with its census, by which totals become amounts a head
	time.First = e.Time.First
	guess := *before
	guess.Households = like.Households
	held := assemble(m, &time, origin{opening: e.opening, policy: before.Government, guess: &guess, threads: e.Households.Threads()})
	held.Pensions.takeNewRules(e.Pensions, len(before.Model.Schemes))
	held.forgone = before.forgone
	if before.employment == nil { // no scheme read mean earnings then
		held.employment.Guess(func(t calendar.Period) float64 {
			return math.Log(before.Accounts.Periods[t].Active / time.Census[t].Active)
		})
	}

	held.Government.Hold(before.Government)
	held.Pensions.adjust(&held.opening)
	held.Government.SetPolicy(&m.SAMParameters)
	held.Firms.Hold(before.Firms, &m.Parameters, held.Government.Taxes, before.Government.Taxes)
	held.Revaluation = Revaluation{AssetScale: 1}
	p := &Partial{Economy: held, feasible: held.setPrices()}
	if p.feasible {
		p.stuck = held.Households.SolveEach(&held.inputs, held.Households.AccuracyForUtility(m.Tolerance))
	}
	held.Households.Release()
	return p
}
