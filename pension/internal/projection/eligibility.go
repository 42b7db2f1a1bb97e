package projection

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// valued says at what date a formula is applied. Under an age of eligibility, as in the United States:
//
//   - earnings are revalued, and figures indexed, to the wages of some years before that age;
//   - later earnings count at face value;
//   - the result stays the same in money until that age, and is then indexed as a pension in payment.
type valued struct {
	period     calendar.Period // whose stated figures count
	wagesSince float64         // the growth of real wages from the valuation to the claim
	carried    float64         // the real worth at the claim of an amount of one then
}

func atClaim(t calendar.Period) valued { return valued{t, 1, 1} }

// valuation returns the date for a claim in a period.
func (f *OwnFormula) valuation(who claim, e *scheme.Economy, t calendar.Period) valued {
	rule := &f.Rules[t].Reference
	if rule.Eligibility == 0 {
		return atClaim(t)
	}
	eligible := who.reached - float64(rule.Eligibility)
	lagged := eligible + float64(rule.WageLag)
	back := lookBack{t, who.stride, float64(f.Calendar.PeriodLength)}
	inflation := func(t calendar.Period) float64 { return f.Inflation[max(0, t)] }
	indexation := func(t calendar.Period) float64 { return f.indexation(e, max(0, t)) * e.Prices[max(0, t)].Growth }
	return valued{
		period:     max(0, t-calendar.Period(who.stride*int(max(0, eligible)/back.length))),
		wagesSince: back.over(lagged, func(t calendar.Period) float64 { return realWages(e, t) }),
		carried:    back.over(eligible, indexation) * back.over(eligible, inflation) / back.over(lagged, inflation),
	}
}

// atFaceValue returns what multiplies a step's earnings so that, once revalued with wages, they count at face value if they are late enough.
func (f *OwnFormula) atFaceValue(c *scheme.Cohort, e *scheme.Economy, step int) float64 {
	t := c.Period(step)
	rule := &f.Rules[t].Reference
	years := int(c.Age) + step*e.PeriodLength - int(rule.Eligibility) + rule.WageLag
	if rule.Eligibility == 0 || years <= 0 {
		return 1
	}
	return lookBack{t, c.Stride, float64(e.PeriodLength)}.over(float64(years), func(t calendar.Period) float64 { return realWages(e, t) * f.Inflation[max(0, t)] })
}

// realWages returns their growth into a period. Before the base year it was the trend's.
func realWages(e *scheme.Economy, t calendar.Period) float64 {
	if t < 0 {
		return e.Prices[0].Growth
	}
	return e.Prices[t].WageGrowth * e.Prices[t].Growth
}

// lookBack is the periods that lead up to one.
type lookBack struct {
	last   calendar.Period
	stride int
	length float64
}

// over compounds the growth into each of them, over so many years.
func (b lookBack) over(years float64, growth func(calendar.Period) float64) float64 {
	product := 1.0
	for t := b.last; years > 0; t -= calendar.Period(b.stride) {
		if years < b.length {
			return product * math.Pow(growth(t), years/b.length)
		}
		product *= growth(t)
		years -= b.length
	}
	return product
}
