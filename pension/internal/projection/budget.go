package projection

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/formula"
)

// Item is revenue or spending beside the pensions. Its formulas run by year, and may be nil.
type Item struct {
	Name              string
	Revenue, Spending []*formula.Formula
	Scheme            int  // whose reserve bears it, or −1
	Charged           bool // households pay its revenue, and not the government
}

// BudgetVariables returns the names of an item's variables, which those of the figures follow.
func BudgetVariables() []string {
	return []string{
		"year", "average_wage", "population", "births", "deaths", "employed", "contributors", "unemployed", "disabled",
		"pensioners", "wage_sum", "gdp", "contributions", "benefits",
	}
}

// budgetVariables returns a year's values of those names. Contributions and benefits are the public schemes'.
func (l *Ledger) budgetVariables(t calendar.Period) (columns [][]float64) {
	m := l.Model
	y := l.Totals[t]
	var births, deaths, employed, unemployed, disabled, contributions, benefits float64
	for sex := range Sexes {
		births += m.People[sex][t][0]
		deaths += floats.Sum(m.People[sex][t]) - floats.Dot(m.People[sex][t], m.Survival[sex][t])
	}
	for _, years := range l.Status {
		s := &years[t]
		employed = employed + s.Employees + s.SelfEmployed + s.Uninsured
		unemployed += s.Unemployed
		disabled += s.Disabled
	}
	for s, years := range l.Schemes {
		if !l.Funded(s) {
			contributions += years[t].Contributions
			benefits += years[t].Benefits
		}
	}
	values := []float64{
		float64(m.Year(t)), l.AverageWage[t], y.Population, births, deaths, employed, y.Contributors, unemployed, disabled,
		y.Pensioners, y.Earnings, y.GDP, contributions, benefits,
	}
	for _, f := range m.Figures {
		values = append(values, f.Value[t])
	}
	for i := range values {
		columns = append(columns, values[i:i+1])
	}
	return columns
}

// budget works out every item, and books those that a scheme bears.
func (l *Ledger) budget() (err error) {
	m := l.Model
	var machine formula.Machine
	for range m.Budget {
		l.Budget = append(l.Budget, make([]result.BudgetFlow, l.Horizon))
	}
	for t := l.First; t < l.Horizon && len(m.Budget) > 0; t++ {
		variables := l.budgetVariables(t)
		amount := func(f *formula.Formula) float64 {
			if f == nil {
				return 0
			}
			value := machine.One(f, variables)
			if !(value >= 0 && value <= math.MaxFloat64) && err == nil {
				err = &BadAmount{f.Key, fmt.Sprint("the year ", m.Year(t)), value}
			}
			return value
		}
		for i, item := range m.Budget {
			flow := result.BudgetFlow{Revenue: amount(item.Revenue[t]), Spending: amount(item.Spending[t])}
			if item.Revenue[t] != nil {
				flow.Linked = (machine.One(item.Revenue[t], earningMore(variables)) - flow.Revenue) / step
			}
			l.Budget[i][t] = flow
			if item.Scheme >= 0 {
				l.Schemes[item.Scheme][t].OtherIncome += flow.Revenue
				l.Schemes[item.Scheme][t].ItemRevenue += flow.Revenue
				l.Schemes[item.Scheme][t].Costs += flow.Spending
			}
		}
	}
	for i := 0; l.before != nil && i < len(l.before.Budget); i++ {
		copy(l.Budget[i], l.before.Budget[i][:l.First])
	}
	return err
}

// Items returns the items that a scheme bears, or for −1 those that none does, for each person from an age on.
func (l *Ledger) Items(bearer int, entryAge calendar.Age) scheme.ItemPath {
	m := l.Model
	if !slices.ContainsFunc(m.Budget, func(item Item) bool { return item.Scheme == bearer }) {
		return nil
	}
	path := make(scheme.ItemPath, l.Horizon)
	for t := range l.Horizon {
		var sum scheme.Items
		if bearer >= 0 {
			sum.Insured = l.Schemes[bearer][t].Insured * m.Collection[t]
		}
		for i, item := range m.Budget {
			if item.Scheme != bearer {
				continue
			}
			flow := l.Budget[i][t]
			sum.Payments += flow.Spending
			if item.Charged {
				sum.Charges += flow.Revenue
			} else {
				sum.Subsidies += flow.Revenue
				sum.Linked += flow.Linked
			}
		}
		adults := floats.Sum(m.People[0][t][entryAge:]) + floats.Sum(m.People[1][t][entryAge:])
		path[t].Add(1/(adults*l.money*m.Wages.At(t)), sum)
	}
	return path
}

// earningMore returns an item's variables as they would be if members all earned a step more.
func earningMore(variables [][]float64) [][]float64 {
	raised := slices.Clone(variables)
	for i, name := range BudgetVariables() {
		if slices.Contains([]string{"average_wage", "wage_sum", "gdp", "contributions"}, name) {
			raised[i] = []float64{(1 + step) * variables[i][0]}
		}
	}
	return raised
}
