package projection

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/data/calendar"
)

// earned is what one age's earnings count for.
type earned struct {
	age    calendar.Age
	amount float64
}

// counted returns the years of one band's career that make up a variable. A first-year member counts the current salary.
func (p *cohortProjection) counted(name, band int) []earned {
	rule := p.rules.Reference
	switch name {
	case Salary:
		rule = Reference{Years: 1}
	case Balance:
		rule = Reference{Years: int(p.Ages)}
	}
	p.history = p.history[:0]
	for back := 1 + p.idle; back <= int(p.age-p.FirstAge) && p.Year(p.t-calendar.Period(back)) >= rule.From && (rule.Best || back-p.idle <= rule.Years); back++ {
		t := p.t - calendar.Period(back)
		age := p.age - calendar.Age(back)
		p.history = append(p.history, earned{age, p.insuredSalary(band, t, age) * p.revaluation(rule, t)})
	}
	if len(p.history) == 0 {
		age := min(p.age, p.LastAge)
		p.history = append(p.history, earned{age, p.insuredSalary(band, p.t, age) * p.Wages.At(p.t)})
	}
	if len(p.history) > rule.Years {
		slices.SortStableFunc(p.history, func(a, b earned) int { return cmp.Compare(b.amount, a.amount) })
	}
	return p.history[:min(len(p.history), rule.Years)]
}

// insuredSalary returns a full year's salary and allowances, at base-year wages.
func (p *cohortProjection) insuredSalary(band int, t calendar.Period, age calendar.Age) float64 {
	return p.force.salary(band, t, age) * (1 + p.group.Allowances[max(0, t)][age])
}

// revaluation turns an amount of a past year, at base-year wages, into what it counts for now.
func (p *cohortProjection) revaluation(rule Reference, past calendar.Period) float64 {
	switch rule.Revaluation {
	case WithPrices:
		return p.Wages.At(past)
	case NotAtAll:
		return p.Wages.At(past) * p.Prices.At(past) / p.Prices.At(p.t)
	}
	return p.Wages.At(p.t)
}

func (p *cohortProjection) meanEarnings(name, band int) (mean float64) {
	years := p.counted(name, band)
	for _, year := range years {
		mean += year.amount
	}
	return mean / float64(len(years))
}

// spread shares an amount over the ages that make up a variable.
func (p *cohortProjection) spread(weights []float64, name, band int, amount float64) {
	years := p.counted(name, band)
	sum := 0.0
	for i := range years {
		year := &years[i]
		if name == Balance {
			past := p.t - calendar.Period(p.age-year.age)
			year.amount *= p.Wages.At(past) / p.Return.At(past)
		}
		sum += years[i].amount
	}
	for _, year := range years {
		weights[year.age] += amount * ratio(year.amount, sum)
	}
}
