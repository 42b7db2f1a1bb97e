package analysis

import (
	"math"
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
// In each period a factor contributes its rate of growth times the last period's spending. The last
// factor is in turn
//
//	working age   working age     employed     hours at working age
//	----------- = ----------- · ------------ · --------------------
//	   hours       employed     their hours           hours
//
// where the employed are of working age. These three share its contribution as their logarithms do.
type Drivers struct {
	Spending                                         float64 // the level, as a share of GDP
	Dependency, Coverage, BenefitRatio, LabourMarket float64
	Interaction                                      float64 // the products of the factors' rates of growth
	// The parts of LabourMarket:
	Employment, Intensity, CareerShift float64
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
	var labourBefore [3]float64
	for t := range all {
		b := &run.Accounts[t]
		pensioners := g.totals[t].pensioners
		hours := g.totals[t].Hours
		working := run.Population.Aged(b.Year, workingFrom, oldFrom-1)
		old := run.Population.Aged(b.Year, oldFrom, run.Scenario.Demography.LastAge)
		spending := PublicPensions(b) / b.GDP
		factors := [4]float64{old / working, pensioners / old, spending * hours / pensioners, working / hours}
		labour := g.labourFactors(calendar.Period(t), working)
		if t > 0 {
			all[t] = all[t-1]
			all[t].advance(spending, before, factors)
			all[t].splitLabourMarket(all[t].LabourMarket-all[t-1].LabourMarket, labourBefore, labour)
		}
		all[t].Spending = spending
		before = factors
		labourBefore = labour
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

// labourFactors returns a period's three factors of the labour market, given its people of working age.
func (g *AgeTotals) labourFactors(t calendar.Period, people float64) [3]float64 {
	from, old := OldAge(g.run)
	var sum Totals
	for age := range g.run.AgeGroups {
		if g.run.Age(age+1) > from && g.run.Age(age) < old {
			aged := g.Aged(t, age)
			sum.add(&aged)
		}
	}
	return [3]float64{people / sum.Employed, sum.Employed / sum.Hours, sum.Hours / g.totals[t].Hours}
}

// splitLabourMarket shares one period's contribution of the labour market among its factors.
func (d *Drivers) splitLabourMarket(contribution float64, before, after [3]float64) {
	var logs [3]float64
	for i := range logs {
		logs[i] = math.Log(after[i] / before[i])
	}
	whole := logs[0] + logs[1] + logs[2]
	weight := d.Spending // the limit, where the factors offset each other
	if math.Abs(whole) > 1e-8 {
		weight = contribution / whole
	}
	d.Employment += weight * logs[0]
	d.Intensity += weight * logs[1]
	d.CareerShift += weight * logs[2]
}
