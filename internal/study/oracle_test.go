package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// textbook is the three-period economy of the fk3-survival-pension preset at any parameter values.
// It is solved the slow and obvious way: households in closed form, and damped iteration on prices.
// Quantities are for each entrant.
type textbook struct {
	beta, gamma, alpha, delta, n float64
	survival                     [3]float64 // into each age
	labourTax, capitalTax        float64
	public, pension              float64 // a head; the reform's share of the wage

	capital, tax, bequest [textbookPeriods + 2]float64 // in use; on consumption; for each heir
	consumption, assets   [textbookPeriods + 2][3]float64
}

const textbookPeriods = 90

func (e *textbook) people(age int) float64 {
	return [3]float64{1, e.survival[1], e.survival[1] * e.survival[2]}[age] / math.Pow(1+e.n, float64(age))
}

// prices returns the wage, the interest rate, the pension and the contribution rate.
func (e *textbook) prices(t int) (w, r, pension, contribution float64) {
	labour := e.people(0) + e.people(1)
	k := e.capital[t] / labour
	w = (1 - e.alpha) * math.Pow(k, e.alpha)
	r = e.alpha*math.Pow(k, e.alpha-1) - e.delta
	if t > 0 {
		pension = e.pension * w
	}
	return w, r, pension, pension * e.people(2) / (w * labour)
}

// plan solves the life of those who have an age in period at(age), with some assets.
func (e *textbook) plan(age int, assets float64, at func(age int) int) {
	var gross, income, path [3]float64
	wealth := 0.0
	cost := 0.0
	discount := 1.0
	growth := 1.0
	for j := age; j < 3; j++ {
		w, r, pension, contribution := e.prices(at(j))
		gross[j] = 1 + r*(1-e.capitalTax)
		income[j] = pension
		if j < 2 {
			income[j] = (1-e.labourTax-contribution)*w + e.bequest[at(j)]
		}
		if j == age {
			wealth = gross[j] * assets
		} else {
			discount /= gross[j]
			growth *= math.Pow(e.beta*e.survival[j]*gross[j]*(1+e.tax[at(j-1)])/(1+e.tax[at(j)]), e.gamma)
		}
		path[j] = growth
		wealth += discount * income[j]
		cost += discount * growth * (1 + e.tax[at(j)])
	}
	for j := age; j < 3; j++ {
		c := path[j] * wealth / cost
		assets = gross[j]*assets + income[j] - (1+e.tax[at(j)])*c
		e.consumption[at(j)][j] = c
		e.assets[at(j)][j] = assets
	}
}

// update moves period t's unknowns towards what the plans imply, and returns how far off they were.
func (e *textbook) update(t int) float64 {
	w, r, _, _ := e.prices(t)
	var capital, estates, consumption, heads float64
	for j := range 3 {
		consumption += e.people(j) * e.consumption[t][j]
		heads += e.people(j)
		if j < 2 {
			held := e.people(j) * e.assets[max(0, t-1)][j] / (1 + e.n)
			capital += held
			estates += (1 - e.survival[j+1]) * held * (1 + r*(1-e.capitalTax))
		}
	}
	heirs := e.people(0) + e.people(1)
	off := 0.0
	tax := (e.public*heads - e.labourTax*w*heirs - e.capitalTax*r*capital) / consumption
	for unknown, implied := range map[*float64]float64{&e.capital[t]: capital, &e.tax[t]: tax, &e.bequest[t]: estates / heirs} {
		off = max(off, math.Abs(implied-*unknown))
		*unknown += 0.2 * (implied - *unknown)
	}
	return off
}

func (e *textbook) solve() {
	e.capital[0] = 0.2
	for off := 1.0; off > 1e-14; off = e.update(0) {
		e.plan(0, 0, func(int) int { return 0 })
	}
	for t := range e.capital {
		e.capital[t] = e.capital[0]
		e.tax[t] = e.tax[0]
		e.bequest[t] = e.bequest[0]
	}
	for off := 1.0; off > 1e-14; {
		for entry := -1; entry <= textbookPeriods; entry++ {
			age := max(0, 1-entry)
			assets := 0.0
			if age > 0 {
				assets = e.assets[0][age-1]
			}
			e.plan(age, assets, func(j int) int { return min(entry+j, textbookPeriods) })
		}
		off = 0
		for t := 1; t <= textbookPeriods; t++ {
			off = max(off, e.update(t))
		}
	}
}

func TestAgreesWithASlowSolverAtOtherParameterValues(t *testing.T) {
	d := draw{Rand: rand.New(rand.NewPCG(7, 7))}
	var w worst
	for range 20 {
		e := textbook{
			beta: d.between(0.7, 1), gamma: d.between(0.4, 1.5), alpha: d.between(0.2, 0.4), delta: d.between(0, 0.5), n: d.between(0, 0.3),
			survival: [3]float64{1, d.between(0.8, 1), d.between(0.6, 1)}, labourTax: d.between(0, 0.2), capitalTax: d.between(0, 0.3),
			public: d.between(0.02, 0.08), pension: d.between(0.1, 0.5),
		}
		e.solve()
		run := reform(t, baseline(t, "fk3-survival-pension", "time.horizon=90", "calibration.public_consumption_of_output=false",
			fmt.Sprint("households.discount_factor=", e.beta), fmt.Sprint("households.intertemporal_elasticity=", e.gamma),
			fmt.Sprint("firms.capital_share=", e.alpha), fmt.Sprint("firms.depreciation=", e.delta), fmt.Sprint("demography.cohort_growth=", e.n),
			fmt.Sprintf("demography.mortality=[%v,%v,1]", 1-e.survival[1], 1-e.survival[2]), fmt.Sprint("tax.labour=", e.labourTax),
			fmt.Sprint("tax.capital=", e.capitalTax), fmt.Sprint("government.flat_consumption=", e.public),
		), fmt.Sprintf("announced = 1\n[pension.schemes.flat]\nkind = 'flat'\nindexation = 'wage_rate'\nclosure = 'contribution_rate'\namount = %v", e.pension))
		for period := range 40 {
			entrants := personAt(run.Result, calendar.Period(period), 0, 0).People
			_, r, _, _ := e.prices(period)
			for column, wanted := range map[string]float64{"capital_in_use": e.capital[period], "interest_rate": r, "consumption_tax": e.tax[period]} {
				w.add(column, period, figure(t, run, column, period, entrants), wanted, 1)
			}
		}
	}
	w.within(t, 1e-8)
}
