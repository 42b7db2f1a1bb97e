package olg

import (
	"math"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/olg/household"
	"github.com/overlap/overlap/solver"
)

// newStationary returns the economy in which the base year repeats: its prices and policies last,
// and its age structure is kept up by migration if need be.
func newStationary(m *Model, base census, targets []Target) *transition {
	const span = 4
	tr := &transition{Model: *m, layout: layout{end: 1}, checked: 1}
	growth := m.labourGrowth()
	for range span {
		tr.census = append(tr.census, base)
		base.adults = growth * base.adults
		base.heirs = growth * base.heirs
		base.potential = growth * base.potential
	}
	tr.allocate(span)
	tr.grow()
	tr.layOut(m.stationaryTargets(targets))
	tr.takeLevers(nil)
	tr.populate(1)
	return tr
}

// settle solves a stationary economy, from several guesses of the interest rate if need be.
func (tr *transition) settle(e *effort, tolerance float64) (failure *Failure) {
	stated := tr.Parameters
	f := make([]float64, tr.size())
	accuracy := max(5e-14, tolerance/1000)
	problem := solver.Problem{F: func(f, x []float64) {
		e.work = tr.society.work
		if e.exhausted() || math.IsNaN(tr.evaluate(f, x, accuracy)) {
			f[0] = math.NaN()
		}
	}}
	var best solver.Result
	for try, interest := range tr.likelyInterest() {
		if e.exhausted() {
			break
		}
		tr.Parameters = stated
		result, err := solver.Solve(problem, tr.guess(interest, f), solver.Settings{Tolerance: tolerance / 20, MaxEvaluations: 1500})
		if err == nil && (try == 0 || best.X == nil || result.Residual < best.Residual) {
			best = result
		}
		if err == nil && result.Residual <= tolerance {
			tr.evaluate(f, result.X, accuracy)
			failure = tr.unfinanced()
			if failure == nil {
				return nil
			}
		}
	}
	if failure == nil {
		failure = tr.diagnose(best.X)
	}
	return failure
}

// likelyInterest returns guesses of a period's interest rate, the best first.
func (tr *transition) likelyInterest() []float64 {
	if tr.Open {
		return tr.WorldRate[:1]
	}
	years := float64(tr.Years)
	euler := math.Pow(tr.Growth[0], 1/tr.Households.Preferences.Elasticity)/math.Pow(tr.DiscountFactor, years) - 1
	first := max(euler, 0) + 0.02*years + 2/float64(tr.Ages*tr.Ages)
	for _, s := range tr.scalars {
		if s.role == parameterRole && s.target.Moment == InterestRate {
			first = math.Pow(1+s.target.Value, years) - 1
		}
	}
	return []float64{first, 2 * first, first / 2, 4 * first, first / 5, 10 * first}
}

// guess returns a starting point: the capital that firms would choose at an interest rate, with
// the labour, bequests and taxes that households' plans at those prices imply.
func (tr *transition) guess(interest float64, f []float64) []float64 {
	x := make([]float64, tr.size())
	years := float64(tr.Years)
	labour := 0.4
	p := tr.Households.Preferences
	if p.MaxHours < labour || p.Form == household.FixedHours {
		labour = p.MaxHours
	}
	rental := (max(interest/(1-tr.Tax.Profit[0])+tr.Firms.Depreciation, 0.01*years)) / years
	var intensity float64 // capital services for each unit of labour
	if tr.fitted(DiscountFactor) {
		gross := 1 + interest*(1-tr.Tax.Capital[0])
		tr.DiscountFactor = math.Pow(math.Pow(tr.Growth[0]*math.Pow(1.01, years), 1/tr.Households.Preferences.Elasticity)/gross, 1/years)
	}
	for round := range 12 {
		if tr.fitted(Productivity) {
			perLabour := 0.85 * years * tr.Population[0] / (labour * tr.census[0].potential)
			tr.Productivity = math.Pow(perLabour, 1-tr.CapitalShare) * math.Pow(rental/tr.CapitalShare, tr.CapitalShare)
		}
		intensity = math.Pow(tr.CapitalShare*tr.Productivity/rental, 1/(1-tr.CapitalShare))
		if round == 0 {
			tr.size0 = labour * tr.Productivity * math.Pow(intensity, tr.CapitalShare)
		}
		x[0] = math.Log(intensity * labour * tr.Growth[0] / years)
		x[1] = math.Log(labour)
		if tr.Sectors() != nil {
			x[0] = tr.guessSectors(labour, interest)
		}
		for k, s := range tr.scalars {
			tr.scalarValues(x)[k] = s.target.Parameter.unknown(&tr.Parameters)
		}
		if math.IsNaN(tr.evaluate(f, x, 1e-6)) {
			break
		}
		labour *= math.Sqrt(min(max(1+f[1], 0.2), 5))
		tr.nudge(x, f)
	}
	return x
}

// nudge moves bequests, levers and the parameters with an obvious effect towards their conditions.
func (tr *transition) nudge(x, f []float64) {
	b := &tr.books[0]
	for v, s := range tr.series {
		switch s.role {
		case bequestRole:
			x[v] += 0.7 * f[v] * b.GDP / (tr.size0 * tr.census[0].potential * b.Unit)
		case stateRole, schemeRole:
			x[v] += min(max(0.7*f[v], -0.1), 0.1)
		}
	}
	for _, s := range tr.scalars {
		ratio := tr.moment(s.target.Moment, 0) / s.target.Value
		switch s.target.Parameter {
		case PublicScale:
			tr.PublicScale /= min(max(ratio, 0.01), 100)
		case LeisureWeight:
			tr.LeisureWeight *= min(max(ratio, 0.3), 3)
		}
	}
}

// open returns the state in which a baseline starts: the people of the period before the base
// year, each holding what the stationary life cycle holds at their age.
func (tr *transition) open() opening {
	b := &tr.books[0]
	types := len(tr.Households.Types)
	shrink := 1 / tr.expansion(0)
	o := opening{
		Stocks: b.scaled(shrink), gdp: b.GDP * shrink, wage: tr.economy.Prices[0].Wage, baseWage: tr.economy.Prices[0].Wage,
		capitalBefore: b.Capital * shrink * shrink,
		schemes:       make([]schemeOpening, len(tr.Schemes)), people: newHoldings(tr.Ages*types, len(tr.Schemes)),
	}
	if tr.NetForeignAssets != nil || !tr.Open {
		o.foreignAssets = new(float64)
		if tr.Open {
			*o.foreignAssets = *tr.NetForeignAssets * tr.yearly(0)
		}
	}
	o.FundAssets = 0
	for s, scheme := range tr.Schemes {
		o.schemes[s].balance = accounts.Unbraked()
		if !scheme.Common().Funded {
			o.schemes[s].reserve = b.Schemes[s].Reserve * shrink
		}
	}
	tr.visit(0, 1, func(l *Life) { tr.endow(&o, l) })
	tr.reshape(&o)
	return o
}

// endow gives one type's people their holdings. A young scheme has had only its latest contributions.
func (tr *transition) endow(o *opening, l *Life) {
	kind := &tr.Households.Types[l.Type]
	unit := tr.Money / tr.Growth[0]
	for age := range tr.Ages {
		people := kind.Share * kind.Group.People.At(-1, age)
		o.heldAssets += people * l.Assets(age) * unit
		if age+1 == tr.Ages {
			o.oldest += people * l.Plan.Assets[age]
			break
		}
		held := &o.people[(age+1)*len(tr.Households.Types)+l.Type]
		held.assets = l.Plan.Assets[age]
		for s, scheme := range tr.Schemes {
			rules := scheme.Common()
			held.accounts[s] = scheme.Rights(&l.workshop.members, l.Type, &tr.economy, age, rules.Maturity)
			if rules.Funded {
				o.schemes[s].reserve += people * held.accounts[s].Amount * unit
				o.FundAssets += people * held.accounts[s].Amount * unit
			}
		}
	}
}
