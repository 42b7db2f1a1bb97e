package ledger

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// prospect is the present value, at the end of a period, of what the adults of that period will yet draw and pay.
type prospect struct {
	pensions      float64 // without any brake
	contributions float64
}

// prospects values the schemes that keep no balances. Like notional accounts, it discounts at the growth of
// wages. After the ledger's last period every age group repeats that period's flows, in numbers that go on growing as they did.
func prospects(l *scheme.Ledger, e *scheme.Economy, applied []scheme.Adjustment) []prospect {
	all := make([]prospect, l.End)
	last := l.End - 1
	byAge := make([]prospect, len(l.Cohorts[last]))
	// carry values an age group from the next one in period t, given the worth of that period's amounts in the one before.
	carry := func(age int, t calendar.Period, worth float64) {
		next := &l.Cohorts[t][age+1]
		paid := (1 - applied[t].Shortfall) * (1 - applied[t].Cut)
		byAge[age].pensions = worth * (byAge[age+1].pensions + next.Benefits/paid)
		byAge[age].contributions = worth * (byAge[age+1].contributions + next.Credited)
	}
	growth := 1.0
	if last > l.First {
		growth = l.Conditions[last].Unit * people(l.Cohorts[last]) / (l.Conditions[last-1].Unit * people(l.Cohorts[last-1]) * e.Prices[last].Growth)
	}
	for age := len(byAge) - 2; age >= 0; age-- {
		carry(age, last, growth)
	}
	for t := last; t >= l.First; t-- {
		for age := 0; t < last && age < len(byAge)-1; age++ {
			next := &e.Prices[t+1]
			carry(age, t+1, l.Conditions[t+1].Unit/(l.Conditions[t].Unit*next.Growth*next.WageGrowth))
		}
		for _, group := range byAge {
			all[t].pensions += group.pensions
			all[t].contributions += group.contributions
		}
	}
	return all
}

func people(cohorts []scheme.CohortTotals) (sum float64) {
	for _, c := range cohorts {
		sum += c.People
	}
	return sum
}
