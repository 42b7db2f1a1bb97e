package economy

import (
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// LikelyInterest returns guesses of a stationary economy's interest rate for a period, the best first.
func (e *Economy) LikelyInterest(fit model.Fit) []float64 {
	m := e.Model
	if m.World.Open {
		return m.World.InterestRate[:1]
	}
	years := e.Time.Years()
	lifespan := float64(m.AgeGroups)
	euler := math.Pow(m.Growth[0], 1/m.Households.Preferences.Elasticity)/math.Pow(m.DiscountFactor, years) - 1
	best := max(euler, 0) + 0.02*years + 2/(lifespan*lifespan)
	if rate, ok := fit.InterestRate(); ok {
		best = m.Compound(rate)
	}
	return []float64{best, 2 * best, best / 2, 4 * best, best / 5, 10 * best}
}

// Guess sets a stationary economy's unknowns to a starting point: the capital that firms would
// choose at an interest rate, with the labour, inheritance and taxes that households' plans at
// those prices imply.
func (e *Economy) Guess(interest float64, fit model.Fit) {
	m := e.Model
	for _, u := range e.Unknowns() {
		clear(u.Values)
	}
	hours := min(0.4, m.Households.Preferences.MaxHours)
	if m.Households.Preferences.Utility == model.FixedHours {
		hours = m.Households.Preferences.MaxHours
	}
	census := &e.Time.Census[0]
	g := e.Firms.Stationary(interest, m.Government.Taxes[0].Profit)
	g.Adults = census.Adults
	g.Tilt = 0.01
	for round := range 12 {
		g.Labour = hours * census.PotentialLabour
		fit.Guess(&m.Parameters, g)
		capital, output := e.Firms.Technology.Guess(&m.Parameters, g)
		if round == 0 {
			e.Time.Scale = output / census.PotentialLabour
		}
		if round == 0 && m.Households.Risk != nil {
			e.Regrid(m.FirstGrid((1 - m.CapitalShare) * output / (g.Labour * e.Time.Years())))
		}
		e.Firms.Capital.Values[0] = math.Log(capital / census.PotentialLabour * m.Growth[0] / e.Time.Years())
		e.Firms.Labour.Values[0] = math.Log(hours)
		e.guessParameters()
		if math.IsNaN(e.Evaluate(1e-6)) && !e.easeInstruments() {
			return
		}
		hours *= math.Sqrt(min(max(1+e.Firms.Labour.Gaps[0], 0.2), 5))
		e.narrowGaps()
		books := &e.Accounts.Periods[0]
		fit.Improve(&m.Parameters, books)
		g.Tilt -= impatience(books.Inheritance / books.GDP)
	}
}

// impatience returns how much flatter a life's consumption should be guessed, if estates are that share of GDP.
// With a strong motive to bequeath, each generation would otherwise leave more than the last.
func impatience(estates float64) float64 {
	const plausible = 0.25
	if !(estates > plausible) {
		return 0
	}
	return 0.05 * min(math.Log(estates/plausible), 2)
}

// easeInstruments halves the instruments' moves until households can afford a plan again, and reports whether they then can.
func (e *Economy) easeInstruments() bool {
	for range 3 {
		for _, u := range e.Unknowns() {
			if u.Kind == unknown.Budget {
				u.Values[0] /= 2
			}
		}
		if !math.IsNaN(e.Evaluate(1e-6)) {
			return true
		}
	}
	return false
}

// guessParameters sets the fitted parameters' unknowns to the model's values.
func (e *Economy) guessParameters() {
	for i, target := range e.targets {
		e.fitted[i].Values[0] = target.Unknown(&e.Model.Parameters)
	}
}

// narrowGaps moves inheritance and the instruments part of the way towards their conditions.
func (e *Economy) narrowGaps() {
	const part = 0.7
	if e.inheritance != nil {
		size := e.Time.Scale * e.Time.Census[0].PotentialLabour * e.Time.Unit[0]
		e.inheritance.Values[0] += part * e.inheritance.Gaps[0] * e.Accounts.Periods[0].GDP / size
	}
	for _, u := range e.Unknowns() {
		if u.Kind == unknown.Budget {
			u.Values[0] += min(max(part*u.Gaps[0], -0.1), 0.1)
		}
	}
}
