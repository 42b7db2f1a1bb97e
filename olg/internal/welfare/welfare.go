// Package welfare compares each life under a reform with the same household's life on the path
// that the reform departs from: over what is left of it when the reform is announced.
package welfare

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/parallel"
)

// pair is one household under a reform and before it.
type pair struct {
	household.Cohort     // under the reform
	place            int // of the cohort, among those compared
	kind             int

	earlier
	reform household.Life
	units  []float64 // see household.Life.Utility
}

// equivalent returns the equivalent variation, as a share, that gives the reform's utility.
func (p *pair) equivalent() float64 {
	return household.EquivalentVariation(p.reference, p.reform.Utility(p.reference.Weights(), p.units))
}

// eachPair shows every type of the cohorts that enter in some periods. It calls see from several goroutines at once.
func eachPair(reform, before *economy.Economy, entries []calendar.Period, cache *Cache, see func(*pair)) {
	parallel.Do(reform.Households.Threads(), len(entries), func(int) func(int) {
		now := reform.Households.NewReader()
		then := before.Households.NewReader()
		return func(i int) {
			cohort := now.Read(entries[i])
			was := cache.read(then, cohort.Cohort)
			units := unitsOf(reform, before, cohort.Cohort)
			for k, life := range cohort.Lives {
				see(&pair{Cohort: cohort.Cohort, place: i, kind: k, earlier: was[k], reform: life, units: units})
			}
		}
	})
}

// unitsOf returns, for each step of a cohort's life and one more, what an amount of one under the
// reform is in the amounts of the path before, or nil where productivity is the same on both.
func unitsOf(reform, before *economy.Economy, c household.Cohort) []float64 {
	now := reform.Time.Unit[c.Start:][:c.Steps+1]
	then := before.Time.Unit[c.Start:][:c.Steps+1]
	if slices.Equal(now, then) {
		return nil
	}
	units := make([]float64, len(now))
	for j := range units {
		units[j] = now[j] / then[j]
	}
	return units
}

func allEntries(e *economy.Economy) (entries []calendar.Period) {
	for entry := e.Households.OldestEntry(); entry < e.Time.End; entry++ {
		entries = append(entries, entry)
	}
	return entries
}

// Compare returns what a reform is worth, by cohort and then type. Welfare.Limited takes another
// plan of each life, so it is found only for the cohorts that enter in the periods listed.
func Compare(reform, before *economy.Economy, limited []calendar.Period, cache *Cache) []result.Welfare {
	entries := allEntries(reform)
	types := len(reform.Model.Households.Types)
	all := make([]result.Welfare, len(entries)*types)
	discount := before.Discount(reform.Time.First)
	legalAge := reform.Model.Households.Exit == nil // is then a limit on work
	risky := reform.Model.Households.Risk != nil
	risks := make([]cohortRisk, len(entries))
	eachPair(reform, before, entries, cache, func(p *pair) {
		w := result.Welfare{BirthYear: reform.Time.BirthYear(p.Entry()), Type: p.kind, Adult: p.Age > 0}
		if risky {
			w.Equivalent = risks[p.place].add(p, p.reform.Moments()[0].People, &w.Risk)
		} else {
			w.Equivalent = p.equivalent() // first, as working out a plan disturbs its last digits
		}
		moments := p.reform.Moments()
		w.People = moments[0].People
		alive := 1.0
		was := p.before()
		for j := range was {
			m := &was[j]
			t := p.Start + calendar.Period(j)
			if j > 0 {
				alive *= m.Survival
			}
			worth := alive * discount[t] * before.Time.Unit[t]
			w.Consumption += worth * before.AfterTax(t).PriceFor(p.kind) * m.Consumption
			w.Transfer += worth * moments[j].Compensation / discount[p.Start]
			w.WorksLonger = w.WorksLonger || legalAge && moments[j].Active > m.Active
		}
		switch {
		case !w.WorksLonger:
			w.Limited = w.Equivalent
		case slices.Contains(limited, p.Entry()):
			w.Limited = household.EquivalentVariation(p.reference, p.reform.Limited(was, p.reference.Weights(), p.units))
		default:
			w.Limited = math.NaN()
		}
		all[p.place*types+p.kind] = w
		if risky && p.kind == types-1 {
			risks[p.place].complete(all[p.place*types:][:types])
			risks[p.place] = cohortRisk{}
		}
	})
	return all
}

// Claims returns what a redistribution authority owes, by cohort and then type. It pays at once
// where borrowing is free. Otherwise a household at its limit could not pay at once, so the payment
// follows its consumption before the reform.
func Claims(reform, before *economy.Economy) [][]household.Claim {
	entries := allEntries(reform)
	all := make([][]household.Claim, len(entries))
	atOnce := math.IsInf(reform.Model.Households.LeastAssets, -1)
	eachPair(reform, before, entries, nil, func(p *pair) {
		claim := household.Claim{Reference: p.reference, Units: p.units}
		for _, m := range p.before() {
			claim.Shape = append(claim.Shape, m.Consumption)
		}
		if atOnce {
			claim.Shape = claim.Shape[:1]
		}
		all[p.place] = append(all[p.place], claim)
	})
	return all
}
