package record

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/power"
)

// income is the place of disposable income, after the result's variables.
const income = result.VariableCount

// binned is the people of one age group in one period, under earnings risk. They are too many to keep one by one.
type binned struct {
	of             [income + 1][]bin
	atLimit        float64 // people
	hours          bin
	logConsumption bin
}

// binner is one goroutine's room for binning people.
type binner struct {
	histograms [income + 1]histogram
	scratch    histogram
	assetStep  float64 // the distance between nodes, as a share of their assets
}

// distributions returns those of each period from the first of an economy with earnings risk, and its inequality.
func distributions(e *economy.Economy, threads int) ([]result.Distribution, []result.Inequality) {
	time := e.Time
	all := make([]result.Distribution, time.End-time.First)
	inequalities := make([]result.Inequality, len(all))
	binners := make([]binner, threads)
	for i := range binners {
		binners[i].assetStep = e.Model.Grid.AssetSpacing().Step
		binners[i].scratch.perUnit = 1 / time.OutputPerAdult()
		for v := range binners[i].histograms {
			binners[i].histograms[v].perUnit = 1 / time.OutputPerAdult()
		}
	}
	byPeriod(e, threads, func(thread int, cohort *household.Generation, periods [][]binned) {
		for j, ages := range periods {
			ages[int(cohort.Age)+j] = binners[thread].bin(e, cohort, j)
		}
	}, func(thread int, t calendar.Period, ages []binned) {
		all[t-time.First], inequalities[t-time.First] = binners[thread].measure(ages, time.Unit[t])
	})
	return all, inequalities
}

// bin sorts a cohort's people at a step.
func (b *binner) bin(e *economy.Economy, cohort *household.Generation, step int) (cell binned) {
	for k, life := range cohort.Lives {
		m := &life.Moments()[step]
		price := e.AfterTax(cohort.Start + calendar.Period(step)).PriceFor(k)
		life.(household.Risky).People(step, func(p *household.Person) {
			people := p.Share * m.People
			b.histograms[result.Earnings].add(p.Earnings, people)
			b.histograms[result.Consumption].add(price*p.Consumption, people)
			b.histograms[result.Wealth].add(p.Saved, people)
			b.histograms[result.Pension].add(p.Pension, people)
			b.histograms[income].add(p.Disposable, people)
			cell.hours.add(p.Hours, people)
			if p.Consumption > 0 {
				cell.logConsumption.add(power.Log(price*p.Consumption), people)
			}
			if p.AtLimit {
				cell.atLimit += people
			}
		})
	}
	for v := range cell.of {
		cell.of[v] = b.histograms[v].take()
	}
	return cell
}

// measure sums up a period's people, who come by age group.
func (b *binner) measure(ages []binned, unit float64) (d result.Distribution, in result.Inequality) {
	var all binned
	incomes := make([][]alike, len(ages))
	for i := range ages {
		age := &ages[i]
		d.ByAge = append(d.ByAge, b.spreads(age, unit))
		all.atLimit += age.atLimit
		all.hours = all.hours.plus(age.hours)
		all.logConsumption = all.logConsumption.plus(age.logConsumption)
		for v, bins := range age.of {
			b.histograms[v].merge(bins)
		}
		for _, each := range age.of[income] {
			incomes[i] = append(incomes[i], alike{people: each.people, income: each.sum / each.people})
		}
	}
	for v := range all.of {
		all.of[v] = b.histograms[v].take()
	}
	d.All = b.spreads(&all, unit)
	in = new(sample).measure(incomes, unit)
	in.ConsumptionGini = d.All.Of[result.Consumption].Gini
	return d, in
}

func (b *binner) spreads(c *binned, unit float64) result.Spreads {
	s := result.Spreads{People: c.hours.people}
	if s.People == 0 {
		return s
	}
	s.AtLimit = c.atLimit / s.People
	s.Hours = c.hours.variance()
	s.LogConsumption = c.logConsumption.variance()
	for v := range s.Of {
		s.Of[v] = spreadOf(c.of[v], unit)
	}
	s.Of[result.Wealth].Quantiles = spreadOf(b.scratch.blurred(c.of[result.Wealth], b.assetStep), unit).Quantiles
	return s
}
