package record

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/parallel"
)

// alike is some people who have the same income and consumption.
type alike struct {
	people      float64
	income      float64
	consumption float64
}

// inequality returns that of each period from the first of an economy without earnings risk.
func inequality(e *economy.Economy, threads int) []result.Inequality {
	time := e.Time
	all := make([]result.Inequality, time.End-time.First)
	samples := make([]sample, threads)
	byPeriod(e, threads, func(_ int, cohort *household.Generation, periods [][][]alike) {
		place(cohort, periods)
	}, func(thread int, t calendar.Period, ages [][]alike) {
		all[t-time.First] = samples[thread].measure(ages, time.Unit[t])
	})
	return all
}

// byPeriod has every cohort fill in its age group's cell in each period from its start to the horizon, and then shows
// each period's cells. It reads a few cohorts at a time, and lets go of a period once its youngest are known.
func byPeriod[Cell []alike | binned](e *economy.Economy, threads int, fill func(thread int, cohort *household.Generation, periods [][]Cell), see func(thread int, t calendar.Period, ages []Cell)) {
	const batch = 16
	time := e.Time
	cells := make([][]Cell, time.End-time.First)
	for i := range cells {
		cells[i] = make([]Cell, time.AgeGroups)
	}
	readers := make([]household.Reader, threads)
	for i := range readers {
		readers[i] = e.Households.NewReader()
	}
	for from := e.Households.OldestEntry(); from < time.End; from += batch {
		end := min(from+batch, time.End)
		parallel.Do(threads, int(end-from), func(thread int) func(int) {
			return func(i int) {
				cohort := readers[thread].Read(from + calendar.Period(i))
				periods := cells[cohort.Start-time.First:]
				fill(thread, &cohort, periods[:min(cohort.Steps, len(periods))])
			}
		})
		first := max(from, time.First)
		parallel.Do(threads, int(end-first), func(thread int) func(int) {
			return func(i int) {
				t := first + calendar.Period(i)
				see(thread, t, cells[t-time.First])
				cells[t-time.First] = nil
			}
		})
	}
}

// place writes a cohort's people into the periods from its start.
func place(cohort *household.Generation, periods [][][]alike) {
	var positions []household.Position
	for _, life := range cohort.Lives {
		moments := life.Moments()
		for j, ages := range periods {
			cell := &ages[int(cohort.Age)+j]
			positions = life.Positions(j, positions[:0])
			if *cell == nil {
				*cell = make([]alike, 0, len(positions)*len(cohort.Lives))
			}
			for _, p := range positions {
				people := p.Share * moments[j].People
				if people > 0 {
					*cell = append(*cell, alike{people, p.Disposable, p.Consumption})
				}
			}
		}
	}
}

// sample is one goroutine's room for sorting a period's people.
type sample struct{ incomes, consumption []weighted }

// measure returns the inequality among a period's people, who come by age group.
func (s *sample) measure(ages [][]alike, unit float64) result.Inequality {
	s.incomes = s.incomes[:0]
	s.consumption = s.consumption[:0]
	for _, age := range ages {
		for _, a := range age {
			s.incomes = append(s.incomes, weighted{a.income, a.people})
			s.consumption = append(s.consumption, weighted{a.consumption, a.people})
		}
	}
	var in result.Inequality
	var median float64
	in.IncomeGini, median = giniAndMedian(s.incomes)
	in.ConsumptionGini, _ = giniAndMedian(s.consumption)
	in.MedianIncome = median * unit
	in.Poor = make([]result.Poverty, len(ages))
	for i, age := range ages {
		poor := &in.Poor[i]
		for _, a := range age {
			poor.People += a.people
			if a.income < 0.5*median {
				poor.Below50 += a.people
			}
			if a.income < 0.6*median {
				poor.Below60 += a.people
			}
		}
	}
	return in
}

// weighted is a value that so many people have.
type weighted struct{ value, people float64 }

// giniAndMedian sorts some values. It returns half the mean distance between two people over the mean,
// and the least value that half of them do not exceed.
func giniAndMedian(values []weighted) (gini, median float64) {
	slices.SortFunc(values, func(a, b weighted) int { return cmp.Compare(a.value, b.value) })
	var people, total float64
	for _, v := range values {
		people += v.people
		total += v.people * v.value
	}
	var below, distance float64
	for _, v := range values {
		above := people - below - v.people
		distance += v.people * v.value * (below - above)
		if below < people/2 {
			median = v.value
		}
		below += v.people
	}
	return distance / (people * total), median
}
