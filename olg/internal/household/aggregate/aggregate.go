// Package aggregate adds the means of a type whose people differ to the sums of all households.
package aggregate

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// Means are those of one type in one cohort. Slices run by step, and prices by period.
type Means struct {
	*household.Setting
	Cohort *household.Cohort
	Type   int
	Prices []household.AfterTax
	Steps  []lifecycle.Step

	// As Setting.Count writes them:
	People   []float64
	Before   []float64
	Survival []float64

	Moments    []household.Moments // of the steps before the horizon
	TaxBases   []float64           // of the progressive tax
	Flows      [][]scheme.Flows    // by scheme
	WrittenOff float64
}

// AddTo adds them to the sums.
func (l *Means) AddTo(sums *household.Sums) {
	stride := l.Time.Stride()
	first := l.Cohort.Start - sums.From
	l.addChoices(sums.Households[first:])
	for j := 0; j < len(l.Moments) && sums.ByType != nil; j++ {
		sums.ByType[int(first)+j*stride][l.Type] += l.People[j] * l.consumed(j)
	}
	for j := 0; j < len(l.Moments) && sums.BaseYear != nil && l.period(j) == 0; j++ {
		l.countAgeGroup(&sums.BaseYear[l.age(j)], &l.Moments[j])
	}
	for s, rules := range l.Schemes {
		flows := l.Flows[s][:len(l.Moments)]
		rules.Terms().CountLife(sums.Schemes[s][first:], stride, flows, &scheme.Member{Before: l.Before, Survival: l.Survival}, l.People)
		for j := 0; j < len(flows) && sums.ByAge[s] != nil; j++ {
			cell := &sums.ByAge[s][l.period(j)][l.age(j)]
			if l.Type == 0 {
				*cell = scheme.CohortTotals{Age: float64(l.Time.Age(l.age(j)))}
			}
			cell.Count(&flows[j], l.People[j])
		}
	}
}

func (l *Means) age(step int) calendar.AgeGroup { return l.Cohort.Age + calendar.AgeGroup(step) }

func (l *Means) period(step int) calendar.Period { return l.Period(l.Cohort, step) }

// addChoices adds work, consumption, assets and estates to sums that start with the cohort.
func (l *Means) addChoices(sums []household.Aggregates) {
	stated := &l.Households.Types[l.Type]
	stride := l.Time.Stride()
	for j := range l.Moments {
		m := &l.Moments[j]
		sum := &sums[j*stride]
		step := &l.Steps[j]
		active := m.People * m.Active
		sum.Active += active
		sum.Claimed += m.People * (1 - m.Working)
		if m.Hours > 0 {
			efficiency, _ := stated.AtWork(l.period(j), l.age(j))
			sum.Labour += active * m.Hours * efficiency * (1 + m.ExtraProductivity)
			sum.Hours += active * m.Hours
			sum.Workers += active * (1 - m.Jobless)
			sum.Earnings += m.People * m.Earnings
		}
		sum.Consumption += m.People * l.consumed(j)
		sum.Compensation += m.People * m.Compensation
		sum.ExitBenefits += m.People * m.ExitBenefits
		sum.IncomeTax += m.People * m.IncomeTax
		sum.IncomeTaxBase += m.People * l.TaxBases[j]
		sum.Migrants += (m.People - m.Survival*l.Before[j]) * step.Return * m.Brought
		sum.Assets += m.People * m.Assets()
		sum.Estates += m.People * (m.Saved - m.Assets())
		if !l.Households.SharedAtOnce {
			sum.Estates += (1 - m.Survival) * l.Before[j] * step.EstateReturn * m.Brought
		}
	}
	sums[0].Estates -= l.WrittenOff
	steps := l.Cohort.Steps
	if !l.Households.SharedAtOnce && steps*stride < len(sums) {
		sums[steps*stride].Estates += l.Before[steps] * l.Steps[steps].EstateReturn * l.Moments[steps-1].Saved
	}
}

// consumed returns the type's mean consumption at a step, in units of the economy's bundle that cost as much.
func (l *Means) consumed(step int) float64 {
	return l.Moments[step].Consumption * l.Prices[l.period(step)].Bundles.Of(l.Type)
}

func (l *Means) countAgeGroup(count *accounts.AgeGroup, m *household.Moments) {
	if l.Type == 0 {
		*count = accounts.AgeGroup{}
	}
	count.People += m.People
	count.Claimed += m.People * (1 - m.Working)
	if m.Hours > 0 {
		count.Employed += m.People * m.Active * (1 - m.Jobless)
	}
}
