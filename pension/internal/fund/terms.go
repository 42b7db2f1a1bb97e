package fund

import "math"

// Terms are the prices that one year's basis implies, by age.
type Terms []term

// term holds the prices at one age. Each is a present value under the basis.
type term struct {
	covered    float64 // share of the active who are insured against disablement at the next turn
	notRetired float64 // share of the able-bodied who really are still active

	// What one unit of closing assets must become for each who stays in a state (6.121, 6.131).
	survivorGain, activeGain float64

	// The assets that the next turn's new pension requires, for each unit of the present pension
	// or undertaking, and the premium that buys them (6.25, 6.62, 6.63).
	disablementClaim, disablementPremium price
	spouseClaim, spousePremium           [memberKinds]price

	// The cost of a pension from this age on, with the spouse premiums due on it (6.29, 6.68, 6.106).
	annuity [Kinds]price
	// The cost of an undertaking, with all premiums (6.78, 6.82), and the worth of a contribution
	// kept up until retirement (6.80).
	undertaking   price
	contributions float64
	// The cost of one unit paid on retiring (6.87).
	onRetiring float64

	firstPayment [Kinds]float64 // the lump sum of a pension that begins at this age
}

// price is a cost that rises in a straight line with a pension.
type price struct {
	unit  float64 // for each unit of pension
	fixed float64 // for each person, at base-year wages: the lump sums
}

func (p price) plus(q price) price        { return price{p.unit + q.unit, p.fixed + q.fixed} }
func (p price) times(share float64) price { return price{share * p.unit, share * p.fixed} }

// of returns the cost of some pensions. Heads is their number times the wage index.
func (p price) of(pensions, heads float64) float64 { return p.unit*pensions + p.fixed*heads }

// buys returns the pensions that some assets pay for.
func (p price) buys(assets, heads float64) float64 { return (assets - p.fixed*heads) / p.unit }

// Terms returns the prices under the basis, or a *Flaw if it cannot work.
func (b *Basis) Terms(g Ages) (Terms, error) {
	if err := b.checkProbabilities(g); err != nil {
		return nil, err
	}
	f := forecast{
		Basis:     b,
		discount:  math.Pow(1+b.Interest, -float64(g.Years)),
		decline:   math.Pow(1+b.SpouseDecline, -float64(g.Years)),
		mortality: g.Chance(b.Mortality), disablement: g.Chance(b.Disablement), marriage: g.AtTurn(b.Marriage),
	}
	terms := make(Terms, g.Steps)
	for age := g.Steps - 1; age >= 0; age-- {
		t := &terms[age]
		t.firstPayment[Disabled] = b.DisablementLumpSum[g.InYears(age)]
		for k := range memberKinds {
			t.firstPayment[SpouseOfActive+k] = b.SpouseLumpSum[k][g.InYears(age)]
		}
		for k := range t.annuity {
			t.annuity[k].unit = 1
		}
		if age < g.Steps-1 {
			t.covered = g.working(age, b.FormalAge)
			t.notRetired = b.notRetired(g, age)
			f.pensions(t, &terms[age+1], age)
			f.career(t, &terms[age+1], age, 1-g.working(age+1, b.FormalAge))
		}
	}
	terms[g.Steps-1].undertaking.unit = 1
	if b.notRetired(g, g.Steps-1) > 0 {
		return nil, &Flaw{Part: Retirement, Age: g.InYears(g.Steps - 1), Cause: "some members have not retired, and nobody lives longer"}
	}
	return terms, nil
}

// forecast is a basis restated in periods.
type forecast struct {
	*Basis
	discount, decline                float64
	mortality, disablement, marriage []float64
}

// pensions prices the pensions in payment, and the spouse insurance, from the prices at the next age.
func (f *forecast) pensions(t, next *term, age int) {
	survives := f.discount * (1 - f.mortality[age])
	t.survivorGain = 1 / (1 - f.mortality[age])
	for k := range memberKinds {
		spouse := SpouseOfActive + k
		t.spouseClaim[k] = price{f.SpouseShare * next.annuity[spouse].unit, next.firstPayment[spouse]}.times(f.discount)
		t.spousePremium[k] = t.spouseClaim[k].times(f.mortality[age] * f.marriage[age])
		t.annuity[spouse].unit += survives * f.decline * next.annuity[spouse].unit
		t.annuity[k] = t.annuity[k].plus(t.spousePremium[k]).plus(next.annuity[k].times(survives))
	}
}

// career prices the disablement insurance and the undertaking of an active member, who is
// forecast to retire at the next turn with some probability.
func (f *forecast) career(t, next *term, age int, retires float64) {
	alive := 1 - f.mortality[age]
	disabled := t.covered * f.disablement[age]
	pension := next.annuity[Disabled]
	t.disablementClaim = price{f.DisablementShare * pension.unit, next.firstPayment[Disabled] + pension.fixed}.times(f.discount)
	t.disablementPremium = t.disablementClaim.times(alive * disabled)
	t.activeGain = 1 / (alive * (1 - disabled))

	able := f.discount / t.activeGain
	later := next.annuity[Retired].times(retires).plus(next.undertaking.times(1 - retires))
	t.undertaking = t.spousePremium[Active].plus(t.disablementPremium).plus(later.times(able))
	t.contributions = 1 + able*(1-retires)*next.contributions
	t.onRetiring = able * (retires + (1-retires)*next.onRetiring)
}
