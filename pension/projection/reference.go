package projection

import (
	"cmp"
	"slices"
)

// earned is what one age's earnings count for.
type earned struct {
	age    int
	amount float64
}

// counted returns the years of one band's career that make up a variable. Before the base year,
// salaries by age are the base year's, moved back with wages. A first-year member counts the current salary.
func (w *walker) counted(name, band int) []earned {
	rule := w.rules.Reference
	switch name {
	case Salary:
		rule = Reference{Years: 1}
	case Balance:
		rule = Reference{Years: w.Ages}
	}
	w.history = w.history[:0]
	for back := 1; back <= w.age-w.FirstAge && w.BaseYear+w.t-back >= rule.From && (rule.Best || back <= rule.Years); back++ {
		w.history = append(w.history, earned{w.age - back, w.insured(band, w.t-back, w.age-back) * w.revaluation(rule, w.t-back)})
	}
	if len(w.history) == 0 {
		age := min(w.age, w.LastAge)
		w.history = append(w.history, earned{age, w.insured(band, w.t, age) * w.Wages.At(w.t)})
	}
	if len(w.history) > rule.Years {
		slices.SortStableFunc(w.history, func(a, b earned) int { return cmp.Compare(b.amount, a.amount) })
	}
	return w.history[:min(len(w.history), rule.Years)]
}

// insured returns a full year's salary and allowances, at base-year wages.
func (w *walker) insured(band, t, age int) float64 {
	t = max(0, t)
	return w.force.salaries[band][t][age] * (1 + w.group.Allowances[t][age])
}

// revaluation turns an amount of a past year, at base-year wages, into what it counts for now.
func (w *walker) revaluation(rule Reference, past int) float64 {
	switch rule.Revaluation {
	case WithPrices:
		return w.Wages.At(past)
	case NotAtAll:
		return w.Wages.At(past) * w.Prices.At(past) / w.Prices.At(w.t)
	}
	return w.Wages.At(w.t)
}

func (w *walker) meanEarnings(name, band int) (mean float64) {
	years := w.counted(name, band)
	for _, year := range years {
		mean += year.amount
	}
	return mean / float64(len(years))
}

// spread shares an amount over the ages that make up a variable.
func (w *walker) spread(weights []float64, name, band int, amount float64) {
	years := w.counted(name, band)
	sum := 0.0
	for i := range years {
		year := &years[i]
		if name == Balance {
			past := w.t - (w.age - year.age)
			year.amount *= w.Wages.At(past) / w.Capital.At(past)
		}
		sum += years[i].amount
	}
	for _, year := range years {
		weights[year.age] += amount * ratio(year.amount, sum)
	}
}
