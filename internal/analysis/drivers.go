package analysis

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Drivers splits the change since the base year in public pensions over GDP, as the European
// Commission's Ageing Report does:
//
//	pensions     old        pensioners   pensions/pensioners   working age
//	-------- = ----------- · ---------- · ------------------- · -----------
//	  GDP      working age      old            GDP/hours           hours
//
// In each period a factor contributes its rate of growth times the last period's spending.
type Drivers struct {
	Spending                                         float64 // the level, as a share of GDP
	Dependency, Coverage, BenefitRatio, LabourMarket float64
	Interaction                                      float64 // the products of the factors' rates of growth
}

// OldAge returns the first year of working age and of old age: 20 and 65, unless the model's lives
// are too short for them. Old age then begins where work first falls off in the base year.
func OldAge(run *result.Run) (working, old calendar.Age) {
	if run.Scenario.Demography.LastAge >= 70 {
		return 20, 65
	}
	age := calendar.AgeGroup(1)
	retiring := func(kind result.HouseholdType) bool { return kind.Working[age] < 1 }
	for age < run.AgeGroups-1 && !slices.ContainsFunc(run.Types, retiring) {
		age++
	}
	return run.EntryAge, run.Age(age)
}

// SpendingDrivers returns the split by period. The totals must be the run's. Where spending starts
// from nothing or ends, the whole change counts as coverage.
func SpendingDrivers(run *result.Run, g *AgeTotals) []Drivers {
	all := make([]Drivers, run.Horizon)
	workingFrom, oldFrom := OldAge(run)
	var before [4]float64
	for t := range all {
		b := &run.Accounts[t]
		pensioners := g.totals[t].pensioners
		hours := g.totals[t].Hours
		working := run.Population.Aged(b.Year, workingFrom, oldFrom-1)
		old := run.Population.Aged(b.Year, oldFrom, run.Scenario.Demography.LastAge)
		spending := PublicPensions(b) / b.GDP
		factors := [4]float64{old / working, pensioners / old, spending * hours / pensioners, working / hours}
		if t > 0 {
			all[t] = all[t-1]
			all[t].advance(spending, before, factors)
		}
		all[t].Spending = spending
		before = factors
	}
	return all
}

// advance adds one period's change.
func (d *Drivers) advance(spending float64, before, after [4]float64) {
	if d.Spending == 0 || spending == 0 {
		d.Coverage += spending - d.Spending
		return
	}
	compound := 0.0 // the growth of the factors so far, together
	for i, part := range []*float64{&d.Dependency, &d.Coverage, &d.BenefitRatio, &d.LabourMarket} {
		growth := after[i]/before[i] - 1
		*part += d.Spending * growth
		d.Interaction += d.Spending * compound * growth
		compound += growth + compound*growth
	}
}
